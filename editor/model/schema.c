#include "model/schema.h"

#include "model/literal.h"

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
    {0},
};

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
    {FIELD("type", CHOICE, GwSignal, type), .required = true, .choices = gw_type_names},
    {FIELD("instance", NUMBER, GwSignal, instance), OPTIONAL(1, UINT16_MAX)},
    {FIELD("key", NAME, GwSignal, key)},
    {FIELD("initial", TEXT, GwSignal, initial)},
    {FIELD("safe", TEXT, GwSignal, safe)},
    {FIELD("unit", TEXT, GwSignal, unit)},
    {FIELD("retain", BOOL, GwSignal, retain)},
    {FIELD("writable", BOOL, GwSignal, writable)},
    {FIELD("modbus", NUMBER, GwSignal, modbus), OPTIONAL(0, UINT16_MAX)},
    {FIELD("comment", TEXT, GwSignal, comment)},
    {0},
};

static const GwAttribute sheet_[] = {
    {FIELD("name", TEXT, GwSheet, name)},
    {FIELD("loop", NUMBER, GwSheet, loop), .min = 1, .max = GW_LOOP_COUNT,
     .absent = GW_DEFAULT_LOOP},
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

static const GwAttribute note[] = {POSITION, {0}};

static const GwAttribute wire[] = {
    {FIELD("from", REFERENCE, GwWire, from), .required = true},
    {FIELD("to", REFERENCE, GwWire, to), .required = true},
    {FIELD("invert", BOOL, GwWire, invert)},
    {FIELD("feedback", BOOL, GwWire, feedback)},
    {FIELD("from-flag", NUMBER, GwWire, from_flag), .min = 1, .max = G_MAXINT, .absent = 1},
    {FIELD("to-flag", NUMBER, GwWire, to_flag), .min = 1, .max = G_MAXINT, .absent = 1},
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
    {0},
};

const GwElement gw_elements[GW_ELEMENT_COUNT] = {
    [GW_ELEMENT_DOCUMENT] = {"", GW_ELEMENT_COUNT, NULL},
    [GW_ELEMENT_PROJECT] = {"project", GW_ELEMENT_DOCUMENT, project},
    [GW_ELEMENT_STATION] = {"station", GW_ELEMENT_PROJECT, station},
    [GW_ELEMENT_LOOP] = {"loop", GW_ELEMENT_PROJECT, loop},
    [GW_ELEMENT_SIGNAL] = {"signal", GW_ELEMENT_PROJECT, signal_},
    [GW_ELEMENT_SHEET] = {"sheet", GW_ELEMENT_PROJECT, sheet_},
    [GW_ELEMENT_BLOCK] = {"block", GW_ELEMENT_SHEET, block},
    [GW_ELEMENT_SET] = {"set", GW_ELEMENT_BLOCK, set},
    [GW_ELEMENT_READ] = {"read", GW_ELEMENT_SHEET, flag_},
    [GW_ELEMENT_WRITE] = {"write", GW_ELEMENT_SHEET, flag_},
    [GW_ELEMENT_NOTE] = {"note", GW_ELEMENT_SHEET, note},
    [GW_ELEMENT_WIRE] = {"wire", GW_ELEMENT_SHEET, wire},
    [GW_ELEMENT_SCENARIO] = {"scenario", GW_ELEMENT_PROJECT, scenario},
    [GW_ELEMENT_AT] = {"at", GW_ELEMENT_SCENARIO, at},
};

struct GwFlagIndex {
    GHashTable *uids[2]; /* of read and write flags: by name, an array of uids */
    GHashTable *numbers; /* by uid */
};

GwFlagIndex *gw_flag_index_new(const GwSheet *sheet)
{
    GwFlagIndex *index = g_new(GwFlagIndex, 1);

    for (unsigned i = 0; i < G_N_ELEMENTS(index->uids); i++)
        index->uids[i] = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    index->numbers = g_hash_table_new(NULL, NULL);
    GW_EACH (const GwNode, node, sheet->nodes) {
        if (!gw_node_is_flag(node))
            continue;

        GHashTable *table = index->uids[node->kind == GW_NODE_WRITE];
        GArray *uids = g_hash_table_lookup(table, node->name);
        if (!uids) {
            uids = gw_array_new(GwUid);
            g_hash_table_insert(table, (gpointer)node->name, uids);
        }
        g_array_append_val(uids, node->origin.uid);
        g_hash_table_insert(index->numbers, GUINT_TO_POINTER(node->origin.uid),
                            GUINT_TO_POINTER(uids->len));
    }
    return index;
}

void gw_flag_index_free(GwFlagIndex *index)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(index->uids); i++)
        g_hash_table_unref(index->uids[i]);
    g_hash_table_unref(index->numbers);
    g_free(index);
}

GwUid gw_flag_index_uid(const GwFlagIndex *index, GwNodeKind kind, GwReference end, unsigned number)
{
    GHashTable *table = index->uids[kind == GW_NODE_WRITE];
    GArray *uids =
        g_hash_table_size(table) ? g_hash_table_lookup(table, gw_reference_text(end)) : NULL;

    return uids && number >= 1 && number <= uids->len ? g_array_index(uids, GwUid, number - 1) : 0;
}

unsigned gw_flag_index_number(const GwFlagIndex *index, GwUid flag)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(index->numbers, GUINT_TO_POINTER(flag)));
}
