/* GRAD: a register that follows another at a limited rate. */
#include "library/autograf/autograf.h"

enum { IN_ENB, IN_X, IN_G };
enum { OUT_Y };

static void grad(const GwBlock *b)
{
    int32_t x = gw_in_register(b, IN_X);
    int32_t rate = gw_in_register(b, IN_G);
    int64_t y = b->out[OUT_Y].i;

    /* Taking a negative rate as 0 would lift the limit altogether. */
    if (rate < 0)
        gw_fault(b, GW_FAULT_RANGE);
    else if (gw_in_bool(b, IN_ENB))
        gw_out_register(b, OUT_Y, rate == 0 ? x : gw_clamp(x, y - rate, y + rate));
}
GW_RUN(grad)

static const GwPin inputs[] = {
    GW_FLAG(3, "ENB", GW_MSG("Enable"), .initial = 1),
    GW_REGISTER(4, "X", GW_MSG("Target"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(5, "G", GW_MSG("Largest change in a scan"), .initial = 1, .max = INT16_MAX),
};

static const GwPin outputs[] = {
    GW_REGISTER(6, "Y", GW_MSG("Ramped value")),
};

const GwBlockType gw_autograf_grad = {
    .name = "autograf.GRAD",
    .title = GW_MSG("Ramp"),
    .help = GW_MSG("Y starts at 0 and moves toward X by at most G a scan. G = 0 lifts the limit, "
                   "so that Y is X.\n\n"
                   "Y stands still while ENB is 0; an open ENB is 1. A negative G also stops it, "
                   "with a fault."),
    .object = 328,
    .category = GW_CATEGORY_CONTROL,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = grad_run,
};
