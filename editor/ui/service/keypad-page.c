/* An RT station's keypad and display from afar, with macros. */
#include "editor/base/file.h"
#include "editor/target/plant-fetch.h"
#include "editor/ui/service/page.h"
#include "editor/ui/widgets/display.h"

struct _GwKeypadPage {
    GwServicePage parent;
    GtkWidget *column, *display, *macro, *collect;
    gint64 refreshed_us;
};

G_DEFINE_FINAL_TYPE(GwKeypadPage, gw_keypad_page, GW_TYPE_SERVICE_PAGE)

static bool press_keys(GwRt *rt, GwRtJob *job, GError **error)
{
    return (!job->bytes ||
            gw_client_press(rt->client, 0, job->bytes->data, job->bytes->len, error)) &&
           gw_fetch_panel(&(GwPlantSource){.client = rt->client}, &job->panel, error);
}

static void show_display(gpointer owner, const GwRtJob *job)
{
    GwKeypadPage *self = owner;

    gw_display_show(self->display, &job->panel);
}

static void send_keys(GwKeypadPage *self, GByteArray *keys)
{
    gw_service_page_submit(self, (GwRtJob){press_keys, show_display, .writes = true,
                                           .needs_station = true, .bytes = keys});
}

static void update(GwServicePage *page)
{
    GwKeypadPage *self = GW_KEYPAD_PAGE(page);

    if (!gtk_widget_get_mapped(GTK_WIDGET(self)) || gw_service_page_state(self)->failing ||
        g_get_monotonic_time() - self->refreshed_us < G_TIME_SPAN_SECOND)
        return;
    self->refreshed_us = g_get_monotonic_time();
    gw_service_page_submit(
        self, (GwRtJob){press_keys, show_display, .background = true, .needs_station = true});
}

static void on_key(GtkWidget *owner, GwKey key)
{
    GwKeypadPage *self = GW_KEYPAD_PAGE(owner);
    g_autoptr(GByteArray) keys =
        g_byte_array_append(g_byte_array_new(), &(uint8_t){(uint8_t)key}, 1);
    g_autofree char *name = gw_keys_format(keys);
    g_autofree char *macro =
        g_strjoin(" ", gtk_editable_get_text(GTK_EDITABLE(self->macro)), name, NULL);

    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(self->collect)))
        gtk_editable_set_text(GTK_EDITABLE(self->macro), g_strchug(macro));
    else
        send_keys(self, g_steal_pointer(&keys));
}

static void send_macro(GwKeypadPage *self)
{
    g_autoptr(GByteArray) keys = g_byte_array_new();
    g_autoptr(GError) error = NULL;

    if (gw_keys_parse(gtk_editable_get_text(GTK_EDITABLE(self->macro)), NULL, keys, &error))
        send_keys(self, g_steal_pointer(&keys));
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void load_from(gpointer owner, const char *path)
{
    GwKeypadPage *self = owner;
    g_autoptr(GByteArray) keys = g_byte_array_new();
    g_autoptr(GError) error = NULL;
    g_autofree char *text = gw_file_read_text(path, &error);
    g_autofree char *names =
        text && gw_keys_parse(text, path, keys, &error) ? gw_keys_format(keys) : NULL;

    if (names)
        gtk_editable_set_text(GTK_EDITABLE(self->macro), names);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void save_to(gpointer owner, const char *path)
{
    GwKeypadPage *self = owner;

    gw_export_text(GTK_WIDGET(self), path,
                   g_strconcat(gtk_editable_get_text(GTK_EDITABLE(self->macro)), "\n", NULL));
}

static void load(GwKeypadPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Macro"), NULL, "*.keys *.txt", load_from);
}

static void save(GwKeypadPage *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Save the Macro"), "macro.keys", "*.keys", save_to);
}

static const GwAction actions[] = {
    {"send", G_CALLBACK(send_macro)},
    {"open", G_CALLBACK(load)},
    {"save", G_CALLBACK(save)},
    {0},
};

static void gw_keypad_page_class_init(GwKeypadPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    GW_SERVICE_PAGE_CLASS(klass)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/keypad-page.ui");
    gtk_widget_class_bind_template_child(widget_class, GwKeypadPage, column);
    gtk_widget_class_bind_template_child(widget_class, GwKeypadPage, macro);
    gtk_widget_class_bind_template_child(widget_class, GwKeypadPage, collect);
    gtk_widget_class_bind_template_callback(widget_class, send_macro);
}

static void gw_keypad_page_init(GwKeypadPage *self)
{
    gw_widget_add_actions(self, "macro", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    self->display = gw_display_new(20, true);

    GtkWidget *keypad = gw_keypad_new(self->display, on_key, GTK_WIDGET(self));

    gtk_widget_set_vexpand(keypad, TRUE);
    gtk_box_append(GTK_BOX(self->column), keypad);
}
