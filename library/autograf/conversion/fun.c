/* FUN and PRG: a function given by points, joined by lines or by steps. */
#include "library/autograf/autograf.h"

enum { MIN_PINS = 4, MAX_PINS = 254 };

enum { IN_X, IN_A };
enum { OUT_Y, OUT_D };

/* Either from.x <= x < to.x, or both are the end point beyond which x lies. */
typedef struct Segment {
    GwVertex from, to;
} Segment;

static GwVertex point(const GwBlock *b, unsigned index)
{
    return (GwVertex){gw_in_register(b, IN_A + 2 * index), gw_in_register(b, IN_A + 2 * index + 1)};
}

static bool points_rise(const GwBlock *b)
{
    for (unsigned i = 1; i < b->size / 2; i++) {
        if (point(b, i).x <= point(b, i - 1).x)
            return false;
    }
    return true;
}

/* Stops at the first point beyond x, which is well defined for points out of order too. */
static Segment segment_around(const GwBlock *b, int32_t x)
{
    GwVertex from = point(b, 0);

    for (unsigned i = 0; i < b->size / 2; i++) {
        GwVertex to = point(b, i);

        if (to.x > x)
            return (Segment){from, to};
        from = to;
    }
    return (Segment){from, from};
}

static const GwPin outputs[] = {
    GW_REGISTER(4, "Y", GW_MSG("Result")),
    GW_FLAG(5, "D", GW_MSG("Points out of order")),
};

static void fun(const GwBlock *b)
{
    int32_t x = gw_in_register(b, IN_X);
    Segment s = segment_around(b, x);

    gw_out_register(b, OUT_Y, s.from.x == s.to.x ? s.from.y : gw_line_at(s.from, s.to, x));
    gw_out_bool(b, OUT_D, !points_rise(b));
}
GW_RUN(fun)

static const GwPin fun_inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(6, "A", GW_MSG("Coordinate"), .first = 1, .flags = GW_PIN_EXPANDS,
                .help = GW_MSG("An odd number is the x of a point, and the next is its y.")),
};

const GwBlockType gw_autograf_fun = {
    .name = "autograf.FUN",
    .title = GW_MSG("Curve through points"),
    .help = GW_MSG("Y is read at X from the straight lines that join the points (A1, A2), (A3, A4) "
                   "and so on. Before the first point and after the last, Y is that point's value. "
                   "Use it for a heating curve of your own or a non-linear sensor.\n\n"
                   "Each point must lie to the right of the one before. D is 1 when one does not, "
                   "and Y is then not to be trusted."),
    .object = 322,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(fun_inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = MIN_PINS, .min = MIN_PINS, .max = MAX_PINS, .step = 2},
    .run = fun_run,
};

static void prg(const GwBlock *b)
{
    gw_out_register(b, OUT_Y, segment_around(b, gw_in_register(b, IN_X)).from.y);
    gw_out_bool(b, OUT_D, !points_rise(b));
}
GW_RUN(prg)

static const GwPin prg_inputs[] = {
    GW_REGISTER(3, "X", GW_MSG("Time or other value"), .flags = GW_PIN_REQUIRED),
    GW_REGISTER(6, "A", GW_MSG("Start or level"), .flags = GW_PIN_EXPANDS,
                .help =
                    GW_MSG("An even number is where a step starts, and the next is its level.")),
};

const GwBlockType gw_autograf_prg = {
    .name = "autograf.PRG",
    .title = GW_MSG("Schedule of steps"),
    .help =
        GW_MSG("Y is A1 until X reaches A2, then A3 until X reaches A4, and so on; the last level "
               "holds from there on. A0 is the start of the first step, whose level also applies "
               "before it. With hours × 100 + minutes on X, this is a daily programme.\n\n"
               "Each step must start after the one before. D is 1 when one does not, and Y is then "
               "not to be trusted."),
    .object = 323,
    .category = GW_CATEGORY_SELECTION,
    .basis = GW_BASIS_MANUAL,
    .inputs = GW_PINS(prg_inputs),
    .outputs = GW_PINS(outputs),
    .size = {.initial = MIN_PINS, .min = MIN_PINS, .max = MAX_PINS, .step = 2},
    .run = prg_run,
};
