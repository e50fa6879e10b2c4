/* Dragging from a pin draws a wire; from a wired input, it takes that wire to another input. A
 * branch is drawn from an input to a wire, or from a wire with Shift or Ctrl. */
#include "editor/draw/tools/tool.h"
#include "editor/model/edit/edit.h"

#include <glib/gi18n.h>

#define SNAP_RADIUS 1.6

static bool accepts(const GwGesture *gesture)
{
    return gesture->hit.kind == GW_HIT_TERMINAL || (gesture->hit.route && gesture->start.extend);
}

static const GwTerminal *find_end(const GwGesture *gesture, const GwTerminal *fixed)
{
    const GwScene *scene = gesture->scene;
    const GwPointer at = gesture->now;
    const GwTerminal *pin = gw_scene_nearest_terminal(scene, at.x, at.y, SNAP_RADIUS);
    const GwRoute *route =
        pin || fixed->role != GW_INPUT ? NULL : gw_scene_route_near(scene, at.x, at.y, 0.7);

    return route ? gw_scene_terminal(scene, route->from) : pin;
}

static bool update(GwGesture *gesture, GwProject *project)
{
    const GwScene *scene = gesture->scene;
    const GwTerminal *grabbed = gesture->hit.route
                                    ? gw_scene_terminal(scene, gesture->hit.route->from)
                                    : gesture->hit.terminal;
    const GwWire *lifted = grabbed->role == GW_INPUT ? grabbed->wire : NULL;
    const GwTerminal *fixed =
        lifted ? gw_scene_terminal(scene, gw_scene_route_of(scene, lifted->origin.uid)->from)
               : grabbed;
    const GwTerminal *found = find_end(gesture, fixed);
    g_autoptr(GwSelection) old = gw_selection_new();
    g_autoptr(GError) error = NULL;

    gesture->sketch = (GwSketch){GW_RECT_EMPTY, true, fixed->at, gesture->now.x, gesture->now.y};
    if (gesture->hit.route)
        gesture->sketch.anchor =
            (GwPoint){(int)round(gesture->start.x), (int)round(gesture->start.y)};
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
