#include "editor/target/sim/machine.h"

#include <glib/gi18n.h>

bool gw_status_check(GwStatus status, GError **error)
{
    return status == GW_OK || gw_fail(error, "%s", _(gw_status_text(status)));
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
