/* SLCAN lines and CANopen frames, against lines worked out from CiA 301's layouts. */
#include "protocols/canopen/node.h"

#include <glib.h>

static void assert_line(GwCanFrame frame, const char *expected)
{
    char line[GW_SLCAN_LINE_MAX + 1] = "";
    GwWriter writer = gw_writer(line, GW_SLCAN_LINE_MAX);

    gw_slcan_write_frame(&writer, &frame);
    g_assert_cmpstr(line, ==, expected);
}

static unsigned feed(const char *text, GwCanFrame *frame)
{
    GwSlcanParser parser = {0};
    unsigned frames = 0;

    for (; *text; text++)
        frames += gw_slcan_feed(&parser, (uint8_t)*text, frame);
    return frames;
}

static GwCanFrame frame_of(const char *line)
{
    GwCanFrame frame;

    g_assert_cmpuint(feed(line, &frame), ==, 1);
    return frame;
}

static void test_lines(void)
{
    char opening[16] = "";
    GwWriter writer = gw_writer(opening, sizeof opening);
    GwCanFrame frame;

    g_assert_false(gw_slcan_write_opening(&writer, 300));
    g_assert_true(gw_slcan_write_opening(&writer, 500));
    g_assert_cmpstr(opening, ==, "\rC\rS6\rO\r");
    assert_line(gw_canopen_nmt(GW_NMT_START, 5), "t00020105\r");
    assert_line(gw_canopen_guard(5), "r7051\r");
    assert_line(gw_sdo_request(5, &(GwSdo){0x1000}), "t60584000100000000000\r");
    assert_line(gw_sdo_request(5, &(GwSdo){0x1017, 0, 2, 500}), "t60582B171000F4010000\r");
    assert_line(frame_of("z\r\at2051ffEA5F\r"), "t2051FF\r");
    g_assert_cmpuint(feed("t18510\rt1851050\rt1851G5\rt800100\rt1859000000000000000000\rt185105\a"
                          "T00000185105\rt18580000000000000000000000t185105\r",
                          &frame),
                     ==, 0);
}

static void test_replies(void)
{
    static const struct {
        const char *line;
        bool answers;
        uint32_t value, abort;
    } cases[] = {
        {"t58584300100091010F00\r", true, 0x000F0191},
        {"t58584B0010009101FFFF\r", true, 0x0191},
        {"t58588000100000000206\r", true, 0, 0x06020000},
        {"t58588000100000000000\r", true, 0, GW_SDO_GENERAL_ERROR},
        {"t58584100100020000000\r", true, 0, GW_SDO_UNKNOWN_COMMAND},
        {"t58684300100091010F00\r"},
        {"t58584300100191010F00\r"},
        {"t58586000100000000000\r"},
        {"t585443001000\r"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        GwCanFrame frame = frame_of(cases[i].line);
        GwSdoReply reply = {0};

        g_assert_cmpint(gw_sdo_reply(5, &(GwSdo){0x1000}, &frame, &reply), ==, cases[i].answers);
        g_assert_cmphex(reply.value, ==, cases[i].value);
        g_assert_cmphex(reply.abort, ==, cases[i].abort);
    }
}

static void test_pdos(void)
{
    GwCanopenPoint points[GW_CANOPEN_POINTS] = {0};
    GwCanopenPoint *in = &points[GW_CANOPEN_AI * GW_CANOPEN_BANK_POINTS];
    GwCanopenPoint *out = &points[GW_CANOPEN_AO * GW_CANOPEN_BANK_POINTS];
    const GwPdo tpdo = {0x285, 2, {0x20000004, 0x64010110}};
    const GwPdo rpdo = {0x305, 2, {0x64110210, 0x64110110}};
    GwCanFrame frame = frame_of("t28524F23\r");

    gw_pdo_unpack(&tpdo, &frame, points, 1, 1);
    g_assert_cmpuint(in->good_until, ==, 0);
    frame = frame_of("t28534F2301\r");
    gw_pdo_unpack(&tpdo, &frame, points, 1, 1);
    g_assert_cmphex(in->value, ==, 0x1234);

    out[0] = (GwCanopenPoint){.value = 0x1234, .used = true};
    g_assert_false(gw_pdo_pack(&rpdo, points, &frame));
    out[1].used = true;
    g_assert_true(gw_pdo_pack(&rpdo, points, &frame));
    assert_line(frame, "t305400003412\r");
    g_assert_false(gw_pdo_pack(&rpdo, points, &frame));
}

static void tell(GwCanopenNode *node, const char *line, uint64_t now)
{
    GwCanFrame frame = frame_of(line);

    gw_canopen_take(node, &frame, now);
}

/* A module that says it is CiA 401, takes every write, and refuses every other read. */
static void bring_up(GwCanopenNode *node, uint64_t now)
{
    GwCanFrame frame;

    for (unsigned i = 0; i < 100 && node->phase != GW_CANOPEN_STARTING; i++) {
        if (!gw_canopen_next(node, now, &frame) || frame.id != 0x605)
            continue;
        frame.id = 0x585;
        frame.data[0] = frame.data[0] == 0x40 ? 0x80 : 0x60;
        if (node->transfer.sdo.index == 0x1000)
            frame = frame_of("t58584300100091010F00\r");
        gw_canopen_take(node, &frame, now);
    }
    tell(node, "t705105\r", now);
    g_assert_cmpint(node->phase, ==, GW_CANOPEN_RUNNING);
}

static void test_supervision(void)
{
    static const GwCanopenSettings settings = {127, 500, 200, 500};
    GwCanopenNode node = {&settings, 5};
    GwCanFrame frame;
    int16_t value = 0;

    bring_up(&node, 0);
    g_assert_false(gw_canopen_read(&node, GW_CANOPEN_AI, 0, 0, &value));
    g_assert_true(gw_canopen_next(&node, 0, &frame));
    assert_line(frame, "t60584001640100000000\r");
    tell(&node, "t58584B016401FEFF0000\r", 0);
    g_assert_true(gw_canopen_read(&node, GW_CANOPEN_AI, 0, 1499, &value));
    g_assert_cmpint(value, ==, -2);
    g_assert_false(gw_canopen_read(&node, GW_CANOPEN_AI, 0, 1500, &value));
    g_assert_false(gw_canopen_read(&node, GW_CANOPEN_AI, 64, 0, &value));

    /* A heartbeat alone keeps no value good. */
    tell(&node, "t705105\r", 1000);
    g_assert_true(gw_canopen_read(&node, GW_CANOPEN_AI, 0, 1899, &value));
    g_assert_false(gw_canopen_read(&node, GW_CANOPEN_AI, 0, 1900, &value));

    g_assert_true(gw_canopen_next(&node, 2500, &frame));
    g_assert_cmpint(node.loss, ==, GW_CANOPEN_NO_HEARTBEAT);
    bring_up(&node, 2500);
    tell(&node, "t705100\r", 2500);
    g_assert_cmpint(node.loss, ==, GW_CANOPEN_REBOOTED);
    bring_up(&node, 2500);
    tell(&node, "t70517F\r", 2500);
    g_assert_cmpint(node.loss, ==, GW_CANOPEN_NOT_OPERATIONAL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/canopen/lines", test_lines);
    g_test_add_func("/canopen/replies", test_replies);
    g_test_add_func("/canopen/pdos", test_pdos);
    g_test_add_func("/canopen/supervision", test_supervision);
    return g_test_run();
}
