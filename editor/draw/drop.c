#include "editor/draw/drop.h"

#include "editor/model/edit/reshape.h"

bool gw_drop_into_wire(GwProject *project, unsigned sheet, GwUid block, const GwRoute *route,
                       double x, double y, GError **error)
{
    if (!gw_insert_block(project, sheet, block, route->wire->origin.uid, error))
        return false;

    const GwSheet *drawing = gw_project_sheet(project, sheet);
    const GwWire *into = &g_array_index(drawing->wires, GwWire, drawing->wires->len - 1);
    g_autoptr(GArray) terminals = gw_array_new(GwTerminal);
    GwNode *node = gw_sheet_node(drawing, block);
    g_autoptr(GwMeasure) measure = gw_measure_new(project, sheet);
    GwFigure figure = gw_figure_measure(node, measure, terminals);
    int input = gw_figure_find(&figure, terminals, into->to.pin, GW_INPUT);
    int down = g_array_index(terminals, GwTerminal, input).at.y - node->at.y;

    node->at =
        (GwPoint){MAX((int)round(x - figure.box.width / 2), 0), MAX((int)round(y) - down, 0)};
    return true;
}
