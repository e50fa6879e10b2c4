/* The Modbus driver: reads the options, and pumps bytes and time between a port and master.h. */
#include "runtime/drivers/modbus/jobs.h"
#include "runtime/drivers/modbus/setup.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>

#define TCP_PREFIX "tcp:"
#define RTU_PREFIX "rtu-"

enum {
    ROUND_MS = 20,
    LOOK_MS = 5,     /* between looks for changed outputs, and the least between readings */
    MOST_READS = 16, /* in a row, since a babbling device never ends */
    HOUR_MS = 3600000,
    OFTEN_MS = 5000,
};

typedef struct Pump {
    GwFieldPort *port;
    bool networked;
    GwModbusMaster master;
    GwModbusJobs jobs;
    GwModbusSetup setup;
    GwInquiry inquiry; /* whose transfer the master has, if it has one of those */
} Pump;

static bool read_number(GwFieldPort *port, const char *key, int low, int high, uint32_t *setting,
                        GError **error)
{
    int number = (int)*setting;
    bool sound = gw_port_number(port, key, low, high, &number, error);

    *setting = (uint32_t)number;
    return sound;
}

static bool read_options(GwFieldPort *port, GwModbusSettings *settings, GError **error)
{
    const char *write = gw_port_option(port, "write");
    uint32_t echo = 0;

    if (write && !g_str_equal(write, "multiple") && !g_str_equal(write, "auto"))
        return gw_misuse(error, _("write is auto or multiple, not '%s'"), write);
    if (!read_number(port, "timeout", 10, 5000, &settings->timeout_ms, error) ||
        !read_number(port, "echo", 0, 1, &echo, error))
        return false;
    settings->write_multiple = g_strcmp0(write, "multiple") == 0;
    settings->echo = echo;
    settings->late_ms = gw_modbus_default_late_ms(settings->timeout_ms);
    return read_number(port, "late", 0, 60000, &settings->late_ms, error) &&
           read_number(port, "pause", 0, 1000, &settings->pause_ms, error) &&
           read_number(port, "limit", 2, (int)settings->limit, &settings->limit, error) &&
           read_number(port, "every", 0, HOUR_MS, &settings->every_ms, error) &&
           read_number(port, "refresh", 10, HOUR_MS, &settings->refresh_ms, error);
}

static void *start(GwFieldPort *port, GError **error)
{
    const GwPortSpec *spec = gw_port_settings(port);
    GwModbusSettings settings = gw_modbus_default_settings();
    bool tunnelled = g_str_has_prefix(spec->device, RTU_PREFIX TCP_PREFIX);

    settings.tcp = g_str_has_prefix(spec->device, TCP_PREFIX);
    settings.baud = (uint32_t)spec->framing.baud;
    /* A start bit, 8 data bits and the stop bits, and a parity bit whether there is one or not. */
    settings.character_bits = spec->framing.stop_bits == 2 ? 12 : 11;
    if (!read_options(port, &settings, error))
        return NULL;
    settings.every_ms = MAX(settings.every_ms, LOOK_MS);
    if (settings.every_ms < OFTEN_MS)
        gw_port_polls_often(port);
    if (tunnelled)
        gw_port_set_device(port, spec->device + strlen(RTU_PREFIX));

    Pump *pump = g_new(Pump, 1);
    pump->port = port;
    pump->networked = settings.tcp || tunnelled;
    gw_modbus_master_init(&pump->master, &settings);
    gw_modbus_jobs_init(&pump->jobs);
    gw_modbus_setup_init(&pump->setup);
    return pump;
}

static void stop(void *state)
{
    Pump *pump = state;

    gw_modbus_jobs_clear(&pump->jobs);
    gw_modbus_setup_clear(&pump->setup);
    g_free(pump);
}

static void report_unit(const Pump *pump, uint8_t unit, const GwTap *taps, size_t count)
{
    bool silent = gw_modbus_master_is_dead(&pump->master, unit);
    g_autofree char *refusal = NULL;

    for (size_t i = 0; i < count; i++) {
        const GwTap *tap = &taps[i];

        if (tap->site.device != unit || tap->good)
            continue;
        silent |= tap->failure == GW_QUALITY_SILENT;
        if (tap->failure == GW_QUALITY_REFUSED && !refusal)
            refusal = g_strdup_printf(_("it refuses address %u with exception %u"),
                                      (unsigned)tap->site.index, (unsigned)tap->code);
    }
    gw_port_report(pump->port, unit, silent ? _("it does not answer") : refusal);
}

static void note_exchange(Pump *pump, const GwModbusAction *action, const GwTap *taps, size_t count)
{
    gw_port_count(pump->port, action->unit, action->outcome);
    report_unit(pump, action->unit, taps, count);
    if (gw_modbus_master_is_dead(&pump->master, action->unit))
        gw_modbus_setup_doubt(&pump->setup, pump->port, action->unit);
}

/* Transfers */

static void answer_inquiry(Pump *pump, bool connected)
{
    const GwModbusTransfer *transfer = &pump->master.transfer;
    GwInquiryAnswer answer = {.code = transfer->exception};

    if (transfer->client != GW_MODBUS_OF_INQUIRY ||
        (transfer->phase != GW_JOB_DONE && transfer->phase != GW_JOB_FAILED))
        return;
    if (transfer->phase == GW_JOB_FAILED)
        answer.outcome = answer.code ? GW_QUALITY_REFUSED
                         : connected ? GW_QUALITY_SILENT
                                     : GW_QUALITY_PORT_DOWN;
    memcpy(answer.words, transfer->words, sizeof answer.words);
    gw_port_answer(pump->port, pump->inquiry.ticket, &answer);
    gw_modbus_master_withdraw(&pump->master);
}

static void post_inquiry(Pump *pump, const GwInquiry *inquiry)
{
    static const uint16_t nothing[GW_INQUIRY_WORDS];
    const GwModbusOrder order = {inquiry->port, inquiry->unit, inquiry->function, inquiry->address,
                                 inquiry->count};

    if (!gw_modbus_master_can_reach(&pump->master, inquiry->unit)) {
        gw_port_answer(pump->port, inquiry->ticket, &(GwInquiryAnswer){GW_QUALITY_SILENT});
        return;
    }
    pump->inquiry = *inquiry;
    gw_modbus_master_post(&pump->master, &order, nothing);
    pump->master.transfer.client = GW_MODBUS_OF_INQUIRY;
    pump->master.transfer.tries = inquiry->tries;
}

/* The master makes one transfer at a time. The blocks get every second one that they want. */
static void tend_transfers(Pump *pump, bool connected)
{
    GwModbusMaster *master = &pump->master;
    GwInquiry inquiry;

    answer_inquiry(pump, connected);

    bool sets_up = gw_modbus_setup_tend(&pump->setup, pump->port, master);
    bool inquires = gw_port_next_inquiry(pump->port, &inquiry);

    gw_modbus_jobs_tend(&pump->jobs, pump->port, master,
                        master->transfer.client != GW_MODBUS_OF_BLOCK || (!sets_up && !inquires));
    if (master->transfer.phase != GW_JOB_IDLE)
        return;
    if (inquires)
        post_inquiry(pump, &inquiry);
    else if (sets_up)
        gw_modbus_setup_post(&pump->setup, master);
}

/* Pumping */

static uint64_t now_us(void)
{
    return (uint64_t)g_get_monotonic_time();
}

static size_t receive(Pump *pump, int wait_ms)
{
    uint8_t bytes[2 * GW_MODBUS_FRAME_MAX];
    size_t length = gw_port_receive(pump->port, bytes, sizeof bytes, wait_ms);

    if (gw_modbus_master_hear(&pump->master, bytes, length, now_us()) && pump->networked)
        gw_port_allow_hang_up(pump->port);
    return length;
}

static void wait_until(Pump *pump, uint64_t wake_us, bool connected)
{
    uint64_t now = now_us();
    int wait_ms = wake_us > now ? (int)MIN((wake_us - now + 999) / 1000, LOOK_MS) : 0;

    if (connected)
        receive(pump, wait_ms);
    else
        gw_port_pause(pump->port, wait_ms);
}

/* False when the round should end. Connecting and visiting may take long, so the outputs are
 * fetched after them; and what has arrived meanwhile must not pass for the next reply. */
static bool pump_once(Pump *pump, GwTap *taps, size_t count)
{
    GwFieldPort *port = pump->port;
    unsigned connection = gw_port_connect(port);

    tend_transfers(pump, connection != 0);
    if (!gw_port_sync(port))
        return false;

    uint64_t now = now_us();
    for (unsigned i = 0; connection && i < MOST_READS && receive(pump, 0) > 0; i++)
        continue;
    if (gw_port_connect(port) != connection)
        return true;

    GwModbusAction action = gw_modbus_master_step(&pump->master, taps, count, connection, now);
    if (action.counts)
        note_exchange(pump, &action, taps, count);
    if (action.hang_up && pump->networked)
        gw_port_hang_up(port);
    else if (!action.ended && gw_port_send(port, action.bytes, action.length))
        wait_until(pump, action.wake_us, connection != 0);
    return true;
}

/* An exchange may last from one round into the next. */
static void go_round(void *state, GwTap *taps, size_t count)
{
    Pump *pump = state;
    GwFieldPort *port = pump->port;

    if (gw_port_is_ending(port))
        return;
    gw_port_set_interval(port, (int)gw_modbus_master_interval_ms(&pump->master, taps, count));
    if (count > 0 && !gw_modbus_master_can_reach(&pump->master, taps[0].site.device))
        gw_port_report(port, GW_MODBUS_BROADCAST,
                       _("on RTU, unit 0 is the broadcast, so nothing is sent to it; give the "
                         "channel the unit's own number"));

    gint64 end_ms = gw_now_ms() + ROUND_MS;
    while (pump_once(pump, taps, count) && gw_now_ms() < end_ms)
        continue;
}

extern const GwBus gw_modbus_bus;
const GwDriver gw_modbus_driver = {
    "modbus",          &gw_modbus_bus, .parity = 'N',          .start = start,
    .round = go_round, .stop = stop,   .takes_inquiries = true};
