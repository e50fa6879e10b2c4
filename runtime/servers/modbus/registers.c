#include "runtime/servers/modbus/registers.h"

enum { TEXT_REGISTERS = GW_TEXT_BYTES / 2 };

/* A signal that has registers. */
typedef struct Mapped {
    GwAddress address;
    GwType type;
    int first; /* its first register; in a request's list, counted from the request's */
} Mapped;

static int width_of(const Mapped *signal)
{
    return signal->type == GW_TEXT ? TEXT_REGISTERS : signal->type == GW_REAL ? 2 : 1;
}

void gw_registers_clear(GwRegisters *registers)
{
    g_clear_pointer(&registers->map, g_array_unref);
}

static void follow_program(GwRegisters *registers)
{
    GwPointList list = {gw_points_generation(registers->station), GW_POINT_IS_SIGNAL};

    if (registers->map && list.generation == registers->generation)
        return;
    gw_registers_clear(registers);
    registers->generation = list.generation;
    registers->map = g_array_new(FALSE, FALSE, sizeof(Mapped));
    while (gw_points_next(registers->station, &list)) {
        Mapped signal = {list.point.address, list.point.type, list.point.modbus};

        if (signal.first != GW_NO_REGISTER)
            g_array_append_val(registers->map, signal);
    }
}

/* Every address of the request must belong to a signal, and a write must cover each one whole. */
static bool find_signals(const GwRegisters *registers, const GwModbusMessage *message,
                         GArray *signals)
{
    int covered = 0;

    for (unsigned i = 0; i < registers->map->len; i++) {
        Mapped signal = g_array_index(registers->map, Mapped, i);

        signal.first -= message->address;

        int shared = MIN(signal.first + width_of(&signal), message->count) - MAX(signal.first, 0);
        if (shared <= 0)
            continue;
        if ((gw_modbus_is_bits(message->function) && signal.type != GW_BOOL) ||
            (gw_modbus_is_write(message->function) && shared < width_of(&signal)))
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

static GwStatus read_signals(const GwRegisters *registers, GwModbusMessage *message,
                             const GArray *signals)
{
    g_autofree GwPointReading *readings = g_new0(GwPointReading, signals->len);

    for (unsigned i = 0; i < signals->len; i++)
        readings[i].address = g_array_index(signals, Mapped, i).address;

    GwStatus status =
        gw_points_read(registers->station, registers->generation, readings, signals->len, NULL);
    for (unsigned i = 0; status == GW_OK && i < signals->len; i++) {
        const Mapped *signal = &g_array_index(signals, Mapped, i);
        int end = MIN(width_of(signal), message->count - signal->first);

        for (int n = MAX(-signal->first, 0); n < end; n++)
            gw_modbus_set(message, signal->first + n, register_of(&readings[i].value, n));
    }
    return status;
}

/* A bool goes as an int, so that anything but 0 and 1 is refused. */
static GwValue written_value(const Mapped *signal, const GwModbusMessage *message)
{
    GwValue value = {signal->type == GW_BOOL ? GW_INT : signal->type};
    uint32_t first = gw_modbus_get(message, signal->first);

    if (value.type == GW_INT)
        value.cell.i = (int16_t)first;
    else if (value.type == GW_REAL)
        value.cell.u = first << 16 | gw_modbus_get(message, signal->first + 1);
    for (int n = 0; value.type == GW_TEXT && n < GW_TEXT_BYTES; n++)
        value.text[n] = (char)(gw_modbus_get(message, signal->first + n / 2) >> (n % 2 ? 0 : 8));
    return gw_value_load(value.type, value.cells);
}

static GwStatus write_signals(const GwRegisters *registers, const char *peer,
                              const GwModbusMessage *message, const GArray *signals)
{
    g_autofree GwPointWrite *writes = g_new(GwPointWrite, signals->len);
    const GwCaller caller = {"modbus", peer, GW_RIGHTS_UNLESS_KEYED};

    for (unsigned i = 0; i < signals->len; i++) {
        const Mapped *signal = &g_array_index(signals, Mapped, i);

        writes[i] = (GwPointWrite){signal->address, written_value(signal, message)};
    }
    return gw_points_write(registers->station, registers->generation, &caller, writes, signals->len,
                           NULL);
}

static GwModbusException exception_for(GwStatus status)
{
    switch (status) {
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

void gw_registers_serve(GwRegisters *registers, const char *peer, GwModbusMessage *message)
{
    g_autoptr(GArray) signals = g_array_new(FALSE, FALSE, sizeof(Mapped));

    if (message->exception)
        return;
    follow_program(registers);
    if (!registers->generation)
        message->exception = GW_MODBUS_DEVICE_FAILURE;
    else if (!find_signals(registers, message, signals))
        message->exception = GW_MODBUS_ILLEGAL_ADDRESS;
    else if (gw_modbus_is_write(message->function))
        message->exception = exception_for(write_signals(registers, peer, message, signals));
    else
        message->exception = exception_for(read_signals(registers, message, signals));
}
