/* Brings the blocks that are modules up to date with those modules. */
#include "editor/model/edit/edit.h"
#include "editor/model/module.h"
#include "editor/model/references/path.h"

typedef struct Change {
    const GwProject *old, *new; /* the old one is NULL when there is nothing to follow */
    const GwBlockType *type;
} Change;

static Change change_of(const GwProject *project, const GwProject *before, const GwNode *node)
{
    Change change = {before ? gw_node_module(before, node) : NULL};

    change.new = change.old ? gw_project_module_by_uid(project, change.old->origin.uid) : NULL;
    if (!change.new)
        change.new = gw_node_module(project, node);
    return change;
}

/* The same with the new descriptor. `known` remembers them by the name of the type. */
static Change change_for(GHashTable *known, const GwProject *project, const GwProject *before,
                         const GwNode *node)
{
    const Change *earlier = g_hash_table_lookup(known, node->type_name);

    if (earlier)
        return *earlier;

    Change change = change_of(project, before, node);

    change.type = change.new ? gw_module_type(change.new) : NULL;
    g_hash_table_insert(known, (gpointer)node->type_name, g_memdup2(&change, sizeof change));
    return change;
}

/* The signal that continues an old one: the same signal, or else one of that name. */
static const GwSignal *signal_heir(const GwProject *module, const GwSignal *old)
{
    GW_EACH (const GwSignal, signal, module->signals) {
        if (signal->origin.uid == old->origin.uid)
            return signal;
    }
    return gw_project_signal(module, old->name);
}

static const GwNode *block_heir(const GwProject *module, const GwNode *old)
{
    const GwSheet *sheet = gw_project_sheet(module, 0);
    const GwNode *same = gw_sheet_node(sheet, old->origin.uid);

    return same ? same : gw_sheet_block(sheet, old->name);
}

static bool converts(const GwSignal *old, const GwSignal *heir)
{
    return heir && (heir->type == GW_TEXT) == (old->type == GW_TEXT);
}

static const GwSignal *pin_heir(const Change *change, const GwNode *node, const char *pin)
{
    GwSlot slot;
    const GwSignal *old =
        gw_node_slot(node, pin, &slot) ? gw_project_signal(change->old, slot.pin->name) : NULL;
    const GwSignal *heir = old ? signal_heir(change->new, old) : NULL;

    return old && converts(old, heir) ? heir : NULL;
}

static void follow_settings(const Change *change, GwNode *node)
{
    g_autoptr(GArray) shared = node->settings;
    GwSlot slot;

    node->settings = gw_array_new(GwSetting);
    GW_EACH (const GwSetting, setting, shared) {
        const GwSignal *heir = pin_heir(change, node, setting->pin);

        if (!gw_node_slot(node, setting->pin, &slot) || gw_slot_is_common(&slot))
            gw_array_add(node->settings, setting);
        else if (heir && (heir->role == GW_ROLE_INPUT || heir->role == GW_ROLE_PARAMETER))
            ((GwSetting *)gw_array_add(node->settings, setting))->pin = heir->name;
    }
}

typedef struct Follower {
    const GwProject *project, *before;
    const GwSymbols *symbols; /* of the project or module whose references follow */
} Follower;

/* The placed module, new with this edit, that a block of `module` has been made part of. */
static const GwNode *new_home(const Follower *follower, const GwProject *module, const GwNode *old)
{
    GW_EACH (const GwNode, node, gw_project_sheet(module, 0)->nodes) {
        const GwProject *inner = gw_node_module(follower->project, node);
        const GwNode *moved =
            inner && !gw_project_module_by_uid(follower->before, inner->origin.uid)
                ? gw_sheet_block(gw_project_sheet(inner, 0), old->name)
                : NULL;

        if (moved && moved->type_name == old->type_name)
            return node;
    }
    return NULL;
}

static bool enter(GwNamePath *path, const GwNode *instance)
{
    if (!instance || path->depth == GW_MODULE_MAX_DEPTH)
        return false;
    path->instances[path->depth++] = instance;
    return true;
}

/* What a block of `module` has become, or NULL. The path leads to `module`, and is lengthened if
 * the block now lies deeper. */
static const GwNode *follow_block(const Follower *follower, const GwProject *module,
                                  const GwNode *old, GwNamePath *path)
{
    const GwNode *heir = block_heir(module, old);
    const GwNode *home = heir ? NULL : new_home(follower, module, old);

    return enter(path, home) ? block_heir(gw_node_module(follower->project, home), old) : heir;
}

/* Takes a path through the modules as they were to the same place in the modules as they are. */
static bool follow_path(const Follower *follower, GwNamePath *path)
{
    const GwNamePath was = *path;
    const GwProject *module = NULL;

    path->depth = 0;
    for (unsigned i = 0; i < was.depth; i++) {
        const GwNode *old = was.instances[i];
        const GwNode *heir = module ? follow_block(follower, module, old, path) : old;

        module = change_of(follower->project, follower->before, old).new;
        if (!enter(path, heir) || !module)
            return false;
    }
    if (path->block)
        return (path->block = follow_block(follower, module, path->block, path)) != NULL;

    const GwSignal *old = path->signal;
    path->signal = signal_heir(module, old);
    return converts(old, path->signal);
}

static bool takes_wire(const GwSignal *pin, GwUseKind use)
{
    return use == GW_USE_WRITES ? pin->role == GW_ROLE_INPUT
                                : pin->role == GW_ROLE_OUTPUT || pin->role == GW_ROLE_PARAMETER;
}

static bool follow_use(GwUse *use, gpointer data)
{
    const Follower *follower = data;
    GwNamePath path;

    if (!gw_name_path_find(follower->symbols, follower->before, use->target, &path) ||
        path.depth == 0)
        return true;

    Change change = change_of(follower->project, follower->before, path.instances[0]);
    if (!change.new || (change.new == change.old &&path.depth == 1))
        return true;

    const GwSignal *old = path.signal;
    if (!follow_path(follower, &path))
        return false;
    use->target = gw_name_path_reference(&path);
    return !path.dotted || path.signal->role == old->role ||
           takes_wire(path.signal, use->attribute->use);
}

/* This comes first, while the placed modules still have their old pins. */
static bool follow_uses(GwProject *user, const GwProject *project, const GwProject *before)
{
    g_autoptr(GwSymbols) symbols = gw_symbols_new(user);

    return gw_edit_follow_pins(user, follow_use, &(Follower){project, before, symbols}, NULL);
}

/* True when it changed anything. */
static bool link_user(GwProject *user, const GwProject *project, const GwProject *before)
{
    g_autoptr(GHashTable) changes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    bool changed = before && follow_uses(user, project, before);

    for (unsigned i = 0; i < user->sheets->len; i++) {
        for (unsigned k = 0; k < gw_project_sheet(user, i)->nodes->len; k++) {
            const GwNode *seen = &g_array_index(gw_project_sheet(user, i)->nodes, GwNode, k);
            Change change = change_for(changes, project, before, seen);

            if (change.type == seen->type || (seen->type && !gw_node_is_module(seen)))
                continue;

            GwNode *node = &g_array_index(gw_project_edit_sheet(user, i)->nodes, GwNode, k);
            if (change.old && change.new && node->type)
                follow_settings(&change, node);
            node->type = change.type;
            node->type_name = change.type ? change.type->name : node->type_name;
            changed = true;
        }
    }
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
