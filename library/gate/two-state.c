/* TwoState: LATOKON's two-state loop, whose output the software gates know as H. */
#include "library/common/panel/alarm.h"
#include "library/common/panel/blocks.h"

enum { HAVH, HAVN, DELTA_H, DELTA_N, SHAM, N28M, SHAH, KVIT, ALARM };
enum { IN, ACK };
enum { H };

static const GwPin parameter_pins[] = {
    GW_PIN(6, "HAVH", GW_REAL, GW_MSG("Upper limit, which turns H on"), .initial = 0.5),
    GW_PIN(7, "HAVN", GW_REAL, GW_MSG("Lower limit, which turns H off"), .initial = 0.5),
    ALARM_BAND_PIN(8, "deltHAVH", GW_MSG("Dead band above HAVH")),
    ALARM_BAND_PIN(9, "deltHAVN", GW_MSG("Dead band below HAVN")),
    ALARM_NEEDED_PIN(10, .initial = 7),
    ALARM_WINDOW_PIN(11),
    ALARM_LIMIT_PIN(12),
    GW_PIN(13, "KVIT", GW_BOOL, GW_MSG("Hold H until acknowledged")),
    GW_PIN(14, "ALARM", GW_BOOL, GW_MSG("Report as an alarm")),
    GW_PIN(15, "Text_line_0", GW_TEXT, GW_MSG("Name on the panel")),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "IN", GW_REAL, GW_MSG("Contact or measured value")),
    GW_PIN(5, "ACK", GW_BOOL, GW_MSG("Acknowledge, on a rise")),
};
static const GwPin output_pins[] = {GW_PIN(3, "H", GW_BOOL, GW_MSG("Output"))};

static void two_state(const GwBlock *b)
{
    GwAlarm *alarm = b->state;
    const GwAlarmLimits limits = {b->param[HAVH].r, b->param[HAVN].r, b->param[DELTA_H].r,
                                  b->param[DELTA_N].r};
    const GwAlarmRules rules = {
        .needed = b->param[SHAM].r,
        .window = b->param[N28M].r,
        .limit = b->param[SHAH].r,
        .latches = b->param[KVIT].i,
        .reports = b->param[ALARM].i,
    };
    bool beyond = gw_alarm_compare(b, alarm, gw_in_real(b, IN), limits);
    bool acknowledge = gw_rose(gw_in_bool(b, ACK), &alarm->button);

    gw_out_bool(b, H, gw_alarm_step(b, alarm, beyond, acknowledge, rules));
}
GW_RUN(two_state)

const GwBlockType gw_gate_two_state = {
    .name = "gate.TwoState",
    .object = GW_OBJECT_TWO_STATE,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Two-state loop"),
    .help = GW_MSG(
        "A thermostat or an alarm. Its condition begins when IN rises above HAVH + deltHAVH, and "
        "ends when IN falls below HAVN - deltHAVN; the default limits suit a contact. H is 1 while "
        "the condition has held for SHAM of the last N28M seconds, but for no longer than SHAH.\n\n"
        "With KVIT, H stays at 1 until it is acknowledged after the condition has ended: by ACK, "
        "on the panel or over a link. With ALARM, the loop lights the panel's error LED. With "
        "either, it is listed under Text_line_0 and journalled. Its state survives a restart."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwAlarm),
    .flags = GW_BLOCK_RETAINS,
    .area = &gw_journal_area,
    .run = two_state_run,
};
