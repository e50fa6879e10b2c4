/* Int_to_bin and Bin_to_int: between a word and its sixteen bits. */
#include "library/pl2/family.h"

enum { BITS = 16 };
enum { INTIN };
enum { INTOUT };

static const GwPin word_in[] = {GW_PIN(19, "intin", GW_INT, GW_MSG("Word"))};
static const GwPin bits_out[] = {GW_PIN(3, "out", GW_BOOL, GW_MSG("Bit"), .repeat = BITS)};

static void unpack(const GwBlock *b)
{
    uint32_t word = (uint32_t)gw_in_int(b, INTIN);

    for (unsigned i = 0; i < BITS; i++)
        gw_out_bool(b, i, word >> i & 1);
}
GW_RUN(unpack)

const GwBlockType gw_pl2_int_to_bin = {
    .name = "pl2.Int_to_bin",
    .object = 119,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Word to bits"),
    .help = GW_MSG(
        "Shows the low 16 bits of intin, from out0, worth 1, to out15, worth 32768. Higher bits "
        "are ignored. A negative number is in two's complement, so -1 sets every output."),
    .inputs = GW_PINS(word_in),
    .outputs = GW_PINS(bits_out),
    .run = unpack_run,
};

static const GwPin bits_in[] = {GW_PIN(3, "in", GW_BOOL, GW_MSG("Bit"), .repeat = BITS)};
static const GwPin word_out[] = {
    GW_PIN(19, "intout", GW_INT, GW_MSG("Word"), .format = GW_FORMAT_WORD),
};

static void pack(const GwBlock *b)
{
    uint32_t word = 0;

    for (unsigned i = 0; i < BITS; i++)
        word |= (uint32_t)gw_in_bool(b, i) << i;
    gw_out_int(b, INTOUT, word);
}
GW_RUN(pack)

const GwBlockType gw_pl2_bin_to_int = {
    .name = "pl2.Bin_to_int",
    .object = 120,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Bits to word"),
    .help = GW_MSG("Makes a number from 0 to 65535 out of 16 bits, from in0, worth 1, to in15, "
                   "worth 32768. Open inputs are 0."),
    .inputs = GW_PINS(bits_in),
    .outputs = GW_PINS(word_out),
    .run = pack_run,
};
