#include "library/common/panel/decimal.h"

#include <math.h>
#include <stdint.h>

#define TOO_MANY_DIGITS 1e12

static double scale(unsigned places)
{
    double power = 1;

    while (places-- > 0)
        power *= 10;
    return power;
}

double gw_decimal_unit(unsigned places)
{
    return 1 / scale(places);
}

GwDecimal gw_decimal(double number, unsigned places)
{
    double scaled = fabs(number) * scale(places) + 0.5;
    char reversed[GW_DECIMAL_WIDTH + 2];
    size_t length = 0;
    GwDecimal decimal = {0};

    if (!(scaled < TOO_MANY_DIGITS))
        return decimal;
    for (uint64_t rest = (uint64_t)scaled; rest > 0 || length <= places; rest /= 10) {
        if (length == places && places > 0)
            reversed[length++] = '.';
        reversed[length++] = (char)('0' + rest % 10);
    }
    if (number < 0 && scaled >= 1)
        reversed[length++] = '-';
    for (size_t i = 0; length <= GW_DECIMAL_WIDTH && i < length; i++)
        decimal.text[i] = reversed[length - 1 - i];
    return decimal;
}

/* A point with no digit after it is left unread, since it may begin the ".." of a range. */
size_t gw_decimal_parse(const char *text, double *number, unsigned *places)
{
    const char *digits = text + (*text == '-');
    const char *at = digits;
    double whole = 0;

    *places = 0;
    for (; gw_is_digit(*at); at++)
        whole = whole * 10 + (*at - '0');
    if (*at == '.' && gw_is_digit(at[1])) {
        for (at++; gw_is_digit(*at); at++, ++*places)
            whole = whole * 10 + (*at - '0');
    }
    *number = (digits > text && whole > 0 ? -whole : whole) / scale(*places);
    return at > digits ? (size_t)(at - text) : 0;
}

GwDecimal gw_decimal_fitted(float real, unsigned most_places, unsigned width)
{
    GwDecimal best = {0};

    for (unsigned places = 0; places <= most_places; places++) {
        GwDecimal next = gw_decimal(real, places);
        double read;
        size_t length = gw_decimal_parse(next.text, &read, &(unsigned){0});

        if (length == 0 || length > width)
            break;
        best = next;
        if ((float)read == real)
            break;
    }
    return best;
}
