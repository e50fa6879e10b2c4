/* The tokens of one line of SAIA source, for the assembler and for highlighting. */
#pragma once

#include "editor/model/listing.h"
#include "runtime/languages/saia/code.h"

typedef enum GwTokenKind {
    GW_TOKEN_END, /* of the line; its text is the comment, if there is one */
    GW_TOKEN_WORD,
    GW_TOKEN_NUMBER, /* anything that begins like one */
    GW_TOKEN_STRING, /* with its quotes, of which the last may be lacking */
    GW_TOKEN_MARK,   /* any other character */
} GwTokenKind;

typedef struct GwToken {
    GwTokenKind kind;
    const char *text;
    unsigned length; /* bytes */
    bool spaced;     /* white space comes before it */
} GwToken;

/* The first token from there on. A line ends at a line feed or at the terminator. */
GwToken gw_token_at(const char *text);

static inline GwToken gw_token_after(GwToken token)
{
    return gw_token_at(token.text + token.length);
}

/* In any letter case. */
bool gw_token_is(GwToken token, const char *text);

/* Interned, in capitals. */
const char *gw_token_name(GwToken token);

/* Sets the opcode, and whether it is the form with X. */
bool gw_token_instruction(GwToken token, GwCode *code);
