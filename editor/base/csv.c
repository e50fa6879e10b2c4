#include "editor/base/csv.h"

#include "editor/base/array.h"
#include "editor/base/bounds.h"
#include "editor/base/literal.h"
#include "editor/base/text.h"

#include <glib/gi18n.h>

#define FORMULA_STARTS "=+-@\t\r'"

/* How far down the header may stand, below titles and blank lines. */
enum { HEADER_WITHIN = 50 };

typedef struct Scanner {
    const char *at;
    int line;
    char separator;
    bool unclosed, too_wide;
} Scanner;

static void scan_quoted(Scanner *scanner, GString *cell)
{
    for (scanner->at++; *scanner->at; scanner->at++) {
        if (*scanner->at == '"' && *++scanner->at != '"')
            return;
        scanner->line += *scanner->at == '\n';
        g_string_append_c(cell, *scanner->at);
    }
    scanner->unclosed = true;
}

static char *scan_cell(Scanner *scanner)
{
    const char ends[] = {scanner->separator, '\n', '\0'};
    g_autoptr(GString) cell = g_string_new(NULL);

    scanner->at += strspn(scanner->at, " ");
    if (*scanner->at == '"')
        scan_quoted(scanner, cell);

    size_t length = strcspn(scanner->at, ends);
    g_string_append_len(cell, scanner->at, (gssize)length);
    scanner->at += length;
    g_string_replace(cell, "\xC2\xA0", " ", 0); /* no-break space */
    if (cell->str[0] == '\'' && cell->str[1] && strchr(FORMULA_STARTS, cell->str[1]))
        g_string_erase(cell, 0, 1);
    return g_strdup(g_strstrip(cell->str));
}

/* Leaves out the empty cells at the end. It stops short in a row that is too wide. */
static GwCsvRow scan_row(Scanner *scanner)
{
    GwCsvRow row = {.line = scanner->line};
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    unsigned used = 0;

    do {
        g_ptr_array_add(cells, scan_cell(scanner));
        if (*(const char *)cells->pdata[cells->len - 1])
            used = cells->len;
        scanner->too_wide = cells->len > GW_CSV_MAX_COLUMNS;
    } while (!scanner->too_wide && *scanner->at && *scanner->at++ == scanner->separator);
    scanner->line++;
    g_ptr_array_set_size(cells, (int)used);
    g_ptr_array_add(cells, NULL);
    row.cells = (GStrv)g_ptr_array_free(cells, FALSE);
    return row;
}

int gw_csv_column(const GwCsvRow *header, const char *heading)
{
    for (int i = 0; header->cells[i]; i++) {
        if (g_ascii_strcasecmp(header->cells[i], heading) == 0)
            return i;
    }
    return -1;
}

int gw_csv_any_column(const GwCsvRow *header, const char *const *headings)
{
    int column = -1;

    while (*headings && column < 0)
        column = gw_csv_column(header, *headings++);
    return column;
}

static void clear_row(gpointer row)
{
    g_strfreev(((GwCsvRow *)row)->cells);
}

/* Leaves the scanner at the header, with its separator. */
static bool find_header(Scanner *scanner, const char *const *columns)
{
    for (; *scanner->at && scanner->line <= HEADER_WITHIN; scanner->line++) {
        for (const char *separator = ",;\t"; *separator; separator++) {
            Scanner trial = {scanner->at, scanner->line, *separator};
            GwCsvRow row = scan_row(&trial);
            bool found = gw_csv_any_column(&row, columns) >= 0;

            clear_row(&row);
            scanner->separator = *separator;
            if (found)
                return true;
        }
        scanner->at += strcspn(scanner->at, "\n");
        scanner->at += *scanner->at != '\0';
    }
    return false;
}

static bool scan_rows(Scanner *scanner, GArray *rows, const char *name, GError **error)
{
    unsigned columns = 0;

    while (*scanner->at) {
        GwCsvRow scanned = scan_row(scanner);
        GwCsvRow *row = gw_array_add(rows, &scanned);
        unsigned count = g_strv_length(row->cells);

        columns = columns ? columns : count;
        if (scanner->unclosed)
            return gw_fail(error, _("%s:%d: a quotation mark is never closed"), name, row->line);
        if (scanner->too_wide || (guint64)rows->len * columns > GW_CSV_MAX_CELLS)
            return gw_fail(error, _("%s:%d: a table has at most %d columns and %d cells"), name,
                           row->line, GW_CSV_MAX_COLUMNS, GW_CSV_MAX_CELLS);
        if (count > columns)
            return gw_fail(error,
                           _("%s:%d: the row has %u cells and the header %u; a decimal comma needs "
                             "quotation marks, or semicolons between the cells"),
                           name, row->line, count, columns);
        if (count == 0) {
            g_array_set_size(rows, rows->len - 1);
            continue;
        }
        row->cells = g_renew(char *, row->cells, columns + 1);
        while (count < columns)
            row->cells[count++] = g_strdup("");
        row->cells[columns] = NULL;
    }
    return true;
}

GArray *gw_csv_parse(GBytes *bytes, const char *name, const char *column, GError **error)
{
    return gw_csv_parse_any(bytes, name, (const char *[]){column, NULL}, error);
}

GArray *gw_csv_parse_any(GBytes *bytes, const char *name, const char *const *columns,
                         GError **error)
{
    g_autofree char *text = gw_text_decode(bytes, name, error);
    g_autoptr(GArray) rows = gw_array_new(GwCsvRow);
    Scanner scanner = {.at = text, .line = 1};

    g_array_set_clear_func(rows, clear_row);
    if (!text)
        return NULL;
    if (!find_header(&scanner, columns))
        gw_fail(error, _("%s:1: there is no header row with a column '%s'"), name, *columns);
    else if (scan_rows(&scanner, rows, name, error))
        return g_steal_pointer(&rows);
    return NULL;
}

void gw_csv_add_number(GString *row, unsigned column, const char *digits)
{
    if (column > 0)
        g_string_append_c(row, ',');
    g_string_append(row, digits);
}

void gw_csv_add_text(GString *row, unsigned column, const char *text)
{
    g_autoptr(GString) cell = g_string_new(text);

    if (cell->len > 0 && strchr(FORMULA_STARTS, cell->str[0]))
        g_string_prepend_c(cell, '\'');
    if (strpbrk(cell->str, ",;\"\t\r\n")) {
        g_string_replace(cell, "\"", "\"\"", 0);
        g_string_prepend_c(cell, '"');
        g_string_append_c(cell, '"');
    }
    gw_csv_add_number(row, column, cell->str);
}

void gw_csv_add_value(GString *row, unsigned column, const char *text)
{
    double number;

    (!strpbrk(text, ",\n") && gw_number_parse(text, &number, NULL)
         ? gw_csv_add_number
         : gw_csv_add_text)(row, column, text);
}
