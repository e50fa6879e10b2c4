#include "editor/model/steps.h"

#include "editor/base/error.h"
#include "editor/base/literal.h"

#include <glib/gi18n.h>

char *gw_step_format(const GwEvent *event)
{
    g_autofree char *time = gw_duration_format(event->time);
    g_autofree char *until = event->until == GW_ABSENT ? NULL : gw_duration_format(event->until);
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%s %s %s = %s", time, event->set ? "set" : "expect",
                    event->set ? event->set : event->expect, event->value);
    if (event->within)
        g_string_append_printf(text, " within %s", event->within);
    if (until)
        g_string_append_printf(text, " until %s", until);
    return g_string_free(text, FALSE);
}

/* A file has a decimal point, whatever was typed. */
static const char *plain(const char *text)
{
    g_autofree char *copy = g_strdup(text);
    double number;

    return gw_intern(gw_number_parse(text, &number, NULL) ? g_strdelimit(copy, ",", '.') : text);
}

bool gw_step_parse(const char *text, GwEvent *event, GError **error)
{
    enum { TIME = 1, VERB, REFERENCE, VALUE, WITHIN, UNTIL };
    g_autoptr(GRegex) form = g_regex_new("^\\s*(.+?)\\s+(set|expect)\\s+(.+?)\\s*=\\s*(.*?)"
                                         "(?:\\s+within\\s+(\\S+))?(?:\\s+until\\s+(.+?))?\\s*$",
                                         G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GwEvent read = {event->origin, .until = GW_ABSENT};
    double within;

    if (!g_regex_match(form, text, 0, &match))
        return gw_fail(error, _("a step reads like '20min set night = 1' or "
                                "'1h expect flow = 42 within 1 until 2h'"));

    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    unsigned count = g_strv_length(parts);
    bool sets = g_ascii_strcasecmp(parts[VERB], "set") == 0;

    if (sets && count > WITHIN)
        return gw_fail(error, _("only 'expect' takes 'within' and 'until'"));
    if (!gw_duration_parse(parts[TIME], &read.time, error) ||
        (count > UNTIL && !gw_duration_parse(parts[UNTIL], &read.until, error)))
        return false;
    if (count > WITHIN && *parts[WITHIN]) {
        if (!gw_number_parse(parts[WITHIN], &within, error))
            return false;
        read.within = plain(parts[WITHIN]);
    }
    *(sets ? &read.set : &read.expect) = gw_intern(parts[REFERENCE]);
    read.value = plain(parts[VALUE]);
    *event = read;
    return true;
}

GwScenario *gw_project_add_scenario(GwProject *project, const char *name)
{
    return gw_array_add(project->scenarios, &(GwScenario){gw_origin_new(), gw_intern(name), NULL,
                                                          GW_ABSENT, gw_array_new(GwEvent)});
}

GArray *gw_scenario_edit_events(GwScenario *scenario)
{
    g_autoptr(GArray) shared = scenario->events;

    return scenario->events = g_array_copy(shared);
}

static int by_time(gconstpointer first, gconstpointer second)
{
    const GwEvent *a = first;
    const GwEvent *b = second;

    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->expect != NULL) - (b->expect != NULL);
}

void gw_events_sort(GArray *events)
{
    g_array_sort(events, by_time);
}
