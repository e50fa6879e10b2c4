/* Brings the blocks that are modules up to date with those modules. */
#include "editor/model/edit/edit.h"
#include "editor/model/module.h"

typedef struct Change {
    const GwProject *old, *new; /* the old one is NULL when there is nothing to follow */
    const GwBlockType *type;
} Change;

/* `known` remembers them by the name of the type. */
static Change change_for(GHashTable *known, const GwProject *project, const GwProject *before,
                         const GwNode *node)
{
    const Change *earlier = g_hash_table_lookup(known, node->type_name);

    if (earlier)
        return *earlier;

    Change change = {before ? gw_node_module(before, node) : NULL};

    change.new = change.old ? gw_project_module_by_uid(project, change.old->origin.uid) : NULL;
    if (!change.new)
        change.new = gw_node_module(project, node);
    change.type = change.new ? gw_module_type(change.new) : NULL;
    g_hash_table_insert(known, (gpointer)node->type_name, g_memdup2(&change, sizeof change));
    return change;
}

/* The pin that continues the named one: the same signal, or else one of that name. */
static const GwSignal *heir_of(const Change *change, const GwNode *node, const char *pin)
{
    GwSlot slot;
    const GwSignal *old =
        gw_node_slot(node, pin, &slot) ? gw_project_signal(change->old, slot.pin->name) : NULL;
    const GwSignal *heir = old ? gw_project_signal(change->new, old->name) : NULL;

    GW_EACH (const GwSignal, signal, change->new->signals) {
        if (old && signal->origin.uid == old->origin.uid)
            heir = signal;
    }
    return heir && (heir->type == GW_TEXT) == (old->type == GW_TEXT) ? heir : NULL;
}

static void follow_settings(const Change *change, GwNode *node)
{
    g_autoptr(GArray) shared = node->settings;
    GwSlot slot;

    node->settings = gw_array_new(GwSetting);
    GW_EACH (const GwSetting, setting, shared) {
        const GwSignal *heir = heir_of(change, node, setting->pin);

        if (!gw_node_slot(node, setting->pin, &slot) || gw_slot_is_common(&slot))
            gw_array_add(node->settings, setting);
        else if (heir && (heir->role == GW_ROLE_INPUT || heir->role == GW_ROLE_PARAMETER))
            ((GwSetting *)gw_array_add(node->settings, setting))->pin = heir->name;
    }
}

/* False when the end no longer fits. */
static bool follow_end(const Change *change, const GwNode *node, GwReference *end,
                       GwSignalRole role)
{
    if (!end->pin || end->owner != node->name)
        return true;

    const GwSignal *heir = heir_of(change, node, end->pin);
    if (heir)
        end->pin = heir->name;
    return heir &&
           (heir->role == (int)role || (role == GW_ROLE_OUTPUT && heir->role == GW_ROLE_PARAMETER));
}

static void follow_wires(GwProject *user, const Change *change, const GwNode *node,
                         GwSelection *lost)
{
    for (unsigned i = 0; i < user->sheets->len; i++) {
        GwSheet *sheet = gw_project_edit_sheet(user, i);

        GW_EACH (GwWire, wire, sheet->wires) {
            bool from_fits = follow_end(change, node, &wire->from, GW_ROLE_OUTPUT);
            GwNode *flag =
                wire->from.pin && wire->from_flag ? gw_sheet_node(sheet, wire->from_flag) : NULL;

            if (flag)
                flag->name = gw_reference_text(wire->from);
            if (!follow_end(change, node, &wire->to, GW_ROLE_INPUT) || !from_fits)
                gw_selection_add(lost, wire->origin.uid);
        }
    }
}

/* True when it changed anything. */
static bool link_user(GwProject *user, const GwProject *project, const GwProject *before)
{
    g_autoptr(GwSelection) lost = gw_selection_new();
    g_autoptr(GHashTable) changes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    bool changed = false;

    for (unsigned i = 0; i < user->sheets->len; i++) {
        for (unsigned k = 0; k < gw_project_sheet(user, i)->nodes->len; k++) {
            const GwNode *seen = &g_array_index(gw_project_sheet(user, i)->nodes, GwNode, k);
            Change change = change_for(changes, project, before, seen);

            if (change.type == seen->type || (seen->type && !gw_node_is_module(seen)))
                continue;

            GwNode *node = &g_array_index(gw_project_edit_sheet(user, i)->nodes, GwNode, k);
            if (change.old && change.new && node->type) {
                follow_settings(&change, node);
                follow_wires(user, &change, node, lost);
            }
            node->type = change.type;
            node->type_name = change.type ? change.type->name : node->type_name;
            changed = true;
        }
    }
    if (g_hash_table_size(lost) > 0)
        gw_edit_delete(user, lost);
    return changed;
}

void gw_project_link_modules(GwProject *project, const GwProject *before)
{
    if (before && before->modules == project->modules)
        return;
    link_user(project, project, before);
    for (unsigned i = 0; i < project->modules->len; i++) {
        g_autoptr(GwProject) module = gw_project_copy(gw_project_module_at(project, i));

        if (link_user(module, project, before)) {
            gw_project_number_instances(module);
            gw_project_put_module(project, module);
        }
    }
}
