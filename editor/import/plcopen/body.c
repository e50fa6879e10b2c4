/* Walks an FBD body in its order of execution: elements with a number first, then the assignments
 * from the top, each after what feeds it, and then the rest. */
#include "editor/import/plcopen/body.h"

#include <glib/gi18n.h>

enum { DEEPEST = 400, MARGIN = 20, SAME_ROW = 10, NOTE_COLUMNS = 90 };

static bool is(const GwPlcElement *element, const char *kind)
{
    return g_str_equal(element->kind, kind);
}

GwPoint gw_plc_place(const GwPlcBody *body, const GwPlcElement *element)
{
    return body->placed ? (GwPoint){(int)(element->x / GW_PLC_ACROSS) + MARGIN,
                                    (int)(element->y / GW_PLC_DOWN) + MARGIN / 3}
                        : GW_UNPLACED;
}

static xmlNode *connection_at(xmlNode *point)
{
    return gw_xml_child(gw_xml_child(point, "connectionPointIn"), "connection");
}

/* Goes through connectors, and leaves the last connection in *connection. */
static GwPlcElement *source_of(const GwPlcBody *body, xmlNode *point, xmlNode **connection)
{
    for (unsigned hops = 0; hops < DEEPEST; hops++) {
        *connection = connection_at(point);

        GwPlcElement *source =
            *connection ? g_hash_table_lookup(body->by_id, gw_xml_get(*connection, "refLocalId"))
                        : NULL;
        if (!source || !is(source, "continuation"))
            return source;
        source = g_hash_table_lookup(
            body->by_name, gw_intern_printf(">%s", gw_plc_key(gw_xml_get(source->node, "name"))));
        if (!source)
            break;
        point = source->node;
    }
    return NULL;
}

static const char *expression_of(const GwPlcElement *element)
{
    return gw_xml_text(gw_xml_child(element->node, "expression"));
}

GwPlcBinding *gw_plc_variable_at(GwPlcBody *body, xmlNode *point)
{
    xmlNode *connection;
    const GwPlcElement *source = source_of(body, point, &connection);
    GwPlcBinding *binding = source ? gw_plc_lookup(body->frame, expression_of(source)) : NULL;

    return binding && !binding->variable.instance ? binding : NULL;
}

static GwPlcValue evaluate(GwPlcBody *body, const GwPlcElement *element)
{
    const char *text = expression_of(element);
    GwReference member = gw_reference_parse(text);
    const GwPlcElement *instance =
        member.pin ? g_hash_table_lookup(body->by_name, gw_plc_key(member.owner)) : NULL;
    GwPlcBinding *binding = gw_plc_lookup(body->frame, text);
    GwPlcValue value = {0};

    if (binding && !binding->variable.instance)
        return gw_plc_read(binding);
    if (instance)
        return gw_plc_output(body, instance, member.pin);
    value.is_literal = gw_iec_literal_parse(text, &value.number, &value.type);
    if (value.is_literal || !*text)
        return value;
    return gw_plc_unknown(body->frame, "expression", gw_xml_line(element->node),
                          _("'%s' is neither a variable nor a literal of our types"), text);
}

GwPlcValue gw_plc_modify(GwPlcBody *body, GwPlcValue value, xmlNode *pin, const char *side)
{
    const char *edge = gw_xml_get(pin, gw_intern_printf("edge%s", side));

    if (gw_xml_flag(pin, gw_intern_printf("negated%s", side))) {
        if (value.type > GW_IEC_BOOL && value.type != GW_IEC_REAL)
            value = gw_plc_apply(body->frame, "NOT", value.type, &value, 1);
        else
            value.feed.invert = !value.feed.invert;
    }
    if (g_str_equal(edge, "rising") || g_str_equal(edge, "falling"))
        value =
            gw_plc_apply(body->frame, *edge == 'r' ? "R_TRIG" : "F_TRIG", GW_IEC_BOOL, &value, 1);
    return value;
}

GwPlcValue gw_plc_arriving(GwPlcBody *body, xmlNode *point)
{
    xmlNode *connection;
    const GwPlcElement *source = source_of(body, point, &connection);
    GwPlcValue value = {0};

    if (!connection_at(point))
        return value;
    if (!source || gw_xml_find(connection->next, "connection"))
        value = gw_plc_unknown(body->frame, "connection", gw_xml_line(point),
                               _("this input does not have exactly one source"));
    else if (is(source, "block"))
        value = gw_plc_output(body, source, gw_xml_get(connection, "formalParameter"));
    else
        value = gw_plc_modify(body, evaluate(body, source), source->node,
                              is(source, "inOutVariable") ? "Out" : "");
    return gw_plc_modify(body, value, point,
                         g_str_equal(gw_xml_name(point), "inOutVariable") ? "In" : "");
}

/* A function that does not run assigns nothing. */
static void assign(GwPlcBody *body, const GwPlcElement *element)
{
    const char *storage =
        gw_xml_get(element->node, is(element, "inOutVariable") ? "storageIn" : "storage");
    GwPlcFrame *frame = body->frame;
    xmlNode *connection;

    gw_plc_pull(body, element->node);

    const GwPlcElement *source = source_of(body, element->node, &connection);
    GwPlcBinding *target = gw_plc_lookup(frame, expression_of(element));
    GwPlcValue value = gw_plc_arriving(body, element->node);

    if (!target || target->variable.instance) {
        if (*expression_of(element)) {
            gw_plc_unknown(frame, "assignment", gw_xml_line(element->node),
                           _("'%s' is no variable that can be written"), expression_of(element));
            gw_plc_connect(frame, value, "IN", GW_IEC_REAL);
        }
        return;
    }
    if (g_str_equal(storage, "set") || g_str_equal(storage, "reset")) {
        value.feed.invert ^= *storage == 'r';
        value = gw_plc_apply(frame, *storage == 's' ? "OR" : "AND", GW_IEC_BOOL,
                             (GwPlcValue[]){gw_plc_read(target), value}, 2);
    }
    if (source && source->conditional &&
        g_ascii_strcasecmp(gw_xml_get(connection, "formalParameter"), "ENO") != 0)
        value = gw_plc_apply(
            frame, "SEL", target->variable.type,
            (GwPlcValue[]){gw_plc_output(body, source, "ENO"), gw_plc_read(target), value}, 3);
    gw_plc_assign(frame, target, value, gw_xml_line(element->node));
}

static void run(GwPlcBody *body, GwPlcElement *element)
{
    static const char *const passive[] = {"inVariable", "connector", "continuation", "label", NULL};
    unsigned columns = (unsigned)CLAMP(g_ascii_strtod(gw_xml_get(element->node, "width"), NULL) / 3,
                                       30, NOTE_COLUMNS);

    if (element->begun || g_strv_contains(passive, element->kind))
        return;
    element->begun = true;
    if (is(element, "block"))
        gw_plc_call(body, element);
    else if (is(element, "outVariable") || is(element, "inOutVariable"))
        assign(body, element);
    else if (is(element, "comment"))
        gw_build_note(body->frame->builder, gw_xml_text(gw_xml_child(element->node, "content")),
                      columns, gw_plc_place(body, element));
    else if (!is(element, "vendorElement") || gw_xml_child(element->node, "inputVariables"))
        gw_plc_unknown(body->frame, element->kind, gw_xml_line(element->node),
                       _("<%s> has no counterpart"), element->kind);
    element->done = true;
}

void gw_plc_pull(GwPlcBody *body, xmlNode *point)
{
    xmlNode *connection;
    GwPlcElement *source = source_of(body, point, &connection);

    if (!source || source->order || source->begun)
        return;
    if (++body->depth > DEEPEST)
        gw_plc_unknown(body->frame, "chain", gw_xml_line(point),
                       _("more than %d blocks in a row have no execution order"), DEEPEST);
    else
        run(body, source);
    body->depth--;
}

static int by_turn(gconstpointer first, gconstpointer second, gpointer data)
{
    const GwPlcElement *a = *(GwPlcElement *const *)first;
    const GwPlcElement *b = *(GwPlcElement *const *)second;
    const double keys[][2] = {
        {a->order ? a->order : G_MAXUINT, b->order ? b->order : G_MAXUINT},
        {is(a, "block"), is(b, "block")},
        {round(a->y / SAME_ROW), round(b->y / SAME_ROW)},
        {a->x, b->x},
    };

    for (unsigned i = 0; i < (((const GwPlcBody *)data)->placed ? G_N_ELEMENTS(keys) : 1); i++) {
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    }
    return 0;
}

static double coordinate(xmlNode *node, const char *axis)
{
    double value = g_ascii_strtod(gw_xml_get(gw_xml_child(node, "position"), axis), NULL);

    return value > 0 ? MIN(value, GW_COORDINATE_MAX) : 0;
}

static void index_elements(GwPlcBody *body)
{
    GW_EACH (GwPlcElement, element, body->elements) {
        const char *instance = gw_xml_get(element->node, "instanceName");
        const char *id = gw_xml_get(element->node, "localId");
        const char *key =
            is(element, "connector")
                ? gw_intern_printf(">%s", gw_plc_key(gw_xml_get(element->node, "name")))
                : gw_plc_key(instance);

        g_hash_table_insert(body->by_id, (gpointer)id, element);
        if (*key && !g_hash_table_contains(body->by_name, key))
            g_hash_table_insert(body->by_name, (gpointer)key, element);
        if (is(element, "block")) {
            body->placed |= element->x > 0 || element->y > 0;
            element->id = gw_take_name(
                body->frame->builder->blocks,
                *instance ? instance
                          : gw_intern_printf("%s%s", gw_xml_get(element->node, "typeName"), id));
        }
    }
}

static void draw_diagram(GwPlcFrame *frame, xmlNode *diagram)
{
    g_autoptr(GArray) elements = gw_array_new(GwPlcElement);
    g_autoptr(GPtrArray) turns = g_ptr_array_new();
    g_autoptr(GHashTable) by_id = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) by_name = g_hash_table_new(NULL, NULL);
    GwPlcBody body = {frame, elements, by_id, by_name};

    GW_XML_EACH (node, diagram, NULL) {
        guint64 order = g_ascii_strtoull(gw_xml_get(node, "executionOrderId"), NULL, 10);

        gw_array_add(elements,
                     &(GwPlcElement){node, gw_xml_name(node), (unsigned)MIN(order, G_MAXINT),
                                     coordinate(node, "x"), coordinate(node, "y")});
    }
    frame->plc->size += elements->len;
    if (frame->plc->size > GW_PLC_MOST_ELEMENTS)
        return;
    index_elements(&body);
    GW_EACH (GwPlcElement, element, elements)
        g_ptr_array_add(turns, element);
    g_ptr_array_sort_with_data(turns, by_turn, &body);
    for (unsigned i = 0; i < turns->len; i++)
        run(&body, turns->pdata[i]);
}

void gw_plc_draw(GwPlcFrame *frame)
{
    xmlNode *pou = frame->pou->node;

    GW_XML_EACH (body, pou, "body") {
        xmlNode *code = gw_xml_child(body, NULL);
        const char *language = gw_xml_name(code);

        if (g_str_equal(language, "FBD")) {
            draw_diagram(frame, code);
        } else if (code) {
            gw_plc_unknown(frame, language, gw_xml_line(code), _("its body is in %s, not FBD"),
                           language);
            if (g_str_equal(language, "ST") || g_str_equal(language, "IL"))
                gw_build_note(frame->builder, gw_xml_text(code), NOTE_COLUMNS, GW_UNPLACED);
        }
    }
    GW_XML_EACH (action, gw_xml_child(pou, "actions"), "action")
        gw_plc_unknown(frame, "action", gw_xml_line(action),
                       _("the action '%s' has no counterpart"), gw_xml_get(action, "name"));
}
