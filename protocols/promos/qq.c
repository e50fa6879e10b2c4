#include "protocols/promos/qq.h"

enum { ASK_READ = 'q', ASK_WRITE = 'Q', ANSWER_READ = 'x', ANSWER_WRITE = 'X', CODE_BYTES = 2 };

GwQqChain gw_qq_chain(const GwPromosFrame *request)
{
    return (GwQqChain){gw_reader(request->body, request->length)};
}

/* No object has the number of the mark, so a mark always begins an operation code. */
bool gw_qq_next(GwQqChain *chain)
{
    GwReader *reader = &chain->reader;
    GwQqItem *item = &chain->item;

    if (reader->failed || gw_reader_left(reader) == 0)
        return false;
    item->first = reader->at == 0 || reader->data[reader->at] == GW_QQ_MARK;
    if (item->first) {
        uint8_t mark = gw_read_u8(reader);
        uint8_t code = gw_read_u8(reader);

        reader->failed |= mark != GW_QQ_MARK || (code != ASK_READ && code != ASK_WRITE);
        item->write = code == ASK_WRITE;
    }
    item->object = gw_read_u8(reader);
    item->instance = gw_read_u8(reader);
    item->item = gw_read_u8(reader);
    item->data = item->write ? gw_read_u32(reader) : 0;
    return !reader->failed;
}

void gw_qq_ask(GwWriter *writer, const GwQqItem *item)
{
    if (item->first) {
        gw_write_u8(writer, GW_QQ_MARK);
        gw_write_u8(writer, item->write ? ASK_WRITE : ASK_READ);
    }
    gw_write_u8(writer, item->object);
    gw_write_u8(writer, item->instance);
    gw_write_u8(writer, item->item);
    if (item->write)
        gw_write_u32(writer, item->data);
}

void gw_qq_answer(GwWriter *writer, const GwQqItem *item)
{
    if (item->first) {
        gw_write_u8(writer, GW_QQ_MARK);
        gw_write_u8(writer, item->write ? ANSWER_WRITE : ANSWER_READ);
    }
    if (!item->write)
        gw_write_u32(writer, item->data);
}

bool gw_qq_is_answer(const GwPromosFrame *frame)
{
    return frame->length >= CODE_BYTES && frame->body[0] == GW_QQ_MARK &&
           (frame->body[1] == ANSWER_READ || frame->body[1] == ANSWER_WRITE);
}

static bool take_code(GwReader *reader, bool write)
{
    uint8_t mark = gw_read_u8(reader);
    uint8_t code = gw_read_u8(reader);

    if (write)
        return mark == GW_QQ_MARK && (code == ANSWER_WRITE || code == ASK_WRITE);
    return mark == GW_QQ_MARK && (code == ANSWER_READ || code == ASK_READ);
}

/* Data can look like an operation code, so only the length tells the two forms apart. */
bool gw_qq_take_answer(const GwPromosFrame *reply, GwQqItem *items, size_t count)
{
    GwReader reader = gw_reader(reply->body, reply->length);
    size_t data_bytes = items->write ? 0 : sizeof items->data;
    bool repeated = reply->length == count * (CODE_BYTES + data_bytes);

    if (!repeated && reply->length != CODE_BYTES + count * data_bytes)
        return false;
    for (size_t i = 0; i < count; i++) {
        if ((i == 0 || repeated) && !take_code(&reader, items->write))
            return false;
        if (!items->write)
            items[i].data = gw_read_u32(&reader);
    }
    return true;
}
