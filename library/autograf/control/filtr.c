/* FILTR: a first-order low-pass filter in whole numbers. */
#include "library/autograf/autograf.h"

enum { MAX_WEIGHT = 255 };

enum { IN_X, IN_W };
enum { OUT_Y };

static void filtr(const GwBlock *b)
{
    int32_t *remainder = b->state;
    int32_t weight = (int32_t)gw_max(gw_in_bounded(b, IN_W, 0, MAX_WEIGHT), 1);
    int64_t sum = (int64_t)b->out[OUT_Y].i * (weight - 1) + gw_in_register(b, IN_X);

    gw_out_register(b, OUT_Y, gw_divide_carrying(sum, weight, remainder));
}
GW_RUN(filtr)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(4, "W", GW_MSG("Time constant"), .unit = GW_MSG("scans"), .initial = 1,
                .max = MAX_WEIGHT),
};

static const GwPin outputs[] = {
    GW_REGISTER(5, "Y", GW_MSG("Smoothed value")),
};

const GwBlockType gw_autograf_filtr = {
    .name = "autograf.FILTR",
    .title = GW_MSG("Smoothing filter"),
    .help = GW_MSG(
        "In each scan Y closes one W-th of its distance to X, so it covers about two thirds of a "
        "step in W scans and in the end reaches X exactly. W goes up to 255; with 0 or 1, Y is "
        "X.\n\n"
        "Y starts at 0. To have it start at the measurement, keep W at 0 for the first scan."),
    .object = 335,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(int32_t),
    .run = filtr_run,
};
