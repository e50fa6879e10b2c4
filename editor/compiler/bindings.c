/* Checks the channels that signals are bound to, and puts them into the image. */
#include "editor/base/error.h"
#include "editor/compiler/netlist.h"
#include "editor/model/channel.h"

#include <glib/gi18n.h>

/* A record's entries have a 16-bit length, and the channel is one of several. */
enum { LONGEST_CHANNEL = 60000 };

static void add_channel(GwNetlist *netlist, GwUnit *unit, const char *text, const GwSite *site)
{
    GwValue value = {GW_TEXT};
    bool is_long = g_strlcpy(value.text, text, sizeof value.text) > GW_TEXT_BYTES;

    gw_unit_add_constant(netlist, unit, GW_ATTRIBUTE_CHANNEL, value, false);

    GwConstant *added = &g_array_index(netlist->constants, GwConstant, netlist->constants->len - 1);
    if (is_long) {
        added->long_text = text;
        added->feature = GW_FEATURE_LONG_CHANNELS;
    }
    if (gw_site_has_new_form(site))
        added->feature = GW_FEATURE_MODBUS_FORMS;
}

static void add_number(GwNetlist *netlist, GwUnit *unit, unsigned item, GwType type, double number)
{
    gw_unit_add_constant(netlist, unit, item, gw_value_from_number(type, number), false);
}

static void add_bits(GwNetlist *netlist, GwUnit *unit, unsigned item, uint32_t bits)
{
    gw_unit_add_constant(netlist, unit, item, (GwValue){GW_INT, .cell.u = bits}, false);
}

static void add_fault_codes(GwNetlist *netlist, GwUnit *unit, const GwBinding *binding)
{
    add_bits(netlist, unit, GW_ATTRIBUTE_FAULT_COUNT, binding->fault_count);
    for (unsigned i = 0; i < binding->fault_count; i++) {
        uint64_t bits = (GwRawBits){binding->faults[i]}.bits;

        add_bits(netlist, unit, GW_ATTRIBUTE_FAULTS + 2 * i, (uint32_t)(bits >> 32));
        add_bits(netlist, unit, GW_ATTRIBUTE_FAULTS + 2 * i + 1, (uint32_t)bits);
    }
}

void gw_add_binding_attributes(GwNetlist *netlist, GwUnit *unit)
{
    const GwSignal *signal = unit->signal;
    const GwSignal *quality =
        signal->quality ? gw_symbols_signal(netlist->symbols, signal->quality) : NULL;
    GwBinding binding;

    if (!gw_signal_is_bound(signal) || !gw_signal_binding(signal, &binding, NULL))
        return;
    add_channel(netlist, unit, signal->input ? signal->input : signal->output, &binding.site);
    add_number(netlist, unit, GW_ATTRIBUTE_BINDING, GW_INT, binding.flags);
    add_number(netlist, unit, GW_ATTRIBUTE_FILTER, GW_INT, binding.filter_ms);
    add_number(netlist, unit, GW_ATTRIBUTE_QUALITY, GW_INT, quality ? quality->instance : 0);
    for (unsigned i = 0; i < 2; i++) {
        add_number(netlist, unit, GW_ATTRIBUTE_SCALE + i, GW_REAL, binding.raw[i]);
        add_number(netlist, unit, GW_ATTRIBUTE_SCALE + 2 + i, GW_REAL, binding.value[i]);
        if (signal->valid)
            add_number(netlist, unit, GW_ATTRIBUTE_VALID + i, signal->type, binding.valid[i]);
    }
    if (signal->faults)
        add_fault_codes(netlist, unit, &binding);
}

typedef struct Bound {
    const GwSignal *signal;
    GwBinding binding;
} Bound;

static bool check_against(const Bound *bound, const Bound *other, GError **error)
{
    const GwBinding *a = &bound->binding;
    const GwBinding *b = &other->binding;
    bool one_way = a->site.bus->one_way;

    if (a->site.port == b->site.port && a->site.bus != b->site.bus)
        return gw_fail(error, _("'%s' has port %u as %s"), other->signal->name, b->site.port,
                       b->site.bus->name);
    if (gw_sites_overlap(&a->site, &b->site) &&
        ((one_way ? a->flags | b->flags : a->flags & b->flags) & GW_BINDING_OUTPUT))
        return gw_fail(error, _("'%s' already has this channel"), other->signal->name);
    if (a->quality && a->quality == b->quality && a->site.port != b->site.port)
        return gw_fail(error, _("'%s' has the same quality signal, and is on another port"),
                       other->signal->name);
    return true;
}

/* Only a plant sheet may stand in for the field. */
static bool is_written_by_control(const GwNetlist *netlist, const GwSignal *signal)
{
    unsigned unit = gw_netlist_find(netlist, signal);

    for (unsigned i = unit == GW_NONE ? GW_NONE : gw_unit(netlist, unit)->first_link; i != GW_NONE;
         i = gw_link(netlist, i)->next_link) {
        if (!gw_project_sheet(netlist->project, gw_link(netlist, i)->sheet)->plant)
            return true;
    }
    return false;
}

static bool check(const GwNetlist *netlist, const GArray *earlier, Bound *bound, GError **error)
{
    const GwSignal *signal = bound->signal;
    const GwSignal *quality =
        signal->quality ? gw_symbols_signal(netlist->symbols, signal->quality) : NULL;

    if (!gw_signal_binding(signal, &bound->binding, error))
        return false;
    if (strlen(signal->input ? signal->input : signal->output) > LONGEST_CHANNEL)
        return gw_fail(error, _("a channel can have at most %d bytes"), LONGEST_CHANNEL);
    if (signal->origin.inner || signal->pin || netlist->project->is_module)
        return gw_fail(error, _("a module's signal cannot have a channel"));
    if (signal->quality && (!quality || quality->type != GW_BOOL || quality->input))
        return gw_fail(error, _("its quality, '%s', must be a bool signal that is no input itself"),
                       signal->quality);
    if (signal->input && is_written_by_control(netlist, signal))
        return gw_fail(error, _("it comes from the field, so only a plant sheet may write it"));
    if (quality && is_written_by_control(netlist, quality))
        return gw_fail(error, _("only a plant sheet may write its quality, '%s'"), quality->name);
    bound->binding.quality = quality ? (uint16_t)quality->instance : 0;
    GW_EACH (const Bound, other, earlier) {
        if (!check_against(bound, other, error))
            return false;
    }
    return true;
}

void gw_check_bindings(GwNetlist *netlist)
{
    g_autoptr(GArray) earlier = gw_array_new(Bound);

    GW_EACH (const GwSignal, signal, netlist->project->signals) {
        g_autoptr(GError) error = NULL;
        Bound bound = {signal};

        if (!gw_signal_is_bound(signal) && (signal->valid || signal->faults))
            gw_report_warning(netlist->diagnostics, signal->origin,
                              _("signal '%s' has no input channel, so '%s' has no effect"),
                              signal->name, signal->valid ? "valid" : "faults");
        if (!gw_signal_is_bound(signal))
            continue;
        if (check(netlist, earlier, &bound, &error))
            g_array_append_val(earlier, bound);
        else
            gw_report_error(netlist->diagnostics, signal->origin, _("signal '%s': %s"),
                            signal->name, error->message);
    }
}

void gw_check_plant_sheets(const GwProject *project, GwDiagnostics *diagnostics)
{
    g_autoptr(GHashTable) models = g_hash_table_new(NULL, NULL);

    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (node->kind == GW_NODE_BLOCK && gw_project_sheet(project, i)->plant)
                g_hash_table_add(models, (gpointer)node->name);
        }
    }
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwWire, wire, gw_project_sheet(project, i)->wires) {
            if (!gw_project_sheet(project, i)->plant && wire->from.pin &&
                g_hash_table_contains(models, wire->from.owner))
                gw_report_error(
                    diagnostics, wire->origin,
                    _("block '%s' is on a plant sheet, which no station runs; go through a signal"),
                    wire->from.owner);
        }
    }
}

/* On a station a channel is bad until it has been read. */
static void start_bad(GwProject *project)
{
    g_autoptr(GHashTable) qualities = g_hash_table_new(NULL, NULL);

    GW_EACH (const GwSignal, signal, project->signals) {
        if (gw_signal_is_bound(signal))
            g_hash_table_add(qualities, (gpointer)signal->quality);
    }
    if (g_hash_table_size(qualities) == 0)
        return;
    GW_EACH (GwSignal, signal, gw_project_edit_signals(project)) {
        if (g_hash_table_contains(qualities, signal->name)) {
            signal->initial = NULL;
            signal->retain = false;
        } else if (signal->input && gw_signal_safe(signal)) {
            signal->initial = signal->safe;
        }
    }
}

GwProject *gw_project_for_station(const GwProject *project)
{
    GwProject *copy = gw_project_copy(project);

    for (unsigned i = 0; i < project->sheets->len; i++) {
        if (gw_project_sheet(project, i)->plant) {
            GwSheet *sheet = gw_project_edit_sheet(copy, i);

            g_array_set_size(sheet->nodes, 0);
            g_array_set_size(sheet->wires, 0);
        }
    }
    g_array_set_size(copy->scenarios, 0);
    start_bad(copy);
    return copy;
}
