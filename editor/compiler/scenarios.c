/* Warns of scenarios that cannot run. They are no part of the image, so they never stop a build. */
#include "editor/base/literal.h"
#include "editor/compiler/netlist.h"
#include "editor/model/steps.h"

#include <glib/gi18n.h>

static void warn(GwNetlist *netlist, const GwScenario *scenario, GwOrigin origin, GError **error)
{
    gw_report_warning(netlist->diagnostics, origin, _("scenario '%s': %s"), scenario->name,
                      (*error)->message);
    g_clear_error(error);
}

void gw_check_scenarios(GwNetlist *netlist)
{
    GW_EACH (const GwScenario, scenario, netlist->project->scenarios) {
        GError *error = NULL;
        gint64 clock;

        if (scenario->start && !gw_clock_parse(scenario->start, &clock, &error))
            warn(netlist, scenario, scenario->origin, &error);
        GW_EACH (const GwEvent, event, scenario->events) {
            if (!gw_step_check(netlist->symbols, event, &error))
                warn(netlist, scenario, event->origin, &error);
            if (event->until != GW_ABSENT && (event->set || event->until < event->time)) {
                gw_fail(&error,
                        _("'until' belongs to an 'expect', and cannot lie before its time"));
                warn(netlist, scenario, event->origin, &error);
            }
        }
    }
}
