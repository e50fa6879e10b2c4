/* Resolves labels, and checks each operand against what its instruction takes. */
#include "editor/languages/saia/assembler/source.h"

#include <glib/gi18n.h>

enum { MOST_PARAMETERS = 128 };

typedef struct Block {
    GwSource *source;
    GwPiece *piece;     /* NULL between blocks */
    GHashTable *labels; /* gives the statement */
    GHashTable *starts; /* the words at which its statements begin */
} Block;

static bool is_jump(GwIl opcode)
{
    return opcode == GW_IL_JR || opcode == GW_IL_JPD;
}

static gint64 origin_of(const Block *block, const GwStatement *statement)
{
    return (statement->code.opcode == GW_IL_JR || !block->piece
                ? statement
                : gw_statement(block->source, block->piece->first))
        ->word;
}

/* A label loaded into a register is for JPI, and counts from the block's start as that does. */
static bool resolve_label(const Block *block, const GwStatement *statement, GwOperand *operand,
                          GError **error)
{
    const GwStatement *target = g_hash_table_lookup(block->labels, operand->label);
    GwIl opcode = statement->code.opcode;

    if (!target || (!is_jump(opcode) && opcode != GW_IL_LD && opcode != GW_IL_LDL))
        return is_jump(opcode) ? gw_fail(error, _("this block has no label '%s'"), operand->label)
                               : gw_fail_symbol(block->source, operand->label, error);
    operand->number = target->word - origin_of(block, statement);
    return true;
}

static bool refuse_medium(const GwStatement *statement, unsigned media, const GwOperand *operand,
                          GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (unsigned medium = 0; medium < GW_MEDIUM_PARAMETER; medium++) {
        if (media >> medium & 1)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                                   medium == GW_MEDIUM_K ? _("a number") : gw_medium_name(medium));
    }
    return gw_fail(error, _("%s cannot take %s here, only %s"), gw_mnemonic(statement),
                   operand->is_real ? _("a real")
                   : operand->bare  ? _("a number")
                                    : gw_medium_name(operand->medium),
                   names->str);
}

static bool check_parameter(const Block *block, const GwStatement *statement,
                            const GwOperand *operand, GError **error)
{
    GwIl opcode = statement->code.opcode;

    if (!block->piece || block->piece->kind != GW_IL_FB)
        return gw_fail(error, _("only an FB has parameters"));
    if (opcode == GW_IL_FB || is_jump(opcode) ||
        (opcode >= GW_IL_DEFVM && opcode <= GW_IL_DEFWPH) || (opcode == GW_IL_RSB))
        return gw_fail(error, _("%s cannot take a parameter"), gw_mnemonic(statement));
    if (operand->number < 1 || operand->number > MOST_PARAMETERS)
        return gw_fail(error, _("parameters count from 1 to %d"), MOST_PARAMETERS);
    block->piece->parameters = MAX(block->piece->parameters, (unsigned)operand->number);
    return true;
}

static GwOperandClass class_of(GwIl opcode, char letter)
{
    if (letter == '>')
        return (GwOperandClass){1 << GW_MEDIUM_I | 1 << GW_MEDIUM_O};
    if (letter == '*' && opcode == GW_IL_CFB)
        return (GwOperandClass){(1 << GW_MEDIUM_PARAMETER) - 1, 0, UINT16_MAX};
    return gw_operand_classes[letter == '*' ? 'T' : letter == 'L' ? 'w' : (unsigned char)letter];
}

static bool check_operand(const Block *block, const GwStatement *statement, char letter,
                          GwOperand *operand, GError **error)
{
    GwOperandClass class = class_of(statement->code.opcode, letter);

    if (operand->label && !resolve_label(block, statement, operand, error))
        return false;
    if (operand->medium == GW_MEDIUM_PARAMETER)
        return check_parameter(block, statement, operand, error);
    if (operand->bare && !operand->is_real && (letter == 'R' || letter == 'x'))
        operand->medium = letter == 'R' ? GW_MEDIUM_R : GW_MEDIUM_TEXT;
    if (!(class.media >> operand->medium & 1) ||
        (operand->is_real &&
         (statement->code.opcode != GW_IL_LD || operand[-1].medium == GW_MEDIUM_T ||
          operand[-1].medium == GW_MEDIUM_C)))
        return refuse_medium(statement, class.media, operand, error);

    bool is_number = operand->medium == GW_MEDIUM_K;
    bool is_word = letter == 'L' && statement->code.opcode == GW_IL_LD &&
                   (operand[-1].medium == GW_MEDIUM_R || operand[-1].medium == GW_MEDIUM_PARAMETER);
    gint64 low = is_word ? INT32_MIN : is_number ? class.low : 0;
    gint64 high = is_word         ? UINT32_MAX
                  : letter == 'L' ? INT32_MAX
                  : is_number
                      ? class.high
                      : gw_medium_counts[letter == '>' ? GW_MEDIUM_STEP : operand->medium] - 1;

    if (operand->number < low || operand->number > high)
        return gw_fail(error, _("%lld is out of the range %lld to %lld"),
                       (long long)operand->number, (long long)low, (long long)high);
    if (is_jump(statement->code.opcode) && block->piece &&
        !g_hash_table_contains(block->starts,
                               GUINT_TO_POINTER(origin_of(block, statement) + operand->number)))
        return gw_fail(error, _("the jump does not end at an instruction of this block"));
    return true;
}

static void check_statement(const Block *block, GwStatement *statement)
{
    for (unsigned i = 0; !statement->broken && i < statement->operand_count; i++) {
        GwOperand *operand = gw_operand_of(block->source, statement, i);
        g_autoptr(GError) error = NULL;

        statement->broken = !check_operand(
            block, statement, gw_operand_letter(statement->code.opcode, i), operand, &error);
        if (error)
            gw_source_error(block->source, operand->place, "%s", error->message);
    }
    statement->checked = true;
}

static void check_block(const Block *block)
{
    GwSource *source = block->source;

    for (unsigned i = block->piece->first; i < block->piece->end; i++) {
        GwStatement *statement = gw_statement(source, i);

        g_hash_table_add(block->starts, GUINT_TO_POINTER(statement->word));
        for (unsigned k = 0; statement->labels && k < statement->labels->len; k++) {
            if (!g_hash_table_insert(block->labels, statement->labels->pdata[k], statement))
                gw_source_error(source, statement->place,
                                _("this block already has the label '%s'"),
                                (const char *)statement->labels->pdata[k]);
        }
    }
    for (unsigned i = block->piece->first; i < block->piece->end; i++)
        check_statement(block, gw_statement(source, i));
    g_hash_table_remove_all(block->labels);
    g_hash_table_remove_all(block->starts);
}

void gw_check_operands(GwSource *source)
{
    g_autoptr(GHashTable) labels = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) starts = g_hash_table_new(NULL, NULL);

    GW_EACH (GwPiece, piece, source->pieces) {
        if (!piece->data && piece->kind != GW_IL_SB)
            check_block(&(Block){source, piece, labels, starts});
    }
    GW_EACH (GwStatement, statement, source->statements) {
        if (!statement->checked && !is_jump(statement->code.opcode))
            check_statement(&(Block){source, NULL, labels, starts}, statement);
        statement->broken |= !statement->checked;
    }
}
