#include "editor/service/labels.h"

#include "editor/base/csv.h"
#include "editor/base/diagnostic.h"
#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/base/text.h"
#include "editor/model/rt-place.h"

#include <glib/gi18n.h>

static const char *cell(const GArray *rows, const GwCsvRow *row, const char *column)
{
    int index = gw_csv_column(&g_array_index(rows, GwCsvRow, 0), column);

    return index < 0 ? "" : row->cells[index];
}

static bool read_row(const GArray *rows, const GwCsvRow *row, GwVariable *variable, GError **error)
{
    const char *size = cell(rows, row, "size");
    GwValue bytes = {0};

    variable->name = gw_intern(cell(rows, row, "name"));
    variable->comment = gw_intern(cell(rows, row, "comment"));
    if (!*variable->name)
        return gw_fail(error, _("a name cannot be empty"));
    if (*size && (!gw_value_parse(GW_INT, size, &bytes, NULL) || bytes.cell.i < 1 ||
                  bytes.cell.i > GW_BNR_BYTES))
        return gw_fail(error, _("'%s' is not a size in bytes"), size);
    variable->size = (unsigned)bytes.cell.i;
    return gw_hex_parse(cell(rows, row, "address"), UINT16_MAX, &variable->address, error) &&
           gw_range_check((GwRange){variable->address, variable->address + MAX(variable->size, 1)},
                          error);
}

static bool scan_csv(GBytes *bytes, const char *name, GArray *variables, GError **error)
{
    g_autoptr(GArray) rows = gw_csv_parse(bytes, name, "address", error);

    for (unsigned i = 1; rows && i < rows->len; i++) {
        const GwCsvRow *row = &g_array_index(rows, GwCsvRow, i);

        if (!read_row(rows, row, gw_array_add(variables, &(GwVariable){0}), error)) {
            g_prefix_error(error, "%s:%d: ", name, row->line);
            return false;
        }
    }
    return rows;
}

static bool scan(GBytes *bytes, const char *name, GArray *variables, GError **error)
{
    if (gw_path_has_suffix(name, ".lab"))
        return gw_fail(
            error,
            _("%s: the format of .LAB is unpublished; use the .PRN, .MAC or .180 file, or CSV"),
            name);
    if (gw_path_has_suffix(name, ".csv"))
        return scan_csv(bytes, name, variables, error);

    g_autofree char *text = gw_text_decode(bytes, name, error);

    return text && gw_labels_scan_asm(text, name, variables, error);
}

static int by_address(gconstpointer a, gconstpointer b)
{
    return (int)((const GwVariable *)a)->address - (int)((const GwVariable *)b)->address;
}

/* One of no stated size reaches to the next label. */
static void fill_in_sizes(GArray *list)
{
    unsigned next = 0;
    unsigned last = 0;

    for (unsigned i = list->len; i-- > 0;) {
        GwVariable *variable = &g_array_index(list, GwVariable, i);

        next = last > variable->address ? last : next;
        last = variable->address;
        if (variable->size == 0)
            variable->size = next ? next - last : 1;
    }
}

static void clear_labels(gpointer labels)
{
    g_array_unref(((GwLabels *)labels)->list);
    g_hash_table_unref(((GwLabels *)labels)->by_name);
}

GwLabels *gw_labels_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GwLabels) labels = g_atomic_rc_box_new(GwLabels);

    *labels = (GwLabels){gw_array_new(GwVariable),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    if (!scan(bytes, name, labels->list, error))
        return NULL;
    g_array_sort(labels->list, by_address);
    fill_in_sizes(labels->list);
    GW_EACH (GwVariable, variable, labels->list) {
        const GwVariable *twin = gw_labels_find(labels, variable->name);

        if (twin && twin->address != variable->address) {
            gw_fail(error, _("%s: the label %s is at both %04X and %04X"), name, twin->name,
                    twin->address, variable->address);
            return NULL;
        }
        if (!twin)
            g_hash_table_insert(labels->by_name, g_ascii_strup(variable->name, -1), variable);
    }
    if (labels->list->len > 0)
        return g_steal_pointer(&labels);
    gw_fail(error, _("%s has no label from 8000 to FFFF"), name);
    return NULL;
}

GwLabels *gw_labels_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, error);

    return bytes ? gw_labels_parse(bytes, path, error) : NULL;
}

GwLabels *gw_labels_ref(GwLabels *labels)
{
    return g_atomic_rc_box_acquire(labels);
}

void gw_labels_unref(GwLabels *labels)
{
    g_atomic_rc_box_release_full(labels, clear_labels);
}

/* The h keeps a spreadsheet from reading 8E01 as a number. */
char *gw_labels_to_csv(const GwLabels *labels)
{
    GString *csv = g_string_new("name,address,size,comment\n");

    GW_EACH (const GwVariable, variable, labels->list) {
        gw_csv_add_text(csv, 0, variable->name);
        g_string_append_printf(csv, ",%04Xh,%u", variable->address, variable->size);
        gw_csv_add_text(csv, 3, variable->comment);
        g_string_append_c(csv, '\n');
    }
    return g_string_free(csv, FALSE);
}

const GwVariable *gw_labels_find(const GwLabels *labels, const char *name)
{
    g_autofree char *upper = g_ascii_strup(name, -1);

    return labels ? g_hash_table_lookup(labels->by_name, upper) : NULL;
}

const GwVariable *gw_labels_at(const GwLabels *labels, unsigned address)
{
    unsigned low = 0;

    for (unsigned high = labels ? labels->list->len : 0; low < high;) {
        unsigned middle = (low + high) / 2;

        if (g_array_index(labels->list, GwVariable, middle).address <= address)
            low = middle + 1;
        else
            high = middle;
    }

    const GwVariable *last = low ? &g_array_index(labels->list, GwVariable, low - 1) : NULL;

    return last && address < last->address + last->size ? last : NULL;
}

static bool take_type(const char *type, GwVariable *variable, GError **error)
{
    static const char *const types[] = {"byte", "word", "real"};
    guint64 size = 0;

    for (unsigned i = 0; i < G_N_ELEMENTS(types); i++)
        size = g_ascii_strcasecmp(type, types[i]) == 0 ? i + 1 : size;
    variable->is_text = size == 0;
    if (variable->is_text &&
        (g_ascii_strncasecmp(type, "text", strlen("text")) != 0 ||
         !g_ascii_string_to_unsigned(type + strlen("text"), 10, 1, GW_BASE_COUNT_MAX, &size, NULL)))
        return gw_fail(error, _("'%s' is not a type; write byte, word, real, or text and a length"),
                       type);
    variable->size = (unsigned)size;
    return true;
}

static bool find_place(const GwLabels *labels, const char *name, GwVariable *variable,
                       GError **error)
{
    GwNearest nearest = {.wanted = name};

    *variable = (GwVariable){gw_intern(name), "", .size = 1};
    if (gw_labels_find(labels, name))
        *variable = *gw_labels_find(labels, name);
    if (gw_labels_find(labels, name) || gw_hex_parse(name, UINT16_MAX, &variable->address, NULL))
        return true;
    for (unsigned i = 0; labels && i < labels->list->len; i++)
        gw_nearest_consider(&nearest, g_array_index(labels->list, GwVariable, i).name);
    return gw_nearest_fail(&nearest, error,
                           _("'%s' is neither a known label nor a hexadecimal address"), name);
}

bool gw_labels_resolve(const GwLabels *labels, const char *text, GwVariable *variable,
                       GError **error)
{
    g_auto(GStrv) typed = g_strsplit(*text ? text : " ", ":", 2);
    g_auto(GStrv) parts = g_strsplit(*typed[0] ? typed[0] : " ", "+", 2);
    guint64 offset = 0;

    if (!find_place(labels, g_strstrip(parts[0]), variable, error))
        return false;
    if (parts[1] &&
        !g_ascii_string_to_unsigned(g_strstrip(parts[1]), 10, 0, GW_BNR_BYTES, &offset, NULL))
        return gw_fail(error, _("'%s' is not a whole number"), parts[1]);
    if (parts[1]) {
        variable->name = gw_intern(typed[0]);
        variable->address += (unsigned)offset;
        variable->size = 1;
    }
    return (!typed[1] || take_type(g_strstrip(typed[1]), variable, error)) &&
           gw_range_check(gw_variable_range(variable), error);
}
