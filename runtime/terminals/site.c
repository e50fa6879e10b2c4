#include "runtime/terminals/site.h"

#include "library/block.h"
#include "protocols/bytes.h"

static const struct {
    const char *name;
    GwCoding coding;
    bool low_word_first;
} codings[] = {
    {"s16", GW_CODING_S16},         {"u16", GW_CODING_U16},         {"s32", GW_CODING_S32},
    {"u32", GW_CODING_U32},         {"f32", GW_CODING_F32},         {"s32le", GW_CODING_S32, true},
    {"u32le", GW_CODING_U32, true}, {"f32le", GW_CODING_F32, true},
};

unsigned gw_site_width(const GwSite *site)
{
    return site->coding == GW_CODING_S16 || site->coding == GW_CODING_U16 ? 1 : 2;
}

static bool takes_coding(const GwSite *site)
{
    return site->bus->coded && (site->bank == GW_BANK_WORDS_IN || site->bank == GW_BANK_WORDS_OUT);
}

/* Reading */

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
    for (site->bank = GW_BANK_BITS_IN; site->bank < GW_BANK_KINDS; site->bank++) {
        if (take_word(at, site->bus->banks[site->bank]))
            return true;
    }
    site->bank = GW_BANK_NONE;
    return !site->bus->banks[GW_BANK_BITS_IN];
}

static void take_coding(const char **at, GwSite *site)
{
    for (unsigned i = 0; i < GW_COUNT(codings); i++) {
        if (take_word(at, codings[i].name)) {
            site->coding = codings[i].coding;
            site->low_word_first = codings[i].low_word_first;
            return;
        }
    }
}

GwSiteProblem gw_site_parse(const GwBus *const *buses, const char *text, bool output, GwSite *site)
{
    const char *at = skip_gaps(text);
    uint32_t port;
    uint32_t index = 0;

    while (*buses && !take_word(&at, (*buses)->name))
        buses++;

    const GwBus *bus = *buses;
    *site = (GwSite){bus};
    if (!bus)
        return GW_SITE_NO_SUCH_BUS;
    if (!take_number(&at, 1, GW_LAST_PORT, &port) ||
        (bus->last_device &&
         !take_number(&at, bus->first_device, bus->last_device, &site->device)) ||
        !take_bank(&at, site) || (bus->indexed && !take_number(&at, 0, UINT16_MAX, &index)))
        return GW_SITE_MALFORMED;
    if (takes_coding(site))
        take_coding(&at, site);
    site->port = (uint8_t)port;
    site->index = (uint16_t)index;
    if (*at || index + gw_site_width(site) - 1 > UINT16_MAX)
        return GW_SITE_MALFORMED;

    bool read_only =
        bus->read_only || site->bank == GW_BANK_BITS_IN || site->bank == GW_BANK_WORDS_IN;
    return output && read_only ? GW_SITE_READ_ONLY : GW_SITE_OK;
}

/* Writing */

static void put_word(GwWriter *text, char gap, const char *word)
{
    gw_write_u8(text, (uint8_t)gap);
    gw_write_bytes(text, word, strlen(word));
}

static void put_number(GwWriter *text, char gap, uint32_t number)
{
    char digits[sizeof "4294967295"] = "";
    char *first = &digits[sizeof digits - 1];

    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    put_word(text, gap, first);
}

static void put_coding(GwWriter *text, const GwSite *site)
{
    for (unsigned i = 1; i < GW_COUNT(codings); i++) {
        if (codings[i].coding == site->coding && codings[i].low_word_first == site->low_word_first)
            put_word(text, ' ', codings[i].name);
    }
}

const char *gw_site_format(const GwSite *site, char text[GW_SITE_TEXT_SIZE])
{
    GwWriter writer = gw_writer(memset(text, 0, GW_SITE_TEXT_SIZE), GW_SITE_TEXT_SIZE - 1);
    const GwBus *bus = site->bus;

    if (!bus)
        return text;
    gw_write_bytes(&writer, bus->name, strlen(bus->name));
    put_number(&writer, ' ', site->port);
    if (bus->last_device)
        put_number(&writer, '/', site->device);
    if (site->bank != GW_BANK_NONE)
        put_word(&writer, ' ', bus->banks[site->bank]);
    if (bus->indexed)
        put_number(&writer, ' ', site->index);
    put_coding(&writer, site);
    return text;
}

/* Comparing */

int gw_site_compare_places(const GwSite *a, const GwSite *b)
{
    if (a->index != b->index)
        return a->index - b->index;
    if (a->coding != b->coding)
        return (int)a->coding - (int)b->coding;
    return a->low_word_first - b->low_word_first;
}

static bool share_bank(const GwSite *a, const GwSite *b)
{
    return a->port == b->port && a->device == b->device && a->bank == b->bank && a->bus == b->bus;
}

bool gw_sites_equal(const GwSite *a, const GwSite *b)
{
    return share_bank(a, b) && gw_site_compare_places(a, b) == 0;
}

bool gw_sites_overlap(const GwSite *a, const GwSite *b)
{
    return share_bank(a, b) && a->index < b->index + gw_site_width(b) &&
           b->index < a->index + gw_site_width(a);
}
