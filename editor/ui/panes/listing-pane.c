#include "editor/ui/panes/listing-view.h"

#include "editor/languages/saia/debugger.h"
#include "runtime/languages/saia/pcd.h"

enum { PAUSE_MS = 700, FRAME_MS = 16, VALUES_WIDTH = 84 };

typedef struct View {
    GwBoard *board;
    GwSession *session;
    GtkWidget *text, *status, *add_signals;
    GtkTextBuffer *buffer;
    GtkSourceGutterRenderer *values;
    GwUid sheet;       /* that the buffer shows, or 0 */
    const char *shown; /* its text in the document */
    guint pause;       /* runs while the buffer is ahead of that */
    guint scroll;
    bool loading;
} View;

/* The program, unless the lines on view are not those that it was made from. */
static const GwProgram *program_of(const View *view)
{
    const GwProgram *program = gw_session_program(view->session);
    unsigned sheet = gw_board_sheet(view->board);

    return view->sheet && !view->pause && program->assembly && sheet < program->flat->sheets->len &&
                   gw_project_sheet(program->flat, sheet)->listing == view->shown
               ? program
               : NULL;
}

static GwListingPlace place_of(const View *view, unsigned line)
{
    return (GwListingPlace){gw_board_sheet(view->board), line};
}

static char *typed_text(const View *view)
{
    GtkTextIter from;
    GtkTextIter to;

    gtk_text_buffer_get_bounds(view->buffer, &from, &to);
    return gtk_text_buffer_get_text(view->buffer, &from, &to, TRUE);
}

void gw_listing_view_flush(GtkWidget *widget)
{
    View *view = gw_pane_state(widget);

    if (!view->pause)
        return;
    g_clear_handle_id(&view->pause, g_source_remove);

    GwDocument *document = gw_board_document(view->board);
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(document));
    g_autofree char *typed = typed_text(view);
    g_autofree char *text = gw_listing_clean(g_strdup(typed));
    int sheet = gw_project_locate(project, view->sheet);

    view->shown = gw_intern(typed);
    if (sheet != GW_ABSENT &&
        !g_str_equal(gw_project_sheet(project, (unsigned)sheet)->listing, text)) {
        gw_project_edit_sheet(project, (unsigned)sheet)->listing = gw_intern(text);
        gw_project_edit_sheet(project, (unsigned)sheet)->listing_line = 0;
        gw_document_commit(document, project, _("Edit Listing"));
    }
}

static gboolean on_pause(gpointer widget)
{
    gw_listing_view_flush(widget);
    return G_SOURCE_REMOVE;
}

static void on_typed(GtkWidget *widget)
{
    View *view = gw_pane_state(widget);

    if (view->loading)
        return;
    g_clear_handle_id(&view->pause, g_source_remove);
    view->pause = g_timeout_add(PAUSE_MS, on_pause, widget);
}

/* Replaces only what differs and puts the cursor there, so that an undo shows what it has done. */
static void show_difference(const View *view, const char *old, const char *new)
{
    const char *old_end = old + strlen(old);
    const char *new_end = new + strlen(new);
    const char *start = old;
    GtkTextIter from;
    GtkTextIter to;

    for (; *old && g_utf8_get_char(old) == g_utf8_get_char(new); new = g_utf8_next_char(new))
        old = g_utf8_next_char(old);
    for (; old_end > old && new_end > new &&g_utf8_get_char(g_utf8_prev_char(old_end)) ==
                                g_utf8_get_char(g_utf8_prev_char(new_end));
         new_end = g_utf8_prev_char(new_end))
        old_end = g_utf8_prev_char(old_end);
    gtk_text_buffer_get_iter_at_offset(view->buffer, &from,
                                       (int)g_utf8_pointer_to_offset(start, old));
    gtk_text_buffer_get_iter_at_offset(view->buffer, &to,
                                       (int)g_utf8_pointer_to_offset(start, old_end));
    gtk_text_buffer_delete(view->buffer, &from, &to);
    gtk_text_buffer_insert(view->buffer, &from, new, (int)(new_end - new));
    gtk_text_buffer_place_cursor(view->buffer, &from);
    gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(view->text),
                                       gtk_text_buffer_get_insert(view->buffer));
}

static bool read_cpu(const View *view, const GwProgram *program, unsigned output, GArray *probes,
                     int *value)
{
    GwTarget *target = gw_session_live(view->session);
    GwReading reading;
    GwProbe probe = {{GW_OBJECT_PCD, program->cpu, (uint16_t)(GW_ITEM_PCD_OUTPUTS + output)},
                     output == GW_PCD_HALTED ? GW_BOOL : GW_INT};

    g_array_append_val(probes, probe);
    *value = target && gw_target_read(target, probe.address, &reading) ? reading.value.cell.i : 0;
    return *value != 0;
}

/* The problem of the cursor's line, or else what has gone wrong in the running program. */
static char *describe(const View *view, const GwProgram *program, GArray *probes)
{
    const GArray *places = program->assembly->places;
    GtkTextIter cursor;
    int xob;
    int word;

    gtk_text_buffer_get_iter_at_mark(view->buffer, &cursor,
                                     gtk_text_buffer_get_insert(view->buffer));
    GW_EACH (const GwListingProblem, problem, program->assembly->problems) {
        if (problem->place.sheet == gw_board_sheet(view->board) &&
            (int)problem->place.line == gtk_text_iter_get_line(&cursor))
            return gw_sentence(problem->message);
    }
    if (read_cpu(view, program, GW_PCD_HALTED, probes, &xob))
        return g_strdup(_("HALT has stopped the listings. A restart runs them again."));
    read_cpu(view, program, GW_PCD_EXCEPTION, probes, &xob);
    if (!read_cpu(view, program, GW_PCD_LINE, probes, &word) || (unsigned)word >= places->len)
        return g_strdup("");

    GwListingPlace place = g_array_index(places, GwListingPlace, word);

    return g_strdup_printf(_("The latest exception was XOB %d, on line %u of '%s'."), xob,
                           place.line + 1, gw_project_sheet(program->flat, place.sheet)->name);
}

static void add_visible_probes(const View *view, const GwProgram *program, GArray *probes)
{
    GtkTextView *text = GTK_TEXT_VIEW(view->text);
    GdkRectangle shown;
    GtkTextIter first;
    GtkTextIter last;
    const GwMention *end;
    GwSymbol symbol;

    gtk_text_view_get_visible_rect(text, &shown);
    gtk_text_view_get_line_at_y(text, &first, shown.y, NULL);
    gtk_text_view_get_line_at_y(text, &last, shown.y + shown.height, NULL);

    const GwMention *mention = gw_line_mentions(
        program->assembly, place_of(view, (unsigned)gtk_text_iter_get_line(&first)), &end);

    for (gw_line_mentions(program->assembly,
                          place_of(view, (unsigned)gtk_text_iter_get_line(&last)), &end);
         mention != end; mention++) {
        if (gw_mention_symbol(program, mention, &symbol))
            gw_array_add(probes, (GwProbe[]){gw_probe(&symbol)});
    }
}

static void on_updated(GtkWidget *widget)
{
    const View *view = gw_pane_state(widget);
    const GwProgram *program = program_of(view);
    GwTarget *target = gw_session_target(view->session);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    g_autofree char *status = program ? describe(view, program, probes) : NULL;

    if (program) {
        gw_label_update(view->status, status);
        add_visible_probes(view, program, probes);
    }
    if (target)
        gw_target_watch(target, view, gw_session_live(view->session) ? probes : NULL);
    gtk_widget_set_visible(GTK_WIDGET(view->values), target != NULL);
    gtk_widget_queue_draw(GTK_WIDGET(view->values));
}

static void query_values(GtkWidget *widget, GObject *lines, guint line)
{
    const View *view = gw_pane_state(widget);
    const GwProgram *program = program_of(view);
    GwTarget *target = gw_session_live(view->session);
    g_autofree char *values =
        program && target ? gw_line_values(program, target, place_of(view, line)) : NULL;

    gtk_source_gutter_renderer_text_set_text(GTK_SOURCE_GUTTER_RENDERER_TEXT(view->values),
                                             values ? values : "", -1);
}

static gboolean is_clickable(void)
{
    return TRUE;
}

static void on_value_clicked(GtkWidget *widget, const GtkTextIter *at)
{
    const View *view = gw_pane_state(widget);
    const GwProgram *program = gw_session_live(view->session) ? program_of(view) : NULL;
    const GwMention *end = NULL;
    const GwMention *mention =
        program ? gw_line_mentions(program->assembly,
                                   place_of(view, (unsigned)gtk_text_iter_get_line(at)), &end)
                : NULL;
    GdkRectangle place;
    GwLiveItem item;

    if (mention == end || !gw_session_find_item(view->session, mention->signal, &item, NULL))
        return;
    gtk_text_view_get_iter_location(GTK_TEXT_VIEW(view->text), at, &place);
    gtk_text_view_buffer_to_window_coords(GTK_TEXT_VIEW(view->text), GTK_TEXT_WINDOW_WIDGET,
                                          place.x, place.y, &place.x, &place.y);
    gw_prompt_live(view->session, &item, widget, &place);
}

static void on_compiled(GtkWidget *widget)
{
    const View *view = gw_pane_state(widget);
    const GwProgram *program = program_of(view);
    unsigned lacking = 0;

    if (program) {
        gw_listing_mark_problems(GTK_SOURCE_VIEW(view->text), program->assembly,
                                 gw_board_sheet(view->board));
        GW_EACH (const GwUsedElement, used, program->assembly->elements)
            lacking += !gw_symbols_signal(program->symbols, used->signal);
    }
    gtk_widget_set_sensitive(view->add_signals, lacking > 0);
    on_updated(widget);
}

static void follow_sheet(GtkWidget *widget)
{
    View *view = gw_pane_state(widget);

    gw_listing_view_flush(widget);

    const GwSheet *sheet =
        gw_project_sheet(gw_board_project(view->board), gw_board_sheet(view->board));
    bool is_another = sheet->origin.uid != view->sheet;

    view->loading = true;
    if (sheet->listing && is_another)
        gtk_text_buffer_set_text(view->buffer, sheet->listing, -1);
    else if (sheet->listing != view->shown && sheet->listing)
        show_difference(view, view->shown, sheet->listing);
    view->loading = false;
    view->sheet = sheet->listing ? sheet->origin.uid : 0;
    view->shown = sheet->listing;
    gtk_widget_set_visible(widget, sheet->listing != NULL);
    if (sheet->listing && is_another)
        gw_listing_view_show_line(widget, 0);
    on_compiled(widget);
}

/* Waits until the view has a size and has measured new lines; before that, GTK scrolls to where the
 * line is not, even past the end of the text. */
static gboolean scroll_to_cursor(gpointer data)
{
    View *view = data;

    if (gtk_widget_get_mapped(view->text) && gtk_widget_get_height(view->text) == 0)
        return G_SOURCE_CONTINUE;
    gtk_text_view_scroll_to_mark(GTK_TEXT_VIEW(view->text),
                                 gtk_text_buffer_get_insert(view->buffer), 0, TRUE, 0, 0.3);
    view->scroll = 0;
    return G_SOURCE_REMOVE;
}

void gw_listing_view_show_line(GtkWidget *widget, unsigned line)
{
    View *view = gw_pane_state(widget);
    GtkTextIter at;

    gtk_text_buffer_get_iter_at_line(view->buffer, &at, (int)line);
    gtk_text_buffer_place_cursor(view->buffer, &at);
    if (!view->scroll)
        view->scroll = g_timeout_add_full(GTK_TEXT_VIEW_PRIORITY_VALIDATE + 1, FRAME_MS,
                                          scroll_to_cursor, view, NULL);
    gtk_widget_grab_focus(view->text);
}

static void add_signals(GtkWidget *widget)
{
    const View *view = gw_pane_state(widget);

    gw_listing_view_flush(widget);

    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(view->board));

    if (gw_assembly_add_signals(gw_session_program(view->session)->assembly, project) > 0)
        gw_board_commit(view->board, project, _("Add Signals"), 0);
}

static void add_values(GtkWidget *widget, View *view)
{
    view->values = g_object_new(GTK_SOURCE_TYPE_GUTTER_RENDERER_TEXT, "width-request", VALUES_WIDTH,
                                "xalign", 1.0, "xpad", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(view->values), "live");
    gtk_source_gutter_insert(
        gtk_source_view_get_gutter(GTK_SOURCE_VIEW(view->text), GTK_TEXT_WINDOW_LEFT), view->values,
        0);
    g_signal_connect(view->values, "query-activatable", G_CALLBACK(is_clickable), NULL);
    gw_follow(view->values, "query-data", query_values, widget);
    gw_follow(view->values, "activate", on_value_clicked, widget);
}

static void clear(gpointer state)
{
    g_clear_handle_id(&((View *)state)->pause, g_source_remove);
    g_clear_handle_id(&((View *)state)->scroll, g_source_remove);
}

GtkWidget *gw_listing_view_new(GwCanvas *canvas)
{
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    GtkEventController *focus = gtk_event_controller_focus_new();
    View *view = gw_pane_attach(box, sizeof *view, clear);

    gtk_source_init();
    *view = (View){
        gw_canvas_board(canvas), gw_canvas_session(canvas), .status = gw_label_new("", NULL),
        .add_signals = gw_button_new(_("Add Missing Signals"), G_CALLBACK(add_signals), box)};
    view->text = g_object_new(GTK_SOURCE_TYPE_VIEW, "monospace", TRUE, "show-line-numbers", TRUE,
                              "show-line-marks", TRUE, "auto-indent", TRUE,
                              "highlight-current-line", TRUE, "left-margin", 6, NULL);
    view->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view->text));
    gtk_text_buffer_set_enable_undo(view->buffer, FALSE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(view->text), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Listing"), -1);

    GtkWidget *paned = g_object_new(GTK_TYPE_PANED, "start-child", gw_scroller_new(view->text),
                                    "end-child", gw_chart_pane_new(canvas), "vexpand", TRUE,
                                    "shrink-end-child", FALSE, "resize-end-child", FALSE, NULL);

    gtk_widget_add_css_class(paned, "drawing");
    gtk_widget_set_hexpand(view->status, TRUE);
    gtk_widget_set_valign(view->add_signals, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(box), paned);
    gtk_box_append(GTK_BOX(box), gw_row_new(view->status, view->add_signals, NULL));
    gtk_widget_add_controller(view->text, focus);
    gw_listing_style_attach(GTK_SOURCE_VIEW(view->text));
    add_values(box, view);
    gw_follow(focus, "leave", gw_listing_view_flush, box);
    gw_follow(view->buffer, "changed", on_typed, box);
    gw_follow(view->buffer, "notify::cursor-position", on_updated, box);
    gw_follow(view->board, "selected", follow_sheet, box);
    gw_follow(view->session, "changed", on_compiled, box);
    gw_follow(view->session, "updated", on_updated, box);
    follow_sheet(box);
    return box;
}
