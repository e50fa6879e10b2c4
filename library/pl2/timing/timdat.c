/* Timdat: the station's date and time as numbers. */
#include "library/common/calendar.h"
#include "library/pl2/family.h"

enum { SETTIME, SETDATE };
enum { TIME, DATE, SEC, WEEKDAY, YEAR };

#define UNUSED_HELP .help = GW_MSG("Always 0: the block does not move the station's clock.")

static const GwPin parameter_pins[] = {
    PL2_MONITOR_PIN(12, "settime", GW_INT, GW_MSG("Present time, as hhmmss")),
    PL2_MONITOR_PIN(13, "setdate", GW_INT, GW_MSG("Present date, as yyyymmdd")),
    PL2_MONITOR_PIN(14, "w2ldate", GW_INT, GW_MSG("Start of summer time"), UNUSED_HELP),
    PL2_MONITOR_PIN(15, "l2wdate", GW_INT, GW_MSG("End of summer time"), UNUSED_HELP),
};
static const GwPin input_pins[] = {PL2_MENU_PIN(10)};
static const GwPin output_pins[] = {
    GW_PIN(16, "time", GW_REAL, GW_MSG("Hour × 100 + minute")),
    GW_PIN(17, "date", GW_REAL, GW_MSG("Month × 100 + day")),
    GW_PIN(19, "sec", GW_REAL, GW_MSG("Second")),
    GW_PIN(20, "weekday", GW_REAL, GW_MSG("Weekday, 1 for Monday")),
    GW_PIN(18, "year", GW_REAL, GW_MSG("Year")),
};

static void timdat(const GwBlock *b)
{
    GwCalendar now = gw_calendar(b->scan->clock);
    int32_t time = now.hour * 100 + now.minute;
    int32_t date = now.month * 100 + now.day;

    b->param[SETTIME].i = time * 100 + now.second;
    b->param[SETDATE].i = now.year * 10000 + date;
    b->out[TIME].r = (float)time;
    b->out[DATE].r = (float)date;
    b->out[SEC].r = now.second;
    b->out[WEEKDAY].r = now.weekday;
    b->out[YEAR].r = (float)now.year;
}
GW_RUN(timdat)

const GwBlockType gw_pl2_timdat = {
    .name = "pl2.Timdat",
    .object = 161,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Date and time"),
    .help = GW_MSG("Gives the station's local date and time as numbers that can be compared: 6:30 "
                   "is a time of 630, and 15 September a date of 915. A heating season is a date "
                   "of at least 901 or at most 531.\n\n"
                   "The block only reads the clock, so its parameters cannot be written. Set the "
                   "clock on the station."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = timdat_run,
};
