#include "editor/import/iec-literal.h"

#include "editor/base/intern.h"
#include "editor/base/literal.h"

GwIecType gw_iec_type_by_name(const char *name)
{
    GwIecType type = GW_IEC_TYPE_COUNT - 1;

    while (type > GW_IEC_NONE && g_ascii_strcasecmp(name, gw_iec_type_names[type]) != 0)
        type--;
    return type;
}

static bool parse_duration(const char *text, double *ms)
{
    static const struct {
        const char *name;
        double ms;
    } units[] = {{"MS", 1},   {"US", 1e-3}, {"NS", 1e-6}, {"D", 864e5},
                 {"H", 36e5}, {"M", 6e4},   {"S", 1e3}};
    const char *at = text + (*text == '-');

    for (*ms = 0; g_ascii_isdigit(*at);) {
        g_autofree char *digits = g_strndup(at, strspn(at, "0123456789."));
        unsigned unit = 0;

        at += strlen(digits);
        while (unit < G_N_ELEMENTS(units) &&
               g_ascii_strncasecmp(at, units[unit].name, strlen(units[unit].name)) != 0)
            unit++;
        if (unit == G_N_ELEMENTS(units))
            return false;
        at += strlen(units[unit].name);
        *ms += g_ascii_strtod(digits, NULL) * units[unit].ms;
    }

    bool whole = fabs(*ms - round(*ms)) < 1e-4;
    *ms = *text == '-' ? -round(*ms) : round(*ms);
    return whole && !*at && at > text + 1;
}

static bool parse_number(const char *text, double *number, GwIecType *type)
{
    const char *mark = strchr(text, '#');
    guint64 base = g_ascii_strtoull(text, NULL, 10);
    guint64 bits = 0;
    char *end;

    if (g_ascii_strcasecmp(text, "TRUE") == 0 || g_ascii_strcasecmp(text, "FALSE") == 0) {
        *number = g_ascii_toupper(*text) == 'T';
        *type = GW_IEC_BOOL;
        return true;
    }
    if (mark) {
        bool sound = (base == 2 || base == 8 || base == 16) &&
                     g_ascii_string_to_unsigned(mark + 1, base, 0, G_MAXUINT64, &bits, NULL);

        *number = (double)bits;
        return sound;
    }
    if (!*type && strpbrk(text, ".eE"))
        *type = GW_IEC_REAL;
    *number = g_ascii_strtod(text, &end);
    return end > text && !*end && text[strspn(text, "+-0123456789.eE")] == '\0';
}

bool gw_iec_literal_parse(const char *text, double *number, GwIecType *type)
{
    g_autoptr(GString) plain = g_string_new(text);

    /* An underscore may part digits, but it may also begin a name. */
    if (*text != '_')
        g_string_replace(plain, "_", "", 0);

    char *rest = g_strstrip(plain->str);
    char *mark = g_ascii_isalpha(*rest) ? strchr(rest, '#') : NULL;

    *type = GW_IEC_NONE;
    if (!mark)
        return !(g_ascii_isalpha(*text) && strchr(text, '_')) && parse_number(rest, number, type);
    *mark = '\0';
    *type = g_ascii_strcasecmp(rest, "T") == 0 ? GW_IEC_TIME : gw_iec_type_by_name(rest);
    return *type == GW_IEC_TIME ? parse_duration(mark + 1, number)
                                : *type && parse_number(mark + 1, number, type);
}

const char *gw_iec_literal_format(double number, GwIecType type)
{
    GwValue value = gw_value_from_number(gw_iec_our_type(type), number);
    g_autofree char *digits = gw_value_format(&value);
    size_t mantissa = strcspn(digits, "e");

    if (type == GW_IEC_BOOL)
        return gw_intern(value.cell.i ? "TRUE" : "FALSE");
    if (type == GW_IEC_REAL)
        return gw_intern_printf("%.*s%s%s", (int)mantissa, digits, strchr(digits, '.') ? "" : ".0",
                                digits + mantissa);
    if (type == GW_IEC_TIME)
        return gw_intern_printf("T#%sms", digits);
    return gw_intern_printf("%s#%" G_GINT64_FORMAT, gw_iec_type_names[type],
                            gw_iec_wrap(type, value.cell.i));
}

const char *gw_iec_constant(double number, GwIecType type)
{
    bool whole = type != GW_IEC_REAL;

    if (whole ? number != trunc(number) || number < (double)gw_iec_lowest(type) ||
                    number > (double)gw_iec_highest(type)
              : !(fabs(number) <= FLT_MAX))
        return NULL;

    GwValue value = gw_value_from_number(
        gw_iec_our_type(type), whole ? (double)gw_iec_wrap(GW_IEC_DINT, (int64_t)number) : number);
    g_autofree char *text = gw_value_format(&value);
    return gw_intern(text);
}

bool gw_iec_interval_parse(const char *text, gint64 *ms)
{
    const char *mark = strchr(text, '#');
    double number = 0;
    bool sound = parse_duration(mark                           ? mark + 1
                                : g_str_has_prefix(text, "PT") ? text + 2
                                                               : text,
                                &number) &&
                 number >= 1 && number <= G_MAXINT;

    *ms = sound ? (gint64)number : 0;
    return sound;
}
