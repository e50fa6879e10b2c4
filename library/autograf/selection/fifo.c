/* FIFO: a shift register, whose outputs are its memory. */
#include "library/autograf/autograf.h"

enum { IN_X, IN_CLK, IN_SET };
enum { OUT_Y };

static void fifo(const GwBlock *b)
{
    int32_t x = gw_in_register(b, IN_X);

    if (gw_in_bool(b, IN_SET)) {
        for (unsigned i = 0; i < b->size; i++)
            gw_out_register(b, OUT_Y + i, x);
    } else if (gw_in_bool(b, IN_CLK)) {
        for (unsigned i = b->size - 1; i > 0; i--)
            b->out[OUT_Y + i] = b->out[OUT_Y + i - 1];
        gw_out_register(b, OUT_Y, x);
    }
}
GW_RUN(fifo)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_FLAG(4, "CLK", GW_MSG("Shift")),
    GW_FLAG(5, "SET", GW_MSG("Fill")),
};

static const GwPin outputs[] = {
    GW_REGISTER(6, "Y", GW_MSG("Sample"), .flags = GW_PIN_EXPANDS),
};

const GwBlockType gw_autograf_fifo = {
    .name = "autograf.FIFO",
    .title = GW_MSG("Shift register"),
    .help = GW_MSG("Keeps the latest samples of X, the newest in Y0. Every scan with CLK at 1 "
                   "moves each sample one output on and takes a new one; for a slower pace, feed "
                   "CLK pulses from STOPER.\n\n"
                   "SET overrides CLK and fills every output with X."),
    .object = 333,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = 4, .min = 1, .max = GW_MAX_PINS},
    .run = fifo_run,
};
