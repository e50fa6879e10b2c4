#include "editor/ui/widgets/listing-text.h"

#include "editor/ui/theme.h"
#include "editor/ui/widgets/widgets.h"

enum { FRAME_MS = 16 };

struct _GwListingText {
    GtkSourceView parent;
    const GwLanguageView *language; /* or NULL */
    guint highlighting;             /* a tick callback */
    guint scrolling;                /* a timeout */
};

G_DEFINE_FINAL_TYPE(GwListingText, gw_listing_text, GTK_SOURCE_TYPE_VIEW)

/* Each is a style of GtkSourceView's schemes, and the name of its tag. */
static const char *const styles[GW_SYNTAX_COUNT] = {
    [GW_SYNTAX_COMMENT] = "def:comment",        [GW_SYNTAX_KEYWORD] = "def:statement",
    [GW_SYNTAX_NUMBER] = "def:number",          [GW_SYNTAX_STRING] = "def:string",
    [GW_SYNTAX_DIRECTIVE] = "def:preprocessor", [GW_SYNTAX_LABEL] = "def:type",
};
static const char *const severities[] = {
    [GW_SEVERITY_ERROR] = "error", [GW_SEVERITY_WARNING] = "warning"};

static GtkTextBuffer *buffer_of(GwListingText *self)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(self));
}

void gw_listing_text_get_visible_lines(GwListingText *self, int screens, unsigned *first,
                                       unsigned *last)
{
    GtkTextView *view = GTK_TEXT_VIEW(self);
    GdkRectangle shown;
    GtkTextIter at;

    gtk_text_view_get_visible_rect(view, &shown);
    gtk_text_view_get_line_at_y(view, &at, shown.y - screens * shown.height, NULL);
    *first = (unsigned)gtk_text_iter_get_line(&at);
    gtk_text_view_get_line_at_y(view, &at, shown.y + (screens + 1) * shown.height, NULL);
    *last = (unsigned)gtk_text_iter_get_line(&at);
}

static void add_colours(GwListingText *self, GtkTextIter at, const GtkTextIter *end)
{
    GtkTextIter start;

    gtk_text_buffer_get_start_iter(buffer_of(self), &start);

    g_autofree char *text = gtk_text_iter_get_slice(&start, end);
    g_autoptr(GArray) spans = gw_array_new(GwSyntaxSpan);
    const char *done = g_utf8_offset_to_pointer(text, gtk_text_iter_get_offset(&at));

    self->language->highlight(text, done, spans);
    GW_EACH (const GwSyntaxSpan, span, spans) {
        gtk_text_iter_forward_chars(&at, (int)g_utf8_pointer_to_offset(done, span->start));
        start = at;
        gtk_text_iter_forward_chars(&at, (int)g_utf8_pointer_to_offset(span->start, span->end));
        gtk_text_buffer_apply_tag_by_name(buffer_of(self), styles[span->syntax], &start, &at);
        done = span->end;
    }
}

/* Tags are costly, so only the lines near the view get them. */
static gboolean highlight(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    GwListingText *self = GW_LISTING_TEXT(widget);
    GtkTextIter from;
    GtkTextIter to;
    unsigned first;
    unsigned last;

    gw_listing_text_get_visible_lines(self, 1, &first, &last);
    gtk_text_buffer_get_iter_at_line(buffer_of(self), &from, (int)first);
    gtk_text_buffer_get_iter_at_line_offset(buffer_of(self), &to, (int)last, G_MAXINT);
    for (unsigned i = 0; i < G_N_ELEMENTS(styles); i++)
        gtk_text_buffer_remove_tag_by_name(buffer_of(self), styles[i], &from, &to);
    if (self->language && self->language->highlight)
        add_colours(self, from, &to);
    self->highlighting = 0;
    return G_SOURCE_REMOVE;
}

static void highlight_soon(GwListingText *self)
{
    if (!self->highlighting)
        self->highlighting = gtk_widget_add_tick_callback(GTK_WIDGET(self), highlight, NULL, NULL);
}

void gw_listing_text_set_language(GwListingText *self, const GwLanguageView *language)
{
    if (self->language != language)
        highlight_soon(self);
    self->language = language;
}

static void follow_theme(GtkTextBuffer *buffer)
{
    GtkSourceStyleScheme *scheme = gtk_source_style_scheme_manager_get_scheme(
        gtk_source_style_scheme_manager_get_default(),
        gw_current_theme() == GW_THEME_DARK ? "Adwaita-dark" : "Adwaita");

    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(buffer), scheme);
    for (unsigned i = 0; scheme && i < G_N_ELEMENTS(styles); i++)
        gtk_source_style_apply(
            gtk_source_style_scheme_get_style(scheme, styles[i]),
            gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), styles[i]));
}

static char *describe_mark(GtkSourceMarkAttributes *attributes, GtkSourceMark *mark)
{
    return gw_sentence(g_object_get_data(G_OBJECT(mark), "message"));
}

static void add_severity(GtkSourceView *view, GwSeverity severity, const char *icon, GdkRGBA colour)
{
    g_autoptr(GtkSourceMarkAttributes) attributes = gtk_source_mark_attributes_new();

    gtk_text_buffer_create_tag(gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)), severities[severity],
                               "underline", PANGO_UNDERLINE_ERROR, "underline-rgba", &colour, NULL);
    colour.alpha = 0.12F;
    gtk_source_mark_attributes_set_background(attributes, &colour);
    gtk_source_mark_attributes_set_icon_name(attributes, icon);
    g_signal_connect(attributes, "query-tooltip-text", G_CALLBACK(describe_mark), NULL);
    gtk_source_view_set_mark_attributes(view, severities[severity], attributes,
                                        severity == GW_SEVERITY_ERROR);
}

void gw_listing_text_mark_problems(GwListingText *self, const GArray *problems, unsigned sheet)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self));
    GtkTextIter from;
    GtkTextIter to;

    gtk_text_buffer_get_bounds(buffer, &from, &to);
    for (unsigned i = 0; i < G_N_ELEMENTS(severities); i++)
        gtk_text_buffer_remove_tag_by_name(buffer, severities[i], &from, &to);
    gtk_source_buffer_remove_source_marks(GTK_SOURCE_BUFFER(buffer), &from, &to, NULL);
    if (!problems)
        return;
    GW_EACH (const GwListingProblem, problem, problems) {
        if (problem->place.sheet != sheet)
            continue;
        gtk_text_buffer_get_iter_at_line(buffer, &from, (int)problem->place.line);
        gtk_text_buffer_get_iter_at_line_offset(buffer, &to, (int)problem->place.line, G_MAXINT);
        g_object_set_data(
            G_OBJECT(gtk_source_buffer_create_source_mark(GTK_SOURCE_BUFFER(buffer), NULL,
                                                          severities[problem->severity], &from)),
            "message", (gpointer)problem->message);
        while (gtk_text_iter_compare(&from, &to) < 0 &&
               g_unichar_isspace(gtk_text_iter_get_char(&from)))
            gtk_text_iter_forward_char(&from);
        gtk_text_buffer_apply_tag_by_name(buffer, severities[problem->severity], &from, &to);
    }
}

static gunichar char_before(const char *at)
{
    return g_utf8_get_char(g_utf8_prev_char(at));
}

void gw_listing_text_replace(GwListingText *self, const char *before, const char *after)
{
    GtkTextBuffer *buffer = buffer_of(self);
    const char *removed = before;
    const char *removed_end = before + strlen(before);
    const char *added = after;
    const char *added_end = after + strlen(after);
    GtkTextIter from;
    GtkTextIter to;

    while (*removed && g_utf8_get_char(removed) == g_utf8_get_char(added)) {
        removed = g_utf8_next_char(removed);
        added = g_utf8_next_char(added);
    }
    while (removed_end > removed && added_end > added &&
           char_before(removed_end) == char_before(added_end)) {
        removed_end = g_utf8_prev_char(removed_end);
        added_end = g_utf8_prev_char(added_end);
    }
    gtk_text_buffer_get_iter_at_offset(buffer, &from,
                                       (int)g_utf8_pointer_to_offset(before, removed));
    gtk_text_buffer_get_iter_at_offset(buffer, &to,
                                       (int)g_utf8_pointer_to_offset(before, removed_end));
    gtk_text_buffer_delete(buffer, &from, &to);
    gtk_text_buffer_insert(buffer, &from, added, (int)(added_end - added));
    gtk_text_buffer_place_cursor(buffer, &from);
    gtk_text_view_scroll_mark_onscreen(GTK_TEXT_VIEW(self), gtk_text_buffer_get_insert(buffer));
}

/* Waits until the view has a size and has measured new lines; before that, GTK scrolls to where the
 * line is not, even past the end of the text. */
static gboolean scroll_to_cursor(gpointer data)
{
    GwListingText *self = data;

    if (gtk_widget_get_mapped(data) && gtk_widget_get_height(data) == 0)
        return G_SOURCE_CONTINUE;
    gtk_text_view_scroll_to_mark(data, gtk_text_buffer_get_insert(buffer_of(self)), 0, TRUE, 0,
                                 0.3);
    self->scrolling = 0;
    return G_SOURCE_REMOVE;
}

void gw_listing_text_show_line(GwListingText *self, unsigned line)
{
    GtkTextIter at;

    gtk_text_buffer_get_iter_at_line(buffer_of(self), &at, (int)line);
    gtk_text_buffer_place_cursor(buffer_of(self), &at);
    if (!self->scrolling)
        self->scrolling = g_timeout_add_full(GTK_TEXT_VIEW_PRIORITY_VALIDATE + 1, FRAME_MS,
                                             scroll_to_cursor, self, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void follow_scrolling(GwListingText *self)
{
    GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self));

    if (scroll) {
        gw_follow(scroll, "changed", highlight_soon, self);
        gw_follow(scroll, "value-changed", highlight_soon, self);
    }
}

static void gw_listing_text_constructed(GObject *object)
{
    G_OBJECT_CLASS(gw_listing_text_parent_class)->constructed(object);

    GtkTextBuffer *buffer = buffer_of(GW_LISTING_TEXT(object));

    /* The document keeps the undo steps. */
    gtk_text_buffer_set_enable_undo(buffer, FALSE);
    for (unsigned i = 0; i < G_N_ELEMENTS(styles); i++)
        gtk_text_buffer_create_tag(buffer, styles[i], NULL);
    add_severity(GTK_SOURCE_VIEW(object), GW_SEVERITY_ERROR, "dialog-error-symbolic",
                 (GdkRGBA){0.88F, 0.11F, 0.14F, 1});
    add_severity(GTK_SOURCE_VIEW(object), GW_SEVERITY_WARNING, "dialog-warning-symbolic",
                 (GdkRGBA){0.9F, 0.65F, 0.04F, 1});
    gw_follow(buffer, "changed", highlight_soon, object);
    g_signal_connect(object, "notify::vadjustment", G_CALLBACK(follow_scrolling), NULL);
    gw_follow(adw_style_manager_get_default(), "notify::dark", follow_theme, buffer);
    follow_theme(buffer);
}

static void gw_listing_text_dispose(GObject *object)
{
    g_clear_handle_id(&GW_LISTING_TEXT(object)->scrolling, g_source_remove);
    G_OBJECT_CLASS(gw_listing_text_parent_class)->dispose(object);
}

static void gw_listing_text_class_init(GwListingTextClass *klass)
{
    G_OBJECT_CLASS(klass)->constructed = gw_listing_text_constructed;
    G_OBJECT_CLASS(klass)->dispose = gw_listing_text_dispose;
}

static void gw_listing_text_init(GwListingText *self)
{
}
