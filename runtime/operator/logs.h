/* Writes and reads the journal and the history. A program has a log only if a block needs it. */
#pragma once

#include "library/common/panel/log.h"
#include "runtime/engine/engine.h"

/* The numbers of the records that are held. They wrap, so compare only their differences. */
typedef struct GwLogExtent {
    uint32_t first, end;
} GwLogExtent;

GwLogExtent gw_log_extent(const GwEngine *engine, GwLog log);

/* NULL for a record that is not held. */
const GwLogRecord *gw_log_record(const GwEngine *engine, GwLog log, uint32_t number);

/* Goes to the log that has this kind, if there is one. The value must be a number. */
void gw_log_add(GwEngine *engine, GwLogKind kind, int64_t clock, GwAddress source, GwValue value);

/* Answers GW_CALL_RECORDERS. */
void gw_logs_answer(GwEngine *engine, GwScan *scan);
void gw_logs_carry(GwEngine *engine, const GwEngine *old);
