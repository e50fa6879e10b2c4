/* Opens a history, and runs its statements. */
#include "editor/supervise/sql.h"

#include "editor/base/intern.h"

#include <glib/gi18n.h>

enum { APPLICATION_ID = 0x47574849 /* GWHI */, BUSY_MS = 10000 };

struct GwHistory {
    sqlite3 *db;
    char *path;
    GHashTable *statements;
    GError *failure;
};

/* The hours keep a year's trend quick. */
static const char schema[] =
    "CREATE TABLE station (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE,"
    "  due INTEGER, seen INTEGER, stopped INTEGER, trouble TEXT, source BLOB);"
    "CREATE TABLE item (id INTEGER PRIMARY KEY, station INTEGER NOT NULL REFERENCES station,"
    "  name TEXT NOT NULL, unit TEXT, type INTEGER DEFAULT 2, meter INTEGER, wanted INTEGER,"
    "  trouble TEXT, UNIQUE (station, name));"
    "CREATE TABLE sample (item INTEGER REFERENCES item, time INTEGER, span INTEGER NOT NULL,"
    "  value REAL NOT NULL, PRIMARY KEY (item, time)) WITHOUT ROWID;"
    "CREATE TABLE hour (item INTEGER REFERENCES item, time INTEGER, low REAL, high REAL,"
    "  until INTEGER, PRIMARY KEY (item, time)) WITHOUT ROWID;"
    "CREATE TRIGGER sum_up AFTER INSERT ON sample BEGIN"
    "  INSERT INTO hour VALUES (new.item, new.time / 3600 * 3600, new.value, new.value,"
    "    new.time + 2 * new.span)"
    "  ON CONFLICT DO UPDATE SET low = min(low, new.value), high = max(high, new.value),"
    "    until = max(until, excluded.until);"
    "END;"
    "CREATE TABLE alarm (id INTEGER PRIMARY KEY, station INTEGER NOT NULL REFERENCES station,"
    "  source TEXT NOT NULL, since INTEGER NOT NULL, name TEXT, raised INTEGER, gone INTEGER,"
    "  acknowledged INTEGER, listed INTEGER DEFAULT 0, asked INTEGER,"
    "  UNIQUE (station, source, since));"
    "CREATE TABLE recorder (every INTEGER NOT NULL, keep INTEGER NOT NULL);"
    "INSERT INTO recorder VALUES (60, 400 * 24 * 3600);"
    "PRAGMA application_id = 0x47574849;"
    "PRAGMA user_version = 1;";

static bool note(GwHistory *history, int result)
{
    if (result != SQLITE_OK && result != SQLITE_ROW && result != SQLITE_DONE && !history->failure)
        gw_fail(&history->failure, "%s: %s", history->path, sqlite3_errmsg(history->db));
    return result == SQLITE_OK || result == SQLITE_ROW;
}

bool gw_history_check(GwHistory *history, GError **error)
{
    if (!history->failure)
        return true;
    g_propagate_error(error, g_steal_pointer(&history->failure));
    return false;
}

static sqlite3_stmt *prepare(GwHistory *history, const char *sql, const char *types, va_list values)
{
    sqlite3_stmt *statement = g_hash_table_lookup(history->statements, sql);

    if (!statement && !note(history, sqlite3_prepare_v2(history->db, sql, -1, &statement, NULL)))
        return NULL;
    if (!g_hash_table_contains(history->statements, sql))
        g_hash_table_insert(history->statements, (gpointer)sql, statement);
    sqlite3_reset(statement);
    for (int i = 1; *types; types++, i++) {
        if (*types == 'i') {
            sqlite3_bind_int64(statement, i, va_arg(values, gint64));
        } else if (*types == 'd') {
            sqlite3_bind_double(statement, i, va_arg(values, double));
        } else if (*types == 's') {
            sqlite3_bind_text(statement, i, va_arg(values, const char *), -1, SQLITE_TRANSIENT);
        } else {
            GBytes *bytes = va_arg(values, GBytes *);

            sqlite3_bind_blob64(statement, i, g_bytes_get_data(bytes, NULL),
                                g_bytes_get_size(bytes), SQLITE_TRANSIENT);
        }
    }
    return statement;
}

sqlite3_stmt *gw_sql_select(GwHistory *history, const char *sql, const char *types, ...)
{
    va_list values;

    va_start(values, types);
    sqlite3_stmt *rows = prepare(history, sql, types, values);
    va_end(values);
    return rows;
}

bool gw_sql_next(GwHistory *history, sqlite3_stmt *rows)
{
    return rows && note(history, sqlite3_step(rows));
}

const char *gw_sql_text(sqlite3_stmt *rows, int column)
{
    const char *text = (const char *)sqlite3_column_text(rows, column);
    g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;

    return gw_intern(valid);
}

gint64 gw_sql(GwHistory *history, const char *sql, const char *types, ...)
{
    gint64 result = 0;
    va_list values;

    va_start(values, types);
    for (sqlite3_stmt *rows = prepare(history, sql, types, values); gw_sql_next(history, rows);)
        result = sqlite3_column_int64(rows, 0);
    va_end(values);
    return result;
}

void gw_sql_begin(GwHistory *history)
{
    gw_sql(history, "BEGIN IMMEDIATE", "");
}

bool gw_sql_commit(GwHistory *history, GError **error)
{
    if (!history->failure)
        gw_sql(history, "COMMIT", "");
    if (history->failure)
        gw_sql(history, "ROLLBACK", "");
    return gw_history_check(history, error);
}

static bool take_on(GwHistory *history, bool create, GError **error)
{
    if (create && gw_sql(history, "SELECT count(*) FROM sqlite_schema", "") == 0 &&
        !history->failure) {
        gw_sql(history, "PRAGMA journal_mode = WAL", "");
        gw_sql_begin(history);
        note(history, sqlite3_exec(history->db, schema, NULL, NULL, NULL));
        return gw_sql_commit(history, error);
    }

    gint64 application = gw_sql(history, "PRAGMA application_id", "");
    gint64 format = gw_sql(history, "PRAGMA user_version", "");

    if (!gw_history_check(history, error))
        return false;
    if (application != APPLICATION_ID)
        return gw_fail(error, _("%s is not a Gatewright history"), history->path);
    return format <= GW_HISTORY_FORMAT ||
           gw_fail(error, "%s: %s", history->path, _("it is from a newer Gatewright"));
}

static void finalize(gpointer statement)
{
    sqlite3_finalize(statement);
}

GwHistory *gw_history_open(const char *path, bool create, GError **error)
{
    g_autoptr(GwHistory) history = g_new0(GwHistory, 1);
    g_autofree char *absolute =
        g_canonicalize_filename(path, NULL); /* so that no name is special */

    history->path = g_filename_display_name(path);
    history->statements = g_hash_table_new_full(NULL, NULL, NULL, finalize);
    if (note(history,
             sqlite3_open_v2(absolute, &history->db,
                             SQLITE_OPEN_READWRITE | (create ? SQLITE_OPEN_CREATE : 0), NULL)))
        sqlite3_busy_timeout(history->db, BUSY_MS);
    return gw_history_check(history, error) && take_on(history, create, error)
               ? g_steal_pointer(&history)
               : NULL;
}

void gw_history_close(GwHistory *history)
{
    g_hash_table_unref(history->statements);
    sqlite3_close(history->db);
    g_clear_error(&history->failure);
    g_free(history->path);
    g_free(history);
}
