/* What ties a signal to a real input or output; docs/reference/channels.md gives the words. */
#pragma once

#include "runtime/engine/attributes.h"
#include "runtime/terminals/quality.h"
#include "runtime/terminals/site.h"

/* With GW_BINDING_OUTPUT, the bits of GW_ATTRIBUTE_BINDING. */
enum {
    GW_BINDING_INVERTED = 1 << 1,
    /* The scale is a range: an output stops at its ends, and an input well beyond them is bad. */
    GW_BINDING_RANGED = 1 << 2,
    GW_BINDING_NO_TEST = 1 << 3, /* a commissioning test may not switch it */
};

/* A raw number as it is stored. */
typedef union GwRawBits {
    double raw;
    uint64_t bits;
} GwRawBits;

typedef struct GwBinding {
    GwSite site; /* without a bus when the channel is not understood */
    unsigned flags;
    float raw[2], value[2]; /* two points of the scale */
    uint32_t filter_ms;
    uint16_t quality; /* the instance of a bool signal, or 0 */

    /* What makes an input's reading implausible */
    GwType type;
    double valid[2]; /* the least and the most value, within what the signal's type can hold */
    double faults[GW_MOST_FAULT_CODES]; /* raw numbers */
    uint8_t fault_count;
} GwBinding;

bool gw_record_has_channel(const GwRecord *record);

/* False for a record that has no channel. `buses` ends with NULL. */
bool gw_record_binding(const GwRecord *record, const GwBus *const *buses, GwBinding *binding);

/* A channel with a raw number, as the store and the image list them: the length of its text, the
 * text and a double. Reading is false after the last; a channel of an unknown bus has no `bus`. */
enum { GW_SITE_VALUE_BYTES = 1 + GW_SITE_TEXT_SIZE + sizeof(uint64_t) };

void gw_write_site_value(GwWriter *writer, const GwSite *site, double raw);
bool gw_read_site_value(GwReader *reader, const GwBus *const *buses, GwSite *site, double *raw);

/* Applies the scale. False for a reading that lies well beyond its range. */
bool gw_binding_from_raw(const GwBinding *binding, double raw, double *value);
double gw_binding_to_raw(const GwBinding *binding, double value);

/* Whether a reading can be true, and if so the value that it stands for. */
GwQuality gw_binding_judge(const GwBinding *binding, double raw, double *value);
