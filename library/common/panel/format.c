#include "library/common/panel/format.h"

#include "library/common/panel/decimal.h"

typedef struct Parser {
    const char *text, *at;
    GwRow *row;
    int64_t clock;
    GwField field;
    GwTextProblem problem;
} Parser;

static bool fail(Parser *p, const char *at, const char *message)
{
    p->problem = (GwTextProblem){message, (unsigned)(at - p->text)};
    return false;
}

static bool take(Parser *p, const char *expected)
{
    size_t length = strlen(expected);
    bool found = strncmp(p->at, expected, length) == 0;

    p->at += found ? length : 0;
    return found;
}

static bool take_count(Parser *p, unsigned least, unsigned most, uint8_t *count)
{
    const char *at = p->at;
    unsigned number = 0;

    for (; gw_is_digit(*at) && number <= most; at++)
        number = number * 10 + (unsigned)(*at - '0');
    if (at == p->at || number < least || number > most)
        return false;
    *count = (uint8_t)number;
    p->at = at;
    return true;
}

/* The operator must be able to see and to type every value that is allowed. */
static bool take_limit(Parser *p, const GwField *field, double *limit)
{
    unsigned places;
    size_t length = gw_decimal_parse(p->at, limit, &places);
    GwDecimal shown = gw_decimal(*limit, field->places);

    if (length == 0)
        return fail(p, p->at, GW_MSG("a limit is expected, as in {4.1:20..90}"));
    if (places > field->places)
        return fail(p, p->at, GW_MSG("the limit has more decimals than the field"));
    if (!*shown.text || strlen(shown.text) > field->width)
        return fail(p, p->at, GW_MSG("the field is too narrow for this limit"));
    p->at += length;
    return true;
}

static bool take_limits(Parser *p, GwField *field)
{
    const char *start = p->at;

    field->editable = true;
    if (!take_limit(p, field, &field->low))
        return false;
    if (!take(p, ".."))
        return fail(p, p->at, GW_MSG("'..' is expected between the limits"));
    if (!take_limit(p, field, &field->high))
        return false;
    return field->low <= field->high || fail(p, start, GW_MSG("the lower limit must come first"));
}

static bool take_number_form(Parser *p, GwField *field)
{
    if (take(p, ".")) {
        const char *start = p->at;

        if (!take_count(p, 0, GW_DECIMAL_PLACES, &field->places))
            return fail(p, start, GW_MSG("0 to 6 decimals are expected"));
        if (field->places > 0 && field->places + 2 > field->width)
            return fail(p, start, GW_MSG("the field is too narrow for these decimals"));
    }
    return !take(p, ":") || take_limits(p, field);
}

/* From after its brace. */
static bool take_field(Parser *p)
{
    GwField field = {.column = p->row->at};

    if (p->field.width > 0)
        return fail(p, p->at - 1, GW_MSG("a line has only one value"));
    if (!take_count(p, 1, GW_DECIMAL_WIDTH, &field.width))
        return fail(p, p->at, GW_MSG("a width from 1 to 12, 'date' or 'time' is expected"));
    field.editable = take(p, "!");
    field.worded = field.editable || take(p, "?");
    if (!field.worded && !take_number_form(p, &field))
        return false;
    if (!take(p, "}"))
        return fail(p, p->at, GW_MSG("'}' is expected"));
    gw_row_fill(p->row, ' ', field.width);
    if (p->row->at <= GW_PANEL_COLUMNS)
        p->field = field;
    return true;
}

static bool take_piece(Parser *p)
{
    if (*p->at != '{')
        p->at = gw_row_put(p->row, p->at);
    else if (take(p, "{{"))
        gw_row_write(p->row, "{");
    else if (take(p, "{date}"))
        gw_row_write_date(p->row, p->clock);
    else if (take(p, "{time}"))
        gw_row_write_time(p->row, p->clock);
    else
        return take(p, "{") && take_field(p);
    return true;
}

static bool parse(Parser *p)
{
    while (*p->at) {
        const char *start = p->at;

        if (!take_piece(p))
            return false;
        if (p->row->at > GW_PANEL_COLUMNS)
            return fail(p, start, GW_MSG("the line is wider than the display's 20 columns"));
    }
    return true;
}

bool gw_format_check(const char *text, GwTextProblem *problem)
{
    GwRow row = {0};
    Parser parser = {text, text, &row};
    bool sound = parse(&parser);

    *problem = parser.problem;
    return sound;
}

GwField gw_format_lay_out(GwRow *row, const char *text, const char *words, int64_t clock)
{
    Parser parser = {text, text, row, clock};

    parse(&parser);
    for (; parser.field.worded && *words; words++)
        parser.field.high += *words == '|';
    return parser.field;
}

static void write_word(const GwField *field, GwRow *row, const char *words, double value)
{
    char word[GW_TEXT_BYTES + 1] = "?";

    if (value >= 0 && value < field->high + 1) {
        size_t length = 0;

        for (unsigned skipped = 0; skipped < (unsigned)value; words++)
            skipped += *words == '|';
        for (; length < GW_TEXT_BYTES && words[length] && words[length] != '|'; length++)
            word[length] = words[length];
        word[length] = '\0';
    }
    gw_row_write_right(row, word, field->width);
}

void gw_field_write(const GwField *field, GwRow *row, const char *words, double value)
{
    row->at = field->column;
    if (field->worded)
        write_word(field, row, words, value);
    else
        gw_row_write_number(row, value, field->places, field->width);
}

float gw_field_confine(const GwField *field, float value)
{
    if (!field->editable)
        return value;
    if (value < (float)field->low)
        return (float)field->low;
    return value > (float)field->high ? (float)field->high : value;
}
