/* IecOSCDC, IecOFL and IecOSC: the commands and set points that the master gives. */
#include "library/common/iec101/blocks.h"

enum { BLOCK };

#define OUTPUT_PINS(type, ...) GW_PIN(3, "out", type, __VA_ARGS__, .repeat = GW_IEC_WIDE)

static const GwPin parameter_pins[] = {IEC_IOA_PIN("IOA"), IEC_CHANNEL_PIN};
static const GwPin input_pins[] = {
    GW_PIN(20, "block", GW_BOOL, GW_MSG("Refuse commands"),
           .help =
               GW_MSG("While it is 1 the master is refused, and the outputs keep their values.")),
};
static const GwPin switch_pins[] = {
    OUTPUT_PINS(GW_BOOL, GW_MSG("State"), .format = GW_FORMAT_LONG)};
static const GwPin float_pins[] = {OUTPUT_PINS(GW_REAL, GW_MSG("Value"))};
static const GwPin scaled_pins[] = {OUTPUT_PINS(GW_INT, GW_MSG("Value"))};

/* An order holds the very bits of its output's cell, so one step serves all three types. A master
 * may repeat an order for ever, so only a new value is worth a save. */
static void obey(const GwBlock *b, bool retains)
{
    GwIecOutputs *outputs = b->state;

    outputs->open = !gw_in_bool(b, BLOCK);

    uint32_t taken = outputs->open ? outputs->pending : 0;
    for (unsigned i = 0; i < GW_IEC_WIDE; i++) {
        uint32_t *left_ms = &outputs->orders[i].left_ms;

        if (taken >> i & 1) {
            if (retains && b->out[i].u != outputs->orders[i].value)
                gw_call(b, GW_CALL_SAVE);
            b->out[i].i = (int32_t)outputs->orders[i].value;
            *left_ms = outputs->orders[i].pulse_ms;
        } else if (*left_ms > b->scan->period) {
            *left_ms -= b->scan->period;
        } else if (*left_ms > 0) {
            b->out[i].i = 0;
            *left_ms = 0;
        }
    }
    outputs->done |= taken;
    outputs->pending = 0;
}

static void obey_commands(const GwBlock *b)
{
    obey(b, false);
}
GW_RUN(obey_commands)

static void obey_set_points(const GwBlock *b)
{
    obey(b, true);
}
GW_RUN(obey_set_points)

static void obey_reals(const GwBlock *b)
{
    obey_set_points(b);
    for (unsigned i = 0; i < GW_IEC_WIDE; i++)
        gw_out_real(b, i, b->out[i].r);
}
GW_RUN(obey_reals)

#define OUTPUT_BLOCK                                                                               \
    .category = GW_CATEGORY_FIELD, .basis = GW_BASIS_INFERRED,                                     \
    .parameters = GW_PINS(parameter_pins), .inputs = GW_PINS(input_pins),                          \
    .state_size = sizeof(GwIecOutputs)

const GwBlockType gw_pl2_iec_o_scdc = {
    .name = "pl2.IecOSCDC",
    .object = GW_OBJECT_IEC_O_SCDC,
    .title = GW_MSG("IEC 101 commands"),
    .help = GW_MSG("16 outputs that the master of an IEC870 block switches with single or double "
                   "commands. A short pulse lasts 0.5 s and a long one 2 s. Any other command "
                   "holds, even if the master falls silent: watch IEC870's error. After a restart "
                   "the outputs are 0."),
    .outputs = GW_PINS(switch_pins),
    .run = obey_commands_run,
    OUTPUT_BLOCK,
};

const GwBlockType gw_pl2_iec_o_fl = {
    .name = "pl2.IecOFL",
    .object = GW_OBJECT_IEC_O_FL,
    .title = GW_MSG("IEC 101 floating-point set points"),
    .help = GW_MSG("16 floating-point values that the master of an IEC870 block sets. Each is 0 "
                   "until it is first set, and is kept through a restart. The master may send any "
                   "number, so limit it before use."),
    .outputs = GW_PINS(float_pins),
    .run = obey_reals_run,
    .flags = GW_BLOCK_RETAINS,
    OUTPUT_BLOCK,
};

const GwBlockType gw_pl2_iec_o_sc = {
    .name = "pl2.IecOSC",
    .object = GW_OBJECT_IEC_O_SC,
    .title = GW_MSG("IEC 101 scaled set points"),
    .help = GW_MSG("16 whole numbers from -32768 to 32767 that the master of an IEC870 block sets. "
                   "Each is 0 until it is first set, and is kept through a restart."),
    .outputs = GW_PINS(scaled_pins),
    .run = obey_set_points_run,
    .flags = GW_BLOCK_RETAINS,
    OUTPUT_BLOCK,
};
