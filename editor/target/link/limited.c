/* The part of a download's preview that tells which values the project's limits will change. It
 * applies the station's own rules to the two images, so it needs no drawing of the old program. */
#include "editor/base/literal.h"
#include "editor/target/link/transfer/preview.h"
#include "editor/target/sim/machine.h"
#include "runtime/engine/carry.h"
#include "runtime/engine/names.h"

typedef struct Change {
    GwPreview *preview;
    const GwEngine *old, *engine;
} Change;

static const char *text_of(const GwValue *value)
{
    g_autofree char *text = gw_value_format(value);

    return gw_intern(text);
}

static bool find_heir(const Change *change, GwAddress address, GwItem *old, GwItem *heir)
{
    int shift = 0;

    if (gw_item_find(change->old, address, old) != GW_OK)
        return false;

    const GwInstance *instance = gw_carry_heir(change->engine, &old->record, &shift);
    if (!instance)
        return false;
    address.instance = gw_engine_record(change->engine, instance).instance;
    return gw_item_find(change->engine, address, heir) == GW_OK;
}

static GwTuning *listed_setting(const GwPreview *preview, const char *name)
{
    GW_EACH (GwTuning, tuning, preview->tunings) {
        if (tuning->name == name && tuning->fate != GW_FATE_FORCE_LIMITED)
            return tuning;
    }
    return NULL;
}

static void judge(const Change *change, const GwForced *held, GwFate fate)
{
    GwValue value = held->value;
    GwItem old;
    GwItem heir;

    if (!find_heir(change, held->address, &old, &heir) ||
        !gw_value_convert(&value, heir.slot.pin->type))
        return;

    GwValue limited = gw_carry_limit(&heir, value);
    if (gw_value_equal(&limited, &value))
        return;

    GwName name = gw_record_name(&change->engine->image, &heir.record);
    GwTuning tuning = {gw_intern_printf("%.*s", (int)name.name_length, name.name),
                       text_of(&held->value), fate, text_of(&limited)};
    GwTuning *listed =
        fate == GW_FATE_LIMITED ? listed_setting(change->preview, tuning.name) : NULL;
    GwValue carried = value;

    if (listed)
        listed->uid = 0; /* the project cannot take a value that its limits exclude */
    if (fate == GW_FATE_LIMITED &&
        (!gw_carry_keeps(&heir, &carried, gw_record_initial(&old.record, &old.slot)) ||
         gw_value_equal(&carried, &value)))
        return;
    if (listed)
        *listed = tuning;
    else
        gw_array_add(change->preview->tunings, &tuning);
}

void gw_preview_add_limited(GwPreview *preview, const GwStationContents *contents,
                            const GwProgram *program)
{
    if (!contents->signals)
        return;

    g_autoptr(GwMachine) old = gw_machine_new(contents->image, NULL);
    g_autoptr(GwMachine) machine = gw_machine_new(program->image, NULL);
    if (!old || !machine)
        return;

    const Change change = {preview, &old->engine, &machine->engine};
    GW_EACH (const GwForced, signal, contents->signals) {
        if (!gw_forces_find(contents->forces, signal->address))
            judge(&change, signal, GW_FATE_LIMITED);
    }
    GW_EACH (const GwForced, tuned, contents->tuned)
        judge(&change, tuned, GW_FATE_LIMITED);
    GW_EACH (const GwForced, force, contents->forces)
        judge(&change, force, GW_FATE_FORCE_LIMITED);
}
