#include "runtime/terminals/binding.h"

#include "library/common/iec-types.h"
#include "runtime/engine/signals.h"

/* How far beyond its range an input may be, as a share of the range. */
#define RANGE_MARGIN 0.1

static GwCell attribute(const GwRecord *record, unsigned item, GwCell otherwise)
{
    GwEntry entry;

    return gw_record_entry(record, item, &entry) ? entry.cells[0] : otherwise;
}

bool gw_record_has_channel(const GwRecord *record)
{
    GwEntry channel;

    return record->object == GW_OBJECT_SIGNAL && record->size != GW_TEXT &&
           gw_record_entry(record, GW_ATTRIBUTE_CHANNEL, &channel);
}

static void find_valid_range(const GwRecord *record, GwBinding *binding)
{
    GwIecType narrower = attribute(record, GW_ATTRIBUTE_IEC, (GwCell){0}).u;

    if (gw_iec_bits(narrower) == 32)
        narrower = GW_IEC_DINT;
    binding->valid[0] = binding->type == GW_INT ? (double)gw_iec_lowest(narrower) : -FLT_MAX;
    binding->valid[1] = binding->type == GW_INT ? (double)gw_iec_highest(narrower) : FLT_MAX;
    for (unsigned i = 0; i < 2; i++) {
        GwEntry entry;

        if (gw_record_entry(record, GW_ATTRIBUTE_VALID + i, &entry)) {
            double end = binding->type == GW_INT ? (double)entry.cells[0].i : entry.cells[0].r;

            if (i == 0 ? end > binding->valid[0] : end < binding->valid[1])
                binding->valid[i] = end;
        }
    }
}

/* Unless the project says otherwise, modules give the least number of a signed word for a sensor
 * that is missing. */
static void find_fault_codes(const GwRecord *record, GwBinding *binding)
{
    const GwSite *site = &binding->site;
    GwEntry count;

    if (gw_record_entry(record, GW_ATTRIBUTE_FAULT_COUNT, &count)) {
        while (binding->fault_count < count.cells[0].u) {
            unsigned item = GW_ATTRIBUTE_FAULTS + 2U * binding->fault_count;
            uint64_t bits = (uint64_t)attribute(record, item, (GwCell){0}).u << 32 |
                            attribute(record, item + 1, (GwCell){0}).u;

            binding->faults[binding->fault_count++] = (GwRawBits){.bits = bits}.raw;
        }
    } else if (binding->type == GW_REAL && site->coding == GW_CODING_S16 &&
               (site->bank == GW_BANK_WORDS_IN || site->bank == GW_BANK_WORDS_OUT)) {
        binding->faults[binding->fault_count++] = INT16_MIN;
    }
}

bool gw_record_binding(const GwRecord *record, const GwBus *const *buses, GwBinding *binding)
{
    GwEntry channel;

    if (!gw_record_has_channel(record) || !gw_record_entry(record, GW_ATTRIBUTE_CHANNEL, &channel))
        return false;
    *binding = (GwBinding){
        .flags = attribute(record, GW_ATTRIBUTE_BINDING, (GwCell){0}).u,
        .filter_ms = attribute(record, GW_ATTRIBUTE_FILTER, (GwCell){0}).u,
        .quality = (uint16_t)attribute(record, GW_ATTRIBUTE_QUALITY, (GwCell){0}).u,
        .type = record->size,
    };
    for (unsigned i = 0; i < 2; i++) {
        binding->raw[i] = attribute(record, GW_ATTRIBUTE_SCALE + i, (GwCell){.r = (float)i}).r;
        binding->value[i] =
            attribute(record, GW_ATTRIBUTE_SCALE + 2 + i, (GwCell){.r = (float)i}).r;
    }
    if (binding->raw[0] == binding->raw[1] || binding->value[0] == binding->value[1] ||
        gw_site_parse(buses, gw_entry_text(&channel), binding->flags & GW_BINDING_OUTPUT,
                      &binding->site) != GW_SITE_OK)
        binding->site = (GwSite){0};
    find_valid_range(record, binding);
    find_fault_codes(record, binding);
    return true;
}

void gw_write_site_value(GwWriter *writer, const GwSite *site, double raw)
{
    char channel[GW_SITE_TEXT_SIZE];
    size_t length = strlen(gw_site_format(site, channel));

    gw_write_u8(writer, (uint8_t)length);
    gw_write_bytes(writer, channel, length);
    gw_write_u64(writer, (GwRawBits){raw}.bits);
}

bool gw_read_site_value(GwReader *reader, const GwBus *const *buses, GwSite *site, double *raw)
{
    char channel[GW_SITE_TEXT_SIZE] = "";
    size_t length = gw_read_u8(reader);
    const uint8_t *text = gw_read_bytes(reader, length);

    *raw = (GwRawBits){.bits = gw_read_u64(reader)}.raw;
    if (reader->failed || length >= sizeof channel || !isfinite(*raw))
        return false;
    memcpy(channel, text, length);
    if (gw_site_parse(buses, channel, true, site) != GW_SITE_OK)
        site->bus = NULL;
    return true;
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

GwQuality gw_binding_judge(const GwBinding *binding, double raw, double *value)
{
    for (unsigned i = 0; i < binding->fault_count; i++) {
        if (raw == binding->faults[i])
            return GW_QUALITY_FAULT_CODE;
    }
    if (!gw_binding_from_raw(binding, raw, value))
        return GW_QUALITY_IMPLAUSIBLE;

    /* As the signal would hold it, so that a value at the very limit is not rounded beyond it. */
    double held = binding->type == GW_INT ? round(*value) : (float)*value;
    return held >= binding->valid[0] && held <= binding->valid[1] ? GW_QUALITY_GOOD
                                                                  : GW_QUALITY_IMPLAUSIBLE;
}
