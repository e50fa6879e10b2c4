/* The errors and warnings about a document, collected in one pass. */
#pragma once

#include "editor/base/array.h"
#include "editor/base/error.h"
#include "editor/base/intern.h"
#include "editor/base/origin.h"

typedef enum GwSeverity { GW_SEVERITY_ERROR, GW_SEVERITY_WARNING } GwSeverity;

typedef struct GwDiagnostic {
    GwSeverity severity;
    int line;  /* 0 for something that is not in the file yet */
    GwUid uid; /* the node, wire or signal at fault, or 0 */
    char *message;
    gint64 time;           /* ms, of a scenario's failure */
    unsigned listing_line; /* from 1, where the uid is that of a listing */
} GwDiagnostic;

typedef struct GwDiagnostics {
    GArray *list; /* of GwDiagnostic; stops growing at a thousand of each severity */
    unsigned errors, warnings;
} GwDiagnostics;

GwDiagnostics *gw_diagnostics_new(void);
void gw_diagnostics_free(GwDiagnostics *diagnostics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDiagnostics, gw_diagnostics_free)

void gw_report_error(GwDiagnostics *diagnostics, GwOrigin origin, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void gw_report_warning(GwDiagnostics *diagnostics, GwOrigin origin, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Whether further errors would only be counted. */
bool gw_diagnostics_are_full(const GwDiagnostics *diagnostics);

/* Sorts by line, and gives a "file:line: error: ..." line for each. */
char *gw_diagnostics_format(GwDiagnostics *diagnostics, const char *file);

/* Finds the name that a misspelt one is nearest to. */
typedef struct GwNearest {
    const char *wanted;
    const char *best; /* interned, or NULL */
    unsigned distance;
} GwNearest;

void gw_nearest_consider(GwNearest *nearest, const char *name);

/* Sets an error that ends in "; did you mean ...?" when there was a candidate. Returns false. */
bool gw_nearest_fail(const GwNearest *nearest, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
