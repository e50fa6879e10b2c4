/* TON, TOF and TP. PT may change while they run. */
#include "library/iec/family.h"

enum { IN = IEC_IN, PT };
enum { Q = IEC_OUT, ET };

static const GwPin input_pins[] = {
    IEC_EN,
    IEC_INPUT(10, "IN", GW_BOOL),
    GW_PIN(11, "PT", GW_INT, GW_MSG("Preset time"), .unit = "ms"),
};

static const GwPin output_pins[] = {
    IEC_ENO,
    GW_PIN(6, "Q", GW_BOOL, GW_MSG("Output")),
    GW_PIN(7, "ET", GW_INT, GW_MSG("Elapsed time"), .unit = "ms"),
};

typedef struct Timer {
    GwDeadline start;
    uint32_t input; /* in the previous scan */
    uint32_t running;
} Timer;

#define TIMER                                                                                      \
    .inputs = GW_PINS(input_pins), .outputs = GW_PINS(output_pins), .state_size = sizeof(Timer)

/* Returns whether it is still running. */
static bool count(const GwBlock *b, Timer *timer, bool starts)
{
    uint32_t preset = gw_in_int(b, PT) > 0 ? (uint32_t)gw_in_int(b, PT) : 0;

    if (starts)
        timer->start = gw_deadline(b, 0);
    if (starts || timer->running) {
        uint64_t elapsed = b->scan->now - ((uint64_t)timer->start.high << 32 | timer->start.low);

        timer->running = elapsed < preset;
        b->out[ET].u = timer->running ? (uint32_t)elapsed : preset;
    }
    return timer->running;
}

/* True once the level has lasted for PT. */
static bool has_lasted(const GwBlock *b, bool level, bool began)
{
    Timer *timer = b->state;

    if (!level)
        b->out[ET].u = timer->running = 0;
    return level && !count(b, timer, began);
}

static void ton(const GwBlock *b)
{
    bool input = gw_in_bool(b, IN);

    gw_out_bool(b, Q, has_lasted(b, input, gw_rose(input, &((Timer *)b->state)->input)));
}
IEC_BLOCK(ton, 500, "TON", TIMERS, GW_MSG("On delay"),
          GW_MSG("Q rises once IN has been 1 for PT, and falls with IN. ET counts up to PT."),
          TIMER)

static void tof(const GwBlock *b)
{
    Timer *timer = b->state;
    bool input = gw_in_bool(b, IN);

    gw_out_bool(b, Q, !has_lasted(b, !input, timer->input));
    timer->input = input;
}
IEC_BLOCK(tof, 501, "TOF", TIMERS, GW_MSG("Off delay"),
          GW_MSG("Q rises with IN, and falls once IN has been 0 for PT. ET counts up to PT."),
          TIMER)

static void tp(const GwBlock *b)
{
    Timer *timer = b->state;
    bool input = gw_in_bool(b, IN);
    bool rose = gw_rose(input, &timer->input);

    gw_out_bool(b, Q, count(b, timer, rose && !timer->running));
    if (!timer->running && !input)
        b->out[ET].u = 0;
}
IEC_BLOCK(tp, 502, "TP", TIMERS, GW_MSG("Pulse"),
          GW_MSG("When IN rises, Q is 1 for PT. A rise during the pulse has no effect."), TIMER)
