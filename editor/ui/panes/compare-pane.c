/* What differs from another version, as a list here and on the drawing while this is on view. */
#include "editor/model/diff.h"
#include "editor/model/module.h"
#include "editor/ui/panes/panes.h"

typedef struct Comparison {
    GwCanvas *canvas;
    GtkWidget *summary, *with_layout;
    GwTable *table;
    GwProject *other;
    const char *name;
    GArray *changes;
    GwProject *compared; /* what the changes lead to */
    GwScene *earlier;
} Comparison;

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    static const char *const styles[] = {[GW_CHANGE_ADDED] = "success",
                                         [GW_CHANGE_REMOVED] = "error",
                                         [GW_CHANGE_ALTERED] = "warning"};
    const GwChange *change = &g_array_index(((const Comparison *)owner)->changes, GwChange, row);

    if (column == 0)
        return (GwTableCell){g_strdup_printf("%s %s", gw_change_sign(change),
                                             change->logic ? _("Logic") : _("Layout")),
                             .style = change->logic ? styles[change->kind] : "dim-label"};
    return (GwTableCell){gw_sentence(change->text)};
}

/* The sheet of that name, or else the one in that place; GW_ABSENT when there is neither. */
static int counterpart(const GwProject *from, unsigned sheet, const GwProject *to)
{
    for (unsigned i = 0; i < to->sheets->len; i++) {
        if (gw_project_sheet(to, i)->name == gw_project_sheet(from, sheet)->name)
            return (int)i;
    }
    return sheet < to->sheets->len ? (int)sheet : GW_ABSENT;
}

static void find_earlier_scene(Comparison *comparison)
{
    const GwScene *scene = gw_board_scene(gw_canvas_board(comparison->canvas));
    const GwProject *other = scene->project->is_module
                                 ? gw_project_module(comparison->other, scene->project->name)
                                 : comparison->other;
    int sheet = other ? counterpart(scene->project, scene->sheet, other) : GW_ABSENT;
    const GwScene *known = comparison->earlier;

    if (known && other && sheet == (int)known->sheet &&
        known->project->origin.uid == other->origin.uid)
        return;
    g_clear_pointer(&comparison->earlier, gw_scene_unref);
    if (other && sheet != GW_ABSENT) {
        g_autoptr(GwProject) view =
            other->is_module ? gw_module_view(comparison->other, other) : gw_project_ref(other);
        comparison->earlier = gw_scene_new(view, sheet, NULL);
    }
}

static void mark(Comparison *comparison, unsigned count)
{
    static const GwMark kinds[] = {[GW_CHANGE_ADDED] = GW_MARK_ADDED,
                                   [GW_CHANGE_REMOVED] = GW_MARK_REMOVED,
                                   [GW_CHANGE_ALTERED] = GW_MARK_ALTERED};

    find_earlier_scene(comparison);

    GwMarks marks = {.earlier = comparison->earlier};
    for (unsigned i = 0; i < GW_MARK_COUNT; i++)
        marks.sets[i] = gw_selection_new();
    for (unsigned i = 0; i < count; i++) {
        const GwChange *change = &g_array_index(comparison->changes, GwChange, i);
        bool removed = change->kind == GW_CHANGE_REMOVED;

        gw_selection_add(
            marks.sets[change->logic || removed ? kinds[change->kind] : GW_MARK_LAYOUT],
            removed ? change->old_uid : change->new_uid);
    }
    gw_canvas_set_marks(comparison->canvas, comparison, &marks);
    for (unsigned i = 0; i < GW_MARK_COUNT; i++)
        g_hash_table_unref(marks.sets[i]);
}

static void forget_changes(Comparison *comparison)
{
    g_clear_pointer(&comparison->changes, g_array_unref);
    g_clear_pointer(&comparison->compared, gw_project_unref);
}

static void update(GtkWidget *widget)
{
    Comparison *comparison = gw_pane_state(widget);
    unsigned logic = 0;

    if (!gtk_widget_get_mapped(widget) || !comparison->other) {
        gw_canvas_set_marks(comparison->canvas, comparison, NULL);
        return;
    }

    const GwProject *root =
        gw_document_root(gw_board_document(gw_canvas_board(comparison->canvas)));
    if (root != comparison->compared) {
        forget_changes(comparison);
        comparison->compared = gw_project_ref(root);
        comparison->changes = gw_diff(comparison->other, root);
    }
    GW_EACH (const GwChange, change, comparison->changes)
        logic += change->logic;

    unsigned count = gtk_check_button_get_active(GTK_CHECK_BUTTON(comparison->with_layout))
                         ? comparison->changes->len
                         : logic;
    g_autofree char *summary =
        g_strdup_printf(_("Changes since %s\nLogic: %u\nLayout: %u"), comparison->name, logic,
                        comparison->changes->len - logic);

    gw_label_update(comparison->summary, summary);
    gw_table_set_rows(comparison->table, count);
    mark(comparison, count);
}

static void on_activated(GtkWidget *widget, unsigned row)
{
    const Comparison *comparison = gw_pane_state(widget);
    const GwChange change = g_array_index(comparison->changes, GwChange, row);
    GwBoard *board = gw_canvas_board(comparison->canvas);
    int was_on = gw_project_locate(comparison->other, change.old_uid);

    if (change.new_uid) {
        gw_canvas_reveal(comparison->canvas, change.new_uid);
    } else if (was_on != GW_ABSENT) {
        gw_document_set_scope(gw_board_document(board), &(GwScope){0});
        gw_board_show_sheet(board, counterpart(comparison->other, was_on, gw_board_project(board)));
        if (comparison->earlier)
            gw_canvas_scroll_to(comparison->canvas,
                                gw_scene_bounds(comparison->earlier, change.old_uid));
    }
}

static void clear(gpointer state)
{
    Comparison *comparison = state;

    forget_changes(comparison);
    g_clear_pointer(&comparison->other, gw_project_unref);
    g_clear_pointer(&comparison->earlier, gw_scene_unref);
}

void gw_compare_pane_set(GtkWidget *widget, const GwProject *other, const char *name)
{
    Comparison *comparison = gw_pane_state(widget);

    gw_table_set_rows(comparison->table, 0);
    clear(comparison);
    comparison->other = gw_project_ref(other);
    comparison->name = gw_intern(name);
    update(widget);
}

GtkWidget *gw_compare_pane_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 110}, {NULL, 0}};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    GtkWidget *side = gw_box_new(GTK_ORIENTATION_VERTICAL, 4, 6);
    Comparison *comparison = gw_pane_attach(box, sizeof *comparison, clear);

    *comparison = (Comparison){canvas, gw_label_new(NULL, NULL),
                               gtk_check_button_new_with_label(_("Show layout too")),
                               gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, comparison)};
    g_object_set(comparison->summary, "width-chars", 22, "max-width-chars", 22, NULL);
    gw_table_set_single_click(comparison->table);
    gw_table_set_placeholder(comparison->table, _("No differences"));
    gtk_box_append(GTK_BOX(side), comparison->summary);
    gtk_box_append(GTK_BOX(side), comparison->with_layout);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(comparison->table));
    gtk_box_append(GTK_BOX(box), side);
    gw_follow(comparison->with_layout, "toggled", update, box);
    gw_follow(comparison->table, "activated", on_activated, box);
    gw_follow(gw_canvas_board(canvas), "selected", update, box);
    g_signal_connect_after(box, "map", G_CALLBACK(update), NULL);
    g_signal_connect_after(box, "unmap", G_CALLBACK(update), NULL);
    return box;
}
