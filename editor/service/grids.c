#include "editor/service/grids.h"

#include "editor/base/csv.h"
#include "editor/base/intern.h"

#include <glib/gi18n.h>
#include <math.h>

enum { MOST_INDEXES = 999 };

/* A variable, or with a %u the run of them that is numbered from 1. */
typedef struct Setting {
    const char *label, *title;
    unsigned each; /* the size of an element, where the label without its index is an array */
    int bias;
    bool is_signed;
} Setting;

typedef struct Form {
    const char *name, *title, *note;
    const Setting *settings;
    bool side_by_side; /* a column for each setting, and a row for each index */
} Form;

static const Setting basics[] = {
    {"ADRPS", N_("Station address")},
    {"POCTUV", N_("Hot water loops")},
    {"POCRED", N_("Pressure reduction loops")},
    {"POCEKV", N_("Heating curve loops")},
    {"POCZON", N_("Zone loops")},
    {"REGTUV", N_("Hot water control is on")},
    {"REGTV", N_("Heating control is on")},
    {"REGRED", N_("Pressure reduction is on")},
    {"LOGFUN"},
    {"JEHAV"},
    {"JEKOKL"},
    {"JEUHLI"},
    {"JE4KL"},
    {"POCBIN", N_("Octets of inputs before the reply to A")},
    {"POCOUT", N_("Octets of commands before the reply to A")},
    {"WKLIC", N_("Pause after keying")},
    {"WNKLIC", N_("Pause after unkeying")},
    {"PCODE", N_("Editing is unlocked at 255 and locked at 0")},
    {0},
};

static const Setting sensors[] = {
    {"KTED", N_("Outdoor temperature"), .bias = 1},
    {"KVID", N_("Wind speed"), .bias = 1},
    {"KTUZ%u", N_("Hot water temperature"), .bias = 1},
    {"KT3Z%u", N_("Flow temperature"), .bias = 1},
    {"KTS%uD", N_("Sunshine"), .bias = 1},
    {0},
};

static const Setting relays[] = {{"KRREG%u", N_("Relay position"), 1}, {0}};

static const Setting ranges[] = {
    {"ADSM%u", N_("Lower limit"), GW_REAL3_BYTES},
    {"ADHM%u", N_("Upper limit"), GW_REAL3_BYTES},
    {"ADKOR%u", N_("Correction in steps"), 2, .is_signed = true},
    {"AD%u", N_("Measured")},
    {0},
};

static const Setting curves[] = {
    {"TIN%u", N_("Shift")},
    {"C97%u", N_("Slope")},
    {"TAVE%u", N_("Valve travel, s")},
    {"C68%u", N_("Heater time constant")},
    {0},
};

static const Form forms[] = {
    {"loops", N_("Loops and basic settings"), NULL, basics},
    {"sensors", N_("Sensor assignment"),
     N_("Analogue inputs are counted from 1; the station stores one less."), sensors},
    {"relays", N_("Relay assignment"),
     N_("A servo closes on an odd relay and opens on the next. The layout of KRREG is unpublished, "
        "so its bytes are shown as they are."),
     relays},
    {"ranges", N_("Analogue ranges"),
     N_("Value = lower + (upper - lower) × (steps + correction) / 4096"), ranges, true},
    {"curves", N_("Heating curves"),
     N_("The plot is inferred: flow = shift + slope × (shift - outdoor)."), curves, true},
};

static GwVariable find_setting(const GwLabels *labels, const Setting *setting, unsigned index)
{
    g_assert(setting->label);

    const GwVariable *own = gw_labels_find(labels, gw_intern_printf(setting->label, index));
    const GwVariable *array =
        setting->each
            ? gw_labels_find(labels, gw_intern_printf("%.*s", (int)strcspn(setting->label, "%"),
                                                      setting->label))
            : NULL;
    GwVariable variable = {0};

    if (own && (index == 1 || strchr(setting->label, '%')))
        variable = *own;
    else if (array && index * setting->each <= array->size)
        variable = (GwVariable){gw_intern_printf("%s+%u", array->name, (index - 1) * setting->each),
                                array->comment, array->address + (index - 1) * setting->each,
                                setting->each};
    variable.bias = variable.size < GW_REAL3_BYTES ? setting->bias : 0;
    variable.is_signed = setting->is_signed && variable.size == 2;
    return variable;
}

static GwGrid *add_grid(GArray *grids, const char *name, const char *title)
{
    return gw_array_add(grids, &(GwGrid){name, title, NULL, g_ptr_array_new(), g_ptr_array_new(),
                                         gw_array_new(GwVariable)});
}

static void clear_grid(gpointer data)
{
    GwGrid *grid = data;

    g_ptr_array_unref(grid->rows);
    g_ptr_array_unref(grid->columns);
    g_array_unref(grid->cells);
}

static void list_settings(GwGrid *grid, const GwLabels *labels, const Setting *settings)
{
    g_ptr_array_add(grid->columns, _("Value"));
    for (const Setting *setting = settings; setting->label; setting++) {
        GwVariable variable;

        for (unsigned index = 1;
             index <= MOST_INDEXES && (variable = find_setting(labels, setting, index)).size;
             index++) {
            g_ptr_array_add(grid->rows, (gpointer)gw_intern_printf(
                                            "%s  %s", variable.name,
                                            setting->title ? _(setting->title) : variable.comment));
            g_array_append_val(grid->cells, variable);
        }
    }
}

static void align_settings(GwGrid *grid, const GwLabels *labels, const Setting *settings)
{
    for (const Setting *setting = settings; setting->label; setting++)
        g_ptr_array_add(grid->columns, _(setting->title));
    for (unsigned index = 1; index <= MOST_INDEXES && find_setting(labels, settings, index).size;
         index++) {
        g_ptr_array_add(grid->rows, (gpointer)gw_intern_printf("%u", index));
        for (const Setting *setting = settings; setting->label; setting++) {
            GwVariable variable = find_setting(labels, setting, index);

            g_array_append_val(grid->cells, variable);
        }
    }
}

/* Indexed variables */

typedef struct Run {
    const char *stem;
    unsigned count;
    int stride;
} Run;

static const GwVariable *member(const GwLabels *labels, const char *stem, unsigned index)
{
    g_autofree char *name = g_strdup_printf("%s%u", stem, index);

    return gw_labels_find(labels, name);
}

/* Whether a stem that ends in digits is part of a shorter stem's run: TIN11 and TIN12 continue the
 * run of TIN, while C971 and C972 are a run of C97. */
static bool continues_shorter_run(const GwLabels *labels, const char *stem)
{
    for (size_t length = strlen(stem); length > 0 && g_ascii_isdigit(stem[length - 1]); length--) {
        g_autofree char *shorter = g_strndup(stem, length - 1);
        guint64 index = g_ascii_strtoull(stem + length - 1, NULL, 10) * 10;

        if (index > 0 && index <= MOST_INDEXES && member(labels, shorter, 1) &&
            member(labels, shorter, (unsigned)index))
            return true;
    }
    return false;
}

static GArray *find_runs(const GwLabels *labels)
{
    GArray *runs = gw_array_new(Run);

    GW_EACH (const GwVariable, first, labels->list) {
        g_autofree char *stem = g_strndup(first->name, strlen(first->name) - 1);
        const GwVariable *second =
            g_str_has_suffix(first->name, "1") ? member(labels, stem, 2) : NULL;

        if (!second || continues_shorter_run(labels, stem))
            continue;

        Run *run = gw_array_add(
            runs, &(Run){gw_intern(stem), 2, (int)second->address - (int)first->address});

        while (run->count < MOST_INDEXES && member(labels, stem, run->count + 1))
            run->count++;
    }
    return runs;
}

/* Runs that lie within one stride, and step alike, are the members of one record. */
static unsigned count_members(const GwLabels *labels, const Run *runs, unsigned left)
{
    unsigned count = 1;

    while (count < left && runs[count].count == runs->count && runs[count].stride == runs->stride &&
           member(labels, runs[count].stem, 1)->address < member(labels, runs->stem, 2)->address)
        count++;
    return count;
}

/* The stems or the indexes, whichever are more, become the rows. */
static void add_table(GArray *grids, const GwLabels *labels, const Run *runs, unsigned stems)
{
    GwGrid *grid = add_grid(grids, runs->stem,
                            gw_intern_printf(stems > 1 ? "%s, %s… (1–%u)" : "%s%.0s (1–%u)",
                                             runs->stem, runs[stems > 1].stem, runs->count));
    bool stems_down = stems > runs->count;

    for (unsigned i = 0; i < stems; i++)
        g_ptr_array_add(stems_down ? grid->rows : grid->columns, (gpointer)runs[i].stem);
    for (unsigned index = 1; index <= runs->count; index++)
        g_ptr_array_add(stems_down ? grid->columns : grid->rows,
                        (gpointer)gw_intern_printf("%u", index));
    for (unsigned row = 0; row < grid->rows->len; row++) {
        for (unsigned column = 0; column < grid->columns->len; column++)
            gw_array_add(grid->cells, member(labels, runs[stems_down ? row : column].stem,
                                             (stems_down ? column : row) + 1));
    }
}

GArray *gw_grids_find(const GwLabels *labels)
{
    GArray *grids = gw_array_new(GwGrid);

    g_array_set_clear_func(grids, clear_grid);
    if (!labels)
        return grids;
    for (const Form *form = forms; form < forms + G_N_ELEMENTS(forms); form++) {
        GwGrid *grid = add_grid(grids, form->name, _(form->title));

        grid->note = form->note ? _(form->note) : NULL;
        grid->is_curve = form->settings == curves;
        (form->side_by_side ? align_settings : list_settings)(grid, labels, form->settings);
        if (grid->rows->len == 0)
            g_array_set_size(grids, grids->len - 1);
    }

    g_autoptr(GArray) runs = find_runs(labels);

    for (unsigned i = 0, stems; i < runs->len; i += stems) {
        stems = count_members(labels, &g_array_index(runs, Run, i), runs->len - i);
        add_table(grids, labels, &g_array_index(runs, Run, i), stems);
    }
    return grids;
}

char *gw_grid_to_csv(const GwGrid *grid, const GwMemory *memory)
{
    GString *csv = g_string_new(grid->name);

    for (unsigned column = 0; column < grid->columns->len; column++)
        gw_csv_add_text(csv, 1, grid->columns->pdata[column]);
    for (unsigned row = 0; row < grid->rows->len; row++) {
        gw_csv_add_text(g_string_append_c(csv, '\n'), 0, grid->rows->pdata[row]);
        for (unsigned column = 0; column < grid->columns->len; column++) {
            g_autofree char *text = gw_variable_show(gw_grid_cell(grid, row, column), memory);

            gw_csv_add_value(csv, 1, text);
        }
    }
    return g_string_free(g_string_append_c(csv, '\n'), FALSE);
}

static double number_at(const GwVariable *variable, const GwMemory *memory)
{
    return gw_memory_knows(memory, gw_variable_range(variable))
               ? gw_variable_number(variable, gw_memory_at(memory, variable->address))
               : NAN;
}

double gw_grid_curve(const GwGrid *grid, unsigned row, const GwMemory *memory, double outdoor)
{
    double shift = number_at(gw_grid_cell(grid, row, 0), memory);

    return shift + number_at(gw_grid_cell(grid, row, 1), memory) * (shift - outdoor);
}
