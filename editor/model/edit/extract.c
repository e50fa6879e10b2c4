#include "editor/model/edit/extract.h"

#include "editor/model/edit/edit.h"
#include "editor/model/module.h"
#include "editor/model/references/path.h"
#include "editor/model/references/setpar.h"
#include "editor/model/symbols.h"

#include <glib/gi18n.h>

/* Where the blocks go on the module's sheet, which leaves room for the flags of its inputs. */
enum { INSIDE_LEFT = 28, INSIDE_TOP = 12 };

typedef struct Extraction {
    GwProject *module;
    GwSheet *inside;
    GwSymbols *symbols;
    const GwSelection *selection;
    GHashTable *pins; /* by the reference of a source, the name of its pin */
    const char *id;   /* stands for the instance until it is placed; no block can have it */
} Extraction;

bool gw_module_name_check(const GwProject *project, const char *name, GwUid self, GError **error)
{
    const GwProject *other = gw_project_module(project, name);

    return gw_name_check(name, error) &&
           (!other || other->origin.uid == self ||
            gw_fail(error, _("there is already a module '%s'"), name));
}

static bool is_inside(const Extraction *extraction, GwReference end)
{
    const GwNode *block = end.pin ? gw_symbols_block(extraction->symbols, end.owner, NULL) : NULL;

    return block && gw_selection_has(extraction->selection, block->origin.uid);
}

static bool can_move(const GwNode *node, GError **error)
{
    GwSlot priority;

    if (node->kind == GW_NODE_NOTE)
        return true;
    if (node->kind == GW_NODE_INSTRUMENT)
        return gw_fail(error, _("an instrument cannot go into a module"));
    if (!gw_node_slot(node, "priorita", &priority))
        return gw_fail(error, _("block '%s' has a wrong type or size"), node->name);
    if ((node->type->flags & GW_BLOCK_ENDS_SHEET) || gw_node_setting(node, &priority))
        return gw_fail(error,
                       _("block '%s' is an ENDS or has a priorita, which a module cannot have"),
                       node->name);
    return true;
}

static bool leads_inside(const Extraction *extraction, GwReference reference)
{
    const char *id = gw_reference_block(extraction->symbols, reference);

    return id && is_inside(extraction, (GwReference){id, ""});
}

/* An instrument names only a module's pins, and a Setpar none of its blocks. */
static bool check_reach(const Extraction *extraction, const GwProject *project, GError **error)
{
    g_autoptr(GArray) uses = gw_project_uses(project);

    GW_EACH (const GwUse, use, uses) {
        if (use->place.kind == GW_ELEMENT_INSTRUMENT && leads_inside(extraction, use->target))
            return gw_fail(error,
                           _("an instrument shows '%s', which it cannot reach inside a module; "
                             "let it show a signal first"),
                           gw_reference_text(use->target));
    }
    GW_EACH (const GwNode, node, extraction->inside->nodes) {
        g_autoptr(GArray) setpars = gw_setpars_aiming_at(project, node);

        if (setpars->len > 0)
            return gw_fail(
                error, _("the block '%s' writes to '%s', which it cannot reach inside a module"),
                g_array_index(setpars, GwSetparUse, 0).name, node->name);
    }
    return true;
}

/* Settings that followed a parameter of the outer module get a parameter of the new one. Returns
 * the instance's settings, which hand the values on. */
static GArray *pass_bindings(const Extraction *extraction, const GwProject *project)
{
    g_autoptr(GArray) uses = gw_project_uses(extraction->module);
    GArray *settings = gw_array_new(GwSetting);

    GW_EACH (const GwUse, use, uses) {
        const GwSetting *bound = use->place.element;
        const GwSignal *outer =
            use->attribute->use == GW_USE_BINDS ? gw_module_binding(project, bound->value) : NULL;

        if (!outer || gw_project_signal(extraction->module, outer->name))
            continue;

        GwSignal *pin =
            (GwSignal *)gw_edit_add_signal(extraction->module, outer->name, outer->type);
        pin->role = GW_ROLE_PARAMETER;
        pin->initial = outer->initial;
        pin->unit = outer->unit;
        pin->comment = outer->comment;
        gw_array_add(settings, &(GwSetting){gw_origin_new(), pin->name, bound->value});
    }
    return settings;
}

static bool move_nodes(Extraction *extraction, const GwSheet *sheet, GwPoint *corner,
                       GError **error)
{
    bool any_block = false;

    GW_EACH (const GwNode, node, sheet->nodes) {
        if (!gw_selection_has(extraction->selection, node->origin.uid) || gw_node_is_flag(node))
            continue;
        if (!can_move(node, error))
            return false;
        any_block |= node->kind == GW_NODE_BLOCK;
        *corner = (GwPoint){MIN(corner->x, node->at.x), MIN(corner->y, node->at.y)};
        g_array_ref(node->settings);
        gw_array_add(extraction->inside->nodes, node);
    }
    GW_EACH (GwNode, node, extraction->inside->nodes)
        node->at =
            (GwPoint){node->at.x - corner->x + INSIDE_LEFT, node->at.y - corner->y + INSIDE_TOP};
    return any_block || gw_fail(error, _("select the blocks that the module is to be made of"));
}

/* Named after the signal at the wire's outer end, or else after the pin at its inner end. */
static const char *add_pin(Extraction *extraction, const GwWire *wire, GwSignalRole role)
{
    GwReference outer = role == GW_ROLE_INPUT ? wire->from : wire->to;
    GwReference inner = role == GW_ROLE_INPUT ? wire->to : wire->from;
    GwSymbol source;
    GwSymbol named;

    if (!gw_symbols_resolve(extraction->symbols, wire->from, &source, NULL) ||
        !gw_symbols_resolve(extraction->symbols, outer.pin ? inner : outer, &named, NULL))
        return NULL;

    GwReference reference = gw_symbol_reference(&named);
    GwSignal *pin = (GwSignal *)gw_edit_add_signal(
        extraction->module, reference.pin ? reference.pin : reference.owner, source.slot.pin->type);
    pin->role = role;
    pin->unit = gw_symbol_unit(&source) ? gw_symbol_unit(&source) : gw_symbol_unit(&named);
    pin->comment = named.signal ? named.signal->comment : NULL;
    g_hash_table_insert(extraction->pins, (gpointer)gw_reference_text(wire->from),
                        (gpointer)pin->name);
    return pin->name;
}

/* Returns whether the wire, as changed, stays outside. Inversion and feedback stay with the reader.
 */
static bool cut_wire(Extraction *extraction, GwWire *wire)
{
    bool leaves = is_inside(extraction, wire->from);
    bool enters = is_inside(extraction, wire->to);
    const char *pin = g_hash_table_lookup(extraction->pins, gw_reference_text(wire->from));
    bool is_first = !pin;

    if (leaves == enters) {
        if (enters)
            ((GwWire *)gw_array_add(extraction->inside->wires, wire))->via = NULL;
        return !enters;
    }
    pin = pin ? pin : add_pin(extraction, wire, enters ? GW_ROLE_INPUT : GW_ROLE_OUTPUT);
    if (!pin)
        return true;

    GwWire inner = {gw_origin_new(), wire->from, {pin}};
    if (enters)
        inner = (GwWire){gw_origin_new(), {pin}, wire->to, wire->invert, wire->feedback};
    if (enters || is_first)
        g_array_append_val(extraction->inside->wires, inner);
    if (enters)
        wire->invert = wire->feedback = false;
    *(enters ? &wire->to : &wire->from) = (GwReference){extraction->id, pin};
    wire->via = NULL;
    return leaves || is_first;
}

static void cut_wires(Extraction *extraction, GwSheet *sheet, GwSelection *gone)
{
    GW_EACH (GwWire, wire, sheet->wires) {
        if (!cut_wire(extraction, wire))
            gw_selection_add(gone, wire->origin.uid);
    }
}

/* A flag that has lost its last wire goes too. */
static void find_idle_flags(const GwSheet *sheet, GwSelection *gone)
{
    g_autoptr(GwSelection) busy = gw_selection_new();

    GW_EACH (const GwWire, wire, sheet->wires)
        gw_selection_add(busy, gw_selection_has(gone, wire->origin.uid) ? 0 : wire->from_flag);
    GW_EACH (const GwWire, wire, sheet->wires)
        gw_selection_add(gone, gw_selection_has(busy, wire->from_flag) ? 0 : wire->from_flag);
}

typedef struct Instance {
    const Extraction *extraction;
    const char *id;
} Instance;

/* Wires have been cut at the instance's pins. A recipe or scenario reaches inside it. */
static void follow_into_instance(GwUse *use, gpointer data)
{
    const Instance *instance = data;

    if (use->target.owner == instance->extraction->id)
        use->target.owner = instance->id;
    else if (use->attribute->use == GW_USE_NAMES && leads_inside(instance->extraction, use->target))
        use->target.owner = gw_intern_printf("%s/%s", instance->id, use->target.owner);
}

static void relabel_flags(GwProject *project, const char *id)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GwSheet *sheet = gw_project_edit_sheet(project, i);

        GW_EACH (const GwWire, wire, sheet->wires) {
            if (wire->from.pin && wire->from.owner == id && wire->from_flag)
                gw_sheet_node(sheet, wire->from_flag)->name = gw_reference_text(wire->from);
        }
    }
}

GwUid gw_extract_module(GwProject *project, unsigned sheet, const GwSelection *selection,
                        const char *name, GError **error)
{
    g_autoptr(GwProject) original = gw_project_snapshot(project);
    g_autoptr(GwSymbols) symbols = gw_symbols_new(original);
    g_autoptr(GwProject) module = gw_module_new(name);
    g_autoptr(GHashTable) pins = g_hash_table_new(NULL, NULL);
    g_autoptr(GwSelection) gone = gw_selection_new();
    Extraction extraction = {
        module, gw_project_edit_sheet(module, 0), symbols, selection, pins, gw_intern(".")};
    GwPoint corner = {GW_COORDINATE_MAX, GW_COORDINATE_MAX};

    module->labels = project->labels;
    if (!gw_module_name_check(project, name, 0, error) ||
        !move_nodes(&extraction, gw_project_sheet(project, sheet), &corner, error) ||
        !check_reach(&extraction, original, error))
        return 0;

    GArray *settings = pass_bindings(&extraction, project);
    extraction.inside->loop = gw_project_sheet(project, sheet)->loop;
    for (unsigned i = 0; i < project->sheets->len; i++)
        cut_wires(&extraction, gw_project_edit_sheet(project, i), gone);
    find_idle_flags(gw_project_sheet(project, sheet), gone);
    GW_EACH (GwNode, node, extraction.inside->nodes) {
        gw_selection_add(gone, node->origin.uid);
        node->origin.uid = gw_origin_new().uid;
    }
    gw_project_put_module(project, module);

    GwUid instance = gw_edit_add_block(project, sheet, gw_module_type(module), corner);
    GwNode *placed = gw_sheet_node(gw_project_edit_sheet(project, sheet), instance);

    g_array_unref(placed->settings);
    placed->settings = settings;
    gw_project_retarget(project, follow_into_instance, &(Instance){&extraction, placed->name});
    relabel_flags(project, placed->name);
    gw_edit_delete(project, gone);
    return instance;
}
