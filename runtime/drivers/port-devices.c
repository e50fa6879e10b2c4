/* What a port's thread and the station tell each other of devices, under a lock of the port's. */
#include "runtime/drivers/port.h"

/* Under the lock. They are sorted by their numbers. */
static GwDeviceReport *report_of(GwFieldPort *port, uint32_t device)
{
    GArray *reports = port->devices.reports;
    guint i = 0;

    while (i < reports->len && g_array_index(reports, GwDeviceReport, i).device < device)
        i++;
    if (i == reports->len || g_array_index(reports, GwDeviceReport, i).device != device)
        g_array_insert_vals(reports, i, &(GwDeviceReport){(uint8_t)port->spec->number, device}, 1);
    return &g_array_index(reports, GwDeviceReport, i);
}

void gw_port_count(GwFieldPort *port, uint32_t device, GwQuality outcome)
{
    g_mutex_lock(&port->devices.lock);

    GwDeviceReport *report = report_of(port, device);
    report->requests++;
    report->timeouts += outcome == GW_QUALITY_SILENT;
    report->errors += outcome == GW_QUALITY_REFUSED || outcome == GW_QUALITY_GARBLED;
    g_mutex_unlock(&port->devices.lock);
}

void gw_port_report_setup(GwFieldPort *port, uint32_t device, GwDeviceSetup setup)
{
    g_mutex_lock(&port->devices.lock);
    report_of(port, device)->setup = setup;
    g_mutex_unlock(&port->devices.lock);
}

bool gw_port_next_inquiry(GwFieldPort *port, GwInquiry *inquiry)
{
    g_mutex_lock(&port->devices.lock);
    bool waits =
        port->devices.inquiry.count > 0 && port->devices.answer.outcome == GW_QUALITY_UNTRIED;
    *inquiry = port->devices.inquiry;
    g_mutex_unlock(&port->devices.lock);
    return waits;
}

void gw_port_answer(GwFieldPort *port, uint32_t ticket, const GwInquiryAnswer *answer)
{
    g_mutex_lock(&port->devices.lock);
    if (port->devices.inquiry.ticket == ticket)
        port->devices.answer = *answer;
    g_mutex_unlock(&port->devices.lock);
}

bool gw_port_device_at(GwFieldPort *port, uint32_t *place, GwDeviceReport *report)
{
    g_mutex_lock(&port->devices.lock);
    bool has = *place < port->devices.reports->len;
    if (has)
        *report = g_array_index(port->devices.reports, GwDeviceReport, *place);
    else
        *place -= port->devices.reports->len;
    g_mutex_unlock(&port->devices.lock);
    return has;
}

void gw_port_inquire(GwFieldPort *port, const GwInquiry *inquiry, GwInquiryAnswer *answer)
{
    g_mutex_lock(&port->devices.lock);
    if (port->devices.inquiry.count == 0 || port->devices.inquiry.ticket != inquiry->ticket) {
        port->devices.inquiry = *inquiry;
        port->devices.answer = (GwInquiryAnswer){GW_QUALITY_UNTRIED};
    }
    *answer = port->devices.answer;
    g_mutex_unlock(&port->devices.lock);
}
