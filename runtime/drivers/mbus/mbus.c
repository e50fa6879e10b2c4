/* An M-Bus master. It reads one meter at a time, in one exchange a round, and keeps each meter's
 * latest records for the taps and blocks that name it. */
#include "library/common/mbus/meter.h"
#include "library/library.h"
#include "runtime/drivers/driver.h"

#include <glib/gi18n.h>

#include "protocols/mbus/problem.h"

enum { EVERY_MS = 60000, RETRIES = 2, MARGIN_MS = 100, TELEGRAMS = 16 };
enum { DAY_MS = 86400000, FAILED_EVERY_MS = 30000, LOOK_MS = 50 };
/* A byte is 11 bits, and a meter may take 330 bit times and 50 ms to answer. */
enum { BYTE_BITS = 11, ANSWER_BYTES = 30, ANSWER_MS = 50, GAP_BYTES = 3 };

typedef struct Meter {
    GwMbusTarget target;
    bool wanted;
    gint64 due_ms;
    uint32_t reading; /* numbers the latest; 0 before the first */
    GwMbusStatus status;
    bool unreachable; /* the converter was absent */
    int took_ms;      /* the longest that a reading has taken */
    GArray *records;  /* of GwMbusRecord, whose frames are gone; empty after a failure */
} Meter;

typedef struct Bus {
    GwFieldPort *port;
    int every_ms, retries, margin_ms, telegrams;
    GPtrArray *meters;
    uint32_t readings;

    Meter *current; /* being read, or NULL */
    gint64 began_ms;
    GwMbusReadout readout;
    GArray *gathered;
} Bus;

/* The line */

static int bytes_ms(const Bus *bus, size_t count)
{
    return (int)count * BYTE_BITS * 1000 / gw_port_settings(bus->port)->framing.baud + 1;
}

static int answer_ms(const Bus *bus, size_t sent)
{
    return bytes_ms(bus, sent + ANSWER_BYTES) + ANSWER_MS + bus->margin_ms;
}

static int longest_exchange_ms(const Bus *bus, size_t sent)
{
    return answer_ms(bus, sent) + bytes_ms(bus, GW_MBUS_FRAME_MAX) * 3 / 2;
}

/* The deadline is for a line that babbles. */
static GwMbusStatus receive(const Bus *bus, size_t sent, GwMbusReceiver *receiver,
                            GwMbusFrame *frame)
{
    const int patience_ms = answer_ms(bus, sent);
    const gint64 deadline = gw_now_ms() + longest_exchange_ms(bus, sent);
    GwMbusStatus status = GW_MBUS_SILENT;
    uint8_t byte;

    while (gw_now_ms() < deadline && gw_port_receive(bus->port, &byte, 1, patience_ms) > 0) {
        /* After a fault the rest is heard out, so as not to speak into it. */
        if (status == GW_MBUS_SILENT || status == GW_MBUS_INCOMPLETE)
            status = gw_mbus_receive(receiver, byte, frame);
        if (status == GW_MBUS_OK)
            break;
    }
    return status;
}

static void gather(Bus *bus, GwMbusTelegram *telegram)
{
    GwMbusRecord record;

    while (gw_mbus_telegram_next(telegram, &record)) {
        record.dib = record.vib = record.data = record.label = (GwMbusBytes){0};
        g_array_append_val(bus->gathered, record);
    }
}

static void exchange(Bus *bus)
{
    uint8_t request[GW_MBUS_REQUEST_MAX];
    GwWriter writer = gw_writer(request, sizeof request);
    GwMbusStatus status = GW_MBUS_SILENT;
    GwMbusReceiver receiver = {0};
    GwMbusFrame frame = {0};
    GwMbusTelegram telegram;

    gw_mbus_readout_request(&bus->readout, &writer);
    gw_port_pause(bus->port, bytes_ms(bus, GAP_BYTES));
    gw_port_drain(bus->port);
    if (gw_port_send(bus->port, request, writer.at))
        status = receive(bus, writer.at, &receiver, &frame);
    gw_port_count(bus->port, bus->current->target.address,
                  status == GW_MBUS_OK       ? GW_QUALITY_GOOD
                  : status == GW_MBUS_SILENT ? GW_QUALITY_SILENT
                                             : GW_QUALITY_GARBLED);
    if (gw_mbus_readout_answer(&bus->readout, status, &frame, &telegram))
        gather(bus, &telegram);
}

/* The meters */

static void free_meter(gpointer data)
{
    Meter *meter = data;

    g_array_unref(meter->records);
    g_free(meter);
}

static Meter *want_meter(Bus *bus, const GwMbusTarget *target)
{
    Meter *meter;

    for (unsigned i = 0; i < bus->meters->len; i++) {
        meter = bus->meters->pdata[i];
        if (memcmp(&meter->target, target, sizeof *target) == 0) {
            meter->wanted = true;
            return meter;
        }
    }
    meter = g_new(Meter, 1);
    *meter = (Meter){*target, true, gw_now_ms(),
                     .records = g_array_new(FALSE, FALSE, sizeof(GwMbusRecord))};
    g_ptr_array_add(bus->meters, meter);
    return meter;
}

static void forget_unwanted(Bus *bus)
{
    for (unsigned i = bus->meters->len; i-- > 0;) {
        Meter *meter = bus->meters->pdata[i];

        if (meter->wanted || meter == bus->current)
            meter->wanted = false;
        else
            g_ptr_array_remove_index(bus->meters, i);
    }
}

/* The meter that has waited longest goes first, so none starves. */
static void begin_reading(Bus *bus)
{
    gint64 earliest = gw_now_ms() + 1;

    for (unsigned i = 0; i < bus->meters->len; i++) {
        Meter *meter = bus->meters->pdata[i];

        if (meter->due_ms < earliest) {
            earliest = meter->due_ms;
            bus->current = meter;
        }
    }
    if (bus->current)
        bus->readout = gw_mbus_readout(&bus->current->target, (unsigned)bus->retries,
                                       (unsigned)bus->telegrams);
    g_array_set_size(bus->gathered, 0);
    bus->began_ms = gw_now_ms();
}

static void settle(Bus *bus, Meter *meter, GwMbusStatus status, int again_ms)
{
    meter->status = status;
    meter->unreachable = status != GW_MBUS_OK && !gw_port_connect(bus->port);
    meter->reading = ++bus->readings;
    meter->due_ms = gw_now_ms() + again_ms;
    g_array_set_size(meter->records, 0);
    if (status == GW_MBUS_OK)
        g_array_append_vals(meter->records, bus->gathered->data, bus->gathered->len);
}

static void end_reading(Bus *bus)
{
    Meter *meter = g_steal_pointer(&bus->current);
    const char *problem = gw_mbus_problem(bus->readout.status);

    settle(bus, meter, bus->readout.status,
           problem ? MIN(bus->every_ms, FAILED_EVERY_MS) : bus->every_ms);
    gw_port_report(bus->port, meter->target.address, problem ? _(problem) : NULL);
}

/* Without its converter every meter is bad at once, and is read as soon as that is back. */
static void lose_meters(Bus *bus)
{
    bus->current = NULL;
    for (unsigned i = 0; i < bus->meters->len; i++)
        settle(bus, bus->meters->pdata[i], GW_MBUS_SILENT, 0);
}

/* The program */

static GwQuality failure_of(const Meter *meter)
{
    if (meter->unreachable)
        return GW_QUALITY_PORT_DOWN;
    if (meter->status == GW_MBUS_SILENT)
        return GW_QUALITY_SILENT;
    return meter->status == GW_MBUS_REFUSED ? GW_QUALITY_REFUSED : GW_QUALITY_GARBLED;
}

/* A new tap does not take the latest reading, which may be a day old. Its meter is read next. */
static void serve_tap(Bus *bus, GwTap *tap)
{
    enum { KNOWN, READING }; /* its notes */
    Meter *meter = want_meter(bus, &(GwMbusTarget){tap->site.device});
    const GwMbusRecord *record = tap->site.index < meter->records->len
                                     ? &g_array_index(meter->records, GwMbusRecord, tap->site.index)
                                     : NULL;
    bool is_news = tap->notes[KNOWN] && tap->notes[READING] != meter->reading;

    if (!tap->notes[KNOWN])
        meter->due_ms = 0;
    tap->notes[KNOWN] = true;
    tap->notes[READING] = meter->reading;
    if (is_news && record && gw_mbus_record_is_sound(record))
        gw_tap_read(tap, record->number);
    else if (is_news)
        gw_tap_fail(tap, failure_of(meter), 0);
}

/* False while the block waits for its first reading. */
static bool serve_block(Bus *bus, const GwBlocks *each)
{
    GwMbusMeter *block = each->block.state;

    if (!block->order.port)
        gw_blocks_anticipate(each, true);
    if (block->order.port != gw_port_settings(bus->port)->number)
        return true;
    block->lease = gw_visit_lease(each->visit, longest_exchange_ms(bus, GW_MBUS_REQUEST_MAX));
    if (block->paused)
        return true;

    const Meter *meter = want_meter(bus, &block->order.target);
    if (meter->reading && meter->reading != block->reading)
        gw_mbus_meter_deliver(block, meter->reading, meter->status,
                              (const GwMbusRecord *)(void *)meter->records->data,
                              meter->records->len);
    return block->reading;
}

static void serve_blocks(Bus *bus, const GwVisit *visit)
{
    const GwBlockGroup *group;
    bool read = true;

    for (size_t g = 0; (group = gw_library_bus_group("mbus", g)); g++) {
        for (size_t i = 0; i < group->count; i++) {
            for (GwBlocks each = gw_visit_blocks(visit, group->types[i]->object);
                 gw_blocks_next(&each);)
                read &= serve_block(bus, &each);
        }
    }
    if (read)
        gw_port_blocks_are_read(bus->port);
}

/* Between two readings of a meter, each of the others may be read once, or be silent. */
static int interval_ms(const Bus *bus)
{
    int silent_ms = (bus->retries + 1) * answer_ms(bus, GW_MBUS_REQUEST_MAX);
    gint64 ms = bus->every_ms;

    for (unsigned i = 0; i < bus->meters->len; i++)
        ms += MAX(((const Meter *)bus->meters->pdata[i])->took_ms, silent_ms);
    return (int)MIN(ms, INT_MAX);
}

static void serve_program(Bus *bus, GwTap *taps, size_t count)
{
    for (size_t i = 0; i < count; i++)
        serve_tap(bus, &taps[i]);

    const GwVisit *visit = gw_port_visit(bus->port);
    if (visit) {
        serve_blocks(bus, visit);
        gw_port_leave(bus->port);
        forget_unwanted(bus);
    }
    gw_port_set_interval(bus->port, interval_ms(bus));
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    Bus *bus = state;

    if (gw_port_is_ending(bus->port))
        return;
    serve_program(bus, taps, count);
    gw_port_sync(bus->port);
    gw_port_drain(bus->port);
    if (!gw_port_connect(bus->port))
        lose_meters(bus);
    else if (!bus->current)
        begin_reading(bus);
    if (!bus->current) {
        gw_port_pause(bus->port, LOOK_MS);
        return;
    }
    exchange(bus);
    bus->current->took_ms = (int)MAX(bus->current->took_ms, gw_now_ms() - bus->began_ms);
    if (bus->readout.done)
        end_reading(bus);
}

static void *start(GwFieldPort *port, GError **error)
{
    Bus bus = {port, EVERY_MS, RETRIES, MARGIN_MS, TELEGRAMS};

    if (!gw_port_number(port, "every", 10, DAY_MS, &bus.every_ms, error) ||
        !gw_port_number(port, "retries", 0, 10, &bus.retries, error) ||
        !gw_port_number(port, "margin", 0, 3000, &bus.margin_ms, error) ||
        !gw_port_number(port, "telegrams", 1, 100, &bus.telegrams, error))
        return NULL;
    gw_port_set_interval(port, bus.every_ms);
    bus.meters = g_ptr_array_new_with_free_func(free_meter);
    bus.gathered = g_array_new(FALSE, FALSE, sizeof(GwMbusRecord));
    return g_memdup2(&bus, sizeof bus);
}

static void stop(void *state)
{
    Bus *bus = state;

    g_ptr_array_unref(bus->meters);
    g_array_unref(bus->gathered);
    g_free(bus);
}

extern const GwBus gw_mbus_bus;
const GwDriver gw_mbus_driver = {"mbus", &gw_mbus_bus, 2400, 'E',
                                 start,  go_round,     stop, .reads_for_blocks = true};
