/* The codec. The data units are the examples of the Modbus application protocol specification. */
#include "protocols/modbus/inbox.h"

#include <glib.h>

#define PDU(text) gw_reader(text, sizeof(text) - 1)

static const GwModbusEnvelope rtu = {0};

static void test_examples(void)
{
    const GwReader examples[][2] = {
        {PDU("\x01\x00\x13\x00\x13"), PDU("\x01\x03\xCD\x6B\x05")},
        {PDU("\x03\x00\x6B\x00\x03"), PDU("\x03\x06\x02\x2B\x00\x00\x00\x64")},
        {PDU("\x05\x00\xAC\xFF\x00"), PDU("\x05\x00\xAC\xFF\x00")},
        {PDU("\x0F\x00\x13\x00\x0A\x02\xCD\x01"), PDU("\x0F\x00\x13\x00\x0A")},
        {PDU("\x10\x00\x01\x00\x02\x04\x00\x0A\x01\x02"), PDU("\x10\x00\x01\x00\x02")},
        {PDU("\x01\x04\xA1\x00\x01"), PDU("\x81\x02")},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        GwModbusMessage message = {0};
        uint8_t bytes[GW_MODBUS_PDU_MAX];
        GwWriter out = gw_writer(bytes, sizeof bytes);

        gw_modbus_take_request(&message, examples[i][0]);
        gw_modbus_put_request(&message, &out);
        g_assert_cmpmem(bytes, out.at, examples[i][0].data, examples[i][0].length);
        g_assert_true(gw_modbus_take_reply(&message, examples[i][1]));
        out = gw_writer(bytes, sizeof bytes);
        gw_modbus_put_reply(&message, &out);
        g_assert_cmpmem(bytes, out.at, examples[i][1].data, examples[i][1].length);
    }
    g_assert_cmphex(gw_modbus_crc((const uint8_t *)"123456789", 9), ==, 0x4B37);
    g_assert_cmpuint(gw_modbus_gap_us(9600), ==, 4011);
}

static void test_bad_requests(void)
{
    const struct {
        GwReader pdu;
        uint8_t exception;
    } cases[] = {
        {PDU("\x2B\x0E\x01\x00"), 1},     {PDU("\x03\xFF\xFF\x00\x02"), 2},
        {PDU("\x03\x00\x00\x00\x00"), 3}, {PDU("\x03\x00\x00\x00\x7E"), 3},
        {PDU("\x05\x00\x00\x00\x01"), 3}, {PDU("\x10\x00\x00\x00\x02\x02\x00\x00"), 3},
        {PDU("\x06\x00\x00\x00"), 3},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwModbusMessage message = {0};

        gw_modbus_take_request(&message, cases[i].pdu);
        g_assert_cmpuint(message.exception, ==, cases[i].exception);
    }
}

static void test_damaged_replies(void)
{
    GwModbusMessage message = {.unit = 3, .function = 4, .count = 2, .data = {1, 2, 3, 4}};
    GwModbusFrame frame = gw_modbus_frame_reply(&message, rtu);

    for (size_t bit = 0; bit < frame.length * 8; bit++) {
        frame.bytes[bit / 8] ^= 1U << bit % 8;
        g_assert_false(gw_modbus_find_reply(&message, rtu, frame.bytes, frame.length));
        frame.bytes[bit / 8] ^= 1U << bit % 8;
        g_assert_false(gw_modbus_find_reply(&message, rtu, frame.bytes, bit / 8));
    }
    g_assert_true(gw_modbus_find_reply(&message, rtu, frame.bytes, frame.length));
    frame = gw_modbus_frame_reply(&message, (GwModbusEnvelope){true, 1});
    g_assert_false(
        gw_modbus_find_reply(&message, (GwModbusEnvelope){true, 2}, frame.bytes, frame.length));
}

static unsigned hear(GwModbusInbox *inbox, GwModbusFrame frame)
{
    GwModbusMessage request;
    unsigned requests = 0;

    for (size_t i = 0; i < frame.length; i++)
        requests += gw_modbus_hear(inbox, frame.bytes[i], 3, &request);
    return requests;
}

static void test_shared_line(void)
{
    GwModbusMessage theirs = {.unit = 4, .function = 3, .count = 4};
    GwModbusMessage ours = {.unit = 3, .function = 6, .count = 1};
    GwModbusFrame request = gw_modbus_frame_request(&ours, rtu);
    GwModbusInbox inbox = {0};

    memcpy(theirs.data, request.bytes, request.length); /* data is never taken for a frame */
    g_assert_cmpuint(hear(&inbox, gw_modbus_frame_request(&theirs, rtu)), ==, 0);
    g_assert_cmpuint(hear(&inbox, gw_modbus_frame_reply(&theirs, rtu)), ==, 0);
    g_assert_cmpuint(hear(&inbox, request), ==, 1);
}

static GwModbusFrame sealed(const char *bytes, size_t length)
{
    uint16_t crc = gw_modbus_crc((const uint8_t *)bytes, length);
    GwModbusFrame frame = {.length = length + 2};

    memcpy(frame.bytes, bytes, length);
    frame.bytes[length] = (uint8_t)crc;
    frame.bytes[length + 1] = (uint8_t)(crc >> 8);
    return frame;
}

#define SEALED(bytes) sealed(bytes, sizeof(bytes) - 1)

/* Requests and replies after the examples of the application protocol, with no silence at all. */
static void test_any_neighbour(void)
{
    const GwModbusFrame theirs[] = {
        SEALED("\x04\x11"),
        SEALED("\x04\x11\x02\x2A\xFF"),
        SEALED("\x04\x16\x00\x04\x00\xF2\x00\x25"),
        SEALED("\x04\x17\x00\x03\x00\x06\x00\x0E\x00\x03\x06\x00\xFF\x00\xFF\x00\xFF"),
        SEALED("\x04\x17\x04\x00\xFE\x0A\xCD"),
        SEALED("\x04\x97\x01"),
        SEALED("\x04\x2B\x0E\x01\x00"),
        SEALED("\x04\x08\x00\x00\xA5\x37"),
        SEALED(
            "\x04\x41\x03\x06\x00\x00\x00\x00\x88\x28"), /* a maker's own, with a request in it */
    };
    GwModbusFrame ours = SEALED("\x03\x06\x00\x00\x00\x00");
    GwModbusInbox inbox = {0};

    g_assert_cmpmem(ours.bytes, ours.length, theirs[8].bytes + 2, ours.length);
    for (unsigned i = 0; i < G_N_ELEMENTS(theirs); i++) {
        for (unsigned k = 0; k < G_N_ELEMENTS(theirs); k++) {
            g_assert_cmpuint(hear(&inbox, theirs[i]) + hear(&inbox, theirs[k]), ==, 0);
            g_assert_cmpuint(hear(&inbox, ours), ==, 1);
        }
    }
    for (unsigned i = 0; i < 1000; i++)
        g_assert_cmpuint(hear(&inbox, theirs[i % G_N_ELEMENTS(theirs)]), ==, 0);
    g_assert_cmpuint(hear(&inbox, ours), ==, 1);

    /* After a damaged frame, the next sound one shows where frames begin. */
    GwModbusFrame damaged = theirs[3];
    damaged.bytes[5] ^= 1;
    hear(&inbox, damaged);
    hear(&inbox, SEALED("\x04\x03\x00\x00\x00\x01"));
    g_assert_cmpuint(hear(&inbox, ours), ==, 1);

    /* A function that the station lacks ends with the silence, and is refused. */
    GwModbusMessage request;
    g_assert_cmpuint(hear(&inbox, theirs[0]) + hear(&inbox, SEALED("\x03\x11")), ==, 0);
    g_assert_true(gw_modbus_hear_silence(&inbox, 3, &request));
    g_assert_cmpuint(request.exception, ==, GW_MODBUS_ILLEGAL_FUNCTION);
}

static void test_noise(void)
{
    for (unsigned i = 0; i < 3000; i++) {
        GwModbusInbox inbox = {.envelope.tcp = i % 2};
        GwModbusMessage message = {.unit = 3, .function = 3, .count = 1};
        GwModbusFrame noise = {.length = g_test_rand_int_range(0, GW_MODBUS_FRAME_MAX + 1)};

        for (size_t at = 0; at < noise.length; at++)
            noise.bytes[at] = g_test_rand_int_range(0, i % 3 ? 17 : 256);
        gw_modbus_find_reply(&message, inbox.envelope, noise.bytes, noise.length);
        hear(&inbox, noise);
        hear(&inbox, noise);
        gw_modbus_hear_silence(&inbox, 3, &message);
        gw_modbus_take_request(&message, gw_reader(noise.bytes, noise.length));
        g_assert_cmpuint(gw_modbus_frame_reply(&message, inbox.envelope).length, >, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modbus/codec/examples", test_examples);
    g_test_add_func("/modbus/codec/bad-requests", test_bad_requests);
    g_test_add_func("/modbus/codec/damaged-replies", test_damaged_replies);
    g_test_add_func("/modbus/codec/shared-line", test_shared_line);
    g_test_add_func("/modbus/codec/any-neighbour", test_any_neighbour);
    g_test_add_func("/modbus/codec/noise", test_noise);
    return g_test_run();
}
