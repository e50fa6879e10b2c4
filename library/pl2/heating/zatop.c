/* Zatop: the daily mean outdoor temperature, by which a heating season begins and ends. */
#include "library/common/calendar.h"
#include "library/pl2/family.h"

enum { MORNING, NOON, EVENING, READINGS };
enum { OUTTEMP };
enum { AVGTEMP, VALIDITY };

enum { HOURS_A_DAY = 24 };

#define HOUR(hour) .format = GW_FORMAT_INT, .unit = "h", .initial = (hour), .max = HOURS_A_DAY - 1

static const GwPin parameter_pins[] = {
    GW_PIN(6, "morning", GW_INT, GW_MSG("Hour of the morning reading"), HOUR(7)),
    GW_PIN(7, "noon", GW_INT, GW_MSG("Hour of the midday reading"), HOUR(14)),
    GW_PIN(8, "evening", GW_INT, GW_MSG("Hour of the evening reading"), HOUR(21)),
};
static const GwPin input_pins[] = {
    GW_PIN(3, "outtemp", GW_REAL, GW_MSG("Outdoor temperature"), .unit = "°C",
           .flags = GW_PIN_REQUIRED),
};
static const GwPin output_pins[] = {
    GW_PIN(4, "avgtemp", GW_REAL, GW_MSG("Daily mean"), .unit = "°C"),
    GW_PIN(5, "validity", GW_INT, GW_MSG("Readings in the mean"), .format = GW_FORMAT_INT),
};

typedef struct Reading {
    float temperature;
    uint32_t hour; /* since 1970, counted from 1; 0 for no reading */
} Reading;

static void zatop(const GwBlock *b)
{
    static const uint8_t weights[READINGS] = {[MORNING] = 1, [NOON] = 1, [EVENING] = 2};
    Reading *readings = b->state;
    GwCalendar date = gw_calendar(b->scan->clock);
    uint32_t hour = (uint32_t)date.days * HOURS_A_DAY + date.hour + 1;
    float outdoor = gw_in_real(b, OUTTEMP);
    double sum = 0;
    unsigned weight = 0;
    unsigned count = 0;

    for (unsigned i = 0; i < READINGS; i++) {
        if (date.hour == b->param[i].i && readings[i].hour != hour)
            readings[i] = (Reading){outdoor, hour};
        if (readings[i].hour > 0 && hour - readings[i].hour <= HOURS_A_DAY) {
            sum += (double)readings[i].temperature * weights[i];
            weight += weights[i];
            count++;
        }
    }
    gw_out_real(b, AVGTEMP, count > 0 ? (float)(sum / weight) : outdoor);
    gw_out_int(b, VALIDITY, count);
}
GW_RUN(zatop)

const GwBlockType gw_pl2_zatop = {
    .name = "pl2.Zatop",
    .object = 50,
    .category = GW_CATEGORY_HEATING,
    .basis = GW_BASIS_INFERRED,
    .title = GW_MSG("Daily mean temperature"),
    .help = GW_MSG(
        "Reads outtemp three times a day and gives the mean of the latest readings, with the "
        "evening's counted twice: (morning + noon + 2 × evening) / 4. Compare it with a limit, "
        "such as 13 °C, to begin and end the heating season.\n\n"
        "A reading is taken in the first scan within its hour, survives a restart and counts for "
        "one day. validity says how many there are, 0 to 3. With fewer than 3, avgtemp is the "
        "mean of those; with none, it is outtemp."),
    .parameters = GW_PINS(parameter_pins),
    .inputs = GW_PINS(input_pins),
    .outputs = GW_PINS(output_pins),
    .state_size = sizeof(Reading[READINGS]),
    .flags = GW_BLOCK_RETAINS,
    .run = zatop_run,
};
