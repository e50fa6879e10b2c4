/* Sysmon: all alarms together, and the station's own figures. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"

#define FIGURE .flags = GW_PIN_MONITOR

static const GwPin parameter_pins[] = {
    GW_PIN(173, "erase_error", GW_BOOL, GW_MSG("Acknowledge every alarm"),
           .help = GW_MSG("Write 1, and it clears itself. A Setpar can write a button to it.")),
    GW_PIN(161, "version", GW_INT, GW_MSG("Image format"), .format = GW_FORMAT_DWORD, FIGURE),
    GW_PIN(162, "CRC", GW_INT, GW_MSG("Checksum of the program"), FIGURE),
    PANEL_BYTE(164, "address", GW_MSG("Station address"), FIGURE),
    PANEL_BYTE(166, "loop", GW_MSG("Share of its period that a loop takes"), .unit = "%",
               .repeat = 3, .first = 1, FIGURE),
    PANEL_BYTE(165, "memory", GW_MSG("Memory in use"), FIGURE, GW_NO_EFFECT),
    GW_PIN(163, "pwtout", GW_INT, GW_MSG("Reply delay"), .format = GW_FORMAT_INT, GW_NO_EFFECT),
    PANEL_BYTE(170, "outlock", GW_MSG("Lock the outputs"), GW_NO_EFFECT),
    PANEL_BYTE(171, "writecheck", GW_MSG("Lock writes"), GW_NO_EFFECT),
    GW_PIN(175, "overdrive", GW_INT, GW_MSG("Speed up loop 3"), GW_NO_EFFECT),
    GW_PIN(176, "modbuswap", GW_INT, GW_MSG("Swap Modbus words"), GW_NO_EFFECT),
};
static const GwPin input_pins[] = {PANEL_MENU(132, "menu", GW_MSG("Page that lists the alarms"))};
static const GwPin output_pins[] = {
    GW_PIN(160, "error", GW_BOOL, GW_MSG("An alarm is listed")),
    GW_PIN(174, "pulseerror", GW_BOOL, GW_MSG("An alarm was just raised")),
    GW_PIN(3, "out", GW_TEXT, GW_MSG("Name of a listed alarm"), .repeat = GW_SYSMON_MESSAGES),
};

/* An order that was restored, or a button that is stuck, must not end lockouts at a restart. */
static void sysmon(const GwBlock *b)
{
    GwSysmon *state = b->state;

    state->acknowledges =
        panel_take_order(&b->param[GW_SYSMON_ORDER], &state->order) && state->started;
    if (state->acknowledges || !state->started)
        gw_call(b, GW_CALL_ALARMS);
    gw_out_bool(b, GW_SYSMON_PULSE, state->raised);
    state->raised = false;
    state->started = true;
}
GW_RUN(sysmon)

const GwBlockType gw_pl2_sysmon = {
    .name = "pl2.Sysmon",
    .object = GW_OBJECT_SYSMON,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Alarm summary"),
    .help = GW_MSG(
        "Sums up the program's alarms, with no wire to any of them. error is 1 while one is "
        "listed, for a lamp; pulseerror is 1 for one scan after one is raised, to set a horn; out0 "
        "to out15 name the first sixteen. They follow the alarms by one scan.\n\n"
        "A station fills in the figures every second: version, CRC, address and the load of each "
        "loop. In the simulator they stay at 0."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwSysmon),
    .run = sysmon_run,
};
