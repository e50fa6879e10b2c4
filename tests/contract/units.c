#include "units.h"

#include <string.h>

/* docs/buses/modbus.md allows a unit one repeated reply in 1.3 s. */
enum { REPEATS_APART_US = 1300000 };
enum { THINKING_US = 5000, BITS_A_BYTE = 10 };

typedef struct Frame {
    uint64_t arrives_us;
    bool is_request;
    size_t length;
    uint8_t bytes[64];
} Frame;

typedef enum Mishap { NONE, UNHEARD, LOST, LATE, REPEATED, CORRUPT, MISHAPS } Mishap;

void units_init(Units *units)
{
    units->frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    units->tracing = g_getenv("GW_TRACE") != NULL;
}

void units_clear(Units *units)
{
    g_array_unref(units->frames);
}

static uint16_t check_of(const uint8_t *bytes, size_t length)
{
    unsigned check = 0xFFFF;

    for (size_t bit = 0; bit < length * 8; bit++)
        check = check >> 1 ^ ((check ^ bytes[bit / 8] >> bit % 8) & 1 ? 0xA001 : 0);
    return (uint16_t)check;
}

static uint64_t wire_us(size_t length)
{
    return length * BITS_A_BYTE * UINT64_C(1000000) / LINE_BAUD;
}

static void launch(Units *units, Frame frame, uint64_t start_us)
{
    unsigned i = units->frames->len;

    frame.arrives_us = start_us + wire_us(frame.length);
    while (i > 0 && g_array_index(units->frames, Frame, i - 1).arrives_us > frame.arrives_us)
        i--;
    g_array_insert_val(units->frames, i, frame);
}

void units_send(Units *units, const uint8_t *bytes, size_t length, uint64_t now_us)
{
    Frame request = {.is_request = true, .length = length};

    g_assert_cmpuint(length, <=, sizeof request.bytes);
    g_assert_cmpuint(check_of(bytes, length), ==, 0);
    memcpy(request.bytes, bytes, length);
    launch(units, request, now_us);
}

static unsigned word_at(const uint8_t *bytes)
{
    return (unsigned)bytes[0] << 8 | bytes[1];
}

static void put_word(Frame *frame, unsigned word)
{
    frame->bytes[frame->length++] = (uint8_t)(word >> 8);
    frame->bytes[frame->length++] = (uint8_t)word;
}

static void store(Units *units, unsigned unit, Table table, unsigned index, unsigned value)
{
    g_assert_cmpuint(index, <, UNIT_PLACES);
    units->outputs[unit][table][index] = (uint16_t)value;
    units->written(units->owner, (Place){(uint8_t)unit, table, (uint8_t)index}, (uint16_t)value);
}

static Frame obey(Units *units, const uint8_t *request)
{
    const unsigned unit = request[0];
    const unsigned first = word_at(&request[2]);
    const unsigned count = word_at(&request[4]); /* or, of a single write, the value */
    const uint8_t *data = &request[7];
    Frame reply = {.length = 6};

    memcpy(reply.bytes, request, reply.length);
    switch (request[1]) {
    case 4:
        reply.bytes[2] = (uint8_t)(2 * count);
        reply.length = 3;
        for (unsigned i = 0; i < count; i++)
            put_word(&reply, (uint16_t)units->measure(units->owner, unit, first + i));
        break;
    case 5:
        g_assert_true(count == 0 || count == 0xFF00);
        store(units, unit, COILS, first, count != 0);
        break;
    case 6:
        store(units, unit, HOLDING, first, count);
        break;
    case 15:
        for (unsigned i = 0; i < count; i++)
            store(units, unit, COILS, first + i, data[i / 8] >> i % 8 & 1);
        break;
    case 16:
        for (size_t i = 0; i < count; i++)
            store(units, unit, HOLDING, first + (unsigned)i, word_at(&data[2 * i]));
        break;
    default:
        g_error("function %u is of no use to these programs", request[1]);
    }
    put_word(&reply, GUINT16_SWAP_LE_BE(check_of(reply.bytes, reply.length)));
    return reply;
}

static void answer(Units *units, const Frame *request)
{
    const unsigned unit = request->bytes[0];
    const uint64_t soon_us = request->arrives_us + THINKING_US;
    Mishap mishap = g_rand_double(units->chance) < units->mishaps
                        ? g_rand_int_range(units->chance, UNHEARD, MISHAPS)
                        : NONE;

    g_assert_true(unit >= 1 && unit <= LAST_UNIT);
    units->asked_us = request->arrives_us;
    if (units->dead[unit] || mishap == UNHEARD)
        return;

    Frame reply = obey(units, request->bytes);
    if (mishap == REPEATED && soon_us < units->may_repeat_us[unit])
        mishap = LATE;
    if (mishap == REPEATED)
        units->may_repeat_us[unit] =
            soon_us + units->most_late_ms * UINT64_C(1000) + REPEATS_APART_US;
    if (mishap == CORRUPT) {
        unsigned bit = (unsigned)g_rand_int_range(units->chance, 0, (int)reply.length * 8);

        reply.bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
    if (mishap != LOST && mishap != LATE)
        launch(units, reply, soon_us);
    if (mishap == LATE || mishap == REPEATED) {
        uint64_t latest_us =
            units->most_late_ms * UINT64_C(1000) - THINKING_US - wire_us(reply.length);

        launch(units, reply,
               soon_us + (uint64_t)g_rand_double_range(units->chance, (double)wire_us(reply.length),
                                                       (double)latest_us));
    }
}

static void trace(const Frame *frame)
{
    g_printerr("%6u ms  %s", (unsigned)(frame->arrives_us / 1000), frame->is_request ? ">" : "  <");
    for (size_t i = 0; i < frame->length; i++)
        g_printerr(" %02X", frame->bytes[i]);
    g_printerr("\n");
}

uint64_t units_due(const Units *units)
{
    return units->frames->len ? g_array_index(units->frames, Frame, 0).arrives_us : UINT64_MAX;
}

size_t units_receive(Units *units, uint8_t bytes[64], uint64_t now_us)
{
    while (units_due(units) <= now_us) {
        Frame frame = g_array_index(units->frames, Frame, 0);

        g_array_remove_index(units->frames, 0);
        if (units->tracing)
            trace(&frame);
        if (!frame.is_request) {
            memcpy(bytes, frame.bytes, frame.length);
            return frame.length;
        }
        answer(units, &frame);
    }
    return 0;
}
