#include "runtime/drivers/binding.h"

#include "runtime/engine/signals.h"

/* How far beyond its range an input may be, as a share of the range. */
#define RANGE_MARGIN 0.1

static const struct {
    const char *name, *form;
    uint32_t first_device, last_device;
    const char *banks[GW_BANK_WORDS_OUT + 1];
    bool indexed;
} buses[] = {
    [GW_BUS_MODBUS] =
        {"modbus",
         "modbus PORT/UNIT coil|di|hr|ir ADDRESS [s16|u16|s32|u32|f32|s32le|u32le|f32le]",
         1,
         255,
         {NULL, "di", "coil", "ir", "hr"},
         true},
    [GW_BUS_CANOPEN] = {"canopen",
                        "canopen PORT/NODE di|do|ai|ao NUMBER",
                        1,
                        127,
                        {NULL, "di", "do", "ai", "ao"},
                        true},
    [GW_BUS_MBUS] = {"mbus", "mbus PORT/ADDRESS RECORD", 0, 99999999, .indexed = true},
    [GW_BUS_GPIO] = {"gpio", "gpio PORT LINE", .indexed = true},
    [GW_BUS_FILE] = {"file", "file PORT"},
};

static const char *const codings[] = {"s16", "u16", "s32", "u32", "f32", "s32le", "u32le", "f32le"};

const char *gw_bus_name(GwBus bus)
{
    return buses[bus].name;
}

const char *gw_bus_form(GwBus bus)
{
    return buses[bus].form;
}

static const char *skip_gaps(const char *at)
{
    while (*at == ' ' || *at == '/')
        at++;
    return at;
}

static bool take_word(const char **at, const char *word)
{
    size_t length = 0;

    while (word && word[length] && ((*at)[length] | ' ') == word[length] && (*at)[length] > ' ')
        length++;
    if (!word || word[length] || ((*at)[length] && skip_gaps(*at + length) == *at + length))
        return false;
    *at = skip_gaps(*at + length);
    return true;
}

static bool take_number(const char **at, uint32_t least, uint32_t most, uint32_t *number)
{
    const char *digit = *at;

    for (*number = 0; *digit >= '0' && *digit <= '9' && *number <= most; digit++)
        *number = *number * 10 + (uint32_t)(*digit - '0');
    if (digit == *at || (*digit && skip_gaps(digit) == digit) || *number < least || *number > most)
        return false;
    *at = skip_gaps(digit);
    return true;
}

static bool take_bank(const char **at, GwSite *site)
{
    for (site->bank = GW_BANK_BITS_IN; site->bank <= GW_BANK_WORDS_OUT; site->bank++) {
        if (take_word(at, buses[site->bus].banks[site->bank]))
            return true;
    }
    site->bank = GW_BANK_NONE;
    return !buses[site->bus].banks[GW_BANK_BITS_IN];
}

static void take_coding(const char **at, GwSite *site)
{
    for (unsigned i = 0; i < GW_COUNT(codings); i++) {
        if (take_word(at, codings[i])) {
            site->low_word_first = i > GW_CODING_F32;
            site->coding = site->low_word_first ? i - GW_CODING_F32 - 1 + GW_CODING_S32 : i;
            return;
        }
    }
}

GwSiteProblem gw_site_parse(const char *text, bool output, GwSite *site)
{
    const char *at = skip_gaps(text);
    uint32_t port;
    uint32_t index = 0;

    *site = (GwSite){0};
    for (GwBus bus = GW_BUS_MODBUS; bus < GW_COUNT(buses) && !site->bus; bus++)
        site->bus = take_word(&at, buses[bus].name) ? bus : GW_BUS_NONE;
    if (!site->bus)
        return GW_SITE_NO_SUCH_BUS;
    if (!take_number(&at, 1, GW_LAST_PORT, &port) ||
        (buses[site->bus].last_device &&
         !take_number(&at, buses[site->bus].first_device, buses[site->bus].last_device,
                      &site->device)) ||
        !take_bank(&at, site) ||
        (buses[site->bus].indexed && !take_number(&at, 0, UINT16_MAX, &index)))
        return GW_SITE_MALFORMED;
    if (site->bus == GW_BUS_MODBUS && site->bank >= GW_BANK_WORDS_IN)
        take_coding(&at, site);
    site->port = (uint8_t)port;
    site->index = (uint16_t)index;
    if (*at || index + gw_site_width(site) - 1 > UINT16_MAX)
        return GW_SITE_MALFORMED;

    bool read_only =
        site->bus == GW_BUS_MBUS || site->bank == GW_BANK_BITS_IN || site->bank == GW_BANK_WORDS_IN;
    return output && read_only ? GW_SITE_READ_ONLY : GW_SITE_OK;
}

static GwCell attribute(const GwRecord *record, unsigned item, GwCell otherwise)
{
    GwEntry entry;

    return gw_record_entry(record, item, &entry) ? entry.cells[0] : otherwise;
}

bool gw_record_binding(const GwRecord *record, GwBinding *binding)
{
    GwEntry channel;

    if (record->object != GW_OBJECT_SIGNAL || record->size == GW_TEXT ||
        !gw_record_entry(record, GW_ATTRIBUTE_CHANNEL, &channel))
        return false;
    binding->flags = attribute(record, GW_ATTRIBUTE_BINDING, (GwCell){0}).u;
    binding->filter_ms = attribute(record, GW_ATTRIBUTE_FILTER, (GwCell){0}).u;
    binding->quality = (uint16_t)attribute(record, GW_ATTRIBUTE_QUALITY, (GwCell){0}).u;
    for (unsigned i = 0; i < 2; i++) {
        binding->raw[i] = attribute(record, GW_ATTRIBUTE_SCALE + i, (GwCell){.r = (float)i}).r;
        binding->value[i] =
            attribute(record, GW_ATTRIBUTE_SCALE + 2 + i, (GwCell){.r = (float)i}).r;
    }
    return binding->raw[0] != binding->raw[1] && binding->value[0] != binding->value[1] &&
           gw_site_parse(gw_entry_text(&channel), binding->flags & GW_BINDING_OUTPUT,
                         &binding->site) == GW_SITE_OK;
}

static double share_of(const float ends[2], double number)
{
    return (number - ends[0]) / ((double)ends[1] - ends[0]);
}

static double between(const float ends[2], double share)
{
    return ends[0] + share * ((double)ends[1] - ends[0]);
}

bool gw_binding_from_raw(const GwBinding *binding, double raw, double *value)
{
    double share = share_of(binding->raw, raw);

    *value = between(binding->value, share);
    if (!(fabs(*value) <= FLT_MAX))
        return false;
    if (binding->flags & GW_BINDING_INVERTED)
        *value = *value == 0;
    return !(binding->flags & GW_BINDING_RANGED) ||
           (share >= -RANGE_MARGIN && share <= 1 + RANGE_MARGIN);
}

double gw_binding_to_raw(const GwBinding *binding, double value)
{
    double share =
        share_of(binding->value, binding->flags & GW_BINDING_INVERTED ? value == 0 : value);

    if (binding->flags & GW_BINDING_RANGED)
        share = share < 0 ? 0 : share > 1 ? 1 : share;
    return between(binding->raw, share);
}
