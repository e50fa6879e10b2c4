#include "library/common/panel/log.h"

#define RING_SIZE(records) (sizeof(GwRing) + (records) * sizeof(GwLogRecord))

const GwArea gw_journal_area = {GW_AREA_JOURNAL, RING_SIZE(GW_JOURNAL_RECORDS)};
const GwArea gw_history_area = {GW_AREA_HISTORY, RING_SIZE(GW_HISTORY_RECORDS)};
