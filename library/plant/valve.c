/* Valve: a three-point motor valve with end switches. */
#include "library/plant/family.h"

enum { TRAVEL, INITIAL };
enum { OPEN, CLOSE };
enum { POSITION, OPENED, CLOSED };

enum { STROKE = 100 };

static const GwPin input_pins[] = {
    GW_PIN(3, "open", GW_BOOL, GW_MSG("Drive open")),
    GW_PIN(4, "close", GW_BOOL, GW_MSG("Drive closed")),
};
static const GwPin parameter_pins[] = {
    GW_PIN(5, "travel", GW_REAL, GW_MSG("Time for a full stroke"), .unit = "s", .initial = 120,
           .min = 0.001, .max = 86400),
    GW_PIN(6, "initial", GW_REAL, GW_MSG("Position at the start"), .unit = "%", .max = STROKE),
};
static const GwPin output_pins[] = {
    GW_PIN(7, "position", GW_REAL, GW_MSG("Position"), .unit = "%"),
    GW_PIN(8, "opened", GW_BOOL, GW_MSG("Fully open")),
    GW_PIN(9, "closed", GW_BOOL, GW_MSG("Fully closed")),
};

static void valve(const GwBlock *b)
{
    PlantStore *store = b->state;
    bool opening = gw_in_bool(b, OPEN);
    bool closing = gw_in_bool(b, CLOSE);
    double position = plant_store_value(store, b->param[INITIAL].r);
    double step = (opening - closing) * STROKE * gw_period_seconds(b) / b->param[TRAVEL].r;

    if (opening && closing)
        gw_fault(b, GW_FAULT_RANGE);
    gw_out_real(b, POSITION, (float)position);
    gw_out_bool(b, OPENED, position >= STROKE);
    gw_out_bool(b, CLOSED, position <= 0);
    store->value = gw_wide(plant_travel(position, step, STROKE));
}
GW_RUN(valve)

const GwBlockType gw_plant_valve = {
    .name = "plant.Valve",
    .object = 403,
    .category = GW_CATEGORY_PLANT,
    .basis = GW_BASIS_NATIVE,
    .title = GW_MSG("Motor valve"),
    .help =
        GW_MSG("Models a valve whose motor has an open and a close contact. position moves at a "
               "steady speed, taking travel for the whole way between 0 and 100 percent, and stops "
               "at the end switches. Driving both ways at once stops the valve, with a fault.\n\n"
               "A command first shows in the next scan."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(PlantStore),
    .run = valve_run,
};
