#include "protocols/mbus/record.h"

#include <math.h>

enum { EXTENDED = 0x80, CODE_MASK = 0x7F, MOST_EXTENSIONS = 10 };
enum { VIF_FB = 0xFB, VIF_FD = 0xFD };
enum {
    CODING_MASK = 0x0F,
    CODING_REAL = 5,
    CODING_BCD = 9,
    CODING_VARIABLE = 13,
    CODING_SPECIAL = 15
};

/* The head */

static GwMbusBytes since(const GwReader *reader, size_t start)
{
    return (GwMbusBytes){reader->data + start, reader->at - start};
}

static GwMbusBytes take(GwReader *reader, size_t length)
{
    return (GwMbusBytes){gw_read_bytes(reader, length), length};
}

static bool read_dib(GwReader *reader, GwMbusRecord *record)
{
    size_t start = reader->at;
    unsigned byte = gw_read_u8(reader);

    record->function = (GwMbusFunction)(byte >> 4 & 3);
    record->storage = byte >> 6 & 1;
    for (unsigned k = 0; byte & EXTENDED; k++) {
        if (k == MOST_EXTENSIONS)
            return false;
        byte = gw_read_u8(reader);
        record->storage |= (uint64_t)(byte & 15) << (4 * k + 1);
        record->tariff |= (byte >> 4 & 3) << (2 * k);
        record->subunit |= (byte >> 6 & 1) << k;
    }
    record->dib = since(reader, start);
    return !reader->failed;
}

static bool recasts(unsigned vife)
{
    bool error = vife >= 0x01 && vife <= 0x1F;
    bool limit = vife == 0x40 || vife == 0x48 || vife == 0x68 || vife == 0x6C;
    bool event = vife == 0x39 || (vife >= 0x40 && vife <= 0x6F && !limit);
    bool offset = vife >= 0x78 && vife <= 0x7B;

    return error || event || offset;
}

static void qualify(GwMbusRecord *record, unsigned vife)
{
    record->qualifiers = record->qualifiers << 8 | EXTENDED | vife;
}

static void apply_vife(GwMbusRecord *record, unsigned vife)
{
    enum { NO_ERROR = 0x00, MILLIONTHS = 0x70, TENS = 0x77, THOUSANDS = 0x7D };

    if (vife >= MILLIONTHS && vife <= TENS)
        record->quantity.exponent += (int)(vife - MILLIONTHS) - 6;
    else if (vife == THOUSANDS)
        record->quantity.exponent += 3;
    else if (vife != NO_ERROR)
        qualify(record, vife);
    record->recast |= recasts(vife);
}

static bool read_vib(GwReader *reader, GwMbusRecord *record)
{
    enum { VIFE_NEXT_TABLE = 0x7C };
    size_t start = reader->at;
    unsigned byte = gw_read_u8(reader);
    unsigned code = byte & CODE_MASK;
    unsigned extensions = 0;

    if (byte == VIF_FB || byte == VIF_FD) {
        code = byte == VIF_FB ? GW_MBUS_TABLE_FB : GW_MBUS_TABLE_FD;
        byte = gw_read_u8(reader);
        code += byte & CODE_MASK;
        extensions++;
    } else if (code == GW_MBUS_VIF_TEXT) {
        record->label = take(reader, gw_read_u8(reader));
    }
    record->quantity = gw_mbus_quantity(code);
    for (bool standard = code != GW_MBUS_VIF_MAKER; byte & EXTENDED; extensions++) {
        if (extensions == MOST_EXTENSIONS)
            return false;
        byte = gw_read_u8(reader);
        code = byte & CODE_MASK;
        if (standard)
            apply_vife(record, code);
        else
            qualify(record, code);
        standard = standard && code != GW_MBUS_VIF_MAKER && code != VIFE_NEXT_TABLE;
    }
    record->vib = since(reader, start);
    return !reader->failed;
}

bool gw_mbus_read_head(GwReader *reader, GwMbusRecord *record)
{
    *record = (GwMbusRecord){0};
    return read_dib(reader, record) && read_vib(reader, record);
}

/* The value */

void gw_mbus_record_take_number(GwMbusRecord *record, double number)
{
    if (isfinite(number)) {
        record->kind = GW_MBUS_NUMBER;
        record->number = gw_mbus_quantity_scale(&record->quantity, number);
    }
}

void gw_mbus_record_take_bcd(GwMbusRecord *record)
{
    enum { MINUS = 15 };
    const size_t digits = 2 * record->data.length;
    int64_t number = 0;
    int64_t sign = 1;

    for (size_t i = digits; i-- > 0;) {
        unsigned digit = record->data.at[i / 2] >> (i % 2 * 4) & 15;

        if (digit == MINUS && i == digits - 1)
            sign = -1;
        else if (digit > 9)
            return;
        else
            number = number * 10 + digit;
    }
    if (digits > 0)
        gw_mbus_record_take_number(record, (double)(sign * number));
}

static void take_integer(GwMbusRecord *record)
{
    size_t left = record->data.length;

    if (left > sizeof(int64_t)) {
        record->kind = GW_MBUS_WIDE;
    } else if (left > 0) {
        int64_t number = record->data.at[--left];

        number -= number > INT8_MAX ? 256 : 0;
        while (left > 0)
            number = number * 256 + record->data.at[--left];
        gw_mbus_record_take_number(record, (double)number);
    }
}

static void take_real(GwMbusRecord *record)
{
    GwReader reader = gw_reader(record->data.at, record->data.length);
    uint32_t bits = gw_read_u32(&reader);
    float real;

    memcpy(&real, &bits, sizeof real);
    gw_mbus_record_take_number(record, real);
}

/* Types G, F and I, which their lengths tell apart. */
static void take_time(GwMbusRecord *record)
{
    enum { TYPE_G = 2, TYPE_F = 4, TYPE_I = 6, INVALID = 0x80, LAST_SHORT_YEAR = 80 };
    const size_t type = record->data.length;
    const uint8_t *bytes = record->data.at;
    GwMbusTime *time = &record->time;
    unsigned century = 0;

    if (type != TYPE_G && type != TYPE_F && type != TYPE_I)
        return;
    if (type == TYPE_I)
        time->second = *bytes++ & 63;
    if (type != TYPE_G) {
        if (bytes[0] & INVALID)
            return;
        time->minute = bytes[0] & 63;
        time->hour = bytes[1] & 31;
        century = type == TYPE_F ? bytes[1] >> 5 & 3 : 0;
        bytes += 2;
    }
    time->day = bytes[0] & 31;
    time->month = bytes[1] & 15;
    time->year = (bytes[1] >> 4) * 8U + (bytes[0] >> 5);
    if (century == 0 && (type != TYPE_F || time->year <= LAST_SHORT_YEAR))
        century = 1;
    time->year += 1900 + 100 * century;
    record->kind = type == TYPE_G ? GW_MBUS_DATE : GW_MBUS_DATE_TIME;
}

/* The length that an LVAR byte gives, or -1 for a reserved one. */
static int variable_length(int lvar)
{
    if (lvar < 0xC0)
        return lvar;
    if (lvar < 0xE0)
        return (lvar & 15) <= 9 ? lvar & 15 : -1;
    if (lvar < 0xF0)
        return lvar & 15;
    if (lvar <= 0xF5)
        return lvar == 0xF5 ? 48 : 4 * (lvar - 0xEC);
    return lvar == 0xF6 ? 64 : -1;
}

static bool read_variable(GwReader *reader, GwMbusRecord *record)
{
    enum { POSITIVE_BCD = 0xC0, NEGATIVE_BCD = 0xD0, BINARY = 0xE0 };
    int lvar = gw_read_u8(reader);
    int length = variable_length(lvar);

    if (length < 0)
        return false;
    record->data = take(reader, (size_t)length);
    if (reader->failed)
        return false;
    if (lvar < POSITIVE_BCD)
        record->kind = GW_MBUS_TEXT;
    else if (lvar < BINARY)
        gw_mbus_record_take_bcd(record);
    else
        take_integer(record);
    if (lvar >= NEGATIVE_BCD && lvar < BINARY)
        record->number = 0 - record->number;
    return true;
}

bool gw_mbus_read_value(GwReader *reader, GwMbusRecord *record)
{
    static const uint8_t lengths[16] = {0, 1, 2, 3, 4, 4, 6, 8, 0, 1, 2, 3, 4, 0, 6};
    unsigned coding = record->dib.at[0] & CODING_MASK;

    if (coding == CODING_VARIABLE)
        return read_variable(reader, record);
    record->data = take(reader, lengths[coding]);
    if (reader->failed || coding == CODING_SPECIAL)
        return false;
    if (coding >= CODING_BCD)
        gw_mbus_record_take_bcd(record);
    else if (coding == CODING_REAL)
        take_real(record);
    else if (record->quantity.nature == GW_MBUS_INSTANT)
        take_time(record);
    else
        take_integer(record);
    return true;
}

/* Choosing */

/* Time spent in error, and the flags that tell of it, are true readings. */
bool gw_mbus_record_is_sound(const GwMbusRecord *record)
{
    GwMbusNature nature = record->quantity.nature;

    return record->kind == GW_MBUS_NUMBER && !record->recast &&
           (record->function != GW_MBUS_DURING_ERROR || nature == GW_MBUS_DURATION ||
            nature == GW_MBUS_CODE);
}

static void write_field(GwWriter *writer, uint32_t field)
{
    for (int shift = 24; shift >= 0; shift -= 8) {
        if (field >> shift || shift == 0)
            gw_write_u8(writer, (uint8_t)(field >> shift));
    }
}

bool gw_mbus_record_matches(const GwMbusRecord *record, uint32_t dif, uint32_t vif)
{
    uint8_t head[sizeof dif + sizeof vif];
    GwWriter writer = gw_writer(head, sizeof head);
    GwMbusRecord wanted;

    write_field(&writer, dif);

    size_t dib_length = writer.at;
    write_field(&writer, vif);

    GwReader reader = gw_reader(head, writer.at);
    if (!gw_mbus_read_head(&reader, &wanted) || wanted.dib.length != dib_length ||
        gw_reader_left(&reader) > 0)
        return false;
    return record->kind != GW_MBUS_TAIL && record->function == wanted.function &&
           record->storage == wanted.storage && record->tariff == wanted.tariff &&
           record->subunit == wanted.subunit && record->qualifiers == wanted.qualifiers &&
           (vif == GW_MBUS_VIF_ANY ? record->quantity.nature == GW_MBUS_COUNTER
                                   : gw_mbus_quantity_equal(&record->quantity, &wanted.quantity));
}
