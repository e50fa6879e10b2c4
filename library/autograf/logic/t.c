/* T: a flag that changes at each rising edge. */
#include "library/autograf/autograf.h"

enum { IN_D };
enum { OUT_Q };

static void toggle(const GwBlock *b)
{
    uint32_t *last_d = b->state;

    if (gw_rose(gw_in_bool(b, IN_D), last_d))
        gw_out_bool(b, OUT_Q, !b->out[OUT_Q].i);
}
GW_RUN(toggle)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Trigger"), .flags = GW_PIN_REQUIRED),
};

static const GwPin outputs[] = {
    GW_FLAG(4, "Q", GW_MSG("State")),
};

const GwBlockType gw_autograf_t = {
    .name = "autograf.T",
    .title = GW_MSG("Toggle"),
    .help = GW_MSG(
        "Q starts as 0 and changes each time D goes from 0 to 1, so that one button switches both "
        "on and off. A D that is 1 in the first scan counts as such a change."),
    .object = 343,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .state_size = sizeof(uint32_t),
    .run = toggle_run,
};
