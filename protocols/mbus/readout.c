#include "protocols/mbus/readout.h"

typedef enum Step { RESET, SELECT, DESELECT, SET_UP, READ } Step;

/* A reset comes last before the reading, so that the meter begins with its first telegram and
 * expects FCB set. At the selected address it also deselects. */
static const uint8_t primary[] = {RESET, READ};
static const uint8_t primary_with_setup[] = {RESET, SET_UP, RESET, READ};
static const uint8_t secondary[] = {SELECT, DESELECT, SELECT, READ};
static const uint8_t secondary_with_setup[] = {SELECT, SET_UP, DESELECT, SELECT, READ};

static bool is_secondary(const GwMbusTarget *target)
{
    return target->address > GW_MBUS_LAST_PRIMARY && target->address != GW_MBUS_TEST;
}

static uint32_t to_bcd(uint32_t number)
{
    uint32_t bcd = 0;

    for (unsigned shift = 0; shift < 32; shift += 4, number /= 10)
        bcd |= number % 10 << shift;
    return bcd;
}

GwMbusReadout gw_mbus_readout(const GwMbusTarget *target, unsigned retries, unsigned most_telegrams)
{
    GwMbusReadout readout = {*target, retries, most_telegrams};

    if (is_secondary(target))
        readout.step = target->ci ? secondary_with_setup : secondary;
    else
        readout.step = target->ci ? primary_with_setup : primary;
    return readout;
}

static void write_data(GwWriter *writer, uint8_t address, uint8_t ci, const uint8_t *data,
                       size_t length)
{
    GwMbusFrame frame = {GW_MBUS_LONG, GW_MBUS_SND_UD | GW_MBUS_FCB, address, ci, data, length};

    gw_mbus_write_long(writer, &frame);
}

static void write_selection(GwWriter *writer, uint32_t number)
{
    enum { CI_SELECT = 0x52 };
    uint8_t data[8];
    GwWriter selection = gw_writer(data, sizeof data);

    gw_write_u32(&selection, to_bcd(number));
    gw_write_u32(&selection, UINT32_MAX); /* any manufacturer, version and medium */
    write_data(writer, GW_MBUS_SELECTED, CI_SELECT, data, sizeof data);
}

void gw_mbus_readout_request(const GwMbusReadout *readout, GwWriter *writer)
{
    const GwMbusTarget *target = &readout->target;
    uint8_t address = is_secondary(target) ? GW_MBUS_SELECTED : (uint8_t)target->address;

    switch ((Step)*readout->step) {
    case RESET:
    case DESELECT:
        gw_mbus_write_short(writer, GW_MBUS_SND_NKE, address);
        break;
    case SELECT:
        write_selection(writer, target->address);
        break;
    case SET_UP:
        write_data(writer, address, (uint8_t)target->ci, target->setup, target->setup_length);
        break;
    case READ:
        gw_mbus_write_short(writer, GW_MBUS_REQ_UD2 | (readout->telegrams % 2 ? 0 : GW_MBUS_FCB),
                            address);
        break;
    }
}

/* FNV-1a */
static uint32_t mix(uint32_t hash, GwMbusBytes bytes)
{
    for (size_t i = 0; i < bytes.length; i++)
        hash = (hash ^ bytes.at[i]) * 16777619U;
    return hash;
}

/* A hash of which records it has, whatever their values. */
static uint32_t layout_of(GwMbusTelegram telegram)
{
    uint32_t hash = 2166136261U;
    GwMbusRecord record;

    while (gw_mbus_telegram_next(&telegram, &record))
        hash = mix(mix(hash, record.dib), record.vib);
    return hash;
}

static bool is_from_target(const GwMbusReadout *readout, const GwMbusFrame *frame,
                           const GwMbusTelegram *telegram)
{
    if (is_secondary(&readout->target))
        return telegram->id == to_bcd(readout->target.address);
    return (frame->address == readout->target.address || readout->target.address == GW_MBUS_TEST) &&
           (readout->telegrams == 0 || telegram->id == readout->id);
}

/* Leaves the step and FCB as they are, so that the request is repeated. */
static void try_again(GwMbusReadout *readout, GwMbusStatus otherwise)
{
    readout->done = readout->failures++ == readout->retries;
    readout->status = otherwise;
}

static bool take_telegram(GwMbusReadout *readout, const GwMbusFrame *frame,
                          GwMbusTelegram *telegram)
{
    GwMbusStatus status = gw_mbus_telegram_open(frame, telegram);

    if (status == GW_MBUS_OK && !is_from_target(readout, frame, telegram))
        status = GW_MBUS_UNEXPECTED;
    if (status != GW_MBUS_OK) {
        try_again(readout, status);
        return false;
    }

    /* The same records again are a late answer to a repeated request, and would shift the numbers
     * of all that follow. If they keep coming, the meter has no others. */
    uint32_t layout = layout_of(*telegram);
    if (readout->telegrams > 0 && layout == readout->layout) {
        try_again(readout, GW_MBUS_OK);
        return false;
    }
    readout->id = telegram->id;
    readout->layout = layout;
    readout->failures = 0;
    readout->telegrams++;
    readout->status = GW_MBUS_OK;
    readout->done = !telegram->more || readout->telegrams >= readout->most_telegrams;
    return true;
}

bool gw_mbus_readout_answer(GwMbusReadout *readout, GwMbusStatus status, const GwMbusFrame *frame,
                            GwMbusTelegram *telegram)
{
    if (status == GW_MBUS_OK && *readout->step == READ)
        return take_telegram(readout, frame, telegram);
    if (status == GW_MBUS_OK && frame->kind != GW_MBUS_ACK)
        status = GW_MBUS_UNEXPECTED;
    /* Not every meter acknowledges being deselected. */
    if (status == GW_MBUS_OK || *readout->step == DESELECT) {
        readout->step++;
        readout->failures = 0;
    } else {
        try_again(readout, status);
    }
    return false;
}
