/* The base protocol of PROMOS RT: states by a mask, and memory by address.
 * docs/internals/protocol.md gives the bytes. */
#pragma once

#include "protocols/promos/frame.h"
#include "protocols/promos/real3.h"

typedef enum GwBaseOp {
    GW_BASE_INPUTS,        /* B */
    GW_BASE_SET_COMMANDS,  /* b */
    GW_BASE_ANALOGS,       /* A */
    GW_BASE_COUNTERS,      /* C */
    GW_BASE_CONSTANTS,     /* K */
    GW_BASE_SET_CONSTANTS, /* k */
    GW_BASE_PAGE,          /* QR */
    GW_BASE_SET_PAGE,      /* Qr */
    GW_BASE_BLOCK,         /* M */
    GW_BASE_SET_BLOCK,     /* m */
    GW_BASE_MEMORY,        /* N */
    GW_BASE_SET_MEMORY,    /* n */
    GW_BASE_BANK,          /* QN */
    GW_BASE_SET_BANK,      /* Qn */
    GW_BASE_MODEM,         /* QA */
    GW_BASE_REPORT,        /* H; these two begin what a station sends unasked */
    GW_BASE_CONTROL_FAULT, /* X */
    GW_BASE_OP_COUNT,
} GwBaseOp;

enum {
    GW_BASE_BLOCK_BYTES = 128,
    GW_BASE_COUNT_MAX = 240,
    GW_BASE_RESET = 0x80,         /* in the mask of C */
    GW_BASE_TWELVE_BITS = 0x8000, /* in an analogue value */
    GW_BASE_STEPS = 4096,
    GW_BASE_HOME_BANK = 0x40,
    GW_BASE_RAM = 0x8000, /* an address below this is a pointer, which stands for a variable */
};

/* A request, or one block of a reply. Fields that the operation lacks are ignored, and read as
 * what it implies: page 1, the home bank, 128 bytes. */
typedef struct GwBaseMessage {
    GwBaseOp op;
    uint8_t mask;
    uint8_t page; /* of constants; the bank of memory; the channel of a modem */
    uint8_t count;
    uint16_t address;
    const uint8_t *data; /* gw_base_length() bytes */
} GwBaseMessage;

size_t gw_base_length(const GwBaseMessage *message, bool reply);
void gw_base_write(GwWriter *writer, const GwBaseMessage *message, bool reply);
/* Takes one block; the data points into the reader's bytes. */
bool gw_base_read(GwReader *reader, GwBaseMessage *message, bool reply);
/* False unless the frame's body is exactly one request. */
bool gw_base_take_request(const GwPromosFrame *frame, GwBaseMessage *request);

enum { GW_BASE_CHAIN_MAX = 6 };

typedef struct GwBaseChain {
    GwBaseMessage blocks[GW_BASE_CHAIN_MAX];
    unsigned count;
} GwBaseChain;

/* False unless the frame's body is nothing but blocks of a reply. */
bool gw_base_take_reply(const GwPromosFrame *frame, GwBaseChain *chain);
/* Whether the last block answers this request. */
bool gw_base_answers(const GwBaseChain *chain, const GwBaseMessage *request);

bool gw_base_changes_something(const GwBaseMessage *request);

static inline bool gw_base_is_memory(GwBaseOp op)
{
    return op >= GW_BASE_BLOCK && op <= GW_BASE_SET_BANK;
}

static inline bool gw_base_is_report(const GwBaseChain *chain)
{
    return chain->blocks[0].op >= GW_BASE_REPORT;
}

/* Points: the states that masks choose, by the names that RT gives them. The numbers are stored in
 * images, so they never change. */

typedef enum GwPointKind {
    GW_POINT_NONE = 0,
    GW_POINT_INPUT = 1,    /* i1 to i96 */
    GW_POINT_COMMAND = 2,  /* P1 to P96 */
    GW_POINT_ANALOG = 3,   /* a1 to a64 */
    GW_POINT_COUNTER = 4,  /* C1 to C48 */
    GW_POINT_CONSTANT = 5, /* R1 to R255 */
    GW_POINT_CHAIN = 6, /* 1 is POCBIN and 2 POCOUT: the octets of i and P that precede A's reply */
    GW_POINT_KIND_COUNT,
} GwPointKind;

typedef struct GwBasePoint {
    GwPointKind kind;
    unsigned number; /* from 1 */
} GwBasePoint;

/* Letter case counts. The kind is GW_POINT_NONE for any other name. */
GwBasePoint gw_base_point(const char *name);
/* The part of its name before the number, and the highest number. */
char gw_point_letter(GwPointKind kind);
unsigned gw_point_count(GwPointKind kind);
GwPointKind gw_base_kind(GwBaseOp op);

/* The request for this point's octet, or for this constant alone. Commands cannot be asked for. */
GwBaseMessage gw_base_request_for(GwBasePoint point);
/* The mask of the first so many octets of inputs or commands; more than eight give all twelve. */
static inline uint8_t gw_base_first_octets(unsigned count)
{
    return count > 8 ? 0 : (uint8_t)((1U << count) - 1);
}

/* Where the point lies in the block's data: a bit's number, or else a byte's. -1 if nowhere. */
int gw_base_locate(const GwBaseMessage *block, GwBasePoint point);
/* An analogue value is in steps of 12 bits, even from an older converter of 8. */
float gw_base_get(GwPointKind kind, const uint8_t *data, int place);
/* A counter wraps; anything else is saturated. */
void gw_base_put(GwPointKind kind, uint8_t *data, int place, double value);
