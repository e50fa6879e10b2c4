#include "editor/model/references/path.h"

#include "editor/model/module.h"

/* A project, which has an index, or a module, which is small enough to search. */
typedef struct Level {
    const GwSymbols *symbols;
    const GwProject *module;
} Level;

static const GwSignal *signal_in(Level level, const char *name)
{
    return level.module ? gw_project_signal(level.module, name)
                        : gw_symbols_signal(level.symbols, name);
}

static const GwNode *block_in(Level level, const char *id)
{
    return level.module ? gw_sheet_block(gw_project_sheet(level.module, 0), id)
                        : gw_symbols_block(level.symbols, id, NULL);
}

/* A name may have a slash of its own, so each is tried as the end of an instance's id. */
static const GwNode *leading_instance(Level level, const char *name)
{
    for (const char *slash = strchr(name, '/'); slash && slash - name <= GW_KEY_MAX;
         slash = strchr(slash + 1, '/')) {
        g_autofree char *id = g_strndup(name, slash - name);
        const GwNode *block = block_in(level, gw_intern(id));

        if (block && gw_node_is_module(block))
            return block;
    }
    return NULL;
}

/* Turns the pin of a placed module into that module's signal. */
static void enter_pin(const GwProject *root, GwNamePath *path)
{
    const GwProject *module = gw_node_module(root, path->block);
    GwSlot slot;

    if (!module || path->depth == GW_MODULE_MAX_DEPTH ||
        !gw_node_slot(path->block, path->pin, &slot))
        return;
    path->signal = gw_project_signal(module, gw_intern(slot.pin->name));
    if (path->signal) {
        path->instances[path->depth++] = g_steal_pointer(&path->block);
        path->dotted = true;
    }
}

bool gw_name_path_find(const GwSymbols *symbols, const GwProject *root, GwReference reference,
                       GwNamePath *path)
{
    Level level = {symbols};

    *path = (GwNamePath){.pin = reference.pin};
    for (const char *name = reference.owner;;) {
        path->signal = reference.pin ? NULL : signal_in(level, name);
        path->block = reference.pin ? block_in(level, name) : NULL;
        if (path->block)
            enter_pin(root, path);
        if (path->signal || path->block)
            return true;

        const GwNode *instance = leading_instance(level, name);
        level.module = instance ? gw_node_module(root, instance) : NULL;
        if (!level.module || path->depth == GW_MODULE_MAX_DEPTH)
            return false;
        path->instances[path->depth++] = instance;
        name = gw_intern(name + strlen(instance->name) + 1);
    }
}

GwReference gw_name_path_reference(const GwNamePath *path)
{
    g_autoptr(GString) owner = g_string_new(NULL);

    for (unsigned i = 0; i < path->depth; i++)
        g_string_append_printf(owner, "%s/", path->instances[i]->name);
    if (path->dotted)
        return (GwReference){gw_intern(g_string_truncate(owner, owner->len - 1)->str),
                             path->signal->name};
    g_string_append(owner, path->signal ? path->signal->name : path->block->name);
    return (GwReference){gw_intern(owner->str), path->signal ? NULL : path->pin};
}

const char *gw_name_path_identity(const GwNamePath *path)
{
    g_autoptr(GString) text = g_string_new(NULL);
    char name[GW_PIN_NAME_SIZE];
    GwSlot slot;

    for (unsigned i = 0; i < path->depth; i++)
        g_string_append_printf(text, "%s/",
                               gw_identity(path->instances[i]->name, path->instances[i]->key));
    if (path->signal)
        g_string_append(text, gw_identity(path->signal->name, path->signal->key));
    else
        g_string_append_printf(
            text, "%s.%s", gw_identity(path->block->name, path->block->key),
            gw_node_slot(path->block, path->pin, &slot) ? gw_slot_name(&slot, name) : path->pin);
    return gw_intern(text->str);
}

const char *gw_reference_block(const GwSymbols *symbols, GwReference reference)
{
    Level level = {symbols};

    if (reference.pin && block_in(level, reference.owner))
        return reference.owner;
    if (!reference.pin && signal_in(level, reference.owner))
        return NULL;

    const GwNode *instance = leading_instance(level, reference.owner);
    return instance ? instance->name : NULL;
}

GwReference gw_reference_rebase(GwReference reference, const char *from, const char *to)
{
    return (GwReference){gw_intern_printf("%s%s", to, reference.owner + strlen(from)),
                         reference.pin};
}
