#include "editor/ui/widgets/palette.h"

#include "editor/ui/widgets/table.h"
#include "library/library.h"

struct _GwPalette {
    AdwBin parent;
    GwBoard *board;
    GtkWidget *search, *families;
    GwTable *table;
    GArray *offers;
    bool popped_up;
    unsigned kinds; /* 0 for all */
};

G_DEFINE_FINAL_TYPE(GwPalette, gw_palette, ADW_TYPE_BIN)

static guint chosen_signal, previewed_signal;

/* NULL for a heading. */
static const GwOffer *offer_at(GwPalette *self, int row)
{
    const GwOffer *offer = row >= 0 && (unsigned)row < self->offers->len
                               ? &g_array_index(self->offers, GwOffer, row)
                               : NULL;

    return offer && !offer->heading ? offer : NULL;
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwOffer *offer = &g_array_index(GW_PALETTE(owner)->offers, GwOffer, row);

    if (offer->heading)
        return (GwTableCell){column == 0 ? g_strdup(offer->heading) : NULL,
                             .style = "group-heading"};
    if (column == 0)
        return (GwTableCell){g_strdup(offer->name)};
    return (GwTableCell){g_strdup(column == 1 ? offer->title : offer->family),
                         .style = "dim-label"};
}

static char *get_drag_text(gpointer owner, unsigned row)
{
    const GwOffer *offer = offer_at(owner, (int)row);

    return offer ? gw_stencil_to_text(offer->stencil) : NULL;
}

static void list_offers(GwPalette *self)
{
    const char *query = gtk_editable_get_text(GTK_EDITABLE(self->search));
    unsigned chosen = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->families));
    const GwFamily *family = chosen > 0 ? gw_offers_family(chosen - 1) : NULL;

    g_clear_pointer(&self->offers, g_array_unref);
    self->offers = gw_offers_search(query, family ? family->name : NULL,
                                    gw_board_project(self->board), self->popped_up);
    for (unsigned i = self->offers->len; self->kinds && i-- > 0;) {
        const GwOffer *offer = &g_array_index(self->offers, GwOffer, i);

        if (offer->heading || !(self->kinds & 1U << offer->stencil.kind))
            g_array_remove_index(self->offers, i);
    }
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
    if (self->popped_up)
        gtk_popover_popdown(
            GTK_POPOVER(gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER)));
    g_signal_emit(self, chosen_signal, 0, &offer->stencil);
}

static void on_enter(GwPalette *self)
{
    choose(self, (unsigned)gw_table_selected(self->table));
}

static void on_picked(GwPalette *self)
{
    const GwOffer *offer = offer_at(self, gw_table_selected(self->table));

    if (offer)
        g_signal_emit(self, previewed_signal, 0, &offer->stencil);
}

/* The arrow keys move through the list while the search keeps the focus. */
static gboolean on_key(GwPalette *self, unsigned key)
{
    int step = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    int row = gw_table_selected(self->table) + step;

    if (key == GDK_KEY_Escape && self->popped_up) {
        gtk_popover_popdown(
            GTK_POPOVER(gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_POPOVER)));
        return TRUE;
    }
    if (step != 0 && !offer_at(self, row))
        row += step;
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
    previewed_signal = g_signal_new("previewed", GW_TYPE_PALETTE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(GW_TYPE_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/palette.ui");
    gtk_widget_class_bind_template_child(widget_class, GwPalette, search);
    gtk_widget_class_bind_template_child(widget_class, GwPalette, families);
    gtk_widget_class_bind_template_child(widget_class, GwPalette, table);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
}

static void gw_palette_init(GwPalette *self)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("All families"), NULL});
    const GwFamily *family;

    gtk_widget_init_template(GTK_WIDGET(self));
    for (unsigned i = 0; (family = gw_offers_family(i)); i++)
        gtk_string_list_append(names, _(family->title));
    gtk_drop_down_set_model(GTK_DROP_DOWN(self->families), G_LIST_MODEL(names));
    gw_table_set_placeholder(self->table, _("No block matches"));
    gw_follow(self->search, "changed", search, self);
    gw_follow(self->search, "activate", on_enter, self);
    gw_follow(self->families, "notify::selected", search, self);
    gw_follow(self->table, "activated", choose, self);
    gw_follow(self->table, "picked", on_picked, self);
}

void gw_palette_dock(GwPalette *self, GwBoard *board)
{
    static const GwColumn columns[] = {{NULL, 104}, {NULL, 0}};

    self->board = board;
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_draggable(self->table, get_drag_text);
    gw_follow(gw_board_document(board), "changed", list_offers, self);
    search(self);
}

GwPalette *gw_palette_pop_up(GwBoard *board, GtkWidget *parent, const GdkRectangle *at,
                             const char *query)
{
    static const GwColumn columns[] = {{NULL, 140}, {NULL, 0}, {NULL, 76}};
    GwPalette *self = g_object_new(GW_TYPE_PALETTE, NULL);
    GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", self, "width-request", 440,
                                      "height-request", 300, NULL);

    self->board = board;
    self->popped_up = true;
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_single_click(self->table);
    gtk_widget_set_visible(self->families, FALSE);
    search(self);
    gtk_editable_set_text(GTK_EDITABLE(self->search), query);
    gw_popover_show(popover, parent, at);
    gtk_widget_grab_focus(self->search);
    gtk_editable_set_position(GTK_EDITABLE(self->search), -1);
    return self;
}

void gw_palette_narrow(GwPalette *self, unsigned kinds)
{
    self->kinds = kinds;
    search(self);
}
