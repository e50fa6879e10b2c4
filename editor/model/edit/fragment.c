#include "editor/model/edit/fragment.h"

#include "editor/model/edit/edit.h"
#include "editor/model/edit/names.h"
#include "editor/model/module.h"

static GwNode *add_copy(GwSheet *sheet, const GwNode *node)
{
    g_array_ref(node->settings);
    return gw_array_add(sheet->nodes, node);
}

GwProject *gw_fragment_copy(const GwProject *project, unsigned sheet, const GwSelection *selection)
{
    const GwSheet *source = gw_project_sheet(project, sheet);
    g_autoptr(GwEnds) ends = gw_ends_new(source);
    GwProject *fragment = gw_project_new();
    GwSheet *copy = gw_project_add_sheet(fragment, source->name);

    GW_EACH (const GwNode, node, source->nodes) {
        if (!gw_selection_has(selection, node->origin.uid))
            continue;
        add_copy(copy, node);
        if (gw_node_is_module(node))
            gw_project_import_module(fragment, project, gw_node_module(project, node), false);

        const GwSignal *signal =
            gw_node_is_flag(node) ? gw_project_signal(project, node->name) : NULL;
        if (signal && !gw_project_signal(fragment, signal->name))
            gw_array_add(fragment->signals, signal);
    }
    GW_EACH (const GwWire, wire, source->wires) {
        if (gw_selection_has(selection, gw_ends_from(ends, wire)) &&
            gw_selection_has(selection, gw_ends_to(ends, wire)))
            gw_array_add(copy->wires, wire);
    }
    return fragment;
}

static GwOrigin new_origin(GwOrigin old)
{
    GwOrigin origin = gw_origin_new();

    origin.remark = old.remark;
    return origin;
}

static void paste_signals(GwProject *project, const GwProject *fragment, GwNames *names)
{
    GW_EACH (const GwSignal, signal, fragment->signals) {
        if (!gw_project_signal(project, signal->name)) {
            GwSignal *added = gw_array_add(gw_project_edit_signals(project), signal);

            added->origin = new_origin(signal->origin);
            added->role = project->is_module ? signal->role : GW_ROLE_NONE;
            gw_names_admit_signal(names, added);
        }
    }
}

static void follow(GHashTable *ids, GHashTable *uids, GwReference *end, GwUid *flag)
{
    const char *id = end->pin && !*flag ? g_hash_table_lookup(ids, end->owner) : NULL;

    end->owner = id ? id : end->owner;
    *flag = GPOINTER_TO_UINT(g_hash_table_lookup(uids, GUINT_TO_POINTER(*flag)));
}

void gw_fragment_paste(GwProject *project, unsigned sheet, const GwProject *fragment, GwPoint by,
                       GwSelection *pasted)
{
    const GwSheet *source = gw_project_sheet(fragment, 0);
    GwSheet *target = gw_project_edit_sheet(project, sheet);
    g_autoptr(GwNames) names = gw_names_new(project);
    g_autoptr(GHashTable) ids = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) uids = g_hash_table_new(NULL, NULL);
    g_autoptr(GwSelection) added = gw_selection_new();

    paste_signals(project, fragment, names);
    GW_EACH (const GwNode, node, source->nodes) {
        GwNode *copy = add_copy(target, node);

        copy->origin = new_origin(node->origin);
        if (gw_node_is_module(copy)) {
            gw_project_import_module(project, fragment, gw_node_module(fragment, copy), false);
            copy->type = gw_module_type(gw_node_module(project, copy));
        }
        if (copy->kind == GW_NODE_BLOCK) {
            gw_names_admit_block(names, copy);
            g_hash_table_insert(ids, (gpointer)node->name, (gpointer)copy->name);
        }
        g_hash_table_insert(uids, GUINT_TO_POINTER(node->origin.uid),
                            GUINT_TO_POINTER(copy->origin.uid));
        gw_selection_add(added, copy->origin.uid);
        gw_selection_add(pasted, copy->origin.uid);
    }
    GW_EACH (const GwWire, wire, source->wires) {
        GwWire *copy = gw_array_add(target->wires, wire);

        copy->origin = new_origin(wire->origin);
        follow(ids, uids, &copy->from, &copy->from_flag);
        follow(ids, uids, &copy->to, &copy->to_flag);
    }
    gw_edit_move(project, sheet, added, by);
}
