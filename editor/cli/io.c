/* gwctl io. */
#include "editor/base/csv.h"
#include "editor/base/literal.h"
#include "editor/cli/link.h"
#include "editor/target/link/channels.h"
#include "runtime/engine/signals.h"
#include "runtime/host/reasons.h"

#include <glib/gi18n.h>

/* After any other failure, the raw number is an old one. */
static bool has_raw(const GwChannelState *channel)
{
    return channel->age_ms != UINT32_MAX &&
           (channel->quality == GW_QUALITY_GOOD || channel->quality == GW_QUALITY_FAULT_CODE ||
            channel->quality == GW_QUALITY_IMPLAUSIBLE);
}

static bool has_value(const GwChannelState *channel)
{
    return channel->has_value &&
           ((channel->flags & GW_CHANNEL_FORCED) || !((channel->flags & GW_CHANNEL_LACKS_VALUE) ||
                                                      channel->quality == GW_QUALITY_NO_VALUE));
}

static const char *delivery_word(unsigned flags)
{
    return flags & GW_CHANNEL_PENDING       ? "pending"
           : flags & GW_CHANNEL_DELIVERED   ? "delivered"
           : flags & GW_CHANNEL_UNDELIVERED ? "undelivered"
                                            : "";
}

static void print_channel(const GwCliLink *link, const GwChannelState *channel)
{
    g_autoptr(GString) row = g_string_new(NULL);
    g_autofree char *name = link->program && channel->signal.instance
                                ? gw_cli_link_name(link, channel->signal)
                                : g_strdup(channel->name);
    g_autofree char *raw = has_raw(channel) ? gw_raw_format(channel->raw) : NULL;
    g_autofree char *value = has_value(channel) ? gw_value_format(&channel->value) : NULL;
    g_autofree char *age =
        channel->age_ms != UINT32_MAX ? gw_seconds_format(channel->age_ms) : NULL;
    unsigned column = 0;

    gw_csv_add_text(row, column++, name);
    gw_csv_add_text(row, column++, channel->flags & GW_CHANNEL_OUTPUT ? "output" : "input");
    gw_csv_add_text(row, column++, channel->channel);
    gw_csv_add_number(row, column++, raw ? raw : "");
    gw_csv_add_number(row, column++, value ? value : "");
    gw_csv_add_text(row, column++, channel->flags & GW_CHANNEL_BAD ? "bad" : "good");
    gw_csv_add_text(row, column++, channel->reason ? channel->reason : "");
    gw_csv_add_number(row, column++, channel->flags & GW_CHANNEL_FORCED ? "1" : "0");
    gw_csv_add_number(row, column++, age ? age : "");
    gw_csv_add_text(row, column, delivery_word(channel->flags));
    puts(row->str);
}

static bool check_station(const GwClient *client, GError **error)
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

static bool give_up(GwClient *client, GError **error)
{
    g_autoptr(GArray) owed =
        gw_client_channels(client, GW_CHANNEL_UNDELIVERED, GW_CHANNELS_ALL, error);

    if (!owed || !gw_client_give_up(client, error))
        return false;
    GW_EACH (const GwChannelState, channel, owed) {
        if (channel->signal.object == GW_OBJECT_SIGNAL && channel->signal.instance == 0)
            g_printerr(_("gwctl: gave up the former output %s; it stays as it is\n"),
                       channel->channel);
    }
    return true;
}

bool gw_cli_io(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    gboolean only_bad = false;
    gboolean gives_up = false;
    const GOptionEntry options[] = {
        {"bad", 0, 0, G_OPTION_ARG_NONE, &only_bad, N_("Only the channels that are bad")},
        {"give-up", 0, 0, G_OPTION_ARG_NONE, &gives_up,
         N_("First give up the former outputs that have not taken their safe values")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_NAMES, 0, 0, error) ||
        !gw_cli_link_connect(&link, NULL, error) || !check_station(link.client, error) ||
        (gives_up && !give_up(link.client, error)))
        return false;
    gw_cli_link_find_names(&link);

    g_autoptr(GArray) channels = gw_client_channels(
        link.client, only_bad ? GW_CHANNEL_BAD : GW_CHANNELS_ALL, GW_CHANNELS_ALL, error);
    if (!channels)
        return false;
    puts("signal,direction,channel,raw,value,quality,reason,forced,age,safe");
    GW_EACH (const GwChannelState, channel, channels)
        print_channel(&link, channel);
    return true;
}
