/* SVM840_940, CF50, Danfoss and CDanfoss: meters whose records are chosen beforehand. */
#include "library/common/mbus/meter.h"

enum { PRESENT = 0x04, IN_ERROR = 0x34, SUBUNIT_1 = 0x8440, SUBUNIT_2 = 0x848040 };
enum {
    ENERGY = 0x03,
    VOLUME = 0x16,
    ON_TIME = 0x22,
    OPERATING_TIME = 0x26,
    POWER = 0x2B,
    FLOW = 0x3E,
    SUPPLY = 0x5B,
    RETURN = 0x5F,
    DIFFERENCE = 0x63,
};

/* Each list of pins has a list of picks in the same order. */
#define HEAT_PINS(volume_item)                                                                     \
    GW_PIN(5, "energy", GW_REAL, GW_MSG("Energy"), .unit = "Wh"),                                  \
        GW_PIN(volume_item, "volume", GW_REAL, GW_MSG("Volume"), .unit = "m³"),                    \
        GW_PIN(8, "supply", GW_REAL, GW_MSG("Supply temperature"), .unit = "°C"),                  \
        GW_PIN(9, "return", GW_REAL, GW_MSG("Return temperature"), .unit = "°C"),                  \
        GW_PIN(10, "difference", GW_REAL, GW_MSG("Temperature difference"), .unit = "K"),          \
        GW_PIN(15, "power", GW_REAL, GW_MSG("Thermal power"), .unit = "W"),                        \
        GW_PIN(16, "flow", GW_REAL, GW_MSG("Volume flow"), .unit = "m³/h")
#define HEAT_PICKS                                                                                 \
    {PRESENT, ENERGY}, {PRESENT, VOLUME}, {PRESENT, SUPPLY}, {PRESENT, RETURN},                    \
        {PRESENT, DIFFERENCE}, {PRESENT, POWER},                                                   \
    {                                                                                              \
        PRESENT, FLOW                                                                              \
    }

#define HOURS_PIN GW_PIN(3, "hours", GW_REAL, GW_MSG("Operating hours"), .unit = "h")
#define HOURS_PICK(dif)                                                                            \
    {                                                                                              \
        dif, OPERATING_TIME, ON_TIME, GW_MBUS_PICK_HOURS | GW_MBUS_PICK_OPTIONAL                   \
    }

#define SECOND_VOLUME_PIN(item)                                                                    \
    GW_PIN(item, "volume2", GW_REAL, GW_MSG("Volume of subunit 1"), .unit = "m³")
#define OPTIONAL_PICK(dif, vif)                                                                    \
    {                                                                                              \
        dif, vif, .flags = GW_MBUS_PICK_OPTIONAL                                                   \
    }

/* The catalogue has none for these meters, so a held value would pass for a fresh one. */
#define ADDED_ERROR_PIN GW_MBUS_ERROR_PIN(100, "error", GW_INT)

#define PRESET(step, outputs_)                                                                     \
    .category = GW_CATEGORY_FIELD, .basis = GW_BASIS_INFERRED,                                     \
    .parameters = GW_PINS(parameter_pins), .inputs = GW_PINS(gw_mbus_input_pins),                  \
    .outputs = GW_PINS(outputs_), .state_size = sizeof(GwMbusMeter), .run = step##_run

static const GwPin parameter_pins[] = {GW_MBUS_ADDRESS_PIN, GW_MBUS_PORT_PIN};

static GwMbusError read_picks(const GwBlock *b, const GwMbusPick *picks, unsigned count)
{
    GwMbusOrder order = {0};

    memcpy(order.picks, picks, count * sizeof *picks);
    return gw_mbus_meter_step(b, &order, count);
}

static const GwPin svm_pins[] = {
    HEAT_PINS(6),
    HOURS_PIN,
    GW_PIN(4, "error_hours", GW_REAL, GW_MSG("Hours in error"), .unit = "h"),
    SECOND_VOLUME_PIN(7),
    ADDED_ERROR_PIN,
};

static void svm(const GwBlock *b)
{
    static const GwMbusPick picks[] = {HEAT_PICKS, HOURS_PICK(PRESENT), HOURS_PICK(IN_ERROR),
                                       OPTIONAL_PICK(SUBUNIT_1, VOLUME)};

    gw_out_int(b, GW_COUNT(picks), read_picks(b, picks, GW_COUNT(picks)));
}
GW_RUN(svm)

#define METER_HELP                                                                                 \
    GW_MSG("Reads a heat meter over M-Bus, and finds each quantity by its VIF, so other makes "    \
           "serve too. In the simulator no meter answers.\n\n"                                     \
           "The outputs start at 0 and hold when a reading fails, so use them only while error "   \
           "is 0.")

const GwBlockType gw_pl2_svm840_940 = {
    .name = "pl2.SVM840_940",
    .object = 15,
    .title = GW_MSG("SVM 840 or 940 heat meter"),
    .help = METER_HELP,
    PRESET(svm, svm_pins),
};

static const GwPin cf50_pins[] = {HEAT_PINS(6), ADDED_ERROR_PIN};

static void cf50(const GwBlock *b)
{
    static const GwMbusPick picks[] = {HEAT_PICKS};

    gw_out_int(b, GW_COUNT(picks), read_picks(b, picks, GW_COUNT(picks)));
}
GW_RUN(cf50)

const GwBlockType gw_pl2_cf50 = {
    .name = "pl2.CF50",
    .object = 21,
    .title = GW_MSG("CF 50 heat meter"),
    .help = METER_HELP,
    PRESET(cf50, cf50_pins),
};

static const GwPin danfoss_pins[] = {
    HEAT_PINS(7),
    HOURS_PIN,
    SECOND_VOLUME_PIN(6),
    GW_PIN(23, "count1", GW_REAL, GW_MSG("Counter of subunit 1")),
    GW_PIN(24, "count2", GW_REAL, GW_MSG("Counter of subunit 2")),
    GW_MBUS_ERROR_PIN(25, "error", GW_INT),
};

static void danfoss(const GwBlock *b)
{
    static const GwMbusPick picks[] = {
        HEAT_PICKS,
        HOURS_PICK(PRESENT),
        OPTIONAL_PICK(SUBUNIT_1, VOLUME),
        OPTIONAL_PICK(SUBUNIT_1, GW_MBUS_VIF_ANY),
        OPTIONAL_PICK(SUBUNIT_2, GW_MBUS_VIF_ANY),
    };

    gw_out_int(b, GW_COUNT(picks), read_picks(b, picks, GW_COUNT(picks)));
}
GW_RUN(danfoss)

const GwBlockType gw_pl2_danfoss = {
    .name = "pl2.Danfoss",
    .object = 30,
    .title = GW_MSG("Danfoss heat meter"),
    .help = GW_MSG(
        "Reads a heat meter over M-Bus, and finds each quantity by its VIF, so other makes serve "
        "too. In the simulator no meter answers.\n\n"
        "The outputs start at 0 and hold when a reading fails, so use them only while error is 0. "
        "A meter may lack hours, volume2, count1 and count2; they then stay 0, with no error."),
    PRESET(danfoss, danfoss_pins),
};

static const GwPin cdanfoss_pins[] = {
    GW_PIN(3, "CountA", GW_REAL, GW_MSG("Counter of subunit 1")),
    GW_PIN(5, "CountB", GW_REAL, GW_MSG("Counter of subunit 2")),
    GW_MBUS_ERROR_PIN(6, "Error", GW_REAL),
};

static void cdanfoss(const GwBlock *b)
{
    static const GwMbusPick picks[] = {{SUBUNIT_1, GW_MBUS_VIF_ANY},
                                       OPTIONAL_PICK(SUBUNIT_2, GW_MBUS_VIF_ANY)};

    gw_out_real(b, GW_COUNT(picks), (float)read_picks(b, picks, GW_COUNT(picks)));
}
GW_RUN(cdanfoss)

const GwBlockType gw_pl2_cdanfoss = {
    .name = "pl2.CDanfoss",
    .object = 32,
    .title = GW_MSG("Pulse inputs of a Danfoss meter"),
    .help = GW_MSG(
        "Reads a meter's two pulse inputs over M-Bus: the first counters of subunits 1 and 2, in "
        "Wh, m³ or pulses. In the simulator no meter answers.\n\n"
        "The outputs start at 0 and hold when a reading fails, so use them only while Error is 0. "
        "A meter may lack CountB; it then stays 0, with no error."),
    PRESET(cdanfoss, cdanfoss_pins),
};
