/* MODEM: one of five AT commands. */
#include "library/common/modem/call.h"

enum { ENB, TEKST };
enum { Q };

static const GwPin parameter_pins[] = {
    LINE_PORT_PIN(6, "PORT"),
    GW_PIN(7, "TEKST", GW_TEXT, GW_MSG("AT command"), .repeat = GW_TEKST_COUNT,
           .check = gw_check_at_command),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "ENB", GW_BOOL, GW_MSG("Send the text")),
    GW_PIN(4, "TEKST", GW_INT, GW_MSG("Number of the text")),
};
static const GwPin output_pins[] = {GW_PIN(5, "Q", GW_BOOL, GW_MSG("The modem has accepted it"))};

static void modem(const GwBlock *b)
{
    GwErrand *errand = b->state;
    int32_t text = gw_in_int(b, TEKST);
    bool enabled = gw_in_bool(b, ENB);

    if (enabled && (text < 0 || text >= GW_TEKST_COUNT)) {
        gw_fault(b, GW_FAULT_RANGE);
        enabled = false;
    }
    gw_errand_follow(errand, enabled ? text + 1 : 0, enabled);
    gw_out_bool(b, Q, errand->tries > 0 && errand->result == GW_LINE_WELL);
}
GW_RUN(modem)

const GwBlockType gw_autograf_modem = {
    .name = "autograf.MODEM",
    .object = GW_OBJECT_AUTOGRAF_MODEM,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Send an AT command"),
    .help = GW_MSG(
        "While ENB is 1, sends the command that TEKST selects, from TEKST0 to TEKST4, once on a "
        "port of the kind modem. Q goes to 1 when the modem answers OK or CONNECT, and stays "
        "until ENB falls or TEKST changes. A call that connects is hung up at once."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwErrand),
    .run = modem_run,
};
