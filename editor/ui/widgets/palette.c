#include "editor/ui/widgets/palette.h"

#include "editor/ui/widgets/table.h"
#include "library/library.h"

struct _GwPalette {
    AdwBin parent;
    GwBoard *board;
    GtkWidget *search;
    GwTable *table;
    GArray *offers;
    unsigned kinds; /* 0 for all */
    unsigned last;
};

G_DEFINE_FINAL_TYPE(GwPalette, gw_palette, ADW_TYPE_BIN)

static guint chosen_signal;

static const GwOffer *offer_at(GwPalette *self, int row)
{
    return row >= 0 && (unsigned)row < self->offers->len
               ? &g_array_index(self->offers, GwOffer, row)
               : NULL;
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwOffer *offer = &g_array_index(GW_PALETTE(owner)->offers, GwOffer, row);

    const char *const texts[] = {offer->sign, offer->title, offer->line};

    return (GwTableCell){g_strdup(texts[column]), .style = column == 2 ? "dim-label" : NULL};
}

static bool goes_last(const GwPalette *self, const GwOffer *offer)
{
    const bool is_unlike_a_name =
        offer->is_symbol || strchr(gtk_editable_get_text(GTK_EDITABLE(self->search)), ' ');

    return (self->last & 1U << offer->stencil.kind) && !(offer->rank == 0 && is_unlike_a_name);
}

static int by_kind(gconstpointer first, gconstpointer second, gpointer self)
{
    return goes_last(self, first) - goes_last(self, second);
}

static void list_offers(GwPalette *self)
{
    const GwProject *project = gw_board_project(self->board);

    g_clear_pointer(&self->offers, g_array_unref);
    self->offers = gw_offers_search(gtk_editable_get_text(GTK_EDITABLE(self->search)), project,
                                    GW_OFFER_SIGNALS |
                                        (gw_project_uses_vendors(project) ? GW_OFFER_VENDORS : 0));
    for (unsigned i = self->offers->len; self->kinds && i-- > 0;) {
        if (!(self->kinds & 1U << g_array_index(self->offers, GwOffer, i).stencil.kind))
            g_array_remove_index(self->offers, i);
    }
    g_array_sort_with_data(self->offers, by_kind, self);
    gw_table_set_rows(self->table, self->offers->len);
}

static void search(GwPalette *self)
{
    gw_table_select(self->table, -1);
    list_offers(self);
    gw_table_select(self->table, *gtk_editable_get_text(GTK_EDITABLE(self->search)) ? 0 : -1);
    gw_table_scroll_to(self->table, 0);
}

static void choose(GwPalette *self, unsigned row)
{
    const GwOffer *offer = offer_at(self, (int)row);

    if (!offer)
        return;
    gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER)));
    g_signal_emit(self, chosen_signal, 0, &offer->stencil);
}

static void on_enter(GwPalette *self)
{
    choose(self, (unsigned)gw_table_selected(self->table));
}

/* The arrow keys move through the list while the search keeps the focus. */
static gboolean on_key(GwPalette *self, unsigned key)
{
    int step = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    int row = gw_table_selected(self->table) + step;

    if (key == GDK_KEY_Escape) {
        gtk_popover_popdown(
            GTK_POPOVER(gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER)));
        return TRUE;
    }
    if (step != 0 && offer_at(self, row))
        gw_table_select(self->table, row);
    return step != 0;
}

static gboolean gw_palette_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GW_PALETTE(widget)->search);
}

static void gw_palette_finalize(GObject *object)
{
    g_clear_pointer(&GW_PALETTE(object)->offers, g_array_unref);
    G_OBJECT_CLASS(gw_palette_parent_class)->finalize(object);
}

static void gw_palette_class_init(GwPaletteClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_palette_finalize;
    widget_class->grab_focus = gw_palette_grab_focus;
    chosen_signal = g_signal_new("chosen", GW_TYPE_PALETTE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(GW_TYPE_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/palette.ui");
    gtk_widget_class_bind_template_child(widget_class, GwPalette, search);
    gtk_widget_class_bind_template_child(widget_class, GwPalette, table);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void gw_palette_init(GwPalette *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_placeholder(self->table, _("No block matches"));
    gw_follow(self->search, "changed", search, self);
    gw_follow(self->search, "activate", on_enter, self);
    gw_follow(self->table, "activated", choose, self);
}

GwPalette *gw_palette_pop_up(GwBoard *board, GtkWidget *parent, const GdkRectangle *at,
                             const char *query)
{
    static const GwColumn columns[] = {{NULL, 58}, {NULL, 190}, {NULL, 0}};
    GwPalette *self = g_object_new(GW_TYPE_PALETTE, NULL);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", self, "width-request", 540,
                                      "height-request", 300, NULL);

    self->board = board;
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_single_click(self->table);
    search(self);
    gtk_editable_set_text(GTK_EDITABLE(self->search), query);
    gw_popover_show(popover, parent, at);
    gtk_widget_grab_focus(self->search);
    gtk_editable_set_position(GTK_EDITABLE(self->search), -1);
    return self;
}

void gw_palette_narrow(GwPalette *self, unsigned kinds, unsigned last)
{
    self->last = last;
    self->kinds = kinds;
    search(self);
}
