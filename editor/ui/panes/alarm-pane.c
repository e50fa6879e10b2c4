/* The alarm list, and the journal and history that a program has recorded. */
#include "editor/base/literal.h"
#include "editor/ui/panes/panes.h"

typedef struct Pane {
    GwCanvas *canvas;
    GwSession *session;
    GwTable *table;
    GtkWidget *which; /* of the two logs */
    GArray *rows;     /* the target's, held so that they outlast it */
} Pane;

static const GwProgram *program_of(const Pane *pane)
{
    return gw_session_live(pane->session) ? gw_session_program(pane->session) : NULL;
}

static void show_rows(Pane *pane, GArray *rows)
{
    g_autoptr(GArray) old = pane->rows;

    pane->rows = rows ? g_array_ref(rows) : NULL;
    gw_table_set_rows(pane->table, rows ? rows->len : 0);
}

static void clear(gpointer state)
{
    g_clear_pointer(&((Pane *)state)->rows, g_array_unref);
}

static GwTableCell get_alarm_cell(gpointer owner, unsigned row, unsigned column)
{
    const Pane *pane = owner;
    if (row >= pane->rows->len)
        return (GwTableCell){0};

    const GwAlarmView *alarm = &g_array_index(pane->rows, GwAlarmView, row);
    if (column == 0)
        return (GwTableCell){gw_clock_text(alarm->since), .style = "numeric"};
    if (column == 1)
        return (GwTableCell){g_strdup(gw_alarm_state_title(alarm)),
                             alarm->acknowledged ? NULL : "dialog-warning-symbolic",
                             alarm->active ? "error" : "warning"};
    if (column == 2)
        return (GwTableCell){g_utf8_make_valid(alarm->name, -1)};
    return (GwTableCell){gw_source_name(program_of(pane), alarm->address), .style = "dim-label"};
}

static void update_alarms(GtkWidget *widget)
{
    Pane *pane = gw_pane_state(widget);
    GwTarget *target = gw_pane_follow(widget, pane->session, GW_FOLLOW_ALARMS);

    gw_table_set_placeholder(pane->table,
                             target ? _("No alarms") : _("Simulate or go online to see alarms"));
    show_rows(pane, target ? gw_target_plant(target)->alarms : NULL);
}

static void acknowledge_all(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);

    if (gw_session_target(pane->session))
        gw_target_acknowledge(gw_session_target(pane->session), NULL);
}

static void acknowledge(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);
    int row = gw_table_selected(pane->table);

    if (row >= 0 && gw_session_target(pane->session))
        gw_target_acknowledge(gw_session_target(pane->session),
                              &g_array_index(pane->rows, GwAlarmView, row).address);
}

static void on_alarm_activated(GtkWidget *widget, unsigned row)
{
    const Pane *pane = gw_pane_state(widget);
    GwSymbol symbol;

    if (pane->canvas && program_of(pane) &&
        gw_symbols_by_address(program_of(pane)->symbols,
                              g_array_index(pane->rows, GwAlarmView, row).address, &symbol) &&
        symbol.block)
        gw_canvas_reveal(pane->canvas, symbol.block->origin.uid);
}

static GtkWidget *new_pane(GwSession *session, GwCanvas *canvas, const GwColumn *columns,
                           unsigned count, GwCellFunc *cell)
{
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 0, 0);
    Pane *pane = gw_pane_attach(box, sizeof *pane, clear);

    *pane = (Pane){canvas, session, gw_table_new(columns, count, cell, pane)};
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(pane->table));
    gtk_box_append(GTK_BOX(box), gw_box_new(GTK_ORIENTATION_VERTICAL, 6, 6));
    return box;
}

static void add_button(GtkWidget *box, const char *label, void (*clicked)(GtkWidget *))
{
    gtk_box_append(GTK_BOX(gtk_widget_get_last_child(box)),
                   gw_button_new(label, G_CALLBACK(clicked), box));
}

GtkWidget *gw_alarm_pane_new(GwSession *session, GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 170}, {NULL, 190}, {NULL, 0}, {NULL, 140}};
    GtkWidget *box = new_pane(session, canvas, columns, G_N_ELEMENTS(columns), get_alarm_cell);

    add_button(box, _("Acknowledge"), acknowledge);
    add_button(box, _("Acknowledge All"), acknowledge_all);
    gw_follow(((Pane *)gw_pane_state(box))->table, "activated", on_alarm_activated, box);
    gw_pane_keep_updated(box, session, update_alarms);
    return box;
}

void gw_alarm_pane_allow(GtkWidget *widget, bool acknowledging)
{
    gtk_widget_set_sensitive(gtk_widget_get_last_child(widget), acknowledging);
}

/* The newest first. */
static GwTableCell get_record_cell(gpointer owner, unsigned row, unsigned column)
{
    const Pane *pane = owner;
    if (row >= pane->rows->len)
        return (GwTableCell){0};

    const GwLogView *record = &g_array_index(pane->rows, GwLogView, pane->rows->len - 1 - row);
    if (column == 0)
        return (GwTableCell){gw_clock_text(record->clock), .style = "numeric"};
    if (column == 1)
        return (GwTableCell){g_strdup(gw_log_kind_title(record->kind)),
                             .style = record->kind == GW_LOG_RAISED ? "error" : NULL};
    if (column == 2)
        return (GwTableCell){*record->text ? g_utf8_make_valid(record->text, -1)
                                           : gw_source_name(program_of(pane), record->source)};
    return (GwTableCell){gw_value_format(&record->value), .style = "live"};
}

static void update_history(GtkWidget *widget)
{
    Pane *pane = gw_pane_state(widget);
    GwTarget *target = gw_pane_follow(widget, pane->session, GW_FOLLOW_JOURNAL | GW_FOLLOW_HISTORY);

    gw_table_set_placeholder(
        pane->table, target ? _("Nothing is recorded yet")
                            : _("Simulate or go online to read the journal and the history"));
    show_rows(
        pane,
        target
            ? gw_target_plant(target)->logs[gtk_drop_down_get_selected(GTK_DROP_DOWN(pane->which))]
            : NULL);
}

static void export_to(gpointer widget, const char *path)
{
    const Pane *pane = gw_pane_state(widget);
    const GwPlantView *plant = gw_session_target(pane->session)
                                   ? gw_target_plant(gw_session_target(pane->session))
                                   : &(GwPlantView){0};

    gw_export_text(
        widget, path,
        gw_logs_to_csv(plant->logs[GW_LOG_JOURNAL], plant->logs[GW_LOG_HISTORY], program_of(pane)));
}

static void export(GtkWidget *widget)
{
    gw_choose_file(widget, _("Export the Journal and the History"), "history.csv", "*.csv",
                   export_to);
}

GtkWidget *gw_history_pane_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 170}, {NULL, 130}, {NULL, 0}, {NULL, 110}};
    GtkWidget *box = new_pane(gw_canvas_session(canvas), canvas, columns, G_N_ELEMENTS(columns),
                              get_record_cell);
    Pane *pane = gw_pane_state(box);

    pane->which = gtk_drop_down_new_from_strings((const char *[]){
        [GW_LOG_JOURNAL] = _("Journal"), [GW_LOG_HISTORY] = _("Samples"), [GW_LOG_COUNT] = NULL});
    gw_widget_describe(pane->which, _("Which records to list"));
    gtk_box_append(GTK_BOX(gtk_widget_get_last_child(box)), pane->which);
    add_button(box, _("Export…"), export);
    gw_follow(pane->which, "notify::selected", update_history, box);
    gw_pane_keep_updated(box, pane->session, update_history);
    return box;
}
