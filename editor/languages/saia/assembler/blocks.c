/* Finds where each block begins and ends, and gives each statement its place in the program. */
#include "editor/languages/saia/assembler/source.h"

#include <glib/gi18n.h>

static bool is_header(GwIl opcode)
{
    return opcode >= GW_IL_COB && opcode <= GW_IL_IST;
}

static bool is_ending(GwIl opcode)
{
    return opcode >= GW_IL_ECOB && opcode <= GW_IL_ETR;
}

static GwIl kind_of(GwIl header)
{
    return header == GW_IL_IST ? GW_IL_ST : header;
}

static GwIl ending_of(GwIl header)
{
    return kind_of(header) - GW_IL_COB + GW_IL_ECOB;
}

/* The headers of the blocks that are open: at most an SB and something in it. */
typedef struct Nest {
    GwSource *source;
    unsigned headers[2], depth;
} Nest;

static GwIl innermost(const Nest *nest)
{
    return nest->depth ? gw_statement(nest->source, nest->headers[nest->depth - 1])->code.opcode
                       : GW_IL_OPERAND;
}

static void close_block(Nest *nest, unsigned end)
{
    unsigned first = nest->headers[--nest->depth];
    const GwStatement *header = gw_statement(nest->source, first);

    if (header->operand_count > 0)
        gw_source_add_piece(nest->source,
                            (GwPiece){header->place, kind_of(header->code.opcode),
                                      (uint16_t)gw_operand_of(nest->source, header, 0)->number,
                                      first, end});
}

static void abandon_blocks(Nest *nest, unsigned depth, unsigned end)
{
    while (nest->depth > depth) {
        gw_source_error(nest->source,
                        gw_statement(nest->source, nest->headers[nest->depth - 1])->place,
                        _("%s is lacking"), gw_instructions[ending_of(innermost(nest))].name);
        close_block(nest, end);
    }
}

static void open_block(Nest *nest, unsigned index)
{
    const GwStatement *header = gw_statement(nest->source, index);
    bool of_chart = header->code.opcode > GW_IL_SB;
    bool in_chart =
        nest->depth > 0 && gw_statement(nest->source, nest->headers[0])->code.opcode == GW_IL_SB;

    abandon_blocks(nest, of_chart && in_chart, index);
    if (of_chart && !in_chart)
        gw_source_error(nest->source, header->place, _("%s can stand only in an SB"),
                        gw_mnemonic(header));
    nest->headers[nest->depth++] = index;
}

static void place_statement(Nest *nest, unsigned index)
{
    const GwStatement *statement = gw_statement(nest->source, index);
    GwIl opcode = statement->code.opcode;

    if (index > 0 && statement[-1].place.sheet != statement->place.sheet)
        abandon_blocks(nest, 0, index);
    if (opcode == GW_IL_ESB)
        abandon_blocks(nest, 1, index);
    if (is_header(opcode)) {
        open_block(nest, index);
    } else if (is_ending(opcode) && nest->depth > 0) {
        if (opcode != ending_of(innermost(nest)))
            gw_source_error(nest->source, statement->place, _("%s ends with %s"),
                            gw_instructions[innermost(nest)].name,
                            gw_instructions[ending_of(innermost(nest))].name);
        close_block(nest, index + 1);
    } else if (innermost(nest) == GW_IL_SB) {
        gw_source_error(nest->source, statement->place,
                        _("an SB holds only steps and transitions"));
    } else if (nest->depth == 0 && (opcode < GW_IL_DEFVM || opcode > GW_IL_DEFWPH)) {
        gw_source_error(nest->source, statement->place,
                        _("%s stands outside every block; put it between COB and ECOB"),
                        gw_mnemonic(statement));
    }
}

void gw_find_blocks(GwSource *source)
{
    Nest nest = {source};

    for (unsigned i = 0; i < source->statements->len; i++) {
        GwStatement *statement = gw_statement(source, i);

        place_statement(&nest, i);
        statement->word = source->words;
        source->words += MAX(statement->operand_count, 1) +
                         (strchr(gw_operand_letters(statement->code.opcode), 'L') != NULL);
    }
    abandon_blocks(&nest, 0, source->statements->len);
}
