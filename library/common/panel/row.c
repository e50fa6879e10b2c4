#include "library/common/panel/row.h"

#include "library/common/calendar.h"
#include "library/common/panel/decimal.h"
#include "protocols/utf8.h"

#include <string.h>

static void put(GwRow *row, unsigned character)
{
    if (row->at < GW_PANEL_COLUMNS)
        row->cells[row->at] = (uint16_t)character;
    if (row->at < UINT8_MAX)
        row->at++;
}

const char *gw_row_put(GwRow *row, const char *text)
{
    uint16_t character = gw_utf8_next(&text);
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
    GwWriter writer = gw_writer(text, size - 1);
    size_t whole = 0;

    for (unsigned column = 0; column < columns && !writer.failed; column++) {
        gw_write_utf8(&writer, (uint16_t)gw_row_character(row, column));
        whole = writer.failed ? whole : writer.at;
    }
    text[whole] = '\0';
}

unsigned gw_row_length(const GwRow *row)
{
    unsigned length = GW_PANEL_COLUMNS;

    while (length > 0 && gw_row_character(row, length - 1) == ' ')
        length--;
    return length;
}
