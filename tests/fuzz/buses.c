/* The targets for the field buses. Each takes its input first as a stream of bytes, and then as
 * pieces that have passed the frame's check. */
#include "editor/target/link/decode.h"
#include "fixture.h"
#include "fuzz.h"
#include "protocols/canopen/node.h"
#include "protocols/epsnet/frame.h"
#include "protocols/iec101/slave.h"
#include "protocols/mbus/readout.h"
#include "protocols/modbus/inbox.h"
#include "protocols/modem/at.h"
#include "protocols/modem/pdu.h"
#include "runtime/languages/saia/pcd.h"

#define EACH_BYTE(byte, input)                                                                     \
    for (GwReader stream = fuzz_reader(input); (byte) = gw_read_u8(&stream), !stream.failed;)

static void each_piece(GBytes *input, size_t most,
                       void (*use)(void *state, const uint8_t *piece, size_t length), void *state)
{
    GwReader reader = fuzz_reader(input);
    size_t length;

    for (uint8_t *piece; (piece = fuzz_take(&reader, most, &length)); g_free(piece))
        use(state, piece, length);
}

static void use_modbus(void *state, const uint8_t *piece, size_t length)
{
    GwModbusMessage *request = state;
    GwModbusMessage message = {0};

    gw_modbus_take_reply(request, gw_reader(piece, length));
    gw_modbus_find_reply(request, (GwModbusEnvelope){true}, piece, length);
    gw_modbus_find_reply(request, (GwModbusEnvelope){false}, piece, length);
    gw_modbus_take_request(&message, gw_reader(piece, length));
    gw_modbus_frame_reply(&message, (GwModbusEnvelope){length % 2});
    *request = message.exception ? *request : message;
}

static void fuzz_modbus(GBytes *input)
{
    GwModbusInbox serial = {0};
    GwModbusInbox tcp = {.envelope.tcp = true};
    GwModbusMessage request;
    uint8_t byte;

    EACH_BYTE (byte, input) {
        gw_modbus_hear(&serial, byte, 1, &request);
        gw_modbus_hear(&tcp, byte, 1, &request);
    }
    gw_modbus_hear_silence(&serial, 1, &request);
    each_piece(input, GW_MODBUS_FRAME_MAX, use_modbus,
               &(GwModbusMessage){1, GW_MODBUS_READ_HOLDING, .count = 2});
}

typedef struct CanBus {
    GwCanopenNode node;
    uint64_t now;
    GwCanFrame asked;
} CanBus;

/* The first byte is the upper bits of the identifier. An SDO's reply names what was asked. */
static void use_can(void *state, const uint8_t *piece, size_t length)
{
    CanBus *bus = state;
    GwCanFrame frame = {(uint16_t)((*piece & 15) << 7 | bus->node.id), (uint8_t)(length - 1)};
    int16_t value;

    bus->now += *piece & 0xF0;
    gw_canopen_release(&bus->node);
    gw_canopen_read(&bus->node, GW_CANOPEN_DI, 9, bus->now, &value);
    gw_canopen_read(&bus->node, GW_CANOPEN_AI, 1, bus->now, &value);
    gw_canopen_write(&bus->node, GW_CANOPEN_DO, 0, bus->now, 1);
    gw_canopen_write(&bus->node, GW_CANOPEN_AO, 0, bus->now, *piece);
    for (GwCanFrame sent; gw_canopen_next(&bus->node, bus->now, &sent);)
        bus->asked = sent.id == GW_CANOPEN_SDO_REQUEST + bus->node.id ? sent : bus->asked;
    memcpy(frame.data, piece + 1, frame.length);
    if (frame.id == GW_CANOPEN_SDO_REPLY + bus->node.id)
        memcpy(frame.data + 1, bus->asked.data + 1, 3);
    gw_canopen_take(&bus->node, &frame, bus->now);
}

static void fuzz_canopen(GBytes *input)
{
    GwSlcanParser parser = {0};
    GwCanFrame frame;
    uint8_t byte;

    EACH_BYTE (byte, input)
        g_assert_true(!gw_slcan_feed(&parser, byte, &frame) ||
                      (frame.length <= GW_CAN_DATA_MAX && frame.id <= GW_CAN_ID_MAX));
    each_piece(input, 1 + GW_CAN_DATA_MAX, use_can,
               &(CanBus){{&(GwCanopenSettings){127, 500, 100, 300}, 5}});
}

static void use_mbus(void *readout, const uint8_t *piece, size_t length)
{
    const GwMbusFrame frame = {
        length > 1 ? GW_MBUS_LONG : GW_MBUS_ACK, 8, 1, *piece, piece + 1, length - 1};
    GwMbusTelegram telegram;
    GwMbusRecord record;

    if (!((GwMbusReadout *)readout)->done)
        gw_mbus_readout_answer(readout, GW_MBUS_OK, &frame, &telegram);
    for (bool sound = gw_mbus_telegram_open(&frame, &telegram) == GW_MBUS_OK;
         sound && gw_mbus_telegram_next(&telegram, &record);) {
        g_assert_true(record.kind != GW_MBUS_NUMBER || isfinite(record.number));
        gw_mbus_record_is_sound(&record);
        gw_mbus_record_matches(&record, 0x04, GW_MBUS_VIF_ANY);
    }
}

static void fuzz_mbus(GBytes *input)
{
    GwMbusReadout readout = gw_mbus_readout(&(GwMbusTarget){1}, 2, 4);
    GwMbusReceiver receiver = {0};
    GwMbusFrame frame;
    uint8_t byte;

    EACH_BYTE (byte, input) {
        GwMbusStatus status = gw_mbus_receive(&receiver, byte, &frame);

        receiver.length =
            status == GW_MBUS_SILENT || status == GW_MBUS_INCOMPLETE ? receiver.length : 0;
    }
    each_piece(input, 253, use_mbus, &readout);
}

static bool find_point(void *context, uint32_t from, GwIecPoint *point)
{
    *point = (GwIecPoint){from + from / 30, from, (uint8_t)(from / 20 % 4)};
    return from < 100;
}

static GwIecVerdict judge(void *context, const GwIecCommand *command)
{
    return command->address % 3;
}

static void execute(void *context, const GwIecCommand *command)
{
    gw_iec_slave_post(context,
                      &(GwIecEvent){{command->address, command->value, command->type % 4}});
}

static GwIecProgress follow(void *context, const GwIecCommand *command, bool overdue)
{
    return overdue ? GW_IEC_FAILED : command->value % 3;
}

static bool set_clock(void *context, const GwIecTime *time)
{
    return time->minute % 2;
}

static void use_iec101(void *state, const uint8_t *piece, size_t length)
{
    GwIecSlave *slave = state;
    GwWriter out = gw_writer((uint8_t[GW_IEC_FRAME_MAX]){0}, GW_IEC_FRAME_MAX);

    gw_iec_slave_tend(slave, slave->now + 10 * (uint64_t)*piece);
    gw_iec_slave_answer(slave, &(GwIecFrame){*piece, 1, piece + 1, length - 1}, &out);
    g_assert_false(out.failed);
}

/* The sizes of the fields go by the input's length. */
static void fuzz_iec101(GBytes *input)
{
    size_t length = g_bytes_get_size(input);
    GwIecSizes sizes = {1 + length % 2, 1 + length / 2 % 2, 1 + length / 4 % 2, 1 + length % 3};
    g_autofree GwIecSlave *slave = g_new(GwIecSlave, 1);
    GwIecDeframer deframer = {0};
    GwIecFrame frame;
    uint8_t byte;

    *slave = (GwIecSlave){{sizes, 1, 1, 5000, length % 5 == 0},
                          {slave, find_point, judge, execute, follow, set_clock},
                          true};
    EACH_BYTE (byte, input)
        gw_iec_deframe(&deframer, sizes.link, byte, &frame);
    each_piece(input, GW_IEC_BODY_MAX - sizes.link, use_iec101, slave);
}

static void use_epsnet(void *state, const uint8_t *piece, size_t length)
{
    GwEpsnetRequest request;

    if (length > 1 &&
        gw_epsnet_take_request(
            &(GwEpsnetFrame){GW_EPSNET_LONG, 1, 2, *piece, piece + 1, length - 1}, &request))
        gw_epsnet_ask(&(GwWriter){(uint8_t[GW_EPSNET_DATA_MAX]){0}, GW_EPSNET_DATA_MAX}, &request);
}

static void fuzz_epsnet(GBytes *input)
{
    GwEpsnetReceiver receiver = {0};
    GwEpsnetFrame frame;
    uint8_t byte;

    EACH_BYTE (byte, input) {
        if (gw_epsnet_receive(&receiver, byte, &frame))
            g_assert_cmpuint(gw_epsnet_write(&frame, (uint8_t[GW_EPSNET_FRAME_MAX]){0}), >, 0);
    }
    each_piece(input, 1 + GW_EPSNET_DATA_MAX, use_epsnet, NULL);
}

static void use_sms(void *state, const uint8_t *piece, size_t length)
{
    g_autofree char *spaced = gw_promos_hex(piece, length);
    g_autoptr(GString) hex = g_string_new(spaced);
    g_autofree char *text = g_strndup((const char *)piece, length);
    GwDelivery delivery;
    GwSubmit submit;

    g_string_replace(hex, " ", "", 0);
    if (gw_sms_decode(&delivery, hex->str, (unsigned)length - 1 - *piece))
        g_assert_true(g_utf8_validate(delivery.text, -1, NULL));
    for (unsigned part = 0; gw_sms_encode(&submit, "+420123", text, 0, part); part++)
        g_assert_cmpuint(strspn(submit.hex, "0123456789ABCDEF"), ==, strlen(submit.hex));
    gw_at_command_flaw(text);
    gw_at_dial_flaw(text);
}

static void fuzz_modem(GBytes *input)
{
    GwAtReader reader = {0};
    uint8_t byte;

    EACH_BYTE (byte, input) {
        if (gw_at_feed(&reader, byte) == GW_AT_TEXT)
            gw_at_parse_listing(reader.line, &(unsigned){0}, &(unsigned){0});
    }
    each_piece(input, UINT8_MAX, use_sms, NULL);
}

/* It goes to a slave as a request, and to a master as the reply to one. */
static void use_sbus(void *state, const uint8_t *piece, size_t length)
{
    GwEngine *engine = state;
    GwPcdChannel *channels =
        ((GwPcdState *)gw_engine_block(engine, gw_engine_span(engine, GW_OBJECT_PCD).at, NULL)
             .state)
            ->channels;
    GwSbusFrame frame = {GW_SBUS_REQUEST, (uint8_t)length};
    uint8_t bytes[GW_SBUS_FRAME_MAX];

    memcpy(frame.body, piece, length);
    channels[0].request = frame;
    channels[0].job = GW_JOB_ASKED;
    frame.kind = length == 2 ? GW_SBUS_ACKNOWLEDGEMENT : GW_SBUS_DATA;
    frame.sequence = channels[1].request.sequence;
    if (gw_sbus_take_reply(&(GwSbusReceiver){0}, length % 8, bytes,
                           gw_sbus_write(&frame, length % 8, bytes), &channels[1].request,
                           &channels[1].reply))
        channels[1].job = GW_JOB_ANSWERED;
    gw_engine_scan(engine, NULL, NULL);
    g_free(gw_promos_describe(bytes, gw_sbus_write(&channels[0].request, false, bytes)));
    gw_sbus_write(&channels[0].reply, true, bytes);
}

static void fuzz_sbus(GBytes *input)
{
    static GwProgram *program;
    GwSbusReceiver receiver = {0};
    GwSbusFrame frame;
    uint8_t byte;

    program =
        program
            ? program
            : compile(PROJECT("<sheet><listing>TEXT 0 \"MODE:SS2\"\nTEXT 1 \"MODE:SM2,R0\"\nCOB "
                              "0\nSASI 0 0\nSASI 1 1\nSRXM 1 2 R 0 R 8\nECOB</listing></sheet>"));

    g_autoptr(GwMachine) machine = gw_machine_new(program->image, NULL);

    EACH_BYTE (byte, input)
        gw_sbus_receive(&receiver, byte, 4, &frame);
    gw_sbus_parse_datagram(g_bytes_get_data(input, NULL), g_bytes_get_size(input), &frame);
    gw_engine_scan(&machine->engine, NULL, NULL);
    each_piece(input, GW_SBUS_BODY_MAX, use_sbus, &machine->engine);
}

const FuzzTarget fuzz_buses[] = {
    {"modbus", fuzz_modbus},
    {"canopen", fuzz_canopen},
    {"mbus", fuzz_mbus},
    {"iec101", fuzz_iec101},
    {"epsnet", fuzz_epsnet},
    {"modem", fuzz_modem},
    {"sbus", fuzz_sbus},
    {"modbus-master", fuzz_modbus_master},
    {0},
};
