/* FCH: whether a register has changed. */
#include "library/autograf/autograf.h"

enum { IN_X };
enum { OUT_Q };

static void fch(const GwBlock *b)
{
    int32_t *last_x = b->state;
    int32_t x = gw_in_register(b, IN_X);

    gw_out_bool(b, OUT_Q, x != *last_x);
    *last_x = x;
}
GW_RUN(fch)

static const GwPin inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
};

static const GwPin outputs[] = {
    GW_FLAG(4, "Q", GW_MSG("Changed")),
};

const GwBlockType gw_autograf_fch = {
    .name = "autograf.FCH",
    .title = GW_MSG("Detect a change"),
    .help = GW_MSG("Q is 1 in each scan in which X differs from the scan before. In the first "
                   "scan, any X but 0 is a change."),
    .object = 331,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(int32_t),
    .run = fch_run,
};
