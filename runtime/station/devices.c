#include "runtime/station/devices.h"

enum { LAST_READ_FUNCTION = 4 };

void gw_write_device_report(GwWriter *writer, const GwDeviceReport *report)
{
    gw_write_u8(writer, report->port);
    gw_write_varint(writer, report->device);
    gw_write_varint(writer, report->requests);
    gw_write_varint(writer, report->timeouts);
    gw_write_varint(writer, report->errors);
    gw_write_u8(writer, (uint8_t)report->setup.state);
    if (report->setup.state >= GW_SETUP_REFUSED) {
        gw_write_u16(writer, report->setup.address);
        gw_write_u8(writer, report->setup.code);
    }
}

GwDeviceReport gw_read_device_report(GwReader *reader)
{
    GwDeviceReport report = {gw_read_u8(reader)};

    report.device = gw_read_varint(reader);
    report.requests = gw_read_varint(reader);
    report.timeouts = gw_read_varint(reader);
    report.errors = gw_read_varint(reader);
    report.setup.state = gw_read_u8(reader);
    if (report.setup.state >= GW_SETUP_REFUSED) {
        report.setup.address = gw_read_u16(reader);
        report.setup.code = gw_read_u8(reader);
    }
    return report;
}

void gw_write_inquiry(GwWriter *writer, const GwInquiry *inquiry)
{
    gw_write_u32(writer, inquiry->ticket);
    gw_write_u8(writer, inquiry->port);
    gw_write_u8(writer, inquiry->unit);
    gw_write_u8(writer, inquiry->function);
    gw_write_u8(writer, inquiry->tries);
    gw_write_u16(writer, inquiry->address);
    gw_write_u16(writer, inquiry->count);
}

GwInquiry gw_read_inquiry(GwReader *reader)
{
    GwInquiry inquiry = {gw_read_u32(reader)};

    inquiry.port = gw_read_u8(reader);
    inquiry.unit = gw_read_u8(reader);
    inquiry.function = gw_read_u8(reader);
    inquiry.tries = gw_read_u8(reader);
    inquiry.address = gw_read_u16(reader);
    inquiry.count = gw_read_u16(reader);
    reader->failed |= inquiry.function < 1 || inquiry.function > LAST_READ_FUNCTION ||
                      inquiry.tries < 1 || inquiry.tries > GW_INQUIRY_TRIES || inquiry.count < 1 ||
                      inquiry.count > GW_INQUIRY_WORDS ||
                      inquiry.address + inquiry.count - 1 > UINT16_MAX;
    return inquiry;
}
