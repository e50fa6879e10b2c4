#include "library/common/panel/alarm.h"

enum { TALLY_BITS = 32 * GW_TALLY_WORDS };

static bool is_time(float seconds)
{
    return seconds > 0 && seconds <= GW_ALARM_NO_TIME;
}

static uint32_t milliseconds(float seconds)
{
    return (uint32_t)((double)seconds * 1000 + 0.5);
}

static uint32_t divide_up(uint32_t dividend, uint32_t divisor)
{
    return (dividend + divisor - 1) / divisor;
}

/* At least one. */
static uint32_t scans_in(const GwBlock *b, float seconds)
{
    uint32_t scans = divide_up(milliseconds(seconds), b->scan->period);

    return scans > 0 ? scans : 1;
}

static void shift_in(GwTally *tally, uint32_t bit)
{
    for (unsigned i = 0; i < GW_TALLY_WORDS; i++) {
        uint32_t carried = tally->bits[i] >> 31;

        tally->bits[i] = tally->bits[i] << 1 | bit;
        bit = carried;
    }
}

static uint32_t count_newest(const GwTally *tally, uint32_t bits)
{
    uint32_t ones = 0;

    for (uint32_t i = 0; 32 * i < bits; i++) {
        uint32_t unwanted = bits < 32 * (i + 1) ? 32 * (i + 1) - bits : 0;

        for (uint32_t word = tally->bits[i] << unwanted; word; word &= word - 1)
            ones++;
    }
    return ones;
}

/* For how many of the window's scans the condition held. It is taken to have lasted from each scan
 * to the next, so the present one counts only next time. */
static uint32_t tally_scans(GwTally *tally, bool condition, uint32_t window)
{
    uint32_t slice = divide_up(window, TALLY_BITS);

    if (tally->held)
        tally->left = window;
    else if (tally->left > 0)
        tally->left--;
    if (tally->left == 0) {
        *tally = (GwTally){.held = condition};
        return 0;
    }
    tally->surplus += tally->held;
    tally->held = condition;
    if (++tally->phase >= slice) {
        shift_in(tally, tally->surplus >= slice);
        tally->surplus %= slice;
        tally->phase = 0;
    }
    return count_newest(tally, divide_up(window, slice)) * slice + tally->surplus;
}

/* A filter that could never pass would hide an alarm, so it asks for no more than its window. */
static bool filter(const GwBlock *b, GwTally *tally, bool condition, GwAlarmRules rules)
{
    if (!is_time(rules.window) || rules.needed == 0) {
        *tally = (GwTally){0};
        return condition;
    }
    if (rules.needed > rules.window) {
        gw_fault(b, GW_FAULT_RANGE);
        rules.needed = rules.window;
    }
    if (!tally->held && tally->left == 0) {
        tally->held = condition;
        return false;
    }
    return tally_scans(tally, condition, scans_in(b, rules.window)) >= scans_in(b, rules.needed);
}

bool gw_alarm_compare(const GwBlock *b, GwAlarm *alarm, float value, GwAlarmLimits limits)
{
    if (limits.low > limits.high) {
        gw_fault(b, GW_FAULT_RANGE);
        limits.low = limits.high;
    }
    if (value > limits.high + limits.high_band)
        alarm->beyond = true;
    else if (value < limits.low - limits.low_band)
        alarm->beyond = false;
    return alarm->beyond;
}

static void announce(GwAlarm *alarm, GwLogKind kind)
{
    if (alarm->reported || alarm->latched)
        alarm->news |= (uint8_t)(1U << kind);
}

void gw_alarm_acknowledge(GwAlarm *alarm)
{
    if (!gw_alarm_is_listed(alarm) || alarm->acknowledged)
        return;
    announce(alarm, GW_LOG_ACKNOWLEDGED);
    alarm->acknowledged = alarm->active;
    alarm->latched &= alarm->active;
}

static bool within_limit(const GwBlock *b, GwAlarm *alarm, bool acting, float limit)
{
    if (!acting || !is_time(limit)) {
        alarm->acted_ms = 0;
        return acting;
    }
    if (alarm->acted_ms >= milliseconds(limit))
        return false;
    alarm->acted_ms += b->scan->period;
    return true;
}

/* An acknowledgement applies to a cause that goes in the same scan, but not to one that comes. */
bool gw_alarm_step(const GwBlock *b, GwAlarm *alarm, bool condition, bool acknowledge,
                   GwAlarmRules rules)
{
    bool cause = filter(b, &alarm->tally, condition, rules);
    bool was_listed = gw_alarm_is_listed(alarm);
    bool was_watched = alarm->reported || alarm->latched;

    alarm->reported = rules.reports;
    alarm->latched &= rules.latches;
    if (alarm->active && !cause) {
        alarm->active = alarm->acknowledged = false;
        announce(alarm, GW_LOG_GONE);
    }
    if (acknowledge)
        gw_alarm_acknowledge(alarm);
    alarm->latched |= cause && rules.latches;
    if (cause && (!alarm->active || (!was_watched && gw_alarm_is_listed(alarm)))) {
        alarm->active = true;
        alarm->acknowledged = false;
        alarm->since = gw_log_second(b->scan->clock);
        announce(alarm, GW_LOG_RAISED);
    }
    if (alarm->news || gw_alarm_is_listed(alarm) != was_listed)
        gw_call(b, GW_CALL_ALARMS);
    return within_limit(b, alarm, alarm->active || alarm->latched, rules.limit);
}
