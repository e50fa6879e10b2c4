#include "runtime/host/outages.h"

typedef struct Entry {
    const void *owner;
    GwOutage outage;
} Entry;

static GMutex lock;
static GSList *entries;

void gw_outage_begin(const void *owner, GwOutage outage)
{
    Entry entry = {owner, {outage.port, g_intern_string(outage.name)}};

    gw_outage_end(owner);
    g_mutex_lock(&lock);
    entries = g_slist_append(entries, g_memdup2(&entry, sizeof entry));
    g_mutex_unlock(&lock);
}

void gw_outage_end(const void *owner)
{
    g_mutex_lock(&lock);
    for (GSList *link = entries; link; link = link->next) {
        if (((const Entry *)link->data)->owner == owner) {
            g_free(link->data);
            entries = g_slist_delete_link(entries, link);
            break;
        }
    }
    g_mutex_unlock(&lock);
}

GArray *gw_outages_list(void)
{
    GArray *list = g_array_new(FALSE, FALSE, sizeof(GwOutage));

    g_mutex_lock(&lock);
    for (const GSList *link = entries; link; link = link->next)
        g_array_append_val(list, ((const Entry *)link->data)->outage);
    g_mutex_unlock(&lock);
    return list;
}
