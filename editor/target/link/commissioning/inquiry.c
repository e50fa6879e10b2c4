#include "editor/target/link/commissioning/inquiry.h"

#include "editor/model/channel.h"
#include "editor/model/plausibility.h"
#include "editor/target/link/exchange.h"
#include "editor/target/link/overrides.h"
#include "runtime/drivers/buses.h"
#include "runtime/host/reasons.h"
#include "runtime/station/devices.h"

#include <glib/gi18n.h>

enum { ASK_EVERY_US = 30000, PATIENCE_US = 30000000 };
enum { LAST_UNIT = 247, READ_HOLDING = 3, NO_PATH = 0x0A, NO_TARGET = 0x0B };

static bool ask(GwClient *client, const GwInquiry *inquiry, GwInquiryAnswer *answer, GError **error)
{
    GW_PAYLOAD(payload);
    GwReader reply;

    gw_write_inquiry(&payload, inquiry);
    if (!gw_exchange(client, GW_OP_INQUIRE, &payload, &reply, error))
        return gw_exchange_lacks(client, _("the reading of a Modbus line"), error);
    answer->outcome = gw_read_u8(&reply);
    answer->code = gw_read_u8(&reply);
    for (unsigned i = 0; answer->outcome == GW_QUALITY_GOOD && i < inquiry->count; i++)
        answer->words[i] = gw_read_u16(&reply);
    return !reply.failed || gw_exchange_garbled(client, error);
}

static bool inquire(GwClient *client, GwInquiry inquiry, GwInquiryAnswer *answer, GError **error)
{
    GwTransport *transport = client->transport;
    const gint64 deadline = transport->microseconds(transport) + PATIENCE_US;

    inquiry.ticket = g_random_int();
    while (ask(client, &inquiry, answer, error)) {
        if (answer->outcome != GW_QUALITY_UNTRIED)
            return true;
        if (transport->microseconds(transport) > deadline)
            return gw_fail(error, _("port %u has not come to the request in time"), inquiry.port);
        if (!gw_exchange_listen(client, ASK_EVERY_US, error))
            return false;
        gw_client_pause(client);
    }
    return false;
}

static const char *reason_of(const GwInquiry *inquiry, const GwInquiryAnswer *answer)
{
    const GwChannelInfo cause = {
        .site = {&(GwBus){"modbus"}, .port = inquiry->port, .device = inquiry->unit},
        .quality = answer->outcome,
        .code = answer->code};
    g_autofree char *reason = gw_channel_reason(&cause);

    return gw_intern(reason ? reason : "");
}

static GwRegisterValue decode(const GwSite *site, const uint16_t *words)
{
    g_autoptr(GString) hex = g_string_new(NULL);
    char channel[GW_SITE_TEXT_SIZE];

    for (unsigned i = 0; i < gw_site_width(site); i++)
        g_string_append_printf(hex, "%s%04X", i ? " " : "", words[i]);
    return (GwRegisterValue){gw_intern(gw_site_format(site, channel)),
                             gw_raw_from_words(site, words), gw_intern(hex->str)};
}

static bool plan_reading(const char *channel, unsigned count, GwSite *site, GwInquiry *inquiry,
                         GError **error)
{
    static const uint8_t functions[] = {[GW_BANK_BITS_OUT] = 1,
                                        [GW_BANK_BITS_IN] = 2,
                                        [GW_BANK_WORDS_OUT] = READ_HOLDING,
                                        [GW_BANK_WORDS_IN] = 4};

    if (!gw_channel_check(channel, false, error))
        return false;
    gw_site_parse(gw_buses, channel, false, site);
    if (!g_str_equal(site->bus->name, "modbus"))
        return gw_fail(error, _("only a Modbus register can be read, such as 'modbus 1/3 hr 0'"));

    const unsigned most =
        MIN(GW_INQUIRY_WORDS, UINT16_MAX + 1U - site->index) / gw_site_width(site);
    *inquiry = (GwInquiry){0,
                           site->port,
                           (uint8_t)site->device,
                           functions[site->bank],
                           GW_INQUIRY_TRIES,
                           site->index,
                           (uint16_t)(count * gw_site_width(site))};
    return (count >= 1 && count <= most) ||
           gw_fail(error, _("the count must be from 1 to %u"), most);
}

GArray *gw_client_read_registers(GwClient *client, const char *channel, unsigned count,
                                 GError **error)
{
    GwInquiryAnswer answer = {0};
    GwInquiry inquiry = {0};
    GwSite site;

    if (!plan_reading(channel, count, &site, &inquiry, error) ||
        !inquire(client, inquiry, &answer, error))
        return NULL;
    if (answer.outcome != GW_QUALITY_GOOD) {
        gw_fail(error, "%s: %s", channel, reason_of(&inquiry, &answer));
        return NULL;
    }

    GArray *values = gw_array_new(GwRegisterValue);
    for (; values->len < count; site.index += gw_site_width(&site))
        gw_array_add(values, (GwRegisterValue[]){
                                 decode(&site, &answer.words[site.index - inquiry.address])});
    return values;
}

bool gw_unit_range_parse(const char *text, GwUnitRange *range, GError **error)
{
    g_auto(GStrv) ends = g_strsplit(text, "-", 2);
    guint64 first;
    guint64 last;

    if (!ends[0] ||
        !g_ascii_string_to_unsigned(g_strstrip(ends[0]), 10, 1, LAST_UNIT, &first, NULL) ||
        !g_ascii_string_to_unsigned(g_strstrip(ends[ends[1] != NULL]), 10, first, LAST_UNIT, &last,
                                    NULL))
        return gw_fail(error, _("'%s' is no range of units, such as 1-32, up to %d"), text,
                       LAST_UNIT);
    range->first = (int)first;
    range->last = (int)last;
    return true;
}

/* A gateway answers for the units that it cannot reach. */
static bool is_silence(const GwInquiryAnswer *answer)
{
    return answer->outcome == GW_QUALITY_SILENT ||
           (answer->outcome == GW_QUALITY_REFUSED &&
            (answer->code == NO_PATH || answer->code == NO_TARGET));
}

GArray *gw_client_scan(GwClient *client, GwUnitRange range, GError **error)
{
    g_autoptr(GArray) found = gw_array_new(GwFoundUnit);

    for (int unit = range.first; unit <= range.last; unit++) {
        const GwInquiry inquiry = {0,          (uint8_t)range.port, (uint8_t)unit, READ_HOLDING,
                                   .tries = 1, .count = 1};
        GwInquiryAnswer answer = {0};

        if (!inquire(client, inquiry, &answer, error))
            return NULL;
        if (answer.outcome == GW_QUALITY_PORT_DOWN) {
            gw_fail(error, "%s", reason_of(&inquiry, &answer));
            return NULL;
        }
        if (!is_silence(&answer))
            gw_array_add(
                found,
                &(GwFoundUnit){
                    unit,
                    answer.outcome == GW_QUALITY_GOOD
                        ? gw_intern_printf(_("its first register holds %u"), answer.words[0])
                        : gw_intern_printf(_("it is there, but has no holding register 0 (%s)"),
                                           reason_of(&inquiry, &answer))});
        if (client->hooks.progress)
            client->hooks.progress(client->hooks.data,
                                   (unit - range.first + 1.0) / (range.last - range.first + 1));
    }
    return g_steal_pointer(&found);
}
