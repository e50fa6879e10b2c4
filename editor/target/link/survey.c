#include "editor/target/link/survey.h"

#include "editor/base/text.h"
#include "editor/target/link/exchange.h"
#include "editor/target/link/overrides.h"

#include <glib/gi18n.h>

const char *gw_page_text(GwReader *page)
{
    uint8_t length = gw_read_u8(page);
    const char *bytes = (const char *)gw_read_bytes(page, length);

    return gw_text_tame(bytes, bytes ? length : 0);
}

bool gw_client_survey(GwClient *client, GwSurveySubject subject, GwPageReader *read, void *data,
                      GError **error)
{
    static const char *const titles[] = {
        [GW_SURVEY_PORTS] = N_("a list of its ports"),
        [GW_SURVEY_DEVICES] = N_("the counts of its devices"),
        [GW_SURVEY_AUDIT] = N_("an audit trail"),
        [GW_SURVEY_READINGS] = N_("the state of its channels"),
        [GW_SURVEY_FORCES] = N_("notes on its forces"),
        [GW_SURVEY_ROSTER] = N_("a list of its blocks"),
    };
    const uint32_t program = client->report.checksum;

    for (uint32_t place = 0;; gw_client_pause(client)) {
        GW_PAYLOAD(payload);
        GwReader page;

        gw_write_u8(&payload, subject);
        gw_write_u32(&payload, program);
        gw_write_u32(&payload, place);
        if (!gw_exchange(client, GW_OP_SURVEY, &payload, &page, error))
            return gw_exchange_lacks(client, _(titles[subject]), error);

        const uint32_t next = gw_read_u32(&page);
        const bool wants_more = read(&page, data);
        const bool advances = subject == GW_SURVEY_AUDIT && place ? next < place : next > place;
        if (page.failed || (next > 0 && !advances))
            return gw_exchange_garbled(client, error);
        if (next == 0 || !wants_more)
            return true;
        place = next;
    }
}

static bool read_ports(GwReader *page, void *ports)
{
    while (gw_page_has_more(page)) {
        GwStationPort *port = gw_array_add(ports, &(GwStationPort){gw_read_u8(page)});
        port->kind = gw_page_text(page);
    }
    return true;
}

static bool read_devices(GwReader *page, void *reports)
{
    while (gw_page_has_more(page))
        gw_array_add(reports, (GwDeviceReport[]){gw_read_device_report(page)});
    return true;
}

static bool read_roster(GwReader *page, void *roster)
{
    for (GwAddress address = {0}; gw_page_has_more(page);) {
        gw_read_address_step(page, &address);
        gw_array_add(roster, &(GwRosterEntry){address.object, address.instance, gw_read_u32(page)});
    }
    return true;
}

static GArray *collect(GwClient *client, GwSurveySubject subject, GwPageReader *read, GArray *empty,
                       GError **error)
{
    g_autoptr(GArray) entries = empty;

    return gw_client_survey(client, subject, read, entries, error) ? g_steal_pointer(&entries)
                                                                   : NULL;
}

GArray *gw_client_ports(GwClient *client, GError **error)
{
    return collect(client, GW_SURVEY_PORTS, read_ports, gw_array_new(GwStationPort), error);
}

GArray *gw_client_devices(GwClient *client, GError **error)
{
    return collect(client, GW_SURVEY_DEVICES, read_devices, gw_array_new(GwDeviceReport), error);
}

GArray *gw_client_roster(GwClient *client, GError **error)
{
    return collect(client, GW_SURVEY_ROSTER, read_roster, gw_array_new(GwRosterEntry), error);
}

const char *gw_device_setup_text(const GwDeviceReport *report)
{
    switch (report->setup.state) {
    case GW_SETUP_PENDING:
        return _("not set up yet");
    case GW_SETUP_DONE:
        return _("set up");
    case GW_SETUP_REFUSED:
        return gw_intern_printf(_("register %u refuses its value, with exception %u"),
                                report->setup.address, report->setup.code);
    case GW_SETUP_NOT_KEPT:
        return gw_intern_printf(_("register %u does not keep its value"), report->setup.address);
    default:
        return "";
    }
}
