/* Dragging a node moves the selection. */
#include "draw/tool.h"
#include "model/edit.h"

#include <glib/gi18n.h>

static bool accepts(const GwHit *hit)
{
    return hit->kind == GW_HIT_NODE || hit->kind == GW_HIT_CONSTANT || hit->kind == GW_HIT_VALUE;
}

static bool update(GwGesture *gesture, GwProject *project)
{
    GwPoint by = {(int)round(gesture->now.x - gesture->start.x),
                  (int)round(gesture->now.y - gesture->start.y)};

    gw_selection_add(gesture->selection, gesture->hit.uid);
    gw_edit_move(project, gesture->scene->sheet, gesture->selection, by);
    gesture->label = _("Move");
    return by.x != 0 || by.y != 0;
}

const GwTool gw_move_tool = {accepts, update};
