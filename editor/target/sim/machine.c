#include "editor/target/sim/machine.h"

#include "editor/base/literal.h"

#include <glib/gi18n.h>

bool gw_status_check(GwStatus status, GError **error)
{
    return status == GW_OK || gw_fail(error, "%s", _(gw_status_text(status)));
}

void gw_error_add_limits(GError **error, const GwValue *least, const GwValue *most)
{
    g_autofree char *low = gw_value_format(least);
    g_autofree char *high = gw_value_format(most);
    g_autofree char *detail = g_strdup_printf(_("the signal's limits are %s and %s"), low, high);

    gw_error_add_detail(error, detail);
}

bool gw_limits_check(const GwItem *item, const GwValue *value, GError **error)
{
    GwType type = item->slot.pin->type;
    GwValue converted = *value;
    double limits[2];

    if (!gw_item_limits(item, limits) || !gw_value_convert(&converted, type) ||
        (gw_value_number(&converted) >= limits[0] && gw_value_number(&converted) <= limits[1]))
        return true;

    GwValue least = gw_value_from_number(type, limits[0]);
    GwValue most = gw_value_from_number(type, limits[1]);
    gw_status_check(GW_OUT_OF_RANGE, error);
    gw_error_add_limits(error, &least, &most);
    return false;
}

GwMachine *gw_machine_new(GBytes *image, GError **error)
{
    g_autoptr(GwMachine) machine = g_new0(GwMachine, 1);
    GwImage verified;

    machine->image = g_bytes_ref(image);
    if (!gw_status_check(
            gw_image_verify(&verified, g_bytes_get_data(image, NULL), g_bytes_get_size(image)),
            error))
        return NULL;

    size_t size = gw_engine_memory(&verified);
    machine->memory = g_malloc(size);
    if (!gw_status_check(gw_engine_load(&machine->engine, &verified, machine->memory, size), error))
        return NULL;
    machine->engine.epoch = GW_DEFAULT_EPOCH;
    return g_steal_pointer(&machine);
}

void gw_machine_free(GwMachine *machine)
{
    g_bytes_unref(machine->image);
    g_free(machine->memory);
    g_free(machine);
}
