/* Edge detectors, bistables, and the functions on bits. */
#include "library/iec/family.h"

enum { SET = IEC_IN, RESET };

static const GwPin clock_pins[] = {IEC_EN, IEC_INPUT(10, "CLK", GW_BOOL)};
static const GwPin edge_pins[] = {IEC_ENO, GW_PIN(6, "Q", GW_BOOL, GW_MSG("Output"))};

#define TRIGGER                                                                                    \
    .inputs = GW_PINS(clock_pins), .outputs = GW_PINS(edge_pins), .state_size = sizeof(uint32_t)

static void r_trig(const GwBlock *b)
{
    gw_out_bool(b, IEC_OUT, gw_rose(gw_in_bool(b, IEC_IN), b->state));
}
IEC_BLOCK(r_trig, 506, "R_TRIG", LOGIC, GW_MSG("Rising edge"),
          GW_MSG("Q is 1 for the one scan in which CLK has risen, or is 1 at the start."), TRIGGER)

static void f_trig(const GwBlock *b)
{
    uint32_t *before = b->state;

    gw_out_bool(b, IEC_OUT, *before && !gw_in_bool(b, IEC_IN));
    *before = gw_in_bool(b, IEC_IN);
}
IEC_BLOCK(
    f_trig, 507, "F_TRIG", LOGIC, GW_MSG("Falling edge"),
    GW_MSG("Q is 1 for the one scan in which CLK has fallen. A CLK of 0 at the start is no edge."),
    TRIGGER)

static const GwPin retain_pins[] = {IEC_RETAIN};
static const GwPin sr_pins[] = {IEC_EN, GW_PIN(10, "S1", GW_BOOL, GW_MSG("Set")),
                                GW_PIN(11, "R", GW_BOOL, GW_MSG("Reset"))};
static const GwPin rs_pins[] = {IEC_EN, GW_PIN(10, "S", GW_BOOL, GW_MSG("Set")),
                                GW_PIN(11, "R1", GW_BOOL, GW_MSG("Reset"))};
static const GwPin latch_pins[] = {IEC_ENO, GW_PIN(6, "Q1", GW_BOOL, GW_MSG("Output"))};

#define BISTABLE(inputs_)                                                                          \
    .parameters = GW_PINS(retain_pins), .inputs = GW_PINS(inputs_),                                \
    .outputs = GW_PINS(latch_pins), .flags = GW_BLOCK_MAY_RETAIN

static void sr(const GwBlock *b)
{
    gw_out_bool(b, IEC_OUT, gw_in_bool(b, SET) || (b->out[IEC_OUT].i && !gw_in_bool(b, RESET)));
}
IEC_BLOCK(sr, 508, "SR", LOGIC, GW_MSG("Latch; set wins"),
          GW_MSG("S1 sets Q1 and R clears it. With both, it is set."), BISTABLE(sr_pins))

static void rs(const GwBlock *b)
{
    gw_out_bool(b, IEC_OUT, !gw_in_bool(b, RESET) && (b->out[IEC_OUT].i || gw_in_bool(b, SET)));
}
IEC_BLOCK(rs, 509, "RS", LOGIC, GW_MSG("Latch; reset wins"),
          GW_MSG("S sets Q1 and R1 clears it. With both, it is clear."), BISTABLE(rs_pins))

/* A bool is 0 or 1, so the same operator serves bools and patterns of bits. */
#define BITWISE(step, operator)                                                                    \
    static void step##_b(const GwBlock *b)                                                         \
    {                                                                                              \
        uint32_t bits = (uint32_t)gw_in_int(b, IEC_IN);                                            \
        for (unsigned i = 1; i < b->size; i++)                                                     \
            bits operator(uint32_t) gw_in_int(b, IEC_IN + i);                                      \
        b->out[IEC_OUT].u = bits;                                                                  \
    }                                                                                              \
    static void step##_i(const GwBlock *b)                                                         \
    {                                                                                              \
        step##_b(b);                                                                               \
        iec_out(b, b->out[IEC_OUT].i);                                                             \
    }

BITWISE(and, &=)
BITWISE(or, |=)
BITWISE(xor, ^=)

static void not_b(const GwBlock *b)
{
    gw_out_bool(b, IEC_OUT, !gw_in_bool(b, IEC_IN));
}

static void not_i(const GwBlock *b)
{
    iec_out(b, ~iec_in(b, IEC_IN));
}

#define AND_HELP GW_MSG("A bit of OUT is 1 if it is 1 in every input.")
#define OR_HELP GW_MSG("A bit of OUT is 1 if it is 1 in any input.")
#define XOR_HELP GW_MSG("A bit of OUT is 1 if it is 1 in an odd number of inputs.")
#define NOT_HELP GW_MSG("A bit of OUT is 1 if it is 0 in IN.")
#define ON_BOOLS IEC_MANY(GW_BOOL), IEC_GIVES(GW_BOOL)
#define ON_PATTERNS IEC_TYPED, IEC_MANY(GW_INT), IEC_GIVES(GW_INT)

IEC_BLOCK(and_b, 510, "AND", LOGIC, GW_MSG("And"), AND_HELP, ON_BOOLS)
IEC_BLOCK(or_b, 511, "OR", LOGIC, GW_MSG("Or"), OR_HELP, ON_BOOLS)
IEC_BLOCK(xor_b, 512, "XOR", LOGIC, GW_MSG("Exclusive or"), XOR_HELP, ON_BOOLS)
IEC_BLOCK(not_b, 513, "NOT", LOGIC, GW_MSG("Not"), NOT_HELP, IEC_ONE(GW_BOOL), IEC_GIVES(GW_BOOL))
IEC_BLOCK(and_i, 514, "AND_I", LOGIC, GW_MSG("And, bit by bit"), AND_HELP, ON_PATTERNS)
IEC_BLOCK(or_i, 515, "OR_I", LOGIC, GW_MSG("Or, bit by bit"), OR_HELP, ON_PATTERNS)
IEC_BLOCK(xor_i, 516, "XOR_I", LOGIC, GW_MSG("Exclusive or, bit by bit"), XOR_HELP, ON_PATTERNS)
IEC_BLOCK(not_i, 517, "NOT_I", LOGIC, GW_MSG("Not, bit by bit"), NOT_HELP, IEC_TYPED,
          IEC_ONE(GW_INT), IEC_GIVES(GW_INT))

static const GwPin shift_pins[] = {IEC_EN, IEC_INPUT(10, "IN", GW_INT),
                                   GW_PIN(11, "N", GW_INT, GW_MSG("Number of places"))};

static void shift(const GwBlock *b, bool left, bool rotates)
{
    unsigned width = gw_iec_bits(b->param[0].u);
    uint64_t bits = (uint32_t)gw_in_int(b, IEC_IN) & ((UINT64_C(1) << width) - 1);
    int32_t wanted = gw_in_int(b, IEC_IN + 1);
    unsigned places = rotates                    ? (unsigned)wanted % width
                      : (unsigned)wanted < width ? (unsigned)wanted
                                                 : width;
    uint64_t moved = left ? bits << places : bits >> places;
    uint64_t wrapped = left ? bits >> (width - places) : bits << (width - places);

    if (wanted < 0)
        iec_fail(b, GW_FAULT_RANGE);
    iec_out(b, wanted < 0 ? 0 : (uint32_t)(rotates ? moved | wrapped : moved));
}

#define SHIFT(step, object, name, left, rotates, title)                                            \
    static void step(const GwBlock *b)                                                             \
    {                                                                                              \
        shift(b, left, rotates);                                                                   \
    }                                                                                              \
    IEC_BLOCK(step, object, name, LOGIC, title,                                                    \
              GW_MSG("Moves the bits of IN by N places, within the width of the type. A shift "    \
                     "fills with 0."),                                                             \
              IEC_TYPED, .inputs = GW_PINS(shift_pins), IEC_GIVES(GW_INT))

SHIFT(shl, 518, "SHL", true, false, GW_MSG("Shift left"))
SHIFT(shr, 519, "SHR", false, false, GW_MSG("Shift right"))
SHIFT(rol, 520, "ROL", true, true, GW_MSG("Rotate left"))
SHIFT(ror, 521, "ROR", false, true, GW_MSG("Rotate right"))
