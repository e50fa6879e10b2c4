/* Scale: a straight line through two points, which can be taught. */
#include "library/common/wide.h"
#include "library/pl2/family.h"

enum { INLOPAR, INHIPAR, OUTLOPAR, OUTHIPAR };
enum { IN, OUTLO, OUTHI, SETLO, SETHI };
enum { OUT, OVER, UNDER, INLO, INHI };

static const GwPin parameter_pins[] = {
    GW_PIN(15, "inlopar", GW_REAL, GW_MSG("Input at the low point")),
    GW_PIN(14, "inhipar", GW_REAL, GW_MSG("Input at the high point"), .initial = 100),
    GW_PIN(16, "outlopar", GW_REAL, GW_MSG("Output at the low point")),
    GW_PIN(13, "outhipar", GW_REAL, GW_MSG("Output at the high point"), .initial = 100),
};
static const GwPin input_pins[] = {
    GW_PIN(9, "in", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED),
    GW_PIN(11, "outlo", GW_REAL, GW_MSG("Added to outlopar"), .flags = GW_PIN_QUIET),
    GW_PIN(7, "outhi", GW_REAL, GW_MSG("Added to outhipar"), .flags = GW_PIN_QUIET),
    GW_PIN(12, "setlo", GW_BOOL, GW_MSG("Teach the low point")),
    GW_PIN(6, "sethi", GW_BOOL, GW_MSG("Teach the high point")),
};
static const GwPin output_pins[] = {
    GW_PIN(4, "out", GW_REAL, GW_MSG("Result")),
    GW_PIN(3, "over", GW_BOOL, GW_MSG("Beyond the high point"), .format = GW_FORMAT_LONG),
    GW_PIN(5, "under", GW_BOOL, GW_MSG("Beyond the low point"), .format = GW_FORMAT_LONG),
    GW_PIN(10, "inlo", GW_REAL, GW_MSG("Low point in use")),
    GW_PIN(8, "inhi", GW_REAL, GW_MSG("High point in use")),
};

typedef struct Point {
    float input;
    float setting; /* the parameter, when it last took effect */
    uint32_t teaching;
} Point;

typedef struct State {
    Point low, high;
} State;

static float locate(const GwBlock *b, Point *point, unsigned parameter, unsigned teach)
{
    if (point->setting != b->param[parameter].r)
        point->input = point->setting = b->param[parameter].r;
    if (gw_rose(gw_in_bool(b, teach), &point->teaching)) {
        point->input = gw_in_real(b, IN);
        gw_call(b, GW_CALL_SAVE);
    }
    return gw_finite(b, point->input);
}

static void scale(const GwBlock *b)
{
    State *state = b->state;
    float low = locate(b, &state->low, INLOPAR, SETLO);
    float high = locate(b, &state->high, INHIPAR, SETHI);
    float from = gw_finite(b, b->param[OUTLOPAR].r + gw_in_real(b, OUTLO));
    float to = gw_finite(b, b->param[OUTHIPAR].r + gw_in_real(b, OUTHI));
    double fraction = 0;

    if (low == high)
        gw_fault(b, GW_FAULT_DIVISION);
    else
        fraction = ((double)gw_in_real(b, IN) - low) / ((double)high - low);

    b->out[OUT].r = fraction >= 1 ? to : gw_between(from, to, pl2_clamp(fraction, 0, 1));
    gw_out_bool(b, OVER, fraction > 1);
    gw_out_bool(b, UNDER, fraction < 0);
    b->out[INLO].r = low;
    b->out[INHI].r = high;
}
GW_RUN(scale)

const GwBlockType gw_pl2_scale = {
    .name = "pl2.Scale",
    .object = 41,
    .category = GW_CATEGORY_CONVERSION,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Linear scale"),
    .help = GW_MSG(
        "Maps inlopar to outlopar, inhipar to outhipar, and what lies between along a straight "
        "line, which may rise or fall. Beyond either point out stays at that point's value, and "
        "under or over is 1: on a 4 to 20 mA sensor, under shows a broken wire.\n\n"
        "To calibrate, bring in to a point and give setlo or sethi a rising edge. The taught "
        "input survives a restart and holds until its parameter is changed. If both points have "
        "the same input, out is the low point's value, with a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .flags = GW_BLOCK_RETAINS,
    .run = scale_run,
};
