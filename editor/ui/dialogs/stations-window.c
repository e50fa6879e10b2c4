#include "editor/ui/dialogs/stations-window.h"

#include "editor/service/search.h"
#include "editor/target/link/station-list.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/table.h"

enum { KINDS = GW_LIST_PROFILE + 1 };

/* The fields are made once and only filled afterwards, so nothing can take the focus from them. */
struct _GwStationsWindow {
    AdwWindow parent;
    GwStationList *list;
    GStrv names[KINDS];
    GtkWidget *forms[KINDS];
    GPtrArray *fields[KINDS]; /* the forms' entries, in the order of gw_station_list_key() */
    GwTable *table;
    GtkWidget *form_box, *status, *add, *search;
    GwListKind kind;
    const char *name;   /* that is shown, or NULL */
    GtkEditable *typed; /* the field whose text is not in the list yet, or NULL */
    bool filling;
    GActionMap *actions;
    GCancellable *searching;
};

G_DEFINE_FINAL_TYPE(GwStationsWindow, gw_stations_window, ADW_TYPE_WINDOW)

static const char *name_at(GwStationsWindow *self, int row, GwListKind *kind)
{
    int stations = (int)g_strv_length(self->names[GW_LIST_STATION]);

    *kind = row < stations ? GW_LIST_STATION : GW_LIST_PROFILE;
    return row < 0 || row >= stations + (int)g_strv_length(self->names[GW_LIST_PROFILE])
               ? NULL
               : self->names[*kind][row - (row < stations ? 0 : stations)];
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

static const char *key_at(GwListKind kind, unsigned index)
{
    const char *title;

    return gw_station_list_key(kind, index, &title);
}

static void tell(GwStationsWindow *self, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    gw_label_update(self->status, sentence);
}

/* Saves the field that was typed in. Not after each key, or typing the invalid address 300 would
 * leave 30 in the list. */
static bool take_typed(GwStationsWindow *self)
{
    GtkEditable *entry = g_steal_pointer(&self->typed);
    g_autoptr(GError) error = NULL;
    unsigned index;

    if (!entry || !g_ptr_array_find(self->fields[self->kind], entry, &index))
        return true;

    bool taken = gw_station_list_set(self->list, self->kind, self->name, key_at(self->kind, index),
                                     gtk_editable_get_text(entry), &error) &&
                 gw_station_list_save(self->list, &error);

    gw_widget_set_style(GTK_WIDGET(entry), "error", !taken);
    tell(self, taken ? "" : error->message);
    return taken;
}

static void on_finished(GwStationsWindow *self)
{
    take_typed(self);
}

static void on_typed(GwStationsWindow *self, GtkEditable *entry)
{
    if (self->filling)
        return;
    if (entry != self->typed)
        take_typed(self);
    self->typed = entry;
}

/* Leaves alone the field that is being typed in. */
static void fill_fields(GwStationsWindow *self)
{
    self->filling = true;
    for (unsigned i = 0; self->name && i < self->fields[self->kind]->len; i++) {
        GtkEditable *field = self->fields[self->kind]->pdata[i];
        g_autofree char *text =
            gw_station_list_get(self->list, self->kind, self->name, key_at(self->kind, i));

        if (field == self->typed)
            continue;
        if (!g_str_equal(gtk_editable_get_text(field), text))
            gtk_editable_set_text(field, text);
        gw_widget_set_style(GTK_WIDGET(field), "error", false);
    }
    self->filling = false;
}

static void update_search(GwStationsWindow *self)
{
    gtk_button_set_label(GTK_BUTTON(self->search), self->searching ? _("_Cancel") : _("S_earch"));
    gw_action_enable(self->actions, "search",
                     self->searching || (self->name && self->kind == GW_LIST_STATION));
}

static void show_entry(GwStationsWindow *self)
{
    take_typed(self);
    self->name = gw_intern(name_at(self, gw_table_selected(self->table), &self->kind));
    fill_fields(self);
    for (GwListKind kind = 0; kind < G_N_ELEMENTS(self->forms); kind++)
        gtk_widget_set_visible(self->forms[kind], self->name && kind == self->kind);
    update_search(self);
}

static void list_entries(GwStationsWindow *self, GwListKind kind, const char *name)
{
    GwListKind listed;
    const char *each;

    for (listed = 0; listed < G_N_ELEMENTS(self->names); listed++) {
        g_strfreev(self->names[listed]);
        self->names[listed] = gw_station_list_names(self->list, listed);
    }
    gw_table_set_rows(self->table, g_strv_length(self->names[0]) + g_strv_length(self->names[1]));
    for (int row = 0; (each = name_at(self, row, &listed)); row++) {
        if (name ? listed == kind && g_str_equal(each, name) : row == 0)
            gw_table_select(self->table, row);
    }
    show_entry(self);
}

static bool on_named(gpointer owner, unsigned kind, const char *name, GError **error)
{
    GwStationsWindow *self = owner;

    if (!gw_station_list_set(self->list, kind, name, NULL, NULL, error) ||
        !gw_station_list_save(self->list, error))
        return false;
    list_entries(self, kind, name);
    return true;
}

static void add(GwStationsWindow *self)
{
    gw_prompt_show(&(GwPrompt){_("Name"), NULL, "", {_("_Station"), _("_Profile")}, on_named, self},
                   self->add, NULL);
}

static void on_removal_agreed(gpointer owner)
{
    GwStationsWindow *self = owner;
    g_autoptr(GError) error = NULL;

    if (!gw_station_list_remove(self->list, self->kind, self->name, &error) ||
        !gw_station_list_save(self->list, &error))
        tell(self, error->message);
    list_entries(self, 0, NULL);
}

static void ask_removal(GwStationsWindow *self)
{
    take_typed(self);
    if (self->name)
        gw_confirm(GTK_WIDGET(self), _("Take It off the List?"), self->name, _("_Remove"),
                   on_removal_agreed);
}

/* The search */

typedef struct Search {
    GwStationSearch search;
    const char *name;
    GwLinkSettings found;
} Search;

static void on_found(void *data, const GwLinkSettings *link)
{
    ((Search *)data)->found = *link;
}

static void run_search(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    GError *error = NULL;

    if (gw_search_stations(&((Search *)data)->search, &error))
        g_task_return_boolean(task, true);
    else
        g_task_return_error(task, error);
}

static void on_searched(GObject *object, GAsyncResult *result, gpointer data)
{
    GwStationsWindow *self = GW_STATIONS_WINDOW(object);
    const Search *ended = data;
    const char *const findings[][2] = {{"port", ended->found.port},
                                       {"baud", gw_intern_printf("%d", ended->found.baud)},
                                       {"address", gw_intern_printf("%d", ended->found.address)}};
    g_autoptr(GError) error = NULL;
    bool found = g_task_propagate_boolean(G_TASK(result), &error);

    g_clear_object(&self->searching);
    if (!gtk_widget_get_realized(GTK_WIDGET(self)))
        return;
    for (unsigned i = 0; found && i < G_N_ELEMENTS(findings); i++)
        found = gw_station_list_set(self->list, GW_LIST_STATION, ended->name, findings[i][0],
                                    findings[i][1], &error);
    found = found && gw_station_list_save(self->list, &error);
    if (self->kind == GW_LIST_STATION && self->name == ended->name)
        fill_fields(self);
    update_search(self);
    tell(self, found ? gw_intern_printf(_("Station %d answers on %s at %d bit/s."),
                                        ended->found.address, ended->found.port, ended->found.baud)
                     : error->message);
}

/* It looks for whatever the station's own entry leaves open. */
static void search(GwStationsWindow *self)
{
    g_autoptr(GError) error = NULL;
    GwListedStation station;

    if (!take_typed(self))
        return;
    if (self->searching || !gw_station_list_find(self->list, self->name, &station, &error)) {
        g_cancellable_cancel(self->searching);
        tell(self, error ? error->message : "");
        return;
    }

    g_autofree char *address =
        gw_station_list_get(self->list, GW_LIST_STATION, self->name, "address");
    Search *begun = g_new(Search, 1);
    g_autoptr(GTask) task =
        g_task_new(self, self->searching = g_cancellable_new(), on_searched, begun);

    station.link.baud = 0;
    station.link.address = *address ? station.link.address : 0;
    *begun =
        (Search){{station.link, false, on_found, {.data = begun}, self->searching}, self->name};
    g_task_set_task_data(task, begun, g_free);
    g_task_run_in_thread(task, run_search);
    update_search(self);
    tell(self, _("Searching…"));
}

/* A refusal keeps the window open once, so that it is seen. */
static gboolean gw_stations_window_close_request(GtkWindow *window)
{
    return !take_typed(GW_STATIONS_WINDOW(window)) ||
           GTK_WINDOW_CLASS(gw_stations_window_parent_class)->close_request(window);
}

static void gw_stations_window_unrealize(GtkWidget *widget)
{
    g_cancellable_cancel(GW_STATIONS_WINDOW(widget)->searching);
    GTK_WIDGET_CLASS(gw_stations_window_parent_class)->unrealize(widget);
}

static void gw_stations_window_finalize(GObject *object)
{
    GwStationsWindow *self = GW_STATIONS_WINDOW(object);

    gw_station_list_free(self->list);
    for (unsigned kind = 0; kind < KINDS; kind++) {
        g_strfreev(self->names[kind]);
        g_ptr_array_unref(self->fields[kind]);
    }
    G_OBJECT_CLASS(gw_stations_window_parent_class)->finalize(object);
}

static const GwAction actions[] = {
    {"add", G_CALLBACK(add)},
    {"remove", G_CALLBACK(ask_removal)},
    {"search", G_CALLBACK(search)},
    {0},
};

static void gw_stations_window_class_init(GwStationsWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->finalize = gw_stations_window_finalize;
    widget_class->unrealize = gw_stations_window_unrealize;
    GTK_WINDOW_CLASS(klass)->close_request = gw_stations_window_close_request;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    g_type_ensure(GW_TYPE_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/gatewright/ui/stations-window.ui");
    gtk_widget_class_bind_template_child(widget_class, GwStationsWindow, table);
    gtk_widget_class_bind_template_child(widget_class, GwStationsWindow, form_box);
    gtk_widget_class_bind_template_child(widget_class, GwStationsWindow, status);
    gtk_widget_class_bind_template_child(widget_class, GwStationsWindow, add);
    gtk_widget_class_bind_template_child(widget_class, GwStationsWindow, search);
    gtk_widget_class_bind_template_callback(widget_class, show_entry);
}

static GtkWidget *new_field(GwStationsWindow *self, const char *key, const char *title)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkWidget *entry = gw_entry_new(title, 24);

    g_object_set(entry, "placeholder-text", gw_station_list_form(key), "hexpand", TRUE, NULL);
    gtk_widget_add_controller(entry, focus);
    gw_follow(entry, "changed", on_typed, self);
    gw_follow(entry, "activate", on_finished, self);
    gw_follow(focus, "leave", on_finished, self);
    return entry;
}

static void add_form(GwStationsWindow *self, GwListKind kind)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 12, NULL);
    const char *title;
    const char *key;

    self->forms[kind] = GTK_WIDGET(grid);
    self->fields[kind] = g_ptr_array_new();
    for (int i = 0; (key = gw_station_list_key(kind, (unsigned)i, &title)); i++) {
        GtkWidget *field = new_field(self, key, title);

        g_ptr_array_add(self->fields[kind], field);
        gtk_grid_attach(grid, gw_label_new(title, NULL), 0, i, 1, 1);
        gtk_grid_attach(grid, field, 1, i, 1, 1);
    }
    gtk_box_append(GTK_BOX(self->form_box), GTK_WIDGET(grid));
}

static void gw_stations_window_init(GwStationsWindow *self)
{
    static const GwColumn columns[] = {{NULL, 0}, {NULL, 110}};

    self->actions = gw_widget_add_actions(self, "stations", actions);
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_placeholder(self->table, _("No stations"));
    add_form(self, GW_LIST_STATION);
    add_form(self, GW_LIST_PROFILE);
}

void gw_stations_window_show(GtkWindow *parent, void (*closed)(GtkWidget *parent))
{
    g_autoptr(GError) error = NULL;
    GwStationList *list = gw_station_list_open(NULL, &error);

    if (!list) {
        gw_show_failure(GTK_WIDGET(parent), error);
        return;
    }

    GwStationsWindow *self = g_object_new(GW_TYPE_STATIONS_WINDOW, "transient-for", parent, NULL);

    self->list = list;
    if (closed)
        gw_follow(self, "unrealize", closed, parent);
    list_entries(self, 0, NULL);
    gw_dialog_present(self);
}
