/* One station as the recorder sees it: a Gatewright station, a Line 2 controller or an RT. */
#pragma once

#include "editor/supervise/history.h"
#include "editor/target/link/station-list.h"
#include "editor/target/plant-fetch.h"

typedef struct GwVisit {
    GwHistory *history;
    GwTransport *transport; /* lent */
    GCancellable *cancellable;
    gint64 now, every, oldest;
    bool samples; /* or else only alarms */
} GwVisit;

typedef struct GwOutstation GwOutstation;

GwOutstation *gw_outstation_new(gint64 id, const GwListedStation *listed, GError **error);
void gw_outstation_free(GwOutstation *outstation);
const GwLinkSettings *gw_outstation_link(const GwOutstation *outstation);

/* Whether an acknowledgement is waiting for it. */
bool gw_outstation_is_asked(const GwOutstation *outstation, const GwVisit *visit);
bool gw_outstation_visit(GwOutstation *outstation, const GwVisit *visit, GError **error);

/* In alarms.c: carries out acknowledgements, and brings the station's alarms up to date. */
bool gw_record_alarms(const GwVisit *visit, gint64 station, GwClient *client, GwLogPlace *journal,
                      GError **error);
/* When something happened that the station dated by its own clock, however wrong that is. */
gint64 gw_station_time(const GwVisit *visit, const GwClient *client, int64_t clock);
