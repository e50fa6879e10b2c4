#include "editor/model/channel.h"

#include "editor/base/error.h"
#include "editor/base/literal.h"
#include "editor/model/plausibility.h"
#include "runtime/drivers/buses.h"

#include <glib/gi18n.h>

static bool means_hold(GwType type, const char *text)
{
    g_autofree char *word = g_strstrip(g_strdup(text));

    return type != GW_TEXT && g_ascii_strcasecmp(word, "hold") == 0;
}

bool gw_signal_holds(const GwSignal *signal)
{
    return signal->safe && means_hold(signal->type, signal->safe);
}

bool gw_safe_parse(GwType type, const char *text, GwValue *value, GError **error)
{
    return means_hold(type, text) || gw_value_parse(type, text, value, error);
}

static bool parse_site(const char *text, bool output, GwSite *site, GError **error)
{
    switch (gw_site_parse(gw_buses, text, output, site)) {
    case GW_SITE_OK:
        return true;
    case GW_SITE_NO_SUCH_BUS:
        return gw_fail(error, _("'%s' is not a channel, such as 'modbus 1/3 ir 0'"), text);
    case GW_SITE_READ_ONLY:
        return gw_fail(error, _("'%s' can only be read"), text);
    default:
        return gw_fail(error, _("'%s' does not have the form '%s'"), text, site->bus->form);
    }
}

bool gw_channel_check(const char *text, bool output, GError **error)
{
    return parse_site(text, output, &(GwSite){0}, error);
}

bool gw_channels_are_same(const char *a, const char *b)
{
    GwSite first;
    GwSite second;

    return g_str_equal(a, b) || (gw_site_parse(gw_buses, a, false, &first) == GW_SITE_OK &&
                                 gw_site_parse(gw_buses, b, false, &second) == GW_SITE_OK &&
                                 gw_sites_equal(&first, &second));
}

/* A real cannot hold 0.001, but it can hold 1 and 1000, and then 21000 gives exactly 21. */
static void make_fraction(const char *text, GwBinding *binding)
{
    enum { MOST_DECIMALS = 9 };
    double factor = 0;

    gw_number_parse(text, &factor, NULL);
    for (unsigned i = 0; i < MOST_DECIMALS && fabs(factor - round(factor)) > 1e-9 * fabs(factor);
         i++) {
        factor *= 10;
        binding->raw[1] *= 10;
    }
    binding->value[1] = (float)factor;
}

/* A factor, or two raw numbers and then the two values that they stand for. */
static bool parse_scale(const char *text, GwBinding *binding, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_auto(GStrv) words = g_regex_split_simple("\\s+", trimmed, 0, 0);
    float *points[] = {&binding->raw[0], &binding->raw[1], &binding->value[0], &binding->value[1]};
    unsigned count = g_strv_length(words);
    GwValue number;

    for (unsigned i = 0; (count == 1 || count == G_N_ELEMENTS(points)) && i < count; i++) {
        if (!gw_value_parse(GW_REAL, words[i], &number, error))
            return false;
        *points[G_N_ELEMENTS(points) - count + i] = number.cell.r;
    }
    if (count == 1)
        make_fraction(words[0], binding);
    binding->flags |= count > 1 ? GW_BINDING_RANGED : 0;
    return ((count == 1 || count == G_N_ELEMENTS(points)) && binding->raw[0] != binding->raw[1] &&
            binding->value[0] != binding->value[1]) ||
           gw_fail(error,
                   _("the scale '%s' is neither a factor such as 0.1 nor two ranges such as 4000 "
                     "20000 0 100"),
                   text);
}

/* A factor's second point moves far out first, where adding the offset costs it no precision. */
static bool add_offset(const GwSignal *signal, GwBinding *binding, GError **error)
{
    const float stretch = binding->flags & GW_BINDING_RANGED ? 1 : 0x1p20F;
    GwValue offset;

    if (signal->output || signal->type == GW_BOOL)
        return gw_fail(error, _("an offset is for an input that is a number"));
    if (!gw_value_parse(GW_REAL, signal->offset, &offset, error))
        return false;
    binding->raw[1] *= stretch;
    binding->value[0] += offset.cell.r;
    binding->value[1] = binding->value[1] * stretch + offset.cell.r;
    return (isfinite(binding->value[0]) && isfinite(binding->value[1]) &&
            binding->value[0] != binding->value[1]) ||
           gw_fail(error, _("the offset %s is too large for the scale"), signal->offset);
}

bool gw_signal_binding(const GwSignal *signal, GwBinding *binding, GError **error)
{
    const char *channel = signal->input ? signal->input : signal->output;
    gint64 filter = 0;

    g_assert(channel);
    *binding = (GwBinding){
        .flags = (signal->output ? GW_BINDING_OUTPUT : 0) |
                 (signal->invert ? GW_BINDING_INVERTED : 0) |
                 (signal->output && signal->test == GW_TEST_NEVER ? GW_BINDING_NO_TEST : 0),
        .raw = {0, 1},
        .value = {0, 1}};
    if (signal->input && signal->output)
        return gw_fail(error, _("it is either an input or an output"));
    if (signal->type == GW_TEXT)
        return gw_fail(error, _("text cannot have a channel"));
    if (signal->invert && signal->type != GW_BOOL)
        return gw_fail(error, _("only a bool can be inverted; use the scale"));
    if (!parse_site(channel, signal->output, &binding->site, error) ||
        (signal->scale && !parse_scale(signal->scale, binding, error)) ||
        (signal->offset && !add_offset(signal, binding, error)) ||
        (signal->filter && !gw_duration_parse(signal->filter, &filter, error)))
        return false;
    if (filter && (signal->output || signal->type == GW_BOOL || filter > GW_PERIOD_MAX))
        return gw_fail(error,
                       _("a filter is for an input that is a number, and takes at most 1 h"));
    binding->filter_ms = (uint32_t)filter;
    if (signal->output && (signal->valid || signal->faults))
        return gw_fail(error, _("only an input can have a valid range or fault codes"));
    return gw_signal_valid(signal, binding->valid, error) &&
           (!signal->faults || gw_faults_parse(signal->faults, binding, error));
}
