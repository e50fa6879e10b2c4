#include "editor/draw/commands.h"

#include "editor/draw/drop.h"
#include "editor/draw/language.h"
#include "editor/draw/layout.h"
#include "editor/model/edit/edit.h"
#include "editor/model/edit/fragment.h"
#include "editor/model/edit/property.h"
#include "editor/model/edit/reshape.h"
#include "editor/model/field/binding.h"
#include "editor/model/file/writer.h"

#include <glib/gi18n.h>

#define DROP_RADIUS 1.8

static GwPoint snap(double x, double y)
{
    return (GwPoint){(int)CLAMP(round(x), 0, GW_COORDINATE_MAX),
                     (int)CLAMP(round(y), 0, GW_COORDINATE_MAX)};
}

static const char *ensure_signal(GwProject *project, const char *name, const GwTerminal *pin,
                                 GError **error)
{
    if (name && gw_project_signal(project, name))
        return name;
    if (name && !gw_name_check(name, error))
        return NULL;

    GwType type = pin && pin->slot.pin ? pin->slot.pin->type : GW_BOOL;
    return gw_edit_add_signal(project, name ? name : "signal1", type)->name;
}

static GwUid place_flag(GwBoard *board, GwProject *project, GwStencil stencil, double x, double y,
                        GError **error)
{
    const GwScene *scene = gw_board_scene(board);
    const GwTerminal *pin = gw_scene_nearest_terminal(scene, x, y, DROP_RADIUS);
    bool reads = stencil.kind == GW_STENCIL_READ;
    GwPoint at = snap(x, y);

    if (pin && !pin->name)
        pin = NULL;
    if (pin) {
        reads = pin->role == GW_INPUT;
        at = snap(pin->at.x + (reads ? -GW_VALUE_ROOM : GW_VALUE_ROOM + 1),
                  pin->wire && !reads ? gw_terminal_figure(scene, pin)->box.y - 1 : pin->at.y);
    }

    const char *name = ensure_signal(project, stencil.name, pin, error);
    if (!name)
        return 0;

    GwUid flag =
        gw_edit_add_node(project, scene->sheet, reads ? GW_NODE_READ : GW_NODE_WRITE, name, at);
    if (pin && !gw_wire_connect(project, scene->sheet, (GwPort){flag}, gw_terminal_port(scene, pin),
                                error))
        return 0;
    return flag;
}

static GwUid place_terminal(GwBoard *board, GwProject *project, GwUid uid, double x, double y,
                            GError **error)
{
    const GwScene *scene = gw_board_scene(board);
    const GwFigure *figure = gw_scene_figure(scene, gw_scene_hit(scene, x, y, false).uid);
    const GwTerminal *pin = gw_scene_nearest_terminal(scene, x, y, DROP_RADIUS);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(scene->project);
    GwElementKind kind;
    const GwDeviceTerminal *terminal = gw_field_find(scene->project, uid, &kind);

    if (!terminal || kind != GW_ELEMENT_TERMINAL)
        return gw_fail(error, _("that terminal is not in this project"));

    const GwNode *flag = figure && gw_node_is_flag(figure->node) ? figure->node : NULL;
    if (terminal->input && (flag ? flag->kind == GW_NODE_WRITE : pin && pin->role == GW_OUTPUT))
        return gw_fail(error, _("that terminal is an input, so the drawing cannot write it"));
    if (flag)
        return gw_field_bind(project, uid, flag->name, true, error) ? flag->origin.uid : 0;

    const GwSignal *signal = gw_terminal_map_signal(map, terminal);
    const char *name = signal ? signal->name : gw_terminal_signal_name(project, terminal);
    return gw_field_bind(project, uid, name, false, error)
               ? place_flag(
                     board, project,
                     (GwStencil){terminal->output ? GW_STENCIL_WRITE : GW_STENCIL_READ, name}, x, y,
                     error)
               : 0;
}

/* A standard module is copied into the project when it is first placed. */
static const GwBlockType *find_type(GwProject *project, const char *name, GError **error)
{
    const GwProject *standard = gw_node_module(gw_standard_modules(), &(GwNode){.type_name = name});

    if (standard && !gw_project_module(project, standard->name)) {
        gw_project_import_module(project, gw_standard_modules(), standard, false);
        gw_layout_modules(project);
    }
    return gw_project_find_type(project, name, error);
}

GwUid gw_board_place(GwBoard *board, GwStencil stencil, double x, double y)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GError) error = NULL;
    unsigned sheet = gw_board_sheet(board);
    const char *label = _("Add Signal Flag");
    GwUid uid = 0;

    if (gw_project_sheet(project, sheet)->listing) {
        gw_fail(&error, _("a listing holds only text; turn to a drawing first"));
    } else if (stencil.kind == GW_STENCIL_BLOCK) {
        const GwBlockType *type = find_type(project, stencil.name, &error);
        const GwRoute *route = gw_scene_hit(gw_board_scene(board), x, y, false).route;

        uid = type ? gw_edit_add_block(project, sheet, type, snap(x, y)) : 0;
        if (uid && route && !gw_drop_into_wire(project, sheet, uid, route, x, y, &error))
            uid = 0;
        label = _("Add Block");
    } else if (stencil.kind == GW_STENCIL_INSTRUMENT) {
        uid = gw_edit_add_node(project, sheet, GW_NODE_INSTRUMENT, "", snap(x, y));
        uid = gw_property_set(project, uid, "kind", stencil.name ? stencil.name : "", &error) ? uid
                                                                                              : 0;
        label = _("Add Instrument");
    } else if (stencil.kind == GW_STENCIL_TERMINAL) {
        uid = place_terminal(board, project, (GwUid)g_ascii_strtoull(stencil.name, NULL, 10), x, y,
                             &error);
    } else if (stencil.kind == GW_STENCIL_NOTE) {
        uid = gw_edit_add_node(project, sheet, GW_NODE_NOTE, _("Note"), snap(x, y));
        label = _("Add Note");
    } else {
        uid = place_flag(board, project, stencil, x, y, &error);
    }
    if (uid)
        gw_board_commit(board, project, label, uid);
    else if (error)
        gw_board_say(board, error->message);
    return uid;
}

void gw_board_change_type(GwBoard *board, const char *name)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GError) error = NULL;
    const GwBlockType *type = find_type(project, name, &error);
    unsigned dropped = 0;

    if (type &&
        gw_change_type(project, gw_board_sheet(board), gw_selection_only(gw_board_selection(board)),
                       type, &dropped, &error))
        gw_board_commit(board, project, _("Change Type"), 0);
    if (dropped > 0)
        gw_fail(&error,
                ngettext("%u wire or setting did not fit the new type, and is gone",
                         "%u wires or settings did not fit the new type, and are gone", dropped),
                dropped);
    if (error)
        gw_board_say(board, error->message);
}

void gw_board_select_all(GwBoard *board)
{
    const GwSheet *sheet = gw_project_sheet(gw_board_project(board), gw_board_sheet(board));
    g_autoptr(GwSelection) all = gw_selection_new();

    GW_EACH (const GwNode, node, sheet->nodes)
        gw_selection_add(all, node->origin.uid);
    GW_EACH (const GwWire, wire, sheet->wires)
        gw_selection_add(all, wire->origin.uid);
    gw_board_select_many(board, all);
}

void gw_board_delete(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));

    if (g_hash_table_size(gw_board_selection(board)) == 0)
        return;
    gw_edit_delete(project, gw_board_selection(board));
    gw_board_commit(board, project, _("Delete"), 0);
}

static bool has_selected_node(GwBoard *board)
{
    GW_EACH (const GwFigure, figure, gw_board_scene(board)->figures) {
        if (gw_selection_has(gw_board_selection(board), figure->node->origin.uid))
            return true;
    }
    return false;
}

void gw_board_nudge(GwBoard *board, GwPoint by)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));

    if (!has_selected_node(board))
        return;
    gw_scene_add_contents(gw_board_scene(board), gw_board_selection(board));
    gw_edit_move(project, gw_board_sheet(board), gw_board_selection(board), by);
    gw_board_commit(board, project, _("Move"), 0);
}

void gw_board_toggle_wires(GwBoard *board, const char *property)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    bool inverting = g_str_equal(property, "invert");
    bool all = true;

    GW_EACH (GwWire, wire, gw_project_edit_sheet(project, gw_board_sheet(board))->wires) {
        if (gw_selection_has(gw_board_selection(board), wire->origin.uid)) {
            g_ptr_array_add(marks, inverting ? &wire->invert : &wire->feedback);
            all &= inverting ? wire->invert : wire->feedback;
        }
    }
    for (unsigned i = 0; i < marks->len; i++)
        *(bool *)marks->pdata[i] = !all;
    if (marks->len > 0)
        gw_board_commit(board, project, inverting ? _("Invert") : _("Mark as Feedback"), 0);
}

void gw_board_reroute(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    bool any = false;

    GW_EACH (GwWire, wire, gw_project_edit_sheet(project, gw_board_sheet(board))->wires) {
        if (wire->via && gw_selection_has(gw_board_selection(board), wire->origin.uid)) {
            wire->via = NULL;
            any = true;
        }
    }
    if (any)
        gw_board_commit(board, project, _("Route Automatically"), 0);
}

bool gw_board_set(GwBoard *board, GwUid uid, const char *property, const char *text, GError **error)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autofree char *before = gw_property_get(project, uid, property);

    if (g_str_equal(before, text))
        return true;
    if (!gw_property_set(project, uid, property, text, error))
        return false;
    gw_board_commit(board, project, _("Change Property"), 0);
    return true;
}

char *gw_board_copy(GwBoard *board)
{
    if (!has_selected_node(board))
        return NULL;

    g_autoptr(GwProject) fragment =
        gw_fragment_copy(gw_board_project(board), gw_board_sheet(board), gw_board_selection(board));
    g_autoptr(GBytes) bytes = gw_project_write(fragment);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static bool is_taken(const GwSheet *sheet, const GwNode *like, GwPoint by)
{
    GW_EACH (const GwNode, node, sheet->nodes) {
        if (node->kind == like->kind &&
            gw_point_equal(node->at, (GwPoint){like->at.x + by.x, like->at.y + by.y}))
            return true;
    }
    return false;
}

bool gw_board_paste(GwBoard *board, const char *text, const GwPoint *at, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autoptr(GwProject) fragment = gw_layout_parse(bytes, "", NULL);
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GwSelection) pasted = gw_selection_new();
    unsigned sheet = gw_board_sheet(board);

    if (!fragment || fragment->sheets->len == 0 || gw_project_sheet(fragment, 0)->nodes->len == 0)
        return gw_fail(error, _("the clipboard holds no piece of a drawing"));

    g_autoptr(GwScene) scene = gw_scene_new(fragment, 0, NULL);
    const GwNode *first = &g_array_index(gw_project_sheet(fragment, 0)->nodes, GwNode, 0);
    GwPoint by =
        at ? (GwPoint){at->x - (int)scene->extent.x, at->y - (int)scene->extent.y} : (GwPoint){0};
    while (is_taken(gw_project_sheet(project, sheet), first, by))
        by.y += (int)ceil(scene->extent.height) + GW_PIN_PITCH;
    gw_fragment_paste(project, sheet, fragment, by, pasted);
    gw_board_commit(board, project, _("Paste"), 0);
    gw_board_select_many(board, pasted);
    return true;
}

void gw_board_add_sheet(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autofree char *name = g_strdup_printf(_("Sheet %u"), project->sheets->len + 1);

    gw_board_commit(board, project, _("Add Sheet"),
                    gw_project_add_sheet(project, name)->origin.uid);
}

void gw_board_add_listing(GwBoard *board, const GwLanguage *language)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autofree char *name = g_strdup_printf(_("Listing %u"), project->sheets->len + 1);
    const char *text =
        gw_project_has_language(project, language) ? NULL : gw_language_view(language)->first_text;
    GwSheet *sheet = gw_project_add_sheet(project, name);

    gw_sheet_set_listing(sheet, language->name, text ? text : "");
    sheet->loop = 1;
    gw_board_commit(board, project, _("Add Sheet"), sheet->origin.uid);
}

void gw_board_delete_sheet(GwBoard *board)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    g_autoptr(GwSelection) sheet = gw_selection_new();

    gw_selection_add(sheet, gw_project_sheet(project, gw_board_sheet(board))->origin.uid);
    gw_edit_delete(project, sheet);
    gw_board_commit(board, project, _("Delete Sheet"), 0);
}

void gw_board_shift_sheet(GwBoard *board, int by)
{
    g_autoptr(GwProject) project = gw_document_begin(gw_board_document(board));
    int to = (int)gw_board_sheet(board) + by;

    if (to < 0 || (unsigned)to >= project->sheets->len)
        return;
    gw_edit_move_sheet(project, gw_board_sheet(board), to);
    gw_board_commit(board, project, _("Reorder Sheets"), 0);
}
