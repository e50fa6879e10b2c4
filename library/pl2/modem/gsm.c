/* Gsm: a GSM modem, and the telephones that it deals with. */
#include "library/common/modem/gsm.h"

enum { SEND, INNUMSEL };
enum { ERROR, SMSCODE };

#define PHONES_HELP GW_MSG("Add 1 for tlfnum1, 2 for tlfnum2, 4 for tlfnum3 and 8 for tlfnum4.")

static const GwPin parameter_pins[] = {
    LINE_PORT_PIN(9, "comnr"),
    GW_PIN(42, "numselect", GW_INT, GW_MSG("Telephones that get alarms"), .help = PHONES_HELP,
           .format = GW_FORMAT_BYTE, .initial = GW_GSM_ALL_PHONES, .max = GW_GSM_ALL_PHONES),
    GW_PIN(5, "tlfnum", GW_INT, GW_MSG("Telephone number, or 0"), .repeat = GW_GSM_PHONES,
           .first = 1, .max = INT32_MAX),
    GW_PIN(45, "access", GW_INT, GW_MSG("Telephones that may not command"), .help = PHONES_HELP,
           .max = GW_GSM_ALL_PHONES),
    GW_PIN(47, "lines", GW_INT, LINE_UNUSED),
    GW_PIN(48, "smsslow", GW_INT, GW_MSG("Time between looks for messages"), .unit = "s",
           .initial = 5, .max = 600),
    GW_PIN(49, "rtsmode", GW_INT, LINE_UNUSED),
    GW_PIN(10, "init_string0", GW_TEXT, GW_MSG("AT command to start with"),
           .check = gw_check_at_command),
    GW_PIN(18, "header", GW_TEXT, GW_MSG("Dialling code"), .check = gw_check_dialling_prefix),
    GW_PIN(34, "email", GW_TEXT, LINE_UNUSED),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "send", GW_BOOL, GW_MSG("Send the text of every Sms")),
    GW_PIN(46, "innumsel", GW_INT, GW_MSG("Replaces numselect unless 0"), .help = PHONES_HELP),
};
static const GwPin output_pins[] = {
    GW_PIN(50, "error", GW_INT, GW_MSG("Error code"), .format = GW_FORMAT_BYTE),
    GW_PIN(26, "smscode", GW_TEXT, GW_MSG("Last text received")),
};

static void gsm(const GwBlock *b)
{
    GwGsm *state = b->state;
    int32_t chosen = gw_in_int(b, INNUMSEL);

    if (chosen < 0 || chosen > GW_GSM_ALL_PHONES) {
        gw_fault(b, GW_FAULT_RANGE);
        chosen = 0;
    }
    state->recipients = chosen ? chosen : b->param[GW_GSM_NUMSELECT].i;
    state->report_due |= gw_rose(gw_in_bool(b, SEND), &state->send_was);
    state->scanned = true;
    gw_out_int(b, ERROR, gw_line_status(b, &state->news));
    memcpy(&b->out[SMSCODE], state->received, sizeof state->received);
}
GW_RUN(gsm)

const GwBlockType gw_pl2_gsm = {
    .name = "pl2.Gsm",
    .object = GW_OBJECT_GSM,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("GSM modem"),
    .help = GW_MSG(
        "Lists the telephones for the Sms blocks on a port of the kind modem. Use one Gsm a port. "
        "Each number is header, such as +420, followed by a tlfnum. A message from any other "
        "number is deleted unanswered.\n\n"
        "error is 0 when all is well, 1 when the modem does not answer, and 2 when it refuses a "
        "command or a message."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwGsm),
    .run = gsm_run,
};
