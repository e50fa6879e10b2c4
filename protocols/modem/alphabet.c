#include "protocols/modem/alphabet.h"

/* The escape has U+FFFF in its place. */
static const uint_least16_t basic[] = u"@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\xFFFFÆæßÉ"
                                      u" !\"#¤%&'()*+,-./0123456789:;<=>?"
                                      u"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§"
                                      u"¿abcdefghijklmnopqrstuvwxyzäöñüà";
_Static_assert(sizeof basic / sizeof basic[0] == 128 + 1, "a character for each septet");

static const uint16_t extension[128] = {
    [0x0A] = '\f', [0x14] = '^', [0x28] = '{', [0x29] = '}', [0x2F] = '\\',
    [0x3C] = '[',  [0x3D] = '~', [0x3E] = ']', [0x40] = '|', [0x65] = 0x20AC,
};

int gw_septet_from_character(uint16_t character)
{
    for (int septet = 0; septet < 128; septet++) {
        if (basic[septet] == character && septet != GW_SEPTET_ESCAPE)
            return septet;
    }
    return -1;
}

uint16_t gw_septet_to_character(uint8_t septet, bool escaped)
{
    if (septet >= 128 || septet == GW_SEPTET_ESCAPE)
        return 0;
    return escaped ? extension[septet] : basic[septet];
}
