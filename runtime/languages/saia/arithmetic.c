/* Whole and real arithmetic. What overflows is saturated, and sets the error flag. */
#include "protocols/sbus/ffp.h"
#include "runtime/languages/saia/machine.h"

static int64_t whole(const GwPcd *pcd, unsigned index)
{
    return (int32_t)gw_operand(pcd, index);
}

static float real(const GwPcd *pcd, unsigned index)
{
    return gw_ffp_decode(gw_operand(pcd, index));
}

static void store_whole(GwPcd *pcd, unsigned index, double value, bool sound)
{
    gw_pcd_result(pcd, index, gw_value_from_number(GW_INT, value).cell.u);
    if (!sound || value > INT32_MAX || value < INT32_MIN)
        gw_pcd_fail(pcd);
}

static void store_real(GwPcd *pcd, unsigned index, float value)
{
    uint32_t bits;
    bool sound = gw_ffp_encode(value, &bits);

    gw_pcd_put(pcd, pcd->operands[index], bits);
    gw_pcd_set_flags(pcd, gw_ffp_decode(bits));
    if (!sound)
        gw_pcd_fail(pcd);
}

void gw_il_sum(GwPcd *pcd)
{
    int64_t a = whole(pcd, 0);
    int64_t b = whole(pcd, 1);

    store_whole(pcd, 2,
                (double)(pcd->code.opcode == GW_IL_ADD   ? a + b
                         : pcd->code.opcode == GW_IL_SUB ? a - b
                                                         : a * b),
                true);
}

void gw_il_divide(GwPcd *pcd)
{
    int64_t a = whole(pcd, 0);
    int64_t b = whole(pcd, 1);
    int64_t quotient = b ? a / b : 0;

    gw_pcd_put(pcd, pcd->operands[3], b ? (uint32_t)(a % b) : 0);
    store_whole(pcd, 2, (double)quotient, b != 0);
}

void gw_il_root(GwPcd *pcd)
{
    double square = (double)whole(pcd, 0);

    store_whole(pcd, 1, square < 0 ? 0 : floor(sqrt(square)), square >= 0);
}

void gw_il_compare(GwPcd *pcd)
{
    gw_pcd_set_flags(pcd, pcd->code.opcode == GW_IL_CMP ? (double)(whole(pcd, 0) - whole(pcd, 1))
                                                        : (double)real(pcd, 0) - real(pcd, 1));
}

/* Rounded to a real, so that 0.7 times 10 is 7. */
static float scaled(const GwPcd *pcd, double value)
{
    int power = (int16_t)pcd->operands[1].number;
    double factor = 1;

    for (int i = power < 0 ? -power : power; i > 0; i--)
        factor *= 10;
    return (float)(power < 0 ? value / factor : value * factor);
}

void gw_il_to_real(GwPcd *pcd)
{
    store_real(pcd, 0, scaled(pcd, (double)whole(pcd, 0)));
}

void gw_il_to_whole(GwPcd *pcd)
{
    store_whole(pcd, 0, truncf(scaled(pcd, real(pcd, 0))), true);
}

void gw_il_real(GwPcd *pcd)
{
    /* Of doubles, since C libraries differ in the last bit. */
    static double (*const functions[])(double) = {sqrt, sin, cos, atan, exp, log, fabs};
    GwIl opcode = pcd->code.opcode;
    float a = real(pcd, 0);
    float b = real(pcd, 1);

    if (opcode >= GW_IL_FSQR)
        store_real(pcd, 1, (float)functions[opcode - GW_IL_FSQR](a));
    else if (opcode == GW_IL_FDIV)
        store_real(pcd, 2, b != 0 ? a / b : NAN);
    else
        store_real(pcd, 2, opcode == GW_IL_FADD ? a + b : opcode == GW_IL_FSUB ? a - b : a * b);
}

static double within(double value, double low, double high)
{
    return value < low ? low : value > high ? high : value;
}

/* The factors count in 256ths. The manual names only the size of the block;
 * docs/reference/saia.md. */
void gw_il_pid(GwPcd *pcd)
{
    enum {
        Y = 0,
        LAST_Y = 1,
        X = 2,
        LAST_X = 3,
        W = 4,
        LAST_W = 5,
        P = 6,
        I = 7,
        D = 8,
        DEAD_BAND = 9,
        START = 10,
        BITS = 11,
        SUM = 12,
        SIZE = 13
    };
    const double one = 256;

    if (!gw_pcd_spans(pcd, pcd->operands[0], SIZE))
        return;

    int32_t *r = (int32_t *)&pcd->memory->registers[pcd->operands[0].number];
    if (r[BITS] < 1 || r[BITS] > 16) {
        gw_pcd_fail(pcd);
        return;
    }

    double top = (1 << r[BITS]) - 1;
    double deviation = fabs((double)r[W] - r[X]) <= r[DEAD_BAND] ? 0 : (double)r[W] - r[X];
    double change = r[START] ? 0 : ((double)r[W] - r[LAST_W]) - ((double)r[X] - r[LAST_X]);
    double per_gain = r[P] ? one * one / r[P] : 0;
    double sum = r[START] ? r[START] * per_gain - deviation * one : r[SUM] + r[I] * deviation;

    /* The sum alone never asks for more than the output has. */
    if (!r[START])
        sum = within(sum, fmin(0, top * per_gain), fmax(0, top * per_gain));
    r[SUM] = gw_value_from_number(GW_INT, sum).cell.i;
    r[LAST_Y] = r[Y];
    r[Y] = (int32_t)within(round(r[P] / one * (deviation + (sum + r[D] * change) / one)), 0, top);
    r[LAST_X] = r[X];
    r[LAST_W] = r[W];
    r[START] = 0;
}
