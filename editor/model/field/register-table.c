#include "editor/model/field/register-table.h"

#include "editor/base/bounds.h"
#include "editor/base/csv.h"
#include "editor/base/error.h"
#include "editor/base/literal.h"
#include "editor/model/field/templates.h"

#include <glib/gi18n.h>

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

const char *const gw_countings[] = {"0", "1", "40001", NULL};

bool gw_counting_parse(const char *text, GwCounting *counting)
{
    for (*counting = 0; gw_countings[*counting]; ++*counting) {
        if (g_strcmp0(gw_countings[*counting], text) == 0)
            return true;
    }
    return false;
}

typedef enum Column {
    ADDRESS,
    NAME,
    BANK,
    CODING,
    SCALE,
    UNIT,
    ACCESS,
    FAULTS,
    COMMENT,
    COLUMN_COUNT
} Column;

/* The likeliest first. */
static const char *const *const headings[COLUMN_COUNT] = {
    [ADDRESS] = WORDS("address", "register address", "modbus address", "start address",
                      "address (dec)", "addr", "register", "register number", "reg", "adresa",
                      "registr", "adres", "rejestr"),
    [NAME] = WORDS("name", "terminal", "parameter", "variable", "signal", "description", "název",
                   "Název", "nazwa"),
    [BANK] = WORDS("table", "register type", "function", "function code", "fc", "bank"),
    [CODING] = WORDS("data type", "datatype", "type", "format", "data format", "coding", "typ"),
    [SCALE] = WORDS("scale", "scaling", "factor", "scale factor", "multiplier", "resolution"),
    [UNIT] = WORDS("unit", "units", "jednotka", "jednostka"),
    [ACCESS] = WORDS("access", "r/w", "rw", "read/write"),
    [FAULTS] = WORDS("faults", "fault codes", "error value"),
    [COMMENT] = WORDS("comment", "description", "note", "notes", "remark", "popis", "opis"),
};

/* A word of ours, and what tables write for it, in lower case and without spaces. */
typedef struct Meaning {
    const char *word;
    const char *const *spellings;
} Meaning;

static const Meaning banks[] = {
    {"coil", WORDS("coil", "coils", "1", "01", "0x", "fc1", "fc01", "0x01")},
    {"di", WORDS("di", "discrete", "discreteinput", "2", "02", "1x", "fc2", "fc02", "0x02")},
    {"hr", WORDS("hr", "holding", "holdingregister", "3", "03", "4x", "fc3", "fc03", "0x03")},
    {"ir", WORDS("ir", "input", "inputregister", "4", "04", "3x", "fc4", "fc04", "0x04")},
    {0},
};

/* "int" and "long" are left out, as their widths vary from maker to maker. */
static const Meaning codings[] = {
    {"s16", WORDS("s16", "i16", "int16", "sint16", "short", "signed", "signed16", "int16_t")},
    {"u16", WORDS("u16", "uint16", "ushort", "word", "unsigned", "unsigned16", "uint16_t")},
    {"s32", WORDS("s32", "i32", "int32", "sint32", "dint", "signed32", "int32_t")},
    {"u32", WORDS("u32", "uint32", "udint", "dword", "unsigned32", "uint32_t")},
    {"f32", WORDS("f32", "float", "float32", "real", "ieee754", "single")},
    {"s64", WORDS("s64", "i64", "int64", "lint")},
    {"u64", WORDS("u64", "uint64", "ulint")},
    {"f64", WORDS("f64", "float64", "double", "lreal")},
    {"bool", WORDS("bool", "boolean", "bit")},
    {0},
};

static const Meaning accesses[] = {
    {"r", WORDS("r", "ro", "read", "readonly", "read-only")},
    {"w", WORDS("w", "wo", "rw", "r/w", "write", "read/write", "readwrite")},
    {0},
};

/* Leaves `word` alone for an empty cell. */
static bool look_up(const Meaning *meanings, const char *cell, const char **word, GError **error)
{
    g_autoptr(GString) plain = g_string_ascii_down(g_string_new(cell));
    g_autoptr(GString) known = g_string_new(NULL);

    g_string_replace(plain, " ", "", 0);
    if (plain->len == 0)
        return true;
    for (; meanings->word; meanings++) {
        if (g_strv_contains(meanings->spellings, plain->str)) {
            *word = meanings->word;
            return true;
        }
        g_string_append_printf(known, "%s%s", known->len ? ", " : "", meanings->word);
    }
    return gw_fail(error, _("'%s' is not one of %s"), cell, known->str);
}

static bool parse_number(const char *cell, guint64 *number, GError **error)
{
    g_auto(GStrv) hex = g_regex_split_simple("^(?|0x([[:xdigit:]]+)|([[:xdigit:]]+) ?h)$", cell,
                                             G_REGEX_CASELESS, 0);
    bool is_hex = g_strv_length(hex) > 1;

    return g_ascii_string_to_unsigned(is_hex ? hex[1] : cell, is_hex ? 16 : 10, 0, G_MAXINT, number,
                                      NULL) ||
           gw_fail(error, _("'%s' is no register address"), cell);
}

/* The first of five or six digits names the table, and a coil's may be left out. */
static bool split_reference(const char *cell, guint64 *number, const char **bank, GError **error)
{
    static const char *const tables[10] = {[0] = "coil", [1] = "di", [3] = "ir", [4] = "hr"};
    const guint64 span = strlen(cell) > strlen("40001") ? 100000 : 10000;
    const char *table = *number / span < G_N_ELEMENTS(tables) && !cell[strspn(cell, "0123456789")]
                            ? tables[*number / span]
                            : NULL;

    if (!table)
        return gw_fail(error, _("'%s' is no reference such as 1, 10001, 30001 or 40001"), cell);
    if (*bank && !g_str_equal(*bank, table))
        return gw_fail(error, _("%s is of the table '%s', but the row says '%s'"), cell, table,
                       *bank);
    *bank = table;
    *number %= span;
    return true;
}

static bool parse_address(const GwRegisterTable *table, const char *cell, guint64 *address,
                          const char **bank, GError **error)
{
    if (!parse_number(cell, address, error) ||
        (table->counting == GW_COUNTS_FROM_40001 && !split_reference(cell, address, bank, error)))
        return false;
    if (table->counting != GW_COUNTS_FROM_0 && (*address)-- == 0)
        return gw_fail(error, _("a table that counts from %s has no address %s"),
                       gw_countings[table->counting], cell);
    return true;
}

static const char *text_or_none(const char *cell)
{
    return *cell && !g_str_equal(cell, "-") ? gw_intern(cell) : NULL;
}

static bool read_terminal(const GwRegisterTable *table, const char *const *cells,
                          GwDeviceTerminal *terminal, GError **error)
{
    g_autofree char *scale = g_strdelimit(g_strdup(cells[SCALE]), ",", '.');
    g_autofree char *name = g_strdelimit(g_strdup(cells[NAME]), "\t\n", ' ');
    const char *bank = NULL;
    const char *coding = NULL;
    const char *access = NULL;
    guint64 address;

    if (!look_up(banks, cells[BANK], &bank, error) ||
        !look_up(codings, cells[CODING], &coding, error) ||
        !look_up(accesses, cells[ACCESS], &access, error) ||
        !parse_address(table, cells[ADDRESS], &address, &bank, error) ||
        (strchr(cells[SCALE], ',') && !gw_number_parse(cells[SCALE], &(double){0}, error)))
        return false;
    bank = bank ? bank : table->input_registers ? "ir" : "hr";

    const bool is_bit = g_str_equal(bank, "coil") || g_str_equal(bank, "di");
    const bool is_bool = is_bit || g_strcmp0(coding, "bool") == 0;
    const bool is_wide = coding && !is_bool && !g_str_has_suffix(coding, "16");
    if (!coding && !is_bit)
        return gw_fail(error, _("a register needs a data type, such as int16, uint16 or float32"));

    const char *place =
        is_bit ? gw_intern_printf("%s %u", bank, (unsigned)address)
               : gw_intern_printf("%s %u %s%s", bank, (unsigned)address, is_bool ? "u16" : coding,
                                  is_wide && table->low_word_first ? "le" : "");
    *((access ? *access == 'w' : g_str_equal(bank, "coil")) ? &terminal->output
                                                            : &terminal->input) = place;
    terminal->name = *name ? gw_intern(name) : place;
    terminal->type = is_bool ? GW_BOOL : GW_REAL;
    terminal->scale = g_str_equal(scale, "1") ? NULL : text_or_none(scale);
    terminal->unit = text_or_none(cells[UNIT]);
    terminal->faults = text_or_none(cells[FAULTS]);
    terminal->comment = cells[COMMENT] == cells[NAME] ? NULL : text_or_none(cells[COMMENT]);
    return true;
}

/* A row without an address is a heading within the table. A name that repeats gets its address. */
static bool add_row(GwProject *template, const GwRegisterTable *table, const char *const *cells,
                    GError **error)
{
    GwDevice device = *gw_template_device(template);
    GwDeviceTerminal terminal = {gw_origin_new(), device.origin.uid};

    device.port = device.address = 1;
    if (!*cells[ADDRESS])
        return true;
    if (template->terminals->len == GW_PROJECT_MAX_TERMINALS)
        return gw_fail(error, _("a <%s> holds at most %u of <%s>"), "project",
                       GW_PROJECT_MAX_TERMINALS, "terminal");
    if (!read_terminal(table, cells, &terminal, error))
        return false;
    if (gw_device_terminal_named(template, &device, terminal.name, NULL))
        terminal.name = gw_intern_printf("%s (%s)", terminal.name, cells[ADDRESS]);
    if (gw_device_terminal_named(template, &device, terminal.name, NULL))
        return gw_fail(error, _("'%s' has a row already"), terminal.name);
    return gw_terminal_check(&device, &terminal, error) &&
           gw_array_add(template->terminals, &terminal);
}

static GwProject *template_new(const char *path)
{
    g_autofree char *file = g_filename_display_basename(path);
    g_autofree char *stem = g_strndup(file, MAX(strcspn(file, "."), 1));
    GwProject *template = gw_project_new();

    gw_array_add(template->devices,
                 &(GwDevice){gw_origin_new(), gw_intern(stem), gw_intern("modbus"), GW_ABSENT,
                             GW_ABSENT, .source = gw_intern(file)});
    return template;
}

GwProject *gw_register_table_import(GBytes *csv, const GwRegisterTable *table, GError **error)
{
    g_autoptr(GArray) rows = gw_csv_parse_any(csv, table->name, headings[ADDRESS], error);
    g_autoptr(GwProject) template = template_new(table->name);
    int columns[COLUMN_COUNT];

    if (!rows)
        return NULL;
    for (Column column = 0; column < COLUMN_COUNT; column++)
        columns[column] = gw_csv_any_column(&g_array_index(rows, GwCsvRow, 0), headings[column]);
    for (unsigned i = 1; i < rows->len; i++) {
        const GwCsvRow *row = &g_array_index(rows, GwCsvRow, i);
        const char *cells[COLUMN_COUNT];

        for (Column column = 0; column < COLUMN_COUNT; column++)
            cells[column] = columns[column] < 0 ? "" : row->cells[columns[column]];
        if (!add_row(template, table, cells, error)) {
            g_prefix_error(error, "%s:%d: ", table->name, row->line);
            return NULL;
        }
    }
    if (template->terminals->len == 0)
        gw_fail(error, _("%s:1: the table has no register"), table->name);
    return template->terminals->len > 0 ? g_steal_pointer(&template) : NULL;
}
