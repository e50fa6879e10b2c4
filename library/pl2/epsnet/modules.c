/* The serial I/O modules. Their pins are the catalogue's; the layout of their data is our own. */
#include "library/pl2/epsnet/blocks.h"

enum { ANALOG_INPUTS = 12, ANALOG_OUTPUTS = 6, COUNTERS = 8, POSITIONS = 8 };

#define MODULE(name_, object_, step, parameters_)                                                  \
    .name = "pl2." name_, .object = (object_), .category = GW_CATEGORY_FIELD,                      \
    .basis = GW_BASIS_INFERRED, .parameters = GW_PINS(parameters_),                                \
    .state_size = sizeof(GwEpsnetLink), .run = step##_run

#define READ_HELP                                                                                  \
    GW_MSG("Reads a module on the line of PWPB_main: delka bytes from offset in block blok of "    \
           "device adresa. The help of delka gives the layout, which is Gatewright's own and is "  \
           "not known to fit ELSACO's modules. Values beyond delka are 0.\n\n"                     \
           "pbrxerror is 1 after a failed exchange, or after three periods and a second without "  \
           "one; the outputs then keep their last values.")
#define WRITE_HELP                                                                                 \
    GW_MSG("Writes to a module on the line of PWPB_main: delka bytes from offset in block blok "   \
           "of device adresa. The help of delka gives the layout, which is Gatewright's own and "  \
           "is not known to fit ELSACO's modules. While the program is stopped, and as the "       \
           "station ends, each pin gets the safe value of the signal that is wired to it, or "     \
           "else 0.\n\n"                                                                           \
           "pbtxerror is 1 after a failed exchange, or after three periods and a second without "  \
           "one.")

#define REALS .help = GW_MSG("Each value is an IEEE single of 4 bytes, low byte first.")
#define BYTES .help = GW_MSG("Each position is one byte.")
#define BITS .help = GW_MSG("Each pin is one bit, from the lowest bit of the first byte.")
#define BITS_AND_COUNTERS                                                                          \
    .help = GW_MSG("Each input is one bit, from the lowest bit of the first byte. The counters "   \
                   "follow, with 4 bytes each, low byte first.")

#define INPUT_PINS(count)                                                                          \
    GW_PIN(3, "out", GW_BOOL, GW_MSG("Digital input"), .format = GW_FORMAT_LONG, .repeat = (count))
#define COUNTER_PINS(item) GW_PIN(item, "cnt", GW_INT, GW_MSG("Counter"), .repeat = COUNTERS)

static const GwPin tx_outputs[] = {TX_ERROR_PIN};

/* Inputs */

static GwReader fetch(const GwBlock *b, unsigned error_slot)
{
    GwEpsnetOrder order = gw_epsnet_order(b, GW_EPSNET_READN, false);

    return gw_reader(gw_epsnet_place(b, &order, false, error_slot)->data, order.count);
}

static void read_digital(const GwBlock *b, unsigned inputs)
{
    GwReader data = fetch(b, inputs + COUNTERS);
    unsigned byte = 0;

    for (unsigned i = 0; i < inputs; i++) {
        byte = i % 8 ? byte >> 1 : gw_read_u8(&data);
        gw_out_bool(b, i, byte & 1);
    }
    for (unsigned i = 0; i < COUNTERS; i++)
        gw_out_int(b, inputs + i, (GwCell){.u = gw_read_u32(&data)}.i);
}

static const GwPin saioi_parameters[] = {LINK_PINS(4, 4 * ANALOG_INPUTS, REALS)};
static const GwPin saioi_outputs[] = {
    GW_PIN(3, "out", GW_REAL, GW_MSG("Analogue input"), .repeat = ANALOG_INPUTS),
    RX_ERROR_PIN(GW_PIN_HEALTH),
};

static void saioi(const GwBlock *b)
{
    GwEpsnetOrder order = gw_epsnet_order(b, GW_EPSNET_READN, true);

    gw_epsnet_read_reals(b, &order, ANALOG_INPUTS);
}
GW_RUN(saioi)

const GwBlockType gw_pl2_saioi = {
    MODULE("SAIOi", 168, saioi, saioi_parameters),
    .title = GW_MSG("Serial module: 12 analogue inputs"),
    .help = READ_HELP,
    .outputs = GW_PINS(saioi_outputs),
};

static const GwPin sbioi_parameters[] = {LINK_PINS(1, 1 + 4 * COUNTERS, BITS_AND_COUNTERS)};
static const GwPin sbioi_outputs[] = {INPUT_PINS(8), COUNTER_PINS(11), RX_ERROR_PIN(GW_PIN_HEALTH)};

static void sbioi(const GwBlock *b)
{
    read_digital(b, 8);
}
GW_RUN(sbioi)

const GwBlockType gw_pl2_sbioi = {
    MODULE("SBIOi", 169, sbioi, sbioi_parameters),
    .title = GW_MSG("Serial module: 8 digital inputs"),
    .help = READ_HELP,
    .outputs = GW_PINS(sbioi_outputs),
};

static const GwPin sbi_parameters[] = {LINK_PINS(1, 2 + 4 * COUNTERS, BITS_AND_COUNTERS)};
static const GwPin sbi_outputs[] = {INPUT_PINS(16), COUNTER_PINS(25), RX_ERROR_PIN(GW_PIN_HEALTH)};

static void sbi(const GwBlock *b)
{
    read_digital(b, 16);
}
GW_RUN(sbi)

const GwBlockType gw_pl2_sbi = {
    MODULE("SBI", 170, sbi, sbi_parameters),
    .title = GW_MSG("Serial module: 16 digital inputs"),
    .help = READ_HELP,
    .outputs = GW_PINS(sbi_outputs),
};

static const GwPin position_parameters[] = {LINK_PINS(1, POSITIONS, BYTES)};
static const GwPin sfcpui_outputs[] = {
    GW_PIN(3, "out", GW_INT, GW_MSG("Eight inputs, as bits"), .repeat = POSITIONS),
    RX_ERROR_PIN(GW_PIN_HEALTH),
};

static void sfcpui(const GwBlock *b)
{
    GwReader data = fetch(b, POSITIONS);

    for (unsigned i = 0; i < POSITIONS; i++)
        gw_out_int(b, i, gw_read_u8(&data));
}
GW_RUN(sfcpui)

const GwBlockType gw_pl2_sfcpui = {
    MODULE("SFCPUi", 171, sfcpui, position_parameters),
    .title = GW_MSG("Serial module: 8 bytes of inputs"),
    .help = READ_HELP,
    .outputs = GW_PINS(sfcpui_outputs),
};

/* Outputs */

static uint8_t *data_to_send(const GwBlock *b)
{
    GwEpsnetOrder order = gw_epsnet_order(b, GW_EPSNET_WRITEN, false);

    return gw_epsnet_place(b, &order, false, 0)->data;
}

static void write_digital(const GwBlock *b, unsigned outputs)
{
    uint8_t *data = memset(data_to_send(b), 0, outputs / 8);

    for (unsigned i = 0; i < outputs; i++)
        data[i / 8] |= (uint8_t)(gw_in_bool(b, i) << i % 8);
}

static const GwPin saioo_parameters[] = {LINK_PINS(4, 4 * ANALOG_OUTPUTS, REALS)};
static const GwPin saioo_inputs[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Analogue output"), .repeat = ANALOG_OUTPUTS),
};

static void saioo(const GwBlock *b)
{
    gw_epsnet_write_reals(b, ANALOG_OUTPUTS);
}
GW_RUN(saioo)

const GwBlockType gw_pl2_saioo = {
    MODULE("SAIOo", GW_OBJECT_SAIOO, saioo, saioo_parameters),
    .title = GW_MSG("Serial module: 6 analogue outputs"),
    .help = WRITE_HELP,
    .inputs = GW_PINS(saioo_inputs),
    .outputs = GW_PINS(tx_outputs),
};

static const GwPin sbioo_parameters[] = {LINK_PINS(1, 1, BITS)};
static const GwPin sbioo_inputs[] = {GW_PIN(3, "in", GW_BOOL, GW_MSG("Relay"), .repeat = 8)};

static void sbioo(const GwBlock *b)
{
    write_digital(b, 8);
}
GW_RUN(sbioo)

const GwBlockType gw_pl2_sbioo = {
    MODULE("SBIOo", GW_OBJECT_SBIOO, sbioo, sbioo_parameters),
    .title = GW_MSG("Serial module: 8 relays"),
    .help = WRITE_HELP,
    .inputs = GW_PINS(sbioo_inputs),
    .outputs = GW_PINS(tx_outputs),
};

static const GwPin sbo_parameters[] = {LINK_PINS(1, 2, BITS)};
static const GwPin sbo_inputs[] = {
    GW_PIN(3, "in", GW_BOOL, GW_MSG("Relay or lamp"), .repeat = 16,
           .help = GW_MSG("in3, in7, in11 and in15 are lamps; the rest are the relays Y0 to Y11.")),
};

static void sbo(const GwBlock *b)
{
    write_digital(b, 16);
}
GW_RUN(sbo)

const GwBlockType gw_pl2_sbo = {
    MODULE("SBO", GW_OBJECT_SBO, sbo, sbo_parameters),
    .title = GW_MSG("Serial module: 12 relays"),
    .help = WRITE_HELP,
    .inputs = GW_PINS(sbo_inputs),
    .outputs = GW_PINS(tx_outputs),
};

static const GwPin sfcpuo_inputs[] = {
    GW_PIN(3, "in", GW_INT, GW_MSG("Eight outputs, as bits"), .repeat = POSITIONS,
           .help = GW_MSG("A value outside 0 to 255 is a fault, and is sent as 0.")),
};

/* Saturating would switch all eight on. */
static void sfcpuo(const GwBlock *b)
{
    uint8_t *data = data_to_send(b);

    for (unsigned i = 0; i < POSITIONS; i++) {
        int32_t bits = gw_in_int(b, i);
        bool fits = bits >= 0 && bits <= UINT8_MAX;

        data[i] = fits ? (uint8_t)bits : 0;
        if (!fits)
            gw_fault(b, GW_FAULT_RANGE);
    }
}
GW_RUN(sfcpuo)

const GwBlockType gw_pl2_sfcpuo = {
    MODULE("SFCPUo", GW_OBJECT_SFCPUO, sfcpuo, position_parameters),
    .title = GW_MSG("Serial module: 8 bytes of outputs"),
    .help = WRITE_HELP,
    .inputs = GW_PINS(sfcpuo_inputs),
    .outputs = GW_PINS(tx_outputs),
};
