/* What every pass of the assembler calls: to report a problem, find a piece and read a token. */
#include "editor/languages/saia/assembler/source.h"

#include <glib/gi18n.h>

enum { MOST_PROBLEMS = 1000 };

G_GNUC_PRINTF(4, 0)
static void report(GwAssembly *assembly, GwListingPlace place, GwSeverity severity,
                   const char *format, va_list arguments)
{
    g_autofree char *message = g_strdup_vprintf(format, arguments);

    assembly->errors += severity == GW_SEVERITY_ERROR;
    if ((severity == GW_SEVERITY_ERROR ? assembly->errors : assembly->problems->len) <=
        MOST_PROBLEMS)
        gw_array_add(assembly->problems, &(GwListingProblem){place, severity, gw_intern(message)});
}

void gw_source_error(GwSource *source, GwListingPlace place, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(source->assembly, place, GW_SEVERITY_ERROR, format, arguments);
    va_end(arguments);
}

void gw_source_warning(GwSource *source, GwListingPlace place, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(source->assembly, place, GW_SEVERITY_WARNING, format, arguments);
    va_end(arguments);
}

GwPiece *gw_source_piece(const GwSource *source, unsigned kind, gint64 number)
{
    unsigned index = GPOINTER_TO_UINT(g_hash_table_lookup(
        source->piece_keys, GUINT_TO_POINTER(gw_pcd_key(kind, (uint16_t)number))));

    return index ? &g_array_index(source->pieces, GwPiece, index - 1) : NULL;
}

GwPiece *gw_source_add_piece(GwSource *source, GwPiece piece)
{
    const GwPiece *earlier = gw_source_piece(source, piece.kind, piece.number);

    if (earlier) {
        gw_source_error(source, piece.place, _("%s %u is already on line %u of '%s'"),
                        gw_kind_name(piece.kind), piece.number, earlier->place.line + 1,
                        gw_project_sheet(source->project, earlier->place.sheet)->name);
        return NULL;
    }
    g_hash_table_insert(source->piece_keys, GUINT_TO_POINTER(gw_pcd_key(piece.kind, piece.number)),
                        GUINT_TO_POINTER(source->pieces->len + 1));
    return gw_array_add(source->pieces, &piece);
}

bool gw_cursor_take(GwCursor *cursor, const char *text)
{
    bool matches = gw_token_is(cursor->token, text);

    if (matches)
        cursor->token = gw_token_after(cursor->token);
    return matches;
}

bool gw_cursor_fail(const GwCursor *cursor, GError **error)
{
    if (cursor->token.kind == GW_TOKEN_END)
        return gw_fail(error, _("the line ends too soon"));
    return gw_fail(error, _("'%.*s' does not belong here"), (int)cursor->token.length,
                   cursor->token.text);
}
