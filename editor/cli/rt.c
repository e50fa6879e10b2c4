#include "editor/cli/rt.h"

#include "editor/model/rt-place.h"

#include <glib/gi18n.h>

void gw_cli_rt_clear(GwCliRt *cli)
{
    gw_cli_link_clear(&cli->link);
    g_clear_pointer(&cli->labels, gw_labels_unref);
    g_free(cli->rt.memory);
    g_free(cli->file);
    g_free(cli->labels_path);
    g_free(cli->bank);
    g_free(cli->backup);
}

static GArray *collect_options(GwCliRt *cli, const GOptionEntry *own, GwCliRtFlags flags)
{
    const struct {
        unsigned needs;
        GOptionEntry entry;
    } shared[] = {
        {GW_CLI_RT_FILE,
         {"file", 0, 0, G_OPTION_ARG_FILENAME, &cli->file,
          N_("A backup to work on, in place of a station"), N_("FILE")}},
        {GW_CLI_RT_MEMORY,
         {"labels", 0, 0, G_OPTION_ARG_FILENAME, &cli->labels_path,
          N_("The label table of an RT station"), N_("FILE")}},
        {GW_CLI_RT_MEMORY,
         {"bank", 0, 0, G_OPTION_ARG_STRING, &cli->bank, N_("The bank of memory (40)"), "HEX"}},
        {GW_CLI_RT_WRITES, {"unlock", 0, 0, G_OPTION_ARG_NONE, &cli->unlock, N_("Allow writing")}},
        {GW_CLI_RT_WRITES | GW_CLI_RT_MEMORY,
         {"backup", 0, 0, G_OPTION_ARG_FILENAME, &cli->backup,
          N_("Where to save the backup that comes before writing"), N_("FILE")}},
    };
    GArray *options = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));

    for (; own && own->long_name; own++)
        gw_array_add(options, own);
    for (unsigned i = 0; i < G_N_ELEMENTS(shared); i++) {
        if ((flags & shared[i].needs) == shared[i].needs)
            gw_array_add(options, &shared[i].entry);
    }
    return options;
}

bool gw_cli_rt_parse(GwCliRt *cli, char **arguments, const GOptionEntry *options,
                     GwCliRtFlags flags, int least, int most, GError **error)
{
    g_autoptr(GArray) all = collect_options(cli, options, flags);
    unsigned bank = GW_BASE_HOME_BANK;

    if (!gw_cli_link_parse(&cli->link, arguments, (const GOptionEntry *)(void *)all->data,
                           flags & GW_CLI_RT_FILE ? GW_CLI_OPTIONAL : 0, least, most, error))
        return false;
    if (!cli->file == !cli->link.client)
        return gw_cli_misuse(error,
                             _("give either a station, with --port or --station, or --file"));
    if ((flags & GW_CLI_RT_WRITES) && !cli->unlock)
        return gw_fail(error, _("nothing was written: add --unlock to allow it"));
    if (cli->bank && !gw_hex_parse(cli->bank, UINT8_MAX, &bank, error))
        return gw_cli_as_misuse(error);

    const char *labels = cli->labels_path           ? cli->labels_path
                         : flags & GW_CLI_RT_MEMORY ? cli->link.listed.labels
                                                    : NULL;

    if (labels && !(cli->labels = gw_labels_load(labels, error)))
        return false;
    if (cli->link.client)
        cli->link.client->cancellable = gw_cli_interruption();
    cli->rt =
        (GwRt){cli->link.client, cli->file ? gw_memory_load(cli->file, error) : gw_memory_new(),
               cli->labels,      bank,
               cli->unlock,      cli->backup};
    return cli->rt.memory;
}

bool gw_cli_rt_finish(const GwCliRt *cli, bool succeeded, GError **error)
{
    if (cli->rt.backed_up)
        g_printerr(_("gwctl: the earlier contents are in %s\n"), cli->rt.backup);
    return succeeded && (!cli->file || gw_memory_save(cli->rt.memory, cli->file, error));
}

bool gw_cli_rt_range(const GwCliRt *cli, const char *place, const char *count, GwRange *range,
                     GError **error)
{
    GwVariable start;
    guint64 bytes;

    if (!g_ascii_string_to_unsigned(count, 10, 1, GW_BNR_BYTES, &bytes, NULL))
        return gw_cli_misuse(error, _("'%s' is not a size in bytes"), count);
    if (!gw_labels_resolve(cli->labels, place, &start, error))
        return gw_cli_as_misuse(error);
    *range = (GwRange){start.address, start.address + (unsigned)bytes};
    return gw_range_check(*range, error) || gw_cli_as_misuse(error);
}
