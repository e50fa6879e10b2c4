/* vzorky: records eight values. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/recorder.h"

enum { CHANNELS = GW_VZORKY_CHANNELS };

enum { REDIR = GW_VZORKY_MESSAGES, DELT = REDIR + CHANNELS, DELTA_T = DELT + CHANNELS, PBANKCOM };
enum { VZ, RECORD = VZ + CHANNELS, ERASE };

typedef struct State {
    GwRecorder recorder;
    uint32_t waited_ms;
    uint32_t record, erase;
} State;

static const GwPin parameter_pins[] = {
    GW_PIN(33, "redir", GW_INT, GW_MSG("Journal message"), .format = GW_FORMAT_INT,
           .repeat = CHANNELS, .max = INT16_MAX,
           .help = GW_MSG("The number of a journal_txt message; 0 for the history.")),
    GW_PIN(13, "delt", GW_REAL, GW_MSG("Change that is recorded"), .repeat = CHANNELS,
           .max = FLT_MAX),
    GW_PIN(4, "delta_t", GW_INT, GW_MSG("Interval"), .format = GW_FORMAT_INT, .unit = "s",
           .initial = 600, .max = INT16_MAX, .help = GW_MSG("0 for none.")),
    GW_PIN(41, "pbankcom", GW_INT, GW_MSG("Number of the next record"), .flags = GW_PIN_MONITOR),
    PANEL_BYTE(21, "bf3", GW_MSG("Store in three bytes"), .repeat = CHANNELS, GW_NO_EFFECT),
};
static const GwPin input_pins[] = {
    GW_PIN(5, "vz", GW_REAL, GW_MSG("Value"), .repeat = CHANNELS),
    GW_PIN(30, "record", GW_BOOL, GW_MSG("Record all, on a rise"), .flags = GW_PIN_QUIET),
    GW_PIN(32, "erase", GW_BOOL, GW_MSG("Erase the history, on a rise"), .flags = GW_PIN_QUIET),
};

/* What a round is late by comes off the next interval, so that the rounds do not drift. */
static bool is_round_due(const GwBlock *b, State *state)
{
    uint32_t interval = b->param[DELTA_T].u * 1000;
    bool due = interval > 0 && state->waited_ms >= interval;

    state->waited_ms = interval > 0 ? state->waited_ms % interval + b->scan->period : 0;
    return due || !state->recorder.started;
}

static void vzorky(const GwBlock *b)
{
    State *state = b->state;
    GwRecorder *recorder = &state->recorder;
    bool asked = gw_rose(gw_in_bool(b, RECORD), &state->record);
    bool all = is_round_due(b, state) || asked;

    if (gw_rose(gw_in_bool(b, ERASE), &state->erase))
        gw_recorder_erase(b, recorder);
    for (unsigned i = 0; i < CHANNELS; i++) {
        float least = b->param[DELT + i].r;
        bool moved = gw_recorder_moved(b, recorder, i, least);

        if (b->param[REDIR + i].i > 0 ? moved : all || (moved && least > 0))
            gw_recorder_take(b, recorder, i);
    }
    recorder->started = true;
    b->param[PBANKCOM].u = ((const GwRing *)b->area)->end;
}
GW_RUN(vzorky)

const GwBlockType gw_pl2_vzorky = {
    .name = "pl2.vzorky",
    .flags = GW_BLOCK_REPORTS,
    .object = GW_OBJECT_VZORKY,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Record values"),
    .help = GW_MSG(
        "Records its wired inputs in the history, with the date and time: at the start, every "
        "delta_t seconds and when record rises. An input whose delt is above 0 is also recorded "
        "whenever it has changed by that much.\n\n"
        "All recorders share one history, which survives a restart. When it is full, each record "
        "replaces the oldest. The editor and 'gwctl history' read it out.\n\n"
        "An input with a redir goes to the journal instead, and only when it changes. A message "
        "that no journal_txt block has is a fault."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .state_size = sizeof(State),
    .area = &gw_history_area,
    .run = vzorky_run,
};
