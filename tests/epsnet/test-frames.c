/* The codec. The first three frames are from the tests of a third party's EPSNET client. */
#include "hex.h"
#include "protocols/epsnet/frame.h"

static const char *const examples[] = {
    "68 08 08 68 00 01 6C 0B 00 47 00 04 C3 16",
    "68 0C 0C 68 00 01 63 0C 03 81 50 04 00 00 2A 42 B4 16",
    "68 07 07 68 01 00 08 14 AE D5 41 E1 16",
    "68 08 08 68 00 01 63 10 03 10 54 80 5B 16",
    "10 00 01 69 6A 16",
    "DC 02 01",
    "E5",
};
enum { CHECKED_EXAMPLES = 5 };

static unsigned feed(GwEpsnetReceiver *receiver, const GByteArray *bytes, GwEpsnetFrame *frame)
{
    unsigned frames = 0;

    for (unsigned i = 0; i < bytes->len; i++)
        frames += gw_epsnet_receive(receiver, bytes->data[i], frame);
    return frames;
}

static void test_examples(void)
{
    const GwEpsnetRequest requests[] = {
        {GW_EPSNET_READN, 0, 71, 4},
        {GW_EPSNET_WRITEN, 3, 20609, 4, (const uint8_t[]){0, 0, 0x2A, 0x42}},
    };
    GwEpsnetReceiver receiver = {0};
    uint8_t written[GW_EPSNET_FRAME_MAX];
    GwEpsnetRequest request;
    GwEpsnetFrame frame = {0};

    for (size_t i = 0; i < G_N_ELEMENTS(examples); i++) {
        g_autoptr(GByteArray) bytes = hex_bytes(examples[i]);
        GwWriter data = gw_writer(written, sizeof written);

        g_assert_cmpuint(feed(&receiver, bytes, &frame), ==, 1);
        assert_hex(written, gw_epsnet_write(&frame, written), examples[i]);
        g_assert_cmpint(gw_epsnet_take_request(&frame, &request), ==, i < G_N_ELEMENTS(requests));
        if (i < G_N_ELEMENTS(requests)) {
            g_assert_cmpuint(request.offset, ==, requests[i].offset);
            g_assert_cmpuint(gw_epsnet_ask(&data, &requests[i]), ==, frame.control);
            g_assert_cmpmem(written, data.at, frame.data, frame.length);
        }
    }
}

static void test_flipped_bits(void)
{
    GwEpsnetFrame frame;

    for (size_t i = 0; i < CHECKED_EXAMPLES; i++) {
        g_autoptr(GByteArray) bytes = hex_bytes(examples[i]);

        for (unsigned bit = 0; bit < bytes->len * 8; bit++) {
            bytes->data[bit / 8] ^= 1U << bit % 8;
            g_assert_cmpuint(feed(&(GwEpsnetReceiver){0}, bytes, &frame), ==, 0);
            bytes->data[bit / 8] ^= 1U << bit % 8;
        }
    }
}

static void test_noise(void)
{
    static const uint8_t alphabet[] = {0x68, 0x68, 0x10, 0x16, 0xE5, 0xDC, 0xF9, 0xFA, 0x04, 0};
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    GwEpsnetReceiver receiver = {0};
    GwEpsnetFrame frame;

    g_assert_false(gw_epsnet_receive(&receiver, 0, &frame));
    g_assert_false(gw_epsnet_receive(&receiver, GW_EPSNET_RECEIPT, &frame));
    for (unsigned i = 0; i < 500000; i++) {
        if (gw_epsnet_receive(&receiver, alphabet[g_rand_int(rand) % sizeof alphabet], &frame))
            gw_epsnet_take_request(&frame, &(GwEpsnetRequest){0});
    }
    gw_epsnet_silence(&receiver);
    g_assert_true(gw_epsnet_receive(&receiver, GW_EPSNET_RECEIPT, &frame));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/epsnet/examples", test_examples);
    g_test_add_func("/epsnet/flipped-bits", test_flipped_bits);
    g_test_add_func("/epsnet/noise", test_noise);
    return g_test_run();
}
