#include "field.h"

#include "runtime/drivers/buses.h"

enum { TCP_HEAD = 6, THINKING_MS = 5, CHARACTER_BITS = 10 };

typedef struct Frame {
    uint64_t arrives_us;
    size_t length;
    uint8_t bytes[GW_MODBUS_FRAME_MAX];
} Frame;

Field *field_new(GwModbusSettings settings)
{
    Field *field = g_new0(Field, 1);

    gw_modbus_master_init(&field->master, &settings);
    field->connection = 1;
    field->now_us = 1000;
    field->requests = g_array_new(FALSE, FALSE, sizeof(Request));
    field->frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    for (unsigned i = 0; i < FIELD_UNITS; i++)
        field->units[i].thinking_ms = THINKING_MS;
    return field;
}

Field *field_on_rtu(void)
{
    return field_new(gw_modbus_default_settings());
}

Field *field_on_tcp(void)
{
    GwModbusSettings settings = gw_modbus_default_settings();

    settings.tcp = true;
    return field_new(settings);
}

void field_free(Field *field)
{
    g_array_unref(field->requests);
    g_array_unref(field->frames);
    g_free(field);
}

G_GNUC_PRINTF(3, 0)
static GwTap *add_tap(Field *field, bool output, const char *format, va_list arguments)
{
    g_autofree char *place = g_strdup_vprintf(format, arguments);
    g_autofree char *channel = g_strconcat("modbus 1/", place, NULL);

    g_assert_cmpuint(field->count, <, FIELD_TAPS);

    GwTap *tap = &field->taps[field->count++];
    *tap = (GwTap){.output = output, .failure = GW_QUALITY_UNTRIED};
    g_assert_cmpint(gw_site_parse(gw_buses, channel, output, &tap->site), ==, GW_SITE_OK);
    return tap;
}

GwTap *field_input(Field *field, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    GwTap *tap = add_tap(field, false, format, arguments);
    va_end(arguments);
    return tap;
}

GwTap *field_output(Field *field, double raw, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    GwTap *tap = add_tap(field, true, format, arguments);
    va_end(arguments);
    tap->raw = raw;
    return tap;
}

/* The units */

static uint16_t word_at(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static void put(Frame *frame, unsigned byte)
{
    frame->bytes[frame->length++] = (uint8_t)byte;
}

static uint16_t *places_for(Unit *unit, unsigned function)
{
    static const GwBank banks[] = {
        [1] = GW_BANK_BITS_OUT,  [2] = GW_BANK_BITS_IN,    [3] = GW_BANK_WORDS_OUT,
        [4] = GW_BANK_WORDS_IN,  [5] = GW_BANK_BITS_OUT,   [6] = GW_BANK_WORDS_OUT,
        [15] = GW_BANK_BITS_OUT, [16] = GW_BANK_WORDS_OUT,
    };

    g_assert_true(function < G_N_ELEMENTS(banks) && banks[function] != GW_BANK_NONE);
    return unit->places[banks[function]];
}

static uint16_t written_value(const uint8_t *body, size_t index)
{
    switch (body[1]) {
    case 5:
        g_assert_true(word_at(&body[4]) == 0 || word_at(&body[4]) == 0xFF00);
        return body[4] != 0;
    case 6:
        return word_at(&body[4]);
    case 15:
        return body[7 + index / 8] >> index % 8 & 1;
    default:
        return word_at(&body[7 + 2 * index]);
    }
}

/* `body` is the request, from its unit on. */
static void obey(Unit *unit, const Request *request, const uint8_t *body, Frame *reply)
{
    uint16_t *places = places_for(unit, request->function) + request->address;

    put(reply, request->function);
    if (request->function >= 5) {
        for (unsigned i = 0; i < request->count; i++)
            places[i] = written_value(body, i);
        for (unsigned i = 2; i < 6; i++)
            put(reply, body[i]);
    } else if (request->function >= 3) {
        g_assert_cmpuint(request->count, <=, 125);
        places[0] += unit->restless && request->function == 4 && request->address == 0;
        put(reply, 2 * request->count);
        for (unsigned i = 0; i < request->count; i++) {
            put(reply, places[i] >> 8);
            put(reply, places[i]);
        }
    } else {
        put(reply, (request->count + 7) / 8);
        for (unsigned i = 0; i < request->count; i++)
            reply->bytes[reply->length + i / 8] |= (uint8_t)(places[i] << i % 8);
        reply->length += (request->count + 7U) / 8;
    }
}

static Fate fate_of(Field *field, const Request *request)
{
    Unit *unit = &field->units[request->unit];
    Fate fate = field->choose ? field->choose(field, request) : unit->fates[0];

    memmove(unit->fates, unit->fates + 1, sizeof unit->fates - sizeof fate);
    unit->fates[G_N_ELEMENTS(unit->fates) - 1] = (Fate){0};
    fate.unheard |= unit->dead || unit->ignored >> request->function & 1;
    if (unit->refused >> request->function & 1)
        fate.exception = 1;
    else if (request->address + request->count >
             (unit->holes_from ? unit->holes_from : FIELD_PLACES))
        fate.exception = 2;
    return fate;
}

static uint64_t wire_us(const Field *field, size_t bytes)
{
    const GwModbusSettings *settings = &field->master.line.settings;

    return settings->tcp ? 0 : bytes * CHARACTER_BITS * UINT64_C(1000000) / settings->baud;
}

static void launch(Field *field, const Frame *frame)
{
    unsigned i = field->frames->len;

    while (i > 0 && g_array_index(field->frames, Frame, i - 1).arrives_us > frame->arrives_us)
        i--;
    g_array_insert_vals(field->frames, i, frame, 1);
}

static void seal(Frame *reply, const uint8_t *request, bool tcp)
{
    if (tcp) {
        memcpy(reply->bytes, request, 4);
        reply->bytes[5] = (uint8_t)(reply->length - TCP_HEAD);
    } else {
        uint16_t check = gw_modbus_crc(reply->bytes, reply->length);

        put(reply, check);
        put(reply, check >> 8);
    }
}

static void answer(Field *field, const uint8_t *bytes, size_t length)
{
    bool tcp = field->master.line.settings.tcp;
    const uint8_t *body = bytes + (tcp ? TCP_HEAD : 0);
    Request request = {field_ms(field),
                       body[0],
                       body[1],
                       word_at(&body[2]),
                       body[1] == 5 || body[1] == 6 ? 1 : word_at(&body[4]),
                       body[1] >= 5 ? written_value(body, 0) : 0};
    Frame reply = {.length = tcp ? TCP_HEAD : 0};

    g_assert_true(tcp ? word_at(&bytes[4]) == length - TCP_HEAD : !gw_modbus_crc(bytes, length));
    g_assert_cmpuint(request.unit, <, FIELD_UNITS);
    g_array_append_val(field->requests, request);

    Unit *unit = &field->units[request.unit];
    Fate fate = fate_of(field, &request);
    if (fate.unheard)
        return;
    put(&reply, request.unit);
    if (fate.exception) {
        put(&reply, request.function | 0x80);
        put(&reply, fate.exception);
    } else {
        obey(unit, &request, body, &reply);
    }
    seal(&reply, bytes, tcp);
    reply.bytes[reply.length - 3] ^= fate.corrupt;
    reply.arrives_us = field->now_us + wire_us(field, length + reply.length) +
                       (unit->thinking_ms + fate.late_ms) * UINT64_C(1000);
    if (!fate.unanswered)
        launch(field, &reply);
    reply.arrives_us += fate.copy_ms * UINT64_C(1000);
    if (fate.copy_ms)
        launch(field, &reply);
}

/* The master */

/* As the terminals do, it takes a safe value to have been tried once it has an outcome. */
static void sync_taps(Field *field)
{
    for (GwTap *tap = field->taps; tap < field->taps + field->count; tap++) {
        if (tap->noted && field->watch)
            field->watch(field, tap);
        tap->urgent &= !tap->noted || (tap->good && tap->sent != tap->raw);
        tap->noted = false;
    }
}

static void echo(Field *field, const GwModbusAction *action)
{
    Frame frame = {field->now_us + wire_us(field, action->length), action->length};

    memcpy(frame.bytes, action->bytes, action->length);
    launch(field, &frame);
}

void field_run(Field *field, unsigned ms)
{
    for (uint64_t end_us = field->now_us + ms * UINT64_C(1000); field->now_us < end_us;) {
        GwModbusAction action = gw_modbus_master_step(&field->master, field->taps, field->count,
                                                      field->connection, field->now_us);

        sync_taps(field);
        field->hang_ups += action.hang_up;
        if (action.length > 0 && field->master.line.settings.echo)
            echo(field, &action);
        if (action.length > 0)
            answer(field, action.bytes, action.length);
        g_assert_true(action.wake_us > field->now_us || action.ended);

        const Frame *next = field->frames->len ? &g_array_index(field->frames, Frame, 0) : NULL;
        uint64_t until_us = MIN(action.wake_us, end_us);
        if (next && next->arrives_us <= until_us) {
            field->now_us = MAX(field->now_us, next->arrives_us);
            gw_modbus_master_hear(&field->master, next->bytes, next->length, field->now_us);
            g_array_remove_index(field->frames, 0);
        } else {
            field->now_us = until_us;
        }
    }
}

const Request *field_request(const Field *field, unsigned index)
{
    g_assert_cmpuint(index, <, field->requests->len);
    return &g_array_index(field->requests, Request, index);
}

unsigned field_count(const Field *field, unsigned unit, unsigned function)
{
    unsigned count = 0;

    for (unsigned i = 0; i < field->requests->len; i++) {
        const Request *request = field_request(field, i);

        count += request->unit == unit && (!function || request->function == function);
    }
    return count;
}

void field_forget(Field *field)
{
    g_array_set_size(field->requests, 0);
}
