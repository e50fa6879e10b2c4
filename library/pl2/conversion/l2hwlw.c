/* l2hwlw: the two words of a 32-bit integer. */
#include "library/pl2/family.h"

enum { SIGEXT };
enum { IN0 };
enum { LW, HW };

static const GwPin parameter_pins[] = {GW_PIN(6, "sigext", GW_BOOL, GW_MSG("Signed words"))};
static const GwPin input_pins[] = {GW_PIN(3, "in0", GW_INT, GW_MSG("Input"))};
static const GwPin output_pins[] = {
    GW_PIN(4, "lw", GW_INT, GW_MSG("Low word")),
    GW_PIN(5, "hw", GW_INT, GW_MSG("High word")),
};

static int32_t widen(const GwBlock *b, uint16_t word)
{
    return b->param[SIGEXT].i && word > INT16_MAX ? word - (UINT16_MAX + 1) : word;
}

static void l2hwlw(const GwBlock *b)
{
    uint32_t bits = (uint32_t)gw_in_int(b, IN0);

    gw_out_int(b, LW, widen(b, (uint16_t)bits));
    gw_out_int(b, HW, widen(b, (uint16_t)(bits >> 16)));
}
GW_RUN(l2hwlw)

const GwBlockType gw_pl2_l2hwlw = {
    .name = "pl2.l2hwlw",
    .object = 167,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Integer to two words"),
    .help = GW_MSG("Splits in0 into its low and its high 16 bits. Each lies between 0 and 65535 "
                   "or, with sigext at 1, between -32768 and 32767."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = l2hwlw_run,
};
