#include "editor/languages/saia/assembler/lexer.h"

#include "editor/base/intern.h"
#include "editor/languages/saia/assembler/assembly.h"

static bool is_line_end(char c)
{
    return c == '\0' || c == '\n';
}

static bool is_letter(const char *at)
{
    return g_unichar_isalnum(g_utf8_get_char(at)) || *at == '_' || *at == '$';
}

static const char *skip_word(const char *at)
{
    while (is_letter(at))
        at = g_utf8_next_char(at);
    return at;
}

/* The sign of an exponent is part of a number, but in 0EH-1 it is not. */
static const char *skip_number(const char *at)
{
    at += strspn(at, "0123456789.");
    if (g_ascii_toupper(at[0]) == 'E' && (at[1] == '-' || at[1] == '+'))
        at += 2;
    return skip_word(at);
}

static const char *skip_string(const char *at)
{
    for (at++; !is_line_end(*at) && *at != '"'; at++)
        at += g_str_has_prefix(at, "<\">") ? 2 : 0;
    return at + (*at == '"');
}

static bool is_character(const char *at)
{
    return at[0] == '\'' && g_ascii_isprint(at[1]) && at[2] == '\'';
}

GwToken gw_token_at(const char *text)
{
    const char *at = text;

    while (*at != '\n' && (g_ascii_isspace(*at) || g_str_has_prefix(at, "\u00A0")))
        at = g_utf8_next_char(at);

    GwToken token = {GW_TOKEN_MARK, at, .spaced = at > text};

    if (is_line_end(*at) || *at == ';') {
        token.kind = GW_TOKEN_END;
        at += strcspn(at, "\n");
    } else if (g_ascii_isdigit(*at) || is_character(at)) {
        token.kind = GW_TOKEN_NUMBER;
        at = *at == '\'' ? at + 3 : skip_number(at);
    } else if (is_letter(at)) {
        token.kind = GW_TOKEN_WORD;
        at = skip_word(at);
    } else if (*at == '"') {
        token.kind = GW_TOKEN_STRING;
        at = skip_string(at);
    } else {
        at = g_utf8_next_char(at);
    }
    token.length = (unsigned)(at - token.text);
    return token;
}

bool gw_token_is(GwToken token, const char *text)
{
    return g_ascii_strncasecmp(token.text, text, token.length) == 0 && strlen(text) == token.length;
}

const char *gw_token_name(GwToken token)
{
    g_autofree char *name = g_utf8_strup(token.text, token.length);

    return gw_intern(name);
}

static GwIl find_instruction(GwToken token)
{
    for (GwIl opcode = GW_IL_OPERAND + 1; token.kind == GW_TOKEN_WORD && opcode < GW_IL_COUNT;
         opcode++) {
        if (gw_token_is(token, gw_instructions[opcode].name))
            return opcode;
    }
    return GW_IL_OPERAND;
}

bool gw_token_instruction(GwToken token, GwCode *code)
{
    *code = (GwCode){find_instruction(token)};
    if (code->opcode || token.length < 2 || g_ascii_toupper(token.text[--token.length]) != 'X')
        return code->opcode;
    *code = (GwCode){find_instruction(token), true};
    return gw_instructions[code->opcode].indexed;
}
