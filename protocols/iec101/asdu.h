/* The application data units of IEC 60870-5-101: their header, points, commands and times. */
#pragma once

#include "protocols/iec101/frame.h"

/* In bytes. Both ends must be set alike, since the wire does not show them. */
typedef struct GwIecSizes {
    uint8_t link, cause, common; /* 1 or 2 */
    uint8_t object;              /* 1 to 3 */
} GwIecSizes;

typedef enum GwIecAsduType {
    GW_IEC_SINGLE_COMMAND = 45,
    GW_IEC_DOUBLE_COMMAND = 46,
    GW_IEC_SCALED_SET_POINT = 49,
    GW_IEC_FLOAT_SET_POINT = 50,
    GW_IEC_END_OF_INITIALISATION = 70,
    GW_IEC_INTERROGATION = 100,
    GW_IEC_CLOCK_SYNC = 103,
} GwIecAsduType;

typedef enum GwIecCause {
    GW_IEC_BACKGROUND = 2,
    GW_IEC_SPONTANEOUS = 3,
    GW_IEC_INITIALISED = 4,
    GW_IEC_ACTIVATE = 6,
    GW_IEC_ACTIVATED = 7,
    GW_IEC_DEACTIVATE = 8,
    GW_IEC_DEACTIVATED = 9,
    GW_IEC_TERMINATED = 10,
    GW_IEC_INTERROGATED = 20,
    GW_IEC_UNKNOWN_TYPE = 44,
    GW_IEC_UNKNOWN_CAUSE = 45,
    GW_IEC_UNKNOWN_COMMON_ADDRESS = 46,
    GW_IEC_UNKNOWN_OBJECT = 47,
    GW_IEC_NEGATIVE = 0x40,
    GW_IEC_TEST = 0x80,
} GwIecCause;

/* The header's qualifier: a count, and whether one address stands for a run of objects. */
enum { GW_IEC_COUNT_MAX = 0x7F, GW_IEC_SEQUENCE = 0x80 };

typedef struct GwIecHeader {
    uint8_t type, qualifier, cause, originator;
    uint16_t common_address;
} GwIecHeader;

typedef enum GwIecKind { GW_IEC_SINGLE, GW_IEC_DOUBLE, GW_IEC_SCALED, GW_IEC_FLOAT } GwIecKind;

enum {
    GW_IEC_OVERFLOW = 0x01, /* only of a measured value */
    GW_IEC_BLOCKED = 0x10,
    GW_IEC_SUBSTITUTED = 0x20,
    GW_IEC_NOT_TOPICAL = 0x40,
    GW_IEC_INVALID = 0x80,
};

typedef struct GwIecPoint {
    uint32_t address;
    uint32_t value; /* the state, the integer, or the bits of the float */
    uint8_t kind;   /* GwIecKind */
    uint8_t quality;
} GwIecPoint;

typedef struct GwIecTime {
    uint16_t ms; /* within the minute */
    uint8_t minute, hour, day, month;
    uint8_t weekday; /* 1 is Monday */
    uint8_t year;    /* of the century */
} GwIecTime;

typedef enum GwIecPulse {
    GW_IEC_STEADY = 0,
    GW_IEC_SHORT_PULSE = 1,
    GW_IEC_LONG_PULSE = 2
} GwIecPulse;

typedef struct GwIecCommand {
    uint32_t address;
    uint32_t value; /* 0 for off and 1 for on, the integer with its sign, or the float's bits */
    uint8_t type;   /* GwIecAsduType */
    uint8_t pulse;  /* GwIecPulse */
    bool select;
} GwIecCommand;

GwIecHeader gw_iec_read_header(GwReader *in, GwIecSizes sizes);
void gw_iec_write_header(GwWriter *out, GwIecSizes sizes, const GwIecHeader *header);

uint8_t gw_iec_point_type(GwIecKind kind, bool timed);
/* These two are without the address. The time may be NULL. */
size_t gw_iec_point_size(GwIecKind kind, bool timed);
void gw_iec_write_point(GwWriter *out, const GwIecPoint *point, const GwIecTime *time);

/* False for a time that is marked invalid or has a field out of range. */
bool gw_iec_read_time(GwReader *in, GwIecTime *time);

/* Reads what follows the address, by the command's type. False for what nobody may carry out: an
 * illegal state, an unknown qualifier, a float that is not finite. */
bool gw_iec_read_command(GwReader *in, GwIecCommand *command);
