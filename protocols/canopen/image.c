#include "protocols/canopen/image.h"

enum { NO_POINT = GW_CANOPEN_POINTS, LAST_DUMMY_INDEX = 7 };

static const uint16_t indexes[GW_CANOPEN_BANKS] = {
    [GW_CANOPEN_DI] = 0x6000, [GW_CANOPEN_DO] = 0x6200, [GW_CANOPEN_DO_READ] = 0x6200,
    [GW_CANOPEN_AI] = 0x6401, [GW_CANOPEN_AO] = 0x6411, [GW_CANOPEN_AO_READ] = 0x6411,
};

unsigned gw_canopen_point_width(unsigned point)
{
    return gw_canopen_is_digital(point / GW_CANOPEN_BANK_POINTS) ? 1 : 2;
}

GwSdo gw_canopen_point_sdo(const GwCanopenPoint *points, unsigned point)
{
    bool writes = gw_canopen_is_driven(point) && !gw_canopen_must_read_back(&points[point]);

    return (GwSdo){
        .index = indexes[point / GW_CANOPEN_BANK_POINTS],
        .sub = (uint8_t)(point % GW_CANOPEN_BANK_POINTS + 1),
        .length = (uint8_t)(writes ? gw_canopen_point_width(point) : 0),
        .value = points[point].value,
    };
}

static unsigned entry_bits(uint32_t entry)
{
    return entry & 0xFF;
}

static unsigned entry_point(uint32_t entry, bool driven)
{
    unsigned offset = (entry >> 8 & 0xFF) - 1;

    for (unsigned bank = 0; bank < GW_CANOPEN_BANKS && offset < GW_CANOPEN_BANK_POINTS; bank++) {
        unsigned point = bank * GW_CANOPEN_BANK_POINTS + offset;

        if (indexes[bank] == entry >> 16 && gw_canopen_is_driven(point) == driven &&
            entry_bits(entry) == 8 * gw_canopen_point_width(point))
            return point;
    }
    return NO_POINT;
}

static unsigned pdo_length(const GwPdo *pdo)
{
    unsigned bits = 0;

    for (unsigned i = 0; i < pdo->count; i++)
        bits += entry_bits(pdo->entries[i]);
    return (bits + 7) / 8;
}

void gw_pdo_unpack(const GwPdo *pdo, const GwCanFrame *frame, GwCanopenPoint *points, uint64_t due,
                   uint64_t good_until)
{
    GwReader reader = gw_reader(frame->data, sizeof frame->data);
    uint64_t data = gw_read_u64(&reader);

    if (!pdo->id || frame->id != pdo->id || frame->length != pdo_length(pdo))
        return;
    for (unsigned i = 0, at = 0; i < pdo->count; at += entry_bits(pdo->entries[i++])) {
        unsigned point = entry_point(pdo->entries[i], false);

        if (point == NO_POINT)
            continue;
        points[point].value = (uint16_t)(data >> at & ((1U << entry_bits(pdo->entries[i])) - 1));
        points[point].due = due;
        points[point].good_until = good_until;
        points[point].abort = 0;
        points[point].hurried = false;
        points[point].readings++;
    }
}

bool gw_pdo_pack(const GwPdo *pdo, GwCanopenPoint *points, GwCanFrame *frame)
{
    uint64_t data = 0;
    bool changed = false;

    if (!pdo->id || pdo_length(pdo) > GW_CAN_DATA_MAX)
        return false;
    for (unsigned i = 0, at = 0; i < pdo->count; at += entry_bits(pdo->entries[i++])) {
        unsigned point = entry_point(pdo->entries[i], true);

        if (pdo->entries[i] >> 16 <= LAST_DUMMY_INDEX)
            continue;
        if (point == NO_POINT || !points[point].used || gw_canopen_must_read_back(&points[point]))
            return false;
        data |= (uint64_t)points[point].value << at;
        changed |= points[point].value != points[point].sent;
    }
    if (!changed)
        return false;
    for (unsigned i = 0; i < pdo->count; i++) {
        unsigned point = entry_point(pdo->entries[i], true);

        if (point != NO_POINT)
            points[point].sent = points[point].value;
    }
    *frame = (GwCanFrame){pdo->id, (uint8_t)pdo_length(pdo)};

    GwWriter writer = gw_writer(frame->data, sizeof frame->data);
    gw_write_u64(&writer, data);
    return true;
}
