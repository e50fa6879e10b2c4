#include "library/common/modem/template.h"

#include "library/common/panel/decimal.h"

static const char hex_digits[] = "0123456789ABCDEF";

typedef struct Field {
    unsigned index, places;
    char form; /* x, c, or 0 for a decimal */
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
    } else if (*at == 'x' || *at == 'c') {
        field->form = *at++;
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
        } else if (field.form || !write_decimal(writer, values[field.index], field.places)) {
            gw_write_u8(writer, '?');
        }
    }
}

/* Frames. The helpers that give a byte give -1 when there is none. */

static int nibble(uint8_t digit)
{
    const char *at = strchr(hex_digits, digit >= 'a' && digit <= 'f' ? digit - 'a' + 'A' : digit);

    return at && digit ? (int)(at - hex_digits) : -1;
}

static int hex_pair(const uint8_t *pair)
{
    return pair && nibble(pair[0]) >= 0 && nibble(pair[1]) >= 0
               ? nibble(pair[0]) * 16 + nibble(pair[1])
               : -1;
}

static int take_literal(const char **text)
{
    static const char names[] = "rnt\\{";
    static const char bytes[] = "\r\n\t\\{";
    const char *at = *text;

    if (*at != '\\')
        return *at == '{' ? -1 : (uint8_t)(*(*text)++);

    const char *name = at[1] ? strchr(names, at[1]) : NULL;
    int byte = name ? bytes[name - names] : at[1] == 'x' ? hex_pair((const uint8_t *)at + 2) : -1;

    if (byte >= 0)
        *text += name ? 2 : 4;
    return byte;
}

bool gw_template_check_frame(const char *text, GwTextProblem *problem)
{
    Field field;

    for (const char *at = text; *at;) {
        if (!take_field(&at, GW_FRAME_VALUES, &field) && take_literal(&at) < 0) {
            *problem = (GwTextProblem){
                GW_MSG("expected a field such as {0}, or an escape such as \\r or \\x02"),
                (unsigned)(at - text)};
            return false;
        }
    }
    return true;
}

static bool write_field(GwWriter *writer, const Field *field, float value)
{
    float whole = roundf(value);

    if (!field->form)
        return write_decimal(writer, value, field->places);
    if (whole < 0 || whole > UINT8_MAX)
        return false;

    uint8_t byte = (uint8_t)whole;
    if (field->form == 'c')
        gw_write_u8(writer, byte);
    else
        gw_write_bytes(writer, (char[]){hex_digits[byte >> 4], hex_digits[byte & 0xF]}, 2);
    return true;
}

bool gw_template_write_frame(GwWriter *writer, const char *text, const float *values)
{
    Field field;

    while (*text) {
        if (take_field(&text, GW_FRAME_VALUES, &field)) {
            if (!write_field(writer, &field, values[field.index]))
                return false;
            continue;
        }

        int byte = take_literal(&text);
        if (byte < 0)
            return false;
        gw_write_u8(writer, (uint8_t)byte);
    }
    return !writer->failed;
}

static int read_decimal(GwReader *reader)
{
    int number = -1;

    for (; gw_reader_left(reader) > 0 && number <= UINT8_MAX; reader->at++) {
        uint8_t digit = reader->data[reader->at];

        if (!gw_is_digit(digit))
            return number;
        number = (number < 0 ? 0 : number * 10) + digit - '0';
    }
    return -1;
}

static int read_field(GwReader *reader, const Field *field)
{
    if (field->form == 'c')
        return gw_read_u8(reader);
    if (field->form == 'x')
        return hex_pair(gw_read_bytes(reader, 2));
    return field->places == 0 ? read_decimal(reader) : -1;
}

bool gw_template_match_frame(GwReader reader, const char *text, uint8_t *values)
{
    uint8_t found[GW_FRAME_VALUES] = {0};
    Field field;

    while (*text) {
        if (take_field(&text, GW_FRAME_VALUES, &field)) {
            int value = read_field(&reader, &field);

            if (value < 0)
                return false;
            found[field.index] = (uint8_t)value;
        } else if (take_literal(&text) != gw_read_u8(&reader)) {
            return false;
        }
    }
    if (!reader.failed)
        memcpy(values, found, sizeof found);
    return !reader.failed;
}
