/* RS: a latch in which neither input dominates. */
#include "library/autograf/autograf.h"

enum { IN_R, IN_S };
enum { OUT_Q };

static void rs(const GwBlock *b)
{
    bool set = gw_in_bool(b, IN_S);

    if (set != gw_in_bool(b, IN_R))
        gw_out_bool(b, OUT_Q, set);
}
GW_RUN(rs)

static const GwPin inputs[] = {
    GW_FLAG(3, "R", GW_MSG("Reset")),
    GW_FLAG(4, "S", GW_MSG("Set")),
};

static const GwPin outputs[] = {
    GW_FLAG(5, "Q", GW_MSG("State")),
};

const GwBlockType gw_autograf_rs = {
    .name = "autograf.RS",
    .title = GW_MSG("Set/reset latch"),
    .help = GW_MSG("S alone sets Q to 1 and R alone resets it to 0. With neither or both, Q keeps "
                   "its value, which starts as 0.\n\n"
                   "R does not override S: where a stop must win, take it away from S as well."),
    .object = 315,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = rs_run,
};
