/* Numbers of varying length: seven bits a byte, low bits first, bit 7 set in all but the last. */
#pragma once

#include "protocols/bytes.h"

enum { GW_VARINT_MAX = 5 };

static inline size_t gw_varint_size(uint32_t value)
{
    size_t size = 1;

    while (value >>= 7)
        size++;
    return size;
}

static inline void gw_write_varint(GwWriter *writer, uint32_t value)
{
    for (; value >= 0x80; value >>= 7)
        gw_write_u8(writer, (uint8_t)(value | 0x80));
    gw_write_u8(writer, (uint8_t)value);
}

static inline uint32_t gw_read_varint(GwReader *reader)
{
    uint32_t value = 0;

    for (unsigned i = 0; i < GW_VARINT_MAX; i++) {
        uint8_t byte = gw_read_u8(reader);

        value |= (uint32_t)(byte & 0x7F) << 7 * i;
        if (byte < 0x80)
            return value;
    }
    reader->failed = true;
    return 0;
}

/* Maps the two's complement of 0, -1, 1, -2 to 0, 1, 2, 3, so that small differences are short. */
static inline uint32_t gw_zigzag(uint32_t value)
{
    return value << 1 ^ (0U - (value >> 31));
}

static inline uint32_t gw_unzigzag(uint32_t value)
{
    return value >> 1 ^ (0U - (value & 1));
}
