/* The arithmetic and numerical functions. */
#include "library/iec/family.h"

enum { IN1 = IEC_IN, IN2 };

#define REAL_HELP                                                                                  \
    GW_MSG("Works on reals. A result that is too large saturates and one that does not exist is "  \
           "0, each with a fault and ENO at 0.")
#define WHOLE_HELP                                                                                 \
    GW_MSG("Works on whole numbers of the chosen type, and wraps round at its ends. A quotient "   \
           "loses its fraction. Division by 0 gives 0, with a fault and ENO at 0.")
#define ON_REALS(step, object, name, title, inputs)                                                \
    IEC_BLOCK(step, object, name, ARITHMETIC, title, REAL_HELP, inputs(GW_REAL), IEC_GIVES(GW_REAL))
#define ON_WHOLES(step, object, name, title, inputs)                                               \
    IEC_BLOCK(step, object, name, ARITHMETIC, title, WHOLE_HELP, IEC_TYPED, inputs(GW_INT),        \
              IEC_GIVES(GW_INT))

/* Unsigned, since the lowest bits are all that counts. */
#define FOLD(step, operator, count)                                                                \
    static void step##_r(const GwBlock *b)                                                         \
    {                                                                                              \
        float result = gw_in_real(b, IN1);                                                         \
        for (unsigned i = 1; i < (count); i++)                                                     \
            result operator gw_in_real(b, IN1 + i);                                                \
        iec_out_real(b, result);                                                                   \
    }                                                                                              \
    static void step##_i(const GwBlock *b)                                                         \
    {                                                                                              \
        uint32_t result = (uint32_t)gw_in_int(b, IN1);                                             \
        for (unsigned i = 1; i < (count); i++)                                                     \
            result operator(uint32_t) gw_in_int(b, IN1 + i);                                       \
        iec_out(b, result);                                                                        \
    }

FOLD(add, +=, b->size)
FOLD(sub, -=, 2)
FOLD(mul, *=, b->size)

static bool divides(const GwBlock *b, bool possible)
{
    if (!possible)
        iec_fail(b, GW_FAULT_DIVISION);
    return possible;
}

static void div_r(const GwBlock *b)
{
    iec_out_real(b,
                 divides(b, gw_in_real(b, IN2) != 0) ? gw_in_real(b, IN1) / gw_in_real(b, IN2) : 0);
}

static void div_i(const GwBlock *b)
{
    int64_t divisor = iec_in(b, IN2);

    iec_out(b, divides(b, divisor != 0) ? iec_in(b, IN1) / divisor : 0);
}

/* The standard defines the remainder of a division by 0 as 0. */
static void mod_i(const GwBlock *b)
{
    int64_t divisor = iec_in(b, IN2);

    iec_out(b, divisor ? iec_in(b, IN1) % divisor : 0);
}

static void abs_i(const GwBlock *b)
{
    iec_out(b, iec_in(b, IN1) < 0 ? -iec_in(b, IN1) : iec_in(b, IN1));
}

static void expt_r(const GwBlock *b)
{
    iec_out_real(b, (float)pow(gw_in_real(b, IN1), gw_in_real(b, IN2)));
}

/* C libraries differ in the last bit of a function. That of a double is lost in the rounding, so
 * the simulator and a board agree. */
#define FUNCTION(step, object, name, title, function)                                              \
    static void step(const GwBlock *b)                                                             \
    {                                                                                              \
        iec_out_real(b, (float)function(gw_in_real(b, IN1)));                                      \
    }                                                                                              \
    IEC_BLOCK(step, object, name, ARITHMETIC, title, REAL_HELP, .inputs = GW_PINS(argument_pins),  \
              IEC_GIVES(GW_REAL))

/* 1 is in every function's domain. */
static const GwPin argument_pins[] = {IEC_EN,
                                      GW_PIN(10, "IN", GW_REAL, GW_MSG("Input"), .initial = 1)};

ON_REALS(add_r, 522, "ADD", GW_MSG("Add"), IEC_MANY)
ON_REALS(sub_r, 523, "SUB", GW_MSG("Subtract"), IEC_TWO)
ON_REALS(mul_r, 524, "MUL", GW_MSG("Multiply"), IEC_MANY)
ON_REALS(div_r, 525, "DIV", GW_MSG("Divide"), IEC_TWO)
FUNCTION(abs_r, 526, "ABS", GW_MSG("Absolute value"), fabs)
ON_WHOLES(add_i, 527, "ADD_I", GW_MSG("Add"), IEC_MANY)
ON_WHOLES(sub_i, 528, "SUB_I", GW_MSG("Subtract"), IEC_TWO)
ON_WHOLES(mul_i, 529, "MUL_I", GW_MSG("Multiply"), IEC_MANY)
ON_WHOLES(div_i, 530, "DIV_I", GW_MSG("Divide"), IEC_TWO)
ON_WHOLES(abs_i, 531, "ABS_I", GW_MSG("Absolute value"), IEC_ONE)
IEC_BLOCK(mod_i, 532, "MOD", ARITHMETIC, GW_MSG("Remainder"),
          GW_MSG("The remainder of IN1 / IN2, with the sign of IN1. It is 0 when IN2 is."),
          IEC_TYPED, IEC_TWO(GW_INT), IEC_GIVES(GW_INT))
ON_REALS(expt_r, 533, "EXPT", GW_MSG("Power"), IEC_TWO)
FUNCTION(sqrt_r, 534, "SQRT", GW_MSG("Square root"), sqrt)
FUNCTION(ln_r, 535, "LN", GW_MSG("Natural logarithm"), log)
FUNCTION(log_r, 536, "LOG", GW_MSG("Decimal logarithm"), log10)
FUNCTION(exp_r, 537, "EXP", GW_MSG("Power of e"), exp)
FUNCTION(sin_r, 538, "SIN", GW_MSG("Sine, of radians"), sin)
FUNCTION(cos_r, 539, "COS", GW_MSG("Cosine, of radians"), cos)
FUNCTION(tan_r, 540, "TAN", GW_MSG("Tangent, of radians"), tan)
FUNCTION(asin_r, 541, "ASIN", GW_MSG("Arc sine"), asin)
FUNCTION(acos_r, 542, "ACOS", GW_MSG("Arc cosine"), acos)
FUNCTION(atan_r, 543, "ATAN", GW_MSG("Arc tangent"), atan)
