#include "editor/model/edit/edit.h"

#include "editor/model/catalogue.h"
#include "editor/model/edit/names.h"

GwUid gw_edit_add_block(GwProject *project, unsigned sheet, const GwBlockType *type, GwPoint at)
{
    g_autoptr(GwNames) names = gw_names_new(project);
    g_autofree char *stem = g_ascii_strdown(gw_type_short_name(type), -1);
    g_autofree char *id =
        g_strconcat(stem, g_ascii_isdigit(stem[strlen(stem) - 1]) ? "_1" : "1", NULL);
    GwNode node = gw_node_new(GW_NODE_BLOCK, id, at);

    node.type = type;
    node.type_name = gw_intern(type->name);
    node.size = type->size.initial;
    gw_names_admit_block(names, &node);
    g_array_append_val(gw_project_edit_sheet(project, sheet)->nodes, node);
    return node.origin.uid;
}

GwUid gw_edit_add_node(GwProject *project, unsigned sheet, GwNodeKind kind, const char *name,
                       GwPoint at)
{
    GwNode node = gw_node_new(kind, name, at);

    g_array_append_val(gw_project_edit_sheet(project, sheet)->nodes, node);
    return node.origin.uid;
}

const GwSignal *gw_edit_add_signal(GwProject *project, const char *name, GwType type)
{
    g_autoptr(GwNames) names = gw_names_new(project);
    GwSignal signal = gw_signal_new(name, type);

    gw_names_admit_signal(names, &signal);
    return gw_array_add(gw_project_edit_signals(project), &signal);
}

GArray *gw_via_parse(const char *via)
{
    g_auto(GStrv) words = g_strsplit(via ? via : "", " ", -1);
    GArray *numbers = gw_array_new(int);
    guint64 number;

    for (GStrv word = words; *word; word++) {
        if (!g_ascii_string_to_unsigned(*word, 10, 0, GW_COORDINATE_MAX, &number, NULL))
            return g_array_set_size(numbers, 0);
        gw_array_add(numbers, &(int){(int)number});
    }
    return numbers->len % 2 ? numbers : g_array_set_size(numbers, 0);
}

const char *gw_via_format(const GArray *numbers)
{
    g_autoptr(GString) text = g_string_new(NULL);

    GW_EACH (const int, number, numbers)
        g_string_append_printf(text, "%s%d", text->len ? " " : "",
                               CLAMP(*number, 0, GW_COORDINATE_MAX));
    return text->len ? gw_intern(text->str) : NULL;
}

const char *gw_via_shift(const char *via, GwPoint by)
{
    g_autoptr(GArray) numbers = gw_via_parse(via);

    for (unsigned i = 0; i < numbers->len; i++)
        g_array_index(numbers, int, i) += i % 2 ? by.y : by.x;
    return gw_via_format(numbers);
}

struct GwEnds {
    GHashTable *blocks; /* by id, a uid */
};

GwEnds *gw_ends_new(const GwSheet *sheet)
{
    GwEnds *ends = g_new(GwEnds, 1);

    ends->blocks = g_hash_table_new(NULL, NULL);
    GW_EACH (const GwNode, node, sheet->nodes) {
        if (node->kind == GW_NODE_BLOCK && !g_hash_table_contains(ends->blocks, node->name))
            g_hash_table_insert(ends->blocks, (gpointer)node->name,
                                GUINT_TO_POINTER(node->origin.uid));
    }
    return ends;
}

void gw_ends_free(GwEnds *ends)
{
    g_hash_table_unref(ends->blocks);
    g_free(ends);
}

static GwUid node_at(const GwEnds *ends, GwReference end, GwUid flag)
{
    return flag || !end.pin ? flag : GPOINTER_TO_UINT(g_hash_table_lookup(ends->blocks, end.owner));
}

GwUid gw_ends_from(const GwEnds *ends, const GwWire *wire)
{
    return node_at(ends, wire->from, wire->from_flag);
}

GwUid gw_ends_to(const GwEnds *ends, const GwWire *wire)
{
    return node_at(ends, wire->to, wire->to_flag);
}

void gw_edit_move(GwProject *project, unsigned sheet, const GwSelection *selection, GwPoint by)
{
    GwSheet *drawing = gw_project_edit_sheet(project, sheet);
    g_autoptr(GwEnds) ends = gw_ends_new(drawing);

    GW_EACH (const GwNode, node, drawing->nodes) {
        if (gw_selection_has(selection, node->origin.uid)) {
            by.x = CLAMP(by.x, -node->at.x, GW_COORDINATE_MAX - node->at.x);
            by.y = CLAMP(by.y, -node->at.y, GW_COORDINATE_MAX - node->at.y);
        }
    }
    GW_EACH (GwNode, node, drawing->nodes) {
        if (gw_selection_has(selection, node->origin.uid))
            node->at = (GwPoint){node->at.x + by.x, node->at.y + by.y};
    }
    GW_EACH (GwWire, wire, drawing->wires) {
        if (wire->via && gw_selection_has(selection, gw_ends_from(ends, wire)) &&
            gw_selection_has(selection, gw_ends_to(ends, wire)))
            wire->via = gw_via_shift(wire->via, by);
    }
}

typedef struct Doomed {
    const GwSelection *selection;
    GHashTable *signals, *blocks; /* names that nothing will bear any more */
} Doomed;

static bool is_gone(const Doomed *doomed, GwReference reference)
{
    return g_hash_table_contains(reference.pin ? doomed->blocks : doomed->signals, reference.owner);
}

static bool node_is_doomed(const Doomed *doomed, const GwNode *node)
{
    return gw_selection_has(doomed->selection, node->origin.uid) ||
           (gw_node_is_flag(node) && is_gone(doomed, gw_reference_parse(node->name)));
}

static bool wire_is_doomed(const Doomed *doomed, const GwWire *wire)
{
    return gw_selection_has(doomed->selection, wire->origin.uid) ||
           gw_selection_has(doomed->selection, wire->from_flag) ||
           gw_selection_has(doomed->selection, wire->to_flag) || is_gone(doomed, wire->from) ||
           is_gone(doomed, wire->to);
}

/* A first pass adds the names of what is selected, a second takes out those that have a twin. */
static void note_name(GHashTable *names, const char *name, bool selected, bool first_pass)
{
    if (first_pass && selected)
        g_hash_table_add(names, (gpointer)name);
    else if (!first_pass && !selected)
        g_hash_table_remove(names, name);
}

static void note_names(const GwProject *project, Doomed *doomed, bool first_pass)
{
    GW_EACH (const GwSignal, signal, project->signals)
        note_name(doomed->signals, signal->name,
                  gw_selection_has(doomed->selection, signal->origin.uid), first_pass);
    for (unsigned i = 0; i < project->sheets->len; i++) {
        const GwSheet *sheet = gw_project_sheet(project, i);
        bool whole = gw_selection_has(doomed->selection, sheet->origin.uid);

        GW_EACH (const GwNode, node, sheet->nodes) {
            if (node->kind == GW_NODE_BLOCK)
                note_name(doomed->blocks, node->name,
                          whole || gw_selection_has(doomed->selection, node->origin.uid),
                          first_pass);
        }
    }
}

static void delete_from_sheet(GwProject *project, unsigned index, const Doomed *doomed)
{
    for (unsigned i = gw_project_sheet(project, index)->wires->len; i-- > 0;) {
        if (wire_is_doomed(doomed,
                           &g_array_index(gw_project_sheet(project, index)->wires, GwWire, i)))
            g_array_remove_index(gw_project_edit_sheet(project, index)->wires, i);
    }
    for (unsigned i = gw_project_sheet(project, index)->nodes->len; i-- > 0;) {
        if (node_is_doomed(doomed,
                           &g_array_index(gw_project_sheet(project, index)->nodes, GwNode, i)))
            g_array_remove_index(gw_project_edit_sheet(project, index)->nodes, i);
    }
}

void gw_edit_delete(GwProject *project, const GwSelection *selection)
{
    g_autoptr(GHashTable) signals = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) blocks = g_hash_table_new(NULL, NULL);
    Doomed doomed = {selection, signals, blocks};

    note_names(project, &doomed, true);
    note_names(project, &doomed, false);
    for (unsigned i = project->signals->len; i-- > 0;) {
        if (gw_selection_has(selection, g_array_index(project->signals, GwSignal, i).origin.uid))
            g_array_remove_index(gw_project_edit_signals(project), i);
    }
    for (unsigned i = project->sheets->len; i-- > 0;) {
        if (gw_selection_has(selection, gw_project_sheet(project, i)->origin.uid))
            g_ptr_array_remove_index(project->sheets, i);
        else
            delete_from_sheet(project, i, &doomed);
    }
}

void gw_edit_move_sheet(GwProject *project, unsigned from, unsigned to)
{
    g_ptr_array_insert(project->sheets, (int)to, g_ptr_array_steal_index(project->sheets, from));
}
