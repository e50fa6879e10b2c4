/* Carries taps and the outputs of blocks to the modules' points, and the outcomes back. */
#include "runtime/drivers/canopen/canopen.h"

enum { HURRIED, SERIAL }; /* the notes of a tap; a module has only the first */

typedef struct Outcome {
    GwQuality quality;
    uint32_t code;
} Outcome;

static Outcome outcome_of_abort(uint32_t abort)
{
    if (abort == GW_SDO_TIMED_OUT)
        return (Outcome){GW_QUALITY_SILENT};
    return (Outcome){GW_QUALITY_REFUSED, abort};
}

/* The point is NULL for a channel that no module can have. */
static Outcome judge(const GwCanopenMaster *master, const GwCanopenNode *node,
                     const GwCanopenPoint *point)
{
    if (!master->opening)
        return (Outcome){master->has_tried || master->off ? GW_QUALITY_PORT_DOWN
                                                          : GW_QUALITY_UNTRIED};
    if (!node || node->loss)
        return (Outcome){GW_QUALITY_SILENT};
    if (node->phase < GW_CANOPEN_READY)
        return (Outcome){GW_QUALITY_UNTRIED};
    if (!point || !node->survey.is_io)
        return (Outcome){GW_QUALITY_REFUSED};
    if (point->abort)
        return outcome_of_abort(point->abort);
    if (gw_canopen_is_good(node, point, master->now))
        return (Outcome){GW_QUALITY_GOOD};
    if (node->phase == GW_CANOPEN_RUNNING)
        return (Outcome){point->good_until ? GW_QUALITY_SILENT : GW_QUALITY_UNTRIED};
    if (master->blockers[node->id].reply.abort)
        return outcome_of_abort(master->blockers[node->id].reply.abort);
    /* The first scan must not wait for a module that waits for that scan. */
    return (Outcome){master->awaits_scan[node->id] ? GW_QUALITY_SILENT : GW_QUALITY_UNTRIED};
}

bool gw_canopen_is_untried(const GwCanopenMaster *master, GwCanopenNode *node, GwCanopenBank bank,
                           unsigned channel)
{
    const GwCanopenPoint *point = node ? gw_canopen_point(node, bank, channel) : NULL;

    return judge(master, node, point).quality == GW_QUALITY_UNTRIED;
}

static bool is_confirmed(const GwCanopenPoint *point)
{
    return point && !point->hurried && point->good_until && point->confirmed == point->value;
}

/* Taps */

static GwCanopenBank bank_of(const GwTap *tap)
{
    static const GwCanopenBank readings[] = {
        [GW_BANK_BITS_IN] = GW_CANOPEN_DI,
        [GW_BANK_BITS_OUT] = GW_CANOPEN_DO_READ,
        [GW_BANK_WORDS_IN] = GW_CANOPEN_AI,
        [GW_BANK_WORDS_OUT] = GW_CANOPEN_AO_READ,
    };

    if (!tap->output)
        return readings[tap->site.bank];
    return tap->site.bank == GW_BANK_BITS_OUT ? GW_CANOPEN_DO : GW_CANOPEN_AO;
}

/* A new input is read at once, and does not take what was read before it came. */
static void ask_for_tap(GwCanopenMaster *master, GwTap *tap)
{
    GwCanopenNode *node = gw_canopen_node(master, tap->site.device);
    GwCanopenPoint *point = node ? gw_canopen_use(node, bank_of(tap), tap->site.index) : NULL;
    bool hurries = tap->urgent || !tap->output;

    if (!point)
        return;
    if (tap->output)
        gw_canopen_write(node, bank_of(tap), tap->site.index, master->now,
                         (int16_t)lround(CLAMP(tap->raw, INT16_MIN, INT16_MAX)));
    if (hurries && !tap->notes[HURRIED]) {
        gw_canopen_hurry(point);
        tap->notes[SERIAL] = point->readings;
    }
    tap->notes[HURRIED] = hurries;
    point->safe |= tap->urgent;
}

static void note_success(GwTap *tap, const GwCanopenPoint *point)
{
    GwCanopenBank bank = bank_of(tap);

    if (!tap->output) {
        if (tap->notes[SERIAL] != point->readings)
            gw_tap_read(tap, gw_canopen_channel_value(bank, tap->site.index, point->value));
        tap->notes[SERIAL] = point->readings;
    } else if (is_confirmed(point)) {
        gw_tap_sent(tap, tap->raw);
        tap->notes[HURRIED] = false;
    } else if (!tap->urgent) {
        gw_tap_sent(tap, gw_canopen_channel_value(bank, tap->site.index, point->confirmed));
    }
}

/* While a module is being started again, the reason why it was lost stands. */
static void note_tap(GwCanopenMaster *master, GwTap *tap)
{
    GwCanopenNode *node = gw_canopen_node(master, tap->site.device);
    const GwCanopenPoint *point = node ? gw_canopen_use(node, bank_of(tap), tap->site.index) : NULL;
    Outcome outcome = judge(master, node, point);

    if (point && outcome.quality == GW_QUALITY_GOOD)
        note_success(tap, point);
    else if (outcome.quality != GW_QUALITY_UNTRIED || tap->good)
        gw_tap_fail(tap, outcome.quality, outcome.code);
}

/* The outputs of blocks */

/* Outputs that have passed from a block to something else are left to that. */
static void ask_for_module(GwCanopenMaster *master, GwModule *module)
{
    const GwModuleOutputs *outputs = &module->outputs;
    GwCanopenNode *node = gw_canopen_node(master, outputs->device);
    bool urgent = gw_module_is_urgent(module);

    for (unsigned i = 0; node && i < outputs->count; i++) {
        GwCanopenPoint *point = gw_canopen_use(node, outputs->area, i);

        if (module->block.instance || !(point->claimed & gw_canopen_channel_bits(outputs->area, i)))
            gw_canopen_write(node, outputs->area, i, master->now, (int16_t)outputs->values[i]);
        if (urgent && !module->notes[HURRIED])
            gw_canopen_hurry(point);
        point->safe |= gw_module_is_owed(module);
    }
    module->notes[HURRIED] = urgent;
}

/* A module that is kept from starting can still take its safe values. */
static void note_module(GwCanopenMaster *master, GwModule *module)
{
    GwCanopenNode *node = gw_canopen_node(master, module->outputs.device);
    Outcome outcome = {GW_QUALITY_GOOD};

    for (unsigned i = 0; i < module->outputs.count && outcome.quality == GW_QUALITY_GOOD; i++) {
        const GwCanopenPoint *point = node ? gw_canopen_use(node, module->outputs.area, i) : NULL;

        if (is_confirmed(point))
            continue;
        outcome = judge(master, node, point);
        if (outcome.quality == GW_QUALITY_GOOD ||
            (point && point->hurried && node->phase >= GW_CANOPEN_READY && node->survey.is_io))
            return;
    }
    gw_module_note(module, outcome.quality, outcome.code);
    module->notes[HURRIED] &= outcome.quality == GW_QUALITY_UNTRIED;
}

void gw_canopen_ask(GwCanopenMaster *master, GwTap *taps, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ask_for_tap(master, &taps[i]);
    for (GwModule *module = NULL; gw_modules_next(master->modules, &module);) {
        if (module->block.instance)
            ask_for_module(master, module);
    }
    for (GwModule *module = NULL; gw_modules_next(master->modules, &module);) {
        if (!module->block.instance)
            ask_for_module(master, module);
    }
}

void gw_canopen_note(GwCanopenMaster *master, GwTap *taps, size_t count)
{
    for (size_t i = 0; i < count; i++)
        note_tap(master, &taps[i]);
    for (GwModule *module = NULL; gw_modules_next(master->modules, &module);) {
        if (gw_module_is_owed(module))
            note_module(master, module);
    }
    gw_modules_report(master->modules);
}
