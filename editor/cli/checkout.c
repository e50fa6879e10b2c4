/* gwctl switch, calibrate and tick. */
#include "editor/model/field/checkout.h"
#include "editor/base/literal.h"
#include "editor/cli/link.h"
#include "editor/model/file/writer.h"
#include "editor/print/field-tables.h"
#include "editor/target/link/channels.h"
#include "editor/target/link/commissioning/io-page.h"
#include "editor/target/link/exchange.h"
#include "editor/target/link/overrides.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

enum { HOLD_EVERY_US = 100000 };

/* Cuts "NAME=VALUE" in two, and returns the value. */
static const char *split_operand(char *operand, GError **error)
{
    char *equals = strrchr(operand, '=');

    if (!equals) {
        gw_cli_misuse(error, _("'%s' has no value; write ITEM=VALUE"), operand);
        return NULL;
    }
    *equals = '\0';
    return equals + 1;
}

static const GwChannelState *find_output(const GwIoPage *page, const char *name, GError **error)
{
    GwNearest nearest = {.wanted = name};

    GW_EACH (const GwChannelState, channel, page->channels) {
        if (!(channel->flags & GW_CHANNEL_OUTPUT) || !channel->signal.instance)
            continue;
        if (g_str_equal(channel->name, name))
            return gw_channel_check_testable(channel, error) ? channel : NULL;
        gw_nearest_consider(&nearest, channel->name);
    }
    gw_nearest_fail(&nearest, error, _("the station has no output '%s'"), name);
    return NULL;
}

static bool confirm(const char *name, const char *confirmed, GError **error)
{
    char typed[2 * GW_KEY_MAX] = "";

    if (!confirmed && isatty(STDIN_FILENO)) {
        g_printerr(_("To go on, type the output's name: "));
        confirmed = fgets(typed, sizeof typed, stdin) ? g_strstrip(typed) : "";
    }
    if (!confirmed)
        return gw_cli_misuse(error, _("nothing was switched; to go on, add --confirm %s"), name);
    return g_str_equal(confirmed, name) ||
           gw_fail(error, _("nothing was switched, as '%s' is not the output's name"), confirmed);
}

/* Says what the device has made of it, as far as the station knows. */
static bool check_arrival(GwClient *client, const GwChannelState *output, GError **error)
{
    g_autoptr(GArray) bad = gw_client_channels(client, GW_CHANNEL_BAD, 0, error);
    const GwChannelState *failed = gw_channels_find(bad, output->signal);

    return bad && (!failed || gw_fail(error, _("'%s' is bad: %s"), output->name, failed->reason));
}

static bool run_test(GwClient *client, const GwChannelState *output, const GwCommand *test,
                     GError **error)
{
    GCancellable *interruption = gw_cli_interruption();
    const gint64 end_us = g_get_monotonic_time() + test->lasts_ms * 1000;

    if (!gw_client_command(client, client->report.checksum, test, error))
        return false;
    g_printerr(_("gwctl: %s is switched; Ctrl+C ends the test early\n"), output->name);
    while (client->tested && !g_cancellable_is_cancelled(interruption)) {
        if (!gw_exchange_listen(client, HOLD_EVERY_US, error) ||
            !gw_client_hold_test(client, error))
            return false;
    }
    if (!client->tested && g_get_monotonic_time() < end_us)
        return gw_fail(error, _("the station ended the test early; 'gwctl audit' says why"));
    if ((client->tested && !gw_client_end_test(client, error)) ||
        !check_arrival(client, output, error))
        return false;
    g_printerr(_("gwctl: the test of %s has ended\n"), output->name);
    return true;
}

bool gw_cli_switch(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_autofree char *time = NULL;
    g_autofree char *confirmed = NULL;
    const GOptionEntry options[] = {
        {"for", 0, 0, G_OPTION_ARG_STRING, &time, N_("How long (10s)"), N_("TIME")},
        {"confirm", 0, 0, G_OPTION_ARG_STRING, &confirmed,
         N_("The output's name again, instead of being asked"), N_("NAME")},
        {0},
    };
    GwCommand test = {GW_COMMAND_TEST};

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_NAMES, 1, 1, error))
        return false;
    if (!gw_test_time_parse(time ? time : "10s", &test.lasts_ms, error))
        return gw_cli_as_misuse(error);

    const char *value = split_operand(link.operands[0], error);
    g_autoptr(GwIoPage) page = value && gw_cli_link_connect(&link, NULL, error)
                                   ? gw_client_read_io(link.client, NULL, error)
                                   : NULL;
    const GwChannelState *output = page ? find_output(page, link.operands[0], error) : NULL;
    if (!output || !gw_value_parse(output->value.type, value, &test.value, error))
        return false;

    g_autoptr(GwProject) project = gw_cli_link_read_project(&link);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    const char *terminal = gw_terminal_map_title(map, output->channel, true);
    g_autofree char *warning =
        gw_test_warning(output->name, terminal ? terminal : output->channel, value, test.lasts_ms);
    g_printerr("gwctl: %s\n", warning);
    test.probe.address = output->signal;
    return confirm(output->name, confirmed, error) && run_test(link.client, output, &test, error);
}

bool gw_cli_calibrate(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};

    if (!gw_cli_link_parse(&link, arguments, NULL, 0, 2, 2, error))
        return false;

    const char *name = link.operands[1];
    const char *reference = split_operand(link.operands[1], error);
    g_autoptr(GwProject) project = reference ? gw_cli_read_project(link.operands[0], error) : NULL;
    g_autoptr(GwIoPage) page = project && gw_cli_link_connect(&link, NULL, error)
                                   ? gw_client_read_io(link.client, NULL, error)
                                   : NULL;
    if (!page || !gw_io_page_calibrate(page, project, name, reference, error) ||
        !gw_project_save(project, link.operands[0], error))
        return false;
    printf("%s\n", gw_project_signal(project, gw_intern(name))->offset);
    fflush(stdout);
    g_printerr("gwctl: %s\n", gw_calibration_text(gw_project_signal(project, gw_intern(name))));
    return true;
}

static bool print_checkout(const GwProject *project)
{
    g_autoptr(GwTabular) table = gw_tabulate_checkout(project);

    return gw_cli_print(gw_tabular_to_csv(table));
}

bool gw_cli_tick(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *cable = NULL;
    g_autofree char *by = NULL;
    g_autofree char *remark = NULL;
    gboolean failed = false;
    gboolean clear = false;
    const GOptionEntry options[] = {
        {"cable", 0, 0, G_OPTION_ARG_STRING, &cable, N_("Tick the pulling of this device's cable"),
         N_("NAME")},
        {"by", 0, 0, G_OPTION_ARG_STRING, &by, N_("Who made the check; by default you"),
         N_("NAME")},
        {"remark", 0, 0, G_OPTION_ARG_STRING, &remark, N_("What was seen"), N_("TEXT")},
        {"failed", 0, 0, G_OPTION_ARG_NONE, &failed, N_("The check has failed")},
        {"clear", 0, 0, G_OPTION_ARG_NONE, &clear, N_("Remove the tick")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 1, 2, &words, error))
        return false;
    if (words[1] ? cable != NULL : !cable && (by || remark || failed || clear))
        return gw_cli_misuse(error, _("name either a signal or a device's --cable"));

    g_autoptr(GwProject) project = gw_cli_read_project(words[0], error);
    const GwTick tick = {.signal = words[1],
                         .device = cable,
                         .by = clear ? NULL
                               : by  ? by
                                     : gw_user_name(),
                         .remark = remark,
                         .failed = failed};
    if (project && !words[1] && !cable)
        return print_checkout(project);
    return project && gw_checkout_tick(project, tick, error) &&
           gw_project_save(project, words[0], error);
}
