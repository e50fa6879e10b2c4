#include "editor/model/references/setpar.h"

#include "editor/base/literal.h"
#include "editor/model/module.h"
#include "library/common/panel/blocks.h"

static const char *const address_pins[] = {"object", "instance", "item"};

bool gw_setpar_target(const GwNode *node, GwAddress *target)
{
    uint16_t numbers[G_N_ELEMENTS(address_pins)];

    if (!node->type || node->type->object != GW_OBJECT_SETPAR)
        return false;
    for (unsigned i = 0; i < G_N_ELEMENTS(address_pins); i++) {
        GwSlot slot;

        if (!gw_node_slot(node, address_pins[i], &slot))
            return false;

        const GwSetting *setting = gw_node_setting(node, &slot);
        GwValue value = gw_pin_initial(slot.pin);
        if (setting && !gw_pin_parse(slot.pin, setting->value, &value, NULL))
            return false;
        numbers[i] = (uint16_t)value.cell.i;
    }
    *target = (GwAddress){numbers[0], numbers[1], numbers[2]};
    return target->object != 0;
}

void gw_setpar_aim(GwNode *setpar, GwAddress target)
{
    const unsigned numbers[] = {target.object, target.instance, target.item};

    for (unsigned i = 0; i < G_N_ELEMENTS(address_pins); i++) {
        GwSlot slot;
        const GwSetting *old =
            gw_node_slot(setpar, address_pins[i], &slot) ? gw_node_setting(setpar, &slot) : NULL;
        GwSetting setting = old ? *old : (GwSetting){gw_origin_new(), gw_intern(address_pins[i])};

        setting.value = gw_intern_printf("%u", numbers[i]);
        gw_node_replace_setting(setpar, old, &setting);
    }
}

static void find_in(GArray *setpars, const GwProject *part, const GwNode *block)
{
    g_autoptr(GArray) places = gw_project_elements(part);
    GwAddress target;

    GW_EACH (const GwElementPlace, place, places) {
        const GwNode *node = place->element;

        if (place->kind != GW_ELEMENT_BLOCK || !gw_setpar_target(node, &target) ||
            !gw_block_is_at(block, target))
            continue;

        const char *where =
            part->is_module ? part->name : gw_project_sheet(part, place->part)->name;
        gw_array_add(setpars, &(GwSetparUse){part->is_module ? part->origin.uid : 0, *place,
                                             node->name, where, node->origin.uid, target});
    }
}

GArray *gw_setpars_aiming_at(const GwProject *project, const GwNode *block)
{
    GArray *setpars = gw_array_new(GwSetparUse);

    if (project->is_module)
        return setpars;
    find_in(setpars, project, block);
    for (unsigned i = 0; i < project->modules->len; i++)
        find_in(setpars, gw_project_module_at(project, i), block);
    return setpars;
}

void gw_setpars_store(GwProject *project, const GArray *setpars)
{
    GW_EACH (const GwSetparUse, use, setpars) {
        g_autoptr(GwProject) module =
            use->module ? gw_project_copy(gw_project_module_by_uid(project, use->module)) : NULL;
        GwElementEditor editor = {module ? module : project};

        gw_setpar_aim(gw_element_edit(&editor, &use->place), use->target);
        if (module)
            gw_project_put_module(project, module);
    }
}
