#include "protocols/epsnet/frame.h"

enum { END = 0x16, HEADER = 3, LONG_HEAD = 4, TAIL = 2, TOKEN_SIZE = 3 };

size_t gw_epsnet_write(const GwEpsnetFrame *frame, uint8_t bytes[GW_EPSNET_FRAME_MAX])
{
    GwWriter writer = gw_writer(bytes, GW_EPSNET_FRAME_MAX);
    bool is_long = frame->kind == GW_EPSNET_LONG;
    uint8_t length = (uint8_t)(HEADER + (is_long ? frame->length : 0));

    if (is_long && (frame->length == 0 || frame->length > GW_EPSNET_DATA_MAX))
        return 0;
    gw_write_u8(&writer, frame->kind);
    if (frame->kind == GW_EPSNET_RECEIPT)
        return writer.at;
    if (is_long)
        gw_write_bytes(&writer, (uint8_t[]){length, length, GW_EPSNET_LONG}, LONG_HEAD - 1);
    gw_write_u8(&writer, frame->to);
    gw_write_u8(&writer, frame->from);
    if (frame->kind == GW_EPSNET_TOKEN)
        return writer.at;
    gw_write_u8(&writer, frame->control);
    gw_write_bytes(&writer, frame->data, length - HEADER);
    gw_write_u8(&writer, gw_sum8(bytes + writer.at - length, length));
    gw_write_u8(&writer, END);
    return writer.at;
}

/* How many bytes the frame needs, as far as its beginning tells; 0 if it is none. */
static size_t size_of(const GwEpsnetReceiver *receiver)
{
    const uint8_t *bytes = receiver->bytes;

    switch (bytes[0]) {
    case GW_EPSNET_RECEIPT:
        return receiver->astray ? 0 : 1;
    case GW_EPSNET_TOKEN:
        return receiver->astray ? 0 : TOKEN_SIZE;
    case GW_EPSNET_SHORT:
        return 1 + HEADER + TAIL;
    case GW_EPSNET_LONG:
        if (receiver->length < LONG_HEAD)
            return LONG_HEAD;
        if (bytes[1] != bytes[2] || bytes[3] != GW_EPSNET_LONG || bytes[1] <= HEADER ||
            bytes[1] > HEADER + GW_EPSNET_DATA_MAX)
            return 0;
        return LONG_HEAD + bytes[1] + TAIL;
    default:
        return 0;
    }
}

static bool parse(const uint8_t *bytes, size_t size, GwEpsnetFrame *frame)
{
    size_t head = bytes[0] == GW_EPSNET_LONG ? LONG_HEAD : 1;

    *frame = (GwEpsnetFrame){.kind = bytes[0]};
    if (frame->kind == GW_EPSNET_RECEIPT)
        return true;
    frame->to = bytes[head];
    frame->from = bytes[head + 1];
    if (frame->from > GW_EPSNET_LAST_ADDRESS)
        return false;
    if (frame->kind == GW_EPSNET_TOKEN)
        return true;
    frame->control = bytes[head + 2];
    frame->data = bytes + head + HEADER;
    frame->length = size - head - HEADER - TAIL;
    return bytes[size - 1] == END &&
           bytes[size - TAIL] == gw_sum8(bytes + head, HEADER + frame->length);
}

/* A damaged frame is dropped whole and not searched, since its data may look like a frame. */
bool gw_epsnet_receive(GwEpsnetReceiver *receiver, uint8_t byte, GwEpsnetFrame *frame)
{
    receiver->bytes[receiver->length++] = byte;

    size_t size = size_of(receiver);
    if (size > receiver->length)
        return false;
    receiver->length = 0;
    receiver->astray = size == 0 || !parse(receiver->bytes, size, frame);
    return !receiver->astray;
}

void gw_epsnet_silence(GwEpsnetReceiver *receiver)
{
    receiver->length = 0;
    receiver->astray = false;
}

static size_t bytes_of(const GwEpsnetRequest *request)
{
    if (request->service == GW_EPSNET_ITEMS)
        return (size_t)request->count / GW_EPSNET_VALUE_BYTES * GW_EPSNET_ITEM_BYTES;
    return request->service == GW_EPSNET_WRITEN ? request->count : 0;
}

static uint8_t control_of(const GwEpsnetRequest *request)
{
    return request->service == GW_EPSNET_WRITEN ? GW_EPSNET_SEND : GW_EPSNET_FETCH;
}

uint8_t gw_epsnet_ask(GwWriter *data, const GwEpsnetRequest *request)
{
    gw_write_u8(data, request->service);
    gw_write_u8(data, request->area);
    gw_write_u16(data, request->offset);
    gw_write_u8(data, request->count);
    gw_write_bytes(data, request->bytes, bytes_of(request));
    return control_of(request);
}

bool gw_epsnet_take_request(const GwEpsnetFrame *frame, GwEpsnetRequest *request)
{
    GwReader reader = gw_reader(frame->data, frame->length);

    request->service = gw_read_u8(&reader);
    request->area = gw_read_u8(&reader);
    request->offset = gw_read_u16(&reader);
    request->count = gw_read_u8(&reader);
    request->bytes = gw_read_bytes(&reader, bytes_of(request));
    return !reader.failed && gw_reader_left(&reader) == 0 && request->count > 0 &&
           frame->control == control_of(request) &&
           (request->service == GW_EPSNET_READN || request->service == GW_EPSNET_WRITEN ||
            request->service == GW_EPSNET_ITEMS);
}
