/* Timer and TimerA: time switches. Both go by the calendar alone and remember nothing, so neither a
 * restart nor a jump of the clock can make them miss a switching time. */
#include "library/common/calendar.h"
#include "library/pl2/family.h"

#define MS_A_DAY INT64_C(86400000)

enum { ANY = 0, NEVER = -1, MONDAY = 1, SUNDAY = 7 };

#define FIELD(item, name, highest, ...)                                                            \
    GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_INT, .max = (highest))

/* From an hour parameter and the minute after it. */
static int32_t minute_at(const GwBlock *b, unsigned hour)
{
    return b->param[hour].i * 60 + b->param[hour + 1].i;
}

static unsigned weekday_before(unsigned weekday)
{
    return weekday == MONDAY ? SUNDAY : weekday - 1;
}

enum { VALUE, HODINA_ON, MINUTA_ON, PO_NE_ON, DEN_ON, MESIC_ON, ROK_ON };
enum { HODINA_OFF = ROK_ON + 1, MINUTA_OFF, PO_NE_OFF, DEN_OFF };
enum { OUT, BINOUT };

#define WEEKDAY_HELP .help = GW_MSG("1 is Monday, 7 Sunday and 0 any day.")
#define ANY_HELP .help = GW_MSG("0 for any.")

static const GwPin timer_parameters[] = {
    GW_PIN(5, "value", GW_REAL, GW_MSG("Value while on"), .initial = 1, .min = -10000,
           .max = 10000),
    FIELD(6, "hodina_on", 23, GW_MSG("On: hour")),
    FIELD(7, "minuta_on", 59, GW_MSG("On: minute")),
    FIELD(8, "po_ne_on", SUNDAY, GW_MSG("On: weekday"), WEEKDAY_HELP),
    FIELD(9, "den_on", 31, GW_MSG("On: day of the month"), ANY_HELP),
    FIELD(11, "mesic_on", 12, GW_MSG("On: month"), ANY_HELP),
    FIELD(44, "rok_on", 9999, GW_MSG("On: year"), .help = GW_MSG("Four digits, or 0 for any.")),
    FIELD(12, "hodina_off", 23, GW_MSG("Off: hour")),
    FIELD(13, "minuta_off", 59, GW_MSG("Off: minute")),
    FIELD(14, "po_ne_off", SUNDAY, GW_MSG("Off: weekday"), WEEKDAY_HELP),
    FIELD(15, "den_off", 31, GW_MSG("Off: day of the month"), ANY_HELP),
    GW_PIN(18, "title", GW_TEXT, GW_MSG("Name on the panel")),
    GW_PIN(51, "vtitle", GW_TEXT, GW_MSG("Name of the value")),
};
static const GwPin timer_inputs[] = {PL2_MENU_PIN(10)};
static const GwPin timer_outputs[] = {
    GW_PIN(3, "out", GW_REAL, GW_MSG("Value, or 0 while off")),
    GW_PIN(46, "binout", GW_BOOL, GW_MSG("On")),
};

static bool fits(const GwBlock *b, unsigned parameter, int32_t value)
{
    return b->param[parameter].i == ANY || b->param[parameter].i == value;
}

/* These two give the minute at which the timer switches on that date, or NEVER. */
static int32_t on_minute(const GwBlock *b, const GwCalendar *date)
{
    bool due = fits(b, PO_NE_ON, date->weekday) && fits(b, DEN_ON, date->day) &&
               fits(b, MESIC_ON, date->month) && fits(b, ROK_ON, date->year);

    return due ? minute_at(b, HODINA_ON) : NEVER;
}

static int32_t off_minute(const GwBlock *b, const GwCalendar *date)
{
    bool due = fits(b, PO_NE_OFF, date->weekday) && fits(b, DEN_OFF, date->day);

    return due ? minute_at(b, HODINA_OFF) : NEVER;
}

/* Looks back for the latest switching time. An off time comes round within a month, or within 14
 * where it names both a weekday and a day of the month. */
static bool is_on(const GwBlock *b, GwCalendar date)
{
    for (int32_t until = date.hour * 60 + date.minute;; until = GW_MINUTES_A_DAY) {
        int32_t on = on_minute(b, &date);
        int32_t off = off_minute(b, &date);

        on = on <= until ? on : NEVER;
        off = off <= until ? off : NEVER;
        if (on != NEVER || off != NEVER || date.days == 0)
            return on > off;

        date.days--;
        date.weekday = (uint8_t)weekday_before(date.weekday);
        if (--date.day == 0) {
            date = gw_calendar(date.days * MS_A_DAY);
            if (date.day < b->param[DEN_OFF].i)
                return false;
        }
    }
}

static void timer(const GwBlock *b)
{
    bool on = is_on(b, gw_calendar(b->scan->clock));

    b->out[OUT].r = on ? b->param[VALUE].r : 0;
    gw_out_bool(b, BINOUT, on);
}
GW_RUN(timer)

const GwBlockType gw_pl2_timer = {
    .name = "pl2.Timer",
    .object = 160,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Setback timer"),
    .help = GW_MSG(
        "From each on time until the next off time, out is value and binout is 1. For a night "
        "setback, set value to -10, hodina_on to 22 and hodina_off to 6, and wire out to korekce "
        "of a heating curve.\n\n"
        "A weekday, day, month or year of 0 fits any date. Set the two weekdays for a weekend, "
        "the two days for a part of each month, and add mesic_on and rok_on for a holiday. The "
        "off time has no month, so one timer covers a month at most. A month that is too short "
        "for den_off switches off as it ends. If the two times are the same, the timer stays "
        "off.\n\n"
        "The outputs depend only on the present date and time, so they are right after a restart "
        "or a change of the clock. When summer time ends, the repeated hour is played twice."),
    .parameters = GW_PINS(timer_parameters),
    .inputs = GW_PINS(timer_inputs),
    .outputs = GW_PINS(timer_outputs),
    .run = timer_run,
};

enum { A_HODINA_ON, A_MINUTA_ON, A_HODINA_OFF, A_MINUTA_OFF, A_PO_NE_MASK };

enum { EVERY_DAY = (1 << SUNDAY) - 1 };

static const GwPin timer_a_parameters[] = {
    FIELD(6, "hodina_on", 23, GW_MSG("On: hour")),
    FIELD(7, "minuta_on", 59, GW_MSG("On: minute")),
    FIELD(8, "hodina_off", 24, GW_MSG("Off: hour")),
    FIELD(9, "minuta_off", 59, GW_MSG("Off: minute")),
    FIELD(10, "po_ne_mask", EVERY_DAY, GW_MSG("Weekdays"), .initial = EVERY_DAY,
          .help = GW_MSG("The sum of 1 for Monday, 2 for Tuesday, 4, 8, 16, 32, and 64 for "
                         "Sunday.")),
};
static const GwPin timer_a_outputs[] = {
    GW_PIN(3, "out", GW_BOOL, GW_MSG("On"), .format = GW_FORMAT_LONG),
};

static bool is_chosen(const GwBlock *b, unsigned weekday)
{
    return b->param[A_PO_NE_MASK].u >> (weekday - MONDAY) & 1;
}

static void timer_a(const GwBlock *b)
{
    GwCalendar date = gw_calendar(b->scan->clock);
    int32_t now = date.hour * 60 + date.minute;
    int32_t on = minute_at(b, A_HODINA_ON);
    int32_t off = minute_at(b, A_HODINA_OFF);

    if (off < on)
        off += GW_MINUTES_A_DAY;

    bool since_today = is_chosen(b, date.weekday) && now >= on && now < off;
    bool since_yesterday =
        is_chosen(b, weekday_before(date.weekday)) && now + GW_MINUTES_A_DAY < off;
    gw_out_bool(b, OUT, since_today || since_yesterday);
}
GW_RUN(timer_a)

const GwBlockType gw_pl2_timer_a = {
    .name = "pl2.TimerA",
    .object = 48,
    .category = GW_CATEGORY_SCHEDULES,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Weekday time switch"),
    .help = GW_MSG(
        "out is 1 from the on time until the off time, on the days in po_ne_mask: 31 is Monday to "
        "Friday, 96 the weekend and 127 every day. An off time before the on time lies in the "
        "next day, whether that is chosen or not. Equal times leave the switch off; 0:00 to 24:00 "
        "is the whole day.\n\n"
        "out depends only on the present date and time, so it is right after a restart or a "
        "change of the clock. When summer time ends, the repeated hour is played twice."),
    .parameters = GW_PINS(timer_a_parameters),
    .outputs = GW_PINS(timer_a_outputs),
    .run = timer_a_run,
};
