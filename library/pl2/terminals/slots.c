/* FCPU02, and PBI11 and PBO11, the cards in its slots. */
#include "library/common/field-pins.h"

enum { SLOTS = 8, BITS = 8, SPECIALS = 4 };

#define SLOT GW_PIN(11, "slot", GW_BOOL, GW_MSG("From a slot of FCPU02"), .flags = GW_PIN_REQUIRED)
#define RESERVED(item, name, ...)                                                                  \
    GW_PIN(item, name, GW_INT, GW_MSG("Reserved"), .repeat = SPECIALS, GW_NO_EFFECT, __VA_ARGS__)

/* FCPU02 */

static const GwPin fcpu02_parameters[] = {
    GW_PIN(19, "address", GW_INT, GW_MSG("Node number"), .format = GW_FORMAT_BYTE, GW_NO_EFFECT),
    RESERVED(20, "SpecialInput", .format = GW_FORMAT_WORD),
    RESERVED(24, "SpecialOutput", .format = GW_FORMAT_WORD),
};
static const GwPin fcpu02_inputs[] = {FIELD_GOOD(GW_PIN_REQUIRED),
                                      RESERVED(15, "SO", .flags = GW_PIN_QUIET)};
static const GwPin fcpu02_outputs[] = {
    GW_PIN(3, "P", GW_BOOL, GW_MSG("To the card in this slot"), .repeat = SLOTS),
    RESERVED(11, "SI", .format = GW_FORMAT_INT),
};

static void fcpu02(const GwBlock *b)
{
    for (unsigned i = 0; i < SLOTS; i++)
        gw_out_bool(b, i, gw_in_bool(b, 0));
}
GW_RUN(fcpu02)

const GwBlockType gw_pl2_fcpu02 = {
    .name = "pl2.FCPU02",
    .object = 8,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Unit with 8 slots"),
    .help = GW_MSG("Hands good, the quality of the unit's channels, to the PBI11 and PBO11 cards "
                   "that are wired to P0 to P7."),
    .parameters = GW_PINS(fcpu02_parameters),
    .inputs = GW_PINS(fcpu02_inputs),
    .outputs = GW_PINS(fcpu02_outputs),
    .run = fcpu02_run,
};

/* The cards have eight bits and then the quality, on both sides. */
static void pass_bits(const GwBlock *b, bool passes)
{
    for (unsigned i = 0; passes && i < BITS; i++)
        gw_out_bool(b, i, gw_in_bool(b, i));
    gw_out_bool(b, BITS, gw_in_bool(b, BITS));
}

/* PBI11 */

static const GwPin pbi11_inputs[] = {FIELD_DI(BITS), SLOT};
static const GwPin pbi11_outputs[] = {
    GW_PIN(3, "X", GW_BOOL, GW_MSG("Digital input"), .repeat = BITS),
    FIELD_OK,
};

static void pbi11(const GwBlock *b)
{
    pass_bits(b, gw_in_bool(b, BITS));
}
GW_RUN(pbi11)

const GwBlockType gw_pl2_pbi11 = {
    .name = "pl2.PBI11",
    .object = 7,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Card with 8 digital inputs"),
    .help = GW_MSG("Wire DI0 to DI7 to signals that have channels; X0 to X7 follow them. While "
                   "slot is 0, so is ok, and they keep their last values."),
    .inputs = GW_PINS(pbi11_inputs),
    .outputs = GW_PINS(pbi11_outputs),
    .run = pbi11_run,
};

/* PBO11 */

static const GwPin pbo11_inputs[] = {
    GW_PIN(3, "Y", GW_BOOL, GW_MSG("Relay output"), .repeat = BITS),
    SLOT,
};
static const GwPin pbo11_outputs[] = {FIELD_DO(BITS), FIELD_OK};

/* A unit that comes back must get the present commands, not those from when it failed. */
static void pbo11(const GwBlock *b)
{
    pass_bits(b, true);
}
GW_RUN(pbo11)

const GwBlockType gw_pl2_pbo11 = {
    .name = "pl2.PBO11",
    .object = 9,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Card with 8 digital outputs"),
    .help = GW_MSG(
        "Wire DO0 to DO7 to signals that have channels; they follow Y0 to Y7. ok follows slot."),
    .inputs = GW_PINS(pbo11_inputs),
    .outputs = GW_PINS(pbo11_outputs),
    .run = pbo11_run,
};
