/* The standard's many X_TO_Y functions, as a few blocks with a type. */
#include "library/iec/family.h"

#define CONVERSION(step, object, name, from, to, title, help)                                      \
    IEC_BLOCK(step, object, name, CONVERSION, title, help, IEC_TYPED, IEC_ONE(from), IEC_GIVES(to))

static void out_converted(const GwBlock *b, int64_t number)
{
    iec_out(b, b->param[0].u == GW_IEC_BOOL ? number != 0 : number);
}

static void out_whole(const GwBlock *b, float whole)
{
    const float largest = 0x1p62F;

    if (fabsf(whole) >= largest)
        iec_fail(b, GW_FAULT_OVERFLOW);
    out_converted(b, fabsf(whole) < largest ? (int64_t)whole : 0);
}

static void to_int(const GwBlock *b)
{
    out_whole(b, b->param[0].u == GW_IEC_BOOL ? (float)(gw_in_real(b, IEC_IN) != 0)
                                              : nearbyintf(gw_in_real(b, IEC_IN)));
}
CONVERSION(to_int, 568, "TO_INT", GW_REAL, GW_INT, GW_MSG("Round a real"),
           GW_MSG("OUT is the whole number nearest to IN, and of two the even one. It wraps round "
                  "at the ends of the type."))

static void trunc_r(const GwBlock *b)
{
    out_whole(b, truncf(gw_in_real(b, IEC_IN)));
}
CONVERSION(trunc_r, 569, "TRUNC", GW_REAL, GW_INT, GW_MSG("Cut off the fraction"),
           GW_MSG("OUT is IN without its fraction. It wraps round at the ends of the type."))

static void to_real(const GwBlock *b)
{
    b->out[IEC_OUT].r = (float)iec_in(b, IEC_IN);
}
CONVERSION(to_real, 570, "TO_REAL", GW_INT, GW_REAL, GW_MSG("Make a real"),
           GW_MSG("OUT is the real nearest to IN. A TIME counts in ms."))

static void convert(const GwBlock *b)
{
    out_converted(b, gw_in_int(b, IEC_IN));
}
CONVERSION(
    convert, 571, "CONVERT", GW_INT, GW_INT, GW_MSG("Change the type"),
    GW_MSG(
        "OUT has the lowest bits of IN, as many as the type has. A BOOL is 1 for anything but 0."))

/* Writes the digits of a number in one base as digits of the other. */
static void recode(const GwBlock *b, uint32_t from, int64_t to)
{
    int64_t number = 0;
    int64_t weight = 1;
    bool sound = true;

    for (uint32_t rest = (uint32_t)gw_in_int(b, IEC_IN); rest > 0; rest /= from, weight *= to) {
        sound &= rest % from < 10;
        number += rest % from * weight;
    }
    sound &= gw_iec_wrap(b->param[0].u, number) == number;
    if (!sound)
        iec_fail(b, GW_FAULT_RANGE);
    iec_out(b, sound ? number : 0);
}

#define BCD_HELP                                                                                   \
    GW_MSG("In BCD, each four bits hold a decimal digit. What is no such number, or does not fit " \
           "the type, gives 0 with a fault.")

static void from_bcd(const GwBlock *b)
{
    recode(b, 16, 10);
}
CONVERSION(from_bcd, 572, "FROM_BCD", GW_INT, GW_INT, GW_MSG("From BCD"), BCD_HELP)

static void to_bcd(const GwBlock *b)
{
    recode(b, 10, 16);
}
CONVERSION(to_bcd, 573, "TO_BCD", GW_INT, GW_INT, GW_MSG("To BCD"), BCD_HELP)
