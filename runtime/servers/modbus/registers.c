#include "runtime/servers/modbus/registers.h"

#include "runtime/engine/attributes.h"
#include "runtime/engine/signals.h"
#include "runtime/station/private.h"

#include <glib.h>

enum { TEXT_REGISTERS = GW_TEXT_BYTES / 2 };

/* A signal that a request touches. */
typedef struct Mapped {
    GwItem item;
    int offset; /* of its first register from the request's, which may lie within it */
    int width;
} Mapped;

/* Every address of the request must belong to a signal, and a write must cover each one whole. This
 * thread alone changes the program, so it may read the image without the lock. */
static bool map(const GwEngine *engine, const GwModbusMessage *message, GArray *signals)
{
    static const int widths[] = {
        [GW_BOOL] = 1, [GW_INT] = 1, [GW_REAL] = 2, [GW_TEXT] = TEXT_REGISTERS};
    int covered = 0;

    for (GwSpan span = gw_engine_span(engine, GW_OBJECT_SIGNAL); span.at < span.end; span.at++) {
        GwRecord record = gw_engine_record(engine, span.at);
        GwAddress address = {GW_OBJECT_SIGNAL, record.instance, GW_ITEM_VALUE};
        GwEntry entry;
        Mapped signal;

        if (!gw_record_entry(&record, GW_ATTRIBUTE_MODBUS, &entry) ||
            gw_item_find(engine, address, &signal.item) != GW_OK)
            continue;

        GwType type = signal.item.slot.pin->type;
        signal.offset = entry.cells[0].i - message->address;
        signal.width = widths[type];

        int shared = MIN(signal.offset + signal.width, message->count) - MAX(signal.offset, 0);
        if (shared <= 0)
            continue;
        if ((gw_modbus_is_bits(message->function) && type != GW_BOOL) ||
            (gw_modbus_is_write(message->function) && shared < signal.width))
            return false;
        covered += shared;
        g_array_append_val(signals, signal);
    }
    return covered == message->count;
}

static uint16_t register_of(const GwValue *value, int n)
{
    const uint8_t *pair = (const uint8_t *)value->text + (ptrdiff_t)n * 2;

    if (value->type == GW_TEXT)
        return (uint16_t)(pair[0] << 8 | pair[1]);
    if (value->type == GW_REAL)
        return (uint16_t)(n == 0 ? value->cell.u >> 16 : value->cell.u);
    return (uint16_t)CLAMP(value->cell.i, INT16_MIN, INT16_MAX);
}

/* All values are of one instant. */
static void read_signals(GwStation *station, GwModbusMessage *message, const GArray *signals)
{
    gw_station_lock(station);
    for (unsigned i = 0; i < signals->len; i++) {
        const Mapped *signal = &g_array_index(signals, Mapped, i);
        GwValue value = gw_item_read(station->engine, &signal->item);
        int end = MIN(signal->width, message->count - signal->offset);

        for (int n = MAX(-signal->offset, 0); n < end; n++)
            gw_modbus_set(message, signal->offset + n, register_of(&value, n));
    }
    gw_station_unlock(station);
}

/* A bool goes as an int, so that anything but 0 and 1 is refused. */
static void add_writes(GArray *writes, const Mapped *signal, const GwModbusMessage *message)
{
    GwType type = signal->item.slot.pin->type;
    GwWordWrite write = {gw_item_address(&signal->item), type == GW_BOOL ? GW_INT : type};

    for (int n = 0; n < signal->width; n += 2, write.address.item++) {
        uint32_t first = gw_modbus_get(message, signal->offset + n);

        if (signal->width == 1)
            write.data = (uint32_t)(int16_t)first;
        else
            write.data = first << 16 | gw_modbus_get(message, signal->offset + n + 1);
        if (type == GW_TEXT)
            write.data = GUINT32_SWAP_LE_BE(write.data);
        g_array_append_val(writes, write);
    }
}

static GwModbusException write_signals(GwStation *station, const GwModbusMessage *message,
                                       const GArray *signals)
{
    g_autoptr(GArray) writes = g_array_new(FALSE, FALSE, sizeof(GwWordWrite));
    uint8_t culprit;

    for (unsigned i = 0; i < signals->len; i++)
        add_writes(writes, &g_array_index(signals, Mapped, i), message);
    switch (gw_station_write(station, &g_array_index(writes, GwWordWrite, 0), writes->len,
                             !station->options.key, &culprit)) {
    case GW_OK:
        return GW_MODBUS_NO_EXCEPTION;
    case GW_DENIED:
    case GW_READ_ONLY:
        return GW_MODBUS_ILLEGAL_ADDRESS;
    case GW_OUT_OF_RANGE:
        return GW_MODBUS_ILLEGAL_VALUE;
    default:
        return GW_MODBUS_DEVICE_FAILURE;
    }
}

void gw_registers_serve(GwStation *station, GwModbusMessage *message)
{
    g_autoptr(GArray) signals = g_array_new(FALSE, FALSE, sizeof(Mapped));

    if (message->exception)
        return;
    if (!station->engine)
        message->exception = GW_MODBUS_DEVICE_FAILURE;
    else if (!map(station->engine, message, signals))
        message->exception = GW_MODBUS_ILLEGAL_ADDRESS;
    else if (gw_modbus_is_write(message->function))
        message->exception = write_signals(station, message, signals);
    else
        read_signals(station, message, signals);
}
