/* The PROMOS frame, QQ chains and the envelope of our own messages. */
#include "hex.h"
#include "protocols/promos/message.h"
#include "protocols/promos/qq.h"
#include "runtime/engine/image.h"

static void assert_round_trip(const char *hex)
{
    g_autoptr(GByteArray) bytes = hex_bytes(hex);
    uint8_t again[GW_PROMOS_FRAME_MAX];
    GwPromosFrame frame;

    g_assert_true(gw_promos_parse(bytes->data, bytes->len, &frame));
    assert_hex(again, gw_promos_write(&frame, again), hex);
}

static void test_manual_frames(void)
{
    g_autofree char *path =
        g_build_filename(g_getenv("GW_SOURCE_DIR"), "../shared/promos-frames.tsv", NULL);
    g_autofree char *text = NULL;

    if (!path || !g_file_get_contents(path, &text, NULL, NULL)) {
        g_test_skip("the manual's frames are in ../shared, which is not here");
        return;
    }

    g_auto(GStrv) rows = g_strsplit(g_strchomp(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(rows), >, 30);
    for (GStrv row = rows + 1; *row; row++)
        assert_round_trip(strrchr(*row, '\t') + 1);
}

static void test_captured_request(void)
{
    static const uint8_t items[] = {5, 6, 20, 21};
    uint8_t body[GW_PROMOS_BODY_MAX];
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    GwWriter writer = gw_writer(body, sizeof body);

    for (unsigned i = 0; i < sizeof items; i++)
        gw_qq_ask(&writer, &(GwQqItem){151, 1, items[i], .first = i == 0});

    GwPromosFrame frame = {GW_DEFAULT_PREFIX, GW_PROMOS_REQUEST, .to = 3,
                           .destination = 3,  .body = body,      .length = writer.at};
    assert_hex(bytes, gw_promos_write(&frame, bytes), CAPTURED_REQUEST);
}

static bool takes(const char *hex, GwQqItem *items, size_t count)
{
    g_autoptr(GByteArray) body = hex_bytes(hex);

    return gw_qq_take_answer(&(GwPromosFrame){.body = body->data, .length = body->len}, items,
                             count);
}

static void test_reply_forms(void)
{
    static const char *const forms[] = {
        "51 78 01 00 00 00 51 78 00 00",
        "51 71 01 00 00 00 51 78 00 00",
        "51 78 01 00 00 00 51 78 51 78 00 00",
        "51 71 01 00 00 00 51 71 51 78 00 00",
    };
    GwQqItem writes[2] = {{.write = true}, {.write = true}};

    for (unsigned i = 0; i < G_N_ELEMENTS(forms); i++) {
        GwQqItem reads[3] = {0};

        g_assert_false(takes(forms[i], reads, 1));
        g_assert_false(takes(forms[i], reads, 3));
        g_assert_true(takes(forms[i], reads, 2));
        g_assert_cmphex(reads[0].data, ==, 1);
        g_assert_cmphex(reads[1].data, ==, 0x7851);
    }
    g_assert_true(takes("51 58", writes, 2));
    g_assert_true(takes("51 51 51 51", writes, 2));
    g_assert_false(takes("51 78", writes, 2));
    g_assert_false(takes("45 06", writes, 1));
}

static unsigned count_frames(GwDeframer *deframer, const GByteArray *stream, size_t piece)
{
    unsigned count = 0;
    GwPromosFrame frame;

    for (size_t at = 0; at < stream->len;) {
        at += gw_deframer_feed(deframer, stream->data + at, MIN(piece, stream->len - at));
        while (gw_deframer_next(deframer, GW_DEFAULT_PREFIX, GW_DEFAULT_PREFIX, at == stream->len,
                                &frame)) {
            assert_hex(deframer->bytes, deframer->found, CAPTURED_REQUEST);
            count++;
        }
    }
    return count;
}

static void test_noise(void)
{
    static const char *const noises[] = {
        "00", "E1", "E1 E1 5C", "E1 5C 03 00", "E1 5C 03 FF", "E1 5C 03 13 59 00", "5C E1 5C 01 05",
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(noises); i++) {
        g_autofree char *hex =
            g_strjoin(" ", noises[i], CAPTURED_REQUEST, noises[i], CAPTURED_REQUEST, NULL);
        g_autoptr(GByteArray) stream = hex_bytes(hex);

        for (size_t piece = 1; piece <= stream->len; piece++)
            g_assert_cmpuint(count_frames(&(GwDeframer){0}, stream, piece), ==, 2);
    }
}

static const uint8_t challenge[GW_CHALLENGE_BYTES] = "sixteen byte....";
static const GwSigner signer = {"the key", 7, challenge};

static GwPromosFrame make_request(uint8_t bytes[GW_MESSAGE_MAX], GwRequest *request)
{
    GwWriter body = gw_writer(bytes, GW_MESSAGE_MAX);

    *request = (GwRequest){3, GW_OP_FORCE, .sequence = 7, .payload = gw_reader("payload", 7)};
    gw_request_write(&body, request, &signer);
    return (GwPromosFrame){.destination = 3, .body = bytes, .length = body.at};
}

static void test_signature(void)
{
    g_autoptr(GHmac) hmac = g_hmac_new(G_CHECKSUM_SHA256, signer.key, signer.key_length);
    uint8_t bytes[GW_MESSAGE_MAX];
    uint8_t mac[32];
    GwRequest request;
    GwPromosFrame frame = make_request(bytes, &request);
    size_t signed_length = frame.length - 4 - GW_SIGNATURE_BYTES;

    g_hmac_update(hmac, challenge, sizeof challenge);
    g_hmac_update(hmac, &frame.destination, 1);
    g_hmac_update(hmac, bytes, (gssize)signed_length);
    g_hmac_get_digest(hmac, mac, &(gsize){sizeof mac});
    g_assert_cmpmem(bytes + signed_length, GW_SIGNATURE_BYTES, mac, GW_SIGNATURE_BYTES);
    g_assert_true(gw_request_verify(&frame, &signer));
    g_assert_false(gw_request_verify(&frame, &(GwSigner){"the kez", 7, challenge}));
    g_assert_false(gw_request_verify(&frame, &(GwSigner){"the key", 7, mac}));
}

/* The same bit flipped in two bytes is what the frame's XOR cannot see. */
static void test_double_errors(void)
{
    uint8_t bytes[GW_MESSAGE_MAX];
    GwRequest request;
    GwPromosFrame frame = make_request(bytes, &request);

    for (size_t a = 0; a < frame.length; a++) {
        for (size_t b = 0; b < a; b++) {
            make_request(bytes, &request);
            bytes[a] ^= 1 << b % 8;
            bytes[b] ^= 1 << b % 8;
            g_assert_false(gw_request_parse(&frame, &request));
        }
    }
    make_request(bytes, &request);
    g_assert_true(gw_request_parse(&frame, &request));
    frame.destination = 4;
    g_assert_false(gw_request_parse(&frame, &request));
}

static void test_reply_fits_one_request(void)
{
    uint8_t bytes[GW_MESSAGE_MAX];
    GwWriter body = gw_writer(bytes, sizeof bytes);
    GwRequest request = {3, GW_OP_STOP, .sequence = 7, .check = 1};
    GwReply reply;

    gw_reply_end(&body, &request, GW_OK, 0);

    const GwPromosFrame frame = {.body = bytes, .length = body.at};
    g_assert_true(gw_reply_parse(&frame, &request, &reply));
    request.check++;
    g_assert_false(gw_reply_parse(&frame, &request, &reply));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/promos/manual-frames", test_manual_frames);
    g_test_add_func("/promos/captured-request", test_captured_request);
    g_test_add_func("/promos/reply-forms", test_reply_forms);
    g_test_add_func("/promos/noise", test_noise);
    g_test_add_func("/promos/signature", test_signature);
    g_test_add_func("/promos/double-errors", test_double_errors);
    g_test_add_func("/promos/reply-fits-one-request", test_reply_fits_one_request);
    return g_test_run();
}
