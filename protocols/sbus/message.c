#include "protocols/sbus/message.h"

enum { NO_COMMAND = 0xFF, WORD = 4 };

static const uint8_t commands[GW_SBUS_MEDIA][2] = {
    [GW_MEDIUM_I] = {0x03, NO_COMMAND}, [GW_MEDIUM_O] = {0x05, 0x0D}, [GW_MEDIUM_F] = {0x02, 0x0B},
    [GW_MEDIUM_T] = {0x07, 0x0F},       [GW_MEDIUM_C] = {0x00, 0x0A}, [GW_MEDIUM_R] = {0x06, 0x0E},
};

static size_t data_length(const GwSbusTransfer *transfer)
{
    return gw_medium_is_bit(transfer->medium) ? (transfer->count + 7U) / 8
                                              : (size_t)transfer->count * WORD;
}

uint32_t gw_sbus_get(const GwSbusTransfer *transfer, unsigned index)
{
    GwReader reader = {transfer->data, sizeof transfer->data, (size_t)index * WORD};

    return gw_medium_is_bit(transfer->medium) ? transfer->data[index / 8] >> index % 8 & 1U
                                              : gw_read_be32(&reader);
}

void gw_sbus_put(GwSbusTransfer *transfer, unsigned index, uint32_t value)
{
    if (gw_medium_is_bit(transfer->medium)) {
        transfer->data[index / 8] |= (uint8_t)((value != 0) << index % 8);
    } else {
        GwWriter writer = gw_writer(transfer->data + (size_t)index * WORD, WORD);

        gw_write_be32(&writer, value);
    }
}

GwSbusFrame gw_sbus_request(uint8_t station, const GwSbusTransfer *transfer)
{
    bool bits = gw_medium_is_bit(transfer->medium);
    GwSbusFrame frame = {GW_SBUS_REQUEST};
    GwWriter body = gw_writer(frame.body, sizeof frame.body);

    gw_write_u8(&body, station);
    gw_write_u8(&body, commands[transfer->medium][transfer->write]);
    gw_write_u8(&body, (uint8_t)(transfer->write ? data_length(transfer) + 1 + bits
                                                 : transfer->count - 1U));
    gw_write_be16(&body, transfer->address);
    if (transfer->write && bits)
        gw_write_u8(&body, (uint8_t)(transfer->count - 1));
    gw_write_bytes(&body, transfer->data, transfer->write ? data_length(transfer) : 0);
    frame.length = (uint8_t)body.at;
    return frame;
}

static bool find_command(uint8_t command, GwSbusTransfer *transfer)
{
    for (unsigned i = 0; i < 2 * GW_SBUS_MEDIA && command != NO_COMMAND; i++) {
        if (commands[i / 2][i % 2] == command) {
            *transfer = (GwSbusTransfer){(uint8_t)(i / 2), i % 2};
            return true;
        }
    }
    return false;
}

bool gw_sbus_take_transfer(const GwSbusFrame *request, GwSbusTransfer *transfer)
{
    GwReader reader = {request->body, request->length, 2};

    if (request->length < 3 || !find_command(request->body[1], transfer) ||
        request->length != gw_sbus_request_length(request->body))
        return false;

    unsigned count = gw_read_u8(&reader) + 1U;
    transfer->address = gw_read_be16(&reader);
    if (transfer->write)
        count = gw_medium_is_bit(transfer->medium) ? gw_read_u8(&reader) + 1U
                                                   : (unsigned)gw_reader_left(&reader) / WORD;
    transfer->count = (uint8_t)count;
    if (reader.failed || count == 0 || count > gw_sbus_most(transfer->medium) ||
        gw_reader_left(&reader) != (transfer->write ? data_length(transfer) : 0))
        return false;
    memcpy(transfer->data, request->body + reader.at, gw_reader_left(&reader));
    return true;
}

static size_t enquiry_length(uint8_t command)
{
    if ((command >= GW_SBUS_READ_FIRST_STATUS && command <= GW_SBUS_READ_STATUS) ||
        command == GW_SBUS_READ_STATION)
        return 1;
    return command == GW_SBUS_READ_DISPLAY   ? WORD
           : command == GW_SBUS_READ_CLOCK   ? 8
           : command == GW_SBUS_READ_VERSION ? 9
                                             : 0;
}

size_t gw_sbus_request_length(const uint8_t *body)
{
    GwSbusTransfer transfer;

    if (find_command(body[1], &transfer))
        return transfer.write ? body[2] + 4U : 5;
    return enquiry_length(body[1]) ? 2 : 0;
}

size_t gw_sbus_reply_length(const GwSbusFrame *request)
{
    GwSbusTransfer transfer;

    if (gw_sbus_take_transfer(request, &transfer))
        return transfer.write ? 0 : data_length(&transfer);
    return enquiry_length(request->body[1]);
}
