/* The history of samples and the journal of events: two retained rings, in which the newest record
 * replaces the oldest. Records are numbered from 0, and a number outlasts its record. */
#pragma once

#include "library/block.h"

typedef enum GwLog { GW_LOG_JOURNAL = 0, GW_LOG_HISTORY = 1, GW_LOG_COUNT } GwLog;

/* The numbers are stored and sent, so they never change. */
typedef enum GwLogKind {
    GW_LOG_SAMPLE = 0,       /* the history's only kind */
    GW_LOG_RAISED = 1,       /* an alarm's cause has come */
    GW_LOG_GONE = 2,         /* and gone */
    GW_LOG_ACKNOWLEDGED = 3, /* an alarm */
    GW_LOG_SETTING = 4,      /* was changed on the panel */
    GW_LOG_MESSAGE = 5,      /* a text of a journal_txt block */
    GW_LOG_LOGIN = 6,        /* the value is the level */
    GW_LOG_KIND_COUNT,
} GwLogKind;

#ifdef GW_SMALL
enum { GW_JOURNAL_RECORDS = 128, GW_HISTORY_RECORDS = 512 };
#else
enum { GW_JOURNAL_RECORDS = 256, GW_HISTORY_RECORDS = 2048 };
#endif

typedef struct GwLogRecord {
    uint32_t second; /* as gw_log_second() gives it */
    uint16_t object, instance, item;
    uint8_t kind; /* GwLogKind */
    uint8_t type; /* GwType, of a number */
    GwCell value;
} GwLogRecord;

enum { GW_RING_VERSION = 1 };

/* It begins as all zeros. Record n lies at n modulo the capacity. */
typedef struct GwRing {
    uint32_t version;
    uint32_t end;   /* the number that the next record gets */
    uint32_t count; /* of the records before that which are held */
    GwLogRecord records[];
} GwRing;

extern const GwArea gw_journal_area, gw_history_area;

/* The local date and time as seconds since 1970, from ms. */
static inline uint32_t gw_log_second(int64_t clock)
{
    return clock < 0 ? 0 : clock / 1000 > UINT32_MAX ? UINT32_MAX : (uint32_t)(clock / 1000);
}
