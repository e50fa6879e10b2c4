/* An RT station's keypad and display from afar, with macros. */
#include "editor/base/file.h"
#include "editor/target/plant-fetch.h"
#include "editor/ui/tools.h"
#include "editor/ui/widgets/display.h"

typedef struct Page {
    GwRtSession *rt_session;
    GtkWidget *display, *macro, *collect;
    gint64 refreshed_us;
} Page;

static bool press_keys(GwRt *rt, GwRtJob *job, GError **error)
{
    return (!job->bytes ||
            gw_client_press(rt->client, 0, job->bytes->data, job->bytes->len, error)) &&
           gw_fetch_panel(&(GwPlantSource){.client = rt->client}, &job->panel, error);
}

static void show_display(gpointer widget, const GwRtJob *job)
{
    gw_display_show(((Page *)gw_pane_state(widget))->display, &job->panel);
}

static void send_keys(GtkWidget *widget, GByteArray *keys)
{
    gw_rt_job_start(
        widget, ((Page *)gw_pane_state(widget))->rt_session,
        (GwRtJob){press_keys, show_display, .writes = true, .needs_station = true, .bytes = keys});
}

static void update(GtkWidget *widget)
{
    Page *page = gw_pane_state(widget);

    if (!gtk_widget_get_mapped(widget) || gw_rt_session_state(page->rt_session)->failing ||
        g_get_monotonic_time() - page->refreshed_us < G_TIME_SPAN_SECOND)
        return;
    page->refreshed_us = g_get_monotonic_time();
    gw_rt_job_start(widget, page->rt_session,
                    (GwRtJob){press_keys, show_display, .quiet = true, .needs_station = true});
}

static void on_key(GtkWidget *widget, GwKey key)
{
    const Page *page = gw_pane_state(widget);
    g_autoptr(GByteArray) keys =
        g_byte_array_append(g_byte_array_new(), &(uint8_t){(uint8_t)key}, 1);
    g_autofree char *name = gw_keys_format(keys);
    g_autofree char *macro =
        g_strjoin(" ", gtk_editable_get_text(GTK_EDITABLE(page->macro)), name, NULL);

    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(page->collect)))
        gtk_editable_set_text(GTK_EDITABLE(page->macro), g_strchug(macro));
    else
        send_keys(widget, g_steal_pointer(&keys));
}

static void send_macro(GtkWidget *widget)
{
    g_autoptr(GByteArray) keys = g_byte_array_new();
    g_autoptr(GError) error = NULL;

    if (gw_keys_parse(gtk_editable_get_text(GTK_EDITABLE(((Page *)gw_pane_state(widget))->macro)),
                      NULL, keys, &error))
        send_keys(widget, g_steal_pointer(&keys));
    else
        gw_show_failure(widget, error);
}

static void load_from(gpointer widget, const char *path)
{
    g_autoptr(GByteArray) keys = g_byte_array_new();
    g_autoptr(GError) error = NULL;
    g_autofree char *text = gw_file_read_text(path, &error);
    g_autofree char *names =
        text && gw_keys_parse(text, path, keys, &error) ? gw_keys_format(keys) : NULL;

    if (names)
        gtk_editable_set_text(GTK_EDITABLE(((Page *)gw_pane_state(widget))->macro), names);
    else
        gw_show_failure(widget, error);
}

static void save_to(gpointer widget, const char *path)
{
    gw_export_text(
        widget, path,
        g_strconcat(gtk_editable_get_text(GTK_EDITABLE(((Page *)gw_pane_state(widget))->macro)),
                    "\n", NULL));
}

static void load(GtkWidget *widget)
{
    gw_choose_file(widget, _("Open a Macro"), NULL, "*.keys *.txt", load_from);
}

static void save(GtkWidget *widget)
{
    gw_choose_file(widget, _("Save the Macro"), "macro.keys", "*.keys", save_to);
}

GtkWidget *gw_keypad_page_new(GwRtSession *rt_session)
{
    GtkWidget *box = gw_column_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, NULL);

    *page = (Page){rt_session, gw_display_new(20, true),
                   gw_entry_new(_("A macro, such as f1 down 55 enter"), 40),
                   gtk_toggle_button_new_with_mnemonic(_("C_ollect Keys"))};

    GtkWidget *keypad = gw_keypad_new(page->display, on_key, box);

    gtk_widget_set_vexpand(keypad, TRUE);
    gtk_box_append(GTK_BOX(box),
                   gw_row_new(page->collect, page->macro,
                              gw_button_new(_("S_end"), G_CALLBACK(send_macro), box),
                              gw_button_new(_("_Open…"), G_CALLBACK(load), box),
                              gw_button_new(_("Save _As…"), G_CALLBACK(save), box), NULL));
    gtk_box_append(GTK_BOX(box), keypad);
    gw_follow(page->macro, "activate", send_macro, box);
    gw_follow(rt_session, "changed", update, box);
    return box;
}
