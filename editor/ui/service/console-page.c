/* A terminal that sends lines of text or hex to the station or its modems, and logs the answers. */
#include "editor/service/console.h"
#include "editor/service/points.h"
#include "editor/ui/service/page.h"

/* The template lists the modes in the order of GwConsoleMode, and then the station's modems. */
enum { REMOTE_MODEM = GW_CONSOLE_FRAME + 1 };

struct _GwConsolePage {
    GwServicePage parent;
    GtkWidget *mode, *line, *log;
};

G_DEFINE_FINAL_TYPE(GwConsolePage, gw_console_page, GW_TYPE_SERVICE_PAGE)

static bool converse(GwRt *rt, GwRtJob *job, GError **error)
{
    GwClient *client = rt->client;
    g_autofree char *answer = NULL;

    if (job->number >= REMOTE_MODEM) {
        answer = gw_rt_ask_modem(client, job->number - REMOTE_MODEM, job->text, error);
    } else {
        g_autoptr(GByteArray) sent = gw_console_encode(job->text, job->number, error);
        g_autoptr(GByteArray) received =
            sent ? gw_console_exchange(client->transport, &client->settings, sent,
                                       client->cancellable, error)
                 : NULL;
        g_autofree char *asked = received ? gw_console_format(sent, job->number) : NULL;

        job->text = gw_intern(asked);
        answer = received ? gw_console_format(received, job->number) : NULL;
    }
    if (answer)
        job->text = gw_intern_printf("> %s\n< %s\n", job->text, answer);
    return answer;
}

static void show_answer(gpointer owner, const GwRtJob *job)
{
    GwConsolePage *self = owner;
    GtkTextView *log = GTK_TEXT_VIEW(self->log);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(log);
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert(buffer, &end, job->text, -1);
    gtk_text_buffer_place_cursor(buffer, &end);
    gtk_text_view_scroll_mark_onscreen(log, gtk_text_buffer_get_insert(buffer));
}

/* Any bytes may be a command, so this counts as writing. */
static void send_line(GwConsolePage *self)
{
    gw_service_page_submit(
        self, (GwRtJob){converse, show_answer, .writes = true, .needs_station = true,
                        .number = gtk_drop_down_get_selected(GTK_DROP_DOWN(self->mode)),
                        .text = gw_intern(gtk_editable_get_text(GTK_EDITABLE(self->line)))});
}

static const GwAction actions[] = {
    {"send", G_CALLBACK(send_line)},
    {0},
};

static void gw_console_page_class_init(GwConsolePageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/console-page.ui");
    gtk_widget_class_bind_template_child(widget_class, GwConsolePage, mode);
    gtk_widget_class_bind_template_child(widget_class, GwConsolePage, line);
    gtk_widget_class_bind_template_child(widget_class, GwConsolePage, log);
    gtk_widget_class_bind_template_callback(widget_class, send_line);
}

static void gw_console_page_init(GwConsolePage *self)
{
    gw_widget_add_actions(self, "console", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drop_down_set_selected(GTK_DROP_DOWN(self->mode), GW_CONSOLE_FRAME);
}
