/* The project's ports, devices and terminals: pick one to inspect it, drag a terminal to the sheet.
 */
#include "editor/model/field/editing.h"
#include "editor/model/field/station-file.h"
#include "editor/model/field/templates.h"
#include "editor/session/stencils.h"
#include "editor/ui/commissioning/templates.h"
#include "editor/ui/panes/pane.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(GwIoPane, gw_io_pane, GW, IO_PANE, GwPane)

/* Its strings are interned. */
typedef struct Row {
    GwElementKind kind;
    GwUid uid, device;
    const char *name, *detail;
} Row;

struct _GwIoPane {
    GwPane parent;
    GtkWidget *add;
    GMenu *templates;
    GwTable *table;
    GArray *rows;
    bool updating;
};

G_DEFINE_FINAL_TYPE(GwIoPane, gw_io_pane, GW_TYPE_PANE)

static const Row *row_at(GwIoPane *self, unsigned row)
{
    return &g_array_index(self->rows, Row, row);
}

static GwTableCell get_cell(gpointer owner, unsigned index, unsigned column)
{
    const Row *row = row_at(owner, index);

    if (column == 1)
        return (GwTableCell){g_strdup(row->detail),
                             .style = row->kind == GW_ELEMENT_TERMINAL ? "accent" : "dim-label"};
    if (row->kind == GW_ELEMENT_PORT || row->kind == GW_ELEMENT_DEVICE)
        return (GwTableCell){g_strdup(row->name),
                             .style = row->kind == GW_ELEMENT_PORT ? "dim-label" : "heading"};
    return (GwTableCell){g_strdup(row->name),
                         .style = row->kind == GW_ELEMENT_SETUP ? "dim-label" : NULL, .indent = 1};
}

static char *get_drag_text(gpointer owner, unsigned index)
{
    const Row *row = row_at(owner, index);

    return row->kind == GW_ELEMENT_TERMINAL
               ? gw_stencil_to_text(
                     (GwStencil){GW_STENCIL_TERMINAL, gw_intern_printf("%u", row->uid)})
               : NULL;
}

static void list_device(GArray *rows, const GwProject *project, const GwTerminalMap *map,
                        const GwDevice *device)
{
    const GwUid uid = device->origin.uid;

    gw_array_add(
        rows, &(Row){GW_ELEMENT_DEVICE, uid, uid, device->name, gw_device_channel(device, NULL)});
    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        const GwSignal *signal = gw_terminal_map_signal(map, terminal);

        if (terminal->device == uid)
            gw_array_add(rows, &(Row){GW_ELEMENT_TERMINAL, terminal->origin.uid, uid,
                                      terminal->name, signal ? signal->name : NULL});
    }
    GW_EACH (const GwDeviceRegister, setup, project->setups) {
        if (setup->device == uid)
            gw_array_add(rows, &(Row){GW_ELEMENT_SETUP, setup->origin.uid, uid, setup->place,
                                      gw_intern_printf("= %s", setup->value)});
    }
}

static void list_rows(GArray *rows, const GwProject *project)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);

    g_array_set_size(rows, 0);
    GW_EACH (const GwBusPort, port, project->ports) {
        const char *title = gw_intern_printf(_("Port %d"), port->number);

        gw_array_add(rows,
                     &(Row){GW_ELEMENT_PORT, port->origin.uid, 0,
                            port->name ? gw_intern_printf("%s: %s", title, port->name) : title,
                            port->device ? port->device : port->kind});
        GW_EACH (const GwDevice, device, project->devices) {
            if (gw_project_port(project, device->port) == port)
                list_device(rows, project, map, device);
        }
    }
    GW_EACH (const GwDevice, device, project->devices) {
        if (!gw_project_port(project, device->port))
            list_device(rows, project, map, device);
    }
}

static void update(GwIoPane *self)
{
    const GwProject *project = gw_board_project(gw_pane_board(self));
    const GwUid selected = gw_selection_only(gw_board_selection(gw_pane_board(self)));
    int selected_row = -1;

    if (!gw_pane_is_on_view(self))
        return;
    list_rows(self->rows, project);
    GW_EACH (const Row, row, self->rows)
        selected_row =
            row->uid == selected ? (int)gw_array_index_of(self->rows, row) : selected_row;

    self->updating = true;
    gw_table_set_placeholder(self->table,
                             project->is_module
                                 ? _("Devices belong to the project, not to a module")
                                 : _("Add the modules and meters that the station is wired to"));
    gw_table_set_rows(self->table, self->rows->len);
    gw_table_select(self->table, selected_row);
    self->updating = false;
}

static void on_picked(GwIoPane *self)
{
    if (!self->updating && gw_table_selected(self->table) >= 0)
        gw_board_select(gw_pane_board(self), row_at(self, gw_table_selected(self->table))->uid);
}

/* Binding */

static GwUid selected_uid(GwIoPane *self)
{
    return gw_selection_only(gw_board_selection(gw_pane_board(self)));
}

/* It moves on to the next row, so that a list of names can be typed with Enter between them. */
static bool bind_signal(gpointer data, unsigned button, const char *text, GError **error)
{
    GwIoPane *self = data;
    const unsigned next = (unsigned)gw_table_selected(self->table) + 1;

    if (!gw_board_set(gw_pane_board(self), selected_uid(self), "signal", button == 0 ? text : "",
                      error))
        return false;
    if (next < self->rows->len && row_at(self, next)->kind == GW_ELEMENT_TERMINAL)
        gw_table_select(self->table, (int)next);
    return true;
}

static void on_activated(GwIoPane *self, unsigned index)
{
    const Row row = *row_at(self, index);
    const GdkRectangle at = gw_table_cell_area(self->table, index, 1);

    gw_board_select(gw_pane_board(self), row.uid);
    if (row.kind != GW_ELEMENT_TERMINAL) {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.inspect", NULL);
        return;
    }

    g_autofree char *title = g_strdup_printf(
        _("The signal on %s %s"),
        gw_project_device(gw_board_project(gw_pane_board(self)), row.device)->name, row.name);
    gw_prompt_show(&(GwPrompt){title,
                               _("A new name makes a signal. One from another terminal changes "
                                 "places with this one's."),
                               row.detail,
                               {_("_Set"), row.detail ? _("_Take Off") : NULL},
                               bind_signal,
                               self},
                   GTK_WIDGET(self->table), &at);
}

/* Adding */

static GwProject *begin(GwIoPane *self)
{
    gw_document_set_scope(gw_pane_document(self), &(GwScope){0});
    return gw_document_begin(gw_pane_document(self));
}

static bool commit(GwIoPane *self, const GwProject *project, const char *label, GwUid uid,
                   const GError *error)
{
    if (uid)
        gw_board_commit(gw_pane_board(self), project, label, uid);
    else if (error)
        gw_pane_say(self, error->message);
    return uid != 0;
}

/* It goes onto the selected port, if that suits. */
static void add_from_template(gpointer owner, const GwProject *template)
{
    GwIoPane *self = owner;
    g_autoptr(GwProject) project = begin(self);
    g_autoptr(GError) error = NULL;
    GwElementKind kind = GW_ELEMENT_DOCUMENT;
    const GwBusPort *port = gw_field_find(project, selected_uid(self), &kind);
    const bool suits = kind == GW_ELEMENT_PORT && port->kind == gw_template_device(template)->bus;
    const GwUid uid = gw_field_add_device(
        project, template, (GwDeviceWish){NULL, suits ? port->number : GW_ABSENT, GW_ABSENT},
        &error);

    commit(self, project, _("Add Device"), uid, error);
}

static void add_device(gpointer owner, const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwProject) template = gw_template_open(name, &error);

    if (template)
        add_from_template(owner, template);
    else
        gw_show_failure(owner, error);
}

static void open_template(GwIoPane *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Open a Device Template"), NULL, "*" GW_TEMPLATE_SUFFIX,
                   add_device);
}

static void import(GwIoPane *self)
{
    gw_register_table_ask(GTK_WIDGET(self), add_from_template);
}

static void add_port(GwIoPane *self)
{
    g_autoptr(GwProject) project = begin(self);
    g_autoptr(GError) error = NULL;
    const GwUid uid = gw_field_add_port(
        project, (GwBusPort){.number = GW_ABSENT, .kind = gw_intern("modbus")}, &error);

    commit(self, project, _("Add Port"), uid, error);
}

/* The device that is selected, or whose part is. Without one it says so. */
static const GwDevice *selected_device(GwIoPane *self)
{
    const int row = gw_table_selected(self->table);
    const GwDevice *device = row < 0 ? NULL
                                     : gw_project_device(gw_board_project(gw_pane_board(self)),
                                                         row_at(self, row)->device);

    if (!device)
        gw_pane_say(self, _("select a device first"));
    return device;
}

static void add_terminal(GwIoPane *self)
{
    const GwDevice *device = selected_device(self);
    g_autoptr(GwProject) project = gw_document_begin(gw_pane_document(self));
    g_autoptr(GError) error = NULL;
    const GwUid uid = device ? gw_field_add_terminal(project, device->origin.uid, &error) : 0;

    commit(self, project, _("Add Terminal"), uid, error);
}

static bool add_setup(gpointer data, unsigned button, const char *text, GError **error)
{
    GwIoPane *self = data;
    const GwDevice *device = selected_device(self);
    g_autoptr(GwProject) project = gw_document_begin(gw_pane_document(self));
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);

    if (!device || g_strv_length(parts) < 2)
        return gw_fail(error, _("write a register and its value, such as hr 6 = 1"));
    return commit(self, project, _("Add Set-up Register"),
                  gw_field_add_setup(project, device->origin.uid, g_strstrip(parts[0]),
                                     g_strstrip(parts[1]), error),
                  NULL);
}

static void ask_setup(GwIoPane *self)
{
    if (selected_device(self))
        gw_prompt_show(&(GwPrompt){_("Set-up register"),
                                   _("The station keeps it at this value. Such as hr 6 = 1"),
                                   "",
                                   {_("_Add")},
                                   add_setup,
                                   self},
                       self->add, NULL);
}

static void delete_selected(GwIoPane *self)
{
    if (gw_table_selected(self->table) >= 0)
        gw_board_delete(gw_pane_board(self));
}

/* Files */

static void export(GwIoPane *self)
{
    const GwDevice *device = selected_device(self);

    if (device)
        gw_template_ask_to_save(
            self->add, gw_template_from_device(gw_board_project(gw_pane_board(self)), device));
}

static void write_configuration(gpointer owner, const char *path)
{
    char *text = gw_station_file_new(gw_document_root(gw_pane_document(owner)), NULL);

    if (text)
        gw_export_text(owner, path, text);
}

static void configure(GwIoPane *self)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *text = gw_station_file_new(gw_document_root(gw_pane_document(self)), &error);

    if (text)
        gw_choose_file(GTK_WIDGET(self), _("Write the Station's Configuration"), "gwstation.ini",
                       "*.ini", write_configuration);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

static void list_templates(GtkMenuButton *button, gpointer menu)
{
    gw_templates_fill_menu(menu, "io.add-device");
    g_menu_append(menu, _("From a _File…"), "io.open-template");
}

static void gw_io_pane_constructed(GObject *object)
{
    G_OBJECT_CLASS(gw_io_pane_parent_class)->constructed(object);
    gw_follow(gw_pane_board(object), "selected", update, object);
    gw_pane_follow_view(object, G_CALLBACK(update));
}

static void gw_io_pane_finalize(GObject *object)
{
    g_array_unref(GW_IO_PANE(object)->rows);
    G_OBJECT_CLASS(gw_io_pane_parent_class)->finalize(object);
}

static void gw_io_pane_class_init(GwIoPaneClass *klass)
{
    static const GwAction actions[] = {
        {"show", G_CALLBACK(gw_pane_present)},
        {"add-device", G_CALLBACK(add_device), .takes_text = true},
        {"open-template", G_CALLBACK(open_template)},
        {"add-port", G_CALLBACK(add_port)},
        {"add-terminal", G_CALLBACK(add_terminal)},
        {"add-setup", G_CALLBACK(ask_setup)},
        {"delete", G_CALLBACK(delete_selected)},
        {"import", G_CALLBACK(import)},
        {"export", G_CALLBACK(export)},
        {"configure", G_CALLBACK(configure)},
        {0},
    };
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_io_pane_constructed;
    G_OBJECT_CLASS(klass)->finalize = gw_io_pane_finalize;
    pane_class->name = "io";
    pane_class->actions = actions;
    pane_class->place = GW_PLACE_LEFT;
    gw_pane_class_set_template(klass, "io-pane");
    gtk_widget_class_bind_template_child(widget_class, GwIoPane, add);
    gtk_widget_class_bind_template_child(widget_class, GwIoPane, templates);
    gtk_widget_class_bind_template_child(widget_class, GwIoPane, table);
}

static void gw_io_pane_init(GwIoPane *self)
{
    static const GwColumn columns[] = {{NULL, 0}, {NULL, 0}};

    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = gw_array_new(Row);
    gw_table_set_columns(self->table, columns, G_N_ELEMENTS(columns), get_cell, self);
    gw_table_set_draggable(self->table, get_drag_text);
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(self->add), list_templates,
                                          self->templates, NULL);
    gw_follow(self->table, "picked", on_picked, self);
    gw_follow(self->table, "activated", on_activated, self);
}
