/* What ties a signal to a real input or output; docs/reference/channels.md gives the words. */
#pragma once

#include "runtime/engine/attributes.h"

enum { GW_LAST_PORT = 255 };

typedef enum GwBus {
    GW_BUS_NONE,
    GW_BUS_MODBUS,  /* modbus PORT/UNIT coil|di|hr|ir ADDRESS [CODING] */
    GW_BUS_CANOPEN, /* canopen PORT/NODE di|do|ai|ao NUMBER */
    GW_BUS_MBUS,    /* mbus PORT/ADDRESS RECORD; an address above 250 is a secondary one */
    GW_BUS_GPIO,    /* gpio PORT LINE */
    GW_BUS_FILE,    /* file PORT */
} GwBus;

typedef enum GwBank {
    GW_BANK_NONE,
    GW_BANK_BITS_IN,   /* di */
    GW_BANK_BITS_OUT,  /* coil, do */
    GW_BANK_WORDS_IN,  /* ir, ai */
    GW_BANK_WORDS_OUT, /* hr, ao */
} GwBank;

typedef enum GwCoding {
    GW_CODING_S16,
    GW_CODING_U16,
    GW_CODING_S32,
    GW_CODING_U32,
    GW_CODING_F32
} GwCoding;

/* Where a channel is. */
typedef struct GwSite {
    GwBus bus;
    GwBank bank;
    GwCoding coding;
    bool low_word_first;
    uint8_t port; /* from 1 */
    uint32_t device;
    uint16_t index; /* from 0 */
} GwSite;

typedef enum GwSiteProblem {
    GW_SITE_OK,
    GW_SITE_NO_SUCH_BUS,
    GW_SITE_MALFORMED, /* `bus` is set */
    GW_SITE_READ_ONLY,
} GwSiteProblem;

GwSiteProblem gw_site_parse(const char *text, bool output, GwSite *site);
const char *gw_bus_name(GwBus bus);
/* Such as "gpio PORT LINE". */
const char *gw_bus_form(GwBus bus);

static inline unsigned gw_site_width(const GwSite *site)
{
    return site->coding >= GW_CODING_S32 ? 2 : 1;
}

/* With GW_BINDING_OUTPUT, the bits of GW_ATTRIBUTE_BINDING. */
enum {
    GW_BINDING_INVERTED = 1 << 1,
    /* The scale is a range: an output stops at its ends, and an input well beyond them is bad. */
    GW_BINDING_RANGED = 1 << 2,
    GW_BINDING_FLAGS = 7,
};

typedef struct GwBinding {
    GwSite site;
    unsigned flags;
    float raw[2], value[2]; /* two points of the scale */
    uint32_t filter_ms;
    uint16_t quality; /* the instance of a bool signal, or 0 */
} GwBinding;

/* False for a record that has no channel. */
bool gw_record_binding(const GwRecord *record, GwBinding *binding);

/* False for a reading that cannot be true. */
bool gw_binding_from_raw(const GwBinding *binding, double raw, double *value);
double gw_binding_to_raw(const GwBinding *binding, double value);
