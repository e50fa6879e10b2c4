#include "editor/model/edit/fragment.h"

#include "editor/model/edit/edit.h"
#include "editor/model/edit/names.h"
#include "editor/model/module.h"
#include "editor/model/references/path.h"
#include "editor/model/references/setpar.h"

static GwNode *add_copy(GwSheet *sheet, const GwNode *node)
{
    g_array_ref(node->settings);
    return gw_array_add(sheet->nodes, node);
}

/* A signal that comes along may name another, so this goes on until it adds none. */
static void add_used_signals(GwProject *fragment, const GwProject *project)
{
    g_autoptr(GwSymbols) symbols = gw_symbols_new(project);
    g_autoptr(GwSelection) added = gw_selection_new();
    unsigned count;

    /* Only in a module is a setting such as "$delay" a reference. */
    fragment->is_module = project->is_module;
    do {
        g_autoptr(GArray) uses = gw_project_uses(fragment);

        count = fragment->signals->len;
        GW_EACH (const GwUse, use, uses) {
            const GwSignal *signal =
                use->target.pin ? NULL : gw_symbols_signal(symbols, use->target.owner);

            if (signal && !gw_selection_has(added, signal->origin.uid)) {
                gw_selection_add(added, signal->origin.uid);
                gw_array_add(fragment->signals, signal);
            }
        }
    } while (fragment->signals->len > count);
    fragment->is_module = false;
}

GwProject *gw_fragment_copy(const GwProject *project, unsigned sheet, const GwSelection *selection)
{
    const GwSheet *source = gw_project_sheet(project, sheet);
    g_autoptr(GwEnds) ends = gw_ends_new(source);
    GwProject *fragment = gw_project_new();
    GwSheet *copy = gw_project_add_sheet(fragment, source->name);

    fragment->labels = project->labels;
    GW_EACH (const GwNode, node, source->nodes) {
        if (!gw_selection_has(selection, node->origin.uid))
            continue;
        add_copy(copy, node);
        if (gw_node_is_module(node))
            gw_project_import_module(fragment, project, gw_node_module(project, node), false);
    }
    GW_EACH (const GwWire, wire, source->wires) {
        if (gw_selection_has(selection, gw_ends_from(ends, wire)) &&
            gw_selection_has(selection, gw_ends_to(ends, wire)))
            gw_array_add(copy->wires, wire);
    }
    add_used_signals(fragment, project);
    return fragment;
}

typedef struct Paste {
    GwProject *project;
    const GwProject *fragment;
    GwProject *staged; /* what is to be added, on one sheet, as it takes its new names */
    GwSymbols *copied; /* of the fragment */
    GwNames *names;
    GHashTable *signals, *blocks; /* by the name in the fragment, that in the project */
    GHashTable *uids;
} Paste;

static GwOrigin new_origin(GwOrigin old)
{
    GwOrigin origin = gw_origin_new();

    origin.remark = old.remark;
    return origin;
}

/* A signal that the project has, by that name or that alias, is used as it is. */
static void stage_signals(const Paste *paste)
{
    g_autoptr(GwSymbols) present = gw_symbols_new(paste->project);

    GW_EACH (const GwSignal, signal, paste->fragment->signals) {
        const GwSignal *known = gw_symbols_known_as(present, signal->name);

        if (!g_hash_table_contains(paste->signals, signal->name) && !known) {
            GwSignal *added = gw_array_add(paste->staged->signals, signal);

            added->origin = new_origin(signal->origin);
            if (paste->project->is_module)
                added->alias = NULL;
            else
                added->role = GW_ROLE_NONE;
            gw_names_admit_signal(paste->names, added);
            known = added;
        }
        if (known)
            g_hash_table_insert(paste->signals, (gpointer)signal->name, (gpointer)known->name);
    }
}

static GwUid new_uid(const Paste *paste, GwUid old)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(paste->uids, GUINT_TO_POINTER(old)));
}

static void stage_sheet(const Paste *paste)
{
    const GwSheet *source = gw_project_sheet(paste->fragment, 0);
    GwSheet *sheet = gw_project_add_sheet(paste->staged, "");

    GW_EACH (const GwNode, node, source->nodes) {
        GwNode *copy = add_copy(sheet, node);

        copy->origin = new_origin(node->origin);
        if (gw_node_is_module(copy)) {
            gw_project_import_module(paste->project, paste->fragment,
                                     gw_node_module(paste->fragment, copy), false);
            copy->type = gw_module_type(gw_node_module(paste->project, copy));
        }
        if (copy->kind == GW_NODE_BLOCK) {
            gw_names_admit_block(paste->names, copy);
            g_hash_table_insert(paste->blocks, (gpointer)node->name, (gpointer)copy->name);
        }
        g_hash_table_insert(paste->uids, GUINT_TO_POINTER(node->origin.uid),
                            GUINT_TO_POINTER(copy->origin.uid));
    }
    GW_EACH (const GwWire, wire, source->wires) {
        GwWire *copy = gw_array_add(sheet->wires, wire);

        copy->origin = new_origin(wire->origin);
        copy->from_flag = new_uid(paste, wire->from_flag);
        copy->to_flag = new_uid(paste, wire->to_flag);
    }
}

/* What names a block that was not copied goes on naming the project's. */
static void follow_paste(GwUse *use, gpointer data)
{
    const Paste *paste = data;
    const char *block = gw_reference_block(paste->copied, use->target);
    const char *from = block ? block : use->target.owner;
    const char *to = block             ? g_hash_table_lookup(paste->blocks, from)
                     : use->target.pin ? NULL
                                       : g_hash_table_lookup(paste->signals, from);

    if (to)
        use->target = gw_reference_rebase(use->target, from, to);
}

/* A Setpar that was copied with the block that it writes to goes on to write to the copy. */
static void aim_setpars(const Paste *paste)
{
    const GArray *originals = gw_project_sheet(paste->fragment, 0)->nodes;
    GArray *copies = gw_project_edit_sheet(paste->staged, 0)->nodes;
    GwAddress target;

    GW_EACH (GwNode, node, copies) {
        if (!gw_setpar_target(node, &target))
            continue;
        GW_EACH (const GwNode, original, originals) {
            int instance =
                g_array_index(copies, GwNode, gw_array_index_of(originals, original)).instance;

            if (gw_block_is_at(original, target) && instance != original->instance)
                gw_setpar_aim(node, (GwAddress){target.object, (uint16_t)instance, target.item});
        }
    }
}

void gw_fragment_paste(GwProject *project, unsigned sheet, const GwProject *fragment, GwPoint by,
                       GwSelection *pasted)
{
    g_autoptr(GwProject) staged = gw_project_new();
    g_autoptr(GwSymbols) copied = gw_symbols_new(fragment);
    g_autoptr(GwNames) names = gw_names_new(project);
    g_autoptr(GHashTable) signals = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) blocks = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) uids = g_hash_table_new(NULL, NULL);
    g_autoptr(GwSelection) added = gw_selection_new();
    Paste paste = {project, fragment, staged, copied, names, signals, blocks, uids};

    staged->is_module = project->is_module;
    stage_signals(&paste);
    stage_sheet(&paste);
    gw_project_retarget(staged, follow_paste, &paste);
    aim_setpars(&paste);

    const GwSheet *source = gw_project_sheet(staged, 0);
    GwSheet *target = gw_project_edit_sheet(project, sheet);
    GW_EACH (const GwSignal, signal, staged->signals)
        gw_array_add(gw_project_edit_signals(project), signal);
    GW_EACH (const GwNode, node, source->nodes) {
        add_copy(target, node);
        gw_selection_add(added, node->origin.uid);
        gw_selection_add(pasted, node->origin.uid);
    }
    g_array_append_vals(target->wires, source->wires->data, source->wires->len);
    gw_edit_move(project, sheet, added, by);
}
