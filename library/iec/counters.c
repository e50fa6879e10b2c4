/* CTU, CTD and CTUD, which stop at the ends of their type. */
#include "library/iec/family.h"

#define CU_PIN GW_PIN(10, "CU", GW_BOOL, GW_MSG("Count up"))
#define CD_PIN GW_PIN(11, "CD", GW_BOOL, GW_MSG("Count down"))
#define R_PIN GW_PIN(12, "R", GW_BOOL, GW_MSG("Reset"))
#define LD_PIN GW_PIN(13, "LD", GW_BOOL, GW_MSG("Load"))
#define PV_PIN GW_PIN(14, "PV", GW_INT, GW_MSG("Preset"))
#define CV_PIN GW_PIN(8, "CV", GW_INT, GW_MSG("Count"))

static const GwPin parameter_pins[] = {IEC_TYPE(GW_IEC_INT), IEC_RETAIN};
static const GwPin up_pins[] = {IEC_EN, CU_PIN, R_PIN, PV_PIN};
static const GwPin down_pins[] = {IEC_EN, CD_PIN, LD_PIN, PV_PIN};
static const GwPin both_pins[] = {IEC_EN, CU_PIN, CD_PIN, R_PIN, LD_PIN, PV_PIN};
static const GwPin one_way_pins[] = {IEC_ENO, GW_PIN(6, "Q", GW_BOOL, GW_MSG("Output")), CV_PIN};
static const GwPin two_way_pins[] = {
    IEC_ENO,
    GW_PIN(6, "QU", GW_BOOL, GW_MSG("The count has reached PV")),
    GW_PIN(7, "QD", GW_BOOL, GW_MSG("The count has reached 0")),
    CV_PIN,
};

typedef struct Counter {
    uint32_t up, down; /* in the previous scan */
} Counter;

#define COUNTER(inputs_, outputs_)                                                                 \
    .parameters = GW_PINS(parameter_pins), .inputs = GW_PINS(inputs_),                             \
    .outputs = GW_PINS(outputs_), .state_size = sizeof(Counter), .flags = GW_BLOCK_MAY_RETAIN

/* `start` is the value to load, if `loads`. */
static int64_t count(const GwBlock *b, unsigned slot, bool up, bool down, bool loads, int64_t start)
{
    Counter *counter = b->state;
    GwIecType type = b->param[0].u;
    int64_t old = gw_iec_wrap(type, b->out[slot].i);
    int64_t next = old + gw_rose(up, &counter->up) - gw_rose(down, &counter->down);
    int64_t value = loads ? start : gw_iec_wrap(type, next) == next ? next : old;

    b->out[slot].u = (uint32_t)value;
    return value;
}

static void ctu(const GwBlock *b)
{
    enum { CU = IEC_IN, R, PV };
    enum { Q = IEC_OUT, CV };

    gw_out_bool(b, Q, count(b, CV, gw_in_bool(b, CU), false, gw_in_bool(b, R), 0) >= iec_in(b, PV));
}
IEC_BLOCK(ctu, 503, "CTU", COUNTERS, GW_MSG("Up counter"),
          GW_MSG("Each rise of CU adds 1 to CV, and R clears it. Q is 1 while CV is PV or more."),
          COUNTER(up_pins, one_way_pins))

static void ctd(const GwBlock *b)
{
    enum { CD = IEC_IN, LD, PV };
    enum { Q = IEC_OUT, CV };

    gw_out_bool(b, Q,
                count(b, CV, false, gw_in_bool(b, CD), gw_in_bool(b, LD), iec_in(b, PV)) <= 0);
}
IEC_BLOCK(
    ctd, 504, "CTD", COUNTERS, GW_MSG("Down counter"),
    GW_MSG("LD loads CV with PV, and each rise of CD takes 1 off. Q is 1 while CV is 0 or less."),
    COUNTER(down_pins, one_way_pins))

static void ctud(const GwBlock *b)
{
    enum { CU = IEC_IN, CD, R, LD, PV };
    enum { QU = IEC_OUT, QD, CV };
    bool reset = gw_in_bool(b, R);
    int64_t value = count(b, CV, gw_in_bool(b, CU), gw_in_bool(b, CD), reset || gw_in_bool(b, LD),
                          reset ? 0 : iec_in(b, PV));

    gw_out_bool(b, QU, value >= iec_in(b, PV));
    gw_out_bool(b, QD, value <= 0);
}
IEC_BLOCK(ctud, 505, "CTUD", COUNTERS, GW_MSG("Up and down counter"),
          GW_MSG("A rise of CU adds 1 to CV and a rise of CD takes 1 off. LD loads PV, and R, "
                 "which wins, clears CV."),
          COUNTER(both_pins, two_way_pins))
