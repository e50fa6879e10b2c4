/* HIST and KASKADA: one switch with hysteresis, or six on the same value. */
#include "library/autograf/autograf.h"

enum { STAGES = 6 };

enum { HIST_IN_X, HIST_IN_SETPOINT, HIST_IN_H };
enum { HIST_OUT_E, HIST_OUT_D };

enum { KASKADA_IN_X, KASKADA_IN_P, KASKADA_IN_H = KASKADA_IN_P + STAGES };
enum { KASKADA_OUT_Q };

/* Within the band, edges included, the output keeps its value. */
static void switch_outside_band(const GwBlock *b, unsigned slot, int32_t deviation, int32_t width)
{
    if (2 * deviation > width)
        gw_out_bool(b, slot, true);
    else if (2 * deviation < -width)
        gw_out_bool(b, slot, false);
}

static void hist(const GwBlock *b)
{
    int32_t deviation = gw_in_register(b, HIST_IN_X) - gw_in_register(b, HIST_IN_SETPOINT);

    gw_out_register(b, HIST_OUT_E, deviation);
    switch_outside_band(b, HIST_OUT_D, deviation, gw_in_magnitude(b, HIST_IN_H));
}
GW_RUN(hist)

static const GwPin hist_inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Measured value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "X*", GW_MSG("Set point"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(5, "H", GW_MSG("Hysteresis"), .max = INT16_MAX),
};

static const GwPin hist_outputs[] = {
    GW_REGISTER(6, "E", GW_MSG("Deviation")),
    GW_FLAG(7, "D", GW_MSG("Above the set point")),
};

const GwBlockType gw_autograf_hist = {
    .name = "autograf.HIST",
    .title = GW_MSG("On/off controller"),
    .help = GW_MSG("D goes to 1 when X is more than half of H above the set point X*, and to 0 "
                   "when X is more than half of H below it. In between D keeps its value, which "
                   "starts as 0. E is X minus X*.\n\n"
                   "D means too high, so invert it to drive a heater."),
    .object = 310,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(hist_inputs),
    .outputs = GW_PINS(hist_outputs),
    .run = hist_run,
};

static void kaskada(const GwBlock *b)
{
    int32_t x = gw_in_register(b, KASKADA_IN_X);
    int32_t width = gw_in_magnitude(b, KASKADA_IN_H);

    for (unsigned i = 0; i < STAGES; i++)
        switch_outside_band(b, KASKADA_OUT_Q + i, x - gw_in_register(b, KASKADA_IN_P + i), width);
}
GW_RUN(kaskada)

static const GwPin kaskada_inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Demand"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "P", GW_MSG("Threshold"), .initial = INT16_MAX, .repeat = STAGES, .first = 1),
    GW_REGISTER(10, "H", GW_MSG("Hysteresis"), .max = INT16_MAX),
};

static const GwPin kaskada_outputs[] = {
    GW_FLAG(11, "Q", GW_MSG("Stage"), .repeat = STAGES, .first = 1),
};

const GwBlockType gw_autograf_kaskada = {
    .name = "autograf.KASKADA",
    .title = GW_MSG("Six-stage cascade"),
    .help = GW_MSG("Brings in up to six boilers, pumps or fans as a demand grows. Q1 goes to 1 "
                   "when X is more than half of H above P1, and to 0 when X is more than half of H "
                   "below it; Q2 to Q6 do the same with P2 to P6.\n\n"
                   "An open threshold is 32767, so its stage never starts."),
    .object = 320,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(kaskada_inputs),
    .outputs = GW_PINS(kaskada_outputs),
    .run = kaskada_run,
};
