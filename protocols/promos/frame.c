#include "protocols/promos/frame.h"

enum { ADDRESS_AT = 2, LENGTH_AT = 3, HEAD = 4, ROUTE = 4 };

static uint8_t xor_of(const uint8_t *bytes, size_t length)
{
    uint8_t check = 0;

    for (size_t i = ADDRESS_AT; i < length; i++)
        check ^= bytes[i];
    return check;
}

static uint16_t prefix_of(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

size_t gw_promos_write(const GwPromosFrame *frame, uint8_t bytes[GW_PROMOS_FRAME_MAX])
{
    const uint8_t head[HEAD] = {(uint8_t)(frame->prefix >> 8), (uint8_t)frame->prefix, frame->to};
    const uint8_t route[ROUTE] = {frame->routing, frame->from, frame->destination, frame->origin};
    GwWriter writer = gw_writer(bytes, GW_PROMOS_FRAME_MAX);

    gw_write_bytes(&writer, head, sizeof head);
    if (frame->routing != GW_PROMOS_DIRECT)
        gw_write_bytes(&writer, route, sizeof route);
    gw_write_bytes(&writer, frame->body, frame->length);
    bytes[LENGTH_AT] = (uint8_t)(writer.at - HEAD + 1);
    gw_write_u8(&writer, xor_of(bytes, writer.at));
    return writer.failed ? 0 : writer.at;
}

bool gw_promos_parse(const uint8_t *bytes, size_t length, GwPromosFrame *frame)
{
    if (length < HEAD + 2 || length != (size_t)HEAD + bytes[LENGTH_AT] || xor_of(bytes, length))
        return false;

    GwReader data = gw_reader(bytes + HEAD, length - HEAD - 1);
    *frame = (GwPromosFrame){
        .prefix = prefix_of(bytes),
        .to = bytes[ADDRESS_AT],
        .destination = bytes[ADDRESS_AT],
    };
    if (bytes[HEAD] == GW_PROMOS_REQUEST || bytes[HEAD] == GW_PROMOS_REPLY) {
        frame->routing = gw_read_u8(&data);
        frame->from = gw_read_u8(&data);
        frame->destination = gw_read_u8(&data);
        frame->origin = gw_read_u8(&data);
    }
    frame->length = gw_reader_left(&data);
    frame->body = gw_read_bytes(&data, frame->length);
    return frame->length > 0;
}

GwPromosFrame gw_promos_reply(const GwPromosFrame *request)
{
    if (request->routing == GW_PROMOS_DIRECT)
        return (GwPromosFrame){.prefix = request->prefix, .to = request->to};
    return (GwPromosFrame){
        .prefix = request->prefix,
        .routing = GW_PROMOS_REPLY,
        .to = request->from,
        .from = request->destination,
        .destination = request->origin,
        .origin = request->destination,
    };
}

static void drop(GwDeframer *deframer, size_t count)
{
    deframer->length = (uint16_t)(deframer->length - count);
    deframer->found = 0;
    memmove(deframer->bytes, deframer->bytes + count, deframer->length);
}

size_t gw_deframer_feed(GwDeframer *deframer, const uint8_t *bytes, size_t length)
{
    drop(deframer, deframer->found);

    size_t room = sizeof deframer->bytes - deframer->length;
    size_t count = length < room ? length : room;
    memcpy(deframer->bytes + deframer->length, bytes, count);
    deframer->length = (uint16_t)(deframer->length + count);
    return count;
}

static bool could_begin(const uint8_t *bytes, size_t length, uint16_t prefix)
{
    return length == 1 ? bytes[0] == prefix >> 8 : prefix_of(bytes) == prefix;
}

bool gw_deframer_next(GwDeframer *deframer, uint16_t prefix, uint16_t other_prefix, bool silent,
                      GwPromosFrame *frame)
{
    size_t start = deframer->found;

    for (; start < deframer->length; start++) {
        const uint8_t *bytes = deframer->bytes + start;
        size_t left = deframer->length - start;

        if (!could_begin(bytes, left, prefix) && !could_begin(bytes, left, other_prefix))
            continue;

        size_t size = left < HEAD ? HEAD : HEAD + bytes[LENGTH_AT];
        if (size > left && !silent)
            break;
        if (size <= left && gw_promos_parse(bytes, size, frame)) {
            drop(deframer, start);
            deframer->found = (uint16_t)size;
            return gw_promos_parse(deframer->bytes, size, frame);
        }
    }
    drop(deframer, start);
    return false;
}
