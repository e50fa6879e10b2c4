#include "runtime/drivers/modbus/coding.h"

#include <float.h>
#include <math.h>

typedef union Single {
    uint32_t bits;
    float number;
} Single;

typedef union Double {
    uint64_t bits;
    double number;
} Double;

static double clamp(double number, double least, double most)
{
    return number < least ? least : number > most ? most : number;
}

static uint64_t encode_integer(double number, double least, double most)
{
    return (uint64_t)(int64_t)clamp(round(number), least, most);
}

uint64_t gw_modbus_encode(const GwSite *site, double number)
{
    number = isnan(number) ? 0 : number;
    switch (site->bank == GW_BANK_BITS_OUT ? GW_CODING_BIT : site->coding) {
    case GW_CODING_S16:
        return encode_integer(number, INT16_MIN, INT16_MAX);
    case GW_CODING_U16:
        return encode_integer(number, 0, UINT16_MAX);
    case GW_CODING_S32:
        return encode_integer(number, INT32_MIN, INT32_MAX);
    case GW_CODING_U32:
        return encode_integer(number, 0, UINT32_MAX);
    case GW_CODING_S64: /* a double cannot hold the greatest integers of 64 bits */
        return number >= 0x1p63 ? INT64_MAX : encode_integer(number, -0x1p63, 0x1p63);
    case GW_CODING_U64:
        return number >= 0x1p64 ? UINT64_MAX : (uint64_t)clamp(round(number), 0, 0x1p64);
    case GW_CODING_F32:
        return (Single){.number = (float)clamp(number, -FLT_MAX, FLT_MAX)}.bits;
    case GW_CODING_F64:
        return (Double){.number = clamp(number, -DBL_MAX, DBL_MAX)}.bits;
    default:
        return round(number) > 0;
    }
}

static double decode(const GwSite *site, uint64_t bits)
{
    switch (site->coding) {
    case GW_CODING_S16:
        return (int16_t)bits;
    case GW_CODING_S32:
        return (int32_t)bits;
    case GW_CODING_S64:
        return (double)(int64_t)bits;
    case GW_CODING_F32:
        return (Single){(uint32_t)bits}.number;
    case GW_CODING_F64:
        return (Double){bits}.number;
    case GW_CODING_BIT:
        return (double)(bits >> site->bit & 1);
    default:
        return (double)bits;
    }
}

/* Where the site's nth register lies in its value. */
static unsigned shift_of(const GwSite *site, unsigned n)
{
    return 16 * (site->low_word_first ? n : gw_site_width(site) - 1 - n);
}

static uint16_t order_bytes(const GwSite *site, uint16_t word)
{
    return site->low_byte_first ? (uint16_t)(word << 8 | word >> 8) : word;
}

void gw_modbus_put_number(GwModbusMessage *message, const GwSite *site, double number)
{
    unsigned at = site->index - message->address;
    uint64_t bits = gw_modbus_encode(site, number);

    if (site->coding == GW_CODING_BIT)
        bits = bits << site->bit | (gw_modbus_get(message, at) & ~(1U << site->bit));
    for (unsigned n = 0; n < gw_site_width(site); n++)
        gw_modbus_set(message, at + n, order_bytes(site, (uint16_t)(bits >> shift_of(site, n))));
}

double gw_modbus_take_number(const GwModbusMessage *message, const GwSite *site)
{
    unsigned at = site->index - message->address;
    uint64_t bits = 0;

    for (unsigned n = 0; n < gw_site_width(site); n++)
        bits |= (uint64_t)order_bytes(site, gw_modbus_get(message, at + n)) << shift_of(site, n);
    return decode(site, bits);
}
