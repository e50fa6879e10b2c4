/* A serial channel of the PCD: what SASI has set, and what the machine and a driver hand each
 * other. */
#pragma once

#include "library/block.h"
#include "library/saia/element.h"
#include "protocols/sbus/message.h"

typedef enum GwPcdMode { GW_PCD_OFF, GW_PCD_CHARACTERS, GW_PCD_MASTER, GW_PCD_SLAVE } GwPcdMode;

/* The digit after MC. */
enum {
    GW_PCD_PLAIN = 0,
    GW_PCD_RTS_CTS = 1,
    GW_PCD_XON_XOFF = 2,
    GW_PCD_ECHO = 3,
    GW_PCD_RS485 = 4
};

typedef struct GwPcdSettings {
    uint8_t mode;    /* GwPcdMode */
    uint8_t variant; /* the digit after the mode's letters */
    uint8_t bits, stop_bits;
    char parity;
    uint32_t baud;
    uint16_t timeout_ms;
    uint16_t receive_full, transmit_full;
    /* Each has the medium K where it is not given. */
    GwCode station, flags, diagnosis;
} GwPcdSettings;

/* The flags, from the first that DIAG names. */
enum {
    GW_PCD_RBSY = 0,
    GW_PCD_RFUL = 1,
    GW_PCD_RDIA = 2,
    GW_PCD_TBSY = 3,
    GW_PCD_TFUL = 4,
    GW_PCD_TDIA = 5,
    GW_PCD_XBSY = 6,
    GW_PCD_NEXE = 7,
    GW_PCD_DIAGNOSTIC_FLAGS = 8
};

enum { GW_PCD_BUFFER = 512 };

typedef struct GwPcdRing {
    uint16_t first, count;
    uint8_t bytes[GW_PCD_BUFFER];
} GwPcdRing;

static inline bool gw_ring_push(GwPcdRing *ring, uint8_t byte)
{
    if (ring->count == GW_PCD_BUFFER)
        return false;
    ring->bytes[(ring->first + ring->count++) % GW_PCD_BUFFER] = byte;
    return true;
}

/* It must not be empty. */
static inline uint8_t gw_ring_pop(GwPcdRing *ring)
{
    uint8_t byte = ring->bytes[ring->first];

    ring->first = (ring->first + 1) % GW_PCD_BUFFER;
    ring->count--;
    return byte;
}

/* A master's machine asks and its driver answers; for a slave it is the other way round. */
typedef enum GwPcdJob { GW_JOB_NONE, GW_JOB_ASKED, GW_JOB_ANSWERED, GW_JOB_FAILED } GwPcdJob;

/* The bits of `lines`, by the numbers that SICL and SOCL give them. */
enum {
    GW_PCD_CTS = 1 << 0,
    GW_PCD_DSR = 1 << 1,
    GW_PCD_DCD = 1 << 2,
    GW_PCD_RTS = 1 << 0,
    GW_PCD_DTR = 1 << 1
};

/* What the station allows of a master's write. Zeros allow it all. */
typedef struct GwPcdVerdict {
    bool refused;
    uint8_t overridden[128 / 8]; /* a bit for each element whose write is accepted and dropped */
} GwPcdVerdict;

typedef struct GwPcdChannel {
    GwPcdSettings settings;
    uint32_t definition; /* a checksum of their text */
    uint32_t jobs;       /* counts them, so that a driver knows its own */
    uint32_t age_ms;     /* since SASI, up to a few seconds */
    bool attended;       /* by a driver */
    bool overrun;
    uint8_t lines_in, lines_out;
    uint8_t address; /* the station's own, from the driver */
    GwPcdRing received, to_send;

    bool sends_text;
    uint16_t text;
    uint32_t text_at;

    uint8_t job;                /* GwPcdJob */
    GwSbusFrame request, reply; /* a slave's reply of no length is not sent */
    GwCode destination;         /* of a master's read */
    GwPcdVerdict verdict;       /* on a slave's request */
} GwPcdChannel;
