#include "editor/target/sim/stimulus.h"

#include "editor/base/csv.h"
#include "editor/base/literal.h"

#include <glib/gi18n.h>

bool gw_program_find(const GwProgram *program, const GwEngine *engine, const char *reference,
                     GwItem *item, GError **error)
{
    GwSymbol symbol;

    return gw_symbols_lookup(program->symbols, reference, &symbol, error) &&
           gw_status_check(gw_item_find(engine, symbol.address, item), error);
}

/* In seconds, or a duration. */
static bool parse_time(const char *text, gint64 *ms, GError **error)
{
    g_autofree char *seconds = g_strconcat(text, "s", NULL);
    double number;

    if (*text == '\0')
        return gw_fail(error, _("the row has no time"));
    if (!g_ascii_isdigit(text[strlen(text) - 1]))
        return gw_duration_parse(text, ms, error);
    return gw_number_parse(text, &number, error) && gw_duration_parse(seconds, ms, error);
}

typedef struct Table {
    const GwCsvRow *header;
    int time_column;
    GwItem *items; /* by column */
    GArray *stimuli;
    gint64 time;
} Table;

static bool read_header(Table *table, const GwProgram *program, const GwEngine *engine,
                        GError **error)
{
    for (int i = 0; table->header->cells[i]; i++) {
        const char *heading = gw_symbols_respell(program->symbols, table->header->cells[i]);

        if (i == table->time_column)
            continue;
        if (!gw_program_find(program, engine, heading, &table->items[i], error))
            return false;
        if (!gw_item_is_setting(engine, &table->items[i]))
            return gw_fail(error, "'%s': %s", heading, _(gw_status_text(GW_READ_ONLY)));
        for (int k = 0; k < i; k++) {
            if (k != table->time_column && table->items[k].cell == table->items[i].cell)
                return gw_fail(error, _("'%s' has two columns"), heading);
        }
    }
    return true;
}

static bool read_row(Table *table, const GwCsvRow *row, GError **error)
{
    GwStimulus stimulus = {0};

    if (!parse_time(row->cells[table->time_column], &stimulus.time, error))
        return false;
    if (stimulus.time < table->time)
        return gw_fail(error, _("the time %s is earlier than the row above"),
                       row->cells[table->time_column]);
    table->time = stimulus.time;
    for (int i = 0; row->cells[i]; i++) {
        if (i == table->time_column || *row->cells[i] == '\0')
            continue;
        if (!gw_pin_parse(table->items[i].slot.pin, row->cells[i], &stimulus.value, error) ||
            !gw_limits_check(&table->items[i], &stimulus.value, error)) {
            g_prefix_error(error, "'%s': ", table->header->cells[i]);
            return false;
        }
        stimulus.address = gw_item_address(&table->items[i]);
        g_array_append_val(table->stimuli, stimulus);
    }
    return true;
}

GArray *gw_stimuli_parse(GBytes *csv, const char *name, const GwProgram *program,
                         const GwEngine *engine, GError **error)
{
    g_autoptr(GArray) rows = gw_csv_parse(csv, name, "time", error);
    if (!rows)
        return NULL;

    const GwCsvRow *header = &g_array_index(rows, GwCsvRow, 0);
    g_autofree GwItem *items = g_new0(GwItem, g_strv_length(header->cells));
    g_autoptr(GArray) stimuli = gw_array_new(GwStimulus);
    Table table = {header, gw_csv_column(header, "time"), items, stimuli};

    GW_EACH (const GwCsvRow, row, rows) {
        if (row == header ? !read_header(&table, program, engine, error)
                          : !read_row(&table, row, error)) {
            g_prefix_error(error, "%s:%d: ", name, row->line);
            return NULL;
        }
    }
    return g_steal_pointer(&stimuli);
}

void gw_stimuli_play(const GArray *stimuli, unsigned *next, GwEngine *engine, guint64 until)
{
    for (; *next < stimuli->len; ++*next) {
        const GwStimulus *stimulus = &g_array_index(stimuli, GwStimulus, *next);

        if ((guint64)stimulus->time >= until)
            break;
        gw_engine_run_until(engine, stimulus->time);
        gw_engine_write(engine, stimulus->address, stimulus->value);
    }
    gw_engine_run_until(engine, until);
}
