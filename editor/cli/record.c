/* gwctl record, overview, trend and report. */
#include "editor/cli/link.h"

#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/print/period.h"
#include "editor/supervise/recorder.h"
#include "editor/supervise/summary.h"

#include <glib/gi18n.h>

/* On a line that the options name, a station may go by its address. */
static bool find_station(void *data, const char *name, GwListedStation *station, GError **error)
{
    const GwCliLink *link = data;
    guint64 address;

    if (link->client &&
        g_ascii_string_to_unsigned(name, 10, 1, GW_PROMOS_LAST_STATION, &address, NULL)) {
        *station = (GwListedStation){gw_intern(name), .project = gw_intern(link->project),
                                     .link = link->client->settings};
        station->link.address = (int)address;
        return true;
    }
    return gw_find_listed_station(link->list, name, station, error);
}

static void say(void *data, const char *message)
{
    g_autofree char *time = gw_time_format(gw_time_now());

    g_printerr("%s %s\n", time, message);
}

static bool parse_seconds(const char *text, gint64 *seconds, GError **error)
{
    gint64 ms = *seconds * 1000;

    if (text && !gw_duration_parse(text, &ms, error))
        return gw_cli_as_misuse(error);
    *seconds = ms / 1000;
    return (ms > 0 && ms % 1000 == 0) ||
           gw_cli_misuse(error, _("%s is not a whole number of seconds"), text);
}

static bool choose(GwCliLink *link, GwHistory *history, GStrv items, bool wanted, bool meter,
                   GError **error)
{
    GwListedStation station;

    for (; items && *items; items++) {
        g_autofree char *name = g_strndup(*items, strcspn(*items, ":"));

        if ((wanted && strchr(*items, ':') && !find_station(link, name, &station, error)) ||
            !gw_history_choose(history, *items, wanted, meter, error))
            return false;
    }
    return true;
}

static void report_troubles(GwHistory *history)
{
    g_autoptr(GArray) items = gw_history_items(history);

    GW_EACH (const GwRecordedItem, item, items) {
        if (item->wanted && item->trouble)
            say(NULL, gw_intern_printf("%s:%s: %s", item->station, item->name, item->trouble));
    }
}

bool gw_cli_record(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_auto(GStrv) meters = NULL;
    g_auto(GStrv) dropped = NULL;
    g_autofree char *every = NULL;
    g_autofree char *keep = NULL;
    g_autofree char *duration = NULL;
    const GOptionEntry options[] = {
        {"meter", 0, 0, G_OPTION_ARG_STRING_ARRAY, &meters, N_("Record this too, as a meter"),
         N_("STATION:ITEM")},
        {"drop", 0, 0, G_OPTION_ARG_STRING_ARRAY, &dropped, N_("Stop recording this"),
         N_("STATION:ITEM")},
        {"every", 0, 0, G_OPTION_ARG_STRING, &every,
         N_("How often to take samples (1min, or as last given)"), N_("TIME")},
        {"keep", 0, 0, G_OPTION_ARG_STRING, &keep,
         N_("How long to keep them (400d, or as last given)"), N_("TIME")},
        {"for", 0, 0, G_OPTION_ARG_STRING, &duration, N_("How long; by default until interrupted"),
         N_("TIME")},
        {0},
    };
    GwRecorderSettings settings = {1, 1, find_station, say, &link};
    gint64 seconds = G_MAXINT32;

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_OPTIONAL | GW_CLI_PROJECT, 1, -1,
                           error) ||
        !parse_seconds(every, &settings.every, error) ||
        !parse_seconds(keep, &settings.keep, error) || !parse_seconds(duration, &seconds, error))
        return false;
    settings.every = every ? settings.every : 0;
    settings.keep = keep ? settings.keep : 0;
    settings.cancellable = gw_cli_interruption();

    g_autoptr(GwRecording) recording = gw_recording_new(link.operands[0], &settings, error);
    GwHistory *history = recording ? gw_recording_history(recording) : NULL;

    if (!history || !choose(&link, history, link.operands + 1, true, false, error) ||
        !choose(&link, history, meters, true, true, error) ||
        !choose(&link, history, dropped, false, false, error))
        return false;

    g_autoptr(GArray) stations = gw_history_stations(history);
    gint64 end = gw_time_now() + seconds;

    if (stations->len == 0)
        return gw_cli_misuse(error, _("name what to record, as STATION:ITEM"));
    gw_recording_run(recording, 0);
    report_troubles(history);
    gw_recording_run(recording, end);
    return true;
}

static void print_overview(GwHistory *history)
{
    enum { MOST_ALARMS = 100 };
    g_autoptr(GArray) stations = gw_history_stations(history);
    g_autoptr(GArray) items = gw_history_items(history);
    g_autoptr(GArray) alarms = gw_history_alarms(history, MOST_ALARMS);

    GW_EACH (const GwRecordedStation, station, stations) {
        g_autofree char *seen = gw_time_format(station->seen);
        g_autofree char *state = gw_recorded_station_state(station, gw_time_now());

        printf("station\t%s\t%s\t%s\n", station->name, seen, state);
    }
    GW_EACH (const GwRecordedItem, item, items) {
        GwValue value = gw_value_from_number(item->type, item->value);
        g_autofree char *time = gw_time_format(item->time);
        g_autofree char *text = gw_value_format(&value);

        printf("item\t%s:%s\t%s\t%s\n", item->station, item->name, time,
               item->trouble ? item->trouble
               : item->time  ? text
                             : "");
    }
    GW_EACH (const GwRecordedAlarm, alarm, alarms) {
        g_autofree char *raised = gw_time_format(alarm->raised);

        printf("alarm\t%" G_GINT64_FORMAT "\t%s\t%s\t%s\t%s\n", alarm->id, raised,
               gw_recorded_alarm_state(alarm), alarm->station, alarm->name);
    }
}

bool gw_cli_overview(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    gint64 alarm = 0;
    const GOptionEntry options[] = {
        {"ack", 0, 0, G_OPTION_ARG_INT64, &alarm, N_("Have the recorder acknowledge this alarm"),
         "N"},
        {0},
    };
    g_autoptr(GwHistory) history = gw_cli_parse(arguments, options, NULL, 1, 1, &paths, error)
                                       ? gw_history_open(paths[0], false, error)
                                       : NULL;

    if (!history || (alarm && !gw_history_acknowledge(history, alarm, gw_time_now(), error)))
        return false;
    print_overview(history);
    return gw_history_check(history, error);
}

bool gw_cli_trend(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *last = NULL;
    const GOptionEntry options[] = {
        {"last", 0, 0, G_OPTION_ARG_STRING, &last, N_("How far back (1d)"), N_("TIME")},
        {0},
    };
    gint64 seconds = G_TIME_SPAN_DAY / G_USEC_PER_SEC;

    if (!gw_cli_parse(arguments, options, NULL, 2, GW_TREND_TRACES + 1, &words, error) ||
        !parse_seconds(last, &seconds, error))
        return false;

    g_autoptr(GwHistory) history = gw_history_open(words[0], false, error);
    g_autoptr(GArray) items = history ? gw_history_items(history) : NULL;
    g_autoptr(GArray) chosen = gw_array_new(GwRecordedItem);

    for (unsigned i = 1; items && words[i]; i++) {
        GW_EACH (const GwRecordedItem, item, items) {
            if (g_str_equal(words[i], gw_intern_printf("%s:%s", item->station, item->name)))
                gw_array_add(chosen, item);
        }
        if (chosen->len < i)
            return gw_fail(error, _("'%s' is not recorded"), words[i]);
    }

    g_autoptr(GwTrend) trend =
        items ? gw_history_trend(history, chosen, gw_time_now() - seconds, gw_time_now()) : NULL;

    return trend && gw_history_check(history, error) && gw_cli_print(gw_trend_to_csv(trend));
}

bool gw_cli_report(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("A .pdf or .csv file; by default CSV is printed"), N_("FILE")},
        {0},
    };
    g_autoptr(GwHistory) history = gw_cli_parse(arguments, options, NULL, 2, 2, &words, error)
                                       ? gw_history_open(words[0], false, error)
                                       : NULL;
    g_autoptr(GwTabular) report = history ? gw_period_report(history, words[1], error) : NULL;

    if (report && output && gw_file_is_same(output, words[0]))
        return gw_cli_misuse(error, _("the report would replace the history"));
    return report && (output ? gw_period_report_write(report, words[1], output, error)
                             : gw_cli_print(gw_tabular_to_csv(report)));
}
