/* Dragging from a pin draws a wire; from a wired input, it takes that wire to another input. */
#include "draw/tool.h"
#include "model/edit.h"

#include <glib/gi18n.h>

#define SNAP_RADIUS 1.6

static bool accepts(const GwHit *hit)
{
    return hit->kind == GW_HIT_TERMINAL;
}

static bool update(GwGesture *gesture, GwProject *project)
{
    const GwScene *scene = gesture->scene;
    const GwTerminal *grabbed = gesture->hit.terminal;
    const GwWire *lifted = grabbed->role == GW_INPUT ? grabbed->wire : NULL;
    const GwTerminal *fixed =
        lifted ? gw_scene_terminal(scene, gw_scene_route_of(scene, lifted->origin.uid)->from)
               : grabbed;
    const GwTerminal *found =
        gw_scene_nearest_terminal(scene, gesture->now.x, gesture->now.y, SNAP_RADIUS);
    g_autoptr(GwSelection) old = gw_selection_new();
    g_autoptr(GError) error = NULL;

    gesture->sketch = (GwSketch){GW_RECT_EMPTY, true, fixed->at, gesture->now.x, gesture->now.y};
    if (!found || found == grabbed || found == fixed)
        return false;
    if (lifted) {
        gw_selection_add(old, lifted->origin.uid);
        gw_edit_delete(project, old);
    }

    GwUid uid = gw_wire_connect(project, scene->sheet, gw_terminal_port(scene, fixed),
                                gw_terminal_port(scene, found), &error);
    if (!uid) {
        gesture->sketch.refusal = gw_intern(error->message);
        return false;
    }
    if (lifted) {
        GwWire *moved = gw_sheet_wire(gw_project_sheet(project, scene->sheet), uid);

        moved->invert = lifted->invert;
        moved->feedback |= lifted->feedback;
    }
    gesture->sketch.has_thread = false;
    gesture->label = lifted ? _("Move Wire") : _("Add Wire");
    return true;
}

const GwTool gw_wire_tool = {accepts, update};
