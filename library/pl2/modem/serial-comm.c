/* SerialComm: a request and its reply, in a device's own format. */
#include "library/common/modem/text.h"

enum { STROBE, TX };
enum { ERROR, RX };

static const GwPin parameter_pins[] = {
    LINE_PORT_PIN(50, "COMnr"),
    GW_PIN(11, "Baudrate", GW_INT, LINE_UNUSED, .format = GW_FORMAT_BYTE),
    GW_PIN(51, "Parity", GW_INT, LINE_UNUSED, .format = GW_FORMAT_BYTE),
    GW_PIN(52, "Format", GW_INT, LINE_UNUSED, .format = GW_FORMAT_BYTE),
    GW_PIN(12, "Timeout", GW_INT, GW_MSG("Longest wait for a character"), .unit = "ms",
           .format = GW_FORMAT_INT, .initial = 500, .min = 10, .max = 2000),
    GW_PIN(13, "Message_tx_format", GW_TEXT, GW_MSG("Part of the request"), .repeat = 2,
           .check = gw_template_check_frame),
    GW_PIN(29, "Message_rx_format", GW_TEXT, GW_MSG("Part of the reply"), .repeat = 2,
           .check = gw_template_check_frame),
};
static const GwPin input_pins[] = {
    GW_PIN(53, "strobe", GW_BOOL, GW_MSG("Do not send")),
    GW_PIN(7, "tx", GW_REAL, GW_MSG("Value to send"), .repeat = GW_FRAME_VALUES),
};
static const GwPin output_pins[] = {
    GW_PIN(54, "error", GW_BOOL, GW_MSG("No valid reply")),
    GW_PIN(3, "rx", GW_INT, GW_MSG("Value received"), .format = GW_FORMAT_BYTE,
           .repeat = GW_FRAME_VALUES),
};

static void serial_comm(const GwBlock *b)
{
    GwSerialComm *state = b->state;

    state->enabled = !gw_in_bool(b, STROBE);
    if (!state->enabled)
        gw_line_tell(&state->news, GW_LINE_SILENT);
    for (unsigned i = 0; i < GW_FRAME_VALUES; i++) {
        state->sent[i] = gw_in_real(b, TX + i);
        gw_out_int(b, RX + i, state->received[i]);
    }
    gw_out_bool(b, ERROR, gw_line_status(b, &state->news) != GW_LINE_WELL);
}
GW_RUN(serial_comm)

const GwBlockType gw_pl2_serial_comm = {
    .name = "pl2.SerialComm",
    .object = GW_OBJECT_SERIAL_COMM,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Serial request and reply"),
    .help = GW_MSG(
        "While strobe is 0, sends the request again and again on a port of the kind text, and "
        "compares the reply with its format. {0} stands for tx0 or rx0 in decimal, {0x} for two "
        "hex digits and {0c} for one byte; a request may have {0.1} for a decimal place. \\r, \\n "
        "and \\x02 are control characters.\n\n"
        "The rx outputs take 0 to 255, and change only when the whole reply fits. Otherwise, and "
        "while strobe is 1, they hold and error is 1."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwSerialComm),
    .run = serial_comm_run,
};
