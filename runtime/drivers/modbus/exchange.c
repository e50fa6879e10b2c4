/* One Modbus request and its reply: gaps, echo, retries, and rest for units that are dead. */
#include "runtime/drivers/modbus/modbus.h"
#include "runtime/host/stream.h"

#include <glib/gi18n.h>

enum {
    TIMEOUT_MS = 300,
    SHORTEST_REST_MS = 1000,
    LONGEST_REST_MS = 8000,
    STALE_CONNECTION_MS = 10000,
    SETTLING_READS = 64,
};

static gint64 after(int ms)
{
    return g_get_monotonic_time() + ms * G_TIME_SPAN_MILLISECOND;
}

bool gw_modbus_line_init(GwModbusLine *line, GwFieldPort *port, GError **error)
{
    *line = (GwModbusLine){
        .port = port,
        .timeout_ms = TIMEOUT_MS,
        .limit = (int)gw_modbus_limit(GW_MODBUS_READ_COILS),
        .envelope.tcp = g_str_has_prefix(gw_port_settings(port)->device, "tcp:"),
        .heard_us = g_get_monotonic_time(),
    };
    return gw_port_number(port, "timeout", 10, 5000, &line->timeout_ms, error) &&
           gw_port_number(port, "pause", 0, 1000, &line->pause_ms, error) &&
           gw_port_number(port, "echo", 0, 1, &line->echo, error) &&
           gw_port_number(port, "limit", 2, line->limit, &line->limit, error);
}

unsigned gw_modbus_line_limit(const GwModbusLine *line, unsigned function)
{
    return MIN(gw_modbus_limit(function), (unsigned)line->limit);
}

/* With a parity bit, whether there is one or not. */
static gint64 wire_us(const GwModbusLine *line, size_t bytes)
{
    int baud = gw_port_settings(line->port)->framing.baud;

    return line->envelope.tcp ? 0 : gw_wire_time_us(bytes, baud) * 11 / 10;
}

static void keep_gap(GwModbusLine *line)
{
    line->free_us = after(line->pause_ms);
    if (!line->envelope.tcp)
        line->free_us += gw_modbus_gap_us((uint32_t)gw_port_settings(line->port)->framing.baud);
}

/* The timeout is the unit's time to think: the time that bytes take on the wire comes on top. */
static bool await_reply(GwModbusLine *line, GwModbusMessage *message, size_t sent, int timeout_ms)
{
    uint8_t bytes[3 * GW_MODBUS_FRAME_MAX];
    size_t echo = line->echo && !line->envelope.tcp ? sent : 0;
    gint64 deadline = after(timeout_ms) + wire_us(line, sent);

    for (size_t length = 0; length < sizeof bytes;) {
        gint64 left_us = deadline + wire_us(line, length) - g_get_monotonic_time();
        size_t count = gw_port_receive(line->port, bytes + length, sizeof bytes - length,
                                       (int)(left_us / 1000) + 1);

        if (count == 0)
            break;
        length += count;
        if (length > echo &&
            gw_modbus_find_reply(message, line->envelope, bytes + echo, length - echo))
            return true;
    }
    return false;
}

static bool exchange(GwModbusLine *line, GwModbusMessage *message, int timeout_ms)
{
    gint64 early_us = line->free_us - g_get_monotonic_time();

    line->envelope.transaction++;
    if (early_us > 0)
        g_usleep(early_us);
    gw_port_drain(line->port);

    GwModbusFrame frame = gw_modbus_frame_request(message, line->envelope);
    bool answered = gw_port_send(line->port, frame.bytes, frame.length) &&
                    await_reply(line, message, frame.length, timeout_ms);

    keep_gap(line);
    if (answered)
        line->heard_us = g_get_monotonic_time();
    return answered && message->exception != GW_MODBUS_NO_PATH &&
           message->exception != GW_MODBUS_NO_TARGET;
}

/* An RTU reply does not say which registers it holds. After a request that got none, the next reply
 * may be the late one and be followed by another, so it only shows that the unit is alive. Let the
 * line fall silent, and ask afresh. */
static bool exchange_warily(GwModbusLine *line, GwModbusMessage *message, int timeout_ms)
{
    uint8_t late[GW_MODBUS_FRAME_MAX];

    if (!exchange(line, message, timeout_ms))
        return false;
    if (line->envelope.tcp)
        return true;
    for (unsigned i = 0; i < SETTLING_READS; i++) {
        if (gw_port_receive(line->port, late, sizeof late, timeout_ms) == 0)
            break;
    }
    return (gw_modbus_is_write(message->function) && !message->exception) ||
           exchange(line, message, timeout_ms);
}

/* A peer that lost its power never closes its connection. */
static void drop_stale_connection(GwModbusLine *line)
{
    if (line->envelope.tcp && line->heard_us < after(-STALE_CONNECTION_MS)) {
        gw_port_hang_up(line->port);
        line->heard_us = g_get_monotonic_time();
    }
}

/* The more there are, the longer each rests, so that every one gets its turn. */
static int count_dead(const GwModbusLine *line)
{
    int count = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(line->units); i++)
        count += line->units[i].rest_ms > 0;
    return count;
}

static bool is_resting(const GwModbusLine *line, const GwModbusUnit *unit)
{
    return unit->rest_ms && !gw_port_is_ending(line->port) &&
           (line->probed || g_get_monotonic_time() < unit->probe_us);
}

GwModbusOutcome gw_modbus_ask(GwModbusLine *line, GwModbusMessage *message, int timeout_ms)
{
    GwModbusUnit *unit = &line->units[message->unit];

    if (is_resting(line, unit) || !gw_port_connect(line->port))
        return GW_MODBUS_SILENT;
    line->probed |= unit->rest_ms > 0;
    if ((!unit->rest_ms && exchange(line, message, timeout_ms)) ||
        exchange_warily(line, message, timeout_ms)) {
        if (unit->rest_ms)
            gw_port_report(line->port, message->unit, NULL);
        unit->rest_ms = 0;
        return message->exception ? GW_MODBUS_DENIED : GW_MODBUS_DONE;
    }
    unit->rest_ms = CLAMP(unit->rest_ms * 2, SHORTEST_REST_MS, LONGEST_REST_MS);
    unit->probe_us = after(MAX(unit->rest_ms, 2 * timeout_ms * count_dead(line)));
    gw_port_report(line->port, message->unit, _("it does not answer"));
    drop_stale_connection(line);
    return GW_MODBUS_SILENT;
}
