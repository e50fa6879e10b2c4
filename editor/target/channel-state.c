#include "editor/target/channel-state.h"

#include "editor/compiler/envelope.h"
#include "runtime/engine/needs.h"
#include "runtime/engine/signals.h"
#include "runtime/host/reasons.h"
#include "runtime/terminals/binding.h"

#include <glib/gi18n.h>

bool gw_channel_has_raw(const GwChannelState *channel)
{
    return channel->age_ms != UINT32_MAX &&
           (channel->quality == GW_QUALITY_GOOD || channel->quality == GW_QUALITY_FAULT_CODE ||
            channel->quality == GW_QUALITY_IMPLAUSIBLE);
}

bool gw_channel_has_value(const GwChannelState *channel)
{
    return channel->has_value &&
           ((channel->flags & GW_CHANNEL_FORCED) || !((channel->flags & GW_CHANNEL_LACKS_VALUE) ||
                                                      channel->quality == GW_QUALITY_NO_VALUE));
}

const GwChannelState *gw_channels_find(const GArray *channels, GwAddress signal)
{
    if (!channels)
        return NULL;
    GW_EACH (const GwChannelState, channel, channels) {
        if (gw_address_equal(channel->signal, signal))
            return channel;
    }
    return NULL;
}

unsigned gw_channels_count(const GArray *channels, GwChannelFlags any_of)
{
    unsigned count = 0;

    GW_EACH (const GwChannelState, channel, channels)
        count += (channel->flags & any_of) != 0;
    return count;
}

const char *gw_channels_reason(const GArray *channels, GwAddress item, GwQuality quality)
{
    const GwChannelState *channel =
        quality == GW_QUALITY_GOOD ? NULL : gw_channels_find(channels, item);

    return channel && channel->quality == quality ? channel->reason : gw_quality_text(quality);
}

char *gw_channel_describe_failure(const GwChannelState *channel)
{
    const char *reason = channel->reason ? channel->reason : _("the device has not confirmed it");

    if (channel->flags & GW_CHANNEL_PENDING)
        reason = _("the port has not come to it yet");
    if (!*channel->channel)
        return g_strdup_printf("%s: %s", channel->name, reason);
    return g_strdup_printf("%s (%s): %s",
                           *channel->name ? channel->name : _("an earlier program's output"),
                           channel->channel, reason);
}

static unsigned output_flags(const GwRecord *record)
{
    GwEntry entry;

    if (!gw_record_has_channel(record) || !gw_record_entry(record, GW_ATTRIBUTE_BINDING, &entry) ||
        !(entry.cells[0].u & GW_BINDING_OUTPUT))
        return 0;
    return GW_CHANNEL_OUTPUT | (record->flags & GW_RECORD_DRIVEN ? GW_CHANNEL_DRIVEN : 0) |
           (gw_record_entry(record, GW_ATTRIBUTE_SAFE, &entry) ? GW_CHANNEL_HAS_SAFE : 0);
}

unsigned gw_program_output_flags(const GwProgram *program, GwAddress address)
{
    GwEnvelope envelope;

    if (address.object != GW_OBJECT_SIGNAL || address.item != GW_ITEM_VALUE || !program->image ||
        !gw_image_open(program->image, &envelope))
        return 0;

    GwRecords records = gw_envelope_records(&envelope);
    for (GwRecord record; gw_records_next(&records, &record);) {
        if (record.object == address.object && record.instance == address.instance)
            return output_flags(&record);
    }
    return 0;
}
