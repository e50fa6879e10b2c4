#include "editor/session/overlap.h"

#include "editor/compiler/envelope.h"
#include "editor/model/diff.h"
#include "editor/model/file/item-map.h"
#include "editor/model/module.h"
#include "editor/target/link/survey.h"
#include "editor/target/sim/machine.h"
#include "runtime/engine/needs.h"

#include <glib/gi18n.h>

struct _GwOverlap {
    GwTarget parent;
    GwRemote *remote;
    GCancellable *cancellable;

    uint32_t checksum;  /* of the station's program, which the next three are about */
    GArray *roster;     /* of GwRosterEntry, or NULL */
    GwProgram *matched; /* the drawing when it last matched, or NULL */
    bool asked;

    GwProgram *drawn;
    GHashTable *shared; /* by key_of(); NULL until it is worked out */
};

G_DEFINE_FINAL_TYPE(GwOverlap, gw_overlap, GW_TYPE_TARGET)

static gpointer key_of(unsigned object, unsigned instance)
{
    return GUINT_TO_POINTER(object << 16 | (uint16_t)instance);
}

bool gw_overlap_has(GwOverlap *self, GwAddress address)
{
    return self->shared &&
           g_hash_table_contains(self->shared, key_of(address.object, address.instance));
}

/* What the station has */

static GArray *roster_of_image(GBytes *image)
{
    GArray *roster = gw_array_new(GwRosterEntry);
    GwEnvelope envelope;

    if (!image || !gw_image_open(image, &envelope))
        return roster;

    GwRecords records = gw_envelope_records(&envelope);
    for (GwRecord record; gw_records_next(&records, &record);)
        gw_array_add(roster,
                     &(GwRosterEntry){record.object, record.instance, gw_record_identity(&record)});
    return roster;
}

typedef struct Asking {
    uint32_t checksum;
    GBytes *guess;
} Asking;

static void free_asking(void *data)
{
    g_bytes_unref(((Asking *)data)->guess);
    g_free(data);
}

/* A station that has no list of its blocks still has its image. */
static void *ask(GwClient *client, void *data, GError **error)
{
    const Asking *asking = data;
    g_autoptr(GArray) roster = gw_client_roster(client, error);

    if (!roster && client->refusal == GW_UNKNOWN_REQUEST) {
        g_clear_error(error);

        g_autoptr(GwStationContents) contents =
            gw_client_inspect(client, asking->guess, NULL, error);
        roster = contents ? roster_of_image(contents->image) : NULL;
    }
    if (roster && client->report.checksum != asking->checksum) {
        gw_status_check(GW_OTHER_PROGRAM, error);
        return NULL;
    }
    return g_steal_pointer(&roster);
}

/* The overlap is still there unless the errand was cancelled, and then there is no result. */
static void on_answered(GObject *remote, GAsyncResult *result, gpointer data)
{
    GArray *roster = gw_remote_run_finish(GW_REMOTE(remote), result, NULL);
    GwOverlap *self = data;

    if (!roster)
        return;
    g_clear_pointer(&self->roster, g_array_unref);
    self->roster = roster;
    gw_target_emit_updated(GW_TARGET(self));
}

static void stop_asking(GwOverlap *self)
{
    g_cancellable_cancel(self->cancellable);
    g_clear_object(&self->cancellable);
}

static void forget_station(GwOverlap *self)
{
    stop_asking(self);
    g_clear_pointer(&self->roster, g_array_unref);
    g_clear_pointer(&self->matched, gw_program_unref);
    g_clear_pointer(&self->shared, g_hash_table_unref);
    self->asked = false;
}

/* Once for each program and connection. */
static void ask_once(GwOverlap *self)
{
    static const GwErrand errand = {ask, free_asking, (GDestroyNotify)g_array_unref};
    GBytes *guess = self->drawn->image;

    if (self->asked)
        return;
    self->asked = true;
    if (!self->cancellable)
        self->cancellable = g_cancellable_new();
    gw_remote_run_async(
        self->remote, &errand,
        g_memdup2(&(Asking){self->checksum, guess ? g_bytes_ref(guess) : NULL}, sizeof(Asking)),
        self->cancellable, on_answered, self);
}

/* What both have */

/* From the project and not the image, as a drawing has errors in the middle of an edit. */
static uint32_t drawn_identity(const GwSymbol *symbol)
{
    const char *key = symbol->signal ? gw_identity(symbol->signal->name, symbol->signal->key)
                                     : gw_identity(symbol->block->name, symbol->block->key);

    return gw_record_identity(
        &(GwRecord){.key = key,
                    .size = (uint8_t)(symbol->signal ? symbol->signal->type : symbol->block->size),
                    .key_length = (uint8_t)strlen(key)});
}

static void find_shared(GwOverlap *self)
{
    g_autoptr(GArray) instances = gw_project_instances(self->drawn->flat);
    g_autoptr(GHashTable) drawn = g_hash_table_new(NULL, NULL);

    self->shared = g_hash_table_new(NULL, NULL);
    GW_EACH (GwSymbol, symbol, instances)
        g_hash_table_insert(drawn, key_of(symbol->address.object, symbol->address.instance),
                            symbol);
    GW_EACH (const GwRosterEntry, entry, self->roster) {
        const GwSymbol *symbol = g_hash_table_lookup(drawn, key_of(entry->object, entry->instance));

        if (symbol && drawn_identity(symbol) == entry->identity)
            g_hash_table_add(self->shared, key_of(entry->object, entry->instance));
    }
}

static void copy_state(GwOverlap *self)
{
    GwTargetState *own = gw_target_edit_state(GW_TARGET(self));
    const GwTargetState *station = gw_target_state(GW_TARGET(self->remote));
    GArray *const forces = g_array_set_size(own->forces, 0);
    GArray *const faults = g_array_set_size(own->faults, 0);
    GArray *const troubles = own->troubles;

    *own = *station;
    own->forces = forces;
    own->faults = faults;
    own->troubles = troubles;
    GW_EACH (const GwForced, force, station->forces) {
        if (gw_overlap_has(self, force->address))
            gw_array_add(forces, force);
    }
    GW_EACH (const GwFaulted, faulted, station->faults) {
        if (gw_overlap_has(self, (GwAddress){faulted->object, faulted->instance}))
            gw_array_add(faults, faulted);
    }
}

bool gw_overlap_update(GwOverlap *self, GwProgram *drawn)
{
    const GwTargetState *station = gw_target_state(GW_TARGET(self->remote));

    if (station->checksum != self->checksum)
        forget_station(self);
    self->checksum = station->checksum;
    if (drawn != self->drawn) {
        g_clear_pointer(&self->drawn, gw_program_unref);
        g_clear_pointer(&self->shared, g_hash_table_unref);
        self->drawn = gw_program_ref(drawn);
    }
    if (gw_target_runs(GW_TARGET(self->remote), drawn)) {
        g_clear_pointer(&self->matched, gw_program_unref);
        self->matched = gw_program_ref(drawn);
        return true;
    }
    if (!station->loaded || station->foreign)
        return false;

    if (!self->roster && self->matched)
        self->roster = roster_of_image(self->matched->image);
    if (station->presence != GW_PRESENCE_CONNECTED)
        self->asked = false;
    else if (!self->roster)
        ask_once(self);
    if (self->roster && !self->shared)
        find_shared(self);
    copy_state(self);
    return self->shared && g_hash_table_size(self->shared) > 0 &&
           2 * g_hash_table_size(self->shared) >= self->roster->len;
}

static void mark_node(GwOverlap *self, const GwNode *node, GwSelection *added, GwSelection *altered)
{
    const GwSignal *signal =
        gw_node_is_flag(node) ? gw_symbols_signal(self->drawn->symbols, node->name) : NULL;

    if (signal
            ? !gw_overlap_has(self, gw_symbol_of_signal(signal).address)
            : node->type && !gw_node_is_module(node) &&
                  !gw_overlap_has(self, (GwAddress){node->type->object, (uint16_t)node->instance}))
        gw_selection_add(added, node->origin.uid);
    else if (signal && gw_selection_has(altered, signal->origin.uid))
        gw_selection_add(altered, node->origin.uid);
}

void gw_overlap_mark(GwOverlap *self, GwSelection *added, GwSelection *altered)
{
    const GwProject *project = self->drawn->project;
    g_autoptr(GArray) changes =
        self->matched ? gw_diff(self->matched->project, project) : gw_array_new(GwChange);

    GW_EACH (const GwChange, change, changes) {
        if (change->logic)
            gw_selection_add(change->kind == GW_CHANGE_ADDED ? added : altered, change->new_uid);
    }
    for (unsigned i = 0; i < project->sheets->len; i++) {
        if (gw_project_sheet(project, i)->plant)
            continue;
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes)
            mark_node(self, node, added, altered);
    }
}

/* The target */

static bool gw_overlap_read(GwTarget *target, GwAddress address, GwReading *reading)
{
    return gw_overlap_has(GW_OVERLAP(target), address) &&
           gw_target_read(GW_TARGET(GW_OVERLAP(target)->remote), address, reading);
}

static void gw_overlap_command(GwTarget *target, const GwCommand *command)
{
    GwTarget *remote = GW_TARGET(GW_OVERLAP(target)->remote);

    if (command->probe.address.object == 0 ||
        gw_overlap_has(GW_OVERLAP(target), command->probe.address))
        gw_target_command(remote, command);
    else
        gw_target_emit_failed(remote,
                              _("the station does not have this yet; download the project"));
}

static void gw_overlap_finalize(GObject *object)
{
    GwOverlap *self = GW_OVERLAP(object);

    forget_station(self);
    g_clear_pointer(&self->drawn, gw_program_unref);
    g_object_unref(self->remote);
    G_OBJECT_CLASS(gw_overlap_parent_class)->finalize(object);
}

static void gw_overlap_class_init(GwOverlapClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_overlap_finalize;
    GW_TARGET_CLASS(klass)->read = gw_overlap_read;
    GW_TARGET_CLASS(klass)->command = gw_overlap_command;
}

static void gw_overlap_init(GwOverlap *self)
{
}

GwOverlap *gw_overlap_new(GwRemote *remote)
{
    GwOverlap *self = g_object_new(GW_TYPE_OVERLAP, NULL);

    self->remote = g_object_ref(remote);
    return self;
}
