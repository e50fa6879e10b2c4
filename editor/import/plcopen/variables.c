/* Reads the declarations of variables, and makes signals of them. */
#include "editor/import/plcopen/plcopen.h"

#include <glib/gi18n.h>

enum { LONGEST_ALIAS_CHAIN = 16 };

static void refuse(GwPlcVariable *variable, const char *reason)
{
    variable->problem = gw_intern_printf(_("variable '%s': %s"), variable->name, reason);
}

static void read_initial(const GwPlc *plc, GwPlcVariable *variable, xmlNode *initial)
{
    const char *text = gw_xml_get(gw_xml_child(initial, "simpleValue"), "value");
    GwIecType written;
    double number;

    if (!initial || variable->problem)
        return;
    if (variable->instance || !gw_iec_literal_parse(text, &number, &written) ||
        !(variable->initial = gw_iec_constant(number, variable->type)))
        refuse(variable, _("its initial value is no simple value of its type"));
    else if (variable->type == GW_IEC_TIME && written != GW_IEC_TIME && number != 0)
        gw_report_warning(plc->builder->report, (GwOrigin){.line = variable->line},
                          _("variable '%s': the time %s has no unit, and is taken as ms"),
                          variable->name, text);
}

/* Follows the names that stand for other types, which may bring an initial value. */
static void read_type(const GwPlc *plc, GwPlcVariable *variable, xmlNode *type, xmlNode *initial)
{
    const char *name = "";

    for (unsigned hops = 0; hops < LONGEST_ALIAS_CHAIN; hops++) {
        xmlNode *kind = gw_xml_child(type, NULL);
        bool derived = g_str_equal(gw_xml_name(kind), "derived");

        name = derived ? gw_xml_get(kind, "name") : gw_xml_name(kind);

        xmlNode *alias = derived ? g_hash_table_lookup(plc->data_types, gw_plc_key(name)) : NULL;
        variable->type = gw_iec_type_by_name(name);
        variable->instance = derived && !alias && !variable->type ? name : NULL;
        if (!alias)
            break;
        type = gw_xml_child(alias, "baseType");
        initial = initial ? initial : gw_xml_child(alias, "initialValue");
    }
    if (!variable->type && !variable->instance) {
        refuse(variable,
               gw_intern_printf(_("the type %s is wider than ours, or not elementary"), name));
        variable->type = g_strcmp0(name, "LREAL") == 0 ? GW_IEC_REAL : GW_IEC_DINT;
    }
    read_initial(plc, variable, initial);
}

void gw_plc_read_variables(const GwPlc *plc, xmlNode *list, GArray *variables)
{
    static const char *const lists[] = {
        [GW_PLC_TEMPORARY] = "tempVars",    [GW_PLC_INPUT] = "inputVars",
        [GW_PLC_OUTPUT] = "outputVars",     [GW_PLC_IN_OUT] = "inOutVars",
        [GW_PLC_EXTERNAL] = "externalVars",
    };
    GwPlcScope scope = GW_PLC_EXTERNAL;

    while (scope > GW_PLC_LOCAL && !g_str_equal(gw_xml_name(list), lists[scope]))
        scope--;
    GW_XML_EACH (node, list, "variable") {
        GwPlcVariable variable = {
            .name = gw_xml_get(node, "name"),
            .address = gw_xml_get(node, "address"),
            .comment = gw_xml_text(gw_xml_child(node, "documentation")),
            .scope = scope,
            .retain = gw_xml_flag(list, "retain") || gw_xml_flag(list, "persistent"),
            .constant = gw_xml_flag(list, "constant"),
            .line = gw_xml_line(node),
        };

        read_type(plc, &variable, gw_xml_child(node, "type"), gw_xml_child(node, "initialValue"));
        g_array_append_val(variables, variable);
    }
}

GwPlcVariable gw_plc_result(const GwPlc *plc, const GwPou *pou)
{
    xmlNode *type = gw_xml_child(gw_xml_child(pou->node, "interface"), "returnType");
    GwPlcVariable result = {pou->name, "", "", .scope = GW_PLC_OUTPUT,
                            .line = gw_xml_line(pou->node)};

    read_type(plc, &result, type, NULL);
    return result;
}

GwSignal *gw_plc_declare(GwBuilder *builder, const GwPlcVariable *variable, const char *name)
{
    GwSignal *signal = gw_build_signal(builder, name, gw_iec_our_type(variable->type));

    signal->iec =
        signal->type == GW_INT && variable->type != GW_IEC_DINT ? (int)variable->type : GW_IEC_NONE;
    signal->unit = variable->type == GW_IEC_TIME ? gw_intern("ms") : NULL;
    signal->initial = variable->initial;
    signal->retain = variable->retain;
    if (*variable->address || *variable->comment)
        signal->comment =
            gw_intern_printf(*variable->address && *variable->comment ? "%s %s" : "%s%s",
                             variable->address, variable->comment);
    if (variable->problem)
        gw_build_placeholder(builder, gw_take_name(builder->blocks, signal->name), "variable",
                             GW_UNPLACED, variable->line, variable->problem);
    return signal;
}
