/* Sms: one text that goes out, and one command that comes in. */
#include "library/common/modem/gsm.h"

enum { SEND, RESET, SMSCODE, VALUES };
enum { MSGCMD, MSG };

static const GwPin parameter_pins[] = {
    LINE_PORT_PIN(50, "comnr"),
    GW_PIN(52, "initcmd", GW_REAL, GW_MSG("msgcmd before any command")),
    GW_PIN(59, "noanswer", GW_BOOL, GW_MSG("Do not answer commands")),
    GW_PIN(60, "toint", GW_BOOL, GW_MSG("Take only whole numbers"), .format = GW_FORMAT_LONG),
    GW_PIN(10, "text_string", GW_TEXT, GW_MSG("Line of text"), .repeat = GW_SMS_LINES),
    GW_PIN(42, "reccode", GW_TEXT, GW_MSG("Text of the command")),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "send", GW_BOOL, GW_MSG("Send the text")),
    GW_PIN(57, "reset", GW_BOOL, GW_MSG("Return msgcmd to initcmd")),
    GW_PIN(5, "smscode", GW_INT, LINE_UNUSED, .flags = GW_PIN_QUIET),
    GW_PIN(6, "in", GW_REAL, GW_MSG("Value for the text"), .repeat = 4),
    GW_PIN(53, "in", GW_REAL, GW_MSG("Value for the text"), .repeat = 4, .first = 4,
           .flags = GW_PIN_QUIET),
};
static const GwPin output_pins[] = {
    GW_PIN(3, "msgcmd", GW_REAL, GW_MSG("Commanded value")),
    GW_PIN(58, "msg", GW_BOOL, GW_MSG("A command has come"), .format = GW_FORMAT_LONG),
};

static void sms(const GwBlock *b)
{
    GwSms *state = b->state;

    for (unsigned i = 0; !state->alarm_due && i < GW_SMS_VALUES; i++)
        state->values[i] = gw_in_real(b, VALUES + i);
    state->alarm_due |= gw_rose(gw_in_bool(b, SEND), &state->send_was);

    /* An answer waits a scan, so that its values show what the command did. */
    state->answer_due |= state->answer_next;
    state->answer_next = b->param[GW_SMS_NOANSWER].i ? 0 : state->commander;

    state->commanded = (state->commanded || state->commander) && !gw_in_bool(b, RESET);
    gw_out_real(b, MSGCMD, state->commanded ? state->command : b->param[GW_SMS_INITCMD].r);
    gw_out_bool(b, MSG, state->commander);
    state->commander = 0;
}
GW_RUN(sms)

const GwBlockType gw_pl2_sms = {
    .name = "pl2.Sms",
    .flags = GW_BLOCK_REPORTS,
    .object = GW_OBJECT_SMS,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Text message"),
    .help = GW_MSG(
        "When send rises, the lines go to the telephones that the port's Gsm selects. In a line, "
        "{0} stands for in0 as a whole number, and {0.1} gives it one decimal place.\n\n"
        "A message from a listed telephone that is exactly reccode sets msgcmd to 1. A # in "
        "reccode stands for a number, which msgcmd takes instead: TEMP # accepts TEMP 21.5. Limit "
        "that number before using it. msg is 1 for a scan, and the sender gets the lines as an "
        "answer. After a restart msgcmd is initcmd."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwSms),
    .run = sms_run,
};
