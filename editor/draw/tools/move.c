/* Dragging a node moves the selection, and a block with no wires can be dropped into one. */
#include "editor/draw/drop.h"
#include "editor/draw/tools/tool.h"
#include "editor/model/edit/edit.h"

#include <glib/gi18n.h>

static bool accepts(const GwGesture *gesture)
{
    return gesture->hit.kind == GW_HIT_NODE || gesture->hit.kind == GW_HIT_CONSTANT ||
           gesture->hit.kind == GW_HIT_VALUE;
}

static bool is_loose_block(const GwGesture *gesture)
{
    const GwFigure *figure = gw_scene_figure(gesture->scene, gw_selection_only(gesture->selection));

    for (unsigned i = 0; figure && i < figure->terminal_count; i++) {
        if (gw_scene_terminal(gesture->scene, figure->first_terminal + i)->wire)
            return false;
    }
    return figure && figure->node->kind == GW_NODE_BLOCK;
}

static bool can_drop(const GwGesture *gesture, const GwRoute *route)
{
    g_autoptr(GwProject) trial = gw_project_copy(gesture->scene->project);

    return gw_drop_into_wire(trial, gesture->scene->sheet, gesture->hit.uid, route, 0, 0, NULL);
}

static bool update(GwGesture *gesture, GwProject *project)
{
    GwPoint by = {(int)round(gesture->now.x - gesture->start.x),
                  (int)round(gesture->now.y - gesture->start.y)};

    gw_selection_add(gesture->selection, gesture->hit.uid);

    const GwRoute *route =
        is_loose_block(gesture)
            ? gw_scene_route_near(gesture->scene, gesture->now.x, gesture->now.y, 0.5)
            : NULL;
    if (route && can_drop(gesture, route)) {
        gesture->label = _("Drop into Wire");
        return gw_drop_into_wire(project, gesture->scene->sheet, gesture->hit.uid, route,
                                 gesture->now.x, gesture->now.y, NULL);
    }
    gw_scene_add_contents(gesture->scene, gesture->selection);
    gw_edit_move(project, gesture->scene->sheet, gesture->selection, by);
    gesture->label = _("Move");
    return by.x != 0 || by.y != 0;
}

const GwTool gw_move_tool = {accepts, update};
