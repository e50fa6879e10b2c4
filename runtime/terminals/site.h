/* Where a channel is, and its text; docs/reference/channels.md gives the words. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { GW_LAST_PORT = 255, GW_SITE_TEXT_SIZE = 64 };

typedef enum GwBank {
    GW_BANK_NONE,
    GW_BANK_BITS_IN,   /* di */
    GW_BANK_BITS_OUT,  /* coil, do */
    GW_BANK_WORDS_IN,  /* ir, ai */
    GW_BANK_WORDS_OUT, /* hr, ao */
    GW_BANK_KINDS,
} GwBank;

/* The channels of a bus have the form NAME PORT[/DEVICE] [BANK] [INDEX] [CODING]. A driver that has
 * channels defines gw_NAME_bus in its bus.c, which the editor links too. */
typedef struct GwBus {
    const char *name;
    const char *form;                   /* such as "gpio PORT LINE" */
    uint32_t first_device, last_device; /* both 0 when it has no devices */
    const char *banks[GW_BANK_KINDS];   /* all NULL when it has no banks */
    bool indexed;
    bool coded;     /* its words take a coding */
    bool read_only; /* whatever the bank */
    bool one_way;   /* what is an output cannot be an input too */
} GwBus;

typedef enum GwCoding {
    GW_CODING_S16,
    GW_CODING_U16,
    GW_CODING_S32,
    GW_CODING_U32,
    GW_CODING_F32,
    GW_CODING_S64,
    GW_CODING_U64,
    GW_CODING_F64,
    GW_CODING_BIT, /* one bit of a register */
} GwCoding;

typedef struct GwSite {
    const GwBus *bus;
    GwBank bank;
    GwCoding coding;
    bool low_word_first; /* "le" */
    bool low_byte_first; /* "swap": within each register */
    uint8_t bit;         /* of GW_CODING_BIT; 0 is the least significant */
    uint8_t port;        /* from 1 */
    uint32_t device;
    uint16_t index; /* from 0 */
} GwSite;

typedef enum GwSiteProblem {
    GW_SITE_OK,
    GW_SITE_NO_SUCH_BUS,
    GW_SITE_MALFORMED, /* `bus` is set */
    GW_SITE_READ_ONLY,
} GwSiteProblem;

/* `buses` ends with NULL. */
GwSiteProblem gw_site_parse(const GwBus *const *buses, const char *text, bool output, GwSite *site);

/* Fills and returns text, in the shortest spelling. It is empty for a site that has no bus. */
const char *gw_site_format(const GwSite *site, char text[GW_SITE_TEXT_SIZE]);

/* In registers or bits. */
unsigned gw_site_width(const GwSite *site);

/* Whether it is a form of Modbus channel that the first release does not understand. */
bool gw_site_has_new_form(const GwSite *site);

/* Orders the sites of one port and bank: by index, and then by how they are coded. */
int gw_site_compare_places(const GwSite *a, const GwSite *b);

bool gw_sites_equal(const GwSite *a, const GwSite *b);
bool gw_sites_overlap(const GwSite *a, const GwSite *b);
