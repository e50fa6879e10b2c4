/* The terminal. */
#include "service/console.h"
#include "service/points.h"
#include "ui/tools.h"

/* After the console's own modes. */
enum { REMOTE_MODEM = GW_CONSOLE_FRAME + 1 };

typedef struct Page {
    GwWorkshop *workshop;
    GtkWidget *mode, *line, *log;
} Page;

static bool converse(GwRt *rt, GwChore *chore, GError **error)
{
    GwClient *client = rt->client;
    g_autofree char *answer = NULL;

    if (chore->number >= REMOTE_MODEM) {
        answer = gw_rt_ask_modem(client, chore->number - REMOTE_MODEM, chore->text, error);
    } else {
        g_autoptr(GByteArray) sent = gw_console_encode(chore->text, chore->number, error);
        g_autoptr(GByteArray) received =
            sent ? gw_console_exchange(client->transport, &client->settings, sent,
                                       client->cancellable, error)
                 : NULL;
        g_autofree char *asked = received ? gw_console_format(sent, chore->number) : NULL;

        chore->text = gw_intern(asked);
        answer = received ? gw_console_format(received, chore->number) : NULL;
    }
    if (answer)
        chore->text = gw_intern_printf("> %s\n< %s\n", chore->text, answer);
    return answer;
}

static void show_answer(gpointer widget, const GwChore *chore)
{
    GtkTextView *log = GTK_TEXT_VIEW(((Page *)gw_pane_state(widget))->log);
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(log);
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert(buffer, &end, chore->text, -1);
    gtk_text_buffer_place_cursor(buffer, &end);
    gtk_text_view_scroll_mark_onscreen(log, gtk_text_buffer_get_insert(buffer));
}

/* Any bytes may be a command, so this counts as writing. */
static void send_line(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);

    gw_chore_start(widget, page->workshop,
                   (GwChore){converse, show_answer, .writes = true, .needs_station = true,
                             .number = gtk_drop_down_get_selected(GTK_DROP_DOWN(page->mode)),
                             .text = gw_intern(gtk_editable_get_text(GTK_EDITABLE(page->line)))});
}

GtkWidget *gw_console_page_new(GwWorkshop *workshop)
{
    const char *modes[] = {_("Text"),
                           _("Hex"),
                           _("Hex, adding length and check"),
                           _("The station's modem 0"),
                           _("The station's modem 1"),
                           NULL};
    GtkWidget *box = gw_column_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, NULL);

    *page =
        (Page){workshop, gtk_drop_down_new_from_strings(modes), gw_entry_new("E1 5C 01 42 01", 50),
               g_object_new(GTK_TYPE_TEXT_VIEW, "editable", FALSE, "monospace", TRUE, "wrap-mode",
                            GTK_WRAP_WORD_CHAR, "left-margin", 8, NULL)};
    gtk_drop_down_set_selected(GTK_DROP_DOWN(page->mode), GW_CONSOLE_FRAME);
    gw_widget_describe(page->mode, _("What a line is"));
    gtk_box_append(GTK_BOX(box),
                   gw_row_new(page->mode, page->line,
                              gw_button_new(_("S_end"), G_CALLBACK(send_line), box), NULL));
    gtk_box_append(GTK_BOX(box), gw_scroller_new(page->log));
    gw_follow(page->line, "activate", send_line, box);
    return box;
}
