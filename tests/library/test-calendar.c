/* The calendar, against GLib's. */
#include "library/common/calendar.h"

#include <glib.h>

static void test_against_glib(void)
{
    for (gint64 seconds = 0; seconds < G_GINT64_CONSTANT(14000000000); seconds += 86400 - 37) {
        g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(seconds);
        GwCalendar calendar = gw_calendar(seconds * 1000 + 999);

        g_assert_cmpint(calendar.year, ==, g_date_time_get_year(time));
        g_assert_cmpint(calendar.month, ==, g_date_time_get_month(time));
        g_assert_cmpint(calendar.day, ==, g_date_time_get_day_of_month(time));
        g_assert_cmpint(calendar.weekday, ==, g_date_time_get_day_of_week(time));
        g_assert_cmpint(calendar.hour * 3600 + calendar.minute * 60 + calendar.second, ==,
                        seconds % 86400);
    }
    g_assert_cmpint(gw_calendar(INT64_MIN).year, ==, 1970);
    g_assert_cmpint(gw_calendar(INT64_MAX).year, ==, 9999);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/calendar/against-glib", test_against_glib);
    return g_test_run();
}
