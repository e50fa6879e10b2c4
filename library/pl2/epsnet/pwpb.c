/* PWPB_main, PWPB_rx, PWPB_tx and PWPBp_rx: values between stations. */
#include "library/pl2/epsnet/blocks.h"

#define PWPB(name_, object_, step)                                                                 \
    .name = "pl2." name_, .object = (object_), .category = GW_CATEGORY_FIELD,                      \
    .basis = GW_BASIS_INFERRED, .run = (step)

static const GwPin main_parameters[] = {
    INT_PIN(3, "kanal", GW_MSG("Port"), .initial = 1, .min = 1, .max = 255),
    GW_PIN(4, "comrychlost", GW_INT, GW_MSG("Speed"), .unit = "Bd", PORT_DECIDES),
    INT_PIN(5, "parita", GW_MSG("Parity"), PORT_DECIDES),
    INT_PIN(6, "mezera", GW_MSG("Longest pause within a frame"), .unit = "ms", .initial = 30,
            .min = 1, .max = 1000),
    INT_PIN(7, "prodleva", GW_MSG("Pause before sending"), .unit = "ms", .initial = 2, .max = 500),
    INT_PIN(8, "odezva", GW_MSG("Time to wait for a reply"), .unit = "ms", .initial = 100,
            .min = 10, .max = 2000),
    INT_PIN(9, "mactoken", GW_MSG("Longest turn on the line"), .unit = "ms", .initial = 200,
            .max = 2000, .help = GW_MSG("With 0, the station only answers.")),
    INT_PIN(10, "adresa", GW_MSG("Own address"), .initial = 1, .max = GW_EPSNET_LAST_ADDRESS),
    INT_PIN(11, "maxadresa", GW_MSG("Highest address that takes turns"), .initial = 3,
            .max = GW_EPSNET_LAST_ADDRESS),
};

const GwBlockType gw_pl2_pwpb_main = {
    PWPB("PWPB_main", GW_OBJECT_PWPB_MAIN, gw_run_nothing),
    .title = GW_MSG("Line to stations and serial modules"),
    .help = GW_MSG(
        "Puts the station on the line that 'gwstation --port N=epsnet:DEVICE' opens, where N is "
        "kanal. The PWPB blocks and the serial modules all use this line; only the first "
        "PWPB_main counts.\n\n"
        "Give each station its own adresa, and all the same odezva and maxadresa. Stations up to "
        "maxadresa take turns at asking; the others only answer."),
    .parameters = GW_PINS(main_parameters),
};

#define REAL_LINK_PINS                                                                             \
    LINK_PINS(GW_EPSNET_VALUE_BYTES, GW_EPSNET_LINK_BYTES,                                         \
              .help = GW_MSG("Each value takes 4 bytes."))

static const GwPin rx_parameters[] = {
    REAL_LINK_PINS,
    GW_PIN(25, "initout", GW_REAL, GW_MSG("Value until data comes"), .repeat = GW_EPSNET_VALUES,
           .first = 1),
};
static const GwPin rx_outputs[] = {
    GW_PIN(3, "out", GW_REAL, GW_MSG("Received value"), .repeat = GW_EPSNET_VALUES),
    RX_ERROR_PIN(0), /* initout gives them values until data comes */
};

static void rx(const GwBlock *b)
{
    const GwEpsnetLink *link = b->state;
    GwEpsnetOrder order = gw_epsnet_order(b, GW_EPSNET_READN, true);

    gw_epsnet_read_reals(b, &order, GW_EPSNET_VALUES);
    for (unsigned i = link->filled ? order.count / GW_EPSNET_VALUE_BYTES : 0; i < GW_EPSNET_VALUES;
         i++)
        gw_out_real(b, i, b->param[LINK_PARAMETERS + i].r);
}
GW_RUN(rx)

const GwBlockType gw_pl2_pwpb_rx = {
    PWPB("PWPB_rx", GW_OBJECT_PWPB_RX, rx_run),
    .title = GW_MSG("Receive from a station"),
    .help = GW_MSG(
        "Gives the values of a PWPB_tx in station adresa that is addressed to this station and has "
        "the same blok. Each value takes 4 bytes; offset and delka must lie within the sender's. "
        "Needs a PWPB_main.\n\n"
        "Until data comes, out0 is initout1, and so on. pbrxerror is 1 after a failed exchange, or "
        "after three periods and a second without one; the outputs then keep their last values."),
    .parameters = GW_PINS(rx_parameters),
    .outputs = GW_PINS(rx_outputs),
    .state_size = sizeof(GwEpsnetLink),
};

static const GwPin tx_parameters[] = {REAL_LINK_PINS};
static const GwPin tx_inputs[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Value to send"), .repeat = GW_EPSNET_VALUES),
};
static const GwPin tx_outputs[] = {TX_ERROR_PIN};

static void tx(const GwBlock *b)
{
    gw_epsnet_write_reals(b, GW_EPSNET_VALUES);
}
GW_RUN(tx)

const GwBlockType gw_pl2_pwpb_tx = {
    PWPB("PWPB_tx", GW_OBJECT_PWPB_TX, tx_run),
    .title = GW_MSG("Send to a station"),
    .help = GW_MSG(
        "Sends its inputs, 4 bytes each, to a PWPB_rx in station adresa that names this station "
        "and has the same blok. Needs a PWPB_main.\n\n"
        "pbtxerror is 1 after a failed exchange, or after three periods and a second without one. "
        "A stopped station sends nothing."),
    .parameters = GW_PINS(tx_parameters),
    .inputs = GW_PINS(tx_inputs),
    .outputs = GW_PINS(tx_outputs),
    .state_size = sizeof(GwEpsnetLink),
};

static const GwPin items_parameters[] = {
    REAL_LINK_PINS,
    BYTE_PIN(25, "obj", GW_MSG("Object"), .repeat = GW_EPSNET_VALUES),
    BYTE_PIN(62, "inst", GW_MSG("Instance"), .repeat = GW_EPSNET_VALUES, .initial = 1),
    BYTE_PIN(78, "item", GW_MSG("Item"), .repeat = GW_EPSNET_VALUES),
};

static void items(const GwBlock *b)
{
    GwEpsnetOrder order = gw_epsnet_order(b, GW_EPSNET_ITEMS, true);

    for (unsigned part = 0; part < GW_EPSNET_ITEM_BYTES; part++) {
        for (unsigned i = 0; i < GW_EPSNET_VALUES; i++)
            order.items[i][part] =
                (uint8_t)b->param[LINK_PARAMETERS + part * GW_EPSNET_VALUES + i].i;
    }
    gw_epsnet_read_reals(b, &order, GW_EPSNET_VALUES);
}
GW_RUN(items)

const GwBlockType gw_pl2_pwpbp_rx = {
    PWPB("PWPBp_rx", GW_OBJECT_PWPBP_RX, items_run),
    .title = GW_MSG("Read items of a station"),
    .help = GW_MSG(
        "Reads delka / 4 items of blocks in station adresa; 'gwctl items' lists their numbers. "
        "Object 0 gives 0. blok and offset are not used. Both stations need a PWPB_main, and this "
        "one must take turns on the line.\n\n"
        "pbrxerror is 1 while the station is silent or stopped, or any item is missing, a text or "
        "a password; the outputs then keep their last values."),
    .parameters = GW_PINS(items_parameters),
    .outputs = GW_PINS(rx_outputs),
    .state_size = sizeof(GwEpsnetLink),
};
