/* Finds the variables in Z80 assembler source, in its listing, or in a list of symbols. */
#include "editor/base/intern.h"
#include "editor/model/rt-place.h"
#include "editor/service/labels.h"

#include <glib/gi18n.h>

#define NAME "[A-Za-z_.?@$][\\w.?@$]*"
#define HEX4 "[0-9A-Fa-f]{4}"
#define DIRECTIVE "\\.?(?:ORG|EQU|DEFL|DS|DEFS|BLOCK|DB|DEFB|DEFM|BYTE|DW|DEFW|WORD)\\b"

/* A listing has a line number, an address and some code before the source. */
static const char line_pattern[] =
    "^\\s*(?:(?:\\d+\\+*\\s+)?(?<at>" HEX4 ")[':\"]?(?=\\s|$)(?:\\s+(?:=|(?!D[BSW]\\s)[0-9A-F]{2}(?"
    ":[0-9A-F]{2})*'?(?=\\s|$)))*|\\d+(?=\\s))?"
    "\\s*(?:(?<label>" NAME ")(?:::?|(?=\\s+" DIRECTIVE "|\\s*=|\\s*$)))?"
    "\\s*(?<word>=|[.\\w]*)\\s*(?<rest>(?:'[^']*'|\"[^\"]*\"|[^;])*?)\\s*(?:;\\s*(?<comment>.*))?$";

enum { NOWHERE = -1, DEEPEST = 16, LONGEST_LINE = 1000 };

typedef struct Scanner {
    GHashTable *values; /* by upper-case name */
    GArray *variables;
    int at;           /* the location counter */
    const char *next; /* in an expression */
} Scanner;

static bool parse_number(const char *word, gint64 *value)
{
    size_t last = strlen(word) - 1;
    bool prefixed = *word == '$' || g_str_has_prefix(word, "0X");
    unsigned base = prefixed || word[last] == 'H' ? 16 : word[last] == 'B' ? 2 : 10;
    g_autofree char *digits = prefixed ? g_strdup(word + (*word == '$' ? 1 : 2))
                                       : g_strndup(word, last + g_ascii_isdigit(word[last]));

    return (*word == '$' || g_ascii_isdigit(*word)) &&
           (prefixed || strchr("HBD0123456789", word[last])) &&
           g_ascii_string_to_signed(digits, base, 0, G_MAXINT32, value, NULL);
}

static bool evaluate_sum(Scanner *scanner, unsigned depth, gint64 *value);

static char peek(Scanner *scanner)
{
    scanner->next += strspn(scanner->next, " \t");
    return *scanner->next;
}

static bool evaluate_term(Scanner *scanner, unsigned depth, gint64 *value)
{
    gpointer known;

    if (peek(scanner) == '(') {
        scanner->next++;
        return depth < DEEPEST && evaluate_sum(scanner, depth + 1, value) && peek(scanner) == ')' &&
               scanner->next++;
    }

    size_t length = strcspn(scanner->next, " \t+-*/(),");
    g_autofree char *word = g_ascii_strup(scanner->next, (gssize)length);

    scanner->next += length;
    *value = scanner->at;
    if (g_hash_table_lookup_extended(scanner->values, word, NULL, &known)) {
        *value = GPOINTER_TO_INT(known);
        return true;
    }
    return g_str_equal(word, "$") ? scanner->at != NOWHERE
                                  : length > 0 && parse_number(word, value);
}

static bool evaluate_product(Scanner *scanner, unsigned depth, gint64 *value)
{
    gint64 factor;

    if (!evaluate_term(scanner, depth, value))
        return false;
    while (peek(scanner) == '*' || peek(scanner) == '/') {
        bool divides = *scanner->next++ == '/';

        if (!evaluate_term(scanner, depth, &factor) || (divides && factor == 0))
            return false;
        *value = (gint32)(divides ? *value / factor : *value * factor);
    }
    return true;
}

static bool evaluate_sum(Scanner *scanner, unsigned depth, gint64 *value)
{
    gint64 term;

    *value = 0;
    if (peek(scanner) != '-' && !evaluate_product(scanner, depth, value))
        return false;
    while (peek(scanner) == '+' || peek(scanner) == '-') {
        bool subtracts = *scanner->next++ == '-';

        if (!evaluate_product(scanner, depth, &term))
            return false;
        *value = (gint32)(subtracts ? *value - term : *value + term);
    }
    return true;
}

/* What follows a comma, such as the filling of a DS, does not matter. */
static bool evaluate(Scanner *scanner, const char *text, gint64 *value)
{
    scanner->next = text;
    return evaluate_sum(scanner, 0, value) && (peek(scanner) == '\0' || peek(scanner) == ',');
}

static int count_data(const char *list, int each)
{
    int count = 0;

    for (const char *at = list; *at; at += *at == ',') {
        at += strspn(at, " \t");

        const char *close = *at == '\'' || *at == '"' ? strchr(at + 1, *at) : NULL;

        count += close && each == 1 ? (int)(close - at) - 1 : each;
        at = close ? close : at;
        at += strcspn(at, ",");
    }
    return count;
}

static bool is_one_of(const char *word, const char *list)
{
    g_autofree char *spaced = g_strconcat(" ", word + (*word == '.'), " ", NULL);

    return strstr(list, spaced);
}

static void define(Scanner *scanner, const char *label, gint64 value, int size, const char *comment)
{
    g_hash_table_insert(scanner->values, g_ascii_strup(label, -1), GINT_TO_POINTER(value));
    if (value >= GW_BASE_RAM && value < GW_MEMORY_END)
        gw_array_add(scanner->variables, &(GwVariable){gw_intern(label), gw_intern(comment),
                                                       (unsigned)value, (unsigned)size});
}

static char *part(const GMatchInfo *match, const char *name)
{
    char *text = g_match_info_fetch_named(match, name);

    return text ? text : g_strdup("");
}

/* The size of an instruction is not known here, so source with one has no addresses until its next
 * ORG. In a listing, what cannot be worked out is left to the printed addresses. */
static bool scan_line(Scanner *scanner, const GMatchInfo *match, GError **error)
{
    g_autofree char *printed = part(match, "at");
    g_autofree char *label = part(match, "label");
    g_autofree char *typed = part(match, "word");
    g_autofree char *word = g_ascii_strup(typed, -1);
    g_autofree char *rest = part(match, "rest");
    g_autofree char *comment = part(match, "comment");
    bool equates = is_one_of(word, " EQU DEFL = ");
    bool reserves = is_one_of(word, " DS DEFS BLOCK ");
    int each = is_one_of(word, " DB DEFB DEFM BYTE ") ? 1
               : is_one_of(word, " DW DEFW WORD ")    ? 2
                                                      : 0;
    gint64 value = each ? count_data(rest, each) : 0;
    gint64 listed = *printed ? g_ascii_strtoll(printed, NULL, 16) : NOWHERE;

    scanner->at = *printed && !equates ? (int)listed : scanner->at;
    if ((equates || reserves || is_one_of(word, " ORG ")) && !evaluate(scanner, rest, &value)) {
        if (!*printed)
            return gw_fail(error, _("cannot work out '%s'"), rest);
        value = reserves ? 0 : listed;
    }
    if (is_one_of(word, " ORG "))
        scanner->at = (int)value;
    if ((reserves || each) && scanner->at == NOWHERE && *label)
        return gw_fail(error, _("the address of %s is not known; an ORG must come before it"),
                       label);
    if ((reserves || each) && (value < 0 || scanner->at + value > GW_MEMORY_END))
        return gw_fail(error, _("this runs past the end of memory"));
    if (*label && (equates || scanner->at != NOWHERE))
        define(scanner, label, equates ? value : scanner->at, reserves || each ? (int)value : 0,
               comment);
    if ((reserves || each) && scanner->at != NOWHERE)
        scanner->at += (int)value;
    else if (*word && !equates &&
             !is_one_of(
                 word,
                 " ORG TITLE SUBTTL PAGE LIST NOLIST XLIST PUBLIC GLOBAL EXTRN ASEG Z80 END "))
        scanner->at = NOWHERE;
    return true;
}

bool gw_labels_scan_asm(const char *text, const char *name, GArray *variables, GError **error)
{
    g_autoptr(GRegex) pattern = g_regex_new(line_pattern, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GHashTable) values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    Scanner scanner = {values, variables, NOWHERE};

    for (unsigned i = 0; lines[i]; i++) {
        g_autoptr(GMatchInfo) match = NULL;

        g_strdelimit(lines[i], "\f\x1A", ' ');
        if (strlen(lines[i]) > LONGEST_LINE || !g_regex_match(pattern, lines[i], 0, &match))
            gw_fail(error, _("this is not a line of assembler"));
        else if (scan_line(&scanner, match, error))
            continue;
        g_prefix_error(error, "%s:%u: ", name, i + 1);
        return false;
    }
    return true;
}
