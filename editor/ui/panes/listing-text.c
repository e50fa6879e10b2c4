/* The colours and marks of a listing. The assembler's own lexer says what each word is. */
#include "editor/languages/saia/assembler/lexer.h"
#include "editor/ui/panes/listing-view.h"

/* Each is a style of GtkSourceView's schemes, and the name of its tag. */
#define COMMENT "def:comment"
#define INSTRUCTION "def:statement"
#define NUMBER "def:number"
#define STRING "def:string"
#define DIRECTIVE "def:preprocessor"
#define LABEL "def:type"

static const char *const styles[] = {COMMENT, INSTRUCTION, NUMBER, STRING, DIRECTIVE, LABEL};
static const char *const severities[] = {
    [GW_SEVERITY_ERROR] = "error", [GW_SEVERITY_WARNING] = "warning"};

static const char *style_of(GwToken token)
{
    if (token.kind != GW_TOKEN_WORD)
        return token.kind == GW_TOKEN_END      ? COMMENT
               : token.kind == GW_TOKEN_NUMBER ? NUMBER
               : token.kind == GW_TOKEN_STRING ? STRING
                                               : NULL;
    if (gw_token_is(gw_token_after(token), ":"))
        return LABEL;
    if (*token.text == '$' || gw_token_is(token, "EQU") || gw_token_is(token, "TEXT") ||
        gw_token_is(token, "DB"))
        return DIRECTIVE;
    return gw_token_instruction(token, &(GwCode){0}) ? INSTRUCTION : NULL;
}

static void highlight_line(GtkTextBuffer *buffer, int line)
{
    GtkTextIter from;
    GtkTextIter to;

    gtk_text_buffer_get_iter_at_line(buffer, &from, line);
    gtk_text_buffer_get_iter_at_line_offset(buffer, &to, line, G_MAXINT);

    g_autofree char *text = gtk_text_buffer_get_slice(buffer, &from, &to, TRUE);

    for (unsigned i = 0; i < G_N_ELEMENTS(styles); i++)
        gtk_text_buffer_remove_tag_by_name(buffer, styles[i], &from, &to);
    for (GwToken token = gw_token_at(text); token.length > 0; token = gw_token_after(token)) {
        if (!style_of(token))
            continue;
        gtk_text_buffer_get_iter_at_line_index(buffer, &from, line, (int)(token.text - text));
        gtk_text_buffer_get_iter_at_line_index(buffer, &to, line,
                                               (int)(token.text + token.length - text));
        gtk_text_buffer_apply_tag_by_name(buffer, style_of(token), &from, &to);
    }
}

/* Only the lines on view are looked at, so that the length of a listing does not matter. */
static gboolean highlight_view(GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
    GtkTextView *view = GTK_TEXT_VIEW(widget);
    GdkRectangle shown;
    GtkTextIter first;
    GtkTextIter last;

    gtk_text_view_get_visible_rect(view, &shown);
    gtk_text_view_get_line_at_y(view, &first, shown.y - shown.height, NULL);
    gtk_text_view_get_line_at_y(view, &last, shown.y + 2 * shown.height, NULL);
    for (int line = gtk_text_iter_get_line(&first), end = gtk_text_iter_get_line(&last);
         line <= end; line++)
        highlight_line(gtk_text_view_get_buffer(view), line);
    g_object_set_data(G_OBJECT(view), "highlighting", NULL);
    return G_SOURCE_REMOVE;
}

static void highlight_soon(GtkWidget *view)
{
    if (!g_object_get_data(G_OBJECT(view), "highlighting"))
        g_object_set_data(
            G_OBJECT(view), "highlighting",
            GUINT_TO_POINTER(gtk_widget_add_tick_callback(view, highlight_view, NULL, NULL)));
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

void gw_listing_style_attach(GtkSourceView *view)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(view));

    for (unsigned i = 0; i < G_N_ELEMENTS(styles); i++)
        gtk_text_buffer_create_tag(buffer, styles[i], NULL);
    add_severity(view, GW_SEVERITY_ERROR, "dialog-error-symbolic",
                 (GdkRGBA){0.88F, 0.11F, 0.14F, 1});
    add_severity(view, GW_SEVERITY_WARNING, "dialog-warning-symbolic",
                 (GdkRGBA){0.9F, 0.65F, 0.04F, 1});
    gw_follow(buffer, "changed", highlight_soon, view);
    gw_follow(scroll, "changed", highlight_soon, view);
    gw_follow(scroll, "value-changed", highlight_soon, view);
    gw_follow(adw_style_manager_get_default(), "notify::dark", follow_theme, buffer);
    follow_theme(buffer);
}

void gw_listing_mark_problems(GtkSourceView *view, const GwAssembly *assembly, unsigned sheet)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
    GtkTextIter from;
    GtkTextIter to;

    gtk_text_buffer_get_bounds(buffer, &from, &to);
    for (unsigned i = 0; i < G_N_ELEMENTS(severities); i++)
        gtk_text_buffer_remove_tag_by_name(buffer, severities[i], &from, &to);
    gtk_source_buffer_remove_source_marks(GTK_SOURCE_BUFFER(buffer), &from, &to, NULL);
    GW_EACH (const GwListingProblem, problem, assembly->problems) {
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
