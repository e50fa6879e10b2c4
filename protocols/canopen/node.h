/* A master's dealings with one CiA 401 module. It is fed frames and the time in ms, and asked for
 * frames to send. Nothing waits, so each module on a bus goes at its own pace.
 *
 * PDOs are the fast way and SDOs the sure one: an input that no PDO has brought lately is read, and
 * an output is written again in every heartbeat period, so a lost frame is soon made good. */
#pragma once

#include "protocols/canopen/survey.h"

typedef enum GwCanopenPhase {
    GW_CANOPEN_ABSENT,
    GW_CANOPEN_SURVEYING,
    GW_CANOPEN_READY, /* pre-operational, until it is no longer held */
    GW_CANOPEN_STARTING,
    GW_CANOPEN_RUNNING,
} GwCanopenPhase;

typedef enum GwCanopenLoss {
    GW_CANOPEN_NO_LOSS,
    GW_CANOPEN_NO_ANSWER,
    GW_CANOPEN_NO_HEARTBEAT,
    GW_CANOPEN_REBOOTED,
    GW_CANOPEN_NOT_OPERATIONAL,
} GwCanopenLoss;

/* An SDO of the caller's, who fills it in while it is free, and frees it when it is done. It is
 * also freed when the module is lost. */
typedef struct GwCanopenErrand {
    enum { GW_ERRAND_FREE, GW_ERRAND_WANTED, GW_ERRAND_DONE } state;
    GwSdo sdo;
    GwSdoReply reply;
    uint32_t owner, serial; /* the caller's own */
} GwCanopenErrand;

/* Starts zeroed but for the first two members. */
typedef struct GwCanopenNode {
    const GwCanopenSettings *settings;
    unsigned id;
    bool held; /* the caller has errands to run before the module may be started */
    GwCanopenErrand errand;

    GwCanopenPhase phase;
    GwCanopenLoss loss; /* the latest, until it is ready again */
    uint32_t session;   /* counts completed surveys */
    uint16_t emergency; /* the code that stands, or 0 */
    uint64_t deadline;  /* for the next attempt, or for a sign of life */
    uint64_t guard_due;
    GwCanopenSurvey survey;

    struct {
        enum { GW_TRANSFER_NONE, GW_TRANSFER_SURVEY, GW_TRANSFER_ERRAND, GW_TRANSFER_POINT } kind;
        GwSdo sdo;
        unsigned point; /* the latest one, after which the search for the next begins */
        uint64_t deadline;
        uint32_t abort; /* to be sent */
    } transfer;
    struct {
        unsigned done, timed_out, aborted;
    } transfers; /* that have ended; the caller may count them down */
    GwCanopenPoint points[GW_CANOPEN_POINTS];
} GwCanopenNode;

/* Makes every channel bad and begins again. */
void gw_canopen_restart(GwCanopenNode *node, GwCanopenLoss loss);

void gw_canopen_take(GwCanopenNode *node, const GwCanFrame *frame, uint64_t now);

/* Call it until it returns false. */
bool gw_canopen_next(GwCanopenNode *node, uint64_t now, GwCanFrame *frame);

/* The caller says afresh what it wants by a release, then a read or write for each channel. An
 * output that is not written again stays as it is, and two writes to a digital one are ORed. Both
 * return whether the channel is good; a read that is not leaves the value alone. */
void gw_canopen_release(GwCanopenNode *node);
bool gw_canopen_read(GwCanopenNode *node, GwCanopenBank bank, unsigned channel, uint64_t now,
                     int16_t *value);
bool gw_canopen_write(GwCanopenNode *node, GwCanopenBank bank, unsigned channel, uint64_t now,
                      int16_t value);

/* A channel's point, or NULL for one that no module can have. The second asks for it too. */
GwCanopenPoint *gw_canopen_point(GwCanopenNode *node, GwCanopenBank bank, unsigned channel);
GwCanopenPoint *gw_canopen_use(GwCanopenNode *node, GwCanopenBank bank, unsigned channel);
bool gw_canopen_is_good(const GwCanopenNode *node, const GwCanopenPoint *point, uint64_t now);

/* Has a point read, or written and confirmed, before the module's others. */
void gw_canopen_hurry(GwCanopenPoint *point);

/* Has every output confirmed anew; the second tells when that is done, or cannot be. */
void gw_canopen_flush(GwCanopenNode *node);
bool gw_canopen_is_flushed(const GwCanopenNode *node);
