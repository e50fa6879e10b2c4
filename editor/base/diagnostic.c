#include "editor/base/diagnostic.h"

#include <glib/gi18n.h>

enum { MOST_LISTED = 1000, LONGEST_COMPARED = 64 };

static void clear_diagnostic(gpointer data)
{
    g_free(((GwDiagnostic *)data)->message);
}

GwDiagnostics *gw_diagnostics_new(void)
{
    GwDiagnostics *diagnostics = g_new0(GwDiagnostics, 1);

    diagnostics->list = gw_array_new(GwDiagnostic);
    g_array_set_clear_func(diagnostics->list, clear_diagnostic);
    return diagnostics;
}

void gw_diagnostics_free(GwDiagnostics *diagnostics)
{
    g_array_unref(diagnostics->list);
    g_free(diagnostics);
}

G_GNUC_PRINTF(4, 0)
static void report(GwDiagnostics *diagnostics, GwSeverity severity, GwOrigin origin,
                   const char *format, va_list arguments)
{
    unsigned *count = severity == GW_SEVERITY_ERROR ? &diagnostics->errors : &diagnostics->warnings;

    /* A fault in a module is reported for its first instance only. */
    GW_EACH (const GwDiagnostic, listed, diagnostics->list) {
        if (!origin.inner)
            break;
        if (listed->uid == origin.uid && listed->line == origin.line &&
            listed->severity == severity)
            return;
    }
    if (++*count <= MOST_LISTED) {
        GwDiagnostic added = {severity, origin.line, origin.uid,
                              g_strdup_vprintf(format, arguments)};
        g_array_append_val(diagnostics->list, added);
    }
}

void gw_report_error(GwDiagnostics *diagnostics, GwOrigin origin, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(diagnostics, GW_SEVERITY_ERROR, origin, format, arguments);
    va_end(arguments);
}

void gw_report_warning(GwDiagnostics *diagnostics, GwOrigin origin, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(diagnostics, GW_SEVERITY_WARNING, origin, format, arguments);
    va_end(arguments);
}

bool gw_diagnostics_are_full(const GwDiagnostics *diagnostics)
{
    return diagnostics->errors > MOST_LISTED;
}

static int by_line(gconstpointer a, gconstpointer b)
{
    return ((const GwDiagnostic *)a)->line - ((const GwDiagnostic *)b)->line;
}

char *gw_diagnostics_format(GwDiagnostics *diagnostics, const char *file)
{
    GString *text = g_string_new(NULL);
    unsigned unlisted = diagnostics->errors + diagnostics->warnings - diagnostics->list->len;

    g_array_sort(diagnostics->list, by_line);
    /* The two words stay English, because scripts and other editors look for them. */
    GW_EACH (const GwDiagnostic, diagnostic, diagnostics->list)
        g_string_append_printf(text, "%s:%d: %s: %s\n", file, MAX(diagnostic->line, 1),
                               diagnostic->severity == GW_SEVERITY_ERROR ? "error" : "warning",
                               diagnostic->message);
    if (unlisted > 0)
        g_string_append_printf(text,
                               ngettext("%s: and at least %u more problem\n",
                                        "%s: and at least %u more problems\n", unlisted),
                               file, unlisted);
    return g_string_free(text, FALSE);
}

/* Levenshtein's distance, doubled so that another letter case can cost half an edit. */
static unsigned edit_distance(const char *a, const char *b)
{
    unsigned row[LONGEST_COMPARED + 1];
    unsigned length = strnlen(b, LONGEST_COMPARED);

    for (unsigned k = 0; k <= length; k++)
        row[k] = 2 * k;
    for (unsigned i = 0; a[i] && i < LONGEST_COMPARED; i++) {
        unsigned diagonal = row[0];

        row[0] += 2;
        for (unsigned k = 0; k < length; k++) {
            unsigned replaced =
                diagonal + (a[i] != b[k]) + (g_ascii_tolower(a[i]) != g_ascii_tolower(b[k]));

            diagonal = row[k + 1];
            row[k + 1] = MIN(replaced, MIN(row[k], row[k + 1]) + 2);
        }
    }
    return row[length];
}

void gw_nearest_consider(GwNearest *nearest, const char *name)
{
    unsigned distance = edit_distance(nearest->wanted, name);
    const char *unqualified = strchr(name, '.');

    if (unqualified)
        distance = MIN(distance, edit_distance(nearest->wanted, unqualified + 1));
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = gw_intern(name);
        nearest->distance = distance;
    }
}

bool gw_nearest_fail(const GwNearest *nearest, GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (nearest->best)
        return gw_fail(error, _("%s; did you mean '%s'?"), message, nearest->best);
    return gw_fail(error, "%s", message);
}
