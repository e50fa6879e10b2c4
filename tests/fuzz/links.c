/* The targets for both ends of a PROMOS link. An input is a series of pieces; see fuzz_take(). */
#include "editor/target/link/decode.h"
#include "editor/target/link/exchange.h"
#include "editor/target/plant-fetch.h"
#include "fixture.h"
#include "fuzz.h"
#include "rig.h"
#include "runtime/servers/modbus/registers.h"

static const Sample *served_sample(void)
{
    return sample_plant(
        "<signal name='i1' type='bool' modbus='0'/><signal name='P1' type='bool' "
        "modbus='1'/><signal name='a1' type='real' range='0 100' modbus='2'/>"
        "<signal name='C1' type='int'/><signal name='R1' type='real' memory='D000 4' "
        "retain='1'/><signal name='t' type='text' modbus='4'/>",
        "<block id='panel' type='pl2.CANTERM'/><block id='screen' type='pl2.Screen'/><block "
        "id='alarm' type='pl2.havbin'><set pin='has' value='1'/></block>",
        2);
}

static size_t wrap(const uint8_t *body, size_t length, GwPromosRouting routing, uint8_t to,
                   uint8_t bytes[GW_PROMOS_FRAME_MAX])
{
    return gw_promos_write(
        &(GwPromosFrame){GW_DEFAULT_PREFIX, routing, to, !to, to, !to, body, length}, bytes);
}

static void ask(Rig *rig, GwOpcode opcode, bool names_program, const uint8_t *bytes, size_t length)
{
    GW_PAYLOAD(payload);

    if (names_program)
        gw_write_u32(&payload, rig_program(rig));
    gw_write_bytes(&payload, bytes, MIN(length, gw_writer_left(&payload)));
    gw_exchange_within(rig->client, 1, opcode, &payload, NULL, NULL);
}

/* A byte before each piece: FC bare bytes, FD a body, FE the same with no header, FF a Modbus
 * request, and otherwise an opcode, to which 40 adds the program's checksum. */
static void fuzz_station(GBytes *input)
{
    g_autoptr(Rig) rig = rig_new_with(2, 16 << 10, 8 << 10);
    GwReader reader = fuzz_reader(input);
    uint8_t frame[GW_PROMOS_FRAME_MAX];
    GwModbusMessage message = {0};
    size_t length;

    rig_start(rig);
    g_assert_cmpint(gw_station_install(&rig->station,
                                       g_bytes_get_data(served_sample()->image, NULL),
                                       g_bytes_get_size(served_sample()->image)),
                    ==, GW_OK);
    for (unsigned turns = 0; turns < 40 && gw_reader_left(&reader) > 2; turns++) {
        uint8_t kind = gw_read_u8(&reader);
        g_autofree uint8_t *piece = fuzz_take(&reader, GW_PROMOS_BODY_MAX, &length);

        if (kind == 0xFF) {
            gw_modbus_take_request(&message, gw_reader(piece, length));

            g_auto(GwRegisters) registers = {&rig->station};
            gw_registers_serve(&registers, "", &message);
        } else if (kind == 0xFC) {
            gw_station_receive(&rig->station, &rig->second_line, piece, length);
        } else if (kind > 0xFC) {
            gw_station_receive(
                &rig->station, &rig->second_line, frame,
                wrap(piece, length, kind == 0xFD ? GW_PROMOS_REQUEST : GW_PROMOS_DIRECT, 1, frame));
        } else {
            ask(rig, kind & 0x3F, kind & 0x40, piece, length);
        }
        rig_run(rig, 20);
    }
}

/* Stands in for a station, whose every reply is the next piece. */
typedef struct Babbler {
    GwTransport transport;
    GwReader input;
    uint8_t reply[GW_PROMOS_FRAME_MAX];
    size_t length;
    gint64 now;
} Babbler;

static bool babbler_open(GwTransport *transport, GCancellable *cancellable, GError **error)
{
    return true;
}

static bool babbler_send(GwTransport *transport, const uint8_t *bytes, size_t length,
                         GError **error)
{
    Babbler *babbler = (Babbler *)transport;
    g_autofree uint8_t *piece = fuzz_take(&babbler->input, GW_REPLY_ROOM, &babbler->length);
    GwWriter body = gw_writer((uint8_t[GW_MESSAGE_MAX]){0}, GW_MESSAGE_MAX);
    GwWriter payload = gw_reply_begin(&body);
    GwPromosFrame frame;
    GwRequest request;

    if (!piece)
        return gw_fail(error, "the input has ended");
    g_assert_true(gw_promos_parse(bytes, length, &frame));
    if (gw_request_parse(&frame, &request)) {
        gw_write_bytes(&payload, piece + 1, babbler->length - 1);
        gw_reply_end(&body, &request, *piece, payload.at);
    } else {
        gw_write_bytes(&body, piece, babbler->length);
    }
    frame = gw_promos_reply(&frame);
    frame.body = body.data;
    frame.length = body.at;
    babbler->length = gw_promos_write(&frame, babbler->reply);
    g_free(gw_promos_describe(babbler->reply, babbler->length));
    return true;
}

static gssize babbler_receive(GwTransport *transport, uint8_t *bytes, size_t size,
                              gint64 timeout_us, GCancellable *cancellable, GError **error)
{
    Babbler *babbler = (Babbler *)transport;
    size_t length = babbler->length;

    memcpy(bytes, babbler->reply, length);
    babbler->now += length ? 0 : timeout_us;
    babbler->length = 0;
    return (gssize)length;
}

static gint64 babbler_microseconds(GwTransport *transport)
{
    return ((Babbler *)transport)->now;
}

static void babbler_free(GwTransport *transport)
{
}

static void read_samples(GwClient *client)
{
    GwSample samples[] = {{{SLOPE, GW_REAL, GW_FORMAT_FLOAT}},
                          {{CURVE_TEXT, GW_TEXT, GW_FORMAT_STRING}},
                          {{SCANS, GW_INT, GW_FORMAT_LONG}}};

    gw_client_read(client, 0, samples, G_N_ELEMENTS(samples), NULL);
}

static void read_base(GwClient *client, GwBaseOp op)
{
    if (gw_exchange_base(client, &(GwBaseMessage){op, 1, 1, 4, 0xD000}, NULL)) {
        const GwBaseMessage *block = &client->chain.blocks[client->chain.count - 1];
        int place =
            gw_base_is_memory(op) ? -1 : gw_base_locate(block, (GwBasePoint){gw_base_kind(op), 1});

        if (place >= 0)
            gw_base_get(gw_base_kind(op), block->data, place);
    }
}

/* The first byte says what the client sets out to do. */
static void fuzz_client(GBytes *input)
{
    static const GwBaseOp reads[] = {GW_BASE_INPUTS, GW_BASE_ANALOGS, GW_BASE_COUNTERS,
                                     GW_BASE_PAGE, GW_BASE_MEMORY};
    Babbler babbler = {
        {babbler_open, babbler_send, babbler_receive, babbler_microseconds, babbler_free},
        fuzz_reader(input)};
    GwLinkSettings settings = gw_link_settings_default();
    unsigned task = gw_read_u8(&babbler.input);
    const Sample *sample = served_sample();
    GwPlantNews news = {0};

    settings.port = "nowhere";

    g_autoptr(GwClient) client = gw_client_new(&settings, &babbler.transport);

    client->foreign = task & 0x10;
    task %= 16;
    if (task == 0 && gw_client_connect(client, NULL, NULL)) {
        g_autoptr(GwStationContents) contents =
            gw_client_inspect(client, sample->image, sample->source, NULL);
    } else if (task == 1) {
        gw_client_download(client, sample->image, sample->source, NULL, NULL);
    } else if (task == 2) {
        read_samples(client);
    } else if (task == 3 || task == 4) {
        news.entries = gw_client_list(client, task == 3 ? GW_OP_FAULTS : GW_OP_TUNED, 0, NULL);
    } else if (task >= 5 && task < 9) {
        gw_fetch_part(&(GwPlantSource){.client = client}, 1U << (task - 5),
                      (GwLogPlace[GW_LOG_COUNT]){0}, &news, NULL);
    } else if (task >= 9) {
        read_base(client, reads[task % G_N_ELEMENTS(reads)]);
    }
    g_clear_pointer(&news.entries, g_array_unref);
}

const FuzzTarget fuzz_links[] = {{"station", fuzz_station}, {"client", fuzz_client}, {0}};
