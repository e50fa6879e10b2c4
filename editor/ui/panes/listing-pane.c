/* Takes the canvas's place while the open sheet is a listing, in any language. */
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/diagram-view.h"
#include "editor/ui/widgets/listing-text.h"

/* A pause this long in the typing makes an undo step. */
enum { PAUSE_MS = 700 };
enum { VALUES_WIDTH = 84 };

G_DECLARE_FINAL_TYPE(GwListingPane, gw_listing_pane, GW, LISTING_PANE, GwPane)

struct _GwListingPane {
    GwPane parent;
    GwListingText *text;
    GwDiagramView *diagrams;
    GtkWidget *status;
    GtkTextBuffer *buffer;
    GtkSourceGutterRenderer *values;
    GwUid sheet;       /* that the buffer shows, or 0 */
    const char *shown; /* its text in the document */
    guint pause;       /* runs while the buffer is ahead of that */
    bool loading;
};

G_DEFINE_FINAL_TYPE(GwListingPane, gw_listing_pane, GW_TYPE_PANE)

static GwListingPlace place_of(GwListingPane *self, unsigned line)
{
    return (GwListingPlace){gw_board_sheet(gw_pane_board(self)), line};
}

/* The program, unless the lines on view are not those that it was made from. */
static const GwProgram *program_of(GwListingPane *self)
{
    const GwProgram *program = gw_session_program(gw_pane_session(self));
    unsigned sheet = gw_board_sheet(gw_pane_board(self));

    return self->sheet && !self->pause && sheet < program->flat->sheets->len &&
                   gw_project_sheet(program->flat, sheet)->listing == self->shown
               ? program
               : NULL;
}

static const char *language_of(GwListingPane *self)
{
    GwBoard *board = gw_pane_board(self);

    return gw_project_sheet(gw_board_project(board), gw_board_sheet(board))->language;
}

/* NULL when there is no such program, or this build lacks the language. */
static const GwCompiledListings *listings_of(GwListingPane *self)
{
    const GwProgram *program = program_of(self);

    return program ? gw_program_listings(program, language_of(self)) : NULL;
}

static char *typed_text(GwListingPane *self)
{
    GtkTextIter from;
    GtkTextIter to;

    gtk_text_buffer_get_bounds(self->buffer, &from, &to);
    return gtk_text_buffer_get_text(self->buffer, &from, &to, TRUE);
}

static void commit_typing(GwListingPane *self)
{
    if (!self->pause)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);

    GwDocument *document = gw_pane_document(self);
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(document));
    g_autofree char *typed = typed_text(self);
    g_autofree char *text = gw_listing_clean(g_strdup(typed));
    int index = gw_project_locate(project, self->sheet);

    self->shown = gw_intern(typed);
    if (index != GW_ABSENT &&
        !g_str_equal(gw_project_sheet(project, (unsigned)index)->listing, text)) {
        GwSheet *sheet = gw_project_edit_sheet(project, (unsigned)index);

        gw_sheet_set_listing(sheet, sheet->language, text);
        gw_document_commit(document, project, _("Edit Listing"));
    }
}

static bool flush(GwPane *pane)
{
    commit_typing(GW_LISTING_PANE(pane));
    return true;
}

static gboolean on_pause(gpointer self)
{
    commit_typing(self);
    return G_SOURCE_REMOVE;
}

static void on_typed(GwListingPane *self)
{
    if (self->loading)
        return;
    g_clear_handle_id(&self->pause, g_source_remove);
    self->pause = g_timeout_add(PAUSE_MS, on_pause, self);
}

/* The problem of the cursor's line, or else what has gone wrong in the running program; or NULL. */
static char *describe(GwListingPane *self, const GwProgram *program, GArray *probes)
{
    GwTarget *target = gw_session_exact(gw_pane_session(self));
    g_autoptr(GError) error = NULL;
    GtkTextIter cursor;

    if (!gw_language_find(language_of(self), &error))
        return gw_sentence(error->message);
    gtk_text_buffer_get_iter_at_mark(self->buffer, &cursor,
                                     gtk_text_buffer_get_insert(self->buffer));

    GwListingPlace place = place_of(self, (unsigned)gtk_text_iter_get_line(&cursor));
    const GwCompiledListings *listings = listings_of(self);

    if (!listings)
        return NULL;
    GW_EACH (const GwListingProblem, problem, listings->problems) {
        if (problem->place.sheet == place.sheet && problem->place.line == place.line)
            return gw_sentence(problem->message);
    }
    return target ? gw_listing_describe_fault(program, place.sheet, target, probes) : NULL;
}

static void add_visible_probes(GwListingPane *self, const GwProgram *program, GArray *probes)
{
    unsigned first;
    unsigned last;

    gw_listing_text_get_visible_lines(self->text, 0, &first, &last);
    for (unsigned line = first; line <= last; line++) {
        g_autoptr(GArray) items = gw_line_items(program, place_of(self, line));

        GW_EACH (const GwLineItem, item, items) {
            if (item->exists)
                gw_array_add(probes, &item->probe);
        }
    }
}

static void on_updated(GwListingPane *self)
{
    const GwProgram *program = program_of(self);
    GwTarget *target = gw_session_target(gw_pane_session(self));
    GwTarget *live = gw_session_exact(gw_pane_session(self));
    g_autoptr(GArray) probes = gw_array_new(GwProbe);

    if (program) {
        g_autofree char *status = describe(self, program, probes);

        gw_label_update(self->status, status ? status : "");
        add_visible_probes(self, program, probes);
    }
    gw_diagram_view_update(self->diagrams, live, probes);
    if (target)
        gw_target_watch(target, self, live ? probes : NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->values), target != NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->values));
}

static void query_values(GwListingPane *self, GObject *lines, guint line)
{
    const GwProgram *program = program_of(self);
    GwTarget *target = gw_session_exact(gw_pane_session(self));
    g_autofree char *values =
        program && target ? gw_line_values(program, target, place_of(self, line)) : NULL;

    gtk_source_gutter_renderer_text_set_text(GTK_SOURCE_GUTTER_RENDERER_TEXT(self->values),
                                             values ? values : "", -1);
}

static gboolean is_clickable(void)
{
    return TRUE;
}

static void on_value_clicked(GwListingPane *self, const GtkTextIter *at)
{
    GwSession *session = gw_pane_session(self);
    const GwProgram *program = program_of(self);

    if (!program || !gw_session_exact(session))
        return;

    g_autoptr(GArray) items =
        gw_line_items(program, place_of(self, (unsigned)gtk_text_iter_get_line(at)));
    GdkRectangle place;
    GwLiveItem item;

    if (items->len == 0 ||
        !gw_session_find_item(session, g_array_index(items, GwLineItem, 0).reference, &item, NULL))
        return;
    gtk_text_view_get_iter_location(GTK_TEXT_VIEW(self->text), at, &place);
    gtk_text_view_buffer_to_window_coords(GTK_TEXT_VIEW(self->text), GTK_TEXT_WINDOW_WIDGET,
                                          place.x, place.y, &place.x, &place.y);
    gw_prompt_live(session, &item, NULL, gtk_widget_get_first_child(GTK_WIDGET(self)), &place);
}

static bool lacks_signals(const GwProgram *program, const GwCompiledListings *listings)
{
    GW_EACH (const GwUsedSignal, used, listings->signals) {
        if (!gw_symbols_signal(program->symbols, used->signal))
            return true;
    }
    return false;
}

static void on_compiled(GwListingPane *self)
{
    GwProgram *program = gw_session_program(gw_pane_session(self));
    const GwCompiledListings *listings = listings_of(self);
    unsigned sheet = gw_board_sheet(gw_pane_board(self));

    if (program_of(self))
        gw_listing_text_mark_problems(self->text, listings ? listings->problems : NULL, sheet);
    gw_action_enable(gw_pane_actions(self), "add-signals",
                     listings && lacks_signals(program, listings));
    gw_diagram_view_set_sheet(self->diagrams, program, sheet);
    on_updated(self);
}

static void set_language(GwListingPane *self, const GwLanguageView *language)
{
    gw_listing_text_set_language(self->text, language);
    if (language->diagrams_label)
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->diagrams),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL, _(language->diagrams_label),
                                       -1);
}

static void follow_sheet(GwListingPane *self)
{
    commit_typing(self);

    const GwProject *project = gw_board_project(gw_pane_board(self));
    const GwSheet *sheet = gw_project_sheet(project, gw_board_sheet(gw_pane_board(self)));
    bool is_another = sheet->origin.uid != self->sheet;

    self->loading = true;
    if (sheet->listing && is_another)
        gtk_text_buffer_set_text(self->buffer, sheet->listing, -1);
    else if (sheet->listing && sheet->listing != self->shown)
        gw_listing_text_replace(self->text, self->shown, sheet->listing);
    self->loading = false;
    self->sheet = sheet->listing ? sheet->origin.uid : 0;
    self->shown = sheet->listing;
    set_language(self, gw_sheet_view(sheet));
    gtk_widget_set_visible(GTK_WIDGET(self), sheet->listing != NULL);
    if (sheet->listing && is_another)
        gw_listing_text_show_line(self->text, 0);
    on_compiled(self);
}

static void on_revealed(GwListingPane *self, GwUid uid, unsigned line)
{
    if (line)
        gw_listing_text_show_line(self->text, line - 1);
}

static void add_signals(GwListingPane *self)
{
    commit_typing(self);

    const GwCompiledListings *listings =
        gw_program_listings(gw_session_program(gw_pane_session(self)), language_of(self));
    g_autoptr(GwProject) project = gw_document_begin(gw_pane_document(self));

    if (listings && gw_project_add_used_signals(project, listings->signals) > 0)
        gw_board_commit(gw_pane_board(self), project, _("Add Signals"), 0);
}

static void add_values_column(GwListingPane *self)
{
    self->values = g_object_new(GTK_SOURCE_TYPE_GUTTER_RENDERER_TEXT, "width-request", VALUES_WIDTH,
                                "xalign", 1.0, "xpad", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->values), "live");
    gtk_source_gutter_insert(
        gtk_source_view_get_gutter(GTK_SOURCE_VIEW(self->text), GTK_TEXT_WINDOW_LEFT), self->values,
        0);
    g_signal_connect(self->values, "query-activatable", G_CALLBACK(is_clickable), NULL);
    gw_follow(self->values, "query-data", query_values, self);
    gw_follow(self->values, "activate", on_value_clicked, self);
}

static void gw_listing_pane_constructed(GObject *object)
{
    GwListingPane *self = GW_LISTING_PANE(object);
    GtkEventController *focus = gtk_event_controller_focus_new();

    G_OBJECT_CLASS(gw_listing_pane_parent_class)->constructed(object);
    self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->text));
    gtk_widget_add_controller(GTK_WIDGET(self->text), focus);
    add_values_column(self);
    gw_follow(focus, "leave", commit_typing, self);
    gw_follow(self->buffer, "changed", on_typed, self);
    gw_follow(self->buffer, "notify::cursor-position", on_updated, self);
    gw_follow(self->diagrams, "line-chosen", gw_listing_text_show_line, self->text);
    gw_follow(gw_pane_workspace(self), "revealed", on_revealed, self);
    gw_follow(gw_pane_board(self), "selected", follow_sheet, self);
    gw_follow(gw_pane_session(self), "changed", on_compiled, self);
    gw_follow(gw_pane_session(self), "updated", on_updated, self);
    follow_sheet(self);
}

static void gw_listing_pane_dispose(GObject *object)
{
    g_clear_handle_id(&GW_LISTING_PANE(object)->pause, g_source_remove);
    G_OBJECT_CLASS(gw_listing_pane_parent_class)->dispose(object);
}

static void gw_listing_pane_class_init(GwListingPaneClass *klass)
{
    static const GwAction actions[] = {
        {"add-signals", G_CALLBACK(add_signals)},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_listing_pane_constructed;
    G_OBJECT_CLASS(klass)->dispose = gw_listing_pane_dispose;
    pane_class->name = "listing";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_SHEET;
    pane_class->flush = flush;
    gtk_source_init();
    g_type_ensure(GW_TYPE_LISTING_TEXT);
    g_type_ensure(GW_TYPE_DIAGRAM_VIEW);
    gw_pane_class_set_template(klass, "listing-pane");
    gtk_widget_class_bind_template_child(widget_class, GwListingPane, text);
    gtk_widget_class_bind_template_child(widget_class, GwListingPane, diagrams);
    gtk_widget_class_bind_template_child(widget_class, GwListingPane, status);
}

static void gw_listing_pane_init(GwListingPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
