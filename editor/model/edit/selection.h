/* A set of elements. */
#pragma once

#include "editor/model/project.h"

typedef GHashTable GwSelection;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwSelection, g_hash_table_unref)

static inline GwSelection *gw_selection_new(void)
{
    return g_hash_table_new(NULL, NULL);
}

static inline bool gw_selection_has(const GwSelection *selection, GwUid uid)
{
    return selection && g_hash_table_contains((GHashTable *)selection, GUINT_TO_POINTER(uid));
}

static inline void gw_selection_add(GwSelection *selection, GwUid uid)
{
    if (uid)
        g_hash_table_add(selection, GUINT_TO_POINTER(uid));
}

/* The one element of a selection that has no other, or 0. */
static inline GwUid gw_selection_only(GwSelection *selection)
{
    GHashTableIter iterator;
    gpointer uid = NULL;

    g_hash_table_iter_init(&iterator, selection);
    if (g_hash_table_size(selection) == 1)
        g_hash_table_iter_next(&iterator, &uid, NULL);
    return GPOINTER_TO_UINT(uid);
}
