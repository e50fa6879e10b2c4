#include "editor/target/link/channels.h"

#include "editor/target/link/exchange.h"
#include "editor/target/link/overrides.h"
#include "editor/target/link/survey.h"
#include "runtime/host/reasons.h"

enum { ASK_EVERY_US = 50000, PATIENCE_US = 10000000 };

static double read_double(GwReader *page)
{
    uint64_t bits = gw_read_u64(page);
    double number;

    memcpy(&number, &bits, sizeof number);
    return number;
}

static void read_cause(GwReader *page, GwChannelInfo *cause, GwBus *bus)
{
    cause->quality = gw_read_u8(page);
    bus->name = gw_page_text(page);
    cause->site = (GwSite){bus, .port = gw_read_u8(page)};
    cause->site.device = gw_read_varint(page);
    cause->code = gw_read_varint(page);
    if (cause->quality == GW_QUALITY_FAULT_CODE)
        cause->raw = read_double(page);
    for (unsigned i = 0; cause->quality == GW_QUALITY_IMPLAUSIBLE && i < 2; i++)
        cause->valid[i] = read_double(page);
}

static void read_details(GwReader *page, GwChannelState *channel)
{
    channel->name = gw_page_text(page);
    channel->channel = gw_page_text(page);
    channel->unit = gw_page_text(page);
    channel->age_ms = gw_read_varint(page);
    channel->raw = read_double(page);
    channel->has_value = gw_read_run_value(page, &(GwValueRun){0}, &channel->value);
}

/* What the entries of a page take over from one another. */
typedef struct Listing {
    GwAddress address;
    GwChannelInfo cause;
    GwBus bus;
} Listing;

static void read_quality(GwReader *page, Listing *listing, GwChannelState *channel)
{
    if (channel->flags & GW_CHANNEL_NEW_CAUSE)
        read_cause(page, &listing->cause, &listing->bus);
    listing->cause.output = channel->flags & GW_CHANNEL_OUTPUT;

    g_autofree char *reason =
        channel->flags & GW_CHANNEL_BAD ? gw_channel_reason(&listing->cause) : NULL;
    page->failed |= (channel->flags & GW_CHANNEL_BAD) && !reason;
    channel->quality = reason ? listing->cause.quality : GW_QUALITY_GOOD;
    channel->reason = gw_intern(reason);
}

static void read_entries(GwReader *page, GArray *channels)
{
    for (Listing listing = {0}; gw_page_has_more(page);) {
        gw_read_address_step(page, &listing.address);

        GwChannelState channel = {listing.address, gw_read_u16(page), .name = "", .channel = "",
                                  .unit = ""};
        read_quality(page, &listing, &channel);
        if (channel.flags & GW_CHANNEL_DETAILED)
            read_details(page, &channel);
        g_array_append_val(channels, channel);
    }
}

GArray *gw_client_channels(GwClient *client, unsigned wanted, unsigned detailed, GError **error)
{
    g_autoptr(GArray) channels = gw_array_new(GwChannelState);
    const uint32_t program = client->report.checksum;
    uint32_t place = 0;

    if (!client->report.tells_quality || !(client->report.flags & GW_REPORT_LOADED))
        return g_steal_pointer(&channels);
    do {
        GW_PAYLOAD(payload);
        GwReader page;

        gw_write_u32(&payload, program);
        gw_write_u32(&payload, place);
        gw_write_u16(&payload, (uint16_t)wanted);
        gw_write_u16(&payload, (uint16_t)detailed);
        if (!gw_exchange(client, GW_OP_CHANNELS, &payload, &page, error))
            return NULL;

        uint32_t next = gw_read_u32(&page);
        read_entries(&page, channels);
        if (page.failed || (next > 0 && next <= place)) {
            gw_exchange_garbled(client, error);
            return NULL;
        }
        place = next;
        gw_client_pause(client);
    } while (place > 0);
    return g_steal_pointer(&channels);
}

static void read_numbers(GwReader *page, unsigned head, GwChannelState *channel)
{
    const unsigned raw = head >> GW_READING_RAW_SHIFT & GW_READING_RAW_MASK;
    const unsigned value = head >> GW_READING_VALUE_SHIFT;
    const uint32_t age = gw_read_varint(page);

    channel->age_ms = age ? (age - 1) * GW_READING_AGE_UNIT_MS : UINT32_MAX;
    if (raw == GW_RAW_IS_WHOLE)
        channel->raw = (int32_t)gw_unzigzag(gw_read_varint(page));
    else
        channel->raw =
            raw == GW_RAW_IS_FLOAT ? (GwCell){.u = gw_read_u32(page)}.r : read_double(page);

    channel->has_value = value != GW_READS_NOTHING;
    if (value == GW_READS_INT)
        channel->value = (GwValue){GW_INT, .cell.u = gw_unzigzag(gw_read_varint(page))};
    else if (value == GW_READS_REAL)
        channel->value = (GwValue){GW_REAL, .cell.u = gw_read_u32(page)};
    else
        channel->value = (GwValue){GW_BOOL, .cell.i = value == GW_READS_TRUE};
}

typedef struct Refresh {
    GArray *channels;
    unsigned count;
    bool fits; /* the station still lists the same channels */
} Refresh;

static bool read_readings(GwReader *page, void *data)
{
    Refresh *refresh = data;
    unsigned flags = 0;

    for (Listing listing = {0}; gw_page_has_more(page); flags &= ~GW_CHANNEL_NEW_CAUSE) {
        gw_read_address_step(page, &listing.address);
        refresh->fits = refresh->count < refresh->channels->len &&
                        gw_address_equal(
                            g_array_index(refresh->channels, GwChannelState, refresh->count).signal,
                            listing.address);
        if (!refresh->fits)
            return false;

        GwChannelState *channel =
            &g_array_index(refresh->channels, GwChannelState, refresh->count++);
        const unsigned head = gw_read_u8(page);
        flags = head & GW_READING_HAS_FLAGS ? gw_read_u16(page) : flags;
        channel->flags = flags | GW_CHANNEL_DETAILED;
        read_quality(page, &listing, channel);
        read_numbers(page, head, channel);
    }
    return true;
}

GArray *gw_client_refresh_channels(GwClient *client, const GArray *known, GError **error)
{
    g_autoptr(GArray) channels = known ? g_array_copy((GArray *)known) : NULL;
    Refresh refresh = {channels, .fits = true};

    if (known && !gw_client_survey(client, GW_SURVEY_READINGS, read_readings, &refresh, error))
        return NULL;
    if (known && refresh.fits && refresh.count == known->len)
        return g_steal_pointer(&channels);
    return gw_client_channels(client, GW_CHANNELS_ALL, GW_CHANNELS_ALL, error);
}

bool gw_client_give_up(GwClient *client, GError **error)
{
    GW_PAYLOAD(payload);

    return gw_exchange(client, GW_OP_GIVE_UP, &payload, NULL, error);
}

static void mark_forced(GwClient *client, GwSample *samples, size_t count)
{
    g_autoptr(GArray) forces = gw_client_forces(client, NULL);

    for (size_t i = 0; forces && i < count; i++) {
        const GwForced *force = gw_forces_find(forces, samples[i].probe.address);

        samples[i].forced |= force != NULL;
        samples[i].forcer = force ? force->forcer : NULL;
    }
}

void gw_client_explain(GwClient *client, GwSample *samples, size_t count)
{
    bool any_bad = false;
    bool any_forced = !client->report.tells_quality && client->report.forces_mark;

    for (size_t i = 0; i < count; i++) {
        any_bad |= samples[i].quality != GW_QUALITY_GOOD;
        any_forced |= samples[i].forced;
    }
    if (any_forced)
        mark_forced(client, samples, count);

    g_autoptr(GArray) bad = any_bad ? gw_client_channels(client, GW_CHANNEL_BAD, 0, NULL) : NULL;
    for (size_t i = 0; i < count; i++)
        samples[i].reason = gw_channels_reason(bad, samples[i].probe.address, samples[i].quality);
}

static bool await_attempts(GwClient *client, GError **error)
{
    GwTransport *transport = client->transport;
    unsigned fewest = G_MAXUINT;

    for (gint64 deadline = G_MAXINT64; transport->microseconds(transport) < deadline;) {
        g_autoptr(GArray) pending = gw_client_channels(client, GW_CHANNEL_PENDING, 0, error);

        if (!pending || pending->len == 0)
            return pending;
        if (pending->len < fewest) {
            fewest = pending->len;
            deadline = transport->microseconds(transport) + PATIENCE_US;
        }
        if (!gw_exchange_listen(client, ASK_EVERY_US, error))
            return false;
    }
    return true;
}

GArray *gw_client_await_safe_values(GwClient *client, GError **error)
{
    const unsigned owed = GW_CHANNEL_PENDING | GW_CHANNEL_UNDELIVERED;

    return await_attempts(client, error) ? gw_client_channels(client, owed, owed, error) : NULL;
}
