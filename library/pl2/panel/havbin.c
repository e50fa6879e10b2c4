/* havbin: an alarm from a contact. */
#include "library/common/panel/alarm.h"
#include "library/common/panel/blocks.h"
#include "library/pl2/family.h"

enum { SHAH, N28M, SHAM, KVIT, PORUCHA };
enum { HAS };
enum { HAVA };

static const GwPin parameter_pins[] = {
    ALARM_LIMIT_PIN(5),
    ALARM_WINDOW_PIN(6),
    ALARM_NEEDED_PIN(7, .initial = 7),
    GW_PIN(24, "kvit", GW_BOOL, GW_MSG("Acknowledge"),
           .help = GW_MSG("Write 1, and it clears itself. A Setpar can write a button to it.")),
    GW_PIN(25, "porucha", GW_BOOL, GW_MSG("Latch and report"), .initial = 1),
    PL2_LABEL_PIN(15),
};
static const GwPin input_pins[] = {
    GW_PIN(4, "has", GW_BOOL, GW_MSG("Condition"), .flags = GW_PIN_REQUIRED)};
static const GwPin output_pins[] = {GW_PIN(3, "HAVA", GW_BOOL, GW_MSG("Alarm"))};

static void havbin(const GwBlock *b)
{
    GwAlarm *alarm = b->state;
    bool acknowledge = panel_take_order(&b->param[KVIT], &alarm->button);
    const GwAlarmRules rules = {
        .needed = b->param[SHAM].r,
        .window = b->param[N28M].r,
        .limit = b->param[SHAH].r,
        .latches = b->param[PORUCHA].i,
        .reports = b->param[PORUCHA].i,
    };

    gw_out_bool(b, HAVA, gw_alarm_step(b, alarm, gw_in_bool(b, HAS), acknowledge, rules));
}
GW_RUN(havbin)

const GwBlockType gw_pl2_havbin = {
    .name = "pl2.havbin",
    .object = GW_OBJECT_HAVBIN,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Alarm from a contact"),
    .help = GW_MSG(
        "HAVA goes to 1 once has has been 1 for SHAM of the last N28M seconds: by default 7 of 10. "
        "Set SHAM to 0 for an alarm that acts at once.\n\n"
        "The alarm is listed on the panel under Text_line_0, and journalled. HAVA stays at 1, "
        "through a restart too, until the alarm is acknowledged after its cause has gone: on the "
        "panel, by kvit or over a link. Acknowledging it earlier only marks it as seen.\n\n"
        "With porucha at 0 nothing is latched or reported, and HAVA just follows the filter. SHAH "
        "limits how long HAVA stays at 1, as for a valve that tops up a system."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwAlarm),
    .flags = GW_BLOCK_RETAINS,
    .area = &gw_journal_area,
    .run = havbin_run,
};
