#include "editor/model/file/item-map.h"

#include "editor/base/csv.h"
#include "editor/model/catalogue.h"
#include "runtime/engine/signals.h"

static int by_address(gconstpointer first, gconstpointer second)
{
    GwAddress a = ((const GwSymbol *)first)->address;
    GwAddress b = ((const GwSymbol *)second)->address;

    return a.object != b.object ? a.object - b.object : a.instance - b.instance;
}

GArray *gw_project_instances(const GwProject *project)
{
    GArray *instances = gw_array_new(GwSymbol);
    GwSlot slot;

    GW_EACH (const GwSignal, signal, project->signals) {
        GwSymbol symbol = gw_symbol_of_signal(signal);
        g_array_append_val(instances, symbol);
    }
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (gw_node_slot(node, "priorita", &slot)) {
                GwSymbol symbol = gw_symbol_of_pin(node, &slot);
                g_array_append_val(instances, symbol);
            }
        }
    }
    g_array_sort(instances, by_address);
    return instances;
}

static void add_row(GString *csv, const GwSymbol *symbol)
{
    const GwSignal *signal = symbol->signal;
    const GwBlockType *type = signal ? gw_signal_type(signal->type) : symbol->block->type;
    const GwSetting *setting = signal ? NULL : gw_node_setting(symbol->block, &symbol->slot);
    g_autofree char *title = signal ? g_strdup(signal->comment) : gw_slot_title(&symbol->slot);
    const char *texts[] = {
        type->name,
        gw_reference_text(gw_symbol_reference(symbol)),
        gw_role_letter(symbol->slot.role),
        gw_slot_datatype(type, &symbol->slot),
        gw_symbol_unit(symbol),
        title,
    };

    g_string_append_printf(csv, "%u,%u,%u", symbol->address.object, symbol->address.instance,
                           symbol->address.item);
    for (unsigned i = 0; i < G_N_ELEMENTS(texts); i++)
        gw_csv_add_text(csv, 1, texts[i] ? texts[i] : "");
    g_string_append_printf(csv, ",%d,", signal ? signal->writable : setting && setting->writable);
    if (signal && signal->modbus != GW_ABSENT)
        g_string_append_printf(csv, "%d", signal->modbus);
    g_string_append_c(csv, '\n');
}

char *gw_item_map_csv(const GwProject *project)
{
    g_autoptr(GArray) instances = gw_project_instances(project);
    GString *csv = g_string_new(
        "object,instance,item,type,reference,role,datatype,unit,description,writable,modbus\n");

    GW_EACH (const GwSymbol, instance, instances) {
        if (instance->signal) {
            add_row(csv, instance);
            continue;
        }

        g_autoptr(GArray) slots = gw_type_slots(instance->block->type, instance->block->size);
        GW_EACH (const GwSlot, slot, slots) {
            GwSymbol symbol = gw_symbol_of_pin(instance->block, slot);
            add_row(csv, &symbol);
        }
    }
    return g_string_free(csv, FALSE);
}
