/* An unbalanced IEC 60870-5-101 slave. It is fed frames, events and the time, in ms from any
 * origin, and asks its plant for everything else.
 *
 * Class 1 data is, in this order: the end of initialisation, replies, events, and an
 * interrogation's points. Class 2 data is the background scan, which waits for all of those. */
#pragma once

#include "protocols/iec101/asdu.h"

enum {
    GW_IEC_EVENTS = 1024,
    GW_IEC_REPLIES = 16,
    GW_IEC_RUNNING = 8,        /* commands that the plant has yet to carry out */
    GW_IEC_COMMAND_MS = 10000, /* how long it has for one */
};

typedef enum GwIecVerdict { GW_IEC_ACCEPTED, GW_IEC_REFUSED, GW_IEC_NO_SUCH_OUTPUT } GwIecVerdict;
typedef enum GwIecProgress { GW_IEC_PENDING, GW_IEC_DONE, GW_IEC_FAILED } GwIecProgress;

typedef struct GwIecPlant {
    void *context;
    /* The point with the lowest address that is not below `from`. */
    bool (*find_point)(void *context, uint32_t from, GwIecPoint *point);
    GwIecVerdict (*judge)(void *context, const GwIecCommand *command);
    /* Only for a command that has just been accepted. */
    void (*execute)(void *context, const GwIecCommand *command);
    /* An overdue command must be withdrawn, and not be left pending. */
    GwIecProgress (*follow)(void *context, const GwIecCommand *command, bool overdue);
    bool (*set_clock)(void *context, const GwIecTime *time);
} GwIecPlant;

typedef struct GwIecSettings {
    GwIecSizes sizes;
    uint16_t link_address, common_address;
    uint32_t select_ms; /* how long a selection stands */
    bool needs_select;
    bool single_character;
} GwIecSettings;

typedef struct GwIecEvent {
    GwIecPoint point;
    GwIecTime time;
} GwIecEvent;

typedef struct GwIecAsdu {
    GwIecHeader header;
    uint8_t length;
    uint8_t objects[GW_IEC_BODY_MAX];
} GwIecAsdu;

typedef struct GwIecOrder {
    bool active;
    uint64_t until;
    GwIecCommand command;
    GwIecAsdu request;
} GwIecOrder;

/* A pass over all points. */
typedef struct GwIecSweep {
    bool active;
    uint32_t next; /* address */
} GwIecSweep;

/* It begins as all zeros but for the first three members. */
typedef struct GwIecSlave {
    GwIecSettings settings;
    GwIecPlant plant;
    bool announce; /* the end of initialisation is still to be delivered */
    bool rescan;   /* set it to ask for a background scan */
    uint64_t now;

    struct {
        uint8_t bytes[GW_IEC_FRAME_MAX];
        size_t length; /* 0 while either FCB is new */
        bool fcb;
    } last; /* the answer to repeat */

    /* What that answer carried, which is kept until the master shows that it has arrived. */
    struct {
        unsigned events;
        bool announcement;
    } sent;

    struct {
        GwIecEvent ring[GW_IEC_EVENTS];
        unsigned first, count;
        unsigned burst; /* frames of them since an interrogation last had its turn */
    } events;

    struct {
        GwIecAsdu ring[GW_IEC_REPLIES];
        unsigned first, count;
    } replies;

    GwIecSweep interrogation, background;
    GwIecAsdu interrogation_request;
    GwIecOrder selection, running[GW_IEC_RUNNING];
} GwIecSlave;

/* Call it before each frame, and often in between: it follows the commands that are running. */
void gw_iec_slave_tend(GwIecSlave *slave, uint64_t now);

/* A full queue loses its oldest event, and a background scan then puts the master right. */
void gw_iec_slave_post(GwIecSlave *slave, const GwIecEvent *event);

/* False for a frame that is not for this station. `out` needs room for GW_IEC_FRAME_MAX bytes, and
 * gets none if no answer is due. */
bool gw_iec_slave_answer(GwIecSlave *slave, const GwIecFrame *frame, GwWriter *out);
