/* The object browser's tree of objects, instances and items, as the rows that are unfolded.
 *
 * It shows either a project, or every known object with as many instances as the user asks for,
 * since a controller that knows only QQ cannot list what it has. */
#pragma once

#include "editor/model/symbols.h"

typedef enum GwTreeLevel {
    GW_TREE_OBJECT,
    GW_TREE_INSTANCE,
    GW_TREE_ITEM, /* a signal is one too, right under its object */
    GW_TREE_MORE, /* asks for more instances */
} GwTreeLevel;

typedef struct GwTreeRow {
    GwTreeLevel level;
    GwAddress address;
    const char *name, *unit; /* interned */
    const GwBlockType *type;
    GwSlot slot;
    GwUid uid; /* of the block or signal, in a project */
    bool open;
} GwTreeRow;

typedef struct GwObjectTree GwObjectTree;

GwObjectTree *gw_object_tree_new(void);
void gw_object_tree_free(GwObjectTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwObjectTree, gw_object_tree_free)

/* With no project, every known object. A query keeps the rows that match it, by name, title or
 * number, with what is above them unfolded. The rows last until the next call. */
const GArray *gw_object_tree_rows(GwObjectTree *tree, const GwProject *project, const char *query);

/* The same for the elements of a PCD. */
const GArray *gw_object_tree_sbus_rows(GwObjectTree *tree, const char *query);

/* Folds or unfolds a row, or adds instances. */
void gw_object_tree_toggle(GwObjectTree *tree, const GwTreeRow *row);
void gw_object_tree_unfold(GwObjectTree *tree, GwAddress instance);
