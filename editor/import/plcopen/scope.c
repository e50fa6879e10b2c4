/* Binds a body's variables to signals, and turns its reads and writes into wires. */
#include "editor/import/plcopen/plcopen.h"

#include <glib/gi18n.h>

static void free_binding(gpointer binding)
{
    g_array_unref(((GwPlcBinding *)binding)->readers);
    g_free(binding);
}

static GwPlcBinding *bind_name(GwPlcFrame *frame, const char *key, const GwPlcVariable *variable,
                               const char *signal)
{
    GwPlcBinding binding = {
        *variable, {signal}, false, signal, GW_ABSENT, GW_ABSENT, gw_array_new(unsigned)};

    g_hash_table_insert(frame->bindings, (gpointer)key, g_memdup2(&binding, sizeof binding));
    return g_hash_table_lookup(frame->bindings, key);
}

/* Variables that are one signal must be one binding. */
static GwPlcBinding *bind_signal(GwPlcFrame *frame, const GwPlcVariable *variable,
                                 const char *signal)
{
    const char *key = gw_intern_printf("signal %s", signal);
    GwPlcBinding *binding = g_hash_table_lookup(frame->bindings, key);

    return binding ? binding : bind_name(frame, key, variable, signal);
}

static void share(GwPlcFrame *frame, GwPlcBinding *binding, const char *global)
{
    binding->share = (int)frame->pou->shares->len;
    gw_array_add(frame->pou->shares, &(GwPlcShare){global, binding->entry.owner});
}

static void bind_in_module(GwPlcFrame *frame, const GwPlcVariable *variable, const char *key,
                           const char *name)
{
    GwSignal *signal = gw_plc_declare(frame->builder, variable, name);
    GwPlcBinding *binding = bind_name(frame, key, variable, signal->name);

    if (variable->scope == GW_PLC_OUTPUT) {
        signal->role = GW_ROLE_OUTPUT;
    } else if (variable->scope >= GW_PLC_INPUT) {
        signal->role = GW_ROLE_INPUT;
        binding->exit = NULL;
    }
    if (variable->scope >= GW_PLC_IN_OUT)
        share(frame, binding, variable->scope == GW_PLC_EXTERNAL ? variable->name : NULL);
}

GwPlcBinding *gw_plc_lookup_global(GwPlcFrame *frame, const char *name)
{
    const GwPlcVariable *global = g_hash_table_lookup(frame->plc->globals, gw_plc_key(name));
    const char *key = gw_intern_printf("global %s", gw_plc_key(name));

    if (!global || global->instance)
        return NULL;
    if (!frame->builder->project->is_module)
        return bind_signal(frame, global, global->signal);
    if (!g_hash_table_contains(frame->bindings, key)) {
        GwPlcVariable copy = {
            global->name,         "",
            global->comment,      global->initial,
            .type = global->type, .scope = global->constant ? GW_PLC_LOCAL : GW_PLC_EXTERNAL};

        bind_in_module(frame, &copy, key, copy.name);
    }
    return g_hash_table_lookup(frame->bindings, key);
}

/* CODESYS does not declare the globals that it uses. */
GwPlcBinding *gw_plc_lookup(GwPlcFrame *frame, const char *name)
{
    GwPlcBinding *binding = g_hash_table_lookup(frame->bindings, gw_plc_key(name));

    if (binding && binding->variable.signal)
        return bind_signal(frame, &binding->variable, binding->variable.signal);
    return binding ? binding : gw_plc_lookup_global(frame, name);
}

static void bind_in_program(GwPlcFrame *frame, GwPlcVariable variable, const char *instance)
{
    GHashTable *located = frame->plc->located;
    bool taken = g_hash_table_contains(frame->builder->signals, variable.name);

    variable.signal = g_hash_table_lookup(located, gw_plc_key(variable.address));
    if (!variable.signal)
        variable.signal = gw_plc_declare(frame->builder, &variable,
                                         taken ? gw_intern_printf("%s_%s", instance, variable.name)
                                               : variable.name)
                              ->name;
    if (*variable.address && !strchr(variable.address, '*'))
        g_hash_table_insert(located, (gpointer)gw_plc_key(variable.address),
                            (gpointer)variable.signal);
    if (!g_str_equal(variable.signal, variable.name))
        gw_report_warning(frame->builder->report, (GwOrigin){.line = variable.line},
                          _("variable '%s' of %s is the signal '%s'"), variable.name, instance,
                          variable.signal);
    bind_name(frame, gw_plc_key(variable.name), &variable, variable.signal);
}

static void declare(GwPlcFrame *frame, GwPlcVariable variable, const char *instance)
{
    const char *key = gw_plc_key(variable.name);
    bool is_result = frame->pou->is_function && key == gw_plc_key(frame->pou->name);

    if (variable.scope == GW_PLC_EXTERNAL && g_hash_table_contains(frame->plc->globals, key))
        return;
    if (variable.scope == GW_PLC_EXTERNAL) {
        variable.problem = gw_intern_printf(_("variable '%s': %s"), variable.name,
                                            _("no global variable has this name"));
        variable.scope = GW_PLC_LOCAL;
    }
    if (variable.instance && !variable.problem)
        bind_name(frame, key, &variable, NULL);
    else if (frame->builder->project->is_module)
        bind_in_module(frame, &variable, key, is_result ? "OUT" : variable.name);
    else
        bind_in_program(frame, variable, instance);

    /* A function remembers nothing from one call to the next. */
    if (variable.scope == GW_PLC_TEMPORARY ||
        (frame->pou->is_function &&
         (variable.scope == GW_PLC_LOCAL || variable.scope == GW_PLC_OUTPUT)))
        gw_plc_lookup(frame, variable.name)->fresh = true;
}

GwPlcFrame *gw_plc_frame_new(GwPlc *plc, GwBuilder *builder, GwPou *pou, const char *instance)
{
    GwPlcFrame frame = {plc, builder, pou, g_hash_table_new_full(NULL, NULL, NULL, free_binding)};

    if (pou->is_function)
        declare(&frame, gw_plc_result(plc, pou), instance);
    GW_EACH (const GwPlcVariable, variable, pou->variables) {
        if (!g_hash_table_contains(frame.bindings, gw_plc_key(variable->name)))
            declare(&frame, *variable, instance);
    }
    return g_memdup2(&frame, sizeof frame);
}

void gw_plc_frame_free(GwPlcFrame *frame)
{
    g_hash_table_unref(frame->bindings);
    g_free(frame);
}

static GwWire *wire_at(const GwPlcFrame *frame, unsigned index)
{
    return &g_array_index(frame->builder->sheet->wires, GwWire, index);
}

static unsigned add_wire(const GwPlcFrame *frame, GwPlcValue value, GwReference to)
{
    GwPlcBinding *source = value.variable;

    if (source)
        value.feed.from = source->writer == GW_ABSENT ? source->entry : (GwReference){source->exit};

    unsigned index = gw_build_wire(frame->builder, value.feed, to);
    if (source)
        g_array_append_val(source->readers, index);
    return index;
}

bool gw_plc_connect(GwPlcFrame *frame, GwPlcValue value, const char *pin, GwIecType type)
{
    GArray *nodes = frame->builder->sheet->nodes;
    GwNode *block = &g_array_index(nodes, GwNode, nodes->len - 1);
    const char *constant =
        value.is_literal ? gw_iec_constant(value.feed.invert ? !value.number : value.number, type)
                         : NULL;

    if (value.variable || value.feed.from.owner)
        add_wire(frame, value, (GwReference){block->name, pin});
    else if (constant)
        gw_build_input(frame->builder, (GwFeed){constant}, block, pin);
    return !value.is_literal || constant;
}

GwPlcValue gw_plc_apply(GwPlcFrame *frame, const char *name, GwIecType type,
                        const GwPlcValue *inputs, unsigned count)
{
    GwIecType result;
    const GwBlockType *standard = gw_plc_standard(name, &type, &result);
    GwNode *block = gw_build_block(frame->builder, gw_take_name(frame->builder->blocks, name),
                                   standard->name, GW_UNPLACED);
    char pin[GW_PIN_NAME_SIZE];
    GwSlot slot;

    if (gw_node_slot(block, "type", &slot))
        gw_build_setting(block, "type", gw_iec_type_names[type]);
    for (GwSlots s = gw_slots(standard, block->size); gw_slots_next(&s);) {
        if (s.slot.role == GW_INPUT && s.slot.index > 0 && s.slot.index <= count)
            gw_plc_connect(frame, inputs[s.slot.index - 1], gw_slot_name(&s.slot, pin),
                           gw_plc_pin_type(standard, &s.slot, type));
    }
    return (GwPlcValue){{.from = {block->name, gw_intern(standard->outputs.pins[1].name)}}, result};
}

GwPlcValue gw_plc_unknown(GwPlcFrame *frame, const char *what, int line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    GwNode *block = gw_build_placeholder(frame->builder, gw_take_name(frame->builder->blocks, what),
                                         what, GW_UNPLACED, line,
                                         gw_intern_printf("%s: %s", frame->pou->name, reason));
    return (GwPlcValue){{.from = {block->name, gw_intern("OUT")}}};
}

static GwSignal *add_companion(const GwPlcFrame *frame, const GwPlcBinding *binding,
                               const char *suffix)
{
    GwPlcVariable plain = {binding->variable.name, "", "", .type = binding->variable.type};

    return gw_plc_declare(frame->builder, &plain, gw_intern_printf("%s_%s", plain.name, suffix));
}

/* Moves the latest write and its readers to a signal of their own, before another write. */
static void supersede(GwPlcFrame *frame, GwPlcBinding *target)
{
    const char *earlier =
        target->writer == GW_ABSENT ? NULL : add_companion(frame, target, "before")->name;

    if (earlier)
        wire_at(frame, (unsigned)target->writer)->to.owner = earlier;
    GW_EACH (const unsigned, reader, target->readers) {
        if (earlier)
            wire_at(frame, *reader)->from.owner = earlier;
        else
            wire_at(frame, *reader)->feedback = target->entry.owner == target->exit;
    }
    g_array_set_size(target->readers, 0);
}

static GwPlcValue fit(GwPlcFrame *frame, const GwPlcBinding *target, GwPlcValue value, int line)
{
    GwIecType type = target->variable.type;

    if (value.is_literal && !gw_iec_constant(value.number, type))
        return gw_plc_unknown(frame, "constant", line, _("the constant does not fit '%s'"),
                              target->variable.name);
    if (!value.is_literal && value.type && type != GW_IEC_REAL &&
        (value.type == GW_IEC_REAL || gw_iec_lowest(value.type) < gw_iec_lowest(type) ||
         gw_iec_highest(value.type) > gw_iec_highest(type)))
        return gw_plc_apply(
            frame,
            gw_intern_printf("%s_TO_%s", gw_iec_type_names[value.type], gw_iec_type_names[type]),
            value.type, &value, 1);
    return value.is_literal || value.variable == target
               ? gw_plc_apply(frame, "MOVE", type, &value, 1)
               : value;
}

void gw_plc_assign(GwPlcFrame *frame, GwPlcBinding *target, GwPlcValue value, int line)
{
    if (!value.is_literal && !value.variable && !value.feed.from.owner)
        return;
    value = fit(frame, target, value, line);
    if (!target->exit) {
        GwSignal *exit = add_companion(frame, target, "out");

        target->exit = exit->name;
        exit->role = target->share == GW_ABSENT ? GW_ROLE_NONE : GW_ROLE_OUTPUT;
        if (target->share != GW_ABSENT)
            g_array_index(frame->pou->shares, GwPlcShare, target->share).out = exit->name;
    }
    supersede(frame, target);
    target->writer = (int)add_wire(frame, value, (GwReference){target->exit});
}

GwPlcValue gw_plc_read(GwPlcBinding *binding)
{
    const char *initial = binding->variable.initial;

    if (binding->fresh && binding->writer == GW_ABSENT)
        return (GwPlcValue){.type = binding->variable.type,
                            .is_literal = true,
                            .number = initial ? g_ascii_strtod(initial, NULL) : 0};
    return (GwPlcValue){.type = binding->variable.type, .variable = binding};
}
