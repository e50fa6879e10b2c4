/* Tank: an integrating process between empty and full. */
#include "library/plant/family.h"

enum { CAPACITY, INITIAL };
enum { INFLOW, OUTFLOW };
enum { LEVEL, FULL, EMPTY };

static const GwPin input_pins[] = {
    GW_PIN(3, "inflow", GW_REAL, GW_MSG("Inflow"), .unit = "l/s"),
    GW_PIN(4, "outflow", GW_REAL, GW_MSG("Outflow"), .unit = "l/s"),
};
static const GwPin parameter_pins[] = {
    GW_PIN(5, "capacity", GW_REAL, GW_MSG("Capacity"), .unit = "l", .initial = 100, .min = 0.001,
           .max = 1e9),
    GW_PIN(6, "initial", GW_REAL, GW_MSG("Level at the start"), .unit = "l", .max = 1e9),
};
static const GwPin output_pins[] = {
    GW_PIN(7, "level", GW_REAL, GW_MSG("Level"), .unit = "l"),
    GW_PIN(8, "full", GW_BOOL, GW_MSG("Full")),
    GW_PIN(9, "empty", GW_BOOL, GW_MSG("Empty")),
};

static void tank(const GwBlock *b)
{
    PlantStore *store = b->state;
    double capacity = b->param[CAPACITY].r;
    double stored = plant_store_value(store, b->param[INITIAL].r);
    double level = stored < capacity ? stored : capacity;
    double flow = (double)gw_in_real(b, INFLOW) - gw_in_real(b, OUTFLOW);

    gw_out_real(b, LEVEL, (float)level);
    gw_out_bool(b, FULL, level >= capacity);
    gw_out_bool(b, EMPTY, level <= 0);
    store->value = gw_wide(plant_travel(level, flow * gw_period_seconds(b), capacity));
}
GW_RUN(tank)

const GwBlockType gw_plant_tank = {
    .name = "plant.Tank",
    .object = 402,
    .category = GW_CATEGORY_PLANT,
    .basis = GW_BASIS_NATIVE,
    .title = GW_MSG("Tank"),
    .help = GW_MSG("Models a tank. level starts at initial and changes by inflow - outflow each "
                   "second. It stops at 0, and at capacity, where the rest spills. Any unit will "
                   "do in place of litres; with a capacity of 100, level is in percent.\n\n"
                   "A change of flow first shows in the next scan."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(PlantStore),
    .run = tank_run,
};
