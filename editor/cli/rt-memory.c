/* gwctl rt read, write, get, set, dump, fill, copy and table. */
#include "editor/cli/rt.h"

#include "editor/model/rt-place.h"
#include "editor/service/grids.h"
#include "editor/target/link/decode.h"

#include <glib/gi18n.h>

#define READS (GW_CLI_RT_FILE | GW_CLI_RT_MEMORY)
#define WRITES (READS | GW_CLI_RT_WRITES)

static bool print_bytes(const uint8_t *bytes, size_t count)
{
    g_autofree char *hex = gw_promos_hex(bytes, count);

    return puts(hex) >= 0;
}

bool gw_cli_rt_read(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    uint8_t bytes[GW_BASE_COUNT_MAX];
    unsigned address;
    guint64 count;
    GwRange range;

    if (!gw_cli_rt_parse(&cli, arguments, NULL, READS, 2, 2, error))
        return false;

    GStrv words = cli.link.operands;

    /* One message, in which the address may be a pointer. */
    if (cli.rt.client && !gw_labels_find(cli.labels, words[0]) &&
        gw_hex_parse(words[0], UINT16_MAX, &address, NULL) &&
        g_ascii_string_to_unsigned(words[1], 10, 1, MIN(sizeof bytes, GW_MEMORY_END - address),
                                   &count, NULL))
        return gw_rt_peek(cli.rt.client, cli.rt.bank, address, (unsigned)count, bytes, error) &&
               print_bytes(bytes, count);
    return gw_cli_rt_range(&cli, words[0], words[1], &range, error) &&
           gw_rt_read(&cli.rt, range, error) &&
           print_bytes(gw_memory_at(cli.rt.memory, range.from), range.end - range.from);
}

bool gw_cli_rt_write(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    GwVariable start;

    if (!gw_cli_rt_parse(&cli, arguments, NULL, WRITES, 2, -1, error))
        return false;

    g_autofree char *hex = g_strjoinv(" ", cli.link.operands + 1);

    if (!gw_labels_resolve(cli.labels, cli.link.operands[0], &start, error) ||
        !gw_hex_bytes_parse(hex, bytes, error))
        return gw_cli_as_misuse(error);
    return gw_cli_rt_finish(&cli,
                            gw_rt_write(&cli.rt,
                                        (GwRange){start.address, start.address + bytes->len},
                                        bytes->data, error),
                            error);
}

/* With values, it leaves each operand's own after a NUL. */
static GArray *find_variables(const GwCliRt *cli, bool with_values, GError **error)
{
    g_autoptr(GArray) variables = gw_array_new(GwVariable);

    for (GStrv word = cli->link.operands; *word; word++) {
        GwVariable *variable = gw_array_add(variables, &(GwVariable){0});
        char *equals = with_values ? strchr(*word, '=') : NULL;

        if (with_values && !equals) {
            gw_cli_misuse(error, _("'%s' has no value; write ITEM=VALUE"), *word);
            return NULL;
        }
        if (equals)
            *equals = '\0';
        if (!gw_labels_resolve(cli->labels, *word, variable, error))
            return NULL;

        g_autofree uint8_t *trial = g_malloc(variable->size);

        if (equals && !gw_variable_parse(variable, equals + 1, trial, error)) {
            g_prefix_error(error, "%s: ", *word);
            return NULL;
        }
    }
    return g_steal_pointer(&variables);
}

bool gw_cli_rt_get(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GArray) variables = gw_cli_rt_parse(&cli, arguments, NULL, READS, 1, -1, error)
                                      ? find_variables(&cli, false, error)
                                      : NULL;

    if (!variables || !gw_rt_read_variables(&cli.rt, variables, error))
        return false;
    GW_EACH (const GwVariable, variable, variables) {
        g_autofree char *text = gw_variable_show(variable, cli.rt.memory);

        puts(text);
    }
    return true;
}

bool gw_cli_rt_set(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    g_autoptr(GArray) variables = gw_cli_rt_parse(&cli, arguments, NULL, WRITES, 1, -1, error)
                                      ? find_variables(&cli, true, error)
                                      : NULL;
    GStrv words = cli.link.operands;
    unsigned done = 0;

    if (!variables)
        return false;
    while (words[done] && gw_rt_set(&cli.rt, &g_array_index(variables, GwVariable, done),
                                    strchr(words[done], '\0') + 1, error))
        done++;
    for (unsigned i = 0; words[done] && cli.rt.client && i < done; i++)
        g_printerr(_("gwctl: %s was changed before the failure\n"), words[i]);
    return gw_cli_rt_finish(&cli, !words[done], error);
}

bool gw_cli_rt_dump(char **arguments, GError **error)
{
    enum { A_LINE = 8 };
    g_auto(GwCliRt) cli = {0};
    GwRange range = {0};

    if (!gw_cli_rt_parse(&cli, arguments, NULL, READS, 1, 2, error) ||
        !gw_cli_rt_range(&cli, cli.link.operands[0],
                         cli.link.operands[1] ? cli.link.operands[1] : "64", &range, error) ||
        !gw_rt_read(&cli.rt, range, error))
        return false;
    for (unsigned at = range.from, end; at < range.end; at = end) {
        const GwVariable *label = gw_labels_at(cli.labels, at);
        bool begins = label && label->address == at;

        for (end = at + 1;
             end < MIN(range.end, at + A_LINE) && gw_labels_at(cli.labels, end) == label;)
            end++;

        g_autofree char *hex = gw_promos_hex(gw_memory_at(cli.rt.memory, at), end - at);
        g_autofree char *value = begins ? gw_variable_show(label, cli.rt.memory) : g_strdup("");
        g_autofree char *line =
            g_strdup_printf("%04X  %-23s  %-8s  %-10s  %s", at, hex, begins ? label->name : "",
                            value, begins ? label->comment : "");

        puts(g_strchomp(line));
    }
    return true;
}

bool gw_cli_rt_fill(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    unsigned byte = 0;
    GwRange range;

    return gw_cli_rt_parse(&cli, arguments, NULL, WRITES, 3, 3, error) &&
           gw_cli_rt_range(&cli, cli.link.operands[0], cli.link.operands[1], &range, error) &&
           (gw_hex_parse(cli.link.operands[2], UINT8_MAX, &byte, error) ||
            gw_cli_as_misuse(error)) &&
           gw_cli_rt_finish(&cli, gw_rt_fill(&cli.rt, range, (uint8_t)byte, error), error);
}

bool gw_cli_rt_copy(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};
    GwRange from;
    GwRange to;

    return gw_cli_rt_parse(&cli, arguments, NULL, WRITES, 3, 3, error) &&
           gw_cli_rt_range(&cli, cli.link.operands[0], cli.link.operands[1], &from, error) &&
           gw_cli_rt_range(&cli, cli.link.operands[2], cli.link.operands[1], &to, error) &&
           gw_cli_rt_finish(&cli, gw_rt_copy(&cli.rt, from, to.from, error), error);
}

static void print_curves(const GwGrid *grid, const GwMemory *memory)
{
    printf("\noutdoor");
    for (unsigned row = 0; row < grid->rows->len; row++)
        printf(",flow%u", row + 1);
    for (int outdoor = -20; outdoor <= 20; outdoor += 5) {
        printf("\n%d", outdoor);
        for (unsigned row = 0; row < grid->rows->len; row++)
            printf(",%s", g_ascii_formatd((char[32]){0}, 32, "%.4g",
                                          gw_grid_curve(grid, row, memory, outdoor)));
    }
    putchar('\n');
}

bool gw_cli_rt_table(char **arguments, GError **error)
{
    g_auto(GwCliRt) cli = {0};

    if (!gw_cli_rt_parse(&cli, arguments, NULL, READS, 0, 1, error))
        return false;
    if (!cli.labels)
        return gw_cli_misuse(error, _("name the label table with --labels"));

    g_autoptr(GArray) grids = gw_grids_find(cli.labels);
    const char *name = cli.link.operands[0];

    GW_EACH (const GwGrid, grid, grids) {
        if (!name)
            printf("%-10s %s\n", grid->name, grid->title);
        if (!name || g_ascii_strcasecmp(name, grid->name) != 0)
            continue;
        if (!gw_rt_read_variables(&cli.rt, grid->cells, error))
            return false;
        gw_cli_print(gw_grid_to_csv(grid, cli.rt.memory));
        if (grid->is_curve)
            print_curves(grid, cli.rt.memory);
        return true;
    }
    return !name ||
           gw_fail(error,
                   _("these labels have no table '%s'; without a name, the tables are listed"),
                   name);
}
