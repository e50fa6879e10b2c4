/* The Modbus master: turns a port's taps into as few requests as it safely can. */
#include "runtime/drivers/modbus/modbus.h"

#include <glib/gi18n.h>

enum { EVERY_MS = 100, REFRESH_MS = 1000, APART_MS = 60000 };

/* What is remembered of a tap. */
typedef struct Memo {
    gint64 due_us;
    gint64 apart_us; /* until when it gets a request of its own */
    uint32_t sent;
    uint8_t exception;
} Memo;

typedef struct Master {
    GwModbusLine line;
    int every_ms, refresh_ms;
    unsigned generation;
    GwTap *taps;
    Memo *memos; /* one for each tap */
    gint64 now;  /* when the turn of the present unit began */
} Master;

/* Taps that lie side by side. */
typedef struct Run {
    GwTap *first, *end;
} Run;

static void *start(GwFieldPort *port, GError **error)
{
    g_autofree Master *master = g_new(Master, 1);

    *master = (Master){.every_ms = EVERY_MS, .refresh_ms = REFRESH_MS};
    return gw_modbus_line_init(&master->line, port, error) &&
                   gw_port_number(port, "every", 0, 3600000, &master->every_ms, error) &&
                   gw_port_number(port, "refresh", 10, 3600000, &master->refresh_ms, error)
               ? g_steal_pointer(&master)
               : NULL;
}

static void stop(void *state)
{
    Master *master = state;

    g_free(master->memos);
    g_free(master);
}

static Memo *memo_of(const Master *master, const GwTap *tap)
{
    return &master->memos[tap - master->taps];
}

static uint32_t encode(const GwTap *tap)
{
    static const double ranges[][2] = {
        [GW_CODING_S16] = {INT16_MIN, INT16_MAX}, [GW_CODING_U16] = {0, UINT16_MAX},
        [GW_CODING_S32] = {INT32_MIN, INT32_MAX}, [GW_CODING_U32] = {0, UINT32_MAX},
        [GW_CODING_F32] = {-FLT_MAX, FLT_MAX},
    };
    const double *range = ranges[tap->site.coding];
    double raw = isnan(tap->raw) ? 0 : CLAMP(tap->raw, range[0], range[1]);

    if (tap->site.bank == GW_BANK_BITS_OUT)
        return round(raw) > 0;
    if (tap->site.coding == GW_CODING_F32)
        return (GwCell){.r = (float)raw}.u;
    return (uint32_t)llround(raw);
}

static double decode(GwCoding coding, GwCell cell)
{
    if (coding == GW_CODING_F32)
        return cell.r;
    if (coding == GW_CODING_S32)
        return cell.i;
    return coding == GW_CODING_S16 ? (double)(int16_t)cell.u : (double)cell.u;
}

/* Where a tap's nth register lies in its value. */
static unsigned shift_of(const GwSite *site, unsigned n)
{
    return 16 * (site->low_word_first ? n : gw_site_width(site) - 1 - n);
}

static void put_value(GwModbusMessage *message, const GwTap *tap)
{
    for (unsigned n = 0; n < gw_site_width(&tap->site); n++)
        gw_modbus_set(message, tap->site.index - message->address + n,
                      (uint16_t)(encode(tap) >> shift_of(&tap->site, n)));
}

static double take_value(const GwModbusMessage *message, const GwSite *site)
{
    GwCell cell = {0};

    for (unsigned n = 0; n < gw_site_width(site); n++)
        cell.u |= (uint32_t)gw_modbus_get(message, site->index - message->address + n)
                  << shift_of(site, n);
    return decode(site->coding, cell);
}

static uint8_t function_of(const GwTap *tap)
{
    static const uint8_t functions[][2] = {
        [GW_BANK_BITS_IN] = {GW_MODBUS_READ_DISCRETE},
        [GW_BANK_BITS_OUT] = {GW_MODBUS_READ_COILS, GW_MODBUS_WRITE_COILS},
        [GW_BANK_WORDS_IN] = {GW_MODBUS_READ_INPUT},
        [GW_BANK_WORDS_OUT] = {GW_MODBUS_READ_HOLDING, GW_MODBUS_WRITE_REGISTERS},
    };

    return functions[tap->site.bank][tap->output];
}

static bool is_due(const Master *master, const GwTap *tap)
{
    const Memo *memo = memo_of(master, tap);

    return tap->urgent || master->now >= memo->due_us || (tap->output && encode(tap) != memo->sent);
}

static bool is_apart(const Master *master, const GwTap *tap)
{
    return master->now < memo_of(master, tap)->apart_us;
}

/* Shortens the run to what one request can carry, and makes that request. It never spans a gap:
 * what is not bound must not be written, and may not exist or may change by being read. */
static GwModbusMessage plan(const Master *master, Run *run)
{
    const GwSite *first = &run->first->site;
    GwModbusMessage message = {.unit = (uint8_t)first->device,
                               .function = function_of(run->first),
                               .address = first->index,
                               .count = (uint16_t)gw_site_width(first)};
    GwTap *tap = run->first + 1;

    for (; tap < run->end && !is_apart(master, run->first); tap++) {
        unsigned offset = tap->site.index - first->index;
        unsigned count = MAX(offset + gw_site_width(&tap->site), message.count);

        if (function_of(tap) != message.function || offset > message.count ||
            count > gw_modbus_line_limit(&master->line, message.function) || !is_due(master, tap) ||
            is_apart(master, tap))
            break;
        message.count = (uint16_t)count;
    }
    run->end = tap;
    for (tap = run->first; tap < run->end && tap->output; tap++)
        put_value(&message, tap);
    return message;
}

/* Many modules know only the functions that write one thing, and some only the others. */
static GwModbusOutcome ask(GwModbusLine *line, GwModbusMessage *message)
{
    if (gw_modbus_is_write(message->function) && message->count == 1) {
        GwModbusMessage single = *message;

        single.function =
            gw_modbus_is_bits(message->function) ? GW_MODBUS_WRITE_COIL : GW_MODBUS_WRITE_REGISTER;

        GwModbusOutcome outcome = gw_modbus_ask(line, &single, line->timeout_ms);
        message->exception = single.exception;
        if (single.exception != GW_MODBUS_ILLEGAL_FUNCTION)
            return outcome;
    }
    return gw_modbus_ask(line, message, line->timeout_ms);
}

static void note_reply(Master *master, GwTap *tap, const GwModbusMessage *message)
{
    Memo *memo = memo_of(master, tap);
    int wait_ms = tap->output || message->exception ? master->refresh_ms : master->every_ms;

    memo->due_us = master->now + wait_ms * G_TIME_SPAN_MILLISECOND;
    memo->exception = message->exception;
    if (tap->output)
        memo->sent = encode(tap);
    if (message->exception)
        gw_tap_fail(tap, GW_QUALITY_REFUSED, message->exception);
    else if (tap->output)
        gw_tap_sent(tap, tap->raw);
    else
        gw_tap_read(tap, take_value(message, &tap->site));
}

/* False when the unit is silent. The taps of a refused request are asked again, one by one. */
static bool serve_taps(Master *master, Run unit)
{
    for (GwTap *next = unit.first; next < unit.end;) {
        Run run = {next, unit.end};

        if (!is_due(master, next)) {
            next++;
            continue;
        }

        GwModbusMessage message = plan(master, &run);
        GwModbusOutcome outcome = ask(&master->line, &message);
        bool split = outcome == GW_MODBUS_DENIED && run.end - run.first > 1;

        if (outcome == GW_MODBUS_SILENT)
            return false;
        for (GwTap *tap = run.first; tap < run.end; tap++) {
            if (split)
                memo_of(master, tap)->apart_us = master->now + APART_MS * G_TIME_SPAN_MILLISECOND;
            else
                note_reply(master, tap, &message);
        }
        next = split ? run.first : run.end;
    }
    return true;
}

static void report_exception(const Master *master, Run unit)
{
    g_autofree char *phrase = NULL;

    for (const GwTap *tap = unit.first; !phrase && tap < unit.end; tap++) {
        unsigned exception = memo_of(master, tap)->exception;

        if (exception)
            phrase = g_strdup_printf(_("it refuses address %u with exception %u"),
                                     (unsigned)tap->site.index, exception);
    }
    gw_port_report(master->line.port, unit.first->site.device, phrase);
}

/* A unit that was silent may have restarted, so all is forgotten and its outputs are sent anew. */
static void serve_unit(Master *master, Run unit)
{
    master->now = g_get_monotonic_time();
    if (serve_taps(master, unit) && !master->line.units[unit.first->site.device].rest_ms) {
        report_exception(master, unit);
        return;
    }
    for (GwTap *tap = unit.first; tap < unit.end; tap++) {
        *memo_of(master, tap) = (Memo){0};
        gw_tap_fail(tap, GW_QUALITY_SILENT, 0);
    }
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    Master *master = state;
    GwFieldPort *port = master->line.port;

    if (gw_port_is_ending(port))
        return;
    gw_port_set_interval(port, master->every_ms + (int)count * master->line.timeout_ms);
    if (master->generation != gw_port_generation(port)) {
        master->generation = gw_port_generation(port);
        g_free(master->memos);
        master->memos = g_new0(Memo, count);
    }
    master->taps = taps;
    master->line.probed = false;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && taps[end].site.device == taps[first].site.device)
            end++;
        serve_unit(master, (Run){taps + first, taps + end});
        gw_port_sync(port);
        gw_modbus_claim_jobs(&master->line);
    }
    gw_modbus_serve_jobs(&master->line);
}

extern const GwBus gw_modbus_bus;
const GwDriver gw_modbus_driver = {"modbus",       &gw_modbus_bus,    .parity = 'N',
                                   .start = start, .round = go_round, .stop = stop};
