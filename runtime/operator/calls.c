#include "runtime/engine/calls.h"

#include "library/common/panel/blocks.h"
#include "runtime/engine/item.h"
#include "runtime/operator/alarms.h"
#include "runtime/operator/logs.h"
#include "runtime/operator/panel.h"

/* What Sysmon has always told, whichever version its image has. */
enum { SYSMON_VERSION = 1 };

static bool set_parameter(GwEngine *engine, const GwBlock *b, float number)
{
    GwAddress address = {(uint16_t)b->param[GW_SETPAR_OBJECT].u,
                         (uint16_t)b->param[GW_SETPAR_INSTANCE].u,
                         (uint16_t)b->param[GW_SETPAR_ITEM].u};
    GwValue value = gw_value_from_number(GW_REAL, number);
    GwItem item;

    if (gw_item_find(engine, address, &item) != GW_OK || (item.slot.pin->flags & GW_PIN_SECRET) ||
        !gw_value_convert(&value, item.slot.pin->type) ||
        gw_item_write(engine, &item, value) != GW_OK)
        return false;
    gw_value_convert(&value, GW_INT);
    b->out[0] = value.cell;
    return true;
}

static void answer_setpars(GwEngine *engine, GwScan *scan)
{
    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SETPAR); s.at < s.end; s.at++) {
        GwBlock b = gw_engine_block(engine, s.at, scan);
        GwSetpar *setpar = b.state;

        if (setpar->due && !set_parameter(engine, &b, setpar->value))
            gw_fault(&b, GW_FAULT_RANGE);
        setpar->due = false;
    }
}

static void answer_save(GwEngine *engine, GwScan *scan)
{
    engine->unsaved = true;
}

static void answer_flash(GwEngine *engine, GwScan *scan)
{
    answer_save(engine, scan);
    gw_engine_note(engine, GW_EVENT_SAVED);
}

void gw_calls_answer(GwEngine *engine, GwScan *scan)
{
    static void (*const answers[GW_CALL_COUNT])(GwEngine *, GwScan *) = {
        [GW_CALL_SETPAR] = answer_setpars,
        [GW_CALL_FLASH] = answer_flash,
        [GW_CALL_ALARMS] = gw_alarms_answer,
        [GW_CALL_RECORDERS] = gw_logs_answer,
        [GW_CALL_PICTURES] = gw_panel_answer_pictures,
        [GW_CALL_PANEL] = gw_panel_answer,
        [GW_CALL_SAVE] = answer_save,
    };

    for (unsigned kind = 0; kind < GW_CALL_COUNT; kind++) {
        if (scan->calls >> kind & 1)
            answers[kind](engine, scan);
    }
}

/* A download that only moves or renames blocks leaves the program, and the operator, alone. */
void gw_calls_carry(GwEngine *engine, const GwEngine *old)
{
    if (gw_images_run_alike(&engine->image, &old->image))
        return;
    gw_logs_carry(engine, old);
    gw_alarms_sum_up(engine);
    gw_panel_start_over(engine);
    gw_engine_note(engine, GW_EVENT_CHANGED);
}

void gw_engine_note(GwEngine *engine, GwEvent event)
{
    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_FLAG); s.at < s.end; s.at++)
        ((GwFlags *)gw_engine_block(engine, s.at, NULL).state)->fresh |= 1U << event;
}

void gw_engine_tell_figures(GwEngine *engine, uint8_t address, const uint8_t loads[GW_LOOP_COUNT])
{
    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SYSMON); s.at < s.end; s.at++) {
        GwCell *figures = gw_engine_block(engine, s.at, NULL).param;

        figures[GW_SYSMON_VERSION].u = SYSMON_VERSION;
        figures[GW_SYSMON_CRC].u = engine->image.checksum;
        figures[GW_SYSMON_ADDRESS].u = address;
        for (unsigned loop = 0; loop < GW_LOOP_COUNT; loop++)
            figures[GW_SYSMON_LOADS + loop].u = loads[loop];
    }
}
