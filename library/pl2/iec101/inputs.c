/* IECinSP, IECinDP, IECinMI and IECinMF: the points that the master reads. */
#include "library/common/iec101/blocks.h"
#include "protocols/iec101/asdu.h"

enum { IN, STATE_QUALITY = GW_IEC_WIDE };
enum { VALUE_QUALITY = GW_IEC_NARROW, TRIGGER = 2 * GW_IEC_NARROW };
enum { FLAGS = GW_IEC_BLOCKED | GW_IEC_SUBSTITUTED | GW_IEC_NOT_TOPICAL | GW_IEC_INVALID };

#define QUALITY_PINS(count)                                                                        \
    GW_PIN(20, "q", GW_INT, GW_MSG("Quality"), .repeat = (count), .flags = GW_PIN_QUIET,           \
           .help =                                                                                 \
               GW_MSG("0 is good and 1 invalid. Or add up 16 for blocked, 32 for substituted, "    \
                      "64 for not topical and 128 for invalid."))
#define STATE_PINS GW_PIN(3, "in", GW_BOOL, GW_MSG("State"), .repeat = GW_IEC_WIDE)
#define VALUE_PINS(type) GW_PIN(3, "in", type, GW_MSG("Value"), .repeat = GW_IEC_NARROW)
#define TRIGGER_PINS                                                                               \
    GW_PIN(28, "t", GW_BOOL, GW_MSG("Send the value"), .repeat = GW_IEC_NARROW,                    \
           .flags = GW_PIN_QUIET)

static const GwPin parameter_pins[] = {IEC_IOA_PIN("ioa"), IEC_CHANNEL_PIN};
static const GwPin single_pins[] = {STATE_PINS, QUALITY_PINS(GW_IEC_WIDE)};
static const GwPin double_pins[] = {STATE_PINS, QUALITY_PINS(GW_IEC_NARROW)};
static const GwPin scaled_pins[] = {VALUE_PINS(GW_INT), QUALITY_PINS(GW_IEC_NARROW), TRIGGER_PINS};
static const GwPin float_pins[] = {VALUE_PINS(GW_REAL), QUALITY_PINS(GW_IEC_NARROW), TRIGGER_PINS};

/* Whatever is not made of the four flags, such as a bool's 1, is invalid. */
static uint32_t quality_at(const GwBlock *b, unsigned slot)
{
    uint32_t quality = (uint32_t)gw_in_int(b, slot);

    return quality & ~(uint32_t)FLAGS ? GW_IEC_INVALID : quality;
}

static void note(const GwBlock *b, unsigned point, GwIecReading reading, bool wanted)
{
    GwIecInputs *inputs = b->state;
    uint64_t clock = (uint64_t)b->scan->clock;
    bool news = wanted || reading.quality != inputs->readings[point].quality;

    inputs->readings[point] = reading;
    if (!inputs->scanned || (news && inputs->count == GW_IEC_CHANGES))
        inputs->untold = true;
    else if (news)
        inputs->changes[inputs->count++] =
            (GwIecChange){reading, point, (uint32_t)clock, (uint32_t)(clock >> 32)};
}

static void note_state(const GwBlock *b, unsigned point, uint32_t state)
{
    const GwIecInputs *inputs = b->state;

    note(b, point, (GwIecReading){state, quality_at(b, STATE_QUALITY + point)},
         state != inputs->readings[point].value);
}

static void note_value(const GwBlock *b, unsigned point, uint32_t value, uint32_t flags)
{
    GwIecInputs *inputs = b->state;

    note(b, point, (GwIecReading){value, quality_at(b, VALUE_QUALITY + point) | flags},
         gw_rose(gw_in_bool(b, TRIGGER + point), &inputs->triggers[point]));
}

static void end_scan(const GwBlock *b)
{
    ((GwIecInputs *)b->state)->scanned = true;
}

static void singles(const GwBlock *b)
{
    for (unsigned i = 0; i < GW_IEC_WIDE; i++)
        note_state(b, i, gw_in_bool(b, IN + i));
    end_scan(b);
}
GW_RUN(singles)

static void doubles(const GwBlock *b)
{
    for (unsigned i = 0; i < GW_IEC_NARROW; i++)
        note_state(b, i, gw_in_bool(b, IN + 2 * i) + 2U * gw_in_bool(b, IN + 2 * i + 1));
    end_scan(b);
}
GW_RUN(doubles)

static void integers(const GwBlock *b)
{
    for (unsigned i = 0; i < GW_IEC_NARROW; i++) {
        int32_t wide = gw_in_int(b, IN + i);
        int32_t value = gw_saturate(b, wide, INT16_MIN, INT16_MAX);

        note_value(b, i, (uint32_t)value, value == wide ? 0 : GW_IEC_OVERFLOW);
    }
    end_scan(b);
}
GW_RUN(integers)

static void floats(const GwBlock *b)
{
    for (unsigned i = 0; i < GW_IEC_NARROW; i++)
        note_value(b, i, (uint32_t)(GwCell){.r = gw_in_real(b, IN + i)}.i, 0);
    end_scan(b);
}
GW_RUN(floats)

#define INPUT_BLOCK                                                                                \
    .category = GW_CATEGORY_FIELD, .basis = GW_BASIS_INFERRED,                                     \
    .parameters = GW_PINS(parameter_pins), .state_size = sizeof(GwIecInputs)

const GwBlockType gw_pl2_iec_in_sp = {
    .name = "pl2.IECinSP",
    .object = GW_OBJECT_IEC_IN_SP,
    .title = GW_MSG("IEC 101 single points"),
    .help =
        GW_MSG("Gives the master of an IEC870 block 16 single points. Each change of a state or "
               "of its quality is sent with the time of the scan that saw it."),
    .inputs = GW_PINS(single_pins),
    .run = singles_run,
    INPUT_BLOCK,
};

const GwBlockType gw_pl2_iec_in_dp = {
    .name = "pl2.IECinDP",
    .object = GW_OBJECT_IEC_IN_DP,
    .title = GW_MSG("IEC 101 double points"),
    .help = GW_MSG("Gives the master of an IEC870 block 8 double points. The first has in0 as its "
                   "off contact and in1 as its on contact, the second in2 and in3, and so on. "
                   "Neither contact means in between, and both mean faulty. Each change is sent "
                   "with its time."),
    .inputs = GW_PINS(double_pins),
    .run = doubles_run,
    INPUT_BLOCK,
};

const GwBlockType gw_pl2_iec_in_mi = {
    .name = "pl2.IECinMI",
    .object = GW_OBJECT_IEC_IN_MI,
    .title = GW_MSG("IEC 101 scaled values"),
    .help =
        GW_MSG("Gives the master of an IEC870 block 8 scaled values. One beyond -32768 to 32767 "
               "is limited and marked as an overflow. A value is sent with its time when its t "
               "rises or its quality changes, and otherwise in the background scan."),
    .inputs = GW_PINS(scaled_pins),
    .run = integers_run,
    INPUT_BLOCK,
};

const GwBlockType gw_pl2_iec_in_mf = {
    .name = "pl2.IECinMF",
    .object = GW_OBJECT_IEC_IN_MF,
    .title = GW_MSG("IEC 101 floating-point values"),
    .help = GW_MSG("Gives the master of an IEC870 block 8 floating-point values. A value is sent "
                   "with its time when its t rises or its quality changes, and otherwise in the "
                   "background scan."),
    .inputs = GW_PINS(float_pins),
    .run = floats_run,
    INPUT_BLOCK,
};
