/* XOR: whether two flags differ. */
#include "library/autograf/autograf.h"

enum { IN_D1, IN_D2 };
enum { OUT_Q };

static void differ(const GwBlock *b)
{
    gw_out_bool(b, OUT_Q, gw_in_bool(b, IN_D1) != gw_in_bool(b, IN_D2));
}
GW_RUN(differ)

static const GwPin inputs[] = {
    GW_FLAG(3, "D", GW_MSG("Condition"), .repeat = 2, .first = 1),
};

static const GwPin outputs[] = {
    GW_FLAG(5, "Q", GW_MSG("Result")),
};

const GwBlockType gw_autograf_xor = {
    .name = "autograf.XOR",
    .title = GW_MSG("Exclusive or"),
    .help =
        GW_MSG("Q is 1 while D1 and D2 differ, as when a contactor does not follow its command."),
    .object = 314,
    .category = GW_CATEGORY_LOGIC,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = differ_run,
};
