#include "editor/model/file/flag-index.h"

struct GwFlagIndex {
    GHashTable *uids[2]; /* of read and write flags: by name, an array of uids */
    GHashTable *numbers; /* by uid */
};

GwFlagIndex *gw_flag_index_new(const GwSheet *sheet)
{
    GwFlagIndex *index = g_new(GwFlagIndex, 1);

    for (unsigned i = 0; i < G_N_ELEMENTS(index->uids); i++)
        index->uids[i] = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    index->numbers = g_hash_table_new(NULL, NULL);
    GW_EACH (const GwNode, node, sheet->nodes) {
        if (!gw_node_is_flag(node))
            continue;

        GHashTable *table = index->uids[node->kind == GW_NODE_WRITE];
        GArray *uids = g_hash_table_lookup(table, node->name);
        if (!uids) {
            uids = gw_array_new(GwUid);
            g_hash_table_insert(table, (gpointer)node->name, uids);
        }
        g_array_append_val(uids, node->origin.uid);
        g_hash_table_insert(index->numbers, GUINT_TO_POINTER(node->origin.uid),
                            GUINT_TO_POINTER(uids->len));
    }
    return index;
}

void gw_flag_index_free(GwFlagIndex *index)
{
    for (unsigned i = 0; i < G_N_ELEMENTS(index->uids); i++)
        g_hash_table_unref(index->uids[i]);
    g_hash_table_unref(index->numbers);
    g_free(index);
}

GwUid gw_flag_index_uid(const GwFlagIndex *index, GwNodeKind kind, GwReference end, unsigned number)
{
    GHashTable *table = index->uids[kind == GW_NODE_WRITE];
    GArray *uids =
        g_hash_table_size(table) ? g_hash_table_lookup(table, gw_reference_text(end)) : NULL;

    return uids && number >= 1 && number <= uids->len ? g_array_index(uids, GwUid, number - 1) : 0;
}

unsigned gw_flag_index_number(const GwFlagIndex *index, GwUid flag)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(index->numbers, GUINT_TO_POINTER(flag)));
}
