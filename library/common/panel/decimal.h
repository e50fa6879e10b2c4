/* Numbers as the panel writes and reads them, without stdio. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { GW_DECIMAL_WIDTH = 12, GW_DECIMAL_PLACES = 6 }; /* at most */

typedef struct GwDecimal {
    char text[GW_DECIMAL_WIDTH + 1];
} GwDecimal;

/* Rounds half away from zero. Empty when the number takes more characters than there are. */
GwDecimal gw_decimal(double number, unsigned places);

/* Reads the like of -12.5 from the start of the text. Gives its length, or 0 if there is none. */
size_t gw_decimal_parse(const char *text, double *number, unsigned *places);

/* With the fewest places that tell a real from its neighbours, or else the most that fit. */
GwDecimal gw_decimal_fitted(float real, unsigned most_places, unsigned width);

/* The value of a 1 in the last place. */
double gw_decimal_unit(unsigned places);

static inline bool gw_is_digit(unsigned character)
{
    return character >= '0' && character <= '9';
}
