/* The monitor: a row for each address, in which a double click edits what begins there. */
#include "editor/model/rt-place.h"
#include "editor/ui/service/page.h"

enum { ADDRESS, LABEL, HEX, BYTE, WORD, REAL, TEXT, COMMENT };
enum { TEXT_SHOWN = 16 };

struct _GwMemoryPage {
    GwServicePage parent;
    GwTable *table;
    GtkWidget *place;
};

G_DEFINE_FINAL_TYPE(GwMemoryPage, gw_memory_page, GW_TYPE_SERVICE_PAGE)

/* The variable that a cell shows. It is `labelled` when a label of that size begins at the row. */
static GwVariable variable_at(GwMemoryPage *self, unsigned row, unsigned column, bool *labelled)
{
    unsigned address = GW_BASE_RAM + row;
    const GwVariable *label = gw_labels_at(gw_service_page_state(self)->labels, address);
    unsigned size = column < WORD   ? 1
                    : column < TEXT ? column - HEX
                                    : MIN(TEXT_SHOWN, GW_MEMORY_END - address);

    *labelled = label && label->address == address &&
                (column < HEX || column == COMMENT || MIN(label->size, TEXT - HEX) == column - HEX);
    return *labelled ? *label : (GwVariable){"", "", address, size, .is_text = column == TEXT};
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const GwMemory *memory = gw_service_page_state(owner)->memory;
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

static void on_activated(GwMemoryPage *self, unsigned row)
{
    bool labelled;
    GwVariable variable = variable_at(self, row, gw_table_column(self->table), &labelled);

    variable.name = labelled ? variable.name : gw_intern_printf("%04X", variable.address);
    gw_service_page_ask_value(self, &variable, self->table, row);
}

static bool read_range(GwRt *rt, GwRtJob *job, GError **error)
{
    return gw_rt_read(rt, job->range, error);
}

static GwRange on_view(GwMemoryPage *self)
{
    unsigned first;
    unsigned end;

    gw_table_visible_rows(self->table, &first, &end);
    return (GwRange){GW_BASE_RAM + first, MIN(GW_BASE_RAM + end + TEXT_SHOWN, GW_MEMORY_END)};
}

static void refresh(GwMemoryPage *self)
{
    gw_service_page_submit(self,
                           (GwRtJob){read_range, .needs_station = true, .range = on_view(self)});
}

static void update(GwServicePage *page)
{
    GwMemoryPage *self = GW_MEMORY_PAGE(page);
    const GwRtState *state = gw_service_page_state(self);

    gw_table_set_rows(self->table, state->place ? GW_BNR_BYTES : 0);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && state->online && !state->failing &&
        !gw_memory_knows(state->memory, on_view(self)))
        gw_service_page_submit(self,
                               (GwRtJob){read_range, .background = true, .range = on_view(self)});
}

static void go_to(GwMemoryPage *self)
{
    g_autoptr(GError) error = NULL;
    GwVariable variable;

    if (!gw_labels_resolve(gw_service_page_state(self)->labels,
                           gtk_editable_get_text(GTK_EDITABLE(self->place)), &variable, &error))
        gw_show_failure(GTK_WIDGET(self), error);
    else if (gw_service_page_state(self)->place)
        gw_table_begin_at(self->table, variable.address - GW_BASE_RAM);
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
    GwMemoryPage *self = data;
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_auto(GStrv) words = g_regex_split_simple("\\s+", trimmed, 0, 0);
    unsigned from = GW_BASE_RAM + (unsigned)MAX(gw_table_selected(self->table), 0);
    GwVariable to = {0};
    guint64 count;

    if (g_strv_length(words) != 2 ||
        !g_ascii_string_to_unsigned(words[0], 10, 1, GW_MEMORY_END - from, &count, NULL))
        return gw_fail(
            error,
            _("write the number of bytes, and then the byte to fill with or the place to copy to"));
    if (button == 0 ? !gw_hex_parse(words[1], UINT8_MAX, &to.address, error)
                    : !gw_labels_resolve(gw_service_page_state(self)->labels, words[1], &to, error))
        return false;
    return gw_rt_session_submit(gw_service_page_session(self),
                                (GwRtJob){button == 0 ? fill : copy, .writes = true,
                                          .range = {from, from + (unsigned)count},
                                          .number = to.address},
                                error);
}

static void ask_range(GwMemoryPage *self)
{
    gw_prompt_show(
        &(GwPrompt){gw_intern_printf(_("From %04X on"),
                                     GW_BASE_RAM + MAX(gw_table_selected(self->table), 0)),
                    _("The number of bytes, then a hex byte to fill with or a place to copy to"),
                    "",
                    {_("_Fill"), _("_Copy")},
                    on_range,
                    self},
        GTK_WIDGET(self), &(GdkRectangle){400, 30, 1, 1});
}

static const GwAction actions[] = {
    {"read", G_CALLBACK(refresh)},
    {"fill-or-copy", G_CALLBACK(ask_range)},
    {0},
};

static void gw_memory_page_class_init(GwMemoryPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    GW_SERVICE_PAGE_CLASS(klass)->update = update;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/gatewright/ui/memory-page.ui");
    gtk_widget_class_bind_template_child(widget_class, GwMemoryPage, table);
    gtk_widget_class_bind_template_child(widget_class, GwMemoryPage, place);
    gtk_widget_class_bind_template_callback(widget_class, go_to);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void gw_memory_page_init(GwMemoryPage *self)
{
    static const GwColumn columns[] = {
        {N_("Address"), 80}, {N_("Label"), 110}, {N_("Hex"), 50},   {N_("Byte"), 60},
        {N_("Word"), 70},    {"3BF", 130},       {N_("Text"), 180}, {N_("Comment"), 0},
    };

    gw_widget_add_actions(self, "memory", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_choose_cells(self->table);
    gw_table_set_placeholder(self->table, _("Open a backup, or connect to a station"));
}
