/* Takes in the definitions, and checks that what a statement calls or names is there. */
#include "editor/languages/saia/assembler/source.h"
#include "runtime/languages/saia/settings.h"

#include <glib/gi18n.h>

static const GwPiece *require(GwSource *source, const GwOperand *operand, unsigned kind)
{
    const GwPiece *piece = gw_source_piece(source, kind, operand->number);

    if (operand->medium == GW_MEDIUM_PARAMETER)
        return NULL;
    if (!piece)
        gw_source_error(source, operand->place, _("there is no %s %d"), gw_kind_name(kind),
                        (int)operand->number);
    return piece;
}

static void check_call(GwSource *source, const GwStatement *call)
{
    const GwPiece *block = require(source, gw_operand_of(source, call, 0), GW_IL_FB);

    if (block && call->operand_count - 1 < block->parameters)
        gw_source_error(source, call->place, _("FB %u uses parameter %u, and this call gives %u"),
                        block->number, block->parameters, call->operand_count - 1);
}

static void check_restart(GwSource *source, const GwStatement *restart)
{
    const GwPiece *sb = require(source, gw_operand_of(source, restart, 0), GW_IL_SB);

    for (unsigned i = 1; sb && i < restart->operand_count; i++) {
        const GwPiece *step = require(source, gw_operand_of(source, restart, i), GW_IL_ST);

        if (step && (step->first < sb->first || step->end > sb->end))
            gw_source_error(source, restart->place, _("SB %u has no %s %u"), sb->number, "ST",
                            step->number);
    }
}

static void check_channel(GwSource *source, const GwStatement *statement, const GwPiece *text)
{
    GwPcdSettings settings;
    GwTextProblem problem = {0};

    if (!gw_pcd_settings_parse(gw_reader(text->data->data, text->data->len), &settings, &problem))
        gw_source_error(source, statement->place, _("TEXT %u, character %u: %s"), text->number,
                        problem.at + 1, _(problem.message));
    else if (settings.mode >= GW_PCD_MASTER && settings.variant != 2)
        gw_source_warning(source, statement->place,
                          _("S-Bus runs in data mode, not in break or parity mode; set the other "
                            "stations to it"));
}

/* An indexed one may lie anywhere above its operand. */
static void check_data_operands(GwSource *source, const GwStatement *statement)
{
    for (unsigned i = 0; !statement->code.indexed && i < statement->operand_count; i++) {
        const GwOperand *operand = gw_operand_of(source, statement, i);
        const GwPiece *piece =
            operand->medium == GW_MEDIUM_TEXT || operand->medium == GW_MEDIUM_DB
                ? require(source, operand,
                          operand->medium == GW_MEDIUM_DB ? GW_KIND_DB : GW_KIND_TEXT)
                : NULL;

        if (piece && statement->code.opcode == GW_IL_SASI)
            check_channel(source, statement, piece);
        else if (piece && statement->code.opcode == GW_IL_STXT && piece->data->len > 0 &&
                 (memchr(piece->data->data, '$', piece->data->len) ||
                  memchr(piece->data->data, '@', piece->data->len)))
            gw_source_warning(source, statement->place,
                              _("TEXT %u is sent as it stands: $ and @ put no values into it"),
                              piece->number);
    }
}

/* As in a PCD, the first of each counts. */
static void define(GwSource *source, const GwStatement *statement, unsigned *seen)
{
    enum { MS_PER_UNIT = 10 };
    GwIl opcode = statement->code.opcode;
    unsigned value = (unsigned)gw_operand_of(source, statement, 0)->number;
    unsigned bit = 1U << (opcode - GW_IL_DEFVM);

    if (opcode >= GW_IL_DEFWPR)
        gw_source_warning(source, statement->place,
                          _("%s guards only against LAN2, so it has no effect"),
                          gw_mnemonic(statement));
    else if (*seen & bit)
        gw_source_warning(source, statement->place, _("only the first %s counts"),
                          gw_mnemonic(statement));
    else if (opcode == GW_IL_DEFVM)
        source->kept_flags = value + 1;
    else if (opcode == GW_IL_DEFTB)
        source->time_base = value * MS_PER_UNIT;
    else
        source->assembly->timers = value;
    source->timers_defined |= opcode == GW_IL_DEFTC;
    *seen |= bit;
}

static void check_statement(GwSource *source, const GwStatement *statement)
{
    GwIl opcode = statement->code.opcode;

    check_data_operands(source, statement);
    if (opcode == GW_IL_CFB)
        check_call(source, statement);
    else if (opcode == GW_IL_RSB)
        check_restart(source, statement);
    else if (opcode == GW_IL_CPB || opcode == GW_IL_CSB)
        require(source, gw_operand_of(source, statement, 0),
                opcode == GW_IL_CPB ? GW_IL_PB : GW_IL_SB);
    else if (opcode >= GW_IL_RCOB && opcode <= GW_IL_CCOB)
        require(source, gw_operand_of(source, statement, 0), GW_IL_COB);
}

/* Returns whether an OR is the latest thing to have decided the ACCU. */
static bool check_linkage(GwSource *source, const GwStatement *statement, bool after_or)
{
    GwIl opcode = statement->code.opcode;

    if (after_or && source->linkage == GW_LINKAGE_UNSAID &&
        (opcode == GW_IL_ANH || opcode == GW_IL_ANL))
        gw_source_warning(source, statement->place,
                          _("this AND takes the whole result of the OR before it; write $ACCU to "
                            "confirm that, or $BRANCHES to have OR begin a parallel branch"));
    return opcode == GW_IL_ORH || opcode == GW_IL_ORL ||
           (after_or && opcode >= GW_IL_OUT && opcode <= GW_IL_RESD);
}

void gw_check_meaning(GwSource *source)
{
    unsigned defined = 0;
    bool after_or = false;

    GW_EACH (const GwStatement, statement, source->statements) {
        GwIl opcode = statement->code.opcode;

        after_or = check_linkage(source, statement, after_or);
        if (!statement->broken && opcode >= GW_IL_DEFVM && opcode <= GW_IL_DEFWPH)
            define(source, statement, &defined);
        else if (!statement->broken)
            check_statement(source, statement);
    }
    GW_EACH (const GwPiece, piece, source->pieces) {
        const GwSheet *sheet = gw_project_sheet(source->project, piece->place.sheet);

        if (piece->kind == GW_IL_COB && piece->number < GW_PCD_COBS)
            source->assembly->cobs[sheet->loop - 1] |= (uint16_t)(1U << piece->number);
        if (piece->kind == GW_IL_XOB && !gw_xob_is_raised(piece->number))
            gw_source_warning(source, piece->place,
                              _("XOB %u never runs: only 8, 10, 11, 12, 13 and 16 are raised"),
                              piece->number);
    }
}
