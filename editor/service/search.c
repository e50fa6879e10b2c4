#include "editor/service/search.h"

#include "editor/base/intern.h"
#include "editor/service/rt.h"

#include <glib/gi18n.h>

enum { LIKELY_ADDRESSES = 8, PROBED = 0xD000 };

static const int speeds[] = {9600, 4800, 19200, 38400, 2400, 1200, 57600, 115200};

typedef struct Searcher {
    const GwStationSearch *search;
    unsigned tried, total, found;
    GError *problem; /* with a port */
} Searcher;

static bool is_over(const Searcher *searcher)
{
    return (searcher->found > 0 && !searcher->search->all) ||
           g_cancellable_is_cancelled(searcher->search->cancellable);
}

/* An error reply also proves that a station is there. */
static bool try_addresses(Searcher *searcher, GwLinkSettings link, int first, int last)
{
    const GwStationSearch *search = searcher->search;
    g_autoptr(GwClient) client = gw_client_new(&link, NULL);
    unsigned before = searcher->found;
    uint8_t byte;

    client->hooks = search->hooks;
    client->cancellable = search->cancellable;
    client->settings.retries = 0;
    for (link.address = first; link.address <= last && !is_over(searcher); link.address++) {
        g_autoptr(GError) problem = NULL;

        client->settings.address = link.address;
        client->replies_owed = false;
        if (gw_rt_peek(client, GW_BASE_HOME_BANK, PROBED, 1, &byte, &problem) ||
            client->promos_error) {
            searcher->found++;
            search->found(search->hooks.data, &link);
        } else if (!client->unanswered) {
            g_clear_error(&searcher->problem);
            searcher->problem = g_steal_pointer(&problem);
            break;
        }
        if (search->hooks.progress)
            search->hooks.progress(search->hooks.data, (double)++searcher->tried / searcher->total);
    }
    return searcher->found > before;
}

/* Tries the low addresses at every speed first. A serial line has one speed, so after the first
 * answer only that speed is tried. */
static void try_port(Searcher *searcher, const char *port)
{
    GwLinkSettings link = searcher->search->link;
    const int given = link.address;
    int speed = link.baud ? link.baud : g_str_has_prefix(port, "tcp:") ? speeds[0] : 0;

    link.port = gw_intern(port);
    for (unsigned pass = 0; pass < (given ? 1U : 2U); pass++) {
        for (unsigned i = 0; i < (speed ? 1 : G_N_ELEMENTS(speeds)) && !is_over(searcher); i++) {
            link.baud = speed ? speed : speeds[i];
            if (try_addresses(searcher, link,
                              given  ? given
                              : pass ? LIKELY_ADDRESSES + 1
                                     : 1,
                              given  ? given
                              : pass ? GW_PROMOS_LAST_STATION
                                     : LIKELY_ADDRESSES))
                speed = link.baud;
        }
    }
}

bool gw_search_stations(const GwStationSearch *search, GError **error)
{
    g_auto(GStrv) ports = search->link.port ? g_strdupv((char *[]){(char *)search->link.port, NULL})
                                            : gw_link_list_ports();
    Searcher searcher = {search, .total = g_strv_length(ports) *
                                          (search->link.baud ? 1 : G_N_ELEMENTS(speeds)) *
                                          (search->link.address ? 1 : GW_PROMOS_LAST_STATION)};

    for (GStrv port = ports; *port; port++)
        try_port(&searcher, *port);

    g_autoptr(GError) problem = searcher.problem;

    if (searcher.found == 0 && !g_cancellable_set_error_if_cancelled(search->cancellable, error))
        g_set_error_literal(error, GW_ERROR, GW_ERROR_LINK,
                            problem  ? problem->message
                            : *ports ? _("no station answers; check the cable and the prefix")
                                     : _("No serial port was found"));
    return searcher.found > 0;
}
