/* The functions that choose among their inputs, and those that compare them. A double holds any
 * value of either kind of block, so each is written once. */
#include "library/iec/family.h"

typedef double Reader(const GwBlock *b, unsigned slot);

static inline double real_at(const GwBlock *b, unsigned slot)
{
    return gw_in_real(b, slot);
}

static inline double whole_at(const GwBlock *b, unsigned slot)
{
    return (double)iec_in(b, slot);
}

/* Each gives the slot of the input to pass on. */

static inline unsigned choose_move(const GwBlock *b, Reader *at)
{
    return IEC_IN;
}

static inline unsigned choose_sel(const GwBlock *b, Reader *at)
{
    return IEC_IN + 1 + gw_in_bool(b, IEC_IN);
}

static inline unsigned choose_mux(const GwBlock *b, Reader *at)
{
    int32_t wanted = gw_in_int(b, IEC_IN);

    if ((uint32_t)wanted < b->size)
        return IEC_IN + 1 + (unsigned)wanted;
    iec_fail(b, GW_FAULT_RANGE);
    return IEC_IN + (wanted < 0 ? 1 : b->size);
}

static inline unsigned choose_extreme(const GwBlock *b, Reader *at, double sign)
{
    unsigned best = IEC_IN;

    for (unsigned slot = IEC_IN + 1; slot < IEC_IN + b->size; slot++)
        best = sign * at(b, slot) > sign * at(b, best) ? slot : best;
    return best;
}

static inline unsigned choose_max(const GwBlock *b, Reader *at)
{
    return choose_extreme(b, at, 1);
}

static inline unsigned choose_min(const GwBlock *b, Reader *at)
{
    return choose_extreme(b, at, -1);
}

static inline unsigned choose_limit(const GwBlock *b, Reader *at)
{
    enum { MN = IEC_IN, IN, MX };
    unsigned raised = at(b, IN) < at(b, MN) ? MN : IN;

    return at(b, raised) > at(b, MX) ? MX : raised;
}

#define BOTH_TYPES(pins)                                                                           \
    {                                                                                              \
        [GW_INT] = {IEC_EN, pins(GW_INT)}, [GW_REAL] = { IEC_EN, pins(GW_REAL) }                   \
    }
#define SEL_PINS(type)                                                                             \
    GW_PIN(10, "G", GW_BOOL, GW_MSG("Which input")), IEC_INPUT(11, "IN0", type),                   \
        IEC_INPUT(12, "IN1", type)
#define MUX_PINS(type) GW_PIN(10, "K", GW_INT, GW_MSG("Which input")), IEC_INPUTS(11, type, 0)
#define LIMIT_PINS(type)                                                                           \
    GW_PIN(10, "MN", type, GW_MSG("Minimum")), IEC_INPUT(11, "IN", type),                          \
        GW_PIN(12, "MX", type, GW_MSG("Maximum"))

static const GwPin sel_pins[][4] = BOTH_TYPES(SEL_PINS);
static const GwPin mux_pins[][3] = BOTH_TYPES(MUX_PINS);
static const GwPin limit_pins[][4] = BOTH_TYPES(LIMIT_PINS);

#define SEL(type) .inputs = GW_PINS(sel_pins[type])
#define MUX(type) .inputs = GW_PINS(mux_pins[type]), .size = {2, 2, IEC_MOST_INPUTS}
#define LIMIT(type) .inputs = GW_PINS(limit_pins[type])

/* The block on whole numbers comes this many objects after the one on reals. */
enum { TO_WHOLE = 6 };

#define SELECTOR(step, object, name, inputs, title, help)                                          \
    static void step##_r(const GwBlock *b)                                                         \
    {                                                                                              \
        b->out[IEC_OUT].r = gw_in_real(b, choose_##step(b, real_at));                              \
    }                                                                                              \
    static void step##_i(const GwBlock *b)                                                         \
    {                                                                                              \
        iec_out(b, gw_in_int(b, choose_##step(b, whole_at)));                                      \
    }                                                                                              \
    IEC_BLOCK(step##_r, object, name, SELECTION, title, help, inputs(GW_REAL), IEC_GIVES(GW_REAL)) \
    IEC_BLOCK(step##_i, (object) + TO_WHOLE, name "_I", SELECTION, title, help, IEC_TYPED,         \
              inputs(GW_INT), IEC_GIVES(GW_INT))

SELECTOR(move, 544, "MOVE", IEC_ONE, GW_MSG("Copy"), GW_MSG("OUT follows IN."))
SELECTOR(sel, 545, "SEL", SEL, GW_MSG("One of two"),
         GW_MSG("OUT is IN0 while G is 0, and IN1 while it is 1."))
SELECTOR(mux, 546, "MUX", MUX, GW_MSG("One of many"),
         GW_MSG("OUT is the input with the number K. Beyond them it is the nearer end, with a "
                "fault and ENO at 0."))
SELECTOR(max, 547, "MAX", IEC_MANY, GW_MSG("Maximum"), GW_MSG("OUT is the largest input."))
SELECTOR(min, 548, "MIN", IEC_MANY, GW_MSG("Minimum"), GW_MSG("OUT is the smallest input."))
SELECTOR(limit, 549, "LIMIT", LIMIT, GW_MSG("Limiter"),
         GW_MSG("OUT is IN, but at least MN and at most MX. MX wins."))

#define CHAIN_HELP GW_MSG("OUT is 1 while each input stands in this relation to the next.")

#define COMPARE(step, at, operator, count)                                                         \
    static void step(const GwBlock *b)                                                             \
    {                                                                                              \
        bool holds = true;                                                                         \
        for (unsigned slot = IEC_IN + 1; slot < IEC_IN + (count); slot++)                          \
            holds &= at(b, slot - 1) operator at(b, slot);                                         \
        gw_out_bool(b, IEC_OUT, holds);                                                            \
    }

#define COMPARATOR(step, object, name, operator, count, inputs, title)                             \
    COMPARE(step##_r, real_at, operator, count)                                                    \
    COMPARE(step##_i, whole_at, operator, count)                                                   \
    IEC_BLOCK(step##_r, object, name, SELECTION, title, CHAIN_HELP, inputs(GW_REAL),               \
              IEC_GIVES(GW_BOOL))                                                                  \
    IEC_BLOCK(step##_i, (object) + TO_WHOLE, name "_I", SELECTION, title, CHAIN_HELP, IEC_TYPED,   \
              inputs(GW_INT), IEC_GIVES(GW_BOOL))

COMPARATOR(gt, 556, "GT", >, b->size, IEC_MANY, GW_MSG("Greater"))
COMPARATOR(ge, 557, "GE", >=, b->size, IEC_MANY, GW_MSG("Greater or equal"))
COMPARATOR(eq, 558, "EQ", ==, b->size, IEC_MANY, GW_MSG("Equal"))
COMPARATOR(le, 559, "LE", <=, b->size, IEC_MANY, GW_MSG("Less or equal"))
COMPARATOR(lt, 560, "LT", <, b->size, IEC_MANY, GW_MSG("Less"))
COMPARATOR(ne, 561, "NE", !=, 2, IEC_TWO, GW_MSG("Not equal"))
