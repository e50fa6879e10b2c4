/* Turns a block of an FBD body into an iec. block, a module or a placeholder. */
#include "editor/import/plcopen/body.h"

#include "editor/model/catalogue.h"
#include "editor/model/module.h"

#include <glib/gi18n.h>

typedef struct Argument {
    xmlNode *node;
    const char *formal;
    GwPlcValue value;
    GwSlot slot;
} Argument;

typedef struct Call {
    GwPlcBody *body;
    GwPlcElement *element;
    const char *name;
    GwPou *pou; /* or NULL for a standard one */
    GArray *arguments;
    unsigned size;
} Call;

static bool is_named(const char *name, const char *other)
{
    return g_ascii_strcasecmp(name, other) == 0;
}

static bool find_slot(const GwBlockType *type, unsigned size, GwRole role, const char *name,
                      int position, GwSlot *slot)
{
    char own[GW_PIN_NAME_SIZE];

    for (GwSlots s = gw_slots(type, size); gw_slots_next(&s);) {
        if (s.slot.role == role &&
            (name ? is_named(gw_slot_name(&s.slot, own), name)
                  : !(s.slot.pin->flags & GW_PIN_QUIET) && position-- == 0)) {
            *slot = s.slot;
            return true;
        }
    }
    return false;
}

static GwIecType type_of_pin(const GwPlcElement *block, const GwPou *pou, const GwSlot *slot)
{
    const GwSignal *signal = pou ? gw_project_signal(pou->module, slot->pin->name) : NULL;

    if (signal && signal->iec)
        return signal->iec;
    return gw_plc_pin_type(block->type,
                           &(GwSlot){signal ? &(GwPin){"", .type = slot->pin->type} : slot->pin,
                                     slot->role, .index = slot->index},
                           signal ? GW_IEC_DINT : block->iec);
}

static GwPou *pou_of(const GwPlcBody *body, const GwPlcElement *block)
{
    return g_hash_table_lookup(body->frame->plc->pous,
                               gw_plc_key(gw_xml_get(block->node, "typeName")));
}

static xmlNode *output_node(const GwPlcElement *block, const char *formal)
{
    GW_XML_EACH (node, gw_xml_child(block->node, "outputVariables"), "variable") {
        if (is_named(gw_xml_get(node, "formalParameter"), formal) ||
            (!*formal && !is_named(gw_xml_get(node, "formalParameter"), "ENO")))
            return node;
    }
    return NULL;
}

/* One that has not run yet gives its previous result, of a type that may still be open. */
GwPlcValue gw_plc_output(GwPlcBody *body, const GwPlcElement *block, const char *formal)
{
    GwPou *pou = pou_of(body, block);
    GwPlcElement likely = *block;
    GwPlcValue value = {
        {.from = {block->id, gw_intern(*formal ? formal : "OUT")}, .feedback = !block->done}};
    GwIecType result;
    GwSlot slot;

    if (!block->done && pou)
        likely.type = gw_plc_module(body->frame->plc, pou) ? gw_module_type(pou->module) : NULL;
    else if (!block->done)
        likely.type = gw_plc_standard(gw_xml_get(block->node, "typeName"), &likely.iec, &result);
    if (!likely.type)
        return value;

    bool has_one = !*formal || (pou ? pou->is_function : gw_plc_is_function(likely.type));
    unsigned size = likely.type->size.initial;

    if (find_slot(likely.type, size, GW_OUTPUT, gw_intern_printf("%s_out", formal), 0, &slot) ||
        find_slot(likely.type, size, GW_OUTPUT, formal, 0, &slot) ||
        (has_one && !is_named(formal, "ENO") &&
         find_slot(likely.type, size, GW_OUTPUT, NULL, 0, &slot))) {
        value.feed.from.pin = gw_intern(slot.pin->name);
        value.type = slot.pin->type != GW_BOOL && !pou && (block->typeless || !block->done)
                         ? GW_IEC_NONE
                         : type_of_pin(&likely, pou, &slot);
    } else if (is_named(formal, "ENO")) {
        value = (GwPlcValue){.type = GW_IEC_BOOL, .is_literal = true, .number = 1};
    } else {
        return gw_plc_unknown(body->frame, "output", gw_xml_line(block->node),
                              _("%s has no output '%s'"), block->id, formal);
    }
    return gw_plc_modify(body, value, output_node(block, formal), "");
}

static void gather_arguments(Call *call)
{
    for (const char *const *list = (const char *[]){"inputVariables", "inOutVariables", NULL};
         *list; list++) {
        GW_XML_EACH (node, gw_xml_child(call->element->node, *list), "variable")
            gw_array_add(call->arguments, &(Argument){node, gw_xml_get(node, "formalParameter")});
    }
    GW_EACH (const Argument, argument, call->arguments)
        gw_plc_pull(call->body, argument->node);
    GW_EACH (Argument, argument, call->arguments)
        argument->value = gw_plc_arriving(call->body, argument->node);
}

/* By name if all of the names are the block's, since CODESYS calls any operator's inputs In1, In2
 * and so on; and otherwise by position. */
static bool match_arguments(Call *call, const GwBlockType *type)
{
    unsigned count = 0;
    unsigned fixed = 0;
    bool named = true;
    GwSlot slot;

    GW_EACH (const Argument, argument, call->arguments)
        count += !is_named(argument->formal, "EN");
    while (type->size.max && find_slot(type, 0, GW_INPUT, NULL, (int)fixed, &slot))
        fixed++;
    call->size =
        type->size.max ? CLAMP(count - MIN(count, fixed), type->size.min, type->size.max) : 0;
    GW_EACH (Argument, argument, call->arguments)
        named &= find_slot(type, call->size, GW_INPUT, argument->formal, 0, &argument->slot) ||
                 is_named(argument->formal, "EN");
    if (named || call->pou || find_slot(type, call->size, GW_INPUT, NULL, (int)count, &slot))
        return named;

    int position = 0;
    GW_EACH (Argument, argument, call->arguments) {
        if (!is_named(argument->formal, "EN") &&
            !find_slot(type, call->size, GW_INPUT, NULL, position++, &argument->slot))
            return false;
    }
    return true;
}

/* The widest of the types that arrive at pins whose type is open. */
static GwIecType widest_argument(const Call *call)
{
    GwIecType widest = GW_IEC_NONE;

    GW_EACH (const Argument, argument, call->arguments) {
        const char *pin = argument->slot.pin ? argument->slot.pin->name : "EN";

        if (g_strv_contains((const char *[]){"IN", "IN0", "IN1", "IN2", "MN", "MX", "PV", NULL},
                            pin))
            widest = MAX(widest, argument->value.type);
    }
    return widest;
}

static bool mixes_time_and_real(const Call *call)
{
    bool time = false;

    GW_EACH (const Argument, argument, call->arguments)
        time |= argument->value.type == GW_IEC_TIME;
    return time && call->element->iec == GW_IEC_REAL;
}

static const char *choose_standard(Call *call)
{
    GwPlcElement *element = call->element;
    GwIecType result;
    const GwBlockType *trial = gw_plc_standard(call->name, &element->iec, &result);

    if (!trial)
        return _("it is not a standard block that we have");
    if (!match_arguments(call, trial))
        return _("its inputs are not those of the standard");

    /* A counter's type is in its name. */
    element->iec = gw_plc_is_function(trial) ? widest_argument(call) : GW_IEC_NONE;
    element->typeless = !element->iec && gw_plc_is_function(trial) &&
                        trial->category != GW_CATEGORY_CONVERSION && !strchr(call->name, '_');
    element->type = gw_plc_standard(call->name, &element->iec, &result);
    if (!element->type || mixes_time_and_real(call) || !match_arguments(call, element->type))
        return _("it does not take values of this type");
    if (strstr(gw_plc_key(call->name), "TIME_TO") || strstr(gw_plc_key(call->name), "TO_TIME"))
        gw_report_warning(call->body->frame->builder->report,
                          (GwOrigin){.line = gw_xml_line(element->node)},
                          _("%s counts in ms here; some tools count in seconds"), call->name);
    return NULL;
}

static const char *choose_module(Call *call)
{
    if (!gw_plc_module(call->body->frame->plc, call->pou))
        return _("it calls itself, or lies too deep");
    call->pou->used = true;
    call->element->type = gw_module_type(call->pou->module);
    if (!match_arguments(call, call->element->type))
        return _("its inputs are not those that it declares");
    GW_EACH (const Argument, argument, call->arguments) {
        if (!argument->slot.pin &&
            gw_xml_child(gw_xml_child(argument->node, "connectionPointIn"), "connection"))
            return _("a module has no EN");
    }
    return NULL;
}

static const char *choose(Call *call)
{
    const char *instance = gw_plc_key(gw_xml_get(call->element->node, "instanceName"));

    if (*instance && g_hash_table_lookup(call->body->by_name, instance) != call->element)
        return _("this instance is called twice");

    const char *problem = call->pou ? choose_module(call) : choose_standard(call);

    GW_EACH (const Argument, argument, call->arguments) {
        if (!problem && argument->slot.pin && argument->value.is_literal &&
            !gw_iec_constant(argument->value.number,
                             type_of_pin(call->element, call->pou, &argument->slot)))
            problem = gw_intern_printf(_("the constant does not fit '%s'"), argument->formal);
    }
    return problem;
}

static void retain(const Call *call, GwNode *block)
{
    const char *instance = gw_xml_get(call->element->node, "instanceName");
    const GwPlcBinding *declared = *instance ? gw_plc_lookup(call->body->frame, instance) : NULL;

    if (!declared || !declared->variable.retain)
        return;
    if (block->type->flags & GW_BLOCK_MAY_RETAIN)
        gw_build_setting(block, "retain", "1");
    else
        gw_report_warning(call->body->frame->builder->report,
                          (GwOrigin){.line = declared->variable.line},
                          _("'%s' starts afresh after a restart; only variables, counters and "
                            "bistables are retained"),
                          instance);
}

static GwPlcBinding *shared_variable(const Call *call, const GwPlcShare *share)
{
    GW_EACH (const Argument, argument, call->arguments) {
        if (argument->slot.pin && argument->slot.pin->name == share->in)
            return gw_plc_variable_at(call->body, argument->node);
    }
    return share->global ? gw_plc_lookup_global(call->body->frame, share->global) : NULL;
}

static void pass_shares(const Call *call)
{
    GwPlcFrame *frame = call->body->frame;

    GW_EACH (const GwPlcShare, share, call->pou->shares) {
        GwPlcBinding *variable = shared_variable(call, share);

        if (share->global && variable)
            gw_plc_connect(frame, gw_plc_read(variable), share->in, variable->variable.type);
    }
    GW_EACH (const GwPlcShare, share, call->pou->shares) {
        GwPlcBinding *variable = shared_variable(call, share);

        if (share->out && variable)
            gw_plc_assign(frame, variable, (GwPlcValue){{.from = {call->element->id, share->out}}},
                          gw_xml_line(call->element->node));
    }
}

static void add_block(const Call *call)
{
    GwPlcElement *element = call->element;
    GwPlcFrame *frame = call->body->frame;
    GwNode *block = gw_build_block(frame->builder, element->id, element->type->name,
                                   gw_plc_place(call->body, element));
    char pin[GW_PIN_NAME_SIZE];
    GwSlot slot;

    block->type = element->type;
    block->size = (int)call->size;
    if (!call->pou && gw_node_slot(block, "type", &slot))
        gw_build_setting(block, "type", gw_iec_type_names[element->iec]);
    retain(call, block);
    GW_EACH (const Argument, argument, call->arguments) {
        if (!argument->slot.pin)
            continue;
        gw_plc_connect(frame, argument->value, gw_slot_name(&argument->slot, pin),
                       type_of_pin(element, call->pou, &argument->slot));
        element->conditional |= !call->pou && gw_plc_is_function(element->type) &&
                                is_named(pin, "EN") &&
                                (argument->value.is_literal
                                     ? argument->value.number == 0
                                     : argument->value.variable || argument->value.feed.from.owner);
    }
    if (call->pou)
        pass_shares(call);
}

void gw_plc_call(GwPlcBody *body, GwPlcElement *block)
{
    g_autoptr(GArray) arguments = gw_array_new(Argument);
    Call call = {body, block, gw_xml_get(block->node, "typeName"), pou_of(body, block), arguments};

    gather_arguments(&call);

    const char *problem = choose(&call);
    if (!problem) {
        add_block(&call);
        return;
    }
    block->type = NULL;
    gw_build_placeholder(
        body->frame->builder, block->id, call.name, gw_plc_place(body, block),
        gw_xml_line(block->node),
        gw_intern_printf("%s: %s: %s", body->frame->pou->name, call.name, problem));
    GW_EACH (const Argument, argument, arguments)
        gw_plc_connect(body->frame, argument->value, *argument->formal ? argument->formal : "IN",
                       GW_IEC_REAL);
}
