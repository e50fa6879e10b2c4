/* Writes the page of a Printer block, for the text driver. */
#include "library/common/calendar.h"
#include "library/common/modem/text.h"

static void write_pair(GwWriter *page, unsigned number, const char *after)
{
    gw_write_u8(page, '0' + number / 10 % 10);
    gw_write_u8(page, '0' + number % 10);
    gw_write_bytes(page, after, strlen(after));
}

static void write_time(GwWriter *page, uint32_t seconds)
{
    GwCalendar time = gw_calendar((int64_t)seconds * 1000);

    write_pair(page, time.year / 100, "");
    write_pair(page, time.year, "-");
    write_pair(page, time.month, "-");
    write_pair(page, time.day, " ");
    write_pair(page, time.hour, ":");
    write_pair(page, time.minute, ":");
    write_pair(page, time.second, "\r\n");
}

void gw_printer_compose(const GwBlock *b, GwWriter *page)
{
    const GwPrinter *state = b->state;

    if (state->stamped)
        write_time(page, state->seconds);
    for (unsigned i = 0; i < GW_PRINTER_LINES; i++) {
        GwValue line = gw_line_text(b, GW_PRINTER_TEXTS, i);

        gw_template_write_line(page, line.text, state->values, GW_PRINTER_VALUES);
        if (line.text[0])
            gw_write_bytes(page, "\r\n", 2);
    }
}
