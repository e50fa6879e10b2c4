#include "protocols/canopen/slcan.h"

enum { ID_DIGITS = 3, STAMP_DIGITS = 4 };

static void write_hex(GwWriter *writer, unsigned number, unsigned digits)
{
    while (digits-- > 0)
        gw_write_u8(writer, "0123456789ABCDEF"[number >> 4 * digits & 15]);
}

bool gw_slcan_write_opening(GwWriter *writer, int kbit_per_s)
{
    static const int rates[] = {10, 20, 50, 100, 125, 250, 500, 800, 1000};

    for (unsigned i = 0; i < sizeof rates / sizeof *rates; i++) {
        if (rates[i] == kbit_per_s) {
            /* The first CR ends whatever the adapter has been left with. */
            const uint8_t commands[] = {'\r', 'C', '\r', 'S', (uint8_t)('0' + i), '\r', 'O', '\r'};

            gw_write_bytes(writer, commands, sizeof commands);
            return true;
        }
    }
    return false;
}

void gw_slcan_write_frame(GwWriter *writer, const GwCanFrame *frame)
{
    if (frame->length > GW_CAN_DATA_MAX || frame->id > GW_CAN_ID_MAX) {
        writer->failed = true;
        return;
    }
    gw_write_u8(writer, frame->remote ? 'r' : 't');
    write_hex(writer, frame->id, ID_DIGITS);
    write_hex(writer, frame->length, 1);
    for (unsigned i = 0; !frame->remote && i < frame->length; i++)
        write_hex(writer, frame->data[i], 2);
    gw_write_u8(writer, '\r');
}

static unsigned read_hex(GwReader *reader, unsigned digits)
{
    unsigned number = 0;

    while (digits-- > 0) {
        unsigned digit = gw_read_u8(reader);
        unsigned letter = digit | ' ';

        if (digit >= '0' && digit <= '9')
            number = number << 4 | (digit - '0');
        else if (letter >= 'a' && letter <= 'f')
            number = number << 4 | (letter - 'a' + 10);
        else
            reader->failed = true;
    }
    return number;
}

static bool parse(GwReader *line, GwCanFrame *frame)
{
    uint8_t kind = gw_read_u8(line);

    *frame = (GwCanFrame){.remote = kind == 'r'};
    frame->id = (uint16_t)read_hex(line, ID_DIGITS);
    frame->length = (uint8_t)read_hex(line, 1);
    if ((kind != 't' && kind != 'r') || frame->id > GW_CAN_ID_MAX ||
        frame->length > GW_CAN_DATA_MAX)
        return false;
    for (unsigned i = 0; !frame->remote && i < frame->length; i++)
        frame->data[i] = (uint8_t)read_hex(line, 2);
    if (gw_reader_left(line) > 0)
        read_hex(line, STAMP_DIGITS);
    return !line->failed && gw_reader_left(line) == 0;
}

bool gw_slcan_feed(GwSlcanParser *parser, uint8_t byte, GwCanFrame *frame)
{
    size_t length = parser->length;

    if (byte == '\r' || byte == '\a' || byte == '\n') {
        GwReader line = gw_reader(parser->line, length);

        parser->length = 0;
        return byte == '\r' && length <= GW_SLCAN_LINE_MAX && parse(&line, frame);
    }
    if (length < GW_SLCAN_LINE_MAX)
        parser->line[length] = byte;
    if (length <= GW_SLCAN_LINE_MAX)
        parser->length++;
    return false;
}
