#include "runtime/drivers/modbus/line.h"

enum {
    SHORT_REPLY_BYTES = 8,                 /* a write's; an adapter may hand it over in one piece */
    FRAMING_BYTES = 9 + SHORT_REPLY_BYTES, /* of a request and its reply, without their data */
    LONGEST_NOISE = 3 * GW_MODBUS_FRAME_MAX, /* a device that babbles is not waited for */
    SHORTEST_REPLY_BYTES = 5,
    WARY_US = 60000000,
};

static uint64_t wire_us(const GwModbusLine *line, size_t bytes)
{
    const GwModbusSettings *settings = &line->settings;

    return settings->tcp ? 0
                         : (uint64_t)bytes * settings->character_bits * 1000000 / settings->baud;
}

static uint64_t silence_us(const GwModbusLine *line)
{
    return line->settings.pause_ms * UINT64_C(1000) +
           (line->settings.tcp ? 0 : gw_modbus_gap_us(line->settings.baud));
}

static size_t data_bytes(unsigned function, unsigned count)
{
    return gw_modbus_is_bits(function) ? (count + 7) / 8 : count * 2;
}

void gw_modbus_line_ask(GwModbusLine *line, uint32_t timeout_ms, uint64_t now_us)
{
    GwModbusEnvelope envelope = {line->settings.tcp, ++line->transaction};

    line->frame = gw_modbus_frame_request(&line->message, envelope);
    line->busy = true;
    line->answered = false;
    line->sent_us = now_us;
    line->timeout_us = timeout_ms * UINT64_C(1000);
    line->length = line->heard = 0;
    line->awaits_echo = line->settings.echo && !line->settings.tcp;
}

/* The echo is told by its content, since the tail of a late reply may come before it. */
static void pass_echo(GwModbusLine *line)
{
    const GwModbusFrame *frame = &line->frame;

    if (line->length >= frame->length &&
        memcmp(line->inbox + line->length - frame->length, frame->bytes, frame->length) == 0) {
        line->awaits_echo = false;
        line->length = line->heard = 0;
    }
}

static void look_for_reply(GwModbusLine *line, uint64_t now_us)
{
    GwModbusEnvelope envelope = {line->settings.tcp, line->transaction};

    if (line->awaits_echo ||
        !gw_modbus_find_reply(&line->message, envelope, line->inbox, line->length))
        return;
    line->answered = true;
    line->answered_us = now_us;
    line->length = 0;
}

static void count_strays(GwModbusLine *line, size_t bytes, uint64_t now_us)
{
    if (bytes >= SHORTEST_REPLY_BYTES)
        line->wary_until_us = now_us + WARY_US;
}

static size_t reply_bytes(const GwModbusMessage *message)
{
    return gw_modbus_is_write(message->function)
               ? SHORT_REPLY_BYTES
               : SHORTEST_REPLY_BYTES + data_bytes(message->function, message->count);
}

void gw_modbus_line_hear(GwModbusLine *line, const uint8_t *bytes, size_t length, uint64_t now_us)
{
    if (!line->busy) {
        if (length > 0 && line->heard < LONGEST_NOISE && !line->settings.tcp) {
            line->heard += length;
            line->free_us = now_us + silence_us(line);
            count_strays(line, line->heard, now_us);
        }
        return;
    }
    for (size_t i = 0; i < length; i++) {
        if (line->length == sizeof line->inbox) {
            look_for_reply(line, now_us);
            line->length /= 2;
            memcpy(line->inbox, line->inbox + GW_MODBUS_FRAME_MAX, line->length);
        }
        line->inbox[line->length++] = bytes[i];
        line->heard += line->heard < LONGEST_NOISE;
        if (line->awaits_echo)
            pass_echo(line);
    }
    if (length > 0)
        look_for_reply(line, now_us);
    if (line->heard > reply_bytes(&line->message) && !line->awaits_echo)
        count_strays(line, line->heard - reply_bytes(&line->message), now_us);
}

bool gw_modbus_line_is_calm(const GwModbusLine *line, uint64_t now_us)
{
    return now_us >= line->wary_until_us;
}

void gw_modbus_line_end(GwModbusLine *line, uint64_t now_us)
{
    if (!line->answered && !line->awaits_echo)
        count_strays(line, line->heard, now_us); /* a garbled reply cannot be told from one */
    line->busy = false;
    line->heard = 0;
    line->free_us = now_us + silence_us(line);
}

uint64_t gw_modbus_line_after(const GwModbusLine *line, uint64_t thinking_us)
{
    return line->sent_us + thinking_us +
           wire_us(line, line->frame.length + SHORT_REPLY_BYTES + line->heard);
}

uint64_t gw_modbus_line_thinking_us(const GwModbusLine *line)
{
    uint64_t soonest_us = line->sent_us + wire_us(line, line->frame.length + line->heard);

    return line->answered_us > soonest_us ? line->answered_us - soonest_us : 0;
}

uint64_t gw_modbus_line_horizon_us(const GwModbusLine *line, uint64_t now_us)
{
    uint64_t deadline_us = line->sent_us + line->timeout_us + wire_us(line, line->frame.length);

    return (now_us > deadline_us ? now_us : deadline_us) + line->settings.late_ms * UINT64_C(1000) +
           wire_us(line, reply_bytes(&line->message));
}

uint64_t gw_modbus_line_exchange_us(const GwModbusLine *line, unsigned function, unsigned count,
                                    uint32_t timeout_ms)
{
    return wire_us(line, FRAMING_BYTES + data_bytes(function, count)) +
           timeout_ms * UINT64_C(1000) + silence_us(line);
}

unsigned gw_modbus_line_limit(const GwModbusLine *line, unsigned function)
{
    unsigned limit = gw_modbus_limit(function);

    return limit < line->settings.limit ? limit : line->settings.limit;
}
