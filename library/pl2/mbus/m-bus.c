/* M_bus: eight records of any meter, chosen by DIF and VIF. */
#include "library/common/mbus/meter.h"

enum { VALUES = 8 };
enum { SPEED = GW_MBUS_COMMON_PARAMETERS, CI, VIF, DIF = VIF + VALUES, SETUP = DIF + VALUES };
enum { ERROR = VALUES };

static int hex_digit(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    if (c >= 'a' && c <= 'f')
        return c - 'a' + 10;
    return c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

/* Returns where it stopped, which is at the end of a good text. */
static const char *parse_setup(const char *text, GwMbusTarget *target)
{
    for (;; text += 2) {
        text += strspn(text, " ");
        if (hex_digit(text[0]) < 0 || hex_digit(text[1]) < 0 ||
            target->setup_length == GW_MBUS_SETUP_MAX)
            return text;
        target->setup[target->setup_length++] =
            (uint8_t)(hex_digit(text[0]) * 16 + hex_digit(text[1]));
    }
}

static bool check_setup(const char *text, GwTextProblem *problem)
{
    const char *end = parse_setup(text, &(GwMbusTarget){0});

    if (*end)
        *problem = (GwTextProblem){GW_MSG("a byte is two hex digits"), (unsigned)(end - text)};
    return !*end;
}

static const GwPin parameter_pins[] = {
    GW_MBUS_ADDRESS_PIN,
    GW_MBUS_PORT_PIN,
    GW_PIN(23, "comspeed", GW_INT, GW_MSG("Line speed"), .initial = 2400,
           .help = GW_MSG("Has no effect: the port's baud option sets the speed.")),
    GW_PIN(24, "CI", GW_INT, GW_MSG("CI of a command before each reading"), .format = GW_FORMAT_INT,
           .max = 255,
           .help = GW_MSG("0 sends none. 0x50 is an application reset, with which many meters "
                          "choose what to send.")),
    GW_PIN(11, "vif", GW_INT, GW_MSG("VIF of the record"), .repeat = VALUES,
           .help =
               GW_MSG("With its extensions, such as 0x06 or 0xFD17. 0 leaves the output unused.")),
    GW_PIN(34, "dif", GW_INT, GW_MSG("DIF of the record"), .repeat = VALUES,
           .help = GW_MSG("0 is the present value; 0x8410, for example, is tariff 1.")),
    GW_PIN(26, "Configure_format", GW_TEXT, GW_MSG("Data of the command, in hex"),
           .check = check_setup),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "value", GW_REAL, GW_MSG("Value of the record"), .repeat = VALUES),
    GW_MBUS_ERROR_PIN(25, "error", GW_INT),
};

static void m_bus(const GwBlock *b)
{
    GwMbusOrder order = {.target.ci = (uint8_t)b->param[CI].u};
    GwValue setup = gw_value_load(GW_TEXT, &b->param[SETUP]);

    /* Half a command must not reach the meter: an impossible length spoils the order. */
    if (order.target.ci && *parse_setup(setup.text, &order.target))
        order.target.setup_length = UINT16_MAX;
    for (unsigned i = 0; i < VALUES; i++)
        order.picks[i] = (GwMbusPick){b->param[DIF + i].u, b->param[VIF + i].u};
    gw_out_int(b, ERROR, gw_mbus_meter_step(b, &order, VALUES));
}
GW_RUN(m_bus)

const GwBlockType gw_pl2_m_bus = {
    .name = "pl2.M_bus",
    .object = 35,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("M-Bus meter"),
    .help = GW_MSG(
        "Reads up to eight values from an M-Bus meter. Each output is the first record with the "
        "quantity of its vif and the function, storage, tariff and subunit of its dif, whatever "
        "the coding and scale. 'gwctl decode mbus --details' lists a telegram's DIFs and VIFs.\n\n"
        "Values are in Wh, W, m³, m³/h, °C, K and s. They start at 0 and hold when a reading "
        "fails, so use them only while error is 0. In the simulator no meter answers."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(gw_mbus_input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwMbusMeter),
    .run = m_bus_run,
};
