#include "runtime/operator/alarms.h"

#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"
#include "runtime/operator/label.h"
#include "runtime/operator/logs.h"

/* Listed or not. */
static const GwInstance *next_block(const GwEngine *engine, const GwInstance *from)
{
    static const uint16_t objects[] = {GW_OBJECT_HAVBIN, GW_OBJECT_HAVAN, GW_OBJECT_TWO_STATE};

    for (unsigned i = 0; i < GW_COUNT(objects); i++) {
        GwSpan span = gw_engine_span(engine, objects[i]);

        if (span.at < span.end && from < span.end)
            return from > span.at ? from : span.at;
    }
    return NULL;
}

const GwInstance *gw_alarms_next(const GwEngine *engine, size_t place)
{
    const GwInstance *alarm =
        place < engine->image.instances ? next_block(engine, &engine->instances[place]) : NULL;

    while (alarm && !gw_alarm_is_listed(gw_alarm_of(engine, alarm)))
        alarm = next_block(engine, alarm + 1);
    return alarm;
}

GwAddress gw_alarm_address(const GwEngine *engine, const GwInstance *alarm)
{
    GwRecord record = gw_engine_record(engine, alarm);

    return (GwAddress){record.object, record.instance, record.type->outputs.pins->item};
}

bool gw_alarms_are_reported(const GwEngine *engine)
{
    const GwInstance *alarm = gw_alarms_next(engine, 0);

    while (alarm && !gw_alarm_of(engine, alarm)->reported)
        alarm = gw_alarms_after(engine, alarm);
    return alarm;
}

static void fill_sysmon(const GwEngine *engine, const GwBlock *b)
{
    const GwInstance *alarm = gw_alarms_next(engine, 0);

    b->out[GW_SYSMON_ERROR].i = alarm != NULL;
    for (unsigned i = 0; i < GW_SYSMON_MESSAGES; i++) {
        GwValue name = alarm ? gw_block_label(engine, alarm) : gw_value_from_number(GW_TEXT, 0);

        gw_value_store(&name, &b->out[GW_SYSMON_TEXTS + i * GW_TEXT_CELLS]);
        alarm = alarm ? gw_alarms_after(engine, alarm) : NULL;
    }
}

void gw_alarms_sum_up(GwEngine *engine)
{
    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SYSMON); s.at < s.end; s.at++) {
        GwBlock sysmon = gw_engine_block(engine, s.at, NULL);

        fill_sysmon(engine, &sysmon);
    }
}

static void pulse_sysmons(const GwEngine *engine)
{
    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SYSMON); s.at < s.end; s.at++)
        ((GwSysmon *)gw_engine_block(engine, s.at, NULL).state)->raised = true;
}

static bool has_news(const GwAlarm *alarm, GwLogKind kind)
{
    return alarm->news >> kind & 1;
}

static void journal_news(GwEngine *engine, const GwInstance *instance, int64_t clock)
{
    static const GwLogKind order[] = {GW_LOG_GONE, GW_LOG_ACKNOWLEDGED, GW_LOG_RAISED};
    GwAlarm *alarm = gw_alarm_of(engine, instance);

    for (unsigned i = 0; i < GW_COUNT(order); i++) {
        if (has_news(alarm, order[i]))
            gw_log_add(engine, order[i], clock, gw_alarm_address(engine, instance),
                       gw_value_from_number(GW_BOOL, alarm->active));
    }
    if (has_news(alarm, GW_LOG_RAISED))
        pulse_sysmons(engine);

    /* A power cut must not undo a lockout, but a contact that chatters must not wear the flash. */
    engine->unsaved |=
        alarm->latched != alarm->latch_is_saved || has_news(alarm, GW_LOG_ACKNOWLEDGED);
    alarm->latch_is_saved = alarm->latched;
    alarm->news = 0;
}

/* Gives how many alarm blocks have that address. */
static unsigned acknowledge(GwEngine *engine, GwAddress wanted, int64_t clock)
{
    unsigned found = 0;

    for (const GwInstance *i = next_block(engine, engine->instances); i;
         i = next_block(engine, i + 1)) {
        GwAddress address = gw_alarm_address(engine, i);

        if (wanted.object == 0 ||
            (wanted.object == address.object && wanted.instance == address.instance)) {
            gw_alarm_acknowledge(gw_alarm_of(engine, i));
            journal_news(engine, i, clock);
            found++;
        }
    }
    return found;
}

GwStatus gw_alarms_acknowledge(GwEngine *engine, GwAddress alarm, int64_t clock)
{
    if (acknowledge(engine, alarm, clock) == 0 && alarm.object != 0)
        return GW_NO_SUCH_ITEM;
    gw_alarms_sum_up(engine);
    return GW_OK;
}

static bool take_sysmon_orders(const GwEngine *engine)
{
    bool ordered = false;

    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SYSMON); s.at < s.end; s.at++) {
        GwSysmon *sysmon = gw_engine_block(engine, s.at, NULL).state;

        ordered |= sysmon->acknowledges;
        sysmon->acknowledges = false;
    }
    return ordered;
}

/* A block's order to acknowledge skips alarms raised in the same scan: nobody has seen them. */
void gw_alarms_answer(GwEngine *engine, GwScan *scan)
{
    bool ordered = take_sysmon_orders(engine);

    for (const GwInstance *i = next_block(engine, engine->instances); i;
         i = next_block(engine, i + 1)) {
        GwAlarm *alarm = gw_alarm_of(engine, i);

        if (ordered && !has_news(alarm, GW_LOG_RAISED))
            gw_alarm_acknowledge(alarm);
        journal_news(engine, i, scan->clock);
    }
    gw_alarms_sum_up(engine);
}
