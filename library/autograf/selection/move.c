/* MOVE: a register that follows another, or holds. */
#include "library/autograf/autograf.h"

enum { IN_ENB, IN_X };
enum { OUT_Y };

static void move(const GwBlock *b)
{
    if (gw_in_bool(b, IN_ENB))
        gw_out_register(b, OUT_Y, gw_in_register(b, IN_X));
}
GW_RUN(move)

static const GwPin inputs[] = {
    GW_FLAG(3, "ENB", GW_MSG("Enable"), .initial = 1),
    GW_REGISTER(4, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
};

static const GwPin outputs[] = {
    GW_REGISTER(5, "Y", GW_MSG("Held value")),
};

const GwBlockType gw_autograf_move = {
    .name = "autograf.MOVE",
    .title = GW_MSG("Follow or hold"),
    .help = GW_MSG("Y follows X while ENB is 1, and keeps its last value while ENB is 0. Y starts "
                   "at 0, and an open ENB is 1."),
    .object = 336,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .run = move_run,
};
