/* Noise: repeatable measurement noise. */
#include "library/plant/family.h"

enum { AMPLITUDE, SEED };
enum { IN };
enum { OUT };

static const GwPin input_pins[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED)};
static const GwPin parameter_pins[] = {
    GW_PIN(4, "amplitude", GW_REAL, GW_MSG("Largest deviation"), .initial = 0.1, .max = FLT_MAX),
    GW_PIN(5, "seed", GW_INT, GW_MSG("Seed"), .initial = 1),
};
static const GwPin output_pins[] = {GW_PIN(6, "out", GW_REAL, GW_MSG("Output"))};

/* MurmurHash3's finalizer: each bit of the argument affects every bit of the result. */
static uint32_t mix(uint32_t bits)
{
    bits = (bits ^ bits >> 16) * 0x85EBCA6BU;
    bits = (bits ^ bits >> 13) * 0xC2B2AE35U;
    return bits ^ bits >> 16;
}

/* The top 24 bits, as an odd multiple of 2^-24 between -1 and 1: exact, and with a mean of 0. */
static float uniform(uint32_t bits)
{
    return (float)((int32_t)(bits >> 7 | 1) - (1 << 24)) * 0x1p-24F;
}

static void noise(const GwBlock *b)
{
    const uint32_t golden_ratio = 0x9E3779B9U; /* odd, so the phase takes all 2^32 values */
    uint32_t *phase = b->state;

    *phase += golden_ratio;

    float deviation = b->param[AMPLITUDE].r * uniform(mix(mix(b->param[SEED].u) + *phase));

    gw_out_real(b, OUT, gw_in_real(b, IN) + deviation);
}
GW_RUN(noise)

const GwBlockType gw_plant_noise = {
    .name = "plant.Noise",
    .object = 404,
    .category = GW_CATEGORY_PLANT,
    .basis = GW_BASIS_NATIVE,
    .title = GW_MSG("Measurement noise"),
    .help = GW_MSG("out is in plus a new random number in each scan, spread evenly from -amplitude "
                   "to +amplitude.\n\n"
                   "A seed gives the same sequence in every run and on every machine. Give each "
                   "Noise block its own seed, or they all deviate together."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(uint32_t),
    .run = noise_run,
};
