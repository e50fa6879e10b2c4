/* Statements on a history, for the files of this folder. Values are always bound, never spliced.
 *
 * `sql` must be a literal, as it is prepared once. `types` has a letter for each argument: i for a
 * gint64, d for a double, s for text or NULL, b for GBytes. */
#pragma once

#include "editor/supervise/history.h"

#include <sqlite3.h>

/* Step through all its rows before using the same statement again. */
sqlite3_stmt *gw_sql_select(GwHistory *history, const char *sql, const char *types, ...);
bool gw_sql_next(GwHistory *history, sqlite3_stmt *rows);
/* Interned. */
const char *gw_sql_text(sqlite3_stmt *rows, int column);

/* Gives the first column of the last row, or 0. */
gint64 gw_sql(GwHistory *history, const char *sql, const char *types, ...);

void gw_sql_begin(GwHistory *history);
/* Rolls back after any failure. */
bool gw_sql_commit(GwHistory *history, GError **error);
