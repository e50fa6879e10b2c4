#include "print/listing.h"

#include "model/csv.h"

#include <glib/gi18n.h>

GwListing *gw_listing_new(const GwListingColumn *columns)
{
    GwListing *listing = g_new(GwListing, 1);

    *listing = (GwListing){columns, gw_array_new(GwRow), g_string_chunk_new(4096)};
    return listing;
}

void gw_listing_free(GwListing *listing)
{
    if (!listing)
        return;
    g_array_unref(listing->rows);
    g_string_chunk_free(listing->text);
    g_free(listing);
}

void gw_listing_add(GwListing *listing, GwRow row)
{
    for (unsigned i = 0; i < GW_LISTING_COLUMNS; i++)
        row.cells[i] =
            row.cells[i] ? g_string_chunk_insert_const(listing->text, row.cells[i]) : NULL;
    g_array_append_val(listing->rows, row);
}

const char *gw_listing_printf(GwListing *listing, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert_const(listing->text, text);
}

char *gw_listing_to_csv(const GwListing *listing)
{
    GString *csv = g_string_new(NULL);

    for (unsigned i = 0; listing->columns[i].heading; i++)
        gw_csv_add_text(csv, i, _(listing->columns[i].heading));
    GW_EACH (const GwRow, row, listing->rows) {
        g_string_append_c(csv, '\n');
        for (unsigned i = 0; listing->columns[i].heading; i++) {
            const char *text = row->cells[i] ? row->cells[i] : "";

            if (listing->columns[i].numbers)
                gw_csv_add_value(csv, i, text);
            else
                gw_csv_add_text(csv, i, text);
        }
    }
    return g_string_free(g_string_append_c(csv, '\n'), FALSE);
}

double gw_listing_column_width(const GwListing *listing, unsigned column, double width)
{
    double total = 0;

    for (const GwListingColumn *each = listing->columns; each->heading; each++)
        total += each->share;
    return width * listing->columns[column].share / total;
}

static void wrap_cell(GwListing *listing, GwPen *pen, const GwRow *row, unsigned column,
                      double width, GArray *lines, unsigned first)
{
    g_auto(GStrv) parts = gw_pen_wrap(pen, row->cells[column], width - 2 * GW_CELL_PADDING,
                                      GW_LISTING_FONT, row->bold ? GW_TEXT_BOLD : 0);

    for (unsigned i = 0; parts[i]; i++) {
        if (first + i == lines->len)
            gw_array_add(lines, &(GwLine){{.bold = row->bold, .link = row->link}});
        g_array_index(lines, GwLine, first + i).row.cells[column] =
            g_string_chunk_insert_const(listing->text, parts[i]);
    }
}

GArray *gw_listing_wrap(GwListing *listing, GwPen *pen, double width)
{
    GArray *lines = gw_array_new(GwLine);

    GW_EACH (const GwRow, row, listing->rows) {
        unsigned first = lines->len;

        for (unsigned i = 0; listing->columns[i].heading; i++) {
            if (row->cells[i])
                wrap_cell(listing, pen, row, i, gw_listing_column_width(listing, i, width), lines,
                          first);
        }
        for (unsigned i = first; i < lines->len; i++)
            g_array_index(lines, GwLine, i).left = lines->len - 1 - i;
    }
    return lines;
}
