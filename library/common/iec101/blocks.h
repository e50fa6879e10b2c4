/* The IEC 60870-5-101 blocks, and the state that they share with the driver. Names, object numbers
 * and item numbers are the Line 2 catalogue's. */
#pragma once

#include "library/block.h"

enum {
    GW_OBJECT_IEC870 = 43,
    GW_OBJECT_IEC870V3 = 49,
    GW_OBJECT_IEC_IN_SP = 188,
    GW_OBJECT_IEC_IN_DP = 189,
    GW_OBJECT_IEC_IN_MI = 190,
    GW_OBJECT_IEC_IN_MF = 191,
    GW_OBJECT_IEC_O_SCDC = 192,
    GW_OBJECT_IEC_O_FL = 193,
    GW_OBJECT_IEC_O_SC = 194,
};

/* IEC870 and IEC870v3 */

enum {
    GW_IEC870_LINK_ADDRESS,
    GW_IEC870_PORT,
    GW_IEC870_BAUD,
    GW_IEC870_PARITY,
    GW_IEC870_GAP,
    GW_IEC870_LINK_SIZE,
    GW_IEC870_COMMON_ADDRESS,
    GW_IEC870_COMMON_SIZE,
    GW_IEC870_CAUSE_SIZE,
    GW_IEC870_OBJECT_SIZE,
    GW_IEC870_OFFSET_SP,
    GW_IEC870_OFFSET_DP,
    GW_IEC870_OFFSET_BS,
    GW_IEC870_OFFSET_ANA,
    GW_IEC870_OFFSET_CMD,
    GW_IEC870_OFFSET_HISTORY,
    GW_IEC870_SILENCE,
};

typedef struct GwIecContact {
    uint32_t served; /* set by the driver when it first meets this instance */
    uint32_t heard;  /* set by the driver at each frame from the master */
    GwDeadline lost_at;
} GwIecContact;

/* The blocks of points */

enum { GW_IEC_PARAMETER_IOA, GW_IEC_PARAMETER_PORT };

/* The points of a block; half as many where a point takes two or three inputs. */
enum { GW_IEC_WIDE = 16, GW_IEC_NARROW = 8 };
enum { GW_IEC_CHANGES = 32, GW_IEC_LAST_ADDRESS = 0xFFFFFF };

typedef struct GwIecReading {
    uint32_t value; /* as in a GwIecPoint */
    uint32_t quality;
} GwIecReading;

typedef struct GwIecChange {
    GwIecReading reading;
    uint32_t point;
    uint32_t clock_low, clock_high;
} GwIecChange;

/* Changes are noted by the scan, so that none is too short to be seen and each has its own time. */
typedef struct GwIecInputs {
    uint32_t scanned;
    uint32_t untold; /* some changes are not in the list; the driver clears it */
    uint32_t count;  /* of the changes; the driver clears it */
    uint32_t triggers[GW_IEC_NARROW];
    GwIecReading readings[GW_IEC_WIDE];
    GwIecChange changes[GW_IEC_CHANGES];
} GwIecInputs;

/* The driver gives an order by setting its value, its pulse and its bit in `pending`. The next scan
 * clears that bit, and sets the one in `done` unless it is blocked. */
typedef struct GwIecOutputs {
    uint32_t open; /* it has been scanned, and was not blocked */
    uint32_t pending, done;
    struct {
        uint32_t value;    /* as in a GwIecCommand */
        uint32_t pulse_ms; /* 0 for a lasting state */
        uint32_t left_ms;  /* of the pulse under way; the block's own */
    } orders[GW_IEC_WIDE];
} GwIecOutputs;

#define IEC_IOA_PIN(name)                                                                          \
    GW_PIN(19, name, GW_INT, GW_MSG("Address of the first point"), .initial = 1,                   \
           .max = GW_IEC_LAST_ADDRESS,                                                             \
           .help = GW_MSG("The other points follow it, wired or not. IEC870's offset is added."))
#define IEC_PORT_PIN(item, name, ...)                                                              \
    GW_PIN(item, name, GW_INT, GW_MSG("Port number"), .initial = 1, .max = 255,                    \
           .help = GW_MSG("The N of gwstation --port N=iec101:DEVICE."), __VA_ARGS__)
#define IEC_CHANNEL_PIN IEC_PORT_PIN(38, "chnl", .format = GW_FORMAT_LONG)
