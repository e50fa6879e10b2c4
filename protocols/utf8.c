#include "protocols/utf8.h"

uint16_t gw_utf8_next(const char **text)
{
    uint8_t lead = (uint8_t)(*(*text)++);
    uint32_t character = lead & (lead < 0xE0 ? 0x1F : 0x0F);
    unsigned tails = 0;

    if (lead < 0x80)
        return lead;
    for (; (**text & 0xC0) == 0x80; tails++)
        character = character << 6 | (*(*text)++ & 0x3F);

    bool pair = tails == 1 && (lead & 0xE0) == 0xC0 && character >= 0x80;
    bool triple =
        tails == 2 && (lead & 0xF0) == 0xE0 && character >= 0x800 && (character & 0xF800) != 0xD800;
    return pair || triple ? (uint16_t)character : '?';
}

void gw_write_utf8(GwWriter *writer, uint16_t character)
{
    if (character < 0x80) {
        gw_write_u8(writer, (uint8_t)character);
        return;
    }
    if (character < 0x800) {
        gw_write_u8(writer, 0xC0 | character >> 6);
    } else {
        gw_write_u8(writer, 0xE0 | character >> 12);
        gw_write_u8(writer, 0x80 | (character >> 6 & 0x3F));
    }
    gw_write_u8(writer, 0x80 | (character & 0x3F));
}
