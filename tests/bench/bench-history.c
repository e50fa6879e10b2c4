/* How long a year of one-minute samples takes to open as a trend, and to report a month of. */
#include "editor/base/intern.h"
#include "editor/print/period.h"
#include "editor/supervise/sql.h"
#include "editor/supervise/summary.h"

#include <glib/gstdio.h>

enum { ITEMS = 4, YEAR_S = 365 * 24 * 3600, NEW_YEAR = 1735689600 /* 2025 */ };

static void fill(const char *path)
{
    g_autoptr(GwHistory) history = gw_history_open(path, true, NULL);

    for (int item = 1; item <= ITEMS; item++)
        gw_history_choose(history, gw_intern_printf("plant:t%d", item), true, false, NULL);
    gw_sql_begin(history);
    for (gint64 time = NEW_YEAR; time < NEW_YEAR + YEAR_S; time += 60) {
        for (int item = 1; item <= ITEMS; item++)
            gw_history_add_sample(history, item, time, 60,
                                  50 + 20 * sin((double)time / 1e5 * item));
    }
    g_assert_true(gw_sql_commit(history, NULL));
}

static void measure(const char *path)
{
    g_autoptr(GTimer) timer = g_timer_new();
    g_autoptr(GwHistory) history = gw_history_open(path, false, NULL);
    g_autoptr(GArray) items = gw_history_items(history);

    for (const int *days = (const int[]){365, 10, 0}; *days; days++, g_timer_start(timer)) {
        gw_trend_free(gw_history_trend(history, items, NEW_YEAR, NEW_YEAR + *days * 24 * 3600));
        printf("a trend of %d items over %d days: %.0f ms\n", ITEMS, *days,
               g_timer_elapsed(timer, NULL) * 1000);
    }
    gw_tabular_free(gw_period_report(history, "2025-07", NULL));
    printf("a monthly report: %.0f ms\n", g_timer_elapsed(timer, NULL) * 1000);
}

int main(int argc, char **argv)
{
    g_autofree char *folder = g_dir_make_tmp("gatewright-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "year.db", NULL);
    GStatBuf file;

    fill(path);
    measure(path);
    if (g_stat(path, &file) == 0)
        printf("the file: %.1f MB an item\n", (double)file.st_size / ITEMS / 1e6);
    return g_remove(path) || g_rmdir(folder);
}
