/* Dragging a wire sideways moves that segment, and the wire keeps the route from then on. */
#include "editor/draw/router.h"
#include "editor/draw/tools/tool.h"
#include "editor/model/edit/edit.h"

#include <glib/gi18n.h>

/* How far a wire goes straight on from its pin before a moved end segment steps aside. */
enum { LEAD = 2 };

static bool accepts(const GwGesture *gesture)
{
    return gesture->hit.kind == GW_HIT_WIRE;
}

/* The index of the end of the segment nearest to the pointer. */
static unsigned nearest_segment(const GArray *path, GwPointer pointer)
{
    double least = G_MAXDOUBLE;
    unsigned nearest = 1;

    for (unsigned i = 1; i < path->len; i++) {
        GwPoint a = gw_path_point(path, i - 1);
        GwPoint b = gw_path_point(path, i);
        double distance = hypot(pointer.x - CLAMP(pointer.x, MIN(a.x, b.x), MAX(a.x, b.x)),
                                pointer.y - CLAMP(pointer.y, MIN(a.y, b.y), MAX(a.y, b.y)));

        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static GArray *shift_segment(const GArray *path, unsigned end, GwPoint by)
{
    GArray *shifted = gw_array_new(GwPoint);
    GwPoint a = gw_path_point(path, end - 1);
    GwPoint b = gw_path_point(path, end);

    if (end == 1)
        a.x += LEAD;
    if (end == path->len - 1)
        b.x -= LEAD;
    for (unsigned i = 0; i < end; i++)
        gw_path_append(shifted, gw_path_point(path, i));
    gw_path_append(shifted, a);
    gw_path_append(shifted, (GwPoint){a.x + by.x, a.y + by.y});
    gw_path_append(shifted, (GwPoint){b.x + by.x, b.y + by.y});
    gw_path_append(shifted, b);
    for (unsigned i = end; i < path->len; i++)
        gw_path_append(shifted, gw_path_point(path, i));
    return shifted;
}

static const char *via_of(const GArray *path)
{
    g_autoptr(GArray) numbers = gw_array_new(int);

    for (unsigned i = 1; i < path->len; i++) {
        GwPoint a = gw_path_point(path, i - 1);
        GwPoint b = gw_path_point(path, i);

        if (a.x == b.x)
            g_array_append_val(numbers, a.x);
        else if (numbers->len > 0 && i < path->len - 1)
            g_array_append_val(numbers, a.y);
    }
    return gw_via_format(numbers);
}

static bool update(GwGesture *gesture, GwProject *project)
{
    const GArray *path = gesture->hit.route->path;
    unsigned end = nearest_segment(path, gesture->start);
    bool vertical = gw_path_point(path, end - 1).x == gw_path_point(path, end).x;
    GwPoint by = {
        vertical ? (int)round(gesture->now.x - gesture->start.x) : 0,
        vertical ? 0 : (int)round(gesture->now.y - gesture->start.y),
    };
    g_autoptr(GArray) shifted = shift_segment(path, end, by);

    gw_sheet_wire(gw_project_edit_sheet(project, gesture->scene->sheet), gesture->hit.uid)->via =
        via_of(shifted);
    gesture->label = _("Move Wire");
    return by.x != 0 || by.y != 0;
}

const GwTool gw_segment_tool = {accepts, update};
