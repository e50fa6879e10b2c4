/* Hdbmain: how full the history is. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/recorder.h"

enum { ERASE };
enum { AMOUNT, END };

typedef struct State {
    GwRecorder recorder;
    uint32_t erase;
} State;

#define READERS                                                                                    \
    .repeat = 8, .help = GW_MSG("Always 0: in Gatewright each reader keeps its own place.")

static const GwPin input_pins[] = {
    GW_PIN(4, "erase", GW_BOOL, GW_MSG("Erase the history, on a rise")),
};
static const GwPin output_pins[] = {
    GW_PIN(13, "amount", GW_INT, GW_MSG("Records held")),
    GW_PIN(14, "end", GW_INT, GW_MSG("Number of the next record")),
    GW_PIN(5, "userpos", GW_INT, GW_MSG("Place of a reader"), READERS),
    GW_PIN(15, "overrun", GW_INT, GW_MSG("Records that a reader missed"), READERS),
};

static void hdbmain(const GwBlock *b)
{
    State *state = b->state;
    const GwRing *ring = b->area;

    if (gw_rose(gw_in_bool(b, ERASE), &state->erase))
        gw_recorder_erase(b, &state->recorder);
    b->out[AMOUNT].u = ring->count;
    b->out[END].u = ring->end;
}
GW_RUN(hdbmain)

const GwBlockType gw_pl2_hdbmain = {
    .name = "pl2.Hdbmain",
    .object = GW_OBJECT_HDBMAIN,
    .category = GW_CATEGORY_ALARMS,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("History figures"),
    .help = GW_MSG("Tells how many records the history held before this scan, and erases it when "
                   "erase rises. The numbering goes on after an erasure. vzorky, Hdba and Hdbb "
                   "record without this block too."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(State),
    .area = &gw_history_area,
    .run = hdbmain_run,
};
