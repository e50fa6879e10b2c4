/* DeadTime: a transport delay of any length in a ring of fixed size. */
#include "library/plant/family.h"

enum { DELAY, INITIAL };
enum { IN };
enum { OUT };

enum { INTERVALS = 64, SAMPLES = INTERVALS + 1 };

static const GwPin input_pins[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED)};
static const GwPin parameter_pins[] = {
    GW_PIN(4, "delay", GW_REAL, GW_MSG("Delay"), .unit = "s", .initial = 5, .max = 86400),
    GW_PIN(5, "initial", GW_REAL, GW_MSG("Output at the start")),
};
static const GwPin output_pins[] = {GW_PIN(6, "out", GW_REAL, GW_MSG("Output"))};

typedef struct State {
    float samples[SAMPLES]; /* older ones follow the newest */
    uint32_t newest;
    uint32_t age; /* of the newest, in scans */
    uint32_t started;
} State;

static uint32_t divide_up(uint32_t dividend, uint32_t divisor)
{
    return dividend / divisor + (dividend % divisor > 0);
}

/* Through whole milliseconds, as the real nearest to 0.3 s is more than three periods of 0.1 s. */
static uint32_t delay_in_scans(const GwBlock *b)
{
    int32_t ms = gw_real_to_int(b->param[DELAY].r * 1000 + 0.5F);

    return divide_up((uint32_t)ms, b->scan->period);
}

static float *sample(State *state, uint32_t back)
{
    return &state->samples[(state->newest + back) % SAMPLES];
}

static void record(State *state, float value)
{
    state->newest = (state->newest + SAMPLES - 1) % SAMPLES;
    state->age = 0;
    *sample(state, 0) = value;
}

static void dead_time(const GwBlock *b)
{
    State *state = b->state;
    uint32_t scans = delay_in_scans(b);
    uint32_t spacing = scans > INTERVALS ? divide_up(scans, INTERVALS) : 1;
    bool first = gw_rose(true, &state->started);

    for (unsigned i = 0; first && i < SAMPLES; i++)
        state->samples[i] = b->param[INITIAL].r;
    if (first || ++state->age >= spacing)
        record(state, gw_in_real(b, IN));

    uint32_t back = (scans - state->age) / spacing;
    double fraction = (double)((scans - state->age) % spacing) / spacing;

    gw_out_real(b, OUT, gw_between(*sample(state, back), *sample(state, back + 1), fraction));
}
GW_RUN(dead_time)

const GwBlockType gw_plant_dead_time = {
    .name = "plant.DeadTime",
    .object = 401,
    .category = GW_CATEGORY_PLANT,
    .basis = GW_BASIS_NATIVE,
    .title = GW_MSG("Dead time"),
    .help = GW_MSG(
        "Models transport along a pipe: out repeats in after delay, rounded up to whole scans. "
        "Until then out is initial.\n\n"
        "A delay of up to 64 scans is exact. For a longer one the block samples in every delay / "
        "64, rounded up to whole scans, and draws straight lines between the samples. A step then "
        "becomes a ramp of that length, which may begin that much early, and a shorter pulse may "
        "be missed. Changing a long delay stretches or squeezes what is on its way."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .run = dead_time_run,
};
