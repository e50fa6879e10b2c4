/* Lists the channels' state. docs/internals/protocol.md gives the bytes. */
#include "protocols/crc32.h"
#include "runtime/station/requests/handlers.h"

/* These keep the longest entry within one reply. */
enum { LONGEST_BUS = 16, LONGEST_CHANNEL = 40, LONGEST_NAME = 80, CAUSE_ROOM = 48 };

/* What one entry of a page may take over from the one before. */
typedef struct Listing {
    const GwStation *station;
    GwChannelList list;
    GwAddress address;
    uint8_t cause[CAUSE_ROOM];
    unsigned flags;
} Listing;

/* A firmware that has no terminals says so, which spares its flash all that follows. */
static bool next_channel(Listing *listing)
{
#ifdef GW_NO_TERMINALS
    return false;
#else
    return gw_points_next_channel(listing->station, &listing->list);
#endif
}

/* A port that has hung will never try its safe values, so nobody should wait for them. */
static unsigned delivery_flag(const GwChannelInfo *channel)
{
    static const uint16_t flags[] = {
        [GW_DELIVERY_PENDING] = GW_CHANNEL_PENDING,
        [GW_DELIVERY_DONE] = GW_CHANNEL_DELIVERED,
        [GW_DELIVERY_FAILED] = GW_CHANNEL_UNDELIVERED,
    };

    if (channel->delivery == GW_DELIVERY_PENDING && channel->quality == GW_QUALITY_STALE)
        return GW_CHANNEL_UNDELIVERED;
    return flags[channel->delivery];
}

static unsigned flags_of(const GwChannelInfo *channel)
{
    return (channel->output ? GW_CHANNEL_OUTPUT : GW_CHANNEL_INPUT) |
           (channel->driven ? GW_CHANNEL_DRIVEN : 0) |
           (channel->has_safe ? GW_CHANNEL_HAS_SAFE : 0) |
           (channel->tested ? GW_CHANNEL_TESTED : 0) |
           (channel->forbids_test ? GW_CHANNEL_NO_TEST : 0) |
           (channel->forced ? GW_CHANNEL_FORCED : 0) |
           (channel->quality != GW_QUALITY_GOOD ? GW_CHANNEL_BAD : 0) |
           (channel->lacks_value ? GW_CHANNEL_LACKS_VALUE : 0) | delivery_flag(channel);
}

static void write_double(GwWriter *out, double number)
{
    uint64_t bits;

    memcpy(&bits, &number, sizeof bits);
    gw_write_u64(out, bits);
}

/* Holds nothing that changes while the fault lasts, or a poller would fetch it again and again. */
static void write_cause(GwWriter *out, const GwChannelInfo *channel)
{
    const GwSite *site = &channel->site;

    gw_write_u8(out, (uint8_t)channel->quality);
    gw_write_name(out, site->bus ? site->bus->name : "", LONGEST_BUS);
    gw_write_u8(out, site->port);
    gw_write_varint(out, site->device);
    gw_write_varint(out, channel->code);
    if (channel->quality == GW_QUALITY_FAULT_CODE)
        write_double(out, channel->raw);
    for (unsigned i = 0; channel->quality == GW_QUALITY_IMPLAUSIBLE && i < 2; i++)
        write_double(out, channel->valid[i]);
}

static void write_details(GwWriter *out, const Listing *listing)
{
    const GwChannelInfo *channel = &listing->list.channel;
    char site[GW_SITE_TEXT_SIZE];

    gw_write_name(out, channel->name, LONGEST_NAME);
    gw_write_name(out, gw_site_format(&channel->site, site), LONGEST_CHANNEL);
    gw_write_name(out, channel->unit, sizeof channel->unit);
    gw_write_varint(out, channel->age_ms);
    write_double(out, channel->raw);
    if (!gw_write_run_value(out, &(GwValueRun){0},
                            channel->signal.instance ? &channel->value : NULL))
        out->failed = true;
}

/* Leaves a bad channel's cause in the listing. Returns its length if it is news, and otherwise 0.
 */
static size_t take_cause(Listing *listing, unsigned flags)
{
    uint8_t bytes[CAUSE_ROOM] = {0};
    GwWriter cause = gw_writer(bytes, sizeof bytes);

    if (!(flags & GW_CHANNEL_BAD))
        return 0;
    write_cause(&cause, &listing->list.channel);
    if (memcmp(listing->cause, bytes, sizeof bytes) == 0)
        return 0;
    memcpy(listing->cause, bytes, sizeof bytes);
    return cause.at;
}

static void write_entry(GwWriter *out, Listing *listing, unsigned flags)
{
    size_t cause = take_cause(listing, flags);

    gw_write_address_step(out, &listing->address, listing->list.channel.signal);
    gw_write_u16(out, (uint16_t)(flags | (cause ? GW_CHANNEL_NEW_CAUSE : 0)));
    gw_write_bytes(out, listing->cause, cause);
    if (flags & GW_CHANNEL_DETAILED)
        write_details(out, listing);
}

static unsigned raw_kind(double raw)
{
    if (fabs(raw) <= INT32_MAX && raw == trunc(raw))
        return GW_RAW_IS_WHOLE;
    return fabs(raw) <= FLT_MAX && raw == (float)raw ? GW_RAW_IS_FLOAT : GW_RAW_IS_DOUBLE;
}

static unsigned value_kind(const GwChannelInfo *channel)
{
    if (!channel->signal.instance)
        return GW_READS_NOTHING;
    if (channel->value.type == GW_BOOL)
        return channel->value.cell.i ? GW_READS_TRUE : GW_READS_FALSE;
    return channel->value.type == GW_INT ? GW_READS_INT : GW_READS_REAL;
}

/* What changes of a channel, in about ten bytes, so that a slow line carries a page of them. */
static void write_reading(GwWriter *out, Listing *listing)
{
    const GwChannelInfo *channel = &listing->list.channel;
    unsigned flags = flags_of(channel);
    size_t cause = take_cause(listing, flags);
    unsigned raw = raw_kind(channel->raw);
    unsigned value = value_kind(channel);
    bool tells_flags = cause || flags != listing->flags;

    listing->flags = flags;
    gw_write_address_step(out, &listing->address, channel->signal);
    gw_write_u8(out, (uint8_t)((tells_flags ? GW_READING_HAS_FLAGS : 0) |
                               raw << GW_READING_RAW_SHIFT | value << GW_READING_VALUE_SHIFT));
    if (tells_flags)
        gw_write_u16(out, (uint16_t)(flags | (cause ? GW_CHANNEL_NEW_CAUSE : 0)));
    gw_write_bytes(out, listing->cause, cause);
    gw_write_varint(
        out, channel->age_ms == UINT32_MAX ? 0 : channel->age_ms / GW_READING_AGE_UNIT_MS + 1);
    if (raw == GW_RAW_IS_WHOLE)
        gw_write_varint(out, gw_zigzag((uint32_t)(int32_t)channel->raw));
    else if (raw == GW_RAW_IS_FLOAT)
        gw_write_u32(out, (GwCell){.r = (float)channel->raw}.u);
    else
        write_double(out, channel->raw);
    if (value == GW_READS_INT)
        gw_write_varint(out, gw_zigzag(channel->value.cell.u));
    else if (value == GW_READS_REAL)
        gw_write_u32(out, channel->value.cell.u);
}

uint32_t gw_write_readings(const GwStation *station, uint32_t place, GwWriter *out)
{
    for (Listing listing = {station, {station->generation, place}}; next_channel(&listing);
         place = listing.list.place) {
        GwWriter trial = *out;

        write_reading(&trial, &listing);
        if (trial.failed)
            return place;
        *out = trial;
    }
    return 0;
}

GwStatus gw_serve_channels(GwCall *call)
{
    Listing listing = {call->station, {call->station->generation, gw_read_u32(&call->in)}};
    unsigned wanted = gw_read_u16(&call->in);
    unsigned detailed = gw_read_u16(&call->in);
    GwWriter head = call->out;

    if (!gw_call_is_read(call))
        return GW_BAD_REQUEST;
    gw_write_u32(&call->out, 0);
    for (uint32_t place = listing.list.place; next_channel(&listing); place = listing.list.place) {
        unsigned flags = flags_of(&listing.list.channel);
        GwWriter trial = call->out;

        if (flags & wanted)
            write_entry(&trial, &listing, flags | (flags & detailed ? GW_CHANNEL_DETAILED : 0));
        if (trial.failed) {
            gw_write_u32(&head, place);
            break;
        }
        call->out = trial;
    }
    return GW_OK;
}

uint32_t gw_channels_mark(const GwStation *station)
{
    Listing listing = {station, {station->generation}};
    uint32_t mark = 0;

    while (next_channel(&listing)) {
        uint8_t bytes[GW_ADDRESS_STEP_MAX + sizeof(uint16_t) + CAUSE_ROOM];
        GwWriter entry = gw_writer(bytes, sizeof bytes);
        unsigned flags = flags_of(&listing.list.channel);

        if (flags & GW_CHANNELS_IN_TROUBLE) {
            write_entry(&entry, &listing, flags);
            mark = gw_crc32(mark, bytes, entry.at) | 1;
        }
    }
    return mark;
}
