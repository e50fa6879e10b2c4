#include "editor/model/schema.h"

#include "editor/base/diagnostic.h"
#include "editor/base/literal.h"
#include "library/common/iec-types.h"

#include <glib/gi18n.h>

#define FIELD(name_, kind_, Type, member)                                                          \
    .name = (name_), .kind = GW_ATTRIBUTE_##kind_, .offset = offsetof(Type, member)
#define OPTIONAL(low, high) .min = (low), .max = (high), .absent = GW_ABSENT
#define POSITION                                                                                   \
    {FIELD("x", NUMBER, GwNode, at.x), OPTIONAL(0, GW_COORDINATE_MAX)},                            \
    {                                                                                              \
        FIELD("y", NUMBER, GwNode, at.y), OPTIONAL(0, GW_COORDINATE_MAX)                           \
    }

/* 0 and FF are the dispatch centre's addresses, and FE is everybody's. */
enum { LAST_STATION_ADDRESS = 0xFD };

static const GwAttribute project[] = {
    {FIELD("format", NUMBER, GwProject, format), .required = true, .min = 1, .max = G_MAXINT},
    {FIELD("name", TEXT, GwProject, name)},
    {FIELD("author", TEXT, GwProject, author)},
    {FIELD("customer", TEXT, GwProject, customer)},
    {0},
};

static const GwAttribute revision[] = {
    {FIELD("number", TEXT, GwRevision, number), .required = true},
    {FIELD("date", TEXT, GwRevision, date)},
    {FIELD("author", TEXT, GwRevision, author)},
    {FIELD("change", TEXT, GwRevision, change)},
    {0},
};

static const GwAttribute module[] = {
    {FIELD("name", NAME, GwProject, name), .required = true},
    {FIELD("title", TEXT, GwProject, title)},
    {FIELD("help", TEXT, GwProject, help)},
    {0},
};

static const char *const roles[] = {"", "input", "output", "parameter", NULL};

static const GwAttribute station[] = {
    {FIELD("address", NUMBER, GwStationSettings, address), OPTIONAL(1, LAST_STATION_ADDRESS)},
    {FIELD("prefix", NAME, GwStationSettings, prefix)},
    {0},
};

static const GwAttribute loop[] = {
    {FIELD("id", NUMBER, GwLoop, id), .required = true, .min = 1, .max = GW_LOOP_COUNT},
    {FIELD("period", DURATION, GwLoop, period), .required = true},
    {0},
};

static const GwAttribute signal_[] = {
    {FIELD("name", NAME, GwSignal, name), .required = true},
    {FIELD("role", CHOICE, GwSignal, role), .choices = roles},
    {FIELD("type", CHOICE, GwSignal, type), .required = true, .choices = gw_type_names},
    {FIELD("iec", CHOICE, GwSignal, iec), .choices = gw_iec_type_names},
    {FIELD("instance", NUMBER, GwSignal, instance), OPTIONAL(1, UINT16_MAX)},
    {FIELD("key", NAME, GwSignal, key)},
    {FIELD("alias", NAME, GwSignal, alias)},
    {FIELD("initial", TEXT, GwSignal, initial)},
    {FIELD("safe", TEXT, GwSignal, safe)},
    {FIELD("unit", TEXT, GwSignal, unit)},
    {FIELD("retain", BOOL, GwSignal, retain)},
    {FIELD("writable", BOOL, GwSignal, writable)},
    {FIELD("limits", NAME, GwSignal, limits)},
    {FIELD("modbus", NUMBER, GwSignal, modbus), OPTIONAL(0, UINT16_MAX)},
    {FIELD("memory", NAME, GwSignal, memory)},
    {FIELD("range", NAME, GwSignal, range)},
    {FIELD("input", NAME, GwSignal, input)},
    {FIELD("output", NAME, GwSignal, output)},
    {FIELD("scale", NAME, GwSignal, scale)},
    {FIELD("filter", NAME, GwSignal, filter)},
    {FIELD("invert", BOOL, GwSignal, invert)},
    {FIELD("quality", NAME, GwSignal, quality)},
    {FIELD("comment", TEXT, GwSignal, comment)},
    {0},
};

static const GwAttribute sheet_[] = {
    {FIELD("name", TEXT, GwSheet, name)},
    {FIELD("loop", NUMBER, GwSheet, loop), .min = 1, .max = GW_LOOP_COUNT,
     .absent = GW_DEFAULT_LOOP},
    {FIELD("plant", BOOL, GwSheet, plant)},
    {FIELD("paper", NAME, GwSheet, paper)},
    {0},
};

static const GwAttribute block[] = {
    {FIELD("id", NAME, GwNode, name), .required = true},
    {FIELD("type", NAME, GwNode, type_name), .required = true},
    {FIELD("size", NUMBER, GwNode, size), .min = 1, .max = UINT16_MAX},
    {FIELD("instance", NUMBER, GwNode, instance), OPTIONAL(1, UINT16_MAX)},
    {FIELD("key", NAME, GwNode, key)},
    POSITION,
    {0},
};

static const GwAttribute set[] = {
    {FIELD("pin", NAME, GwSetting, pin), .required = true},
    {FIELD("value", TEXT, GwSetting, value), .required = true},
    {FIELD("writable", BOOL, GwSetting, writable)},
    {0},
};

static const GwAttribute flag_[] = {
    {FIELD("signal", NAME, GwNode, name), .required = true},
    POSITION,
    {0},
};

static const GwAttribute note[] = {
    POSITION,
    {FIELD("width", NUMBER, GwNode, span.x), .max = GW_COORDINATE_MAX},
    {FIELD("height", NUMBER, GwNode, span.y), .max = GW_COORDINATE_MAX},
    {0},
};

const char *const gw_instrument_kinds[] = {"lamp",     "bar",     "number", "button",
                                           "setpoint", "picture", NULL};
const char *const gw_instrument_colours[] = {"green", "red", "orange", "blue", NULL};

static const GwAttribute instrument[] = {
    {FIELD("kind", CHOICE, GwNode, instrument.kind), .required = true,
     .choices = gw_instrument_kinds},
    {FIELD("signal", NAME, GwNode, name)},
    POSITION,
    {FIELD("width", NUMBER, GwNode, span.x), .max = GW_COORDINATE_MAX},
    {FIELD("height", NUMBER, GwNode, span.y), .max = GW_COORDINATE_MAX},
    {FIELD("text", TEXT, GwNode, instrument.text)},
    {FIELD("colour", CHOICE, GwNode, instrument.colour), .choices = gw_instrument_colours},
    {FIELD("decimals", NUMBER, GwNode, instrument.decimals), OPTIONAL(0, 6)},
    {FIELD("min", NAME, GwNode, instrument.min)},
    {FIELD("max", NAME, GwNode, instrument.max)},
    {FIELD("value", NAME, GwNode, instrument.value)},
    {FIELD("access", NUMBER, GwNode, instrument.access), .max = 4},
    {FIELD("picture", NAME, GwNode, instrument.picture)},
    {0},
};

static const GwAttribute recipe[] = {
    {FIELD("name", TEXT, GwRecipe, name), .required = true},
    {0},
};

static const GwAttribute value_[] = {
    {FIELD("item", NAME, GwSetting, pin), .required = true},
    {FIELD("value", TEXT, GwSetting, value), .required = true},
    {0},
};

static const GwAttribute wire[] = {
    {FIELD("from", REFERENCE, GwWire, from), .required = true},
    {FIELD("to", REFERENCE, GwWire, to), .required = true},
    {FIELD("invert", BOOL, GwWire, invert)},
    {FIELD("feedback", BOOL, GwWire, feedback)},
    {FIELD("via", NAME, GwWire, via)},
    {FIELD("from-flag", NUMBER, GwWire, from_flag), .min = 1, .max = G_MAXINT, .absent = 1},
    {FIELD("to-flag", NUMBER, GwWire, to_flag), .min = 1, .max = G_MAXINT, .absent = 1},
    {0},
};

/* The first release had one language, and its files do not name it. */
static const GwAttribute listing[] = {
    {FIELD("language", NAME, GwSheet, language), .implied = "saia"},
    {0},
};

static const GwAttribute scenario[] = {
    {FIELD("name", TEXT, GwScenario, name)},
    {FIELD("for", DURATION, GwScenario, duration)},
    {FIELD("start", NAME, GwScenario, start)},
    {0},
};

static const GwAttribute at[] = {
    {FIELD("time", DURATION, GwEvent, time), .required = true},
    {FIELD("set", NAME, GwEvent, set)},
    {FIELD("expect", NAME, GwEvent, expect)},
    {FIELD("value", TEXT, GwEvent, value), .required = true},
    {FIELD("within", NAME, GwEvent, within)},
    {FIELD("until", DURATION, GwEvent, until)},
    {0},
};

const GwElement gw_elements[GW_ELEMENT_COUNT] = {
    [GW_ELEMENT_DOCUMENT] = {"", GW_ELEMENT_COUNT, NULL},
    [GW_ELEMENT_PROJECT] = {"project", GW_ELEMENT_DOCUMENT, project},
    [GW_ELEMENT_REVISION] = {"revision", GW_ELEMENT_PROJECT, revision},
    [GW_ELEMENT_MODULE] = {"module", GW_ELEMENT_PROJECT, module, GW_PROJECT_MAX_MODULES},
    [GW_ELEMENT_STATION] = {"station", GW_ELEMENT_PROJECT, station},
    [GW_ELEMENT_LOOP] = {"loop", GW_ELEMENT_PROJECT, loop},
    [GW_ELEMENT_SIGNAL] = {"signal", GW_ELEMENT_PROJECT, signal_, GW_PROJECT_MAX_SIGNALS},
    [GW_ELEMENT_SHEET] = {"sheet", GW_ELEMENT_PROJECT, sheet_, GW_PROJECT_MAX_SHEETS},
    [GW_ELEMENT_BLOCK] = {"block", GW_ELEMENT_SHEET, block, GW_PROJECT_MAX_BLOCKS},
    [GW_ELEMENT_SET] = {"set", GW_ELEMENT_BLOCK, set, GW_BLOCK_MAX_SETTINGS},
    [GW_ELEMENT_READ] = {"read", GW_ELEMENT_SHEET, flag_},
    [GW_ELEMENT_WRITE] = {"write", GW_ELEMENT_SHEET, flag_},
    [GW_ELEMENT_INSTRUMENT] = {"instrument", GW_ELEMENT_SHEET, instrument},
    [GW_ELEMENT_RECIPE] = {"recipe", GW_ELEMENT_PROJECT, recipe, GW_PROJECT_MAX_RECIPES},
    [GW_ELEMENT_VALUE] = {"set", GW_ELEMENT_RECIPE, value_},
    [GW_ELEMENT_NOTE] = {"note", GW_ELEMENT_SHEET, note},
    [GW_ELEMENT_WIRE] = {"wire", GW_ELEMENT_SHEET, wire},
    [GW_ELEMENT_LISTING] = {"listing", GW_ELEMENT_SHEET, listing},
    [GW_ELEMENT_SCENARIO] = {"scenario", GW_ELEMENT_PROJECT, scenario, GW_PROJECT_MAX_SCENARIOS},
    [GW_ELEMENT_AT] = {"at", GW_ELEMENT_SCENARIO, at},
};

static bool parse_whole(const GwAttribute *attribute, const char *text, int *number, GError **error)
{
    GwValue value;

    if (!gw_value_parse(GW_INT, text, &value, error))
        return false;
    if (value.cell.i < attribute->min || value.cell.i > attribute->max)
        return gw_fail(error, _("%s is out of the range %d to %d"), text, attribute->min,
                       attribute->max);
    *number = value.cell.i;
    return true;
}

static bool parse_choice(const GwAttribute *attribute, const char *text, int *index, GError **error)
{
    for (int i = 0; attribute->choices[i]; i++) {
        if (g_ascii_strcasecmp(text, attribute->choices[i]) == 0) {
            *index = i;
            return true;
        }
    }

    g_autofree char *all = g_strjoinv(", ", (char **)attribute->choices);
    return gw_fail(error, _("'%s' is not one of %s"), text, all);
}

bool gw_attribute_parse(const GwAttribute *attribute, const char *typed, void *element,
                        GError **error)
{
    g_autofree char *text = g_strdup(typed);
    void *field = (char *)element + attribute->offset;
    GwValue value;

    if (attribute->kind != GW_ATTRIBUTE_TEXT)
        g_strstrip(text);
    switch (attribute->kind) {
    case GW_ATTRIBUTE_NUMBER:
        return parse_whole(attribute, text, field, error);
    case GW_ATTRIBUTE_CHOICE:
        return parse_choice(attribute, text, field, error);
    case GW_ATTRIBUTE_DURATION:
        return gw_duration_parse(text, field, error);
    case GW_ATTRIBUTE_BOOL:
        if (!gw_value_parse(GW_BOOL, text, &value, error))
            return false;
        *(bool *)field = value.cell.i;
        return true;
    case GW_ATTRIBUTE_REFERENCE:
        *(GwReference *)field = gw_reference_parse(text);
        return true;
    default:
        *(const char **)field = gw_intern(text);
        return true;
    }
}

const GwAttribute *gw_element_attribute(const GwElement *element, const char *name, GError **error)
{
    GwNearest nearest = {.wanted = name};

    for (const GwAttribute *attribute = element->attributes; attribute->name; attribute++) {
        if (g_ascii_strcasecmp(attribute->name, name) == 0)
            return attribute;
    }
    for (const GwAttribute *attribute = element->attributes; attribute->name; attribute++)
        gw_nearest_consider(&nearest, attribute->name);
    gw_nearest_fail(&nearest, error, _("there is no such attribute"));
    return NULL;
}

char *gw_attribute_format(const GwAttribute *attribute, const void *element)
{
    const void *field = (const char *)element + attribute->offset;

    switch (attribute->kind) {
    case GW_ATTRIBUTE_NUMBER:
        if (*(const int *)field == attribute->absent)
            return NULL;
        return g_strdup_printf("%d", *(const int *)field);
    case GW_ATTRIBUTE_BOOL:
        return *(const bool *)field ? g_strdup("true") : NULL;
    case GW_ATTRIBUTE_CHOICE:
        if (*attribute->choices[*(const int *)field] == '\0')
            return NULL;
        return g_strdup(attribute->choices[*(const int *)field]);
    case GW_ATTRIBUTE_DURATION:
        if (*(const gint64 *)field == GW_ABSENT)
            return NULL;
        return gw_duration_format(*(const gint64 *)field);
    case GW_ATTRIBUTE_REFERENCE:
        return g_strdup(gw_reference_text(*(const GwReference *)field));
    default:
        if (g_strcmp0(*(const char *const *)field, attribute->implied) == 0)
            return NULL;
        return g_strdup(*(const char *const *)field);
    }
}

GwElementKind gw_node_element(const GwNode *node)
{
    static const GwElementKind kinds[] = {
        [GW_NODE_BLOCK] = GW_ELEMENT_BLOCK,           [GW_NODE_READ] = GW_ELEMENT_READ,
        [GW_NODE_WRITE] = GW_ELEMENT_WRITE,           [GW_NODE_NOTE] = GW_ELEMENT_NOTE,
        [GW_NODE_INSTRUMENT] = GW_ELEMENT_INSTRUMENT,
    };

    return kinds[node->kind];
}
