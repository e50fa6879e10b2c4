#include "editor/ui/widgets/live.h"

#include "editor/draw/painter.h"

GwTarget *gw_follow_plant(gpointer widget, GwSession *session, GwFollow parts)
{
    GwTarget *target = gw_session_target(session);
    bool shown = gtk_widget_get_mapped(widget);

    if (target)
        gw_target_follow(target, widget, shown ? parts : 0);
    return shown ? target : NULL;
}

GwTableCell gw_value_cell(GwTarget *target, GwAddress address, const char *unit)
{
    GwReading reading;

    if (!target || !gw_target_read(target, address, &reading))
        return (GwTableCell){0};
    return (GwTableCell){gw_reading_text(&reading, unit), .style = reading.stale    ? "stale"
                                                                   : reading.forced ? "forced"
                                                                                    : "live"};
}

void gw_probes_add(GArray *probes, GwAddress address, const GwSlot *slot)
{
    gw_array_add(probes, &(GwProbe){address, slot->pin->type, gw_pin_format(slot->pin)});
}
