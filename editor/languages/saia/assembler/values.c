/* Reads operands: numbers, elements, symbols and arithmetic on them. */
#include "editor/languages/saia/assembler/source.h"
#include "protocols/sbus/ffp.h"

#include <glib/gi18n.h>

enum { DEEPEST = 64 };

/* The letters of blocks and semaphores only say what a number is for. */
static const struct {
    const char *name;
    unsigned medium;
} media[] = {
    {"I", GW_MEDIUM_I},         {"O", GW_MEDIUM_O},
    {"F", GW_MEDIUM_F},         {"T", GW_MEDIUM_T},
    {"C", GW_MEDIUM_C},         {"R", GW_MEDIUM_R},
    {"K", GW_MEDIUM_K},         {"TEXT", GW_MEDIUM_TEXT},
    {"DB", GW_MEDIUM_DB},       {"Q/D/N/B/W/L", GW_MEDIUM_PART},
    {"=", GW_MEDIUM_PARAMETER}, {"ST", GW_MEDIUM_K},
    {"X", GW_MEDIUM_TEXT},      {"TR", GW_MEDIUM_K},
    {"SB", GW_MEDIUM_K},        {"PB", GW_MEDIUM_K},
    {"FB", GW_MEDIUM_K},        {"COB", GW_MEDIUM_K},
    {"XOB", GW_MEDIUM_K},       {"S", GW_MEDIUM_K},
    {"SEMA", GW_MEDIUM_K},
};

const char *gw_medium_name(unsigned medium)
{
    return media[MIN(medium, GW_MEDIUM_STEP)].name;
}

void gw_define_equate(GwCursor *cursor, GwToken name)
{
    GwSource *source = cursor->source;
    GwEquate equate = {cursor->place, gw_intern_printf("%.*s", (int)name.length, name.text),
                       .definition = cursor->token,
                       .namesake = g_hash_table_lookup(source->equate_names, gw_token_name(name))};

    if (equate.namesake && equate.namesake->place.sheet == cursor->place.sheet) {
        gw_source_error(source, cursor->place, _("'%s' is already defined on line %u"), equate.name,
                        equate.namesake->place.line + 1);
    } else if (gw_token_instruction(name, &(GwCode){0})) {
        gw_source_error(source, cursor->place,
                        _("'%s' is an instruction, so it cannot be a symbol"), equate.name);
    } else {
        g_ptr_array_add(source->equates, g_memdup2(&equate, sizeof equate));
        g_hash_table_insert(source->equate_names, (gpointer)gw_token_name(name),
                            source->equates->pdata[source->equates->len - 1]);
    }
}

static bool evaluate(GwSource *source, GwEquate *equate, unsigned depth, GError **error)
{
    GwCursor cursor = {source, equate->place, equate->definition, depth};

    if (equate->state == GW_EQUATE_READING)
        return gw_fail(error, _("'%s' is defined by itself"), equate->name);
    if (equate->state == GW_EQUATE_READ)
        return true;
    equate->state = GW_EQUATE_READING;

    bool sound = gw_read_constant(&cursor, &equate->value, error) &&
                 (cursor.token.kind == GW_TOKEN_END || gw_cursor_fail(&cursor, error));

    equate->state = sound ? GW_EQUATE_READ : GW_EQUATE_UNREAD;
    if (sound && cursor.token.length > 0) {
        g_autofree char *comment =
            g_strstrip(g_strndup(cursor.token.text + 1, cursor.token.length - 1));

        equate->comment = *comment ? gw_intern(comment) : NULL;
    }
    return sound;
}

bool gw_evaluate_equate(GwSource *source, GwEquate *equate, GError **error)
{
    return evaluate(source, equate, 0, error);
}

/* A sheet's own symbol comes first; another's serves if it is the only one. */
static bool take_symbol(GwCursor *cursor, GwEquate *first, GwOperand *value, GError **error)
{
    GwEquate *equate = first;

    while (equate && equate->place.sheet != cursor->place.sheet)
        equate = equate->namesake;
    if (!equate && first->namesake)
        return gw_fail(error, _("several other sheets define '%s'"), first->name);
    equate = equate ? equate : first;
    cursor->token = gw_token_after(cursor->token);
    if (!evaluate(cursor->source, equate, cursor->depth, error))
        return false;
    *value = equate->value;
    return true;
}

static bool parse_number(GwToken token, GwOperand *value, GError **error)
{
    g_autofree char *text = g_ascii_strup(token.text, token.length);
    char last = text[token.length - 1];
    unsigned base = last == 'H' ? 16 : last == 'Q' || last == 'Y' ? 2 : 10;
    guint64 whole = (guchar)token.text[*text == '\''];
    uint32_t bits;
    char *end;

    if (*text != '\'' && base == 10 && strpbrk(text, ".E") && !strchr(text, 'X')) {
        double real = g_ascii_strtod(text, &end);
        bool fits = real < FLT_MAX && gw_ffp_encode((float)real, &bits) && (bits != 0 || real == 0);

        if (!*end && !fits)
            return gw_fail(
                error, _("%s is beyond the reals of a PCD, which are 5.43E-20 to 9.22E18"), text);
        *value = (GwOperand){
            .medium = GW_MEDIUM_K, .number = fits ? bits : 0, .bare = true, .is_real = true};
        return !*end || gw_fail(error, _("'%s' is not a number"), text);
    }
    text[token.length - (base != 10)] = '\0';
    if (*text != '\'' && !g_ascii_string_to_unsigned(text, base, 0, UINT32_MAX, &whole, NULL))
        return gw_fail(error, _("'%.*s' is not a number of 32 bits"), (int)token.length,
                       token.text);
    *value = (GwOperand){.medium = GW_MEDIUM_K, .number = (gint64)whole, .bare = true};
    return true;
}

static bool read_sum(GwCursor *cursor, GwOperand *value, GError **error);

static bool is_plain(const GwOperand *value)
{
    return value->medium == GW_MEDIUM_K && !value->is_real && !value->label;
}

bool gw_fail_symbol(const GwSource *source, const char *name, GError **error)
{
    GwNearest nearest = {.wanted = name};

    for (unsigned i = 0; i < MIN(source->equates->len, 1000); i++)
        gw_nearest_consider(&nearest, ((const GwEquate *)source->equates->pdata[i])->name);
    return gw_nearest_fail(&nearest, error, _("there is no symbol '%s'"), name);
}

static bool fail_arithmetic(const GwCursor *cursor, const GwOperand *value, GError **error)
{
    return value->label ? gw_fail_symbol(cursor->source, value->label, error)
                        : gw_fail(error, _("only a whole number can stand here"));
}

/* "R 5" and "R5" alike. Leaves the cursor alone for any other word. */
static bool take_medium(GwCursor *cursor, unsigned *medium, unsigned *part)
{
    GwToken letters = cursor->token;

    while (letters.length > 0 && g_ascii_isdigit(letters.text[letters.length - 1]))
        letters.length--;

    const char *part_letter =
        letters.length == 1 ? strchr(GW_PART_LETTERS, g_ascii_toupper(*letters.text)) : NULL;

    *medium = part_letter ? GW_MEDIUM_PART : GW_MEDIUM_COUNT;
    *part = part_letter ? (unsigned)(part_letter - GW_PART_LETTERS) : 0;
    for (unsigned i = 0; i < G_N_ELEMENTS(media); i++)
        *medium = gw_token_is(letters, media[i].name) ? media[i].medium : *medium;
    if (*medium != GW_MEDIUM_COUNT)
        cursor->token = gw_token_after(letters);
    return *medium != GW_MEDIUM_COUNT;
}

static bool read_element(GwCursor *cursor, unsigned medium, unsigned part, GwOperand *value,
                         GError **error)
{
    if (!read_sum(cursor, value, error))
        return false;
    if (!is_plain(value) && (value->medium != medium || value->label || value->is_real))
        return fail_arithmetic(cursor, value, error);
    value->medium = medium;
    value->bare = false;
    if (medium == GW_MEDIUM_PART && part == GW_PART_WORD && value->number > 1)
        value->medium = GW_MEDIUM_K; /* as an FB's parameter, W is any word */
    else if (medium == GW_MEDIUM_PART &&
             (value->number < 0 || value->number >= gw_part_positions(part)))
        return gw_fail(error, _("the positions of %c are 0 to %u"), GW_PART_LETTERS[part],
                       gw_part_positions(part) - 1);
    else
        value->number += part << 8;
    return true;
}

static bool read_factor(GwCursor *cursor, GwOperand *value, GError **error);

static bool read_signed(GwCursor *cursor, bool negative, GwOperand *value, GError **error)
{
    if (!read_factor(cursor, value, error))
        return false;
    if (value->label || value->medium != GW_MEDIUM_K)
        return fail_arithmetic(cursor, value, error);
    if (negative && value->number)
        value->number = value->is_real ? value->number ^ GW_FFP_SIGN : -value->number;
    return true;
}

static bool read_factor_within(GwCursor *cursor, GwOperand *value, GError **error)
{
    GwToken token = cursor->token;
    GwEquate *equate = token.kind == GW_TOKEN_WORD
                           ? g_hash_table_lookup(cursor->source->equate_names, gw_token_name(token))
                           : NULL;
    unsigned medium;
    unsigned part;

    if (equate)
        return take_symbol(cursor, equate, value, error);
    if (gw_cursor_take(cursor, "("))
        return read_sum(cursor, value, error) &&
               (gw_cursor_take(cursor, ")") || gw_cursor_fail(cursor, error));
    if (gw_cursor_take(cursor, "-") || gw_cursor_take(cursor, "+"))
        return read_signed(cursor, *token.text == '-', value, error);
    if (token.kind != GW_TOKEN_NUMBER && take_medium(cursor, &medium, &part))
        return read_element(cursor, medium, part, value, error);
    if (token.kind != GW_TOKEN_NUMBER && token.kind != GW_TOKEN_WORD)
        return gw_cursor_fail(cursor, error);
    cursor->token = gw_token_after(token);
    if (token.kind == GW_TOKEN_NUMBER)
        return parse_number(token, value, error);
    *value = (GwOperand){.medium = GW_MEDIUM_K, .label = gw_token_name(token)};
    return true;
}

static bool read_factor(GwCursor *cursor, GwOperand *value, GError **error)
{
    *value = (GwOperand){0};
    if (cursor->depth == DEEPEST)
        return gw_fail(error, _("brackets and symbols are nested more than %d deep"), DEEPEST);
    cursor->depth++;

    bool sound = read_factor_within(cursor, value, error);

    cursor->depth--;
    return sound;
}

/* In "R 1 -5" the minus begins the next operand. */
static bool is_operator(GwToken token, const char *operators)
{
    return token.kind == GW_TOKEN_MARK && strchr(operators, *token.text) &&
           (*operators == '*' || !token.spaced || gw_token_after(token).spaced);
}

/* An element can be moved by a number, as in Pumps+1. */
static bool combine(const GwCursor *cursor, char operator, GwOperand * left, const GwOperand *right,
                    GError **error)
{
    bool moves =
        left->medium < GW_MEDIUM_PART && !left->is_real && !left->label && strchr("+-", operator);
    double a = (double)left->number;
    double b = (double)right->number;

    if ((!moves && !is_plain(left)) || !is_plain(right))
        return fail_arithmetic(cursor, left->label ? left : right, error);

    double result = operator== '+' ? a + b :
                    operator== '-' ? a - b
                    :
                    operator== '*' ? a * b
                    : b != 0       ? trunc(a / b)
                                   : INFINITY;

    if (result < INT32_MIN || result > UINT32_MAX)
        return gw_fail(error, _("the result does not fit 32 bits"));
    left->number = (gint64)result;
    return true;
}

static bool read_chain(GwCursor *cursor, const char *operators, GwOperand *value, GError **error)
{
    bool of_products = *operators == '+';
    GwOperand right;

    if (!(of_products ? read_chain(cursor, "*/", value, error) : read_factor(cursor, value, error)))
        return false;
    while (is_operator(cursor->token, operators)) {
        char operator= * cursor->token.text;

        cursor->token = gw_token_after(cursor->token);
        if (!(of_products ? read_chain(cursor, "*/", &right, error)
                          : read_factor(cursor, &right, error)) ||
            !combine(cursor, operator, value, &right, error))
            return false;
    }
    return true;
}

static bool read_sum(GwCursor *cursor, GwOperand *value, GError **error)
{
    return read_chain(cursor, "+-", value, error);
}

bool gw_read_operand(GwCursor *cursor, GwOperand *operand, GError **error)
{
    bool sound = read_sum(cursor, operand, error);

    operand->place = cursor->place;
    gw_cursor_take(cursor, ",");
    return sound;
}

bool gw_read_constant(GwCursor *cursor, GwOperand *value, GError **error)
{
    return gw_read_operand(cursor, value, error) &&
           (!value->label || gw_fail_symbol(cursor->source, value->label, error));
}
