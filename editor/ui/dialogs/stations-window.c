/* Edits the station list, which is saved as each field is finished, and searches for a station. */
#include "editor/service/search.h"
#include "editor/target/link/station-list.h"
#include "editor/ui/tools.h"

#include <stdatomic.h>

typedef struct Editor {
    GwStationList *list;
    GStrv names[2]; /* by GwListKind */
    GwTable *table;
    GtkWidget *form, *status, *search;
    GwListKind kind;
    const char *name;   /* that is shown, or NULL */
    GtkEditable *typed; /* the field that is ahead of the list, or NULL */
    GCancellable *searching;
} Editor;

static const char *name_at(const Editor *editor, int row, GwListKind *kind)
{
    int stations = (int)g_strv_length(editor->names[GW_LIST_STATION]);

    *kind = row < stations ? GW_LIST_STATION : GW_LIST_PROFILE;
    return row < 0 || row >= stations + (int)g_strv_length(editor->names[GW_LIST_PROFILE])
               ? NULL
               : editor->names[*kind][row - (row < stations ? 0 : stations)];
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    GwListKind kind;
    const char *name = name_at(owner, (int)row, &kind);

    return column == 0
               ? (GwTableCell){g_strdup(name)}
               : (GwTableCell){g_strdup(kind == GW_LIST_STATION ? _("Station") : _("Link profile")),
                               .style = "dim-label"};
}

static void tell(const Editor *editor, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    gw_label_update(editor->status, sentence);
}

/* Not with each key: on the way to a refused address of 300, the list would take 30. */
static bool take_typed(GtkWidget *window)
{
    Editor *editor = gw_pane_state(window);
    GtkEditable *entry = g_steal_pointer(&editor->typed);
    g_autoptr(GError) error = NULL;

    if (!entry)
        return true;

    bool taken = gw_station_list_set(editor->list, editor->kind, editor->name,
                                     g_object_get_data(G_OBJECT(entry), "key"),
                                     gtk_editable_get_text(entry), &error) &&
                 gw_station_list_save(editor->list, &error);

    gw_widget_set_style(GTK_WIDGET(entry), "error", !taken);
    tell(editor, taken ? "" : error->message);
    return taken;
}

static void on_finished(GtkWidget *window)
{
    take_typed(window);
}

static void on_typed(GtkWidget *window, GtkEditable *entry)
{
    Editor *editor = gw_pane_state(window);

    if (entry != editor->typed)
        take_typed(window);
    editor->typed = entry;
}

static GtkWidget *new_field(GtkWidget *window, const char *key, const char *title)
{
    const Editor *editor = gw_pane_state(window);
    g_autofree char *text = gw_station_list_get(editor->list, editor->kind, editor->name, key);
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkWidget *entry = gw_entry_new(title, 24);

    g_object_set(entry, "text", text, "placeholder-text", gw_station_list_form(key), "hexpand",
                 TRUE, NULL);
    g_object_set_data(G_OBJECT(entry), "key", (gpointer)key);
    gtk_widget_add_controller(entry, focus);
    gw_follow(entry, "changed", on_typed, window);
    gw_follow(entry, "activate", on_finished, window);
    gw_follow(focus, "leave", on_finished, window);
    return entry;
}

static void show_entry(GtkWidget *window)
{
    Editor *editor = gw_pane_state(window);
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 12,
                                   "margin-start", 12, "margin-end", 12, "margin-top", 8, NULL);
    const char *title;
    const char *key;

    take_typed(window);
    editor->name = gw_intern(name_at(editor, gw_table_selected(editor->table), &editor->kind));
    for (int i = 0; editor->name && (key = gw_station_list_key(editor->kind, (unsigned)i, &title));
         i++) {
        gtk_grid_attach(GTK_GRID(grid), gw_label_new(title, NULL), 0, i, 1, 1);
        gtk_grid_attach(GTK_GRID(grid), new_field(window, key, title), 1, i, 1, 1);
    }
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(editor->form), grid);
    gtk_widget_set_sensitive(editor->search, editor->searching ||
                                                 (editor->name && editor->kind == GW_LIST_STATION));
}

static void list_entries(GtkWidget *window, GwListKind kind, const char *name)
{
    Editor *editor = gw_pane_state(window);
    GwListKind listed;
    const char *each;

    for (listed = 0; listed < G_N_ELEMENTS(editor->names); listed++) {
        g_strfreev(editor->names[listed]);
        editor->names[listed] = gw_station_list_names(editor->list, listed);
    }
    gw_table_set_rows(editor->table,
                      g_strv_length(editor->names[0]) + g_strv_length(editor->names[1]));
    for (int row = 0; (each = name_at(editor, row, &listed)); row++) {
        if (name ? listed == kind && g_str_equal(each, name) : row == 0)
            gw_table_select(editor->table, row);
    }
    show_entry(window);
}

static bool on_named(gpointer window, unsigned kind, const char *name, GError **error)
{
    const Editor *editor = gw_pane_state(window);

    if (!gw_station_list_set(editor->list, kind, name, NULL, NULL, error) ||
        !gw_station_list_save(editor->list, error))
        return false;
    list_entries(window, kind, name);
    return true;
}

static void add(GtkWidget *window, GtkWidget *button)
{
    gw_prompt_show(
        &(GwPrompt){_("Name"), NULL, "", {_("_Station"), _("_Profile")}, on_named, window}, button,
        NULL);
}

static void on_removal_agreed(gpointer window)
{
    const Editor *editor = gw_pane_state(window);
    g_autoptr(GError) error = NULL;

    if (!gw_station_list_remove(editor->list, editor->kind, editor->name, &error) ||
        !gw_station_list_save(editor->list, &error))
        tell(editor, error->message);
    list_entries(window, 0, NULL);
}

static void ask_removal(GtkWidget *window)
{
    const Editor *editor = gw_pane_state(window);

    take_typed(window);
    if (editor->name)
        gw_confirm(window, _("Take It off the List?"), editor->name, _("_Remove"),
                   on_removal_agreed);
}

/* The search */

typedef struct Hunt {
    GwStationSearch search;
    const char *name;
    GwLinkSettings found;
} Hunt;

static void on_found(void *hunt, const GwLinkSettings *link)
{
    ((Hunt *)hunt)->found = *link;
}

static void hunt(GTask *task, gpointer window, gpointer data, GCancellable *cancellable)
{
    GError *error = NULL;

    if (gw_search_stations(&((Hunt *)data)->search, &error))
        g_task_return_boolean(task, true);
    else
        g_task_return_error(task, error);
}

static void on_hunted(GObject *window, GAsyncResult *result, gpointer data)
{
    Editor *editor = gw_pane_state(window);
    const Hunt *ended = data;
    const char *const findings[][2] = {{"port", ended->found.port},
                                       {"baud", gw_intern_printf("%d", ended->found.baud)},
                                       {"address", gw_intern_printf("%d", ended->found.address)}};
    g_autoptr(GError) error = NULL;
    bool found = g_task_propagate_boolean(G_TASK(result), &error);

    g_clear_object(&editor->searching);
    if (!gtk_widget_get_realized(GTK_WIDGET(window)))
        return;
    for (unsigned i = 0; found && i < G_N_ELEMENTS(findings); i++)
        found = gw_station_list_set(editor->list, GW_LIST_STATION, ended->name, findings[i][0],
                                    findings[i][1], &error);
    found = found && gw_station_list_save(editor->list, &error);
    gtk_button_set_label(GTK_BUTTON(editor->search), _("S_earch"));
    list_entries(GTK_WIDGET(window), GW_LIST_STATION, ended->name);
    tell(editor, found
                     ? gw_intern_printf(_("Station %d answers on %s at %d bit/s."),
                                        ended->found.address, ended->found.port, ended->found.baud)
                     : error->message);
}

/* It looks for whatever the station's own entry leaves open. */
static void search(GtkWidget *window)
{
    Editor *editor = gw_pane_state(window);
    g_autoptr(GError) error = NULL;
    GwListedStation station;

    if (!take_typed(window))
        return;
    if (editor->searching || !gw_station_list_find(editor->list, editor->name, &station, &error)) {
        g_cancellable_cancel(editor->searching);
        tell(editor, error ? error->message : "");
        return;
    }

    g_autofree char *address =
        gw_station_list_get(editor->list, GW_LIST_STATION, editor->name, "address");
    Hunt *begun = g_new(Hunt, 1);
    g_autoptr(GTask) task =
        g_task_new(window, editor->searching = g_cancellable_new(), on_hunted, begun);

    station.link.baud = 0;
    station.link.address = *address ? station.link.address : 0;
    *begun =
        (Hunt){{station.link, false, on_found, {.data = begun}, editor->searching}, editor->name};
    g_task_set_task_data(task, begun, g_free);
    g_task_run_in_thread(task, hunt);
    gtk_button_set_label(GTK_BUTTON(editor->search), _("_Cancel"));
    tell(editor, _("Searching…"));
}

/* A refusal keeps the window open once, so that it is seen. */
static gboolean on_close_request(GtkWidget *window)
{
    return !take_typed(window);
}

static void on_closed(GtkWidget *window)
{
    g_cancellable_cancel(((Editor *)gw_pane_state(window))->searching);
}

static void clear(gpointer state)
{
    Editor *editor = state;

    gw_station_list_free(editor->list);
    g_strfreev(editor->names[0]);
    g_strfreev(editor->names[1]);
}

void gw_stations_window_show(GtkWindow *parent, void (*closed)(GtkWidget *parent))
{
    static const GwColumn columns[] = {{NULL, 0}, {NULL, 110}};
    g_autoptr(GError) error = NULL;
    GwStationList *list = gw_station_list_open(NULL, &error);

    if (!list) {
        gw_show_failure(GTK_WIDGET(parent), error);
        return;
    }

    GtkWidget *window =
        g_object_new(ADW_TYPE_WINDOW, "title", _("Station List"), "transient-for", parent, "modal",
                     TRUE, "default-width", 940, "default-height", 640, NULL);
    GtkWidget *bar = adw_header_bar_new();
    Editor *editor = gw_pane_attach(window, sizeof *editor, clear);

    *editor =
        (Editor){list, .table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, editor),
                 gw_scroller_new(NULL), gw_label_new(NULL, NULL),
                 gw_button_new(_("S_earch"), G_CALLBACK(search), window)};
    gw_table_set_placeholder(editor->table, _("No stations"));
    gtk_widget_set_tooltip_text(editor->search,
                                _("Find its speed, and its port and address if they are empty"));
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar),
                              gw_button_new(_("_Add…"), G_CALLBACK(add), window));
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar),
                              gw_button_new(_("_Remove"), G_CALLBACK(ask_removal), window));
    adw_header_bar_pack_end(ADW_HEADER_BAR(bar), editor->search);
    adw_window_set_content(ADW_WINDOW(window),
                           gw_column_new(bar,
                                         gw_paned_new(GTK_ORIENTATION_HORIZONTAL, 290,
                                                      GTK_WIDGET(editor->table), editor->form),
                                         gw_row_new(editor->status, NULL), NULL));
    gw_follow(editor->table, "picked", show_entry, window);
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);
    g_signal_connect(window, "unrealize", G_CALLBACK(on_closed), NULL);
    if (closed)
        gw_follow(window, "unrealize", closed, parent);
    gw_window_close_on_escape(window);
    list_entries(window, 0, NULL);
    gw_dialog_present(window);
}
