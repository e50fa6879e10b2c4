/* The colours, live values and charts of a SAIA listing. */
#include "editor/languages/saia/assembler/lexer.h"
#include "editor/languages/saia/chart.h"
#include "editor/languages/saia/compiler.h"
#include "editor/languages/saia/references.h"
#include "protocols/sbus/ffp.h"
#include "runtime/languages/saia/pcd.h"

#include <glib/gi18n.h>

/* GW_SYNTAX_COUNT for a token that stays plain. */
static GwSyntax syntax_of(GwToken token)
{
    static const GwSyntax by_kind[] = {[GW_TOKEN_END] = GW_SYNTAX_COMMENT,
                                       [GW_TOKEN_NUMBER] = GW_SYNTAX_NUMBER,
                                       [GW_TOKEN_STRING] = GW_SYNTAX_STRING,
                                       [GW_TOKEN_MARK] = GW_SYNTAX_COUNT};

    if (token.kind != GW_TOKEN_WORD)
        return by_kind[token.kind];
    if (gw_token_is(gw_token_after(token), ":"))
        return GW_SYNTAX_LABEL;
    if (*token.text == '$' || gw_token_is(token, "EQU") || gw_token_is(token, "TEXT") ||
        gw_token_is(token, "DB"))
        return GW_SYNTAX_DIRECTIVE;
    return gw_token_instruction(token, &(GwCode){0}) ? GW_SYNTAX_KEYWORD : GW_SYNTAX_COUNT;
}

static void highlight(const char *text, const char *from, GArray *spans)
{
    for (const char *line = from; line; line = gw_next_line(line)) {
        for (GwToken token = gw_token_at(line); token.length > 0; token = gw_token_after(token)) {
            GwSyntaxSpan span = {token.text, token.text + token.length, syntax_of(token)};

            if (span.syntax != GW_SYNTAX_COUNT)
                g_array_append_val(spans, span);
        }
    }
}

/* A register holds a real in Motorola's fast floating point. */
static GwValue decode_real(GwValue value)
{
    return value.type == GW_INT ? gw_value_from_number(GW_REAL, gw_ffp_decode(value.cell.u))
                                : value;
}

static void add_line_items(const GwProgram *program, GwListingPlace place, GArray *items)
{
    const GwCompiledListings *listings = gw_program_listings(program, gw_saia_language.name);
    unsigned count;
    const GwMention *mentions = gw_listings_line_mentions(listings, place, &count);

    for (unsigned i = 0; i < count; i++) {
        const GwSignal *signal = gw_symbols_signal(program->symbols, mentions[i].signal);
        GwLineItem item = {mentions[i].signal, signal != NULL,
                           .decode = mentions[i].as_real ? decode_real : NULL};

        if (signal)
            item.probe = gw_probe((GwSymbol[]){gw_symbol_of_signal(signal)});
        g_array_append_val(items, item);
    }
}

/* 0 until the target knows it. */
static int read_cpu(const GwSaiaProgram *saia, GwTarget *target, unsigned output, GArray *probes)
{
    GwProbe probe = {{GW_OBJECT_PCD, saia->cpu, (uint16_t)(GW_ITEM_PCD_OUTPUTS + output)},
                     output == GW_PCD_HALTED ? GW_BOOL : GW_INT};
    GwReading reading;

    g_array_append_val(probes, probe);
    return gw_target_read(target, probe.address, &reading) ? reading.value.cell.i : 0;
}

static char *describe_fault(const GwProgram *program, GwTarget *target, GArray *probes)
{
    const GwSaiaProgram *saia = gw_saia_program(program);

    if (read_cpu(saia, target, GW_PCD_HALTED, probes))
        return g_strdup(_("HALT has stopped the listings. A restart runs them again."));

    int xob = read_cpu(saia, target, GW_PCD_EXCEPTION, probes);
    unsigned word = (unsigned)read_cpu(saia, target, GW_PCD_LINE, probes);

    if (word == 0 || word >= saia->assembly->places->len)
        return NULL;

    GwListingPlace place = g_array_index(saia->assembly->places, GwListingPlace, word);

    return g_strdup_printf(_("The latest exception was XOB %d, on line %u of '%s'."), xob,
                           place.line + 1, gw_project_sheet(program->flat, place.sheet)->name);
}

static void add_diagrams(const GwProgram *program, unsigned sheet, GPtrArray *diagrams)
{
    GW_EACH (const GwChart, chart, gw_saia_program(program)->assembly->charts) {
        if (chart->place.sheet == sheet)
            g_ptr_array_add(diagrams, gw_chart_layout_new(program, chart));
    }
}

const GwLanguageView gw_saia_view = {
    .add_label = N_("Add a SAIA L_isting"),
    .diagrams_label = N_("GRAFTEC charts"),
    .first_text = "\tCOB\t0\n\t\t0\n\t\n\tECOB\n",
    .highlight = highlight,
    .add_line_items = add_line_items,
    .describe_fault = describe_fault,
    .add_diagrams = add_diagrams,
};
