#include "protocols/iec101/asdu.h"

enum { TIME_SIZE = 7, TIME_INVALID = 0x80, WEEKDAY_SHIFT = 5 };
enum { SELECT = 0x80, STATE_BITS = 2, STATE_MASK = 3, PERSISTENT = 3 };
enum { DOUBLE_OFF = 1, DOUBLE_ON = 2, FLOAT_EXPONENT = 0x7F800000 };

/* A state has no bytes of its own: it shares the quality's. */
static const struct {
    uint8_t type, timed_type, value_size;
} kinds[] = {
    [GW_IEC_SINGLE] = {1, 30, 0},
    [GW_IEC_DOUBLE] = {3, 31, 0},
    [GW_IEC_SCALED] = {11, 35, 2},
    [GW_IEC_FLOAT] = {13, 36, 4},
};

GwIecHeader gw_iec_read_header(GwReader *in, GwIecSizes sizes)
{
    GwIecHeader header;

    header.type = gw_read_u8(in);
    header.qualifier = gw_read_u8(in);
    header.cause = gw_read_u8(in);
    header.originator = (uint8_t)gw_iec_read_number(in, sizes.cause - 1U);
    header.common_address = (uint16_t)gw_iec_read_number(in, sizes.common);
    return header;
}

void gw_iec_write_header(GwWriter *out, GwIecSizes sizes, const GwIecHeader *header)
{
    gw_write_u8(out, header->type);
    gw_write_u8(out, header->qualifier);
    gw_write_u8(out, header->cause);
    gw_iec_write_number(out, sizes.cause - 1U, header->originator);
    gw_iec_write_number(out, sizes.common, header->common_address);
}

uint8_t gw_iec_point_type(GwIecKind kind, bool timed)
{
    return timed ? kinds[kind].timed_type : kinds[kind].type;
}

size_t gw_iec_point_size(GwIecKind kind, bool timed)
{
    return kinds[kind].value_size + 1U + (timed ? TIME_SIZE : 0);
}

static void write_time(GwWriter *out, const GwIecTime *time)
{
    gw_write_u16(out, time->ms);
    gw_write_u8(out, time->minute);
    gw_write_u8(out, time->hour);
    gw_write_u8(out, (uint8_t)(time->weekday << WEEKDAY_SHIFT | time->day));
    gw_write_u8(out, time->month);
    gw_write_u8(out, time->year);
}

void gw_iec_write_point(GwWriter *out, const GwIecPoint *point, const GwIecTime *time)
{
    unsigned size = kinds[point->kind].value_size;

    gw_iec_write_number(out, size, point->value);
    gw_write_u8(out, (uint8_t)(size ? point->quality : point->quality | point->value));
    if (time)
        write_time(out, time);
}

bool gw_iec_read_time(GwReader *in, GwIecTime *time)
{
    uint16_t ms = gw_read_u16(in);
    const uint8_t *rest = gw_read_bytes(in, TIME_SIZE - sizeof ms);

    if (!rest || (rest[0] & TIME_INVALID))
        return false;
    *time = (GwIecTime){
        .ms = ms,
        .minute = rest[0] & 0x3F,
        .hour = rest[1] & 0x1F,
        .day = rest[2] & 0x1F,
        .weekday = rest[2] >> WEEKDAY_SHIFT,
        .month = rest[3] & 0x0F,
        .year = rest[4] & 0x7F,
    };
    return ms < 60000 && time->minute < 60 && time->hour < 24 && time->day >= 1 &&
           time->month >= 1 && time->month <= 12 && time->year < 100;
}

static bool read_switching(GwReader *in, GwIecCommand *command)
{
    unsigned byte = gw_read_u8(in);
    unsigned state = byte & STATE_MASK;
    unsigned qualifier = (byte & ~SELECT) >> STATE_BITS;
    unsigned off = command->type == GW_IEC_DOUBLE_COMMAND ? DOUBLE_OFF : 0;
    unsigned on = command->type == GW_IEC_DOUBLE_COMMAND ? DOUBLE_ON : 1;

    command->select = byte & SELECT;
    command->pulse = (uint8_t)(qualifier < PERSISTENT ? qualifier : GW_IEC_STEADY);
    command->value = state == on;
    return (state == on || state == off) && qualifier <= PERSISTENT;
}

static bool read_set_point(GwReader *in, GwIecCommand *command)
{
    bool real = command->type == GW_IEC_FLOAT_SET_POINT;

    command->value = real ? gw_read_u32(in) : (uint32_t)(int32_t)(int16_t)gw_read_u16(in);

    unsigned qualifier = gw_read_u8(in);
    command->select = qualifier & SELECT;
    return (qualifier & ~SELECT) == 0 &&
           !(real && (command->value & FLOAT_EXPONENT) == FLOAT_EXPONENT);
}

bool gw_iec_read_command(GwReader *in, GwIecCommand *command)
{
    bool switching =
        command->type == GW_IEC_SINGLE_COMMAND || command->type == GW_IEC_DOUBLE_COMMAND;

    return (switching ? read_switching(in, command) : read_set_point(in, command)) && !in->failed;
}
