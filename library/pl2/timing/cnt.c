/* Cnt: a retained pulse counter with a frequency meter. */
#include "library/pl2/family.h"

enum { MAX_DELT, INITVAL, FREQPER, EXFLASH };
enum { IN0, RESET };
enum { SUMOUT, FREQ };

static const GwPin parameter_pins[] = {
    GW_PIN(8, "max_delt", GW_INT, GW_MSG("Most pulses in one scan"), .format = GW_FORMAT_INT,
           .initial = 100, .min = 1, .max = INT16_MAX),
    GW_PIN(9, "initval", GW_INT, GW_MSG("First count"),
           .help = GW_MSG("Used only when there is no retained count.")),
    GW_PIN(12, "freqper", GW_INT, GW_MSG("Measuring time"), .unit = "ms", .initial = 1000, .min = 1,
           .max = INT32_MAX),
    GW_PIN(15, "exflash", GW_INT, GW_MSG("Present count"), .flags = GW_PIN_MONITOR),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "in0", GW_INT, GW_MSG("Pulses or counter reading")),
    GW_PIN(4, "reset", GW_BOOL, GW_MSG("Reset")),
};
static const GwPin output_pins[] = {
    GW_PIN(5, "sumout", GW_INT, GW_MSG("Count")),
    GW_PIN(11, "freq", GW_REAL, GW_MSG("Frequency"), .unit = "Hz"),
};

/* Retained, so the meter adds up periods instead of keeping a deadline. */
typedef struct Meter {
    uint32_t elapsed; /* ms */
    int32_t pulses;
    float frequency;
} Meter;

typedef struct State {
    uint32_t started;
    int32_t reading; /* in the previous scan */
    int32_t count;
    Meter meter;
} State;

static uint32_t pulses_between(const GwBlock *b, int32_t before, int32_t now)
{
    uint32_t most = b->param[MAX_DELT].u;
    uint32_t rise = (uint32_t)now - (uint32_t)before; /* also across a 32-bit wrap */
    uint32_t rise_across_16_bits = rise + (1U << 16);

    if (rise <= most)
        return rise;
    if (rise_across_16_bits <= most)
        return rise_across_16_bits;
    /* A fall is no fault: it is the end of a pulse, or a counter that was cleared. */
    if (now > before)
        gw_fault(b, GW_FAULT_RANGE);
    return 0;
}

static float measure(const GwBlock *b, Meter *meter, uint32_t pulses)
{
    if (meter->elapsed > 0 && meter->elapsed >= b->param[FREQPER].u)
        *meter = (Meter){.frequency = (float)meter->pulses * 1000 / (float)meter->elapsed};
    meter->pulses = gw_saturate(b, (int64_t)meter->pulses + pulses, 0, INT32_MAX);

    /* An idle meter stands still, which leaves the retained store nothing to write. */
    if (meter->pulses > 0 || meter->frequency > 0)
        meter->elapsed += b->scan->period;
    return meter->frequency;
}

static void cnt(const GwBlock *b)
{
    State *state = b->state;
    int32_t reading = gw_in_int(b, IN0);
    uint32_t pulses = pulses_between(b, state->reading, reading);

    state->reading = reading;
    if (gw_rose(true, &state->started))
        state->count = b->param[INITVAL].i;
    if (gw_in_bool(b, RESET))
        state->count = 0;
    else
        state->count = gw_saturate(b, (int64_t)state->count + pulses, INT32_MIN, INT32_MAX);

    b->param[EXFLASH].i = state->count;
    gw_out_int(b, SUMOUT, state->count);
    gw_out_real(b, FREQ, measure(b, &state->meter, pulses));
}
GW_RUN(cnt)

const GwBlockType gw_pl2_cnt = {
    .name = "pl2.Cnt",
    .object = 130,
    .category = GW_CATEGORY_COUNTERS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Pulse counter"),
    .help = GW_MSG(
        "Adds each increase of in0 to sumout, which survives a restart. Wire a contact to count "
        "its closings, or the reading of a 16-bit or 32-bit hardware counter to follow it through "
        "its wraps. A jump of more than max_delt is not counted, and is a fault if it is upward. "
        "While reset is 1 the count is 0.\n\n"
        "freq is the number of pulses a second, averaged over freqper and renewed that often. When "
        "it is 0, the next pulse starts the measurement. reset does not affect it."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .run = cnt_run,
};
