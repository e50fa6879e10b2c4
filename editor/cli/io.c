/* gwctl io. */
#include "editor/base/csv.h"
#include "editor/base/literal.h"
#include "editor/cli/link.h"
#include "editor/model/field/devices.h"
#include "editor/target/link/channels.h"
#include "editor/target/link/commissioning/io-page.h"
#include "runtime/drivers/buses.h"
#include "runtime/host/reasons.h"

#include <glib/gi18n.h>
#include <stdio.h>

enum { WATCH_EVERY_US = 200000 };

static const char *delivery_word(unsigned flags)
{
    return flags & GW_CHANNEL_PENDING       ? "pending"
           : flags & GW_CHANNEL_DELIVERED   ? "delivered"
           : flags & GW_CHANNEL_UNDELIVERED ? "undelivered"
                                            : "";
}

static void add_counts(GString *row, const GwDeviceReport *report)
{
    if (report)
        g_string_append_printf(row, ",%u,%u,%u", report->requests, report->timeouts,
                               report->errors);
    else
        g_string_append(row, ",,,");
}

static void print_channel(const GwCliLink *link, const GwTerminalMap *map, const GwIoPage *page,
                          const GwChannelState *channel)
{
    g_autoptr(GString) row = g_string_new(NULL);
    g_autofree char *name = link->program && channel->signal.instance
                                ? gw_cli_link_name(link, channel->signal)
                                : g_strdup(channel->name);
    g_autofree char *raw = gw_channel_has_raw(channel) ? gw_raw_format(channel->raw) : NULL;
    g_autofree char *value =
        gw_channel_has_value(channel) ? gw_value_format(&channel->value) : NULL;
    g_autofree char *age =
        channel->age_ms != UINT32_MAX ? gw_seconds_format(channel->age_ms) : NULL;
    const char *terminal =
        gw_terminal_map_title(map, channel->channel, channel->flags & GW_CHANNEL_OUTPUT);
    const char *override = gw_io_page_override(page, channel);
    unsigned column = 0;
    GwSite site;

    gw_site_parse(gw_buses, channel->channel, false, &site);
    gw_csv_add_text(row, column++, name);
    gw_csv_add_text(row, column++, channel->flags & GW_CHANNEL_OUTPUT ? "output" : "input");
    gw_csv_add_text(row, column++, channel->channel);
    gw_csv_add_number(row, column++, raw ? raw : "");
    gw_csv_add_number(row, column++, value ? value : "");
    gw_csv_add_text(row, column++, channel->flags & GW_CHANNEL_BAD ? "bad" : "good");
    gw_csv_add_text(row, column++, channel->reason ? channel->reason : "");
    gw_csv_add_number(row, column++,
                      channel->flags & (GW_CHANNEL_FORCED | GW_CHANNEL_TESTED) ? "1" : "0");
    gw_csv_add_number(row, column++, age ? age : "");
    gw_csv_add_text(row, column++, delivery_word(channel->flags));
    gw_csv_add_text(row, column++, channel->unit);
    gw_csv_add_text(row, column++, terminal ? terminal : "");
    gw_csv_add_text(row, column, override ? override : "");
    add_counts(row, gw_io_page_device(page, site.port, site.device));
    puts(row->str);
}

static void print_devices(const GwProject *project, const GwIoPage *page)
{
    puts("device,port,address,requests,timeouts,errors,setup");
    GW_EACH (const GwDeviceReport, report, page->devices) {
        const GwDevice *device = gw_project_device_at(project, report->port, report->device);
        g_autoptr(GString) row = g_string_new(NULL);

        gw_csv_add_text(row, 0, device ? device->name : "");
        g_string_append_printf(row, ",%u,%u", report->port, report->device);
        add_counts(row, report);
        gw_csv_add_text(row, 1, gw_device_setup_text(report));
        puts(row->str);
    }
}

/* Prints the channels that differ from the page before, or all without one. */
static void print_page(const GwCliLink *link, const GwTerminalMap *map, const GwIoPage *page,
                       const GwIoPage *before, unsigned wanted)
{
    GW_EACH (const GwChannelState, channel, page->channels) {
        if ((channel->flags & wanted) && (!before || gw_io_page_has_changed(before, page, channel)))
            print_channel(link, map, page, channel);
    }
    fflush(stdout);
}

static bool watch(const GwCliLink *link, const GwTerminalMap *map, GwIoPage *first, unsigned wanted,
                  GError **error)
{
    g_autoptr(GwIoPage) before = gw_io_page_ref(first);
    GCancellable *interruption = gw_cli_interruption();

    for (; !g_cancellable_is_cancelled(interruption); g_usleep(WATCH_EVERY_US)) {
        g_autoptr(GwIoPage) page = gw_client_refresh(link->client, error)
                                       ? gw_client_read_io(link->client, before, error)
                                       : NULL;

        if (!page)
            return false;
        print_page(link, map, page, before, wanted);
        gw_io_page_unref(before);
        before = g_steal_pointer(&page);
    }
    return true;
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
    gboolean devices = false;
    gboolean watches = false;
    gboolean gives_up = false;
    const GOptionEntry options[] = {
        {"bad", 0, 0, G_OPTION_ARG_NONE, &only_bad, N_("Only the channels that are bad")},
        {"devices", 0, 0, G_OPTION_ARG_NONE, &devices,
         N_("Print the devices instead, with their counts")},
        {"watch", 0, 0, G_OPTION_ARG_NONE, &watches,
         N_("Go on printing each channel that changes, until interrupted")},
        {"give-up", 0, 0, G_OPTION_ARG_NONE, &gives_up,
         N_("First give up the former outputs that have not taken their safe values")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_NAMES, 0, 0, error) ||
        !gw_cli_link_connect(&link, NULL, error) || (gives_up && !give_up(link.client, error)))
        return false;

    g_autoptr(GwIoPage) page = gw_client_read_io(link.client, NULL, error);
    g_autoptr(GwProject) project = gw_cli_link_read_project(&link);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    const unsigned wanted = only_bad ? GW_CHANNEL_BAD : GW_CHANNELS_ALL;
    if (!page)
        return false;
    if (devices) {
        print_devices(project, page);
        return true;
    }
    gw_cli_link_find_names(&link);
    puts("signal,direction,channel,raw,value,quality,reason,forced,age,safe,unit,terminal,override,"
         "requests,timeouts,errors");
    print_page(&link, map, page, NULL, wanted);
    g_clear_pointer(&link.program, gw_program_unref); /* the program may change meanwhile */
    return !watches || watch(&link, map, page, wanted, error);
}
