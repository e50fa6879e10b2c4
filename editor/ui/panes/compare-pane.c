/* What differs from another version, as a list here and on the drawing while this is on view. */
#include "editor/base/file.h"
#include "editor/draw/layout.h"
#include "editor/session/comparison.h"
#include "editor/ui/panes/pane.h"

G_DECLARE_FINAL_TYPE(GwComparePane, gw_compare_pane, GW, COMPARE_PANE, GwPane)

struct _GwComparePane {
    GwPane parent;
    GtkWidget *summary, *with_layout;
    GwTable *table;
    GwComparison *comparison; /* NULL until the first */
    const char *name;         /* of the other version */
};

G_DEFINE_FINAL_TYPE(GwComparePane, gw_compare_pane, GW_TYPE_PANE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    static const char *const styles[] = {[GW_CHANGE_ADDED] = "success",
                                         [GW_CHANGE_REMOVED] = "error",
                                         [GW_CHANGE_ALTERED] = "warning"};
    const GwChange *change =
        &g_array_index(GW_COMPARE_PANE(owner)->comparison->changes, GwChange, row);

    if (column == 0)
        return (GwTableCell){g_strdup_printf("%s %s", gw_change_sign(change),
                                             change->logic ? _("Logic") : _("Layout")),
                             .style = change->logic ? styles[change->kind] : "dim-label"};
    return (GwTableCell){gw_sentence(change->text)};
}

static void update(GwComparePane *self)
{
    GwComparison *comparison = self->comparison;

    if (!comparison)
        return;
    if (!gw_pane_is_on_view(self)) {
        gw_comparison_hide(comparison);
        return;
    }

    unsigned count = gw_comparison_show(
        comparison, gtk_check_button_get_active(GTK_CHECK_BUTTON(self->with_layout)));
    g_autofree char *summary = g_strdup_printf(_("Changes since %s\nLogic: %u\nLayout: %u"),
                                               self->name, comparison->logic_count,
                                               comparison->changes->len - comparison->logic_count);

    gw_label_update(self->summary, summary);
    gw_table_set_rows(self->table, count);
}

static void on_activated(GwComparePane *self, unsigned row)
{
    gw_comparison_go_to(self->comparison, row);
}

static void compare(GwComparePane *self, const GwProject *other, const char *name)
{
    gw_table_set_rows(self->table, 0);
    g_clear_pointer(&self->comparison, gw_comparison_free);
    self->comparison = gw_comparison_new(gw_pane_workspace(self), other);
    self->name = gw_intern(name);
    gw_pane_present(self);
    update(self);
}

static void compare_with_file(gpointer owner, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = gw_file_read(path, &error);
    g_autoptr(GwProject) other = bytes ? gw_layout_parse(bytes, name, &error) : NULL;

    if (other)
        compare(owner, other, name);
    else
        gw_show_error(owner, _("The Project Cannot Be Opened"), error->message);
}

static void choose_file(GwComparePane *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Compare with a File"), NULL, "*.gwp *.gwl",
                   compare_with_file);
}

static void compare_with_saved(GwComparePane *self)
{
    if (gw_document_path(gw_pane_document(self)))
        compare_with_file(self, gw_document_path(gw_pane_document(self)));
    else
        gw_pane_say(self, _("Not saved yet"));
}

static void gw_compare_pane_constructed(GObject *object)
{
    GwComparePane *self = GW_COMPARE_PANE(object);

    G_OBJECT_CLASS(gw_compare_pane_parent_class)->constructed(object);
    gw_follow(gw_pane_workspace(self), "compare", compare, self);
    gw_follow(gw_pane_board(self), "selected", update, self);
    gw_pane_follow_view(self, G_CALLBACK(update));
}

static void gw_compare_pane_finalize(GObject *object)
{
    GwComparePane *self = GW_COMPARE_PANE(object);

    g_clear_pointer(&self->comparison, gw_comparison_free);
    G_OBJECT_CLASS(gw_compare_pane_parent_class)->finalize(object);
}

static void gw_compare_pane_class_init(GwComparePaneClass *klass)
{
    static const GwAction actions[] = {
        {"with-file", G_CALLBACK(choose_file)},
        {"with-saved", G_CALLBACK(compare_with_saved), "<Control>k"},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_compare_pane_constructed;
    G_OBJECT_CLASS(klass)->finalize = gw_compare_pane_finalize;
    pane_class->name = "compare";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_BOTTOM;
    gw_pane_class_set_template(klass, "compare-pane");
    gtk_widget_class_bind_template_child(widget_class, GwComparePane, summary);
    gtk_widget_class_bind_template_child(widget_class, GwComparePane, with_layout);
    gtk_widget_class_bind_template_child(widget_class, GwComparePane, table);
}

static void gw_compare_pane_init(GwComparePane *self)
{
    static const GwColumn columns[] = {{NULL, 110}, {NULL, 0}};

    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_single_click(self->table);
    gw_table_set_placeholder(self->table, _("No differences"));
    gw_follow(self->with_layout, "toggled", update, self);
    gw_follow(self->table, "activated", on_activated, self);
}
