/* gwctl rt backup, restore, compare, convert, labels and simulate. */
#include "editor/cli/rt.h"

#include "editor/base/file.h"
#include "editor/service/compare.h"
#include "editor/service/dummy.h"

#include <glib/gi18n.h>

static bool narrow(const GwCliRt *cli, const char *from, const char *to, GwRange *range,
                   GError **error)
{
    const GwRange held = *range;
    GwVariable first = {.address = held.from};
    GwVariable last = {.address = held.end};

    if ((from && !gw_labels_resolve(cli->labels, from, &first, error)) ||
        (to && !gw_labels_resolve(cli->labels, to, &last, error)))
        return gw_cli_as_misuse(error);
    *range = (GwRange){first.address, last.address + last.size};
    if (range->from < held.from || range->end > held.end)
        return gw_cli_misuse(error, _("the backup does not hold %04X to %04X"), range->from,
                             range->end - 1);
    return gw_range_check(*range, error) || gw_cli_as_misuse(error);
}

#define RANGE_OPTIONS(from, to)                                                                    \
    {"from", 0, 0, G_OPTION_ARG_STRING, &(from), N_("The first address or label"), "HEX"},         \
    {                                                                                              \
        "to", 0, 0, G_OPTION_ARG_STRING, &(to), N_("The last address or label"), "HEX"             \
    }

bool gw_cli_rt_backup(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autofree char *output = NULL;
    g_autofree char *from = NULL;
    g_autofree char *to = NULL;
    gboolean verify = false;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The .BNR or .BIN file to write"),
         N_("FILE")},
        {"verify", 0, 0, G_OPTION_ARG_NONE, &verify, N_("Read everything twice")},
        RANGE_OPTIONS(from, to),
        {0},
    };

    if (!gw_cli_rt_parse(&cli, arguments, options, GW_CLI_RT_MEMORY, 0, 0, error))
        return false;

    const char *path = output ? output : cli.link.listed.backup;

    if (!path)
        return gw_cli_misuse(error, _("say where to write with -o"));

    GwRange range = gw_backup_range(path);

    g_autofree char *summary = narrow(&cli, from, to, &range, error)
                                   ? gw_rt_back_up_to(&cli.rt, path, range, verify, error)
                                   : NULL;

    return summary && puts(summary) >= 0;
}

bool gw_cli_rt_restore(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autofree char *from = NULL;
    g_autofree char *to = NULL;
    const GOptionEntry options[] = {RANGE_OPTIONS(from, to), {0}};

    if (!gw_cli_rt_parse(&cli, arguments, options, GW_CLI_RT_MEMORY | GW_CLI_RT_WRITES, 1, 1,
                         error))
        return false;

    g_autofree GwMemory *backup = gw_memory_load(cli.link.operands[0], error);
    GwRange range = gw_backup_range(cli.link.operands[0]);
    g_autofree char *summary = backup && narrow(&cli, from, to, &range, error)
                                   ? gw_rt_restore(&cli.rt, backup, range, error)
                                   : NULL;

    return gw_cli_rt_finish(&cli, summary && puts(summary) >= 0, error);
}

bool gw_cli_rt_compare(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autofree char *table = NULL;
    const GOptionEntry options[] = {
        {"labels", 0, 0, G_OPTION_ARG_FILENAME, &table, N_("The label table of an RT station"),
         N_("FILE")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 2, 2, &paths, error))
        return false;

    g_autofree GwMemory *first = gw_memory_load(paths[0], error);
    g_autofree GwMemory *second = first ? gw_memory_load(paths[1], error) : NULL;
    g_autoptr(GwLabels) labels = second && table ? gw_labels_load(table, error) : NULL;

    if (!second || (table && !labels))
        return false;

    g_autoptr(GArray) findings = gw_memory_compare(first, second, labels);

    gw_cli_print(gw_findings_to_csv(findings, "first,second"));
    return findings->len == 0;
}

bool gw_cli_rt_convert(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autofree char *output = NULL;
    g_autofree char *start = NULL;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The .BNR or .BIN file to write"),
         N_("FILE")},
        {"start", 0, 0, G_OPTION_ARG_FILENAME, &start,
         N_("A backup of the new firmware, for all that does not carry over"), N_("FILE")},
        {0},
    };

    if (!gw_cli_parse(arguments, options, NULL, 3, 3, &paths, error))
        return false;
    if (!output || gw_file_is_same(output, paths[0]) || gw_backup_range(output).from != GW_BASE_RAM)
        return gw_cli_misuse(error, _("name a new .BNR file with -o"));

    g_autofree GwMemory *old = gw_memory_load(paths[0], error);
    g_autoptr(GwLabels) old_labels = old ? gw_labels_load(paths[1], error) : NULL;
    g_autoptr(GwLabels) new_labels = old_labels ? gw_labels_load(paths[2], error) : NULL;
    g_autofree GwMemory *converted = !new_labels ? NULL
                                     : start     ? gw_memory_load(start, error)
                                                 : gw_memory_new();

    if (!converted)
        return false;

    g_autoptr(GArray) findings = gw_memory_convert(old, old_labels, new_labels, converted);

    return gw_memory_save(converted, output, error) &&
           gw_cli_print(gw_findings_to_csv(findings, "value,reason"));
}

bool gw_cli_rt_labels(char **arguments, GError **error)
{
    g_auto(GStrv) paths = NULL;
    g_autoptr(GwLabels) labels = gw_cli_parse(arguments, NULL, NULL, 1, 1, &paths, error)
                                     ? gw_labels_load(paths[0], error)
                                     : NULL;

    return labels && gw_cli_print(gw_labels_to_csv(labels));
}

bool gw_cli_rt_simulate(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    g_autofree char *table = NULL;
    g_autofree GwMemory *memory = NULL;
    g_autoptr(GwLabels) labels = NULL;
    const GOptionEntry options[] = {
        {"labels", 0, 0, G_OPTION_ARG_FILENAME, &table, N_("The label table of an RT station"),
         N_("FILE")},
        {0},
    };
    GwLinkSettings line;

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_OPTIONAL, 0, 1, error) ||
        !gw_cli_link_settings(&link, link.listed, &line, error))
        return false;
    if (!link.operands[0])
        gw_practice_station(&memory, &labels);
    else if (!(memory = gw_memory_load(link.operands[0], error)) ||
             (table && !(labels = gw_labels_load(table, error))))
        return false;

    GCancellable *interruption = gw_cli_interruption();
    g_autoptr(GwDummy) dummy =
        gw_dummy_start(memory, labels, line.port, line.baud, line.address, error);

    if (!dummy)
        return false;
    puts(gw_dummy_port(dummy));
    fflush(stdout);
    while (!g_cancellable_is_cancelled(interruption))
        gw_pause(G_MAXINT, interruption);
    return true;
}
