/* Modem: reports a code by calling a dispatcher. */
#include "library/common/modem/call.h"

enum { INIT, CALLCODE };
enum { ERROR, HWRESET };
enum { RESET_EVERY_MS = 60000, RESET_MS = 2000 };

static const GwPin parameter_pins[] = {
    LINE_PORT_PIN(52, "comnr"),
    GW_PIN(7, "comspeed", GW_INT, LINE_UNUSED),
    GW_PIN(46, "maxcall", GW_INT, GW_MSG("Most calls for one code"), .format = GW_FORMAT_INT,
           .initial = 3, .min = 1, .max = 100),
    GW_PIN(4, "ackcode", GW_INT, GW_MSG("Acknowledged code")),
    GW_PIN(50, "initbcall", GW_BOOL, GW_MSG("Initialise before each call"),
           .format = GW_FORMAT_LONG),
    GW_PIN(10, "Call_string", GW_TEXT, GW_MSG("Dial command"), .check = gw_check_at_dial),
    GW_PIN(18, "init_string", GW_TEXT, GW_MSG("AT command to start with"),
           .repeat = GW_DIALLER_INITS, .check = gw_check_at_command),
};
static const GwPin input_pins[] = {
    GW_PIN(48, "init", GW_BOOL, GW_MSG("Initialise the modem")),
    GW_PIN(3, "callcode", GW_INT, GW_MSG("Code to report, or 0")),
};
static const GwPin output_pins[] = {
    GW_PIN(47, "error", GW_INT, GW_MSG("Error code")),
    GW_PIN(51, "hwreset", GW_BOOL, GW_MSG("Cut the modem's power"), .format = GW_FORMAT_LONG),
};

/* True for the last moments of each minute of silence. */
static bool needs_reset(const GwBlock *b, GwDialler *state, bool silent)
{
    if (!state->watching || gw_deadline_reached(b, state->patience))
        state->patience = gw_deadline(b, RESET_EVERY_MS);
    state->watching = silent;

    uint32_t left_ms = state->patience.low - (uint32_t)b->scan->now;
    return silent && (left_ms <= RESET_MS || left_ms <= b->scan->period);
}

static void dialler(const GwBlock *b)
{
    GwDialler *state = b->state;
    GwLineStatus status = gw_line_status(b, &state->news);
    int32_t code = gw_in_int(b, CALLCODE);

    if (code == b->param[GW_DIALLER_ACKCODE].i)
        code = 0;
    gw_errand_follow(&state->call, code, code != 0);
    state->init_due |= gw_rose(gw_in_bool(b, INIT), &state->init_was);
    gw_out_int(b, ERROR, status != GW_LINE_WELL ? status : state->call.result);
    gw_out_bool(b, HWRESET, needs_reset(b, state, status == GW_LINE_SILENT));
}
GW_RUN(dialler)

const GwBlockType gw_pl2_modem = {
    .name = "pl2.Modem",
    .object = GW_OBJECT_MODEM,
    .category = GW_CATEGORY_FIELD,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Call a dispatcher"),
    .help = GW_MSG(
        "When callcode changes to anything but 0 and ackcode, sends Call_string, such as "
        "ATDT321727753, on a port of the kind modem. Once connected it sends the code as a line of "
        "text and hangs up. Use one Modem a port.\n\n"
        "error is 0 when all is well, 1 when the modem does not answer, 2 when it refuses a "
        "command, and 3 when the call did not get through. hwreset is 1 for the last 2 s of each "
        "minute without an answer."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwDialler),
    .run = dialler_run,
};
