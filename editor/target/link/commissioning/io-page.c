#include "editor/target/link/commissioning/io-page.h"

#include "editor/base/literal.h"
#include "editor/model/channel.h"
#include "editor/model/field/checkout.h"
#include "editor/target/link/channels.h"
#include "editor/target/link/overrides.h"

#include <glib/gi18n.h>

static void clear_page(gpointer data)
{
    GwIoPage *page = data;

    g_clear_pointer(&page->channels, g_array_unref);
    g_clear_pointer(&page->devices, g_array_unref);
    g_clear_pointer(&page->forces, g_array_unref);
}

GwIoPage *gw_io_page_ref(GwIoPage *page)
{
    return g_atomic_rc_box_acquire(page);
}

void gw_io_page_unref(GwIoPage *page)
{
    g_atomic_rc_box_release_full(page, clear_page);
}

static bool check_station(GwClient *client, GError **error)
{
    if (client->foreign)
        return gw_fail(error, _("station %d is not a Gatewright station, so it has no channels"),
                       client->settings.address);
    if (!client->report.tells_quality)
        return gw_fail(error, _("station %d cannot tell the state of its channels; update it"),
                       client->settings.address);
    return (client->report.flags & GW_REPORT_LOADED) ||
           gw_fail(error, _("station %d: %s"), client->settings.address,
                   _(gw_status_text(client->report.problem)));
}

GwIoPage *gw_client_read_io(GwClient *client, const GwIoPage *earlier, GError **error)
{
    g_autoptr(GwIoPage) page = g_atomic_rc_box_new0(GwIoPage);

    if (!check_station(client, error))
        return NULL;
    page->program = client->report.checksum;

    const bool knows_names =
        earlier && earlier->program == page->program && earlier->channels->len > 0;
    page->channels =
        gw_client_refresh_channels(client, knows_names ? earlier->channels : NULL, error);
    if (!page->channels)
        return NULL;
    page->devices =
        page->channels->len > 0 ? gw_client_devices(client, error) : gw_array_new(GwDeviceReport);
    if (page->devices)
        page->forces = gw_channels_count(page->channels, GW_CHANNEL_FORCED) > 0
                           ? gw_client_forces(client, error)
                           : gw_array_new(GwForced);
    return page->forces ? g_steal_pointer(&page) : NULL;
}

const GwDeviceReport *gw_io_page_device(const GwIoPage *page, int port, uint32_t address)
{
    GW_EACH (const GwDeviceReport, report, page->devices) {
        if (report->port == port && report->device == address)
            return report;
    }
    return NULL;
}

const GwChannelState *gw_io_page_find(const GwIoPage *page, const GwSignal *signal)
{
    GW_EACH (const GwChannelState, channel, page->channels) {
        if (channel->name == signal->name &&
            !(channel->flags & GW_CHANNEL_OUTPUT) == !signal->output &&
            gw_signal_is_bound(signal) &&
            gw_channels_are_same(channel->channel, gw_signal_channel(signal)))
            return channel;
    }
    return NULL;
}

const char *gw_io_page_override(const GwIoPage *page, const GwChannelState *channel)
{
    const GwForced *force = gw_forces_find(page->forces, channel->signal);

    if (channel->flags & GW_CHANNEL_TESTED)
        return _("being tested");
    return force && force->forcer ? gw_intern_printf(_("forced %s"), force->forcer) : NULL;
}

bool gw_io_page_has_changed(const GwIoPage *before, const GwIoPage *page,
                            const GwChannelState *channel)
{
    if (before->program != page->program || before->channels->len != page->channels->len)
        return true;

    const GwChannelState *old = &g_array_index(before->channels, GwChannelState,
                                               gw_array_index_of(page->channels, channel));
    return old->raw != channel->raw || old->reason != channel->reason ||
           ((old->flags ^ channel->flags) & (GW_CHANNEL_FORCED | GW_CHANNEL_TESTED));
}

bool gw_channel_check_testable(const GwChannelState *channel, GError **error)
{
    if (!(channel->flags & GW_CHANNEL_OUTPUT) || !channel->signal.instance)
        return gw_fail(error, "%s: %s", channel->name, _(gw_status_text(GW_NOT_AN_OUTPUT)));
    if (channel->flags & GW_CHANNEL_NO_TEST)
        return gw_fail(error, "%s: %s", channel->name, _(gw_status_text(GW_TEST_FORBIDDEN)));
    return true;
}

bool gw_io_page_calibrate(const GwIoPage *page, GwProject *project, const char *name,
                          const char *reference, GError **error)
{
    const GwSignal *signal = gw_project_signal(project, gw_intern(name));
    const GwChannelState *channel = signal ? gw_io_page_find(page, signal) : NULL;
    double number;

    if (!signal || !signal->input)
        return gw_fail(error, _("there is no input '%s'"), name);
    if (!channel)
        return gw_fail(
            error, _("the station does not have '%s' on this channel; download the project first"),
            name);
    if (channel->flags & GW_CHANNEL_BAD)
        return gw_fail(error, _("'%s' is bad: %s"), name, channel->reason);
    return gw_number_parse(reference, &number, error) &&
           gw_checkout_calibrate(project, name, channel->raw, number, error);
}
