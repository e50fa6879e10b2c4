/* Stopw: a retained stopwatch, for running hours. */
#include "library/pl2/family.h"

enum { RESINIT };
enum { START, STOP, LAP, RESET };
enum { HOUR, MINUTE, SEC, SECALL };

/* 255:59:59, as the hours travel in a byte. */
enum { LONGEST_SHOWN = (UINT8_MAX + 1) * 3600 - 1 };

static const GwPin parameter_pins[] = {
    GW_PIN(20, "resinit", GW_BOOL, GW_MSG("Clear and stop at a restart")),
};
static const GwPin input_pins[] = {
    GW_PIN(10, "start", GW_BOOL, GW_MSG("Start")),
    GW_PIN(12, "stop", GW_BOOL, GW_MSG("Stop")),
    GW_PIN(11, "lap", GW_BOOL, GW_MSG("Hold the outputs")),
    GW_PIN(13, "reset", GW_BOOL, GW_MSG("Reset")),
};
static const GwPin output_pins[] = {
    GW_PIN(16, "hour", GW_INT, GW_MSG("Hours"), .format = GW_FORMAT_BYTE, .unit = "h"),
    GW_PIN(17, "minute", GW_INT, GW_MSG("Minutes"), .format = GW_FORMAT_BYTE, .unit = "min"),
    GW_PIN(18, "sec", GW_INT, GW_MSG("Seconds"), .format = GW_FORMAT_BYTE, .unit = "s"),
    GW_PIN(19, "secall", GW_INT, GW_MSG("Whole time"), .unit = "s"),
};

typedef struct State {
    int32_t seconds;
    uint32_t ms;
    uint32_t running;
    uint32_t uptime;
} State;

static void show(const GwBlock *b, int32_t seconds)
{
    int32_t shown = seconds < LONGEST_SHOWN ? seconds : LONGEST_SHOWN;

    gw_out_int(b, HOUR, shown / 3600);
    gw_out_int(b, MINUTE, shown / 60 % 60);
    gw_out_int(b, SEC, shown % 60);
    gw_out_int(b, SECALL, seconds);
}

static void stopw(const GwBlock *b)
{
    State *state = b->state;
    bool cleared = pl2_restarted(b, &state->uptime) && b->param[RESINIT].i;

    if (cleared)
        state->running = false;
    if (state->running) {
        state->ms += b->scan->period;
        state->seconds = gw_saturate(b, (int64_t)state->seconds + state->ms / 1000, 0, INT32_MAX);
        state->ms %= 1000;
    }
    state->running = (state->running || gw_in_bool(b, START)) && !gw_in_bool(b, STOP);

    if (cleared || gw_in_bool(b, RESET)) {
        state->seconds = 0;
        state->ms = 0;
    } else if (gw_in_bool(b, LAP)) {
        return;
    }
    show(b, gw_saturate(b, state->seconds, 0, INT32_MAX));
}
GW_RUN(stopw)

const GwBlockType gw_pl2_stopw = {
    .name = "pl2.Stopw",
    .object = 16,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Stopwatch"),
    .help = GW_MSG(
        "Runs from a 1 on start until a 1 on stop, which wins. For running hours, wire a pump's "
        "report to start and, inverted, to stop. While lap is 1 the outputs stand still and the "
        "watch runs on. While reset is 1 the time is 0.\n\n"
        "The time survives a restart unless resinit is 1; time without power is not counted. "
        "hour, minute and sec stop at 255:59:59, so take longer times from secall."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .run = stopw_run,
};
