#include "library/common/mbus/meter.h"

enum { STROBE };

const GwPin gw_mbus_input_pins[] = {
    GW_PIN(22, "strobe", GW_BOOL, GW_MSG("Suspend reading"),
           .help = GW_MSG("While it is 1 the meter is left alone and the outputs hold.")),
};

GwMbusError gw_mbus_meter_step(const GwBlock *b, GwMbusOrder *order, unsigned values)
{
    GwMbusMeter *meter = b->state;

    order->target.address = b->param[GW_MBUS_ADDRESS].u;
    order->port = b->param[GW_MBUS_PORT].u;
    if (order->target.address > GW_MBUS_LAST_PRIMARY ||
        order->target.setup_length > GW_MBUS_SETUP_MAX) {
        gw_fault(b, GW_FAULT_RANGE);
        order->port = 0;
    }
    if (memcmp(order, &meter->order, sizeof *order) != 0)
        *meter = (GwMbusMeter){*order};
    meter->paused = gw_in_bool(b, STROBE);
    for (unsigned i = 0; i < values; i++)
        gw_out_real(b, i, meter->values[i]);
    if (!meter->reading || gw_lease_has_run_out(b, meter->lease))
        return GW_MBUS_ERROR_NO_ANSWER;
    return (GwMbusError)meter->error;
}

static const GwMbusRecord *find(const GwMbusRecord *records, size_t count, uint32_t dif,
                                uint32_t vif)
{
    for (size_t i = 0; vif && i < count; i++) {
        if (gw_mbus_record_matches(&records[i], dif, vif))
            return &records[i];
    }
    return NULL;
}

static bool pick_value(const GwMbusPick *pick, const GwMbusRecord *records, size_t count,
                       float *value)
{
    const GwMbusRecord *record = find(records, count, pick->dif, pick->vif);

    if (!record)
        record = find(records, count, pick->dif, pick->other_vif);
    if (!record || !gw_mbus_record_is_sound(record))
        return false;

    const GwMbusUnit *unit = record->quantity.unit;
    double number = (record->number - unit->zero) * unit->factor;

    if (pick->flags & GW_MBUS_PICK_HOURS)
        number /= 3600;
    if (fabs(number) > FLT_MAX)
        return false;
    *value = (float)number;
    return true;
}

void gw_mbus_meter_deliver(GwMbusMeter *meter, uint32_t reading, GwMbusStatus status,
                           const GwMbusRecord *records, size_t count)
{
    meter->reading = reading;
    if (status != GW_MBUS_OK) {
        meter->error =
            status == GW_MBUS_SILENT ? GW_MBUS_ERROR_NO_ANSWER : GW_MBUS_ERROR_BAD_ANSWER;
        return;
    }
    meter->error = GW_MBUS_ERROR_NONE;
    for (unsigned i = 0; i < GW_MBUS_PICKS; i++) {
        const GwMbusPick *pick = &meter->order.picks[i];
        bool expected = !(pick->flags & GW_MBUS_PICK_OPTIONAL) || (meter->seen >> i & 1);

        if (pick_value(pick, records, count, &meter->values[i]))
            meter->seen |= 1U << i;
        else if (pick->vif && expected)
            meter->error = GW_MBUS_ERROR_NO_VALUE;
    }
}
