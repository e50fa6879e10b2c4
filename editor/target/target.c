#include "target/target.h"

typedef struct GwTargetPrivate {
    GwTargetState state;
    GHashTable *views; /* each one's probes */
} GwTargetPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwTarget, gw_target, G_TYPE_OBJECT)

static guint updated_signal, failed_signal;

static void gw_target_finalize(GObject *object)
{
    GwTargetPrivate *priv = gw_target_get_instance_private(GW_TARGET(object));

    g_array_unref(priv->state.forces);
    g_array_unref(priv->state.faults);
    g_hash_table_unref(priv->views);
    G_OBJECT_CLASS(gw_target_parent_class)->finalize(object);
}

static void gw_target_class_init(GwTargetClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_target_finalize;
    updated_signal = g_signal_new("updated", GW_TYPE_TARGET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    failed_signal = g_signal_new("failed", GW_TYPE_TARGET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void gw_target_init(GwTarget *self)
{
    GwTargetPrivate *priv = gw_target_get_instance_private(self);

    priv->state.forces = gw_array_new(GwForced);
    priv->state.faults = gw_array_new(GwFaulted);
    priv->views = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
}

static int by_address(gconstpointer first, gconstpointer second)
{
    GwAddress a = ((const GwProbe *)first)->address;
    GwAddress b = ((const GwProbe *)second)->address;

    if (a.object != b.object)
        return a.object - b.object;
    return a.instance != b.instance ? a.instance - b.instance : a.item - b.item;
}

static GArray *merge_views(GHashTable *views)
{
    g_autoptr(GArray) all = gw_array_new(GwProbe);
    GArray *distinct = gw_array_new(GwProbe);
    GHashTableIter iterator;
    gpointer probes;

    g_hash_table_iter_init(&iterator, views);
    while (g_hash_table_iter_next(&iterator, NULL, &probes))
        g_array_append_vals(all, ((GArray *)probes)->data, ((GArray *)probes)->len);
    g_array_sort(all, by_address);
    GW_EACH (const GwProbe, probe, all) {
        if (distinct->len == 0 || by_address(probe, probe - 1) != 0)
            gw_array_add(distinct, probe);
    }
    return distinct;
}

void gw_target_watch(GwTarget *target, gconstpointer view, GArray *probes)
{
    GwTargetPrivate *priv = gw_target_get_instance_private(target);
    const GArray *old = g_hash_table_lookup(priv->views, view);
    unsigned count = probes ? probes->len : 0;
    bool same = count == (old ? old->len : 0);

    for (unsigned i = 0; same && i < count; i++)
        same =
            by_address(&g_array_index(old, GwProbe, i), &g_array_index(probes, GwProbe, i)) == 0 &&
            g_array_index(old, GwProbe, i).type == g_array_index(probes, GwProbe, i).type;
    if (same || !GW_TARGET_GET_CLASS(target)->watch)
        return;
    if (probes)
        g_hash_table_insert(priv->views, (gpointer)view, g_array_copy(probes));
    else
        g_hash_table_remove(priv->views, view);

    g_autoptr(GArray) all = merge_views(priv->views);
    GW_TARGET_GET_CLASS(target)->watch(target, all);
}

bool gw_target_read(GwTarget *target, GwAddress address, GwReading *reading)
{
    return GW_TARGET_GET_CLASS(target)->read(target, address, reading);
}

void gw_target_command(GwTarget *target, const GwCommand *command)
{
    GW_TARGET_GET_CLASS(target)->command(target, command);
}

GwTargetState *gw_target_edit_state(GwTarget *target)
{
    return &((GwTargetPrivate *)gw_target_get_instance_private(target))->state;
}

const GwTargetState *gw_target_state(GwTarget *target)
{
    return gw_target_edit_state(target);
}

unsigned gw_target_faults(GwTarget *target, GwAddress address)
{
    GW_EACH (const GwFaulted, faulted, gw_target_state(target)->faults) {
        if (faulted->object == address.object && faulted->instance == address.instance)
            return faulted->faults;
    }
    return 0;
}

bool gw_target_runs(GwTarget *target, const GwProgram *program)
{
    const GwTargetState *state = gw_target_state(target);

    return program->image && state->loaded && state->length == g_bytes_get_size(program->image) &&
           state->checksum == program->checksum;
}

void gw_target_emit_updated(GwTarget *target)
{
    g_signal_emit(target, updated_signal, 0);
}

void gw_target_emit_failed(GwTarget *target, const char *message)
{
    g_signal_emit(target, failed_signal, 0, message);
}
