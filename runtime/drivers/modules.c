#include "runtime/drivers/modules.h"

#include "runtime/drivers/port.h"

struct GwModules {
    GwFieldPort *port;
    const GwModuleBlocks *blocks;
    void *driver;
    GwBus bus; /* only to say where a module is */
    GPtrArray *all;

    uint32_t generation;
    GArray *safe_inputs; /* GwSafeInputs of that generation's blocks, in the order of the visit */
    uint32_t falls;
    bool fell; /* since the latest visit */
    GwModuleState *reported;
};

GwModules *gw_modules_new(GwFieldPort *port, const GwModuleBlocks *blocks, void *driver)
{
    GwModules *modules = g_new(GwModules, 1);

    *modules = (GwModules){port,
                           blocks,
                           driver,
                           {port->driver->kind, .last_device = UINT32_MAX},
                           g_ptr_array_new_with_free_func(g_free),
                           .safe_inputs = g_array_new(FALSE, FALSE, sizeof(GwSafeInputs))};
    return modules;
}

void gw_modules_free(GwModules *modules)
{
    g_ptr_array_unref(modules->all);
    g_array_unref(modules->safe_inputs);
    g_free(modules->reported);
    g_free(modules);
}

bool gw_modules_next(const GwModules *modules, GwModule **module)
{
    guint i = 0;

    if (*module && g_ptr_array_find(modules->all, *module, &i))
        i++;
    for (; i < modules->all->len; i++) {
        *module = modules->all->pdata[i];
        if ((*module)->offered)
            return true;
    }
    return false;
}

/* What a module carries */

static bool have_same_place(const GwModuleOutputs *a, const GwModuleOutputs *b)
{
    return a->device == b->device && a->area == b->area && a->first == b->first &&
           a->count == b->count;
}

/* Gives `values`, which lie at `place`, those of the source that lie there too. Returns a bit for
 * each. */
static uint32_t overlay(uint16_t *values, const GwModuleOutputs *place, const GwModule *source)
{
    const GwModuleOutputs *from = &source->outputs;
    uint32_t covered = 0;

    if (!source->offered || place->device != from->device || place->area != from->area)
        return 0;
    for (uint32_t i = 0; i < place->count; i++) {
        if (place->first + i >= from->first && place->first + i < from->first + from->count) {
            values[i] = from->values[place->first + i - from->first];
            covered |= 1U << i;
        }
    }
    return covered;
}

static bool is_safe(const GwModule *module)
{
    return module->state.delivery != GW_DELIVERY_NONE;
}

static void offer_safe(GwModule *module)
{
    if (!is_safe(module) || memcmp(module->outputs.values, module->safe, sizeof module->safe) != 0)
        module->state.delivery = GW_DELIVERY_PENDING;
    memcpy(module->outputs.values, module->safe, sizeof module->safe);
    module->offered = true;
}

static void offer_computed(GwModule *module, const uint16_t *values)
{
    memcpy(module->outputs.values, values, sizeof module->outputs.values);
    module->state.delivery = GW_DELIVERY_NONE;
    module->offered = true;
}

void gw_module_note(GwModule *module, GwQuality outcome, uint32_t code)
{
    module->state.quality = outcome;
    module->state.code = code;
    if (is_safe(module) && outcome != GW_QUALITY_UNTRIED)
        module->state.delivery = outcome == GW_QUALITY_GOOD ? GW_DELIVERY_DONE : GW_DELIVERY_FAILED;
}

/* Following the blocks */

/* Outputs that another block drove before stay as they are, so that a change moves no relay. */
static GwModule *add_module(GwModules *modules, const GwModuleOutputs *safe)
{
    GwModule *module = g_new0(GwModule, 1);

    module->outputs = *safe;
    module->state.site = (GwSite){&modules->bus, .port = (uint8_t)modules->port->spec->number,
                                  .device = safe->device};
    module->state.quality = GW_QUALITY_UNTRIED;
    for (guint i = 0; i < modules->all->len; i++) {
        const GwModule *old = modules->all->pdata[i];

        if (!is_safe(old))
            module->offered |= overlay(module->outputs.values, safe, old) != 0;
    }
    g_ptr_array_add(modules->all, module);
    return module;
}

static GwModule *module_at(GwModules *modules, const GwModuleOutputs *safe)
{
    for (guint i = 0; i < modules->all->len; i++) {
        GwModule *module = modules->all->pdata[i];

        if (!module->seen && have_same_place(&module->outputs, safe))
            return module;
    }
    return add_module(modules, safe);
}

static bool is_halted(const GwModules *modules, const GwVisit *visit)
{
    return visit->stopped || modules->port->taps.halted;
}

static void follow_block(GwModules *modules, const GwBlocks *each, const GwSafeInputs *inputs)
{
    const unsigned object = each->address.object;
    const bool held = is_halted(modules, each->visit) || gw_blocks_lack_value(each);
    uint32_t *scanned = each->block.state;
    GwCell room[GW_REHEARSAL_CELLS];
    GwModuleOutputs computed = {0};
    GwModuleOutputs safe = {0};

    *scanned = *scanned && !held && !modules->fell;

    /* An address that comes by a wire is not known before the block's first scan. */
    bool placed = modules->blocks->read(modules->driver, object, scanned, false, &computed);
    if (!placed && inputs->has_wired_parameters)
        return;

    const void *rehearsed = gw_blocks_rehearse(each, inputs, room);
    g_assert(rehearsed);
    if (!modules->blocks->read(modules->driver, object, rehearsed, true, &safe))
        return;

    GwModule *module = module_at(modules, &safe);
    module->seen = true;
    module->block = each->address;
    module->outputs.refresh_ms = safe.refresh_ms;
    memcpy(module->safe, safe.values, sizeof module->safe);
    gw_blocks_name(each, module->state.name, sizeof module->state.name);
    if (*scanned && placed && have_same_place(&computed, &safe))
        offer_computed(module, computed.values);
    else if (is_halted(modules, each->visit) || is_safe(module) ||
             (!modules->port->taps.quiet && (held || !module->offered)))
        offer_safe(module);
}

static void follow_blocks(GwModules *modules, const GwVisit *visit)
{
    guint place = 0;

    if (modules->generation != visit->generation)
        g_array_set_size(modules->safe_inputs, 0);
    modules->generation = visit->generation;
    for (const unsigned *object = modules->blocks->objects; *object; object++) {
        for (GwBlocks each = gw_visit_blocks(visit, *object); gw_blocks_next(&each); place++) {
            if (place == modules->safe_inputs->len) {
                GwSafeInputs inputs = gw_blocks_safe_inputs(&each);

                g_array_append_val(modules->safe_inputs, inputs);
            }
            follow_block(modules, &each, &g_array_index(modules->safe_inputs, GwSafeInputs, place));
        }
    }
}

/* Outputs that another block drives now are that block's. False when nothing more is owed. */
static bool retire(const GwModules *modules, GwModule *module)
{
    uint32_t taken = 0;

    if (!module->block.instance && module->state.delivery == GW_DELIVERY_DONE)
        return false;
    module->block = (GwAddress){0};
    for (guint i = 0; i < modules->all->len; i++) {
        const GwModule *heir = modules->all->pdata[i];

        if (heir->seen)
            taken |= overlay(module->safe, &module->outputs, heir);
    }
    offer_safe(module);
    return taken != (1U << module->outputs.count) - 1;
}

static void retire_unseen(GwModules *modules, const GwVisit *visit)
{
    bool left_alone = modules->port->taps.quiet && !is_halted(modules, visit);

    for (guint i = modules->all->len; !left_alone && i-- > 0;) {
        GwModule *module = modules->all->pdata[i];

        if (!module->seen && !retire(modules, module))
            g_ptr_array_remove_index(modules->all, i);
    }
}

void gw_modules_follow(GwModules *modules, const GwVisit *visit)
{
    bool falls = modules->falls != modules->port->taps.falls;

    modules->falls = modules->port->taps.falls;
    modules->fell |= falls;
    for (guint i = 0; i < modules->all->len; i++) {
        GwModule *module = modules->all->pdata[i];

        module->seen = false;
        if (falls) {
            module->state.delivery = GW_DELIVERY_NONE;
            offer_safe(module);
        }
    }
    if (visit) {
        follow_blocks(modules, visit);
        retire_unseen(modules, visit);
        modules->fell = false;
    }
    gw_modules_report(modules);
}

void gw_modules_report(GwModules *modules)
{
    GwModuleState *states = g_new(GwModuleState, modules->all->len);

    for (guint i = 0; i < modules->all->len; i++)
        states[i] = ((const GwModule *)modules->all->pdata[i])->state;
    gw_station_report_modules(modules->port->station, modules->port->taps.port,
                              (GwModuleStates){states, modules->all->len, modules->falls});
    g_free(modules->reported);
    modules->reported = states;
}
