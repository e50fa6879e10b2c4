/* What the slave tells the master: replies, events and sweeps over its points. */
#include "protocols/iec101/services.h"

/* So many frames of events may go before an interrogation has a turn. */
enum { LONGEST_BURST = 8 };
enum { POWER_ON = 0 };

void gw_iec_reply(GwIecSlave *slave, const GwIecAsdu *request, unsigned cause)
{
    unsigned place = (slave->replies.first + slave->replies.count++) % GW_IEC_REPLIES;
    GwIecAsdu *reply = &slave->replies.ring[place];

    *reply = *request;
    reply->header.cause = (uint8_t)((request->header.cause & GW_IEC_TEST) | cause);
}

static GwIecEvent *event_at(GwIecSlave *slave, unsigned index)
{
    return &slave->events.ring[(slave->events.first + index) % GW_IEC_EVENTS];
}

static void drop_events(GwIecSlave *slave, unsigned count)
{
    slave->events.first = (slave->events.first + count) % GW_IEC_EVENTS;
    slave->events.count -= count;
}

void gw_iec_slave_post(GwIecSlave *slave, const GwIecEvent *event)
{
    if (slave->events.count == GW_IEC_EVENTS) {
        drop_events(slave, 1);
        if (slave->sent.events > 0)
            slave->sent.events--;
        slave->rescan = true;
    }
    *event_at(slave, slave->events.count++) = *event;
}

void gw_iec_forget_sent(GwIecSlave *slave)
{
    drop_events(slave, slave->sent.events);
    slave->sent.events = 0;
    if (slave->sent.announcement)
        slave->announce = false;
    slave->sent.announcement = false;
}

bool gw_iec_has_class_1(const GwIecSlave *slave)
{
    return (slave->announce && !slave->sent.announcement) || slave->replies.count > 0 ||
           slave->events.count > slave->sent.events || slave->interrogation.active;
}

static void write_asdu(const GwIecSlave *slave, GwWriter *out, const GwIecAsdu *asdu)
{
    gw_iec_write_header(out, slave->settings.sizes, &asdu->header);
    gw_write_bytes(out, asdu->objects, asdu->length);
}

/* Writes a header, and returns where its qualifier is, to be set once the objects are counted. */
static uint8_t *begin(const GwIecSlave *slave, GwWriter *out, uint8_t type, uint8_t cause,
                      uint8_t originator)
{
    const GwIecHeader header = {type, 1, cause, originator, slave->settings.common_address};
    uint8_t *qualifier = out->data + out->at + 1;

    gw_iec_write_header(out, slave->settings.sizes, &header);
    return qualifier;
}

static void write_announcement(GwIecSlave *slave, GwWriter *out)
{
    begin(slave, out, GW_IEC_END_OF_INITIALISATION, GW_IEC_INITIALISED, 0);
    gw_iec_write_number(out, slave->settings.sizes.object, 0);
    gw_write_u8(out, POWER_ON);
    slave->sent.announcement = true;
}

static void write_reply(GwIecSlave *slave, GwWriter *out)
{
    write_asdu(slave, out, &slave->replies.ring[slave->replies.first]);
    slave->replies.first = (slave->replies.first + 1) % GW_IEC_REPLIES;
    slave->replies.count--;
}

/* The oldest events, as long as they are of one kind. */
static void write_events(GwIecSlave *slave, GwWriter *out)
{
    GwIecKind kind = event_at(slave, 0)->point.kind;
    size_t size = slave->settings.sizes.object + gw_iec_point_size(kind, true);
    uint8_t *qualifier = begin(slave, out, gw_iec_point_type(kind, true), GW_IEC_SPONTANEOUS, 0);
    unsigned count = 0;

    while (count < slave->events.count && event_at(slave, count)->point.kind == kind &&
           gw_writer_left(out) >= size) {
        const GwIecEvent *event = event_at(slave, count++);

        gw_iec_write_number(out, slave->settings.sizes.object, event->point.address);
        gw_iec_write_point(out, &event->point, &event->time);
    }
    *qualifier = (uint8_t)count;
    slave->sent.events = count;
    slave->events.burst++;
}

static bool find_next(const GwIecSlave *slave, const GwIecSweep *sweep, GwIecPoint *point)
{
    return slave->plant.find_point(slave->plant.context, sweep->next, point);
}

/* The next run of points of one kind at consecutive addresses. When there is none the sweep ends.
 */
static void write_sweep(GwIecSlave *slave, GwWriter *out, GwIecSweep *sweep, uint8_t cause,
                        uint8_t originator)
{
    GwIecPoint point;
    unsigned count = 0;

    sweep->active = find_next(slave, sweep, &point);
    if (!sweep->active)
        return;

    GwIecKind kind = point.kind;
    uint8_t *qualifier = begin(slave, out, gw_iec_point_type(kind, false), cause, originator);
    gw_iec_write_number(out, slave->settings.sizes.object, point.address);
    do {
        gw_iec_write_point(out, &point, NULL);
        sweep->next = point.address + 1;
        count++;
    } while (count < GW_IEC_COUNT_MAX && gw_writer_left(out) >= gw_iec_point_size(kind, false) &&
             find_next(slave, sweep, &point) && point.address == sweep->next && point.kind == kind);
    *qualifier = (uint8_t)(count > 1 ? count | GW_IEC_SEQUENCE : count);
}

static void write_interrogation(GwIecSlave *slave, GwWriter *out)
{
    const GwIecAsdu *request = &slave->interrogation_request;

    slave->events.burst = 0;
    write_sweep(slave, out, &slave->interrogation,
                GW_IEC_INTERROGATED | (request->header.cause & GW_IEC_TEST),
                request->header.originator);
    if (!slave->interrogation.active) {
        gw_iec_reply(slave, request, GW_IEC_TERMINATED);
        write_reply(slave, out);
    }
}

/* Events go before points, so that an old value does not follow a newer one; but a flood of them
 * must not hold up an interrogation for ever. */
void gw_iec_write_class_1(GwIecSlave *slave, GwWriter *out)
{
    if (!slave->interrogation.active)
        slave->events.burst = 0;
    if (slave->announce)
        write_announcement(slave, out);
    else if (slave->replies.count > 0)
        write_reply(slave, out);
    else if (slave->events.count > 0 && slave->events.burst < LONGEST_BURST)
        write_events(slave, out);
    else if (slave->interrogation.active)
        write_interrogation(slave, out);
}

void gw_iec_write_class_2(GwIecSlave *slave, GwWriter *out)
{
    if (slave->background.active)
        write_sweep(slave, out, &slave->background, GW_IEC_BACKGROUND, 0);
    if (!slave->background.active && slave->rescan) {
        slave->rescan = false;
        slave->background.next = 0;
        write_sweep(slave, out, &slave->background, GW_IEC_BACKGROUND, 0);
    }
}
