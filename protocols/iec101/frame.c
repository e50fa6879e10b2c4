#include "protocols/iec101/frame.h"

enum { FIXED_START = 0x10, VARIABLE_START = 0x68, END = 0x16 };
enum { FIXED_HEAD = 1, VARIABLE_HEAD = 4, TAIL = 2 };

static bool head_is_sound(const uint8_t *head, unsigned address_size)
{
    return head[0] == FIXED_START || (head[0] == VARIABLE_START && head[3] == VARIABLE_START &&
                                      head[1] == head[2] && head[1] > address_size);
}

bool gw_iec_deframe(GwIecDeframer *deframer, unsigned address_size, uint8_t byte, GwIecFrame *frame)
{
    uint8_t *bytes = deframer->bytes;

    if (deframer->damaged || (deframer->length == 0 && byte == GW_IEC_SINGLE_CHARACTER))
        return false;
    bytes[deframer->length++] = byte;

    size_t head = bytes[0] == VARIABLE_START ? VARIABLE_HEAD : FIXED_HEAD;
    if (deframer->length < head)
        return false;
    deframer->damaged = !head_is_sound(bytes, address_size);

    size_t body = head == VARIABLE_HEAD ? bytes[1] : 1 + address_size;
    if (deframer->damaged || deframer->length < head + body + TAIL)
        return false;
    deframer->length = 0;
    deframer->damaged = byte != END || bytes[head + body] != gw_sum8(bytes + head, body);

    GwReader in = gw_reader(bytes + head, body);
    frame->control = gw_read_u8(&in);
    frame->address = (uint16_t)gw_iec_read_number(&in, address_size);
    frame->length = gw_reader_left(&in);
    frame->asdu = gw_read_bytes(&in, frame->length);
    return !deframer->damaged;
}

void gw_iec_write_frame(GwWriter *out, unsigned address_size, const GwIecFrame *frame)
{
    size_t body = 1 + address_size + frame->length;
    const uint8_t head[] = {VARIABLE_START, (uint8_t)body, (uint8_t)body, VARIABLE_START};

    out->failed |= body > GW_IEC_BODY_MAX;
    if (frame->length > 0)
        gw_write_bytes(out, head, sizeof head);
    else
        gw_write_u8(out, FIXED_START);
    gw_write_u8(out, frame->control);
    gw_iec_write_number(out, address_size, frame->address);
    gw_write_bytes(out, frame->asdu, frame->length);
    if (!out->failed)
        gw_write_u8(out, gw_sum8(out->data + out->at - body, body));
    gw_write_u8(out, END);
}
