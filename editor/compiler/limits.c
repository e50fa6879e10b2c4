/* Checks a signal's limits against its other values, and puts them into the image. */
#include "editor/base/literal.h"
#include "editor/compiler/netlist.h"
#include "editor/model/signal-limits.h"

#include <glib/gi18n.h>

/* Text that is no value passes here, since it is reported where the value is read. */
static bool is_within(const GwSignal *signal, const char *text, const double limits[2])
{
    GwValue value;

    return !text || !gw_value_parse(signal->type, text, &value, NULL) ||
           (gw_value_number(&value) >= limits[0] && gw_value_number(&value) <= limits[1]);
}

bool gw_add_limits(GwNetlist *netlist, GwUnit *unit, GError **error)
{
    const GwSignal *signal = unit->signal;
    double limits[2];

    if (!signal->limits)
        return true;
    if (!gw_signal_limits(signal, limits, error))
        return false;
    for (unsigned i = 0; i < 2; i++)
        gw_unit_add_constant(netlist, unit, GW_ATTRIBUTE_LIMITS + i,
                             gw_value_from_number(signal->type, limits[i]), false);
    if (!is_within(signal, signal->safe, limits))
        return gw_fail(error, _("the safe value %s is outside the limits '%s'"), signal->safe,
                       signal->limits);
    return is_within(signal, signal->initial, limits) ||
           gw_fail(error, _("the initial value %s is outside the limits '%s'"), signal->initial,
                   signal->limits);
}

void gw_check_limited_starts(GwNetlist *netlist)
{
    GW_EACH (const GwUnit, unit, netlist->units) {
        const GwSignal *signal = unit->signal;
        double limits[2];

        if (signal && !signal->initial && !signal->input && !gw_unit_is_driven(unit) &&
            gw_signal_limits(signal, limits, NULL) && (limits[0] > 0 || limits[1] < 0))
            gw_report_warning(netlist->diagnostics, signal->origin,
                              _("signal '%s' starts at 0, outside its limits '%s'; give it an "
                                "initial value"),
                              signal->name, signal->limits);
    }
}
