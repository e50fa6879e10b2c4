/* havan: an alarm from a measured value. */
#include "library/common/lag.h"
#include "library/common/panel/alarm.h"
#include "library/common/panel/blocks.h"
#include "library/pl2/family.h"

enum { HAVH, HAVN, DELTA_H, DELTA_N, SHAM, N28M, CA10, CA11, KVIT, PORUCHA };
enum { HAS, HAVHI, HAVNI };
enum { HAVA };

typedef struct State {
    GwAlarm alarm;
    GwWide smoothed;
    uint8_t smoothing;
} State;

static const GwPin parameter_pins[] = {
    GW_PIN(5, "HAVH", GW_REAL, GW_MSG("Upper limit, which trips"), .initial = 95),
    GW_PIN(6, "HAVN", GW_REAL, GW_MSG("Lower limit, which clears"), .initial = 90),
    ALARM_BAND_PIN(28, "deltHAVH", GW_MSG("Dead band above HAVH")),
    ALARM_BAND_PIN(29, "deltHAVN", GW_MSG("Dead band below HAVN")),
    ALARM_NEEDED_PIN(15, .initial = 0),
    ALARM_WINDOW_PIN(9),
    GW_PIN(12, "CA10", GW_REAL, GW_MSG("Smoothing of a fall"), .unit = "s", .max = GW_LAG_MAX_TAU),
    GW_PIN(13, "CA11", GW_REAL, GW_MSG("Smoothing of a rise"), .unit = "s", .max = GW_LAG_MAX_TAU),
    GW_PIN(30, "kvit", GW_BOOL, GW_MSG("Acknowledge"),
           .help = GW_MSG("Write 1, and it clears itself. A Setpar can write a button to it.")),
    GW_PIN(37, "porucha", GW_BOOL, GW_MSG("Latch and report"), .initial = 1),
    PL2_LABEL_PIN(17),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "has", GW_REAL, GW_MSG("Watched value"), .flags = GW_PIN_REQUIRED),
    GW_PIN(26, "HAVHi", GW_REAL, GW_MSG("Added to HAVH"), .flags = GW_PIN_QUIET),
    GW_PIN(27, "HAVNi", GW_REAL, GW_MSG("Added to HAVN"), .flags = GW_PIN_QUIET),
};
static const GwPin output_pins[] = {GW_PIN(3, "HAVA", GW_BOOL, GW_MSG("Alarm"))};

/* Without smoothing the state holds still, and so gives the station nothing to save. */
static float smooth(const GwBlock *b, State *state, float value)
{
    double last = state->smoothing ? gw_wide_value(state->smoothed) : value;

    state->smoothing = b->param[CA10].r > 0 || b->param[CA11].r > 0;
    if (!state->smoothing)
        return value;
    state->smoothed = gw_wide(gw_lag_next(b, last, value, b->param[value < last ? CA10 : CA11].r));
    return (float)gw_wide_value(state->smoothed);
}

static void havan(const GwBlock *b)
{
    State *state = b->state;
    GwAlarm *alarm = &state->alarm;
    const GwAlarmLimits limits = {
        .high = gw_finite(b, b->param[HAVH].r + gw_in_real(b, HAVHI)),
        .low = gw_finite(b, b->param[HAVN].r + gw_in_real(b, HAVNI)),
        .high_band = b->param[DELTA_H].r,
        .low_band = b->param[DELTA_N].r,
    };
    const GwAlarmRules rules = {
        .needed = b->param[SHAM].r,
        .window = b->param[N28M].r,
        .latches = b->param[PORUCHA].i,
        .reports = b->param[PORUCHA].i,
    };
    bool beyond = gw_alarm_compare(b, alarm, smooth(b, state, gw_in_real(b, HAS)), limits);
    bool acknowledge = panel_take_order(&b->param[KVIT], &alarm->button);

    gw_out_bool(b, HAVA, gw_alarm_step(b, alarm, beyond, acknowledge, rules));
}
GW_RUN(havan)

const GwBlockType gw_pl2_havan = {
    .name = "pl2.havan",
    .object = GW_OBJECT_HAVAN,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Alarm from a value"),
    .help = GW_MSG(
        "Trips when has rises above HAVH + deltHAVH, and clears when it falls below HAVN - "
        "deltHAVN. If HAVN is above HAVH, HAVH serves as both, with a fault. CA11 and CA10 are "
        "time constants that smooth has first. With SHAM above 0, the value must have been too "
        "high for SHAM of the last N28M seconds.\n\n"
        "The alarm is listed on the panel under Text_line_0, and journalled. HAVA stays at 1, "
        "through a restart too, until the alarm is acknowledged after its cause has gone: on the "
        "panel, by kvit or over a link. Acknowledging it earlier only marks it as seen.\n\n"
        "With porucha at 0 nothing is latched or reported, which makes a thermostat. For an alarm "
        "on a value that is too low, invert that into a havbin."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .area = &gw_journal_area,
    .run = havan_run,
};
