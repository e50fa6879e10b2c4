#include "editor/import/gate-list.h"

#include "editor/base/csv.h"
#include "editor/base/intern.h"
#include "editor/base/literal.h"
#include "editor/model/catalogue.h"

#include <glib/gi18n.h>

static const struct {
    char letter;
    unsigned low, high;
} ranges[] = {
    {'i', 1, 255}, {'o', 1, 96},  {'P', 1, 96},  {'H', 1, 48},  {'T', 0, 255},
    {'F', 1, 255}, {'K', 0, 1},   {'L', 1, 500}, {'N', 1, 500}, {'V', 1, 500},
    {'Y', 1, 250}, {'Z', 1, 250}, {'W', 1, 250}, {'a', 1, 64},  {'D', 1, 64},
    {'R', 1, 255}, {'C', 1, 48},  {'U', 1, 47},  {'b', 1, 255},
};

static const char first_bank[] = "LNV";
static const char second_bank[] = "YZW";

bool gw_operand_is_logic(GwOperand operand)
{
    return operand.letter && strchr("ioPHTFKLN", operand.letter);
}

const char *gw_operand_name(GwOperand operand)
{
    const char *banked = operand.number > GW_GATE_BANK ? strchr(first_bank, operand.letter) : NULL;

    return gw_intern_printf("%c%u", banked ? second_bank[banked - first_bank] : operand.letter,
                            operand.number - (banked ? GW_GATE_BANK : 0));
}

static bool parse_operand(const char *text, GwOperand *operand, GError **error)
{
    g_autofree char *digits = g_strstrip(g_strdup(text + (*text != '\0')));
    guint64 number;
    GwValue value;

    if (!g_ascii_isalpha(*text)) {
        if (!*text || !gw_value_parse(GW_REAL, text, &value, error))
            return !*text;

        g_autofree char *plain = gw_value_format(&value);
        *operand = (GwOperand){'+', .constant = gw_intern(plain)};
        return true;
    }
    for (unsigned i = 0; i < G_N_ELEMENTS(ranges); i++) {
        if (g_ascii_tolower(*text) != g_ascii_tolower(ranges[i].letter))
            continue;
        if (!g_ascii_string_to_unsigned(digits, 10, ranges[i].low, ranges[i].high, &number, NULL))
            return gw_fail(error, _("'%s' is not one of %c%u to %c%u"), text, *text, ranges[i].low,
                           *text, ranges[i].high);

        const char *banked = strchr(second_bank, ranges[i].letter);
        *operand =
            banked ? (GwOperand){first_bank[banked - second_bank], (unsigned)number + GW_GATE_BANK}
                   : (GwOperand){ranges[i].letter, (unsigned)number};
        operand->constant = operand->letter != 'K' ? NULL : number ? "1" : "0";
        return true;
    }
    return gw_fail(error, _("'%s' is no input or output of a gate"), text);
}

static const char *look_up(const char *const (*table)[2], const char *op)
{
    while ((*table)[0] && g_ascii_strcasecmp((*table)[0], op) != 0)
        table++;
    return (*table)[1];
}

static bool choose_type(GwGate *gate, const char *op, GError **error)
{
    static const char *const logic[][2] = {
        {"&", "AND"}, {"*", "AND"}, {"+", "OR"},  {"X", "XOR"},  {"-", "NEG"},
        {"?", "CMP"}, {"=", "EQU"}, {"C", "CTC"}, {"M+", "MKO"}, {"M", "MKO"},
        {"J", "J"},   {"S", "S"},   {0}};
    static const char *const sums[][2] = {{"+", "ADD"}, {"-", "SUB"}, {"*", "MUL"}, {"/", "DIV"},
                                          {">", "MAX"}, {"<", "MIN"}, {0}};
    static const char *const switches[][2] = {{"+", "HOLD"}, {"*", "PASS"}, {0}};

    if (gate->a.letter == 'U' || gate->b.letter == 'U')
        return gw_fail(
            error,
            _("the list lacks the times of this setback; use DAILY, WEEKLY, MONTHLY or YEARLY"));
    if (g_ascii_strcasecmp(op, "T") == 0)
        return gw_fail(error, _("the list lacks the values of this table; use TAB"));

    /* Where one input is enough, B decides. */
    if (g_str_equal(op, "=") ||
        (g_str_equal(op, "-") && (gw_operand_is_logic(gate->a) || !gate->a.letter)))
        gate->a = gate->b = gate->b.letter ? gate->b : gate->a;
    gate->analogue = !gw_operand_is_logic(gate->a);
    gate->type = look_up(!gate->analogue                ? logic
                         : gw_operand_is_logic(gate->b) ? switches
                                                        : sums,
                         op);
    if (!gate->a.letter || !gate->b.letter)
        return gw_fail(error, _("an input is missing"));
    if (!gate->type || (!gate->analogue && !gw_operand_is_logic(gate->b)) ||
        gate->a.letter == 'b' || gate->b.letter == 'b')
        return gw_fail(error, _("'%s' is no operation on these inputs"), op);
    return true;
}

/* Only its case tells the w of a word from the W of a result. */
static bool check_output(const GwGate *gate, const char *text, GError **error)
{
    char letter = gate->out.letter;
    bool is_word = *text == 'w' && gate->a.letter == 'R' && gw_operand_is_logic(gate->b) &&
                   gate->out.number != gate->number;

    if (letter == 'b' || is_word)
        return gw_fail(error, _("'%s' writes the regulator's memory, which has no counterpart"),
                       text);
    if (!gate->analogue && (letter == 'D' || letter == 'T'))
        return gw_fail(
            error, _("'%s' works the regulator's display or keypad; use the panel's blocks"), text);
    if ((letter == 'L' || letter == 'N')
            ? gate->out.number != gate->number
            : letter && !strchr(gate->analogue ? "VaDR" : "ioPFC", letter))
        return gw_fail(error, _("this gate cannot write '%s'"), text);
    return true;
}

static bool parse_delay(const GwGate *gate, const char *pin, const char *text, const char **delay,
                        GError **error)
{
    static const GwPin stages = {.type = GW_INT, .min = 1, .max = 32};
    const GwBlockType *type = gw_library_by_name(gw_intern_printf("gate.%s", gate->type));
    GwValue value;
    GwSlot slot;

    if (!*text || (gw_value_parse(GW_REAL, text, &value, NULL) && value.cell.r == 0))
        return true;

    /* The first J of a shift register has its length there. */
    if (g_str_equal(gate->type, "J") && g_str_equal(pin, "Tzap"))
        slot.pin = &stages;
    else if (!gw_slot_by_name(type, 0, pin, &slot))
        return gw_fail(error, _("this kind of gate has no such delay"));
    if (!gw_pin_parse(slot.pin, text, &value, error))
        return false;

    g_autofree char *plain = gw_value_format(&value);
    *delay = slot.pin->flags & GW_PIN_MONITOR ? NULL : gw_intern(plain);
    return true;
}

static const char *cell(const GwCsvRow *header, const GwCsvRow *row, const char *column)
{
    g_autoptr(GString) text = g_string_new(
        gw_csv_column(header, column) < 0 ? "" : row->cells[gw_csv_column(header, column)]);

    g_string_replace(text, "–", "-", 0);
    g_string_replace(text, "−", "-", 0);
    return gw_intern(text->str);
}

static bool parse_gate(const GwCsvRow *header, const GwCsvRow *row, GwGate *gate, bool *seen,
                       GError **error)
{
    guint64 number;

    if (!g_ascii_string_to_unsigned(cell(header, row, "gate"), 10, 1, GW_GATE_COUNT, &number, NULL))
        return gw_fail(error, _("gates are numbered from 1 to %d"), GW_GATE_COUNT);
    if (seen[number])
        return gw_fail(error, _("an earlier row has this number"));
    seen[number] = true;
    gate->number = (unsigned)number;
    return parse_operand(cell(header, row, "a"), &gate->a, error) &&
           parse_operand(cell(header, row, "b"), &gate->b, error) &&
           parse_operand(cell(header, row, "out"), &gate->out, error) &&
           choose_type(gate, cell(header, row, "op"), error) &&
           check_output(gate, cell(header, row, "out"), error) &&
           parse_delay(gate, "Tzap", cell(header, row, "ton"), &gate->on, error) &&
           parse_delay(gate, "Tvyp", cell(header, row, "toff"), &gate->off, error);
}

static bool check_header(const GwCsvRow *header, const char *name, GError **error)
{
    static const char *const columns[] = {"gate", "a",    "op",      "b", "out",
                                          "ton",  "toff", "comment", NULL};
    enum { NEEDED = 5 };

    for (unsigned i = 0; i < NEEDED; i++) {
        if (gw_csv_column(header, columns[i]) < 0)
            return gw_fail(error, _("%s:%d: the column '%s' is missing"), name, header->line,
                           columns[i]);
    }
    for (GStrv heading = header->cells; *heading; heading++) {
        g_autofree char *lower = g_ascii_strdown(*heading, -1);

        if (!g_strv_contains(columns, lower) ||
            header->cells + gw_csv_column(header, lower) != heading)
            return gw_fail(error, _("%s:%d: the column '%s' is unknown or comes twice"), name,
                           header->line, *heading);
    }
    return true;
}

static int by_number(gconstpointer a, gconstpointer b)
{
    return (int)((const GwGate *)a)->number - (int)((const GwGate *)b)->number;
}

GArray *gw_gate_list_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GArray) rows = gw_csv_parse(bytes, name, "gate", error);
    const GwCsvRow *header = rows ? &g_array_index(rows, GwCsvRow, 0) : NULL;
    bool seen[GW_GATE_COUNT + 1] = {0};

    if (!header || !check_header(header, name, error))
        return NULL;
    if (rows->len == 1 || rows->len > 2 * GW_GATE_COUNT) {
        gw_fail(error, _("%s: a list has from 1 to %d gates"), name, GW_GATE_COUNT);
        return NULL;
    }

    GArray *gates = gw_array_new(GwGate);
    for (const GwCsvRow *row = header + 1; row < header + rows->len; row++) {
        g_autofree char *written = g_strjoinv(" ", row->cells);
        GwGate *gate =
            gw_array_add(gates, &(GwGate){row->line, .row = gw_intern(g_strstrip(written)),
                                          .comment = cell(header, row, "comment")});
        g_autoptr(GError) problem = NULL;

        if (!parse_gate(header, row, gate, seen, &problem))
            gate->problem = gw_intern_printf(_("gate %s: %s"), gate->row, problem->message);
    }
    g_array_sort(gates, by_number);
    return gates;
}
