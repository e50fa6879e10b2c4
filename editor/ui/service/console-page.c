/* The terminal. */
#include "editor/service/console.h"
#include "editor/service/points.h"
#include "editor/ui/tools.h"

/* After the console's own modes. */
enum { REMOTE_MODEM = GW_CONSOLE_FRAME + 1 };

typedef struct Page {
    GwRtSession *rt_session;
    GtkWidget *mode, *line, *log;
} Page;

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

static void show_answer(gpointer widget, const GwRtJob *job)
{
    GtkTextView *log = GTK_TEXT_VIEW(((Page *)gw_pane_state(widget))->log);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(log);
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert(buffer, &end, job->text, -1);
    gtk_text_buffer_place_cursor(buffer, &end);
    gtk_text_view_scroll_mark_onscreen(log, gtk_text_buffer_get_insert(buffer));
}

/* Any bytes may be a command, so this counts as writing. */
static void send_line(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);

    gw_rt_job_start(widget, page->rt_session,
                    (GwRtJob){converse, show_answer, .writes = true, .needs_station = true,
                              .number = gtk_drop_down_get_selected(GTK_DROP_DOWN(page->mode)),
                              .text = gw_intern(gtk_editable_get_text(GTK_EDITABLE(page->line)))});
}

GtkWidget *gw_console_page_new(GwRtSession *rt_session)
{
    const char *modes[] = {_("Text"),
                           _("Hex"),
                           _("Hex, adding length and check"),
                           _("The station's modem 0"),
                           _("The station's modem 1"),
                           NULL};
    GtkWidget *box = gw_column_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, NULL);

    *page = (Page){rt_session, gtk_drop_down_new_from_strings(modes),
                   gw_entry_new("E1 5C 01 42 01", 50),
                   g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "monospace", TRUE,
                                "wrap-mode", GTK_WRAP_WORD_CHAR, "left-margin", 8, NULL)};
    gtk_drop_down_set_selected(GTK_DROP_DOWN(page->mode), GW_CONSOLE_FRAME);
    gw_widget_describe(page->mode, _("What a line is"));
    gtk_box_append(GTK_BOX(box),
                   gw_row_new(page->mode, page->line,
                              gw_button_new(_("S_end"), G_CALLBACK(send_line), box), NULL));
    gtk_box_append(GTK_BOX(box), gw_scroller_new(page->log));
    gw_follow(page->line, "activate", send_line, box);
    return box;
}
