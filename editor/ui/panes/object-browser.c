/* The searchable tree of objects, instances and items, with their live values. */
#include "editor/base/file.h"
#include "editor/model/catalogue.h"
#include "editor/model/file/item-map.h"
#include "editor/model/objects/objects.h"
#include "editor/session/object-tree.h"
#include "editor/ui/panes/panes.h"
#include "runtime/engine/signals.h"

enum { NAME, NUMBER, TYPE, ROLE, VALUE };
enum { OF_PROJECT, OF_CATALOGUE, OF_SBUS };

typedef struct Browser {
    GwCanvas *canvas;
    GwSession *session;
    GtkWidget *search, *scope;
    GwTable *table;
    GwObjectTree *tree;
    const GArray *rows;
    bool was_foreign;
} Browser;

static const GwTreeRow *row_at(const Browser *browser, unsigned row)
{
    return &g_array_index(browser->rows, GwTreeRow, row);
}

static bool shows(const Browser *browser, unsigned scope)
{
    return gtk_drop_down_get_selected(GTK_DROP_DOWN(browser->scope)) == scope;
}

/* The project's names hold only for the drawn program; plain addresses hold for any. */
static GwTarget *target_of(const Browser *browser)
{
    return shows(browser, OF_PROJECT) ? gw_session_live(browser->session)
                                      : gw_session_target(browser->session);
}

static GwTableCell get_value(const Browser *browser, const GwTreeRow *row)
{
    GwTarget *target = target_of(browser);
    GwReading reading;

    if (row->level == GW_TREE_OBJECT || row->level == GW_TREE_MORE || !target)
        return (GwTableCell){0};

    bool known = gw_target_read(target, row->address, &reading);
    if (row->level == GW_TREE_INSTANCE)
        return (GwTableCell){known && shows(browser, OF_CATALOGUE) ? g_strdup(_("present")) : NULL,
                             .style = "dim-label"};
    if (known && row->slot.pin->format == GW_FORMAT_DWORD)
        return (GwTableCell){
            g_strdup_printf("%u%s", reading.value.cell.u, reading.stale ? "?" : ""),
            .style = reading.stale ? "stale" : "live"};
    return gw_value_cell(target, row->address, row->unit);
}

static GwTableCell get_cell(gpointer owner, unsigned index, unsigned column)
{
    const GwTreeRow *row = row_at(owner, index);
    bool is_item = row->level == GW_TREE_ITEM;
    GwAddress at = row->address;

    if (column == NAME)
        return (GwTableCell){g_strdup(row->name),
                             row->level >= GW_TREE_ITEM ? NULL
                             : row->open                ? "pan-down-symbolic"
                                                        : "pan-end-symbolic",
                             row->level == GW_TREE_MORE ? "dim-label" : NULL,
                             (int)row->level + is_item - (row->level == GW_TREE_MORE)};
    if (column == VALUE)
        return get_value(owner, row);
    if (column == NUMBER && row->level != GW_TREE_MORE)
        return (GwTableCell){is_item ? g_strdup_printf("%u/%u/%u", at.object, at.instance, at.item)
                             : at.instance ? g_strdup_printf("%u/%u", at.object, at.instance)
                                           : g_strdup_printf("%u", at.object),
                             .style = "dim-label"};
    if (!is_item)
        return (GwTableCell){0};
    return (GwTableCell){g_strdup(column == TYPE ? gw_slot_datatype(row->type, &row->slot)
                                                 : gw_role_letter(row->slot.role)),
                         .style = "dim-label"};
}

static void update(GtkWidget *widget)
{
    Browser *browser = gw_pane_state(widget);
    const GwProject *project =
        shows(browser, OF_PROJECT) ? gw_session_program(browser->session)->flat : NULL;
    const char *query = gtk_editable_get_text(GTK_EDITABLE(browser->search));

    if (!gtk_widget_get_mapped(widget))
        return;
    browser->rows = shows(browser, OF_SBUS) ? gw_object_tree_sbus_rows(browser->tree, query)
                                            : gw_object_tree_rows(browser->tree, project, query);
    gw_table_set_rows(browser->table, browser->rows->len);
}

static void on_updated(GtkWidget *widget)
{
    Browser *browser = gw_pane_state(widget);
    GwTarget *target = gw_session_target(browser->session);
    g_autoptr(GArray) probes = gw_array_new(GwProbe);
    bool foreign = target && gw_target_state(target)->foreign;
    unsigned first;
    unsigned end;

    if (foreign && !browser->was_foreign)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(browser->scope),
                                   gw_target_state(target)->is_sbus ? OF_SBUS : OF_CATALOGUE);
    browser->was_foreign = foreign;
    gw_table_visible_rows(browser->table, &first, &end);
    for (unsigned i = first; i < end && target_of(browser); i++) {
        const GwTreeRow *row = row_at(browser, i);

        if (row->level == GW_TREE_ITEM ||
            (row->level == GW_TREE_INSTANCE && shows(browser, OF_CATALOGUE)))
            gw_array_add(probes, &(GwProbe){row->address, row->slot.pin->type,
                                            gw_pin_format(row->slot.pin)});
    }
    if (target)
        gw_target_watch(target, browser, probes);
    if (gtk_widget_get_mapped(widget))
        gw_table_refresh(browser->table);
}

static void edit_item(const Browser *browser, unsigned index)
{
    const GwTreeRow *row = row_at(browser, index);
    g_autofree char *name =
        shows(browser, OF_PROJECT) ? gw_session_name_of(browser->session, row->address)
        : shows(browser, OF_SBUS)  ? g_strdup(row->name)
                                   : g_strdup_printf("%s %u: %s", gw_type_short_name(row->type),
                                                     row->address.instance, row->name);
    GwLiveItem item = {gw_intern(name), row->unit, row->address, row->slot};
    GdkRectangle at = gw_table_cell_area(browser->table, index, VALUE);

    if (shows(browser, OF_PROJECT))
        gw_session_find_item(browser->session, name, &item, NULL);
    gw_prompt_live(browser->session, &item, GTK_WIDGET(browser->table), &at);
}

/* A block or signal is also shown on the drawing. */
static void on_activated(GtkWidget *widget, unsigned index)
{
    const Browser *browser = gw_pane_state(widget);
    GwTreeRow row = *row_at(browser, index);

    if (row.level == GW_TREE_ITEM && target_of(browser)) {
        edit_item(browser, index);
        return;
    }
    if (row.level != GW_TREE_ITEM)
        gw_object_tree_toggle(browser->tree, &row);
    update(widget);
    if (row.uid)
        gw_canvas_reveal(browser->canvas, row.uid);
    gw_table_focus(browser->table, index);
}

void gw_object_browser_show(GtkWidget *widget, GwUid uid)
{
    Browser *browser = gw_pane_state(widget);
    g_autoptr(GArray) instances = gw_project_instances(gw_session_program(browser->session)->flat);

    GW_EACH (const GwSymbol, symbol, instances) {
        if ((symbol->signal ? symbol->signal->origin.uid : symbol->block->origin.uid) == uid)
            gw_object_tree_unfold(browser->tree, symbol->address);
    }
    gtk_drop_down_set_selected(GTK_DROP_DOWN(browser->scope), OF_PROJECT);
    gtk_editable_set_text(GTK_EDITABLE(browser->search), "");
    update(widget);
    for (unsigned i = 0; browser->rows && i < browser->rows->len; i++) {
        if (row_at(browser, i)->uid == uid) {
            gw_table_select(browser->table, (int)i);
            break;
        }
    }
}

static void export_to(gpointer widget, const char *path)
{
    const Browser *browser = gw_pane_state(widget);

    gw_export_text(widget, path, gw_item_map_csv(gw_session_program(browser->session)->flat));
}

static void on_export(GtkWidget *widget)
{
    gw_choose_file(widget, _("Export the Items"), "items.csv", "*.csv", export_to);
}

static void import_from(gpointer widget, const char *path)
{
    const Browser *browser = gw_pane_state(widget);
    g_autoptr(GError) error = NULL;
    const GwBlockType *type = gw_objects_import(path, &error);

    if (!type) {
        gw_show_error(widget, _("The Description Was Not Imported"), error->message);
        return;
    }
    gw_object_tree_unfold(browser->tree, (GwAddress){type->object, 1});
    gtk_drop_down_set_selected(GTK_DROP_DOWN(browser->scope), OF_CATALOGUE);
    gtk_editable_set_text(GTK_EDITABLE(browser->search), gw_type_short_name(type));
    update(widget);
}

static void on_import(GtkWidget *widget)
{
    gw_choose_file(widget, _("Import an Object's Description"), NULL, "*.pwi", import_from);
}

static void clear(gpointer state)
{
    gw_object_tree_free(((Browser *)state)->tree);
}

GtkWidget *gw_object_browser_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {
        {N_("Name"), 0}, {N_("Number"), 82}, {N_("Type"), 76}, {N_("Role"), 42}, {N_("Value"), 92}};
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    GtkWidget *top = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 4, 6);
    GtkWidget *export =
        gw_icon_button_new("document-save-symbolic", _("Export the project's items as CSV"), NULL);
    GtkWidget *import =
        gw_icon_button_new("document-open-symbolic", _("Import an object from a .PWI file"), NULL);
    Browser *browser = gw_pane_attach(box, sizeof *browser, clear);

    *browser = (Browser){canvas, gw_canvas_session(canvas), .tree = gw_object_tree_new()};
    browser->search = g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Name or 151/1/5"),
                                   "hexpand", TRUE, NULL);
    browser->scope = gtk_drop_down_new_from_strings(
        (const char *[]){_("This project"), _("All objects"), _("SAIA PCD"), NULL});
    browser->table = gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, browser);
    gw_widget_describe(browser->search, _("Search objects"));
    gw_widget_describe(browser->scope, _("Which objects to list"));
    gw_table_set_single_click(browser->table);
    gw_table_set_placeholder(browser->table, _("No objects"));
    gtk_widget_set_size_request(box, 470, -1);
    gtk_box_append(GTK_BOX(top), browser->search);
    gtk_box_append(GTK_BOX(top), browser->scope);
    gtk_box_append(GTK_BOX(top), import);
    gtk_box_append(GTK_BOX(top), export);
    gtk_box_append(GTK_BOX(box), top);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(browser->table));
    gw_follow(export, "clicked", on_export, box);
    gw_follow(import, "clicked", on_import, box);
    gw_follow(browser->search, "search-changed", update, box);
    gw_follow(browser->scope, "notify::selected", update, box);
    gw_follow(browser->table, "activated", on_activated, box);
    gw_follow(browser->session, "changed", update, box);
    gw_follow(browser->session, "updated", on_updated, box);
    g_signal_connect_after(box, "map", G_CALLBACK(update), NULL);
    return box;
}
