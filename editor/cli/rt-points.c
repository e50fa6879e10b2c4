/* gwctl rt poll, command, reset, keys, modem and listen. */
#include "editor/cli/rt.h"

#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/service/points.h"
#include "editor/target/link/exchange.h"
#include "editor/target/plant-fetch.h"

#include <glib/gi18n.h>

static GArray *parse_points(GwCliRt *cli, char **arguments, GwCliRtFlags flags,
                            bool (*parse)(const char *, GArray *, GError **), GError **error)
{
    g_autoptr(GArray) points = gw_array_new(GwPointValue);

    if (!gw_cli_rt_parse(cli, arguments, NULL, flags, 1, -1, error))
        return NULL;
    for (GStrv word = cli->link.operands; *word; word++) {
        if (!parse(*word, points, error)) {
            gw_cli_as_misuse(error);
            return NULL;
        }
    }
    return g_steal_pointer(&points);
}

bool gw_cli_rt_poll(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GArray) points = parse_points(&cli, arguments, 0, gw_rt_points_parse, error);

    if (!points || !gw_rt_points_read(cli.rt.client, points, error))
        return false;
    GW_EACH (const GwPointValue, point, points) {
        g_autofree char *text = gw_point_format(point);

        puts(text);
    }
    return true;
}

bool gw_cli_rt_command(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GArray) points =
        parse_points(&cli, arguments, GW_CLI_RT_WRITES, gw_point_setting_parse, error);

    return points && gw_rt_points_write(cli.rt.client, points, error);
}

bool gw_cli_rt_reset(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GArray) points =
        parse_points(&cli, arguments, GW_CLI_RT_WRITES, gw_rt_points_parse, error);

    return points && gw_counters_reset(cli.rt.client, points, error);
}

bool gw_cli_rt_keys(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GByteArray) keys = g_byte_array_new();
    g_autofree char *macro = NULL;
    const GOptionEntry options[] = {
        {"macro", 0, 0, G_OPTION_ARG_FILENAME, &macro, N_("A file of keys to press first"),
         N_("FILE")},
        {"unlock", 0, 0, G_OPTION_ARG_NONE, &cli.unlock, N_("Allow writing")},
        {0},
    };
    GwPanelView panel;

    if (!gw_cli_rt_parse(&cli, arguments, options, 0, 0, -1, error))
        return false;

    g_autofree char *text = macro ? gw_file_read_text(macro, error) : g_strdup("");

    if (!text || !gw_keys_parse(text, macro, keys, error) ||
        !gw_cli_parse_keys(cli.link.operands, keys, error))
        return false;
    if (keys->len > 0 && !cli.unlock)
        return gw_fail(error, _("nothing was written: add --unlock to allow it"));
    cli.rt.client->foreign = true;
    if (!gw_client_press(cli.rt.client, 0, keys->data, keys->len, error) ||
        !gw_fetch_panel(&(GwPlantSource){.client = cli.rt.client}, &panel, error))
        return false;
    gw_cli_print_panel(&panel);
    return true;
}

bool gw_cli_rt_modem(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    guint64 channel;

    if (!gw_cli_rt_parse(&cli, arguments, NULL, GW_CLI_RT_WRITES, 2, 2, error))
        return false;
    if (!g_ascii_string_to_unsigned(cli.link.operands[0], 10, 0, UINT8_MAX, &channel, NULL))
        return gw_cli_misuse(error, _("'%s' is not a whole number"), cli.link.operands[0]);

    g_autofree char *answer =
        gw_rt_ask_modem(cli.rt.client, (unsigned)channel, cli.link.operands[1], error);

    return answer && puts(answer) >= 0;
}

static void print_report(void *data, unsigned station, const GwBaseChain *chain)
{
    g_autofree char *text = gw_report_describe(chain);

    printf("%u %s\n", station, text);
    fflush(stdout);
}

bool gw_cli_rt_listen(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autofree char *duration = NULL;
    const GOptionEntry options[] = {
        {"for", 0, 0, G_OPTION_ARG_STRING, &duration, N_("How long; by default until interrupted"),
         N_("TIME")},
        {0},
    };
    gint64 ms = G_MAXINT32 * G_GINT64_CONSTANT(1000);

    if (!gw_cli_rt_parse(&cli, arguments, options, 0, 0, 0, error) ||
        (duration && !gw_duration_parse(duration, &ms, error) && !gw_cli_as_misuse(error)))
        return false;

    GwClient *client = cli.rt.client;
    gint64 end = g_get_monotonic_time() + ms * G_TIME_SPAN_MILLISECOND;
    bool listening = true;

    client->hooks.report = print_report;
    for (gint64 left; listening && (left = end - g_get_monotonic_time()) > 0;) {
        listening = gw_exchange_listen(client, MIN(left, G_TIME_SPAN_SECOND), error);
        gw_client_keep_alive(client);
    }
    if (g_cancellable_is_cancelled(client->cancellable))
        g_clear_error(error);
    return !*error;
}
