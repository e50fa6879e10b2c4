/* gwctl audit, backup, restore and rollback. */
#include "editor/base/file.h"
#include "editor/cli/link.h"
#include "editor/target/link/commissioning/audit.h"
#include "editor/target/link/commissioning/forecast.h"

#include <glib/gi18n.h>
#include <stdio.h>

bool gw_cli_audit(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    int last = G_MAXINT;
    const GOptionEntry options[] = {
        {"last", 0, 0, G_OPTION_ARG_INT, &last, N_("Only this many of the newest"), "N"},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_NAMES, 0, 0, error))
        return false;
    if (last < 1)
        return gw_cli_misuse(error, _("--last takes a number from 1"));

    g_autoptr(GArray) deeds = gw_cli_link_connect(&link, NULL, error)
                                  ? gw_client_audit(link.client, (unsigned)last, error)
                                  : NULL;
    return deeds && gw_cli_print(gw_deeds_to_csv(deeds));
}

/* A backup may replace an earlier one, but nothing else. */
static bool check_output(const char *path, GError **error)
{
    g_autoptr(GBytes) old =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? gw_file_read(path, NULL) : NULL;

    return !old || g_bytes_get_size(old) == 0 || gw_backup_is_one(old) ||
           gw_fail(error, _("%s is there already, and is no backup"), path);
}

bool gw_cli_backup(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_autofree char *output = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The backup to write"), N_("FILE")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, 0, 0, 0, error))
        return false;
    if (!output)
        return gw_cli_misuse(error, _("say where to write with -o"));

    g_autoptr(GwBackup) backup =
        check_output(output, error) && gw_cli_link_connect(&link, NULL, error)
            ? gw_client_back_up(link.client, NULL, NULL, error)
            : NULL;
    return backup && gw_backup_save(backup, output, error);
}

static void print_forecast(const GwForecast *forecast)
{
    gw_cli_print_changes(stdout, forecast->changes, true);
    if (forecast->chores->len > 0)
        puts("to set again:");
    for (unsigned i = 0; i < forecast->chores->len; i++)
        printf("! %s\n", (const char *)forecast->chores->pdata[i]);
    fflush(stdout);
    g_printerr("gwctl: %s\n", forecast->summary);
}

bool gw_cli_restore(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    gboolean dry_run = FALSE;
    const GOptionEntry options[] = {
        {"dry-run", 'n', 0, G_OPTION_ARG_NONE, &dry_run, N_("Only show what would change")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, 0, 1, 1, error))
        return false;

    const GwLinkSettings before = link.client->settings;
    g_autoptr(GwBackup) backup = gw_backup_load(link.operands[0], error);
    g_autoptr(GwForecast) forecast = backup && gw_cli_link_connect(&link, NULL, error)
                                         ? gw_client_forecast_restore(link.client, backup, error)
                                         : NULL;
    if (!forecast)
        return false;
    print_forecast(forecast);
    if (dry_run)
        return true;
    if (!gw_client_restore(link.client, backup, error))
        return false;
    gw_cli_link_tell_arrival(&link, &before);
    return true;
}

static bool foresee_rollback(GwClient *client, GError **error)
{
    g_autoptr(GwForecast) forecast = gw_client_forecast_rollback(client, NULL, NULL, error);

    if (forecast)
        print_forecast(forecast);
    return forecast;
}

/* Listing the changes can take a minute on a slow line, and whoever goes back may be in a hurry. */
bool gw_cli_rollback(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    gboolean dry_run = FALSE;
    const GOptionEntry options[] = {
        {"dry-run", 'n', 0, G_OPTION_ARG_NONE, &dry_run, N_("Only show what would change")},
        {0},
    };

    if (!gw_cli_link_parse(&link, arguments, options, 0, 0, 0, error))
        return false;

    GwClient *client = link.client;
    const GwLinkSettings before = client->settings;
    if (!gw_cli_link_connect(&link, NULL, error))
        return false;
    if (dry_run)
        return foresee_rollback(client, error);

    g_autofree char *dates =
        client->report.tells_quality ? gw_client_describe_previous(client, NULL) : NULL;
    if (dates)
        g_printerr("gwctl: %s\n", dates);
    if (!gw_client_command(client, client->report.checksum, &(GwCommand){GW_COMMAND_ROLL_BACK},
                           error))
        return false;
    if (gw_client_refresh(client, NULL))
        gw_cli_link_tell_outcome(&link, &before);
    return true;
}
