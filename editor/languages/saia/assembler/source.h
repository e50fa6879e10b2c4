/* What the assembler's passes hand to one another. Private to the assembler. */
#pragma once

#include "editor/languages/saia/assembler/assembly.h"
#include "editor/languages/saia/assembler/lexer.h"

typedef struct GwOperand {
    GwListingPlace place;
    unsigned medium;
    gint64 number; /* of a real, its bits */
    bool bare;     /* a number with no letter */
    bool is_real;
    const char *label; /* a name that is no symbol */
} GwOperand;

typedef struct GwStatement {
    GwListingPlace place;
    GwCode code; /* without its operand */
    unsigned first_operand, operand_count;
    uint32_t word; /* counted from the first statement */
    const char *comment;
    GPtrArray *labels; /* or NULL */
    bool checked;
    bool broken; /* reported already, and its operands are not to be trusted */
} GwStatement;

/* A block, text or DB. */
typedef struct GwPiece {
    GwListingPlace place;
    unsigned kind, number;
    unsigned first, end; /* statements */
    GByteArray *data;
    gint64 size;         /* of data, in its own units, where the source gives one; or GW_ABSENT */
    unsigned parameters; /* the highest that an FB uses */
} GwPiece;

typedef struct GwEquate {
    GwListingPlace place;
    const char *name, *comment;
    GwToken definition;
    GwOperand value;
    enum { GW_EQUATE_UNREAD, GW_EQUATE_READING, GW_EQUATE_READ } state;
    struct GwEquate *namesake; /* on another sheet */
} GwEquate;

typedef enum GwLinkage { GW_LINKAGE_UNSAID, GW_LINKAGE_ACCU, GW_LINKAGE_BRANCHES } GwLinkage;

typedef struct GwSource {
    const GwProject *project;
    GwAssembly *assembly;
    GPtrArray *equates;
    GHashTable *equate_names; /* in capitals */
    GArray *statements, *operands, *pieces;
    GHashTable *piece_keys; /* gives an index, from 1 */
    uint32_t words, data_bytes;
    uint32_t kept_flags, time_base;
    bool timers_defined;
    GwLinkage linkage;
} GwSource;

void gw_source_error(GwSource *source, GwListingPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void gw_source_warning(GwSource *source, GwListingPlace place, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

static inline GwStatement *gw_statement(const GwSource *source, unsigned index)
{
    return &g_array_index(source->statements, GwStatement, index);
}

static inline GwOperand *gw_operand_of(const GwSource *source, const GwStatement *statement,
                                       unsigned index)
{
    return &g_array_index(source->operands, GwOperand, statement->first_operand + index);
}

static inline const char *gw_mnemonic(const GwStatement *statement)
{
    return gw_instructions[statement->code.opcode].name;
}

/* Without that of the condition. */
static inline const char *gw_operand_letters(GwIl opcode)
{
    return gw_instructions[opcode].operands + strspn(gw_instructions[opcode].operands, "?!");
}

/* How many operands come before any list. */
static inline unsigned gw_fixed_operands(GwIl opcode)
{
    return (unsigned)strcspn(gw_operand_letters(opcode), "*>");
}

/* The letter of that operand's class, or of the list that it is in. */
static inline char gw_operand_letter(GwIl opcode, unsigned index)
{
    return gw_operand_letters(opcode)[MIN(index, gw_fixed_operands(opcode))];
}

/* As it is typed: "R", "TEXT". */
const char *gw_medium_name(unsigned medium);

static inline const char *gw_kind_name(unsigned kind)
{
    return kind == GW_KIND_TEXT ? "TEXT" : kind == GW_KIND_DB ? "DB" : gw_instructions[kind].name;
}

/* NULL, after reporting it, when there is one already. Good until the next is added. */
GwPiece *gw_source_add_piece(GwSource *source, GwPiece piece);
GwPiece *gw_source_piece(const GwSource *source, unsigned kind, gint64 number);

/* Where a line is being read. */
typedef struct GwCursor {
    GwSource *source;
    GwListingPlace place;
    GwToken token;
    unsigned depth; /* of brackets and symbols */
} GwCursor;

/* Moves past the token if it is that one. */
bool gw_cursor_take(GwCursor *cursor, const char *text);
/* Says that the token does not belong there, and returns false. */
bool gw_cursor_fail(const GwCursor *cursor, GError **error);

/* values.c */
void gw_define_equate(GwCursor *cursor, GwToken name);
bool gw_evaluate_equate(GwSource *source, GwEquate *equate, GError **error);
/* Says that there is none of that name, and returns false. */
bool gw_fail_symbol(const GwSource *source, const char *name, GError **error);
/* Takes a comma after it too. */
bool gw_read_operand(GwCursor *cursor, GwOperand *operand, GError **error);
/* The same where no label can stand. */
bool gw_read_constant(GwCursor *cursor, GwOperand *value, GError **error);

/* data.c: the cursor stands at TEXT or DB, and for the contents at more of them. */
GwPiece *gw_read_data_head(GwCursor *cursor, GError **error);
bool gw_read_data(GwCursor *cursor, GwPiece *piece, GError **error);

/* The passes, in order. */
void gw_read_listings(GwSource *source);
void gw_check_data(GwSource *source);
void gw_find_blocks(GwSource *source);
void gw_check_operands(GwSource *source);
void gw_check_meaning(GwSource *source);
void gw_make_charts(GwSource *source);
void gw_note_elements(GwSource *source);
void gw_follow_aliases(GwSource *source);
