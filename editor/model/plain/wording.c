#include "editor/model/plain/wording.h"

#include "editor/model/module.h"

#include <glib/gi18n.h>

enum {
    LONGEST_MODULE_LABEL = 32, /* a longer comment gives way to the pin's name */
    FEW_REPEATS = 4,           /* of more, only the first two are always shown */
};

typedef enum Need { USUAL, OPTIONAL, COMPLEMENT } Need;

/* For a title that is long, or names another pin by the vendor's word. */
typedef struct Wording {
    const char *title, *label, *mark;
    Need need;
} Wording;

static const Wording wordings[] = {
    {"Run; at 0 the outputs hold", N_("Enable"), "EN"},
    {"It ran without a fault", N_("No fault"), "ENO"},
    {"Inverted output", .need = COMPLEMENT},
    {"Result is above 0", N_("Above 0"), ">0", OPTIONAL},
    {"Result is 0 or below", N_("Not above 0"), "≤0", OPTIONAL},
    {"Result is 0", .mark = "=0", OPTIONAL},
    {"A is less", .mark = "<"},
    {"Equal", .mark = "="},
    {"A is greater", .mark = ">"},
    {"Set", .mark = "S"},
    {"Start", .mark = "S"},
    {"Reset", .mark = "R"},
    {"Stop", .mark = "R"},
    {"Clear", .mark = "R", OPTIONAL},
    {"Data", .mark = "1D"},
    {"Clock", .mark = "C1"},
    {"Preset time", .mark = "t"},
    {"Delay", .mark = "t"},
    {"Cycle", .mark = "t"},
    {"Pulse length", .mark = "t"},
    {"Added to the length", .mark = "+t", OPTIONAL},
    {"Elapsed time", .mark = "ET", OPTIONAL},
    {"Time left", .mark = "t−", OPTIONAL},
    {"Stored count", .mark = "n", OPTIONAL},
    {"Correction", .need = OPTIONAL},
    {"Force open", .need = OPTIONAL},
    {"Force closed", .need = OPTIONAL},
    {"Opening is at its highest", N_("Fully open"), .need = OPTIONAL},
    {"Set back at any time", N_("Set back now"), .need = OPTIONAL},
    {"Points out of order", .need = OPTIONAL},
    {"Teach the low point", .need = OPTIONAL},
    {"Teach the high point", .need = OPTIONAL},
    {"Beyond the low point", .need = OPTIONAL},
    {"Beyond the high point", .need = OPTIONAL},
    {"Low point in use", .need = OPTIONAL},
    {"High point in use", .need = OPTIONAL},
    {"Hold the outputs", .need = OPTIONAL},
    {"Hold the integral", .need = OPTIONAL},
    {"Dead band", .need = OPTIONAL},
    {"Derivative time", .need = OPTIONAL},
    {"Automatic", .need = OPTIONAL},
    {"Manual output", .need = OPTIONAL},
    {"At a limit", .need = OPTIONAL},
    {"Second input", .need = OPTIONAL},
    {"Third input", .need = OPTIONAL},
    {"Fourth input", .need = OPTIONAL},
    {"Second output", .need = OPTIONAL},
    {"Third output", .need = OPTIONAL},
    {"Fourth output", .need = OPTIONAL},
    {"Submenu", .need = OPTIONAL},
    {"Next screen", .need = OPTIONAL},
    {"Line on display", .need = OPTIONAL},
    {"Screen of a function key", N_("Function key"), .need = OPTIONAL},
    {"Name of a listed alarm", N_("Alarm"), .need = OPTIONAL},
    {"From a channel", .need = OPTIONAL},
    {"To a channel", .need = OPTIONAL},
    {"Quality of the channels", .need = OPTIONAL},
    {"Error for the proportional term", N_("Deviation, P")},
    {"Error for the integral term", N_("Deviation, I")},
    {"Error for the derivative term", N_("Deviation, D"), .need = OPTIONAL},
    {"Offset while TI is 0", N_("Offset"), .need = OPTIONAL},
    {"Outdoor temperature", N_("Outdoor")},
    {"Measured value", N_("Actual")},
    {"Measured flow temperature", N_("Actual flow")},
    {"Highest flow temperature", N_("Highest flow")},
    {"Lowest flow temperature", N_("Lowest flow")},
    {"Wanted room temperature", N_("Room set point")},
    {"Time for a full stroke", N_("Stroke time")},
    {"Time of a full stroke", N_("Stroke time")},
    {"Machines or power wanted", N_("Demand")},
    {"Contact or measured value", N_("Watched value")},
    {"Pulses or counter reading", N_("Pulses")},
    {"Largest change in a scan", N_("Step")},
    {"Derivative time, falling", N_("Derivative, falling")},
    {"Derivative time, rising", N_("Derivative, rising")},
    {"Type, object, instance and item", N_("Address")},
    {"Added to hilimpar", N_("Upper limit +")},
    {"Added to lolimpar", N_("Lower limit +")},
    {"Added to HAVH", N_("Upper limit +")},
    {"Added to HAVN", N_("Lower limit +")},
    {"Added to outhipar", N_("High output +")},
    {"Added to outlopar", N_("Low output +")},
    {"Added to numpar", N_("More pulses"), .need = OPTIONAL},
    {"Added to highpar", N_("Longer pulse")},
    {"Added to lowpar", N_("Longer gap")},
    {"Dead band above HAVH", N_("Upper dead band")},
    {"Dead band below HAVN", N_("Lower dead band")},
    {"Hold H until acknowledged", N_("Hold until acknowledged")},
    {"Limit on reqnum", N_("Highest demand")},
    {"extout of a Program to follow", N_("Column to follow")},
    {"stnumber while active, or 0", N_("State number")},
    {"Bits of Input that count", N_("Bits that count")},
    {"Replaces numselect unless 0", N_("Telephones"), .need = OPTIONAL},
    {"Return msgcmd to initcmd", N_("Reset")},
    {"msgcmd before any command", N_("Initial value")},
    {"From the terminal's keyout", N_("Key")},
    {"To the terminal's keyin", N_("Key")},
    {"Clear alarmon", N_("Clear the beginning")},
    {"Clear alarmoff", N_("Clear the end")},
    {"Output at Xmin", N_("Start of the output range")},
    {"Output at Xmax", N_("End of the output range")},
    {"Ya in this row", N_("Column A, row")},
    {"Yb in this row", N_("Column B, row")},
    {"Yc in this row", N_("Column C, row")},
    {"The count has reached PV", N_("At the preset")},
    {"The count has reached 0", N_("At 0")},
};

static gpointer index_wordings(gpointer unused)
{
    GHashTable *table = g_hash_table_new(g_str_hash, g_str_equal);

    for (unsigned i = 0; i < G_N_ELEMENTS(wordings); i++)
        g_hash_table_insert(table, (gpointer)wordings[i].title, (gpointer)&wordings[i]);
    return table;
}

static const Wording *wording_of(const GwPin *pin)
{
    static const Wording usual = {0};
    static GOnce indexed = G_ONCE_INIT;
    const Wording *own = g_hash_table_lookup(g_once(&indexed, index_wordings, NULL), pin->title);

    return own ? own : &usual;
}

const char *gw_reworded_title(unsigned index)
{
    return index < G_N_ELEMENTS(wordings) ? wordings[index].title : NULL;
}

/* Up to the first comma or semicolon that a space follows. */
static const char *first_clause(const char *text)
{
    for (const char *at = text; (at = strpbrk(at, ",;")); at++) {
        if (at[1] == ' ')
            return gw_intern_printf("%.*s", (int)(at - text), text);
    }
    return text;
}

/* Other languages have commas where English has none, so English decides whether to cut. */
static GwWords shortened(const char *title)
{
    const char *clause = first_clause(title);

    return (GwWords){clause, clause == title ? _(title) : first_clause(_(title))};
}

GwWords gw_type_words(const GwBlockType *type)
{
    if (type->object == GW_OBJECT_MODULE && g_str_equal(type->title, "Module"))
        return (GwWords){type->name + strlen(GW_MODULE_PREFIX),
                         type->name + strlen(GW_MODULE_PREFIX)};
    return (GwWords){type->title, _(type->title)};
}

static bool has_namesake(const GwBlockType *type, const GwSlot *slot)
{
    const GwPins pins = slot->role == GW_INPUT    ? type->inputs
                        : slot->role == GW_OUTPUT ? type->outputs
                                                  : type->parameters;

    for (const GwPin *other = pins.pins; other < pins.pins + pins.count; other++) {
        if (other != slot->pin && strcmp(other->title, slot->pin->title) == 0)
            return true;
    }
    return false;
}

/* The numbers in the pin's name, as " 2" or " 1.3". */
static const char *numbers_of(const GwSlot *slot)
{
    static const char digits[] = "0123456789";
    char name[GW_PIN_NAME_SIZE];
    const char *numbers = "";

    for (const char *at = gw_slot_name(slot, name); (at = strpbrk(at, digits));
         at += strspn(at, digits))
        numbers = gw_intern_printf("%s%c%.*s", numbers, *numbers ? '.' : ' ',
                                   (int)strspn(at, digits), at);
    return numbers;
}

GwWords gw_slot_words(const GwBlockType *type, const GwSlot *slot)
{
    const char *label = wording_of(slot->pin)->label;
    GwWords words = label ? (GwWords){label, _(label)} : shortened(slot->pin->title);

    if (type->object == GW_OBJECT_MODULE)
        return g_utf8_strlen(words.english, -1) > LONGEST_MODULE_LABEL || has_namesake(type, slot)
                   ? (GwWords){slot->pin->name, slot->pin->name}
                   : words;
    if (!gw_pin_repeats(slot->pin) && !has_namesake(type, slot))
        return words;

    const char *numbers = numbers_of(slot);
    return (GwWords){gw_intern_printf("%s%s", words.english, numbers),
                     gw_intern_printf("%s%s", words.translated, numbers)};
}

const char *gw_pin_mark(const GwPin *pin)
{
    return wording_of(pin)->mark;
}

bool gw_pin_is_complement(const GwPin *pin)
{
    return wording_of(pin)->need == COMPLEMENT;
}

bool gw_slot_is_optional(const GwSlot *slot, GwLabelStyle labels)
{
    const GwPin *pin = slot->pin;

    if (labels != GW_LABELS_PLAIN || (pin->flags & (GW_PIN_QUIET | GW_PIN_REQUIRED)))
        return pin->flags & GW_PIN_QUIET;
    return wording_of(pin)->need != USUAL ||
           (pin->repeat > FEW_REPEATS && slot->number >= pin->first + 2);
}

static gboolean add_dots(const GMatchInfo *match, GString *masked, gpointer unused)
{
    g_autofree char *command = g_match_info_fetch(match, 1);
    g_autofree char *secret = g_match_info_fetch(match, 2);

    g_string_append(masked, command);
    for (const char *at = secret; *at; at++)
        g_string_append(masked, g_ascii_isalnum(*at) ? "•" : (char[]){*at, '\0'});
    return FALSE;
}

const char *gw_mask_secrets(const char *text)
{
    if (!text || !strchr(text, '+') || !strchr(text, '='))
        return text;

    g_autoptr(GRegex) pattern =
        g_regex_new("(\\+C(?:PIN2?|LCK|PWD)\\s*=)([^;\\n]*)", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *masked = g_regex_replace_eval(pattern, text, -1, 0, 0, add_dots, NULL, NULL);
    return masked ? gw_intern(masked) : text;
}
