#include "runtime/terminals/site.h"

#include "protocols/bytes.h"

#define LOW_WORD_FIRST "le"
#define LOW_BYTE_FIRST "swap"

enum { LAST_BIT = 15 };

static const struct {
    const char *name;
    uint8_t width;
} codings[] = {
    [GW_CODING_S16] = {"s16", 1}, [GW_CODING_U16] = {"u16", 1}, [GW_CODING_S32] = {"s32", 2},
    [GW_CODING_U32] = {"u32", 2}, [GW_CODING_F32] = {"f32", 2}, [GW_CODING_S64] = {"s64", 4},
    [GW_CODING_U64] = {"u64", 4}, [GW_CODING_F64] = {"f64", 4}, [GW_CODING_BIT] = {"bit", 1},
};

unsigned gw_site_width(const GwSite *site)
{
    return codings[site->coding].width;
}

bool gw_site_has_new_form(const GwSite *site)
{
    return site->bus && site->bus->coded &&
           (site->device == 0 || site->coding > GW_CODING_F32 || site->low_byte_first);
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

/* In either case, and whatever follows. */
static bool take_letters(const char **at, const char *letters)
{
    size_t length = 0;

    while (letters[length] && ((*at)[length] | ' ') == letters[length] && (*at)[length] > ' ')
        length++;
    if (letters[length])
        return false;
    *at += length;
    return true;
}

static bool take_word(const char **at, const char *word)
{
    const char *end = *at;

    if (!word || !take_letters(&end, word) || (*end && skip_gaps(end) == end))
        return false;
    *at = skip_gaps(end);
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

/* It may be left out. */
static bool take_coding(const char **at, GwSite *site)
{
    uint32_t bit;

    if (take_word(at, codings[GW_CODING_BIT].name)) {
        if (!take_number(at, 0, LAST_BIT, &bit))
            return false;
        site->coding = GW_CODING_BIT;
        site->bit = (uint8_t)bit;
        return true;
    }
    for (GwCoding coding = 0; coding < GW_CODING_BIT; coding++) {
        if (take_letters(at, codings[coding].name)) {
            site->coding = coding;
            site->low_word_first = codings[coding].width > 1 && take_letters(at, LOW_WORD_FIRST);
            site->low_byte_first = take_letters(at, LOW_BYTE_FIRST);
            *at = skip_gaps(*at);
            break;
        }
    }
    return true;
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
    if (takes_coding(site) && !take_coding(&at, site))
        return GW_SITE_MALFORMED;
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
    if (site->coding != GW_CODING_S16 || site->low_byte_first)
        put_word(text, ' ', codings[site->coding].name);
    if (site->low_word_first)
        gw_write_bytes(text, LOW_WORD_FIRST, strlen(LOW_WORD_FIRST));
    if (site->low_byte_first)
        gw_write_bytes(text, LOW_BYTE_FIRST, strlen(LOW_BYTE_FIRST));
    if (site->coding == GW_CODING_BIT)
        put_number(text, ' ', site->bit);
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
    if (a->low_word_first != b->low_word_first)
        return a->low_word_first - b->low_word_first;
    if (a->low_byte_first != b->low_byte_first)
        return a->low_byte_first - b->low_byte_first;
    return a->bit - b->bit;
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
    if (a->coding == GW_CODING_BIT && b->coding == GW_CODING_BIT)
        return gw_sites_equal(a, b);
    return share_bank(a, b) && a->index < b->index + gw_site_width(b) &&
           b->index < a->index + gw_site_width(a);
}
