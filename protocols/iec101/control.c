/* What the master asks of the slave: interrogation, the clock, and commands. */
#include "protocols/iec101/services.h"

enum { WHOLE_STATION = 20 };

typedef struct Request {
    GwIecAsdu asdu;
    GwReader element; /* what follows the object's address */
    uint32_t address;
    bool cancels;
    bool is_test; /* and so must change nothing in the plant */
} Request;

/* Returns the cause of the reply. */
typedef unsigned Service(GwIecSlave *slave, Request *request);

static unsigned confirmation(const Request *request, bool positive)
{
    return (request->cancels ? GW_IEC_DEACTIVATED : GW_IEC_ACTIVATED) |
           (positive ? 0 : GW_IEC_NEGATIVE);
}

static unsigned interrogate(GwIecSlave *slave, Request *request)
{
    bool possible = gw_read_u8(&request->element) == WHOLE_STATION &&
                    (!request->cancels || slave->interrogation.active);

    if (possible) {
        slave->interrogation = (GwIecSweep){.active = !request->cancels};
        slave->interrogation_request = request->asdu;
    }
    return confirmation(request, possible);
}

static unsigned synchronise(GwIecSlave *slave, Request *request)
{
    GwIecTime time;

    if (request->cancels)
        return GW_IEC_UNKNOWN_CAUSE | GW_IEC_NEGATIVE;
    return confirmation(request, !request->is_test && gw_iec_read_time(&request->element, &time) &&
                                     slave->plant.set_clock(slave->plant.context, &time));
}

static bool is_selected(const GwIecSlave *slave, const GwIecCommand *command)
{
    return slave->selection.active && slave->selection.command.address == command->address;
}

/* An output that has been selected takes only the same command, and only in time. */
static bool may_execute(const GwIecSlave *slave, const GwIecCommand *command)
{
    const GwIecCommand *selected = &slave->selection.command;

    if (!is_selected(slave, command))
        return !slave->settings.needs_select;
    return slave->now < slave->selection.until && selected->type == command->type &&
           selected->value == command->value && selected->pulse == command->pulse;
}

static bool execute(GwIecSlave *slave, const Request *request, const GwIecCommand *command)
{
    for (GwIecOrder *order = slave->running; order < slave->running + GW_IEC_RUNNING; order++) {
        if (!order->active) {
            *order = (GwIecOrder){true, slave->now + GW_IEC_COMMAND_MS, *command, request->asdu};
            slave->plant.execute(slave->plant.context, command);
            return true;
        }
    }
    return false;
}

static unsigned operate(GwIecSlave *slave, Request *request)
{
    GwIecCommand command = {.address = request->address, .type = request->asdu.header.type};
    bool legal = gw_iec_read_command(&request->element, &command);
    GwIecVerdict verdict = slave->plant.judge(slave->plant.context, &command);

    if (verdict == GW_IEC_NO_SUCH_OUTPUT)
        return GW_IEC_UNKNOWN_OBJECT | GW_IEC_NEGATIVE;
    if (request->is_test)
        return confirmation(request, false);

    bool selected = is_selected(slave, &command);
    bool executable = may_execute(slave, &command);
    if (selected)
        slave->selection.active = false;
    if (request->cancels)
        return confirmation(request, selected);
    if (!legal || verdict != GW_IEC_ACCEPTED)
        return confirmation(request, false);
    if (!command.select)
        return confirmation(request, executable && execute(slave, request, &command));
    slave->selection = (GwIecOrder){true, slave->now + slave->settings.select_ms, command};
    return confirmation(request, true);
}

typedef struct Entry {
    Service *serve;
    uint8_t type;
    uint8_t size;    /* of the element */
    bool of_station; /* it has the object address 0, and may be broadcast */
} Entry;

static const Entry entries[] = {
    {operate, GW_IEC_SINGLE_COMMAND, 1},          {operate, GW_IEC_DOUBLE_COMMAND, 1},
    {operate, GW_IEC_SCALED_SET_POINT, 3},        {operate, GW_IEC_FLOAT_SET_POINT, 5},
    {interrogate, GW_IEC_INTERROGATION, 1, true}, {synchronise, GW_IEC_CLOCK_SYNC, 7, true},
};

static const Entry *find_entry(unsigned type)
{
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        if (entries[i].type == type)
            return &entries[i];
    }
    return NULL;
}

static unsigned dispatch(GwIecSlave *slave, Request *request)
{
    const GwIecSettings *settings = &slave->settings;
    GwIecHeader *header = &request->asdu.header;
    const Entry *entry = find_entry(header->type);
    unsigned cause = header->cause & ~GW_IEC_TEST;

    if (entry && entry->of_station &&
        header->common_address == gw_iec_all_ones(settings->sizes.common))
        header->common_address = settings->common_address;
    if (header->common_address != settings->common_address)
        return GW_IEC_UNKNOWN_COMMON_ADDRESS | GW_IEC_NEGATIVE;
    if (!entry)
        return GW_IEC_UNKNOWN_TYPE | GW_IEC_NEGATIVE;
    if (cause != GW_IEC_ACTIVATE && cause != GW_IEC_DEACTIVATE)
        return GW_IEC_UNKNOWN_CAUSE | GW_IEC_NEGATIVE;
    request->cancels = cause == GW_IEC_DEACTIVATE;
    request->is_test = header->cause & GW_IEC_TEST;
    if ((header->qualifier & GW_IEC_COUNT_MAX) != 1 ||
        request->asdu.length != settings->sizes.object + entry->size)
        return confirmation(request, false);
    request->element = gw_reader(request->asdu.objects, request->asdu.length);
    request->address = gw_iec_read_number(&request->element, settings->sizes.object);
    if (entry->of_station && request->address != 0)
        return GW_IEC_UNKNOWN_OBJECT | GW_IEC_NEGATIVE;
    return entry->serve(slave, request);
}

void gw_iec_obey(GwIecSlave *slave, const uint8_t *asdu, size_t length)
{
    GwReader in = gw_reader(asdu, length);
    Request request = {.asdu.header = gw_iec_read_header(&in, slave->settings.sizes)};

    if (in.failed || length > GW_IEC_BODY_MAX)
        return;
    request.asdu.length = (uint8_t)gw_reader_left(&in);
    memcpy(request.asdu.objects, asdu + in.at, request.asdu.length);
    gw_iec_reply(slave, &request.asdu, dispatch(slave, &request));
}

/* A command is followed even while there is no room to tell its end, so that it is never late. */
void gw_iec_slave_tend(GwIecSlave *slave, uint64_t now)
{
    slave->now = now;
    for (GwIecOrder *order = slave->running; order < slave->running + GW_IEC_RUNNING; order++) {
        if (!order->active)
            continue;

        GwIecProgress progress =
            slave->plant.follow(slave->plant.context, &order->command, now >= order->until);
        if (progress == GW_IEC_PENDING || gw_iec_is_full(slave))
            continue;
        gw_iec_reply(slave, &order->request,
                     GW_IEC_TERMINATED | (progress == GW_IEC_DONE ? 0 : GW_IEC_NEGATIVE));
        order->active = false;
    }
}
