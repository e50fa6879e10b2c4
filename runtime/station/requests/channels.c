/* Lists the channels' state. docs/internals/protocol.md gives the bytes. */
#include "protocols/crc32.h"
#include "runtime/station/requests/handlers.h"

/* These keep the longest entry within one reply. */
enum { LONGEST_BUS = 16, LONGEST_CHANNEL = 56, LONGEST_NAME = 80, CAUSE_ROOM = 48 };

/* What one entry of a page may take over from the one before. */
typedef struct Listing {
    const GwStation *station;
    GwChannelList list;
    GwAddress address;
    uint8_t cause[CAUSE_ROOM];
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
           (channel->forced ? GW_CHANNEL_FORCED : 0) |
           (channel->quality != GW_QUALITY_GOOD ? GW_CHANNEL_BAD : 0) |
           (channel->lacks_value ? GW_CHANNEL_LACKS_VALUE : 0) | delivery_flag(channel);
}

/* A text that is too long is cut between two characters. */
static void write_text(GwWriter *out, const char *text, size_t longest)
{
    size_t length = strlen(text);

    if (length > longest) {
        for (length = longest; length > 0 && (text[length] & 0xC0) == 0x80;)
            length--;
    }
    gw_write_u8(out, (uint8_t)length);
    gw_write_bytes(out, text, length);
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
    write_text(out, site->bus ? site->bus->name : "", LONGEST_BUS);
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
    GwPointReading reading = {channel->signal};
    char site[GW_SITE_TEXT_SIZE];
    bool has_value =
        gw_points_read(listing->station, listing->list.generation, &reading, 1, NULL) == GW_OK &&
        reading.value.type != GW_TEXT;

    write_text(out, channel->name, LONGEST_NAME);
    write_text(out, gw_site_format(&channel->site, site), LONGEST_CHANNEL);
    gw_write_varint(out, channel->age_ms);
    write_double(out, channel->raw);
    if (!gw_write_run_value(out, &(GwValueRun){0}, has_value ? &reading.value : NULL))
        out->failed = true;
}

static void write_entry(GwWriter *out, Listing *listing, unsigned flags)
{
    uint8_t bytes[CAUSE_ROOM] = {0};
    GwWriter cause = gw_writer(bytes, sizeof bytes);

    if (flags & GW_CHANNEL_BAD) {
        write_cause(&cause, &listing->list.channel);
        if (memcmp(listing->cause, bytes, sizeof bytes) != 0)
            flags |= GW_CHANNEL_NEW_CAUSE;
        memcpy(listing->cause, bytes, sizeof bytes);
    }
    gw_write_address_step(out, &listing->address, listing->list.channel.signal);
    gw_write_u16(out, (uint16_t)flags);
    if (flags & GW_CHANNEL_NEW_CAUSE)
        gw_write_bytes(out, bytes, cause.at);
    if (flags & GW_CHANNEL_DETAILED)
        write_details(out, listing);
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
