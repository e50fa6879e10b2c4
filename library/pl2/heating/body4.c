/* BODY_4: a curve through four points. */
#include "library/common/wide.h"
#include "library/pl2/family.h"

enum { POINTS = 4, LAST = POINTS - 1 };
enum { VAL1, POINT1 = VAL1 + POINTS, MAXOUT = POINT1 + POINTS, MINOUT, INPUT, OUTPUT };
enum { IN, KOREKCE };
enum { OUT };

static const GwPin parameter_pins[] = {
    GW_PIN(5, "val1", GW_REAL, GW_MSG("Output at point 1"), .initial = 80),
    GW_PIN(6, "val2", GW_REAL, GW_MSG("Output at point 2"), .initial = 68),
    GW_PIN(7, "val3", GW_REAL, GW_MSG("Output at point 3"), .initial = 53),
    GW_PIN(8, "val4", GW_REAL, GW_MSG("Output at point 4"), .initial = 35),
    GW_PIN(9, "point1", GW_REAL, GW_MSG("Input at point 1"), .initial = -15),
    GW_PIN(11, "point2", GW_REAL, GW_MSG("Input at point 2"), .initial = -5),
    GW_PIN(12, "point3", GW_REAL, GW_MSG("Input at point 3"), .initial = 5),
    GW_PIN(13, "point4", GW_REAL, GW_MSG("Input at point 4"), .initial = 15),
    GW_PIN(25, "maxout", GW_REAL, GW_MSG("Upper limit"), .initial = 100),
    GW_PIN(26, "minout", GW_REAL, GW_MSG("Lower limit")),
    GW_PIN(27, "input", GW_REAL, GW_MSG("Present input"), .flags = GW_PIN_MONITOR),
    GW_PIN(28, "output", GW_REAL, GW_MSG("Present output"), .flags = GW_PIN_MONITOR),
    PL2_LABEL_PIN(14),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "in", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED),
    GW_PIN(29, "korekce", GW_REAL, GW_MSG("Correction")),
    PL2_MENU_PIN(10),
};
static const GwPin output_pins[] = {GW_PIN(3, "out", GW_REAL, GW_MSG("Output"))};

typedef struct Point {
    float x, y;
} Point;

/* Reads the points from left to right, whichever way round they are numbered. */
static void read_curve(const GwBlock *b, Point curve[POINTS])
{
    bool reversed = b->param[POINT1].r > b->param[POINT1 + LAST].r;

    for (unsigned i = 0; i < POINTS; i++) {
        unsigned number = reversed ? LAST - i : i;

        curve[i] = (Point){b->param[POINT1 + number].r, b->param[VAL1 + number].r};
        if (i > 0 && curve[i].x < curve[i - 1].x)
            gw_fault(b, GW_FAULT_RANGE);
    }
}

static float look_up(const Point curve[POINTS], float x)
{
    if (x < curve[0].x)
        return curve[0].y;
    for (unsigned i = 0; i < LAST; i++) {
        Point from = curve[i];
        Point to = curve[i + 1];

        if (x < to.x)
            return gw_between(from.y, to.y, ((double)x - from.x) / ((double)to.x - from.x));
    }
    return curve[LAST].y;
}

static void body4(const GwBlock *b)
{
    Point curve[POINTS];

    read_curve(b, curve);

    float in = gw_in_real(b, IN);
    float wanted = gw_finite(b, look_up(curve, in) + gw_in_real(b, KOREKCE));
    float out = pl2_limit(b, wanted, b->param[MINOUT].r, b->param[MAXOUT].r);

    b->param[INPUT].r = in;
    b->param[OUTPUT].r = out;
    b->out[OUT].r = out;
}
GW_RUN(body4)

const GwBlockType gw_pl2_body_4 = {
    .name = "pl2.BODY_4",
    .object = 158,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Four-point curve"),
    .help = GW_MSG(
        "Follows straight lines through the points (point1, val1) to (point4, val4), adds korekce "
        "and keeps the sum between minout and maxout. Beyond the first and last points the curve "
        "is level. The defaults make a heating curve, from outdoor to flow temperature.\n\n"
        "point1 to point4 may rise or fall, and two equal ones make a step; any other order is a "
        "fault. If minout is above maxout, out is maxout, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = body4_run,
};
