/* The monitor: a row for each address, in which a double click edits what begins there. */
#include "editor/model/rt-place.h"
#include "editor/ui/tools.h"

enum { ADDRESS, LABEL, HEX, BYTE, WORD, REAL, TEXT, COMMENT };
enum { TEXT_SHOWN = 16 };

typedef struct Page {
    GwRtSession *rt_session;
    GwTable *table;
    GtkWidget *place;
} Page;

typedef struct Asked {
    GwRtSession *rt_session;
    GwVariable variable;
} Asked;

static bool set_variable(GwRt *rt, GwRtJob *job, GError **error)
{
    bool first = rt->client && !rt->backed_up;

    if (!gw_rt_set(rt, &job->variable, job->text, error))
        return false;
    job->message =
        first ? g_strdup_printf(_("the earlier contents are in %s"), rt->backup) : g_strdup("");
    return true;
}

static bool on_value(gpointer data, unsigned button, const char *text, GError **error)
{
    const Asked *asked = data;
    g_autofree uint8_t *trial = g_malloc(asked->variable.size);

    return gw_variable_parse(&asked->variable, text, trial, error) &&
           gw_rt_session_do(asked->rt_session,
                            (GwRtJob){set_variable, .writes = true, .variable = asked->variable,
                                      .text = gw_intern(text)},
                            error);
}

void gw_prompt_variable(GwRtSession *rt_session, const GwVariable *variable, GwTable *table,
                        unsigned row)
{
    g_autofree char *text = gw_variable_show(variable, gw_rt_session_state(rt_session)->memory);
    GdkRectangle at = gw_table_cell_area(table, row, gw_table_column(table));

    if (gw_memory_knows(gw_rt_session_state(rt_session)->memory, gw_variable_range(variable)))
        gw_prompt_show(&(GwPrompt){variable->name,
                                   variable->comment,
                                   text,
                                   {_("_Write")},
                                   on_value,
                                   g_memdup2(&(Asked){rt_session, *variable}, sizeof(Asked)),
                                   g_free},
                       GTK_WIDGET(table), &at);
}

/* What a cell shows. A label's own type is the one that stands out. */
static GwVariable variable_at(const Page *page, unsigned row, unsigned column, bool *labelled)
{
    unsigned address = GW_BASE_RAM + row;
    const GwVariable *label = gw_labels_at(gw_rt_session_state(page->rt_session)->labels, address);
    unsigned size = column < WORD   ? 1
                    : column < TEXT ? column - HEX
                                    : MIN(TEXT_SHOWN, GW_MEMORY_END - address);

    *labelled = label && label->address == address &&
                (column < HEX || column == COMMENT || MIN(label->size, TEXT - HEX) == column - HEX);
    return *labelled ? *label : (GwVariable){"", "", address, size, .is_text = column == TEXT};
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwMemory *memory = gw_rt_session_state(((const Page *)owner)->rt_session)->memory;
    bool labelled;
    GwVariable variable = variable_at(owner, row, column, &labelled);

    if (column == ADDRESS)
        return (GwTableCell){g_strdup_printf("%04X", variable.address), .style = "monospace"};
    if (column == LABEL || column == COMMENT)
        return (GwTableCell){g_strdup(column == LABEL ? variable.name : variable.comment),
                             .style = column == LABEL ? "group-heading" : NULL};
    if (!gw_memory_knows(memory, gw_variable_range(&variable)))
        return (GwTableCell){0};
    if (column == HEX)
        return (GwTableCell){g_strdup_printf("%02X", *gw_memory_at(memory, variable.address)),
                             .style = "monospace"};

    char *text =
        column == TEXT && !labelled
            ? g_strndup((const char *)gw_memory_at(memory, variable.address), variable.size)
            : gw_variable_show(&variable, memory);

    for (char *at = text; *at; at++)
        *at = g_ascii_isprint(*at) ? *at : '.';
    return (GwTableCell){text, .style = labelled ? "live" : "dim-label"};
}

static void on_activated(Page *page, unsigned row)
{
    bool labelled;
    GwVariable variable = variable_at(page, row, gw_table_column(page->table), &labelled);

    variable.name = labelled ? variable.name : gw_intern_printf("%04X", variable.address);
    gw_prompt_variable(page->rt_session, &variable, page->table, row);
}

static bool read_range(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_read(rt, job->range, error);
}

static GwRange on_view(const Page *page)
{
    unsigned first;
    unsigned end;

    gw_table_visible_rows(page->table, &first, &end);
    return (GwRange){GW_BASE_RAM + first, MIN(GW_BASE_RAM + end + TEXT_SHOWN, GW_MEMORY_END)};
}

static void refresh(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);

    gw_rt_job_start(widget, page->rt_session,
                    (GwRtJob){read_range, .needs_station = true, .range = on_view(page)});
}

static void update(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);
    const GwBenchState *state = gw_rt_session_state(page->rt_session);

    gw_table_set_rows(page->table, state->place ? GW_BNR_BYTES : 0);
    if (gtk_widget_get_mapped(widget) && state->online && !state->failing &&
        !gw_memory_knows(state->memory, on_view(page)))
        gw_rt_job_start(widget, page->rt_session,
                        (GwRtJob){read_range, .quiet = true, .range = on_view(page)});
}

static void go_to(GtkWidget *widget)
{
    const Page *page = gw_pane_state(widget);
    g_autoptr(GError) error = NULL;
    GwVariable variable;

    if (!gw_labels_resolve(gw_rt_session_state(page->rt_session)->labels,
                           gtk_editable_get_text(GTK_EDITABLE(page->place)), &variable, &error))
        gw_show_failure(widget, error);
    else if (gw_rt_session_state(page->rt_session)->place)
        gw_table_begin_at(page->table, variable.address - GW_BASE_RAM);
}

static bool fill(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_fill(rt, job->range, (uint8_t)job->number, error);
}

static bool copy(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_copy(rt, job->range, job->number, error);
}

/* From the selected row on. */
static bool on_range(gpointer data, unsigned button, const char *text, GError **error)
{
    const Page *page = data;
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_auto(GStrv) words = g_regex_split_simple("\\s+", trimmed, 0, 0);
    unsigned from = GW_BASE_RAM + (unsigned)MAX(gw_table_selected(page->table), 0);
    GwVariable to = {0};
    guint64 count;

    if (g_strv_length(words) != 2 ||
        !g_ascii_string_to_unsigned(words[0], 10, 1, GW_MEMORY_END - from, &count, NULL))
        return gw_fail(
            error,
            _("write the number of bytes, and then the byte to fill with or the place to copy to"));
    if (button == 0 ? !gw_hex_parse(words[1], UINT8_MAX, &to.address, error)
                    : !gw_labels_resolve(gw_rt_session_state(page->rt_session)->labels, words[1],
                                         &to, error))
        return false;
    return gw_rt_session_do(page->rt_session,
                            (GwRtJob){button == 0 ? fill : copy, .writes = true,
                                      .range = {from, from + (unsigned)count},
                                      .number = to.address},
                            error);
}

static void ask_range(GtkWidget *widget)
{
    Page *page = gw_pane_state(widget);

    gw_prompt_show(
        &(GwPrompt){gw_intern_printf(_("From %04X on"),
                                     GW_BASE_RAM + MAX(gw_table_selected(page->table), 0)),
                    _("The number of bytes, then a hex byte to fill with or a place to copy to"),
                    "",
                    {_("_Fill"), _("_Copy")},
                    on_range,
                    page},
        widget, &(GdkRectangle){400, 30, 1, 1});
}

GtkWidget *gw_memory_page_new(GwRtSession *rt_session)
{
    static const GwColumn columns[] = {
        {N_("Address"), 80}, {N_("Label"), 110}, {N_("Hex"), 50},   {N_("Byte"), 60},
        {N_("Word"), 70},    {"3BF", 130},       {N_("Text"), 180}, {N_("Comment"), 0},
    };
    GtkWidget *box = gw_column_new(NULL, NULL);
    Page *page = gw_pane_attach(box, sizeof *page, NULL);

    *page = (Page){rt_session, gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, page),
                   gw_entry_new(_("Go to a label or an address"), 28)};
    gw_table_choose_cells(page->table);
    gw_table_set_placeholder(page->table, _("Open a backup, or connect to a station"));
    gtk_box_append(
        GTK_BOX(box),
        gw_row_new(page->place, gw_button_new(_("_Read Again"), G_CALLBACK(refresh), box),
                   gw_button_new(_("_Fill or Copy…"), G_CALLBACK(ask_range), box), NULL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(page->table));
    g_signal_connect_swapped(page->table, "activated", G_CALLBACK(on_activated), page);
    gw_follow(page->place, "activate", go_to, box);
    gw_follow(rt_session, "changed", update, box);
    return box;
}
