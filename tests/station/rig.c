#include "rig.h"

#include "editor/target/link/decode.h"
#include "hex.h"
#include "runtime/engine/item.h"
#include "runtime/host/stream.h"

/* As on a microcontroller, the counter has 32 bits. */
static uint64_t rig_microseconds(void *context)
{
    Rig *rig = context;

    return gw_widen_counter(&rig->widened_us, (uint32_t)rig->now_us);
}

static int64_t rig_clock(void *context)
{
    const Rig *rig = context;

    return RIG_EPOCH + (int64_t)(rig->now_us / 1000) + rig->zone_ms;
}

static GByteArray *carry(Rig *rig, bool to_station, const uint8_t *bytes, size_t length)
{
    GByteArray *frame = g_byte_array_append(g_byte_array_new(), bytes, length);

    rig->traffic += length;
    if (rig->meddler)
        rig->meddler(rig, to_station, frame);
    return frame;
}

static void rig_send(GwConnection *line, const uint8_t *bytes, size_t length)
{
    Rig *rig = line->owner;
    g_autoptr(GByteArray) frame = carry(rig, false, bytes, length);

    g_assert_false(rig->locked);
    if (!rig->flash.dead)
        g_byte_array_append(line == &rig->line ? rig->heard : rig->second_heard, frame->data,
                            frame->len);
}

static void *rig_acquire(void *context, size_t size)
{
    Rig *rig = context;

    if (rig->memory_limit && size > rig->memory_limit)
        return NULL;
    rig->engines++;
    g_assert_cmpuint(rig->engines, <=, 2 + !!rig->station.backup.bytes);
    return g_malloc(size);
}

static void rig_release(void *context, void *memory)
{
    ((Rig *)context)->engines--;
    g_free(memory);
}

static void toggle_lock(Rig *rig, bool locked)
{
    g_assert_true(rig->locked != locked);
    rig->locked = locked;
}

static void rig_lock(void *context)
{
    toggle_lock(context, true);
}

static void rig_unlock(void *context)
{
    toggle_lock(context, false);
}

static const GwEngine *rig_snapshot(void *context, const GwEngine *engine)
{
    Rig *rig = context;

    g_assert_true(rig->locked);
    g_free(rig->snapshot.cells);
    g_free(rig->snapshot.faults);
    rig->snapshot = *engine;
    rig->snapshot.cells =
        g_memdup2(engine->cells, (engine->forces_at + GW_FORCE_MAX) * sizeof(GwCell));
    rig->snapshot.faults = g_memdup2(engine->faults, engine->forces_at + GW_FORCE_MAX);
    return &rig->snapshot;
}

void rig_scan_for(Rig *rig, uint64_t microseconds)
{
    uint64_t end = rig->now_us + microseconds;

    for (uint64_t due; (due = rig->turn ? rig->turn(rig) : gw_station_scan(&rig->station)) <= end;)
        rig->now_us = MAX(rig->now_us, due);
    rig->now_us = end;
}

static void on_flash(void *data, bool slow)
{
    Rig *rig = data;

    g_assert_false(rig->locked);
    if (slow && rig->storage_us)
        rig_scan_for(rig, rig->storage_us);
}

void rig_run(Rig *rig, uint64_t ms)
{
    for (uint64_t step; ms > 0; ms -= step) {
        step = MIN(ms, 1000);
        rig_scan_for(rig, step * 1000);
        gw_station_tend(&rig->station);
    }
}

static bool line_open(GwTransport *transport, GCancellable *cancellable, GError **error)
{
    return true;
}

static bool line_send(GwTransport *transport, const uint8_t *bytes, size_t length, GError **error)
{
    Rig *rig = (Rig *)transport;
    g_autoptr(GByteArray) frame = carry(rig, true, bytes, length);

    if (rig->flash.dead)
        return true;
    if (rig->echoes)
        g_byte_array_append(rig->heard, bytes, length);
    rig_scan_for(rig, gw_wire_time_us(length, GW_DEFAULT_BAUD));
    gw_station_receive(&rig->station, &rig->line, frame->data, frame->len);
    gw_station_silence(&rig->station, &rig->line);
    g_assert_cmpuint(rig->engines, <=, 1 + !!rig->station.backup.bytes);
    return true;
}

static gssize line_receive(GwTransport *transport, uint8_t *bytes, size_t size, gint64 timeout_us,
                           GCancellable *cancellable, GError **error)
{
    Rig *rig = (Rig *)transport;
    size_t count = MIN(size, rig->heard->len);

    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return -1;
    if (count > 0)
        memcpy(bytes, rig->heard->data, count);
    g_byte_array_remove_range(rig->heard, 0, count);
    if (rig->flash.dead)
        rig->now_us += timeout_us;
    else
        rig_scan_for(rig, count > 0 ? gw_wire_time_us(count, GW_DEFAULT_BAUD) : timeout_us);
    return (gssize)count;
}

static gint64 line_microseconds(GwTransport *transport)
{
    return (gint64)((Rig *)transport)->now_us;
}

static void line_free(GwTransport *transport)
{
}

Rig *rig_new_with(unsigned slots, uint32_t bank_size, uint32_t slot_size)
{
    GwLinkSettings settings = gw_link_settings_default();
    Rig *rig = g_new0(Rig, 1);

    rig->transport =
        (GwTransport){line_open, line_send, line_receive, line_microseconds, line_free};
    rig->platform = (GwPlatform){rig,         rig_microseconds, rig_clock,  rig_acquire,
                                 rig_release, rig_lock,         rig_unlock, rig_snapshot};
    flash_init(&rig->flash, slots, bank_size, slot_size);
    rig->flash.on_operation = on_flash;
    rig->flash.data = rig;
    rig->heard = g_byte_array_sized_new(1);
    rig->second_heard = g_byte_array_sized_new(1);
    rig->kept = g_byte_array_sized_new(1);
    settings.port = "the rig";
    rig->client = gw_client_new(&settings, &rig->transport);
    return rig;
}

Rig *rig_new(void)
{
    Rig *rig = rig_new_with(GW_SLOT_MAX, 16 << 10, 128 << 10);

    rig_start(rig);
    return rig;
}

Rig *rig_running(const Sample *sample)
{
    Rig *rig = rig_new();

    rig_download(rig, sample);
    rig_run(rig, 1000);
    return rig;
}

static void kill_station(Rig *rig)
{
    if (rig->station.engine)
        rig_release(rig, g_steal_pointer(&rig->station.engine));
    if (rig->station.backup.bytes)
        rig_release(rig, g_steal_pointer(&rig->station.backup.bytes));
    rig->line = rig->second_line = (GwConnection){rig_send, rig};
}

void rig_free(Rig *rig)
{
    kill_station(rig);
    gw_client_free(rig->client);
    flash_clear(&rig->flash);
    g_byte_array_unref(rig->heard);
    g_byte_array_unref(rig->second_heard);
    g_byte_array_unref(rig->kept);
    g_free(rig->snapshot.cells);
    g_free(rig->snapshot.faults);
    g_free(rig);
}

void rig_start(Rig *rig)
{
    kill_station(rig);
    g_assert_cmpint(
        gw_station_start(&rig->station, &rig->platform, &rig->flash.medium, &rig->options), ==,
        GW_OK);
}

void rig_cycle_power(Rig *rig)
{
    flash_cycle_power(&rig->flash);
    rig_start(rig);
}

static GByteArray *frame_from(const char *text)
{
    if (!g_str_has_suffix(text, " .."))
        return hex_bytes(text);

    g_autofree char *hex = g_strdup_printf("%.9s00%.*s 00", text, (int)strlen(text) - 11, text + 8);
    GByteArray *frame = hex_bytes(hex);
    frame->data[3] = (uint8_t)(frame->len - 4);
    for (guint i = 2; i < frame->len - 1; i++)
        frame->data[frame->len - 1] ^= frame->data[i];
    return frame;
}

void rig_tell(Rig *rig, GwConnection *line, const char *frame)
{
    g_autoptr(GByteArray) bytes = frame_from(frame);

    gw_station_receive(&rig->station, line, bytes->data, bytes->len);
}

void rig_assert_sent(GByteArray *heard, const char *frame)
{
    g_autoptr(GByteArray) bytes = frame_from(frame);
    g_autofree char *hex = gw_promos_hex(bytes->data, bytes->len);

    assert_hex(heard->data, heard->len, hex);
    g_byte_array_set_size(heard, 0);
}

void rig_expect(Rig *rig, const char *request, const char *reply)
{
    rig_tell(rig, &rig->line, request);
    rig_assert_sent(rig->heard, reply);
}

bool rig_try_download(Rig *rig, const Sample *sample, GError **error)
{
    return gw_client_download(rig->client, sample->image, sample->source, NULL, error);
}

void rig_download(Rig *rig, const Sample *sample)
{
    g_autoptr(GError) error = NULL;

    rig_try_download(rig, sample, &error);
    g_assert_no_error(error);
    g_assert_cmphex(rig_program(rig), ==, sample->checksum);
}

bool rig_try(Rig *rig, GwCommandKind kind, GwAddress address, double number, GError **error)
{
    const GwCommand command = {
        kind, {address}, gw_value_from_number(GW_REAL, number), (int64_t)number};

    return gw_client_command(rig->client, rig_program(rig), &command, error);
}

void rig_set(Rig *rig, GwCommandKind kind, GwAddress address, double number)
{
    g_autoptr(GError) error = NULL;

    rig_try(rig, kind, address, number, &error);
    g_assert_no_error(error);
}

void rig_command(Rig *rig, GwCommandKind kind)
{
    rig_set(rig, kind, (GwAddress){0}, 0);
}

uint32_t rig_program(const Rig *rig)
{
    return rig->station.engine ? rig->station.engine->image.checksum : 0;
}

double rig_value(const Rig *rig, GwAddress address)
{
    GwValue value;

    g_assert_nonnull(rig->station.engine);
    g_assert_cmpint(gw_engine_read(rig->station.engine, address, &value), ==, GW_OK);
    return gw_value_number(&value);
}

/* The station's report says that it marks bad values, so that request must pass too. */
static bool is_of_first_release(GwOpcode opcode)
{
    return opcode <= GW_OP_RECORDS || opcode == GW_OP_READ_MARKED ||
           (opcode >= GW_OP_WRITE && opcode <= GW_OP_ACKNOWLEDGE) ||
           (opcode >= GW_OP_HASH && opcode <= GW_OP_PASSWORD);
}

void rig_be_first_release(Rig *rig, bool to_station, GByteArray *bytes)
{
    uint8_t body[GW_MESSAGE_MAX];
    uint8_t reply[GW_PROMOS_FRAME_MAX];
    GwWriter writer = gw_writer(body, sizeof body);
    GwDeframer deframer = {0};
    GwPromosFrame frame;
    GwRequest request;

    gw_deframer_feed(&deframer, bytes->data, bytes->len);
    if (!to_station ||
        !gw_deframer_next(&deframer, GW_DEFAULT_PREFIX, GW_DEFAULT_PREFIX, true, &frame) ||
        !gw_request_parse(&frame, &request) || is_of_first_release(request.opcode))
        return;
    gw_reply_begin(&writer).data[0] = 0;
    gw_reply_end(&writer, &request, GW_UNKNOWN_REQUEST, 1);
    frame = (GwPromosFrame){.prefix = frame.prefix,
                            .routing = GW_PROMOS_REPLY,
                            .from = 1,
                            .origin = 1,
                            .body = body,
                            .length = writer.at};
    g_byte_array_append(rig->heard, reply, gw_promos_write(&frame, reply));
    g_byte_array_set_size(bytes, 0);
}
