#include "template.h"

#include "panel/decimal.h"

typedef struct Field {
    unsigned index, places;
} Field;

/* Steps over a field, if the text begins with one. */
static bool take_field(const char **text, unsigned count, Field *field)
{
    const char *at = *text;

    if (at[0] != '{' || !gw_is_digit(at[1]))
        return false;
    *field = (Field){.index = at[1] - '0'};
    at += 2;
    if (at[0] == '.' && gw_is_digit(at[1])) {
        field->places = at[1] - '0';
        at += 2;
    }
    if (*at != '}' || field->index >= count || field->places > GW_DECIMAL_PLACES)
        return false;
    *text = at + 1;
    return true;
}

static bool write_decimal(GwWriter *writer, float value, unsigned places)
{
    GwDecimal decimal = gw_decimal(value, places);

    gw_write_bytes(writer, decimal.text, strlen(decimal.text));
    return decimal.text[0] != '\0';
}

void gw_template_write_line(GwWriter *writer, const char *text, const float *values, unsigned count)
{
    Field field;

    while (*text) {
        if (!take_field(&text, count, &field)) {
            uint8_t byte = (uint8_t)*text++;

            gw_write_u8(writer, byte < ' ' || byte == 0x7F ? ' ' : byte);
        } else if (!write_decimal(writer, values[field.index], field.places)) {
            gw_write_u8(writer, '?');
        }
    }
}
