/* CYKL: six flags, rotated. */
#include "library/autograf/autograf.h"

enum { WAYS = 6 };

enum { IN_D, IN_SEL = IN_D + WAYS };
enum { OUT_Q };

static void cykl(const GwBlock *b)
{
    int32_t shift = gw_in_bounded(b, IN_SEL, 0, WAYS - 1);

    for (unsigned i = 0; i < WAYS; i++)
        gw_out_bool(b, OUT_Q + (i + shift) % WAYS, gw_in_bool(b, IN_D + i));
}
GW_RUN(cykl)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Demand"), .repeat = WAYS),
    GW_REGISTER(9, "SEL", GW_MSG("Rotation"), .max = WAYS - 1),
};

static const GwPin outputs[] = {
    GW_FLAG(10, "Q", GW_MSG("Unit"), .repeat = WAYS),
};

const GwBlockType gw_autograf_cykl = {
    .name = "autograf.CYKL",
    .title = GW_MSG("Rotate six flags"),
    .help = GW_MSG("Passes each input to the output SEL places further on, going round from Q5 to "
                   "Q0: with SEL = 1, D0 drives Q1 and D5 drives Q0. Stepping SEL shares the wear "
                   "among six boilers or pumps.\n\n"
                   "A SEL outside 0 to 5 counts as the nearer of the two, with a fault."),
    .object = 318,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = cykl_run,
};
