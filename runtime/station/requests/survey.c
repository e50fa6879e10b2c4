/* The lists of commissioning, a page at a time. docs/internals/protocol.md gives the bytes. */
#include "runtime/station/requests/handlers.h"

typedef struct Page {
    const GwStation *station;
    uint32_t place;
    GwAddress address; /* of the entry before */
} Page;

/* Writes the entry at the page's place or after it, and moves past that. False at the end. */
typedef bool Lister(Page *page, GwWriter *out);

static bool list_port(Page *page, GwWriter *out)
{
    const char *const *kinds = page->station->options.port_kinds;

    while (kinds && page->place <= GW_LAST_PORT && !kinds[page->place])
        page->place++;
    if (!kinds || page->place > GW_LAST_PORT)
        return false;
    gw_write_u8(out, (uint8_t)page->place);
    gw_write_name(out, kinds[page->place++], GW_CALLER_NAME_BYTES);
    return true;
}

static bool list_device(Page *page, GwWriter *out)
{
    const GwDevices *devices = page->station->options.devices;
    GwDeviceReport report;

    if (!devices || !devices->report(devices->context, page->place++, &report))
        return false;
    gw_write_device_report(out, &report);
    return true;
}

/* The newest first. A place is the number of the entry that was given last. */
static bool list_deed(Page *page, GwWriter *out)
{
    const GwAuditTrail *trail = page->station->options.audit;
    GwAuditEntry entry;

    if (!trail->recall(trail->context, page->place ? page->place : UINT32_MAX, &entry))
        return false;
    gw_write_audit_entry(out, &entry);
    page->place = entry.number;
    return true;
}

/* Only the thread that serves changes the forces, so this needs no lock. */
static bool list_force(Page *page, GwWriter *out)
{
    const GwEngine *engine = page->station->engine;

    if (page->place >= engine->force_count)
        return false;

    const GwForce *force = &engine->forces[page->place++];
    const GwForceNote *note = gw_station_force_note(page->station, force);
    uint64_t now_us = gw_station_now(page->station);
    uint64_t left_us = note->until_us > now_us ? note->until_us - now_us : 0;

    gw_write_address(out, force->address);
    gw_write_u32(out, note->since);
    gw_write_varint(out, note->until_us ? (uint32_t)(left_us / 1000000 + 1) : 0);
    gw_write_name(out, note->who, sizeof note->who);
    return true;
}

static bool list_instance(Page *page, GwWriter *out)
{
    const GwEngine *engine = page->station->engine;

    if (page->place >= engine->image.instances)
        return false;

    GwRecord record = gw_engine_record(engine, &engine->instances[page->place++]);
    gw_write_address_step(out, &page->address, (GwAddress){record.object, record.instance});
    gw_write_u32(out, gw_record_identity(&record));
    return true;
}

static uint32_t fill(Lister *list, Page page, GwWriter *out)
{
    for (;;) {
        uint32_t place = page.place;
        GwWriter trial = *out;

        if (!list(&page, &trial))
            return 0;
        if (trial.failed)
            return place;
        *out = trial;
    }
}

GwStatus gw_serve_survey(GwCall *call)
{
    static Lister *const listers[] = {
        [GW_SURVEY_PORTS] = list_port,      [GW_SURVEY_DEVICES] = list_device,
        [GW_SURVEY_AUDIT] = list_deed,      [GW_SURVEY_FORCES] = list_force,
        [GW_SURVEY_ROSTER] = list_instance,
    };
    const GwStation *station = call->station;
    unsigned subject = gw_read_u8(&call->in);
    uint32_t program = gw_read_u32(&call->in);
    uint32_t place = gw_read_u32(&call->in);
    GwWriter head = call->out;

    if (subject == 0 || subject >= GW_COUNT(listers) ||
        (subject == GW_SURVEY_AUDIT && !station->options.audit))
        return GW_UNKNOWN_REQUEST;
    if (!gw_call_is_read(call))
        return GW_BAD_REQUEST;
    if (subject >= GW_SURVEY_READINGS &&
        (!station->engine || program != gw_station_checksum(station)))
        return station->engine ? GW_OTHER_PROGRAM : GW_NO_PROGRAM;
    gw_write_u32(&call->out, 0);
    gw_write_u32(&head, subject == GW_SURVEY_READINGS
                            ? gw_write_readings(station, place, &call->out)
                            : fill(listers[subject], (Page){station, place}, &call->out));
    return GW_OK;
}
