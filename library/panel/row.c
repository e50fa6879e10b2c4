#include "row.h"

#include "calendar.h"
#include "decimal.h"

#include <string.h>

static void put(GwRow *row, unsigned character)
{
    if (row->at < GW_PANEL_COLUMNS)
        row->cells[row->at] = (uint16_t)character;
    if (row->at < UINT8_MAX)
        row->at++;
}

/* Gives 0 for bytes that are not UTF-8. */
static uint32_t decode(const char **text)
{
    uint8_t lead = (uint8_t) * (*text)++;
    unsigned more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t character = lead & (0x3FU >> more);

    if (more == 0)
        return lead < 0x80 ? lead : 0;
    for (; more > 0 && (**text & 0xC0) == 0x80; more--)
        character = character << 6 | (*(*text)++ & 0x3F);
    return more == 0 ? character : 0;
}

const char *gw_row_put(GwRow *row, const char *text)
{
    uint32_t character = decode(&text);
    bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
    bool is_loose_accent = character >= 0x300 && character < 0x370;

    if (!is_loose_accent)
        put(row, is_control || character >= GW_ROW_CHARACTER_END ? '?' : character);
    return text;
}

void gw_row_write(GwRow *row, const char *text)
{
    while (*text)
        text = gw_row_put(row, text);
}

void gw_row_fill(GwRow *row, char character, unsigned count)
{
    while (count-- > 0)
        put(row, (unsigned char)character);
}

void gw_row_write_right(GwRow *row, const char *text, unsigned width)
{
    GwRow piece = {0};

    gw_row_write(&piece, text);
    gw_row_fill(row, ' ', piece.at < width ? width - piece.at : 0);
    for (unsigned i = 0; i < piece.at && i < width && i < GW_PANEL_COLUMNS; i++)
        put(row, piece.cells[i]);
}

void gw_row_write_number(GwRow *row, double number, unsigned places, unsigned width)
{
    GwDecimal decimal = gw_decimal(number, places);

    if (*decimal.text && strlen(decimal.text) <= width)
        gw_row_write_right(row, decimal.text, width);
    else
        gw_row_fill(row, '*', width);
}

static void put_pair(GwRow *row, char before, unsigned number)
{
    gw_row_fill(row, before, before != 0);
    put(row, '0' + number / 10 % 10);
    put(row, '0' + number % 10);
}

void gw_row_write_date(GwRow *row, int64_t clock)
{
    GwCalendar calendar = gw_calendar(clock);

    put_pair(row, 0, (unsigned)calendar.year / 100);
    put_pair(row, 0, (unsigned)calendar.year);
    put_pair(row, '-', calendar.month);
    put_pair(row, '-', calendar.day);
}

void gw_row_write_time(GwRow *row, int64_t clock)
{
    GwCalendar calendar = gw_calendar(clock);

    put_pair(row, 0, calendar.hour);
    put_pair(row, ':', calendar.minute);
    put_pair(row, ':', calendar.second);
}

void gw_row_to_utf8(const GwRow *row, unsigned columns, char *text, size_t size)
{
    static const uint8_t leads[] = {0, 0xC0, 0xE0};
    const char *last = text + size - 1;

    for (unsigned column = 0; column < columns; column++) {
        unsigned character = gw_row_character(row, column);
        int more = (character >= 0x80) + (character >= 0x800);

        if (more >= last - text)
            break;
        *text++ = (char)(leads[more] | character >> 6 * more);
        while (more-- > 0)
            *text++ = (char)(0x80 | (character >> 6 * more & 0x3F));
    }
    *text = '\0';
}

unsigned gw_row_length(const GwRow *row)
{
    unsigned length = GW_PANEL_COLUMNS;

    while (length > 0 && gw_row_character(row, length - 1) == ' ')
        length--;
    return length;
}
