#include "editor/model/references/setpar.h"

#include "editor/base/literal.h"
#include "editor/model/references/elements.h"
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

GArray *gw_setpars_aiming_at(const GwProject *project, const GwNode *block)
{
    g_autoptr(GArray) places = gw_project_elements(project);
    GArray *setpars = gw_array_new(GwElementPlace);
    GwAddress target;

    GW_EACH (const GwElementPlace, place, places) {
        if (place->kind == GW_ELEMENT_BLOCK && !project->is_module &&
            gw_setpar_target(place->element, &target) && gw_block_is_at(block, target))
            gw_array_add(setpars, place);
    }
    return setpars;
}
