/* Flag: what has happened to the controller. */
#include "library/common/panel/blocks.h"
#include "library/common/panel/system.h"

enum { ERASE };
enum { BITFLAGS = GW_EVENT_ADDRESSED + 4 };

#define FLAG(item, name, ...) GW_PIN(item, name, GW_BOOL, __VA_ARGS__, .format = GW_FORMAT_LONG)
#define NEVER .help = GW_MSG("Always 0 in Gatewright.")

static const GwPin input_pins[] = {GW_PIN(11, "erase", GW_BOOL, GW_MSG("Clear the flags"))};
static const GwPin output_pins[] = {
    FLAG(5, "reset", GW_MSG("The program has started")),
    FLAG(6, "fsave", GW_MSG("A Flash block has saved")),
    FLAG(7, "fload", GW_MSG("Retained values were restored")),
    FLAG(8, "com", GW_MSG("A setting was written over a link")),
    FLAG(9, "sysmenu", GW_MSG("The alarm list or journal was left")),
    FLAG(12, "download", GW_MSG("The program was changed")),
    FLAG(13, "rx0", GW_MSG("A request came on any line")),
    FLAG(14, "rx1", GW_MSG("Data on COM1"), NEVER),
    FLAG(15, "rx2", GW_MSG("Data on COM2"), NEVER),
    FLAG(16, "bat", GW_MSG("Battery is low"), NEVER),
    GW_PIN(10, "bitflags", GW_INT, GW_MSG("All flags"),
           .help = GW_MSG("reset is 1, fsave 2, fload 4, com 8, sysmenu 16, download 32, rx0 64.")),
};

/* A block that a change of program has added has seen no start. */
static void flag(const GwBlock *b)
{
    GwFlags *state = b->state;
    uint32_t flags = (gw_in_bool(b, ERASE) ? 0 : b->out[BITFLAGS].u) | state->fresh;

    if (!state->started && !(flags & 1U << GW_EVENT_CHANGED))
        flags |= 1U << GW_EVENT_STARTED;
    *state = (GwFlags){.started = true};
    for (unsigned slot = 0; slot < BITFLAGS; slot++)
        gw_out_bool(b, slot, flags >> slot & 1);
    b->out[BITFLAGS].u = flags;
}
GW_RUN(flag)

const GwBlockType gw_pl2_flag = {
    .name = "pl2.Flag",
    .object = GW_OBJECT_FLAG,
    .category = GW_CATEGORY_PROGRAM,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("System events"),
    .help = GW_MSG("Each output goes to 1 in the scan after its event, and stays there until erase "
                   "is 1. With erase held at 1, every event gives a pulse of one scan.\n\n"
                   "Use reset to bring a plant up gently after a power cut, and rx0 with a timer "
                   "to notice that a supervisor has fallen silent. The simulator has no link, so "
                   "com and rx0 stay at 0 there."),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(GwFlags),
    .run = flag_run,
};
