#include "editor/target/link/channels.h"

#include "editor/target/link/exchange.h"
#include "runtime/host/reasons.h"

enum { ASK_EVERY_US = 50000, PATIENCE_US = 10000000 };

static const char *read_text(GwReader *page)
{
    uint8_t length = gw_read_u8(page);
    const char *bytes = (const char *)gw_read_bytes(page, length);
    g_autofree char *text = g_utf8_make_valid(bytes ? bytes : "", bytes ? length : 0);

    return g_intern_string(g_strdelimit(text, "\r\n\033", ' '));
}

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
    bus->name = read_text(page);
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
    channel->name = read_text(page);
    channel->channel = read_text(page);
    channel->age_ms = gw_read_varint(page);
    channel->raw = read_double(page);
    channel->has_value = gw_read_run_value(page, &(GwValueRun){0}, &channel->value);
}

static void read_entries(GwReader *page, GArray *channels)
{
    GwAddress address = {0};
    GwChannelInfo cause = {0};
    GwBus bus = {0};

    while (!page->failed && gw_reader_left(page) > 0) {
        gw_read_address_step(page, &address);

        GwChannelState channel = {address, gw_read_u16(page), .name = "", .channel = ""};
        if (channel.flags & GW_CHANNEL_NEW_CAUSE)
            read_cause(page, &cause, &bus);
        if (channel.flags & GW_CHANNEL_BAD) {
            cause.output = channel.flags & GW_CHANNEL_OUTPUT;

            g_autofree char *reason = gw_channel_reason(&cause);
            page->failed |= !reason;
            channel.quality = cause.quality;
            channel.reason = g_intern_string(reason);
        }
        if (channel.flags & GW_CHANNEL_DETAILED)
            read_details(page, &channel);
        g_array_append_val(channels, channel);
    }
}

GArray *gw_client_channels(GwClient *client, unsigned wanted, unsigned detailed, GError **error)
{
    g_autoptr(GArray) channels = gw_array_new(GwChannelState);
    uint32_t place = 0;

    if (!client->report.tells_quality || !(client->report.flags & GW_REPORT_LOADED))
        return g_steal_pointer(&channels);
    do {
        GW_PAYLOAD(payload);
        GwReader page;

        gw_write_u32(&payload, client->report.checksum);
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
    } while (place > 0);
    return g_steal_pointer(&channels);
}

bool gw_client_give_up(GwClient *client, GError **error)
{
    GW_PAYLOAD(payload);

    return gw_exchange(client, GW_OP_GIVE_UP, &payload, NULL, error);
}

static void mark_forced(GwClient *client, GwSample *samples, size_t count)
{
    g_autoptr(GArray) forces = gw_client_list(client, GW_OP_FORCES, client->report.checksum, NULL);

    for (size_t i = 0; forces && i < count; i++)
        samples[i].forced = gw_forces_find(forces, samples[i].probe.address) != NULL;
}

void gw_client_explain(GwClient *client, GwSample *samples, size_t count)
{
    bool any_bad = false;

    if (!client->report.tells_quality && client->report.forces_mark)
        mark_forced(client, samples, count);
    for (size_t i = 0; i < count; i++)
        any_bad |= samples[i].quality != GW_QUALITY_GOOD;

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
