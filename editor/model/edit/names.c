#include "editor/model/edit/names.h"

#include "editor/model/alias.h"
#include "editor/model/references/setpar.h"
#include "runtime/engine/signals.h"

typedef struct Space {
    GHashTable *names, *keys;
} Space;

struct GwNames {
    Space blocks, signals;
    GHashTable *addresses;
    GHashTable *highest; /* by object */
};

typedef struct Identity {
    const char **name, **key;
    unsigned object;
    int *instance;
} Identity;

static gpointer address_key(unsigned object, int instance)
{
    return GUINT_TO_POINTER(object << 16 | (uint16_t)instance);
}

static int highest(const GwNames *names, unsigned object)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(names->highest, GUINT_TO_POINTER(object)));
}

static void raise_highest(GwNames *names, unsigned object, int instance)
{
    if (instance > highest(names, object))
        g_hash_table_insert(names->highest, GUINT_TO_POINTER(object), GINT_TO_POINTER(instance));
}

static void record(GwNames *names, Space *space, Identity identity)
{
    g_hash_table_add(space->names, (gpointer)*identity.name);
    g_hash_table_add(space->keys, (gpointer)gw_identity(*identity.name, *identity.key));
    g_hash_table_add(names->addresses, address_key(identity.object, *identity.instance));
    raise_highest(names, identity.object, *identity.instance);
}

/* Its aliases are taken like names. Returns those that were still free, with spaces between. */
static const char *claim_aliases(GwNames *names, const GwSignal *signal)
{
    if (!signal->alias)
        return NULL;

    g_autoptr(GPtrArray) aliases = gw_signal_aliases(signal);
    const char *claimed = NULL;
    for (unsigned i = 0; i < aliases->len; i++) {
        const char *alias = aliases->pdata[i];

        if (g_hash_table_add(names->signals.names, (gpointer)alias))
            claimed = claimed ? gw_intern_printf("%s %s", claimed, alias) : alias;
    }
    return claimed;
}

static Identity of_block(GwNode *block)
{
    return (Identity){&block->name, &block->key, block->type ? block->type->object : 0,
                      &block->instance};
}

static Identity of_signal(GwSignal *signal)
{
    return (Identity){&signal->name, &signal->key, GW_OBJECT_SIGNAL, &signal->instance};
}

static GHashTable *new_table(void)
{
    return g_hash_table_new(NULL, NULL);
}

/* So that no new block gets the number of a deleted one that a Setpar still aims at. */
static void reserve_targets(GwNames *names, const GwSheet *sheet)
{
    GwAddress target;

    GW_EACH (const GwNode, node, sheet->nodes) {
        if (gw_setpar_target(node, &target))
            raise_highest(names, target.object, target.instance);
    }
}

GwNames *gw_names_new(const GwProject *project)
{
    GwNames *names = g_new(GwNames, 1);

    *names =
        (GwNames){{new_table(), new_table()}, {new_table(), new_table()}, new_table(), new_table()};
    GW_EACH (GwSignal, signal, project->signals) {
        record(names, &names->signals, of_signal(signal));
        claim_aliases(names, signal);
    }
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (node->kind == GW_NODE_BLOCK)
                record(names, &names->blocks, of_block(node));
        }
        reserve_targets(names, gw_project_sheet(project, i));
    }
    for (unsigned i = 0; !project->is_module && i < project->modules->len; i++)
        reserve_targets(names, gw_project_sheet(gw_project_module_at(project, i), 0));
    return names;
}

void gw_names_free(GwNames *names)
{
    g_hash_table_unref(names->blocks.names);
    g_hash_table_unref(names->blocks.keys);
    g_hash_table_unref(names->signals.names);
    g_hash_table_unref(names->signals.keys);
    g_hash_table_unref(names->addresses);
    g_hash_table_unref(names->highest);
    g_free(names);
}

static const char *fresh_name(const Space *space, const char *like)
{
    size_t stem = strlen(like);

    while (stem > 0 && g_ascii_isdigit(like[stem - 1]))
        stem--;
    for (guint64 number = MAX(g_ascii_strtoull(like + stem, NULL, 10), 1) + 1;; number++) {
        g_autofree char *text = g_strdup_printf("%.*s%" G_GUINT64_FORMAT, (int)stem, like, number);
        const char *name = gw_intern(text);

        if (!g_hash_table_contains(space->names, name) && !g_hash_table_contains(space->keys, name))
            return name;
    }
}

static int fresh_instance(const GwNames *names, unsigned object)
{
    if (highest(names, object) < UINT16_MAX)
        return highest(names, object) + 1;
    for (int instance = 1; instance < UINT16_MAX; instance++) {
        if (!g_hash_table_contains(names->addresses, address_key(object, instance)))
            return instance;
    }
    return GW_ABSENT;
}

static void admit(GwNames *names, Space *space, Identity identity)
{
    if (g_hash_table_contains(space->names, *identity.name)) {
        *identity.name = fresh_name(space, *identity.name);
        *identity.key = NULL;
    } else if (g_hash_table_contains(space->keys, gw_identity(*identity.name, *identity.key))) {
        *identity.key = fresh_name(space, *identity.name);
    }
    if (*identity.instance == GW_ABSENT ||
        g_hash_table_contains(names->addresses, address_key(identity.object, *identity.instance)))
        *identity.instance = fresh_instance(names, identity.object);
    record(names, space, identity);
}

void gw_names_admit_block(GwNames *names, GwNode *block)
{
    admit(names, &names->blocks, of_block(block));
}

void gw_names_admit_signal(GwNames *names, GwSignal *signal)
{
    admit(names, &names->signals, of_signal(signal));
    signal->alias = claim_aliases(names, signal);
}
