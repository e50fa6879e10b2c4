#include "protocols/mbus/telegram.h"

enum { RSP_UD = 0x08, ACD_AND_DFC = 0x30 };
enum { CI_ERROR = 0x70, CI_VARIABLE = 0x72, CI_FIXED = 0x73 };
enum { DIF_TAIL = 0x0F, DIF_MORE = 0x1F, DIF_FILLER = 0x2F };
enum { COUNTER_SIZE = 4 };

static bool next_counter(GwMbusTelegram *telegram, GwMbusRecord *record)
{
    enum { BINARY = 0x80, STORED = 0x40, UNIT_MASK = 0x3F, AS_FIRST_BUT_STORED = 0x3E };
    GwReader *reader = &telegram->records;

    if (gw_reader_left(reader) == 0)
        return false;

    unsigned unit = telegram->units[gw_reader_left(reader) == COUNTER_SIZE] & UNIT_MASK;
    *record = (GwMbusRecord){
        .storage = (telegram->status & STORED) || unit == AS_FIRST_BUT_STORED,
        .data = {reader->data + reader->at, COUNTER_SIZE},
    };
    if (unit == AS_FIRST_BUT_STORED)
        unit = telegram->units[0] & UNIT_MASK;
    record->quantity = gw_mbus_quantity(GW_MBUS_TABLE_FIXED + unit);

    uint32_t binary = gw_read_u32(reader);
    if (telegram->status & BINARY)
        gw_mbus_record_take_number(record, binary);
    else
        gw_mbus_record_take_bcd(record);
    return true;
}

static void read_tail(GwReader *reader, GwMbusRecord *record)
{
    *record = (GwMbusRecord){.kind = GW_MBUS_TAIL, .quantity = gw_mbus_quantity(GW_MBUS_VIF_MAKER)};
    record->dib = (GwMbusBytes){gw_read_bytes(reader, 1), 1};
    record->data.length = gw_reader_left(reader);
    record->data.at = gw_read_bytes(reader, record->data.length);
}

bool gw_mbus_telegram_next(GwMbusTelegram *telegram, GwMbusRecord *record)
{
    GwReader *reader = &telegram->records;

    if (telegram->fixed)
        return next_counter(telegram, record);
    while (gw_reader_left(reader) > 0 && reader->data[reader->at] == DIF_FILLER)
        reader->at++;
    if (reader->failed || gw_reader_left(reader) == 0)
        return false;
    if (reader->data[reader->at] == DIF_TAIL || reader->data[reader->at] == DIF_MORE)
        read_tail(reader, record);
    else if (!gw_mbus_read_head(reader, record) || !gw_mbus_read_value(reader, record))
        reader->failed = true;
    return !reader->failed;
}

static GwMbusStatus open_fixed(GwMbusTelegram *telegram)
{
    GwReader *reader = &telegram->records;

    telegram->fixed = true;
    telegram->id = gw_read_u32(reader);
    gw_read_u8(reader); /* the access counter */
    telegram->status = gw_read_u8(reader);
    telegram->units[0] = gw_read_u8(reader);
    telegram->units[1] = gw_read_u8(reader);
    return !reader->failed && gw_reader_left(reader) == COUNTER_SIZE * sizeof telegram->units
               ? GW_MBUS_OK
               : GW_MBUS_BAD_RECORD;
}

/* Old meters put anything in the signature, so only the modes that name a cipher count. A gateway
 * that deciphers may leave the mode standing; the plain text then begins with two fillers. */
static bool is_encrypted(unsigned signature, GwReader records)
{
    enum { FIRST_CIPHER = 2, LAST_CIPHER = 10, TWO_FILLERS = 0x2F2F };
    unsigned mode = signature >> 8 & 31;
    bool covers_data = (signature & 0xFF) != 0;

    return mode >= FIRST_CIPHER && mode <= LAST_CIPHER && covers_data &&
           gw_read_u16(&records) != TWO_FILLERS;
}

static GwMbusStatus open_variable(GwMbusTelegram *telegram)
{
    GwReader *reader = &telegram->records;
    GwMbusRecord record;

    telegram->id = gw_read_u32(reader);
    gw_read_bytes(reader, 5); /* manufacturer, version, medium and access counter */
    telegram->status = gw_read_u8(reader);

    unsigned signature = gw_read_u16(reader);
    if (is_encrypted(signature, *reader))
        return GW_MBUS_ENCRYPTED;

    GwMbusTelegram trial = *telegram;
    while (gw_mbus_telegram_next(&trial, &record))
        telegram->more = record.dib.at[0] == DIF_MORE;
    return trial.records.failed ? GW_MBUS_BAD_RECORD : GW_MBUS_OK;
}

GwMbusStatus gw_mbus_telegram_open(const GwMbusFrame *frame, GwMbusTelegram *telegram)
{
    if (frame->kind != GW_MBUS_LONG || (frame->control & ~ACD_AND_DFC) != RSP_UD)
        return GW_MBUS_UNEXPECTED;
    *telegram = (GwMbusTelegram){.records = gw_reader(frame->data, frame->length)};
    switch (frame->ci) {
    case CI_VARIABLE:
        return open_variable(telegram);
    case CI_FIXED:
        return open_fixed(telegram);
    case CI_ERROR:
        return GW_MBUS_REFUSED;
    default:
        return GW_MBUS_UNSUPPORTED;
    }
}
