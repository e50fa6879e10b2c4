#include "editor/session/tuned.h"

#include "editor/base/literal.h"
#include "editor/model/catalogue.h"
#include "editor/model/edit/wiring.h"
#include "editor/model/search.h"

static void add(GwSession *session, GArray *tunables, GwTunable tunable, const char *owner,
                const char *text)
{
    const char *reference =
        gw_session_qualify(session, gw_reference_text((GwReference){owner, tunable.pin}));

    if (gw_session_find_item(session, reference, &tunable.item, NULL) &&
        (!text || gw_pin_parse(tunable.item.slot.pin, text, &tunable.drawn, NULL)))
        gw_array_add(tunables, &tunable);
}

static void add_pins(GwSession *session, GArray *tunables, const GwSheet *sheet,
                     const GwNode *block)
{
    g_autoptr(GArray) slots = gw_type_slots(block->type, block->size);
    char name[GW_PIN_NAME_SIZE];

    GW_EACH (const GwSlot, slot, slots) {
        const GwSetting *setting = gw_node_setting(block, slot);
        const char *pin = gw_intern(gw_slot_name(slot, name));

        if (slot->role != GW_OUTPUT && !gw_slot_is_common(slot) &&
            !(slot->pin->flags & (GW_PIN_MONITOR | GW_PIN_SECRET)) &&
            (setting || slot->pin->type != GW_TEXT) &&
            !gw_wire_into(sheet, (GwPort){block->origin.uid, pin}))
            add(session, tunables,
                (GwTunable){.pin = pin,
                            block->origin.uid,
                            gw_intern_printf("pin:%s", pin),
                            gw_pin_initial(slot->pin)},
                block->name, setting ? setting->value : NULL);
    }
}

static bool is_written(const GwProgram *program, const GwProject *project, const GwSignal *signal)
{
    GW_EACH (const GwSignal, other, project->signals) {
        if (other->quality == signal->name)
            return true;
    }
    return signal->input || signal->role != GW_ROLE_NONE || gw_find_writer(project, signal->name) ||
           gw_program_listing_writer(program, signal->name).uid;
}

GArray *gw_session_tunables(GwSession *session, GwUid uid)
{
    const GwProject *project = gw_document_project(gw_session_document(session));
    const int index = uid ? gw_project_locate(project, uid) : GW_ABSENT;
    const GwSheet *sheet = index == GW_ABSENT ? NULL : gw_project_sheet(project, index);
    const GwNode *node = sheet ? gw_sheet_node(sheet, uid) : NULL;
    GArray *tunables = gw_array_new(GwTunable);

    if (node && node->type && gw_block_size_valid(node->type, node->size))
        add_pins(session, tunables, sheet, node);
    GW_EACH (const GwSignal, signal, project->signals) {
        if ((signal->origin.uid == uid ||
             (node && gw_node_is_flag(node) && node->name == signal->name)) &&
            !is_written(gw_session_program(session), project, signal))
            add(session, tunables,
                (GwTunable){.uid = signal->origin.uid, gw_intern("initial"), {signal->type}},
                signal->name, signal->initial);
    }
    return tunables;
}

bool gw_tunable_differs(GwSession *session, const GwTunable *tunable, GwValue *running)
{
    GwTarget *target = gw_session_live(session);
    GwReading reading;

    if (!target || !gw_target_read(target, tunable->item.address, &reading) || reading.forced ||
        reading.stale)
        return false;
    *running = reading.value;
    return !gw_value_equal(running, &tunable->drawn);
}
