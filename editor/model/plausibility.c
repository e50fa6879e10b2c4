#include "editor/model/plausibility.h"

#include "editor/base/literal.h"

#include <glib/gi18n.h>

/* A comma parts two numbers only before a space, as it may be a decimal one. Text that is copied
 * from a data sheet has typographic minus signs. */
static GStrv split_numbers(const char *text)
{
    g_autoptr(GString) plain = g_string_new(text);

    g_string_replace(plain, "\u2212", "-", 0);
    g_string_replace(plain, "\u2013", "-", 0);
    g_string_replace(plain, "\u00A0", " ", 0);
    return g_regex_split_simple("\\s*;\\s*|\\s*,\\s+|\\s+", g_strstrip(plain->str), 0, 0);
}

bool gw_signal_valid(const GwSignal *signal, double valid[2], GError **error)
{
    valid[0] = -INFINITY;
    valid[1] = INFINITY;
    if (!signal->valid)
        return true;
    if (signal->type != GW_INT && signal->type != GW_REAL)
        return gw_fail(error, _("only an int or a real can have a valid range, and this is a %s"),
                       gw_type_names[signal->type]);

    g_auto(GStrv) words = split_numbers(signal->valid);
    if (g_strv_length(words) != 2)
        return gw_fail(error, _("the valid range '%s' is not two numbers, such as -40 150"),
                       signal->valid);
    for (unsigned i = 0; i < 2; i++) {
        GwValue value;

        if (!gw_value_parse(signal->type, words[i], &value, error)) {
            g_prefix_error(error, _("the valid range '%s': "), signal->valid);
            return false;
        }
        valid[i] = gw_value_number(&value);
    }
    return valid[0] <= valid[1] ||
           gw_fail(error, _("the valid range '%s' must begin with its lower end"), signal->valid);
}

/* What a channel's raw numbers are. */
typedef struct RawForm {
    enum { RAW_ANY, RAW_SIGNED, RAW_UNSIGNED, RAW_FLOAT } kind;
    unsigned bits;
} RawForm;

static RawForm form_of(const GwSite *site)
{
    unsigned bits = 16 * gw_site_width(site);

    if (site->bank == GW_BANK_NONE)
        return (RawForm){RAW_ANY, 64};
    if (site->bank == GW_BANK_BITS_IN || site->bank == GW_BANK_BITS_OUT)
        return (RawForm){RAW_UNSIGNED, 1};
    switch (site->coding) {
    case GW_CODING_S16:
    case GW_CODING_S32:
    case GW_CODING_S64:
        return (RawForm){RAW_SIGNED, bits};
    case GW_CODING_F32:
    case GW_CODING_F64:
        return (RawForm){RAW_FLOAT, bits};
    case GW_CODING_BIT:
        return (RawForm){RAW_UNSIGNED, 1};
    case GW_CODING_U16:
    case GW_CODING_U32:
    case GW_CODING_U64:
        break;
    }
    return (RawForm){RAW_UNSIGNED, bits};
}

/* The digits of 0x8000, 8000h, 16#8000 or $8000; NULL for a word that is not hexadecimal. */
static char *hex_digits(const char *word)
{
    g_auto(GStrv) parts = g_regex_split_simple(
        "^(?|(?:0x|16#|\\$)([[:xdigit:]]+)|([[:xdigit:]]+)h)$", word, G_REGEX_CASELESS, 0);

    return g_strv_length(parts) > 1 ? g_strdup(parts[1]) : NULL;
}

static guint64 all_ones(RawForm form)
{
    return G_MAXUINT64 >> (64 - form.bits);
}

static double from_bits(RawForm form, guint64 bits)
{
    if (form.kind == RAW_FLOAT && form.bits == 32)
        return (GwCell){.u = (uint32_t)bits}.r;
    if (form.kind == RAW_FLOAT)
        return (GwRawBits){.bits = bits}.raw;
    if (form.kind == RAW_SIGNED && bits > all_ones(form) / 2)
        return -(double)(all_ones(form) - bits + 1);
    return (double)bits;
}

double gw_raw_from_words(const GwSite *site, const uint16_t *words)
{
    const unsigned width = gw_site_width(site);
    guint64 bits = 0;

    for (unsigned i = 0; i < width; i++) {
        uint16_t word = words[site->low_word_first ? width - 1 - i : i];

        bits = bits << 16 | (site->low_byte_first ? GUINT16_SWAP_LE_BE(word) : word);
    }
    return from_bits(form_of(site), bits >> site->bit & all_ones(form_of(site)));
}

static bool fail_to_fit(const char *word, RawForm form, GError **error)
{
    return gw_fail(error,
                   ngettext("%s does not fit into the channel's %u bit",
                            "%s does not fit into the channel's %u bits", form.bits),
                   word, form.bits);
}

/* Not by way of a double, which would round the last digits of 64 bits. */
static bool parse_whole(const char *word, RawForm form, double *raw, GError **error)
{
    bool negative = *word == '-';
    const char *digits = word + (negative || *word == '+');
    guint64 size;

    if (!*digits || digits[strspn(digits, "0123456789")])
        return gw_fail(error, _("'%s' is no raw number, such as -1, 32767 or 8000h"), word);
    if (!g_ascii_string_to_unsigned(
            digits, 10, 0, negative ? all_ones(form) / 2 + 1 : all_ones(form), &size, NULL))
        return fail_to_fit(word, form, error);
    *raw = from_bits(form, (negative ? -size : size) & all_ones(form));
    return true;
}

bool gw_raw_parse(const GwSite *site, const char *word, double *raw, GError **error)
{
    RawForm form = form_of(site);
    g_autofree char *hex = hex_digits(word);
    guint64 bits;

    if (hex) {
        if (!g_ascii_string_to_unsigned(hex, 16, 0, all_ones(form), &bits, NULL))
            return fail_to_fit(word, form, error);
        *raw = from_bits(form, bits);
        return true;
    }
    if (form.kind == RAW_SIGNED || form.kind == RAW_UNSIGNED)
        return parse_whole(word, form, raw, error);
    if (!gw_number_parse(word, raw, error))
        return false;
    if (form.kind == RAW_FLOAT && form.bits == 32)
        *raw = (float)*raw;
    return isfinite(*raw) || fail_to_fit(word, form, error);
}

double gw_raw_as_sent(const GwSite *site, double raw)
{
    RawForm form = form_of(site);
    double count = ldexp(1, (int)form.bits);
    double least = form.kind == RAW_UNSIGNED ? 0 : -count / 2;

    if (form.kind == RAW_FLOAT)
        return form.bits == 32 ? (float)raw : raw;
    return form.bits == 1 ? raw != 0 : CLAMP(round(raw), least, least + count - 1);
}

bool gw_faults_parse(const char *text, GwBinding *binding, GError **error)
{
    g_auto(GStrv) words = split_numbers(text);
    unsigned count = g_strv_length(words);

    binding->fault_count = 0;
    if (count == 1 && g_ascii_strcasecmp(words[0], "none") == 0)
        return true;
    if (count == 0 || count > GW_MOST_FAULT_CODES)
        return gw_fail(error, _("the fault codes '%s' must be 1 to %d raw numbers, or none"), text,
                       GW_MOST_FAULT_CODES);
    for (unsigned i = 0; i < count; i++) {
        if (!gw_raw_parse(&binding->site, words[i], &binding->faults[i], error)) {
            g_prefix_error(error, _("the fault codes '%s': "), text);
            return false;
        }
    }
    binding->fault_count = (uint8_t)count;
    return true;
}
