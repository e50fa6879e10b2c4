/* The list of a program's alarms: those that are latched, or active and reported. */
#pragma once

#include "library/common/panel/alarm.h"
#include "runtime/engine/engine.h"

/* The first listed alarm from that place among the instances on, or NULL. */
const GwInstance *gw_alarms_next(const GwEngine *engine, size_t place);

/* The next listed alarm, or NULL. */
static inline const GwInstance *gw_alarms_after(const GwEngine *engine, const GwInstance *alarm)
{
    return gw_alarms_next(engine, (size_t)(alarm - engine->instances) + 1);
}

static inline GwAlarm *gw_alarm_of(const GwEngine *engine, const GwInstance *alarm)
{
    return gw_engine_block(engine, alarm, NULL).state;
}

/* Of its output. */
GwAddress gw_alarm_address(const GwEngine *engine, const GwInstance *alarm);

/* Whether any listed alarm is one that lights the error LED. */
bool gw_alarms_are_reported(const GwEngine *engine);

/* Object 0 acknowledges every alarm. Outputs follow in the next scan. */
GwStatus gw_alarms_acknowledge(GwEngine *engine, GwAddress alarm, int64_t clock);

/* The first answers GW_CALL_ALARMS. The second brings the Sysmon blocks up to date. */
void gw_alarms_answer(GwEngine *engine, GwScan *scan);
void gw_alarms_sum_up(GwEngine *engine);
