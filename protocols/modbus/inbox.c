#include "protocols/modbus/inbox.h"

enum { CRC_BYTES = 2, RTU_SHORTEST = 4, TCP_HEAD = 6 /* transaction, protocol, length */ };

static bool hear_tcp(GwModbusInbox *inbox, GwModbusMessage *request)
{
    GwReader in = gw_reader(inbox->frame.bytes, inbox->frame.length);
    uint16_t transaction = gw_read_be16(&in);
    uint16_t protocol = gw_read_be16(&in);
    size_t length = gw_read_be16(&in);

    if (in.failed)
        return false;
    inbox->broken = protocol != 0 || length < 2 || length > GW_MODBUS_FRAME_MAX - TCP_HEAD;
    if (inbox->broken || gw_reader_left(&in) < length)
        return false;
    inbox->envelope.transaction = transaction;
    inbox->frame.length = 0;
    request->unit = gw_read_u8(&in);
    gw_modbus_take_request(request, in);
    return true;
}

static GwReader pdu_from(const GwModbusInbox *inbox, size_t at)
{
    return gw_reader(inbox->frame.bytes + at + 1, inbox->frame.length - at - 1 - CRC_BYTES);
}

/* Whether the bytes from there on end with their own CRC. */
static bool is_intact(const GwModbusInbox *inbox, size_t at)
{
    return inbox->frame.length - at >= RTU_SHORTEST && inbox->crcs[at] == 0;
}

static bool is_for(const GwModbusInbox *inbox, size_t at, uint8_t unit)
{
    const uint8_t *bytes = inbox->frame.bytes + at;

    return inbox->begins[at] && (bytes[0] == unit || bytes[0] == GW_MODBUS_BROADCAST) &&
           !(bytes[1] & GW_MODBUS_REFUSED);
}

static void take_request(GwModbusInbox *inbox, size_t at, GwModbusMessage *request)
{
    request->unit = inbox->frame.bytes[at];
    gw_modbus_take_request(request, pdu_from(inbox, at));
    inbox->frame.length = 0;
}

static void forget_oldest(GwModbusInbox *inbox)
{
    size_t kept = --inbox->frame.length;

    memmove(inbox->frame.bytes, inbox->frame.bytes + 1, kept);
    memmove(inbox->crcs, inbox->crcs + 1, kept * sizeof *inbox->crcs);
    memmove(inbox->begins, inbox->begins + 1, kept * sizeof *inbox->begins);
}

/* Between frames, a 0 may be a line driver's glitch instead of a broadcast's address. */
static void append(GwModbusInbox *inbox, uint8_t byte)
{
    GwModbusFrame *frame = &inbox->frame;

    if (frame->length == sizeof frame->bytes)
        forget_oldest(inbox);

    size_t at = frame->length++;
    frame->bytes[at] = byte;
    inbox->crcs[at] = GW_MODBUS_CRC_START;
    inbox->begins[at] =
        at == 0 || inbox->has_ended || (inbox->begins[at - 1] && frame->bytes[at - 1] == 0);
    for (size_t i = 0; i <= at; i++)
        inbox->crcs[i] = gw_modbus_crc_next(inbox->crcs[i], byte);
}

/* Whether the latest frame to begin before there has said that it goes on beyond what has come. */
static bool is_within_frame(const GwModbusInbox *inbox, size_t at)
{
    while (at > 0 && !inbox->begins[at])
        at--;

    GwReader pdu = pdu_from(inbox, at);
    return inbox->begins[at] && (gw_modbus_request_length(pdu) > gw_reader_left(&pdu) ||
                                 gw_modbus_reply_length(pdu) > gw_reader_left(&pdu));
}

/* A CRC may hold by chance, so no beginning is ever given up for a later one. A frame in the midst
 * of other bytes may be a neighbour's data and is never obeyed, but after noise it shows where the
 * next begins. */
static bool hear_rtu(GwModbusInbox *inbox, uint8_t byte, uint8_t unit, GwModbusMessage *request)
{
    append(inbox, byte);
    inbox->has_ended = false;
    for (size_t at = 0; at < inbox->frame.length; at++) {
        if (!is_intact(inbox, at))
            continue;

        GwReader pdu = pdu_from(inbox, at);
        bool is_request = gw_modbus_request_length(pdu) == gw_reader_left(&pdu);
        if (is_request && is_for(inbox, at, unit)) {
            take_request(inbox, at, request);
            return true;
        }
        inbox->has_ended |= inbox->begins[at] ||
                            (!is_within_frame(inbox, at) &&
                             (is_request || gw_modbus_reply_length(pdu) == gw_reader_left(&pdu)));
    }
    return false;
}

bool gw_modbus_hear(GwModbusInbox *inbox, uint8_t byte, uint8_t unit, GwModbusMessage *request)
{
    if (!inbox->envelope.tcp)
        return hear_rtu(inbox, byte, unit, request);
    if (inbox->broken || inbox->frame.length == sizeof inbox->frame.bytes)
        return false;
    inbox->frame.bytes[inbox->frame.length++] = byte;
    return hear_tcp(inbox, request);
}

bool gw_modbus_hear_silence(GwModbusInbox *inbox, uint8_t unit, GwModbusMessage *request)
{
    if (inbox->envelope.tcp)
        return false;
    for (size_t at = 0; at < inbox->frame.length; at++) {
        if (is_intact(inbox, at) && is_for(inbox, at, unit)) {
            take_request(inbox, at, request);
            return true;
        }
    }
    inbox->frame.length = 0;
    return false;
}
