/* Asks a station for the lists of commissioning, and waits for it. The errors say when a station
 * is too old or too small to have one. */
#pragma once

#include "editor/target/link/client.h"
#include "runtime/station/devices.h"

/* Reads the entries of one page. False when it wants no further page. */
typedef bool GwPageReader(GwReader *page, void *data);

bool gw_client_survey(GwClient *client, GwSurveySubject subject, GwPageReader *read, void *data,
                      GError **error);

static inline bool gw_page_has_more(const GwReader *page)
{
    return !page->failed && gw_reader_left(page) > 0;
}

/* Interned, and safe to print. */
const char *gw_page_text(GwReader *page);

typedef struct GwStationPort {
    int number;
    const char *kind; /* interned */
} GwStationPort;

/* A block or signal of the running program. */
typedef struct GwRosterEntry {
    uint16_t object, instance;
    uint32_t identity; /* see gw_record_identity() */
} GwRosterEntry;

/* Arrays of GwStationPort, GwDeviceReport and GwRosterEntry. */
GArray *gw_client_ports(GwClient *client, GError **error);
GArray *gw_client_devices(GwClient *client, GError **error);
GArray *gw_client_roster(GwClient *client, GError **error);

/* Translated and interned: how far the station has got with setting the device's registers. */
const char *gw_device_setup_text(const GwDeviceReport *report);
