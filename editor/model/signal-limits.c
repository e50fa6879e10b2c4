#include "editor/model/signal-limits.h"

#include "editor/base/literal.h"

#include <glib/gi18n.h>
#include <math.h>

bool gw_signal_limits(const GwSignal *signal, double limits[2], GError **error)
{
    limits[0] = -INFINITY;
    limits[1] = INFINITY;
    if (!signal->limits)
        return true;
    if (signal->type != GW_INT && signal->type != GW_REAL)
        return gw_fail(error, _("only an int or a real can have limits, and this is a %s"),
                       gw_type_names[signal->type]);

    g_auto(GStrv) words = g_regex_split_simple("\\s+", signal->limits, 0, 0);
    if (g_strv_length(words) != 2)
        return gw_fail(error, _("the limits '%s' are not two numbers, such as 10 30"),
                       signal->limits);
    for (unsigned i = 0; i < 2; i++) {
        GwValue value;

        if (!gw_value_parse(signal->type, words[i], &value, error)) {
            g_prefix_error(error, _("the limits '%s': "), signal->limits);
            return false;
        }
        limits[i] = gw_value_number(&value);
    }
    return limits[0] <= limits[1] ||
           gw_fail(error, _("the low limit, %s, is above the high one, %s"), words[0], words[1]);
}
