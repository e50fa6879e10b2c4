#include "editor/print/tabular.h"

#include "editor/base/csv.h"
#include "editor/model/plain/wording.h"

#include <glib/gi18n.h>

GwTabular *gw_tabular_new(const GwTabularColumn *columns)
{
    GwTabular *tabular = g_new(GwTabular, 1);

    *tabular = (GwTabular){columns, gw_array_new(GwRow), g_string_chunk_new(4096)};
    return tabular;
}

void gw_tabular_free(GwTabular *tabular)
{
    if (!tabular)
        return;
    g_array_unref(tabular->rows);
    g_string_chunk_free(tabular->text);
    g_free(tabular);
}

void gw_tabular_add(GwTabular *tabular, GwRow row)
{
    for (unsigned i = 0; i < GW_TABULAR_COLUMNS; i++)
        row.cells[i] =
            row.cells[i] ? g_string_chunk_insert_const(tabular->text, gw_mask_secrets(row.cells[i]))
                         : NULL;
    row.spelt_out = gw_intern(gw_mask_secrets(row.spelt_out));
    g_array_append_val(tabular->rows, row);
}

const char *gw_tabular_printf(GwTabular *tabular, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert_const(tabular->text, text);
}

char *gw_tabular_to_csv(const GwTabular *tabular)
{
    GString *csv = g_string_new(NULL);

    for (unsigned i = 0; tabular->columns[i].heading; i++)
        gw_csv_add_text(csv, i, _(tabular->columns[i].heading));
    GW_EACH (const GwRow, row, tabular->rows) {
        if (row->only_on_paper)
            continue;
        g_string_append_c(csv, '\n');
        for (unsigned i = 0; tabular->columns[i].heading; i++) {
            const char *text = row->cells[i] ? row->cells[i] : "";

            if (tabular->columns[i].numbers)
                gw_csv_add_value(csv, i, text);
            else
                gw_csv_add_text(csv, i, text);
        }
    }
    return g_string_free(g_string_append_c(csv, '\n'), FALSE);
}

double gw_tabular_column_width(const GwTabular *tabular, unsigned column, double width)
{
    double total = 0;

    for (const GwTabularColumn *each = tabular->columns; each->heading; each++)
        total += each->share;
    return width * tabular->columns[column].share / total;
}

static void wrap_cell(GwTabular *tabular, GwPen *pen, const GwRow *row, unsigned column,
                      double width, GArray *lines, unsigned first)
{
    g_auto(GStrv) parts = gw_pen_wrap(
        pen, column == row->spelt_column && row->spelt_out ? row->spelt_out : row->cells[column],
        width - 2 * GW_CELL_PADDING, GW_TABULAR_FONT, row->bold ? GW_TEXT_BOLD : 0);

    for (unsigned i = 0; parts[i]; i++) {
        if (first + i == lines->len)
            gw_array_add(lines, &(GwLine){{.bold = row->bold, .link = row->link}});
        g_array_index(lines, GwLine, first + i).row.cells[column] =
            g_string_chunk_insert_const(tabular->text, parts[i]);
    }
}

GArray *gw_tabular_wrap(GwTabular *tabular, GwPen *pen, double width)
{
    GArray *lines = gw_array_new(GwLine);

    GW_EACH (const GwRow, row, tabular->rows) {
        unsigned first = lines->len;

        for (unsigned i = 0; tabular->columns[i].heading; i++) {
            if (row->cells[i])
                wrap_cell(tabular, pen, row, i, gw_tabular_column_width(tabular, i, width), lines,
                          first);
        }
        for (unsigned i = first; i < lines->len; i++)
            g_array_index(lines, GwLine, i).left = lines->len - 1 - i;
    }
    return lines;
}
