/* Makes a chart of each SB, and checks that its steps and transitions agree about each other. */
#include "editor/languages/saia/assembler/source.h"

#include <glib/gi18n.h>

static bool lists(const GwSource *source, const GwPiece *piece, unsigned side, unsigned number)
{
    const GwStatement *header = gw_statement(source, piece->first);

    for (unsigned i = 1; i < header->operand_count; i++) {
        if (gw_operand_of(source, header, i)->medium == side &&
            gw_operand_of(source, header, i)->number == number)
            return true;
    }
    return header->broken;
}

/* An SB's pieces come right before it, as they end before it does. */
static const GwPiece *first_of(const GwSource *source, const GwPiece *sb)
{
    const GwPiece *piece = sb;

    while (piece > (const GwPiece *)(void *)source->pieces->data && !piece[-1].data &&
           piece[-1].first > sb->first)
        piece--;
    return piece;
}

static GArray *link_node(GwSource *source, const GwPiece *first, const GwPiece *sb,
                         const GwPiece *piece)
{
    const GwStatement *header = gw_statement(source, piece->first);
    GwIl other_kind = piece->kind == GW_IL_ST ? GW_IL_TR : GW_IL_ST;
    GArray *next = gw_array_new(unsigned);

    for (unsigned i = 1; !header->broken && i < header->operand_count; i++) {
        const GwOperand *entry = gw_operand_of(source, header, i);
        const GwPiece *other = gw_source_piece(source, other_kind, entry->number);
        unsigned opposite = entry->medium == GW_MEDIUM_I ? GW_MEDIUM_O : GW_MEDIUM_I;

        if (!other || other < first || other >= sb)
            gw_source_error(source, entry->place, _("SB %u has no %s %u"), sb->number,
                            gw_kind_name(other_kind), (unsigned)entry->number);
        else if (!lists(source, other, opposite, piece->number))
            gw_source_error(source, entry->place, _("%s %u lacks '%s %u' in its own list"),
                            gw_kind_name(other_kind), other->number, gw_medium_name(opposite),
                            piece->number);
        else if (entry->medium == GW_MEDIUM_O)
            gw_array_add(next, &(unsigned){(unsigned)(other - first)});
    }
    return next;
}

static void clear_node(gpointer node)
{
    g_array_unref(((GwChartNode *)node)->next);
}

static void make_chart(GwSource *source, const GwPiece *sb)
{
    GwChart chart = {sb->number, sb->place, gw_statement(source, sb->first)->comment,
                     gw_array_new(GwChartNode)};
    const GwPiece *first = first_of(source, sb);
    bool begins = false;

    g_array_set_clear_func(chart.nodes, clear_node);
    for (const GwPiece *piece = first; piece < sb; piece++) {
        const GwStatement *header = gw_statement(source, piece->first);

        gw_array_add(chart.nodes,
                     &(GwChartNode){header->code.opcode, piece->number, piece->place.line,
                                    header->comment, link_node(source, first, sb, piece)});
        begins |= header->code.opcode == GW_IL_IST;
    }
    if (!begins)
        gw_source_error(source, sb->place, _("%s is lacking"), "IST");
    g_array_append_val(source->assembly->charts, chart);
}

void gw_make_charts(GwSource *source)
{
    GW_EACH (const GwPiece, piece, source->pieces) {
        if (piece->kind == GW_IL_SB)
            make_chart(source, piece);
    }
}
