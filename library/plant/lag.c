/* Lag: a first-order process. */
#include "library/common/lag.h"
#include "library/plant/family.h"

enum { GAIN, TAU, INITIAL };
enum { IN };
enum { OUT };

static const GwPin input_pins[] = {
    GW_PIN(3, "in", GW_REAL, GW_MSG("Input"), .flags = GW_PIN_REQUIRED)};
static const GwPin parameter_pins[] = {
    GW_PIN(4, "gain", GW_REAL, GW_MSG("Gain"), .initial = 1),
    GW_PIN(5, "tau", GW_REAL, GW_MSG("Time constant"), .unit = "s", .initial = 60,
           .max = GW_LAG_MAX_TAU),
    GW_PIN(6, "initial", GW_REAL, GW_MSG("Output at the start")),
};
static const GwPin output_pins[] = {GW_PIN(7, "out", GW_REAL, GW_MSG("Output"))};

static void lag(const GwBlock *b)
{
    PlantStore *store = b->state;
    double value = plant_store_value(store, b->param[INITIAL].r);
    float target = gw_finite(b, b->param[GAIN].r * gw_in_real(b, IN));

    gw_out_real(b, OUT, (float)value);
    store->value = gw_wide(gw_lag_next(b, value, target, b->param[TAU].r));
}
GW_RUN(lag)

const GwBlockType gw_plant_lag = {
    .name = "plant.Lag",
    .object = 400,
    .category = GW_CATEGORY_PLANT,
    .basis = GW_BASIS_NATIVE,
    .title = GW_MSG("First-order lag"),
    .help = GW_MSG("Models something that warms up or cools down, such as a boiler, a room or a "
                   "sensor. out starts at initial and approaches gain × in, covering 63 percent of "
                   "the remaining way in each tau.\n\n"
                   "A change of in first shows in the next scan."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(PlantStore),
    .run = lag_run,
};
