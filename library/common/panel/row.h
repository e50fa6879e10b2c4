/* A row of the panel's display: a Unicode character for each column. */
#pragma once

#include "library/common/panel/keys.h"

#include <stddef.h>
#include <stdint.h>

/* The characters from here on are wide or rare, and are shown as '?'. */
enum { GW_ROW_CHARACTER_END = 0x2E80 };

/* It begins as all zeros, which are blanks. */
typedef struct GwRow {
    uint16_t cells[GW_PANEL_COLUMNS];
    uint8_t at; /* the column written next; what goes beyond the last is counted, and lost */
} GwRow;

/* Writes the first character of some UTF-8, and returns what follows it. */
const char *gw_row_put(GwRow *row, const char *text);
void gw_row_write(GwRow *row, const char *text);
void gw_row_fill(GwRow *row, char character, unsigned count);

/* Fills that many columns, with the text at their right, cut to fit. */
void gw_row_write_right(GwRow *row, const char *text, unsigned width);

/* Likewise, but a number that does not fit becomes stars, since a part of it would mislead. */
void gw_row_write_number(GwRow *row, double number, unsigned places, unsigned width);

/* From ms since 1970, as 2026-01-05 and 06:00:00. */
void gw_row_write_date(GwRow *row, int64_t clock);
void gw_row_write_time(GwRow *row, int64_t clock);

static inline unsigned gw_row_character(const GwRow *row, unsigned column)
{
    return row->cells[column] ? row->cells[column] : ' ';
}

/* The first columns as UTF-8: as many whole characters as fit before a NUL within `size`. */
void gw_row_to_utf8(const GwRow *row, unsigned columns, char *text, size_t size);

/* The columns up to the last that is not blank. */
unsigned gw_row_length(const GwRow *row);
