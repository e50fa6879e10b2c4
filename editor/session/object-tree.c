#include "editor/session/object-tree.h"

#include "editor/model/catalogue.h"
#include "editor/model/file/item-map.h"
#include "editor/model/objects/objects.h"
#include "editor/model/objects/sbus-items.h"
#include "runtime/engine/signals.h"

#include <glib/gi18n.h>

enum { INSTANCES_AT_A_TIME = 4 };

struct GwObjectTree {
    GArray *rows;
    GHashTable *open;      /* object and instance; instance 0 for the object itself */
    GHashTable *instances; /* by object, how many more than at first are shown */
    char *query;
};

static gpointer key_of(GwAddress address)
{
    return GUINT_TO_POINTER((unsigned)address.object << 16 | address.instance);
}

GwObjectTree *gw_object_tree_new(void)
{
    GwObjectTree tree = {gw_array_new(GwTreeRow), g_hash_table_new(NULL, NULL),
                         g_hash_table_new(NULL, NULL)};

    return g_memdup2(&tree, sizeof tree);
}

void gw_object_tree_free(GwObjectTree *tree)
{
    g_array_unref(tree->rows);
    g_hash_table_unref(tree->open);
    g_hash_table_unref(tree->instances);
    g_free(tree->query);
    g_free(tree);
}

static bool matches(const GwObjectTree *tree, const GwTreeRow *row)
{
    if (!*tree->query)
        return true;

    GwAddress at = row->address;
    const char *title = row->level == GW_TREE_ITEM     ? row->slot.pin->title
                        : row->level == GW_TREE_OBJECT ? row->type->title
                                                       : NULL;
    g_autofree char *words = g_strjoin(" ", row->name, title ? _(title) : NULL, NULL);
    g_autofree char *folded = g_utf8_casefold(words, -1);
    g_autofree char *numbers = g_strdup_printf("%u/%u/%u", at.object, at.instance, at.item);

    if (row->level != GW_TREE_ITEM)
        *(row->level == GW_TREE_OBJECT ? strchr(numbers, '/') : strrchr(numbers, '/')) = '\0';
    return strstr(folded, tree->query) || g_str_equal(numbers, tree->query);
}

/* A row with children. Unless it or one above it matches, it stays only if one below it does. */
typedef struct Branch {
    unsigned index;
    bool matched, unfolded;
} Branch;

static Branch begin_branch(GwObjectTree *tree, GwTreeRow row, bool matched)
{
    matched = matched || matches(tree, &row);
    row.open = !matched || g_hash_table_contains(tree->open, key_of(row.address));
    g_array_append_val(tree->rows, row);
    return (Branch){tree->rows->len - 1, matched, row.open};
}

static void end_branch(GwObjectTree *tree, Branch branch)
{
    if (!branch.matched && tree->rows->len == branch.index + 1)
        g_array_set_size(tree->rows, branch.index);
}

static void add_instance(GwObjectTree *tree, GwTreeRow row, unsigned size, bool matched)
{
    Branch branch = begin_branch(tree, row, matched);
    g_autoptr(GArray) slots =
        branch.unfolded ? gw_type_slots(row.type, size) : gw_array_new(GwSlot);
    char name[GW_PIN_NAME_SIZE];

    row.level = GW_TREE_ITEM;
    GW_EACH (const GwSlot, slot, slots) {
        row.address.item = slot->item;
        row.name = gw_intern(gw_slot_name(slot, name));
        row.unit = slot->pin->unit;
        row.slot = *slot;
        if (branch.matched || matches(tree, &row))
            g_array_append_val(tree->rows, row);
    }
    end_branch(tree, branch);
}

static Branch begin_object(GwObjectTree *tree, const GwBlockType *type)
{
    const char *name = type->object == GW_OBJECT_SIGNAL ? _("Signals") : gw_type_short_name(type);

    return begin_branch(
        tree, (GwTreeRow){GW_TREE_OBJECT, {type->object}, gw_intern(name), .type = type}, false);
}

static void add_symbol(GwObjectTree *tree, const GwSymbol *symbol, const GwBlockType *type,
                       bool matched)
{
    const GwSignal *signal = symbol->signal;

    if (!signal) {
        add_instance(tree,
                     (GwTreeRow){GW_TREE_INSTANCE, symbol->address, symbol->block->name, NULL, type,
                                 symbol->slot, symbol->block->origin.uid},
                     symbol->block->size, matched);
        return;
    }

    GwTreeRow row = {GW_TREE_ITEM, symbol->address, signal->name,      signal->unit,
                     type,         symbol->slot,    signal->origin.uid};
    if (matched || matches(tree, &row))
        g_array_append_val(tree->rows, row);
}

static void add_project(GwObjectTree *tree, const GwProject *project)
{
    g_autoptr(GArray) instances = gw_project_instances(project);
    Branch branch = {.matched = true};
    unsigned object = 0;

    GW_EACH (const GwSymbol, symbol, instances) {
        const GwBlockType *type =
            symbol->signal ? gw_signal_type(symbol->signal->type) : symbol->block->type;

        if (object != type->object) {
            end_branch(tree, branch);
            branch = begin_object(tree, type);
            object = type->object;
        }
        if (branch.unfolded)
            add_symbol(tree, symbol, type, branch.matched);
    }
    end_branch(tree, branch);
}

static unsigned extra_instances(const GwObjectTree *tree, unsigned object)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(tree->instances, GUINT_TO_POINTER(object)));
}

static void add_known_object(GwObjectTree *tree, const GwBlockType *type)
{
    unsigned count = MIN(INSTANCES_AT_A_TIME + extra_instances(tree, type->object), UINT8_MAX);
    Branch branch = begin_object(tree, type);
    GwTreeRow row = {GW_TREE_INSTANCE, {type->object}, .type = type};

    gw_slot_by_item(type, 0, GW_ITEM_PRIORITY, &row.slot);
    for (row.address.instance = 1; branch.unfolded && row.address.instance <= count;
         row.address.instance++) {
        g_autofree char *name =
            g_strdup_printf("%s %u", gw_type_short_name(type), row.address.instance);

        row.name = gw_intern(name);
        add_instance(tree, row, type->size.initial, branch.matched);
    }
    if (tree->rows->len > branch.index + 1 && count < UINT8_MAX)
        gw_array_add(tree->rows, &(GwTreeRow){GW_TREE_MORE,
                                              {type->object},
                                              gw_intern(_("More instances…")),
                                              .type = type});
    end_branch(tree, branch);
}

static void start_rows(GwObjectTree *tree, const char *query)
{
    g_free(tree->query);
    tree->query = g_strstrip(g_utf8_casefold(query, -1));
    g_array_set_size(tree->rows, 0);
}

static void add_sbus_page(GwObjectTree *tree, unsigned view, unsigned first, bool matched)
{
    const GwBlockType *type = gw_sbus_view(view);
    const GwPin *pin = type->parameters.pins;
    GwTreeRow row = {GW_TREE_INSTANCE, gw_sbus_item(view, first),
                     gw_intern_printf("%s %u–%u", pin->name, first, first + GW_SBUS_PAGE - 1),
                     .type = type, .slot = {.pin = pin}};
    Branch branch = begin_branch(tree, row, matched);

    row.level = GW_TREE_ITEM;
    for (unsigned number = first; branch.unfolded && number < first + GW_SBUS_PAGE; number++) {
        row.address.item = row.slot.item = (uint16_t)number;
        row.name = gw_intern_printf("%s%u", pin->name, number);
        if (branch.matched || g_ascii_strcasecmp(row.name, tree->query) == 0)
            g_array_append_val(tree->rows, row);
    }
    end_branch(tree, branch);
}

const GArray *gw_object_tree_sbus_rows(GwObjectTree *tree, const char *query)
{
    start_rows(tree, query);
    for (unsigned view = 0; view < GW_SBUS_VIEWS; view++) {
        const GwBlockType *type = gw_sbus_view(view);
        Branch branch = begin_branch(
            tree,
            (GwTreeRow){GW_TREE_OBJECT, {type->object}, gw_intern(_(type->title)), .type = type},
            false);

        for (unsigned first = 0; branch.unfolded && first < gw_sbus_view_length(view);
             first += GW_SBUS_PAGE)
            add_sbus_page(tree, view, first, branch.matched);
        end_branch(tree, branch);
    }
    return tree->rows;
}

const GArray *gw_object_tree_rows(GwObjectTree *tree, const GwProject *project, const char *query)
{
    start_rows(tree, query);
    if (project)
        add_project(tree, project);
    for (unsigned i = 0; !project && i < gw_objects_all()->len; i++)
        add_known_object(tree, gw_objects_all()->pdata[i]);
    return tree->rows;
}

void gw_object_tree_toggle(GwObjectTree *tree, const GwTreeRow *row)
{
    unsigned extra = extra_instances(tree, row->address.object);

    if (row->level == GW_TREE_MORE)
        g_hash_table_insert(tree->instances, GUINT_TO_POINTER(row->address.object),
                            GUINT_TO_POINTER(2 * extra + INSTANCES_AT_A_TIME));
    else if (!g_hash_table_remove(tree->open, key_of(row->address)))
        g_hash_table_add(tree->open, key_of(row->address));
}

void gw_object_tree_unfold(GwObjectTree *tree, GwAddress instance)
{
    g_hash_table_add(tree->open, key_of((GwAddress){instance.object}));
    g_hash_table_add(tree->open, key_of(instance));
}
