/* KLUCZ: one of several registers, chosen by number. */
#include "library/autograf/autograf.h"

enum { IN_SEL, IN_A };
enum { OUT_Y };

static void klucz(const GwBlock *b)
{
    int32_t chosen = gw_in_bounded(b, IN_SEL, 0, (int32_t)b->size - 1);

    gw_out_register(b, OUT_Y, gw_in_register(b, IN_A + chosen));
}
GW_RUN(klucz)

static const GwPin inputs[] = {
    GW_REGISTER(3, "SEL", GW_MSG("Input number"), .max = GW_MAX_PINS - 1),
    GW_REGISTER(5, "A", GW_MSG("Value"), .flags = GW_PIN_EXPANDS),
};

static const GwPin outputs[] = {
    GW_REGISTER(4, "Y", GW_MSG("Chosen value")),
};

const GwBlockType gw_autograf_klucz = {
    .name = "autograf.KLUCZ",
    .title = GW_MSG("Select a value"),
    .help = GW_MSG("Y is A0 while SEL is 0, A1 while SEL is 1 and so on. A flag wired to SEL "
                   "chooses between A0 and A1.\n\n"
                   "A negative SEL takes the first input and one that is too large takes the last; "
                   "both raise a fault."),
    .object = 306,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = 2, .min = 1, .max = GW_MAX_PINS},
    .run = klucz_run,
};
