/* Reads the lines of the listings into symbols, statements and data. */
#include "editor/languages/saia/assembler/source.h"
#include "editor/languages/saia/references.h"

#include <glib/gi18n.h>

enum { MOST_WORDS = 1 << 18 };

typedef struct Reader {
    GwCursor cursor;
    /* What a line that has only values continues. */
    enum { NOTHING, STATEMENT, DATA, SPOILT } open;
    GPtrArray *labels;       /* that wait for a statement */
    const char *skips_until; /* the word that ends what is left out */
    bool for_symbols;        /* the first pass, which only collects symbols */
} Reader;

static bool is_one_of(GwToken token, const char *const *words)
{
    while (*words && !gw_token_is(token, *words))
        words++;
    return *words;
}

static GwStatement *latest(const Reader *reader)
{
    return gw_statement(reader->cursor.source, reader->cursor.source->statements->len - 1);
}

static bool is_owed_operands(const Reader *reader)
{
    return reader->open == STATEMENT &&
           latest(reader)->operand_count < gw_fixed_operands(latest(reader)->code.opcode);
}

/* A COB may leave out its time. */
static void close_statement(Reader *reader)
{
    GwSource *source = reader->cursor.source;
    GwStatement *statement = reader->open == STATEMENT ? latest(reader) : NULL;

    if (statement && statement->code.opcode == GW_IL_COB && statement->operand_count == 1) {
        gw_array_add(source->operands, &(GwOperand){statement->place, GW_MEDIUM_K});
        statement->operand_count++;
    }
    if (statement && is_owed_operands(reader)) {
        unsigned wanted = gw_fixed_operands(statement->code.opcode);

        gw_source_error(
            source, statement->place,
            ngettext("%s takes %u operand, not %u", "%s takes %u operands, not %u", wanted),
            gw_mnemonic(statement), wanted, statement->operand_count);
        statement->broken = true;
    }
    reader->open = NOTHING;
}

/* A module's channel and base address name one signal, which gets a slot. */
static bool read_analog(Reader *reader, GwOperand *operand, GError **error)
{
    GPtrArray *analogs = reader->cursor.source->assembly->analogs;
    bool is_input = latest(reader)->code.opcode == GW_IL_ALGI;
    GwOperand base;
    unsigned slot;

    if (!gw_read_constant(&reader->cursor, operand, error) ||
        !gw_read_constant(&reader->cursor, &base, error))
        return false;
    if (operand->medium != GW_MEDIUM_K || (guint64)operand->number > (is_input ? 7 : 3) ||
        (guint64)base.number >= GW_PCD_BITS ||
        (base.medium != GW_MEDIUM_K && base.medium > GW_MEDIUM_O))
        return gw_fail(error, _("write the channel, 0 to %d, and then the module's base address"),
                       is_input ? 7 : 3);

    const char *signal =
        gw_intern_printf("A%c%d", is_input ? 'I' : 'O', (int)(base.number + operand->number));

    if (!g_ptr_array_find(analogs, signal, &slot)) {
        if (analogs->len == GW_PCD_ANALOGS)
            return gw_fail(error, _("a program has at most %d analogue channels"), GW_PCD_ANALOGS);
        slot = analogs->len;
        g_ptr_array_add(analogs, (gpointer)signal);
    }
    *operand = (GwOperand){operand->place, GW_MEDIUM_ANALOG, slot};
    return true;
}

static bool read_operands(Reader *reader, GError **error)
{
    GwCursor *cursor = &reader->cursor;
    GwStatement *statement = latest(reader);

    while (cursor->token.kind != GW_TOKEN_END) {
        char letter = gw_operand_letter(statement->code.opcode, statement->operand_count);
        GwOperand operand;

        if (!letter)
            return gw_fail(error, _("%s has all its operands before '%.*s'"),
                           gw_mnemonic(statement), (int)cursor->token.length, cursor->token.text);
        if (!(letter == 'A' ? read_analog(reader, &operand, error)
                            : gw_read_operand(cursor, &operand, error)))
            return false;
        g_array_append_val(cursor->source->operands, operand);
        statement->operand_count++;
    }
    if (!statement->comment && cursor->token.length > 1 &&
        statement->place.line == cursor->place.line) {
        g_autofree char *comment =
            g_strstrip(g_strndup(cursor->token.text + 1, cursor->token.length - 1));

        statement->comment = gw_intern(comment);
    }
    return true;
}

static bool read_instruction(Reader *reader, GwCode code, GError **error)
{
    GwCursor *cursor = &reader->cursor;
    char form = *gw_instructions[code.opcode].operands;
    GwToken next = cursor->token = gw_token_after(cursor->token);
    const char *letter = next.kind == GW_TOKEN_WORD && next.length == 1
                             ? strchr(GW_CONDITION_LETTERS, g_ascii_toupper(*next.text))
                             : NULL;

    if (letter && (form == '!' || (form == '?' && *letter != 'C'))) {
        code.condition = (uint8_t)(letter - GW_CONDITION_LETTERS + 1);
        cursor->token = gw_token_after(next);
        gw_cursor_take(cursor, ",");
    }
    gw_array_add(cursor->source->statements,
                 &(GwStatement){cursor->place, code, cursor->source->operands->len,
                                .labels = g_steal_pointer(&reader->labels)});
    reader->open = STATEMENT;
    if (form == '!' && !code.condition)
        return gw_fail(error, _("ACC takes one of H, L, P, N, Z, E and C"));
    return read_operands(reader, error);
}

static bool refuse_word(GwToken word, GError **error)
{
    const char *name = gw_token_name(word);
    GwNearest nearest = {.wanted = name};

    if (gw_token_is(word, "SCON"))
        return gw_fail(error, _("%s works on %s, which has no published wire format"), name,
                       "LAN1");
    if (word.length >= 4 && word.length <= 5 &&
        is_one_of((GwToken){word.kind, word.text, 4},
                  (const char *[]){"LRXD", "LTXD", "LRXS", "LTXS", NULL}))
        return gw_fail(error, _("%s works on %s, which has no published wire format"), name,
                       "LAN2");
    if (gw_token_is(word, "$INCLUDE"))
        return gw_fail(
            error, _("a listing includes no file; put that file's text on a listing of its own"));
    if (*name == '$')
        return gw_fail(error, _("the directive %s is not supported"), name);
    for (GwIl opcode = GW_IL_OPERAND + 1; opcode < GW_IL_COUNT; opcode++)
        gw_nearest_consider(&nearest, gw_instructions[opcode].name);
    return gw_nearest_fail(&nearest, error, _("there is no instruction '%s'"), name);
}

/* TEXT and DB are operands too. */
static bool defines_data(const Reader *reader)
{
    GwToken token = reader->cursor.token;

    if (!gw_token_is(token, "TEXT") && !gw_token_is(token, "DB"))
        return false;
    while (token.kind != GW_TOKEN_END && token.kind != GW_TOKEN_STRING && !gw_token_is(token, "["))
        token = gw_token_after(token);
    return token.kind != GW_TOKEN_END ||
           (reader->open != SPOILT &&
            (reader->open != STATEMENT ||
             !gw_operand_letter(latest(reader)->code.opcode, latest(reader)->operand_count)));
}

static bool read_data(Reader *reader, GError **error)
{
    GwPiece *piece = gw_read_data_head(&reader->cursor, error);

    reader->open = piece ? DATA : SPOILT;
    return piece && gw_read_data(&reader->cursor, piece, error);
}

/* Whether it reads as an operand, and so is no misspelt instruction. */
static bool is_operand(const Reader *reader)
{
    GwCursor trial = reader->cursor;
    GwOperand operand;

    return *trial.token.text != '$' &&
           (!gw_read_operand(&trial, &operand, NULL) || !operand.label ||
            (trial.token.kind == GW_TOKEN_END &&
             (is_owed_operands(reader) || reader->open == SPOILT)));
}

static bool read_rest(Reader *reader, GError **error)
{
    GwCursor *cursor = &reader->cursor;
    GArray *pieces = cursor->source->pieces;
    GwCode code;

    if (gw_token_instruction(cursor->token, &code)) {
        close_statement(reader);
        return read_instruction(reader, code, error);
    }
    if (defines_data(reader)) {
        close_statement(reader);
        return read_data(reader, error);
    }
    if (cursor->token.kind == GW_TOKEN_WORD && !is_operand(reader)) {
        close_statement(reader);
        return refuse_word(cursor->token, error);
    }
    if (reader->open == DATA)
        return gw_read_data(cursor, &g_array_index(pieces, GwPiece, pieces->len - 1), error);
    if (reader->open == STATEMENT)
        return read_operands(reader, error);
    return reader->open == SPOILT || gw_cursor_fail(cursor, error);
}

/* True when that was the whole line. */
static bool read_directive(Reader *reader)
{
    static const char *const ignored[] = {"$TITLE",  "$STITLE", "$EJECT",   "$LIST",
                                          "$NOLIST", "$SASI",   "$ENDSASI", "PUBL",
                                          "EXTN",    "DOC",     NULL};
    GwCursor *cursor = &reader->cursor;
    GwToken first = cursor->token;
    GwToken second = gw_token_after(first);

    if (reader->skips_until) {
        reader->skips_until = gw_token_is(first, reader->skips_until) ? NULL : reader->skips_until;
    } else if (gw_token_is(first, "$SKIP")) {
        reader->skips_until = "$ENDSKIP";
    } else if (gw_token_is(second, "MACRO")) {
        reader->skips_until = "ENDM";
        if (!reader->for_symbols)
            gw_source_error(cursor->source, cursor->place,
                            _("macros are not supported; write their lines out, or make an FB"));
    } else if (gw_token_is(first, "$ACCU") || gw_token_is(first, "$BRANCHES")) {
        cursor->source->linkage =
            gw_token_is(first, "$ACCU") ? GW_LINKAGE_ACCU : GW_LINKAGE_BRANCHES;
    } else if (first.kind == GW_TOKEN_WORD &&
               (gw_token_is(second, "EQU") || gw_token_is(second, "DEF"))) {
        cursor->token = gw_token_after(second);
        if (reader->for_symbols)
            gw_define_equate(cursor, first);
    } else {
        return is_one_of(first, ignored);
    }
    return true;
}

static void read_line(Reader *reader)
{
    GwCursor *cursor = &reader->cursor;
    g_autoptr(GError) error = NULL;

    if (read_directive(reader) || reader->for_symbols)
        return;
    while (cursor->token.kind == GW_TOKEN_WORD && gw_token_is(gw_token_after(cursor->token), ":")) {
        reader->labels = reader->labels ? reader->labels : g_ptr_array_new();
        g_ptr_array_add(reader->labels, (gpointer)gw_token_name(cursor->token));
        cursor->token = gw_token_after(gw_token_after(cursor->token));
    }
    if (cursor->token.kind == GW_TOKEN_END || read_rest(reader, &error))
        return;
    if (error)
        gw_source_error(cursor->source, cursor->place, "%s", error->message);
    if (reader->open == STATEMENT)
        latest(reader)->broken = true;
    reader->open = SPOILT;
}

static void read_sheet(GwSource *source, unsigned sheet, bool for_symbols)
{
    Reader reader = {{source, {sheet}}, .for_symbols = for_symbols};
    const GwSheet *own = gw_project_sheet(source->project, sheet);
    const char *line = gw_sheet_is_in(own, &gw_saia_language) ? own->listing : NULL;

    for (; line && source->statements->len + source->operands->len < MOST_WORDS;
         reader.cursor.place.line++) {
        reader.cursor.token = gw_token_at(line);
        read_line(&reader);
        line = gw_next_line(line);
    }
    reader.cursor.place.line -= reader.cursor.place.line > 0;
    close_statement(&reader);
    if (line)
        gw_source_error(source, reader.cursor.place,
                        _("a program has at most %d instructions and operands"), MOST_WORDS);
    else if (reader.skips_until && !for_symbols)
        gw_source_error(source, reader.cursor.place, _("%s is lacking"), reader.skips_until);
    g_clear_pointer(&reader.labels, g_ptr_array_unref);
}

void gw_read_listings(GwSource *source)
{
    for (unsigned sheet = 0; sheet < source->project->sheets->len; sheet++)
        read_sheet(source, sheet, true);
    for (unsigned i = 0; i < source->equates->len; i++) {
        GwEquate *equate = source->equates->pdata[i];
        g_autoptr(GError) error = NULL;

        if (!gw_evaluate_equate(source, equate, &error))
            gw_source_error(source, equate->place, "%s", error->message);
    }
    for (unsigned sheet = 0; sheet < source->project->sheets->len; sheet++)
        read_sheet(source, sheet, false);
}
