/* DAILY, WEEKLY, MONTHLY and YEARLY: a value that applies during an interval of the calendar.
 *
 * They keep no state, so a restart or a change of the clock cannot leave them wrong. */
#include "library/common/calendar.h"
#include "library/gate/family.h"

enum { HOUR = 3600, DAY = 24 * HOUR, MONDAY = 1, SATURDAY = 6, SUNDAY = 7 };

enum { AMOUNT, FROM_TIME, TO_TIME, FROM_DAY, TO_DAY, FROM_MONTH, TO_MONTH };
enum { ALWAYS };

#define SETBACK_PINS(from, to)                                                                     \
    GW_PIN(8, "UTUTL", GW_REAL, GW_MSG("Setback"), .initial = 5),                                  \
        GW_PIN(9, "ZACUTL", GW_INT, GW_MSG("Start, after midnight"), .unit = "s",                  \
               .initial = (from), .max = DAY),                                                     \
        GW_PIN(10, "KONUTL", GW_INT, GW_MSG("End, after midnight"), .unit = "s", .initial = (to),  \
               .max = DAY)

static const GwPin daily_pins[] = {SETBACK_PINS(22 * HOUR, 6 * HOUR)};
static const GwPin weekly_pins[] = {
    SETBACK_PINS(0, 0),
    GW_PIN(11, "from_day", GW_INT, GW_MSG("Weekday of the start"), .initial = SATURDAY,
           .min = MONDAY, .max = SUNDAY),
    GW_PIN(12, "to_day", GW_INT, GW_MSG("Weekday of the end"), .initial = MONDAY, .min = MONDAY,
           .max = SUNDAY),
};
static const GwPin monthly_pins[] = {
    SETBACK_PINS(0, 0),
    GW_PIN(11, "from_day", GW_INT, GW_MSG("Day of the start"), .initial = 1, .min = 1, .max = 31),
    GW_PIN(12, "to_day", GW_INT, GW_MSG("Day of the end"), .initial = 2, .min = 1, .max = 31),
};
static const GwPin yearly_pins[] = {
    SETBACK_PINS(0, 0),
    GW_PIN(11, "from_day", GW_INT, GW_MSG("Day of the start"), .initial = 1, .min = 1, .max = 31),
    GW_PIN(12, "to_day", GW_INT, GW_MSG("Day of the end"), .initial = 1, .min = 1, .max = 31),
    GW_PIN(13, "from_month", GW_INT, GW_MSG("Month of the start"), .initial = 6, .min = 1,
           .max = 12),
    GW_PIN(14, "to_month", GW_INT, GW_MSG("Month of the end"), .initial = 9, .min = 1, .max = 12),
};
static const GwPin input_pins[] = {GW_PIN(4, "B", GW_BOOL, GW_MSG("Set back at any time"))};
static const GwPin output_pins[] = {GATE_ANALOGUE_PINS};

/* The days are numbers that rise through the cycle; they may have gaps. */
static void set_back(const GwBlock *b, const GwCalendar *date, int32_t today, int32_t from_day,
                     int32_t to_day)
{
    int32_t now = today * DAY + date->hour * HOUR + date->minute * 60 + date->second;
    int32_t from = from_day * DAY + b->param[FROM_TIME].i;
    int32_t to = to_day * DAY + b->param[TO_TIME].i;
    bool within = from <= to ? now >= from && now < to : now >= from || now < to;

    gate_out_analogue(b, within || gw_in_bool(b, ALWAYS) ? b->param[AMOUNT].r : 0);
}

static void daily(const GwBlock *b)
{
    GwCalendar date = gw_calendar(b->scan->clock);

    set_back(b, &date, 0, 0, 0);
}
GW_RUN(daily)

const GwBlockType gw_gate_daily = {
    .name = "gate.DAILY",
    .object = 469,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_MANUAL,
    .title = GW_MSG("Daily setback"),
    .help = GW_MSG("V is UTUTL every day from ZACUTL until KONUTL, and whenever B is 1. Otherwise "
                   "it is 0. Subtract V from a set point, or use L, which is 1 while V is above 0, "
                   "as a time switch.\n\n"
                   "Write the times as 22h or 6.5h. An end before the start lies in the next day. "
                   "Equal times give no setback, and 0 to 24h gives it all day."),
    .parameters = GW_PINS(daily_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = daily_run,
};

static void weekly(const GwBlock *b)
{
    GwCalendar date = gw_calendar(b->scan->clock);

    set_back(b, &date, date.weekday, b->param[FROM_DAY].i, b->param[TO_DAY].i);
}
GW_RUN(weekly)

const GwBlockType gw_gate_weekly = {
    .name = "gate.WEEKLY",
    .object = 470,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Weekly setback"),
    .help = GW_MSG("V is UTUTL every week from ZACUTL on from_day until KONUTL on to_day, and "
                   "whenever B is 1. Otherwise it is 0. Subtract V from a set point, or use L, "
                   "which is 1 while V is above 0, as a time switch.\n\n"
                   "Monday is 1 and Sunday is 7. Write the times as 22h or 6.5h. An end before the "
                   "start lies in the next week, and an end equal to the start gives no setback."),
    .parameters = GW_PINS(weekly_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = weekly_run,
};

static void monthly(const GwBlock *b)
{
    GwCalendar date = gw_calendar(b->scan->clock);

    set_back(b, &date, date.day, b->param[FROM_DAY].i, b->param[TO_DAY].i);
}
GW_RUN(monthly)

const GwBlockType gw_gate_monthly = {
    .name = "gate.MONTHLY",
    .object = 471,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Monthly setback"),
    .help = GW_MSG("V is UTUTL every month from ZACUTL on from_day until KONUTL on to_day, and "
                   "whenever B is 1. Otherwise it is 0. Subtract V from a set point, or use L, "
                   "which is 1 while V is above 0, as a time switch.\n\n"
                   "Write the times as 22h or 6.5h. An end before the start lies in the next "
                   "month, and an end equal to the start gives no setback. A start or end on a day "
                   "that the month lacks falls at the end of that month."),
    .parameters = GW_PINS(monthly_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = monthly_run,
};

/* As if every month had 31 days, which keeps a date's number the same in a leap year. */
static int32_t day_of_year(int32_t month, int32_t day)
{
    return month * 31 + day;
}

static void yearly(const GwBlock *b)
{
    GwCalendar date = gw_calendar(b->scan->clock);
    int32_t from = day_of_year(b->param[FROM_MONTH].i, b->param[FROM_DAY].i);
    int32_t to = day_of_year(b->param[TO_MONTH].i, b->param[TO_DAY].i);

    set_back(b, &date, day_of_year(date.month, date.day), from, to);
}
GW_RUN(yearly)

const GwBlockType gw_gate_yearly = {
    .name = "gate.YEARLY",
    .object = 472,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Yearly setback"),
    .help = GW_MSG("V is UTUTL every year from ZACUTL on from_day of from_month until KONUTL on "
                   "to_day of to_month, and whenever B is 1. Otherwise it is 0. Subtract V from a "
                   "set point, or use L, which is 1 while V is above 0, as a time switch.\n\n"
                   "Write the times as 22h or 6.5h. An end before the start lies in the next year, "
                   "and an end equal to the start gives no setback. A start or end on a day that "
                   "the month lacks, such as 29 February, falls at the end of that month."),
    .parameters = GW_PINS(yearly_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .run = yearly_run,
};
