/* Prints a SAIA listing in the columns of its assembler. */
#include "editor/draw/language.h"
#include "editor/languages/saia/assembler/lexer.h"
#include "editor/print/language.h"

#include <glib/gi18n.h>

static const char *cell_between(GwTabular *table, const char *from, const char *to)
{
    g_autofree char *text =
        g_strstrip(g_strdelimit(g_strndup(from, (gsize)(to - from)), "\t", ' '));

    return *text ? gw_tabular_printf(table, "%s", text) : NULL;
}

static void add_line(const GwReportSource *source, GwTabular *table, GwListingPlace place,
                     const char *line)
{
    GwToken first = gw_token_at(line);
    GwToken second = gw_token_after(first);
    bool names = gw_token_is(second, "EQU") || gw_token_is(second, "DEF");
    GwToken word = gw_token_is(second, ":") ? gw_token_after(second) : names ? second : first;
    GwCode code = {0};
    GwToken operands = names || gw_token_instruction(word, &code) ? gw_token_after(word) : word;
    GwToken end = operands;
    g_autofree char *values =
        source->values ? gw_line_values(source->program, source->values, place) : NULL;

    while (end.kind != GW_TOKEN_END)
        end = gw_token_after(end);
    if (first.kind != GW_TOKEN_END || first.length > 0)
        gw_tabular_add(
            table, (GwRow){{gw_tabular_printf(table, "%u", place.line + 1),
                            cell_between(table, first.text, word.text),
                            cell_between(table, word.text, operands.text),
                            cell_between(table, operands.text, end.text),
                            cell_between(table, end.text + (end.length > 0), end.text + end.length),
                            values},
                           code.opcode >= GW_IL_COB && code.opcode <= GW_IL_IST});
}

static GwTabular *tabulate(const GwReportSource *source, unsigned sheet)
{
    static const GwTabularColumn plain[] = {{N_("Line"), 1},        {N_("Label"), 2.5},
                                            {N_("Instruction"), 2}, {N_("Operands"), 5},
                                            {N_("Comment"), 9},     {0}};
    static const GwTabularColumn live[] = {{N_("Line"), 1},
                                           {N_("Label"), 2.5},
                                           {N_("Instruction"), 2},
                                           {N_("Operands"), 5},
                                           {N_("Comment"), 7},
                                           {N_("Value"), 2},
                                           {0}};
    GwTabular *table = gw_tabular_new(source->values ? live : plain);
    GwListingPlace place = {sheet};

    for (const char *line = gw_project_sheet(source->program->project, sheet)->listing; line;
         place.line++) {
        add_line(source, table, place, line);
        line = gw_next_line(line);
    }
    return table;
}

const GwLanguagePrinter gw_saia_printer = {.tabulate = tabulate};
