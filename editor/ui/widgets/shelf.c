#include "editor/ui/widgets/shelf.h"

#define STENCIL "stencil"

enum { TILES_ACROSS = 3 };

struct _GwShelf {
    GtkBox parent;
    GtkWidget *tiles, *rows;
    GArray *offers;
};

G_DEFINE_FINAL_TYPE(GwShelf, gw_shelf, GTK_TYPE_BOX)

static guint chosen_signal, previewed_signal;

/* A handler may fill the shelf afresh, so it gets a copy. */
static void announce(GtkWidget *item, guint signal)
{
    const GwStencil stencil = *(const GwStencil *)g_object_get_data(G_OBJECT(item), STENCIL);

    g_signal_emit(gtk_widget_get_ancestor(item, GW_TYPE_SHELF), signal, 0, &stencil);
}

static void on_activated(GtkFlowBox *box, GtkWidget *item)
{
    announce(item, chosen_signal);
}

static void on_pointed_at(GtkWidget *item)
{
    announce(item, previewed_signal);
}

static GtkWidget *icon_new(const GwOffer *offer)
{
    static const char *const tints[GW_GROUP_COUNT] = {
        [GW_TASK_CONTROL] = "control",     [GW_TASK_HEATING] = "heating",
        [GW_TASK_SCHEDULES] = "schedules", [GW_TASK_ALARMS] = "alarms",
        [GW_TASK_PANEL] = "field",         [GW_TASK_PLANT] = "field",
        [GW_TASK_FIELD] = "field",
    };

    return g_object_new(
        GTK_TYPE_LABEL, "label", offer->sign, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START,
        "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, "css-classes",
        (const char *[]){"sign", offer->is_symbol ? "symbol" : tints[offer->group], NULL}, NULL);
}

static GtkWidget *tile_new(const GwOffer *offer)
{
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 1, 0);
    GtkWidget *caption = gw_label_new(offer->title, "hint");

    g_object_set(caption, "xalign", 0.5, "justify", GTK_JUSTIFY_CENTER, "max-width-chars", 1, NULL);
    gtk_box_append(GTK_BOX(box), icon_new(offer));
    gtk_box_append(GTK_BOX(box), caption);
    return box;
}

static GtkWidget *row_new(const GwOffer *offer)
{
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 6, 0);
    GtkWidget *words = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);

    gtk_widget_set_hexpand(words, TRUE);
    gtk_box_append(GTK_BOX(words), gw_label_new(offer->title, NULL));
    gtk_box_append(GTK_BOX(words), gw_label_new(offer->line, "hint"));
    gtk_box_append(GTK_BOX(box), icon_new(offer));
    gtk_box_append(GTK_BOX(box), words);
    return box;
}

static void add_item(GtkWidget *box, GtkWidget *content, GwOffer *offer)
{
    GtkWidget *item = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", content, NULL);
    g_autofree char *text = gw_stencil_to_text(offer->stencil);
    g_autofree char *tooltip =
        g_strjoin("\n", offer->title, offer->line, offer->is_secondary ? NULL : offer->name, NULL);
    g_autoptr(GdkContentProvider) provider = gdk_content_provider_new_typed(G_TYPE_STRING, text);
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkGesture *click = gtk_gesture_click_new();

    g_object_set_data(G_OBJECT(item), STENCIL, &offer->stencil);
    gw_widget_describe(item, tooltip);
    gw_follow(focus, "enter", on_pointed_at, item);
    gw_follow(click, "pressed", on_pointed_at, item);
    gtk_widget_add_controller(item, focus);
    gtk_widget_add_controller(item, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(item, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", provider, NULL));
    gtk_flow_box_append(GTK_FLOW_BOX(box), item);
    gtk_widget_set_visible(box, TRUE);
}

static void empty(GtkWidget *box)
{
    for (GtkWidget *item; (item = gtk_widget_get_first_child(box));)
        gtk_flow_box_remove(GTK_FLOW_BOX(box), item);
    gtk_widget_set_visible(box, FALSE);
}

void gw_shelf_fill(GwShelf *self, GArray *offers, bool tiles)
{
    empty(self->tiles);
    empty(self->rows);
    g_clear_pointer(&self->offers, g_array_unref);
    self->offers = offers;
    GW_EACH (GwOffer, offer, offers) {
        if (tiles && offer->is_symbol && !offer->is_secondary)
            add_item(self->tiles, tile_new(offer), offer);
        else
            add_item(self->rows, row_new(offer), offer);
    }
}

static void gw_shelf_finalize(GObject *object)
{
    g_clear_pointer(&GW_SHELF(object)->offers, g_array_unref);
    G_OBJECT_CLASS(gw_shelf_parent_class)->finalize(object);
}

static void gw_shelf_class_init(GwShelfClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_shelf_finalize;
    chosen_signal = g_signal_new("chosen", GW_TYPE_SHELF, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    previewed_signal = g_signal_new("previewed", GW_TYPE_SHELF, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static GtkWidget *add_box(GwShelf *self, unsigned least, unsigned most)
{
    GtkWidget *box =
        g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                     "activate-on-single-click", FALSE, "homogeneous", most > 1,
                     "min-children-per-line", least, "max-children-per-line", most, NULL);

    g_signal_connect(box, "child-activated", G_CALLBACK(on_activated), NULL);
    gtk_box_append(GTK_BOX(self), box);
    return box;
}

static void gw_shelf_init(GwShelf *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "shelf");
    self->tiles = add_box(self, TILES_ACROSS, TILES_ACROSS);
    self->rows = add_box(self, 1, 1);
}

GwShelf *gw_shelf_new(void)
{
    return g_object_new(GW_TYPE_SHELF, NULL);
}
