#include "editor/print/period.h"

#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/print/report.h"
#include "editor/supervise/summary.h"

#include <glib/gi18n.h>

static const GwTabularColumn columns[] = {
    {N_("Period"), 1.1},
    {N_("Station"), 1.4},
    {N_("Item"), 2},
    {N_("Unit"), 0.6},
    {N_("Minimum"), 1, true},
    {N_("Maximum"), 1, true},
    {N_("Mean"), 1, true},
    {N_("Running hours"), 1.2, true},
    {N_("Total"), 1, true},
    {N_("Hours recorded"), 1.2, true},
    {0},
};

static const char *number(GwTabular *tabular, double value, bool applies)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];

    return applies ? gw_tabular_printf(tabular, "%s",
                                       g_ascii_formatd(text, sizeof text, "%.12g",
                                                       round(value * 1000) / 1000 + 0.0))
                   : NULL;
}

static void add_row(GwTabular *tabular, GwHistory *history, const GwRecordedItem *item,
                    GDateTime *from, GDateTime *to, bool whole_month)
{
    GwSummary summary =
        gw_history_summarise(history, item, g_date_time_to_unix(from), g_date_time_to_unix(to));
    g_autofree char *period = g_date_time_format(from, whole_month ? "%Y-%m" : "%F");
    bool known = summary.known > 0;
    bool is_switch = item->type == GW_BOOL;

    if (known || item->wanted)
        gw_tabular_add(tabular,
                       (GwRow){{period, item->station, item->name, item->unit,
                                number(tabular, summary.low, known && !is_switch),
                                number(tabular, summary.high, known && !is_switch),
                                number(tabular, summary.mean, known && !is_switch && !item->meter),
                                number(tabular, (double)summary.running / 3600, known && is_switch),
                                number(tabular, summary.total, known && item->meter),
                                number(tabular, (double)summary.known / 3600, true)},
                               .bold = whole_month});
}

static void add_days(GwTabular *tabular, GwHistory *history, const GwRecordedItem *item,
                     GDateTime *first, GDateTime *end)
{
    for (int i = 0;; i++) {
        g_autoptr(GDateTime) day = g_date_time_add_days(first, i);
        g_autoptr(GDateTime) next = g_date_time_add_days(first, i + 1);

        if (!next || g_date_time_compare(day, end) >= 0 ||
            (i > 0 && g_date_time_to_unix(day) > gw_time_now()))
            return;
        add_row(tabular, history, item, day, next, false);
    }
}

GwTabular *gw_period_report(GwHistory *history, const char *period, GError **error)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    bool monthly = strlen(period) == strlen("2026-01");
    g_autofree char *midnight = g_strconcat(period, monthly ? "-01" : "", "T00:00:00", NULL);
    g_autoptr(GDateTime) first = g_date_time_new_from_iso8601(midnight, zone);
    g_autoptr(GDateTime) end =
        first ? g_date_time_add_full(first, 0, monthly, !monthly, 0, 0, 0) : NULL;

    if (!end) {
        gw_fail(error, _("'%s' is neither a day such as 2026-01-05 nor a month such as 2026-01"),
                period);
        return NULL;
    }

    g_autoptr(GwTabular) tabular = gw_tabular_new(columns);
    g_autoptr(GArray) items = gw_history_items(history);

    GW_EACH (const GwRecordedItem, item, items) {
        if (monthly)
            add_row(tabular, history, item, first, end, true);
        add_days(tabular, history, item, first, end);
    }
    return gw_history_check(history, error) ? g_steal_pointer(&tabular) : NULL;
}

bool gw_period_report_write(GwTabular *report, const char *period, const char *path, GError **error)
{
    g_autofree char *title = g_strdup_printf(_("Report for %s"), period);

    return gw_path_has_suffix(path, ".pdf")
               ? gw_tabular_write_pdf(report, title, path, error)
               : gw_file_write_text(path, gw_tabular_to_csv(report), error);
}
