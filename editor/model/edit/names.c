#include "editor/model/edit/names.h"

#include "editor/model/alias.h"
#include "editor/model/module.h"
#include "runtime/engine/signals.h"

#include <glib/gi18n.h>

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

static void record(GwNames *names, Space *space, Identity identity)
{
    g_hash_table_add(space->names, (gpointer)*identity.name);
    g_hash_table_add(space->keys, (gpointer)gw_identity(*identity.name, *identity.key));
    g_hash_table_add(names->addresses, address_key(identity.object, *identity.instance));
    if (*identity.instance > highest(names, identity.object))
        g_hash_table_insert(names->highest, GUINT_TO_POINTER(identity.object),
                            GINT_TO_POINTER(*identity.instance));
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

GwNames *gw_names_new(const GwProject *project)
{
    GwNames *names = g_new(GwNames, 1);

    *names =
        (GwNames){{new_table(), new_table()}, {new_table(), new_table()}, new_table(), new_table()};
    GW_EACH (GwSignal, signal, project->signals)
        record(names, &names->signals, of_signal(signal));
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (node->kind == GW_NODE_BLOCK)
                record(names, &names->blocks, of_block(node));
        }
    }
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
}

typedef struct Renaming {
    const char *from, *to;
    bool of_block, inside_too;
} Renaming;

static bool rename_reference(const Renaming *renaming, GwReference *reference)
{
    size_t length = strlen(renaming->from);

    /* What lies inside a module's instance, such as "pumps/timer.Q". */
    if (renaming->of_block && strncmp(reference->owner, renaming->from, length) == 0 &&
        reference->owner[length] == '/' && renaming->inside_too) {
        g_autofree char *owner = g_strconcat(renaming->to, reference->owner + length, NULL);
        reference->owner = gw_intern(owner);
        return true;
    }
    if (reference->owner != renaming->from || (reference->pin != NULL) != renaming->of_block)
        return false;
    reference->owner = renaming->to;
    return true;
}

static void rename_text(const Renaming *renaming, const char **text)
{
    GwReference reference = *text ? gw_reference_parse(*text) : (GwReference){0};

    if (*text && rename_reference(renaming, &reference))
        *text = gw_reference_text(reference);
}

/* Settings that follow a module's parameter, such as "$delay". */
static void rename_bindings(const Renaming *renaming, GwNode *node)
{
    g_autofree char *binding = g_strconcat("$", renaming->to, NULL);
    g_autoptr(GArray) shared = node->settings;

    node->settings = g_array_copy(shared);
    GW_EACH (GwSetting, setting, node->settings) {
        if (setting->value[0] == '$' && g_str_equal(setting->value + 1, renaming->from))
            setting->value = gw_intern(binding);
    }
}

static void rename_uses(GwProject *project, const Renaming *renaming)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GwSheet *sheet = gw_project_edit_sheet(project, i);

        GW_EACH (GwWire, wire, sheet->wires) {
            rename_reference(renaming, &wire->from);
            rename_reference(renaming, &wire->to);
        }
        GW_EACH (GwNode, node, sheet->nodes) {
            if (gw_node_refers(node))
                rename_text(renaming, &node->name);
            else if (project->is_module && !renaming->of_block)
                rename_bindings(renaming, node);
        }
    }
    GW_EACH (GwSignal, signal, gw_project_edit_signals(project))
        rename_text(renaming, &signal->quality);
    GW_EACH (GwRecipe, recipe, project->recipes) {
        g_autoptr(GArray) shared = recipe->values;

        recipe->values = g_array_copy(shared);
        GW_EACH (GwSetting, value, recipe->values)
            rename_text(renaming, &value->pin);
    }
    GW_EACH (GwScenario, scenario, project->scenarios) {
        g_autoptr(GArray) shared = scenario->events;

        scenario->events = g_array_copy(shared);
        GW_EACH (GwEvent, event, scenario->events)
            rename_text(renaming, event->set ? &event->set : &event->expect);
    }
}

/* When two elements share a name, its uses stay with the other one. */
static bool rename_element(GwProject *project, Identity identity, const char *name, GError **error)
{
    Renaming renaming = {*identity.name, gw_intern(name), identity.object != GW_OBJECT_SIGNAL,
                         identity.object == GW_OBJECT_MODULE};
    const char *key = gw_identity(*identity.name, *identity.key);

    if (renaming.to == renaming.from)
        return true;
    if (!gw_name_check(name, error))
        return false;

    *identity.name = *identity.key = gw_intern("");
    g_autoptr(GwNames) others = gw_names_new(project);
    const Space *space = renaming.of_block ? &others->blocks : &others->signals;
    bool taken = g_hash_table_contains(space->names, renaming.to);

    if (!taken && (g_hash_table_contains(space->keys, key) || !gw_name_check(key, NULL)))
        key = renaming.to;
    *identity.name = taken ? renaming.from : renaming.to;
    *identity.key = key == *identity.name ? NULL : key;
    if (taken)
        return gw_fail(error, _("the name '%s' is taken"), name);
    if (!g_hash_table_contains(space->names, renaming.from))
        rename_uses(project, &renaming);
    return true;
}

bool gw_rename_block(GwProject *project, unsigned sheet, GwUid block, const char *id,
                     GError **error)
{
    GwNode *node = gw_sheet_node(gw_project_edit_sheet(project, sheet), block);

    return rename_element(project, of_block(node), id, error);
}

bool gw_rename_signal(GwProject *project, const char *old_name, const char *name, GError **error)
{
    gw_project_edit_signals(project);

    GwSignal *signal = gw_project_signal(project, old_name);
    const char *alias = gw_signal_alias_for(project, signal, gw_intern(name));

    if (!rename_element(project, of_signal(signal), name, error))
        return false;
    signal->alias = alias;
    return true;
}
