#include "runtime/host/complaints.h"

#include "runtime/host/outages.h"

#include <glib/gi18n.h>

struct GwComplaints {
    unsigned port;
    GHashTable *latest; /* by device */
};

GwComplaints *gw_complaints_new(unsigned port)
{
    return g_memdup2(&(GwComplaints){port, g_hash_table_new_full(NULL, NULL, NULL, g_free)},
                     sizeof(GwComplaints));
}

void gw_complaints_free(GwComplaints *complaints)
{
    gw_outage_end(complaints);
    g_hash_table_unref(complaints->latest);
    g_free(complaints);
}

void gw_complain(GwComplaints *complaints, uint32_t device, const char *phrase)
{
    if (g_strcmp0(g_hash_table_lookup(complaints->latest, GUINT_TO_POINTER(device)), phrase) == 0)
        return;
    g_hash_table_insert(complaints->latest, GUINT_TO_POINTER(device), g_strdup(phrase));
    if (device == GW_WHOLE_PORT && phrase)
        gw_outage_begin(complaints, (GwOutage){(uint8_t)complaints->port});
    else if (device == GW_WHOLE_PORT)
        gw_outage_end(complaints);
    phrase = phrase ? phrase : _("it works again");
    if (device == GW_WHOLE_PORT)
        g_printerr(_("gwstation: port %u: %s\n"), complaints->port, phrase);
    else
        g_printerr(_("gwstation: port %u, device %u: %s\n"), complaints->port, device, phrase);
}
