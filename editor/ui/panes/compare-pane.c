/* What differs from another version, as a list here and on the drawing while this is on view. */
#include "editor/base/file.h"
#include "editor/draw/layout/layout.h"
#include "editor/model/edit/property.h"
#include "editor/session/comparison.h"
#include "editor/target/link/transfer/preview.h"
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/live.h"

G_DECLARE_FINAL_TYPE(GwComparePane, gw_compare_pane, GW, COMPARE_PANE, GwPane)

struct _GwComparePane {
    GwPane parent;
    GtkWidget *summary, *with_layout;
    GwTable *table;
    GwComparison *comparison; /* NULL until the first */
    GArray *tuned;            /* of GwTuning: in the other version; or NULL */
    GArray *tunings;          /* those that are listed */
    const char *name;         /* of the other version */
};

G_DEFINE_FINAL_TYPE(GwComparePane, gw_compare_pane, GW_TYPE_PANE)

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwComparePane *self = owner;

    if (row >= self->tunings->len)
        return gw_change_cell(
            &g_array_index(self->comparison->changes, GwChange, row - self->tunings->len), column);

    const GwTuning *tuning = &g_array_index(self->tunings, GwTuning, row);
    if (column == 0)
        return (GwTableCell){g_strdup_printf("~ %s", _("Tuned")), .style = "warning"};
    return (GwTableCell){tuning->drawn
                             ? g_strdup_printf(_("%s runs with %s; the project has %s"),
                                               tuning->name, tuning->value, tuning->drawn)
                             : g_strdup_printf(_("%s runs with %s; the project no longer has it"),
                                               tuning->name, tuning->value)};
}

/* Leaves out those that the project has now. */
static void list_tunings(GwComparePane *self)
{
    g_array_set_size(self->tunings, 0);
    for (unsigned i = 0; self->tuned && i < self->tuned->len; i++) {
        const GwTuning *tuning = &g_array_index(self->tuned, GwTuning, i);
        g_autofree char *now = tuning->uid
                                   ? gw_property_get(gw_document_root(gw_pane_document(self)),
                                                     tuning->uid, tuning->property)
                                   : NULL;

        if (tuning->fate != GW_FATE_ADOPTED && g_strcmp0(now, tuning->value) != 0)
            gw_array_add(self->tunings, tuning);
    }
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

    list_tunings(self);

    g_autofree char *tuned =
        self->tuned ? g_strdup_printf(_("Tuned: %u"), self->tunings->len) : NULL;
    g_autofree char *text = g_strjoin("\n", summary, tuned, NULL);
    gw_label_update(self->summary, text);
    gw_table_set_rows(self->table, self->tunings->len + count);
}

static void on_activated(GwComparePane *self, unsigned row)
{
    if (row >= self->tunings->len)
        gw_comparison_go_to(self->comparison, row - self->tunings->len);
    else
        gw_workspace_reveal(gw_pane_workspace(self),
                            g_array_index(self->tunings, GwTuning, row).uid, 0);
}

static void compare(GwComparePane *self, const GwProject *other, const char *name, GArray *tuned)
{
    gw_table_set_rows(self->table, 0);
    g_clear_pointer(&self->comparison, gw_comparison_free);
    self->comparison = gw_comparison_new(gw_pane_workspace(self), other);
    self->name = gw_intern(name);
    g_clear_pointer(&self->tuned, g_array_unref);
    self->tuned = tuned ? g_array_ref(tuned) : NULL;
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
        compare(owner, other, name, NULL);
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
    g_clear_pointer(&self->tuned, g_array_unref);
    g_array_unref(self->tunings);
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
    self->tunings = gw_array_new(GwTuning);
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_single_click(self->table);
    gw_table_set_placeholder(self->table, _("No differences"));
    gw_follow(self->with_layout, "toggled", update, self);
    gw_follow(self->table, "activated", on_activated, self);
}
