/* Ppg: a train of pulses. */
#include "library/pl2/family.h"

enum { ENDLESS = -1 };

enum { NUMPAR, HIGHPAR, LOWPAR };
enum { NUM, HIGH, LOW, TRIG };
enum { PULSE, END };

static const GwPin parameter_pins[] = {
    GW_PIN(7, "numpar", GW_INT, GW_MSG("Number of pulses"), .min = ENDLESS, .max = INT32_MAX,
           .help = GW_MSG("-1 for no end.")),
    GW_PIN(8, "highpar", GW_INT, GW_MSG("Pulse length"), .unit = "ms", .initial = 500,
           .max = INT32_MAX),
    GW_PIN(9, "lowpar", GW_INT, GW_MSG("Gap length"), .unit = "ms", .initial = 500,
           .max = INT32_MAX),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "num", GW_INT, GW_MSG("Added to numpar")),
    GW_PIN(5, "high", GW_INT, GW_MSG("Added to highpar"), .unit = "ms", .flags = GW_PIN_QUIET),
    GW_PIN(6, "low", GW_INT, GW_MSG("Added to lowpar"), .unit = "ms", .flags = GW_PIN_QUIET),
    GW_PIN(3, "trig", GW_BOOL, GW_MSG("Run")),
};
static const GwPin output_pins[] = {
    GW_PIN(10, "pulse", GW_BOOL, GW_MSG("Pulses"), .format = GW_FORMAT_LONG),
    GW_PIN(11, "end", GW_BOOL, GW_MSG("All pulses given"), .format = GW_FORMAT_LONG),
};

typedef struct State {
    GwDeadline due; /* the end of the pulse or gap */
    uint32_t trig;
    uint32_t left; /* pulses not yet begun */
    bool endless, pulse;
} State;

static uint32_t total(const GwBlock *b, unsigned parameter, unsigned input)
{
    int64_t sum = (int64_t)b->param[parameter].i + gw_in_int(b, input);

    return sum > 0 ? (uint32_t)sum : 0;
}

static void advance(const GwBlock *b, State *state)
{
    if (state->pulse) {
        state->pulse = false;
        state->due = gw_deadline(b, total(b, LOWPAR, LOW));
    } else if (state->endless || state->left > 0) {
        state->pulse = true;
        state->left -= !state->endless;
        state->due = gw_deadline(b, total(b, HIGHPAR, HIGH));
    }
}

static void ppg(const GwBlock *b)
{
    State *state = b->state;
    bool running = gw_in_bool(b, TRIG);

    if (gw_rose(running, &state->trig)) {
        state->endless = b->param[NUMPAR].i == ENDLESS;
        state->left = total(b, NUMPAR, NUM);
    }
    if (!running)
        *state = (State){0};
    else if (gw_deadline_reached(b, state->due))
        advance(b, state);
    gw_out_bool(b, PULSE, state->pulse);
    gw_out_bool(b, END, running && !state->endless && state->left == 0 && !state->pulse);
}
GW_RUN(ppg)

const GwBlockType gw_pl2_ppg = {
    .name = "pl2.Ppg",
    .object = 146,
    .category = GW_CATEGORY_TIMERS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Pulse train"),
    .help = GW_MSG(
        "When trig rises, gives numpar + num pulses, or pulses without end if numpar is -1. Each "
        "lasts highpar + high and is followed by a gap of lowpar + low; both take at least one "
        "scan. end is 1 from the end of the last pulse until trig falls.\n\n"
        "When trig falls the train stops at once, and the next rise begins a new one."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = ppg_run,
};
