#include "target/simulator.h"

#include "carry.h"
#include "retain.h"
#include "target/machine.h"

#include <glib/gi18n.h>

enum {
    TICK_MS = 40,
    /* How long one tick may compute before the interface gets its turn. */
    BUDGET_US = 25000,
};

struct _GwSimulator {
    GwTarget parent;
    GwMachine *machine;
    double speed;
    double owed_ms; /* simulated time that is still to run */
    gint64 last_tick_us;
    guint timer;
};

G_DEFINE_FINAL_TYPE(GwSimulator, gw_simulator, GW_TYPE_TARGET)

static void list_forces(const GwEngine *engine, GArray *forces)
{
    g_array_set_size(forces, 0);
    for (unsigned i = 0; i < engine->force_count; i++) {
        GwForced forced = {.address = engine->forces[i].address};

        gw_engine_read(engine, forced.address, &forced.value);
        g_array_append_val(forces, forced);
    }
}

static void list_faults(const GwEngine *engine, GArray *faults)
{
    GwRef first = 0;

    g_array_set_size(faults, 0);
    while (first < engine->forces_at && !engine->faults[first])
        first++;
    for (uint32_t i = 0; first < engine->forces_at && i < engine->image.instances; i++) {
        unsigned raised = gw_engine_faults(engine, &engine->instances[i]);

        if (raised) {
            GwRecord record = gw_engine_record(engine, &engine->instances[i]);
            gw_array_add(faults, &(GwFaulted){record.object, record.instance, (uint8_t)raised});
        }
    }
}

static void publish(GwSimulator *self)
{
    GwTargetState *state = gw_target_edit_state(GW_TARGET(self));

    state->running = self->timer != 0;
    state->loaded = self->machine != NULL;
    if (self->machine) {
        const GwEngine *engine = &self->machine->engine;

        state->checksum = engine->image.checksum;
        state->length = engine->image.length;
        state->time = engine->now ? engine->now - 1 : 0;
        state->clock = engine->epoch + (int64_t)state->time;
        list_forces(engine, state->forces);
        list_faults(engine, state->faults);
    }
    gw_target_emit_updated(GW_TARGET(self));
}

/* Runs in growing slices until nothing is owed or the budget is spent. A program too slow for the
 * chosen speed then runs as fast as it can, and piles up no debt. */
static void pay_time(GwSimulator *self)
{
    GwEngine *engine = &self->machine->engine;
    gint64 deadline = g_get_monotonic_time() + BUDGET_US;

    for (guint64 slice = 16; self->owed_ms >= 1; slice += slice / 4) {
        guint64 ms = MIN(slice, (guint64)self->owed_ms);

        gw_engine_run_until(engine, engine->now + ms);
        self->owed_ms -= (double)ms;
        if (g_get_monotonic_time() > deadline)
            self->owed_ms = 0;
    }
}

static gboolean on_tick(gpointer data)
{
    enum { MOST_MS_A_TICK = 24 * 3600 * 1000 };
    GwSimulator *self = data;
    gint64 now = g_get_monotonic_time();

    if (self->speed > 0)
        self->owed_ms += (double)(now - self->last_tick_us) / 1000 * self->speed;
    else
        self->owed_ms = MOST_MS_A_TICK;
    self->last_tick_us = now;
    if (self->machine)
        pay_time(self);
    else
        self->owed_ms = 0;
    publish(self);
    return G_SOURCE_CONTINUE;
}

static void set_running(GwSimulator *self, bool running)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    self->last_tick_us = g_get_monotonic_time();
    if (running)
        self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, TICK_MS, on_tick, self, NULL);
}

static void append_bytes(void *array, const void *bytes, size_t length)
{
    g_byte_array_append(array, bytes, length);
}

static void restart(GwSimulator *self, bool warm)
{
    g_autoptr(GwMachine) old = self->machine;
    g_autoptr(GByteArray) retained = g_byte_array_new();

    self->machine = gw_machine_new(old->image, NULL);
    self->machine->engine.epoch = old->engine.epoch;
    if (warm) {
        self->machine->engine.epoch += (int64_t)old->engine.now;
        gw_retain_save(&old->engine, append_bytes, retained);
        gw_retain_restore(&self->machine->engine, retained->data, retained->len);
    }
}

static GwStatus change_item(GwEngine *engine, const GwCommand *command)
{
    GwItem item;
    GwStatus status = gw_item_find(engine, command->probe.address, &item);

    if (status != GW_OK)
        return status;
    if (command->kind == GW_COMMAND_WRITE)
        return gw_item_write(engine, &item, command->value);
    if (command->kind == GW_COMMAND_FORCE)
        return gw_item_force(engine, &item, command->value);
    gw_item_release(engine, &item);
    return GW_OK;
}

static bool obey(GwSimulator *self, const GwCommand *command, GError **error)
{
    if (command->kind == GW_COMMAND_RUN || command->kind == GW_COMMAND_STOP) {
        set_running(self, command->kind == GW_COMMAND_RUN);
        return true;
    }
    if (!self->machine)
        return gw_fail(error, _("no program is loaded"));

    GwEngine *engine = &self->machine->engine;
    switch (command->kind) {
    case GW_COMMAND_RELEASE_ALL:
        gw_engine_release_all(engine);
        return true;
    case GW_COMMAND_WARM_RESTART:
    case GW_COMMAND_COLD_RESTART:
        restart(self, command->kind == GW_COMMAND_WARM_RESTART);
        return true;
    case GW_COMMAND_SET_CLOCK:
        engine->epoch = command->clock - (int64_t)engine->now;
        return true;
    case GW_COMMAND_CLEAR_FAULTS:
        gw_engine_clear_faults(engine);
        return true;
    case GW_COMMAND_ROLL_BACK:
        return gw_fail(error, _("the simulator runs what is drawn; use Undo to go back"));
    default:
        return gw_status_check(change_item(engine, command), error);
    }
}

static void gw_simulator_command(GwTarget *target, const GwCommand *command)
{
    g_autoptr(GError) error = NULL;

    if (obey(GW_SIMULATOR(target), command, &error))
        publish(GW_SIMULATOR(target));
    else if (error)
        gw_target_emit_failed(target, error->message);
}

static bool gw_simulator_read(GwTarget *target, GwAddress address, GwReading *reading)
{
    const GwMachine *machine = GW_SIMULATOR(target)->machine;
    GwItem item;

    if (!machine || gw_item_find(&machine->engine, address, &item) != GW_OK)
        return false;
    *reading = (GwReading){
        .value = gw_item_read(&machine->engine, &item),
        .forced = gw_item_is_forced(&machine->engine, &item),
    };
    return true;
}

static void gw_simulator_finalize(GObject *object)
{
    GwSimulator *self = GW_SIMULATOR(object);

    set_running(self, false);
    g_clear_pointer(&self->machine, gw_machine_free);
    G_OBJECT_CLASS(gw_simulator_parent_class)->finalize(object);
}

static void gw_simulator_class_init(GwSimulatorClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_simulator_finalize;
    GW_TARGET_CLASS(klass)->read = gw_simulator_read;
    GW_TARGET_CLASS(klass)->command = gw_simulator_command;
}

static void gw_simulator_init(GwSimulator *self)
{
    self->speed = 1;
    gw_target_edit_state(GW_TARGET(self))->presence = GW_PRESENCE_CONNECTED;
}

GwSimulator *gw_simulator_new(void)
{
    return g_object_new(GW_TYPE_SIMULATOR, NULL);
}

bool gw_simulator_load(GwSimulator *self, const GwProgram *program, GError **error)
{
    if (gw_target_runs(GW_TARGET(self), program))
        return true;

    GwMachine *machine = gw_machine_new(program->image, error);
    if (!machine)
        return false;
    if (self->machine) {
        gw_engine_carry(&machine->engine, &self->machine->engine);
        gw_machine_free(self->machine);
    }
    self->machine = machine;
    publish(self);
    return true;
}

void gw_simulator_set_speed(GwSimulator *self, double speed)
{
    self->speed = speed;
    self->owed_ms = 0;
}

void gw_simulator_step(GwSimulator *self)
{
    if (self->machine)
        gw_engine_scan(&self->machine->engine, NULL, NULL);
    publish(self);
}

void gw_simulator_advance(GwSimulator *self, guint64 ms)
{
    if (self->machine)
        gw_engine_run_until(&self->machine->engine, self->machine->engine.now + ms);
    publish(self);
}
