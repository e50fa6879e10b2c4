/* The slave against a small plant. The whole frames were computed from the layout, and lib60870
 * decodes their ASDUs to the meanings given. Sizes: link 1, cause 1, common 1, object 2. */
#include "master.h"
#include "protocols/iec101/slave.h"

#define INTERROGATE "64 01 06 01 00 00 14"
#define ON "2D 01 06 01 2C 01 01"
#define SELECT_ON "2D 01 06 01 2C 01 81"

typedef struct Bench {
    Master master;
    GwIecSlave slave;
    GwIecDeframer deframer;
    unsigned more_floats; /* from address 201 */
    unsigned executed;
    GwIecCommand command;
    GwIecProgress progress;
    GwIecTime clock;
} Bench;

static const GwIecEvent event = {{100, 1, GW_IEC_SINGLE}, {56789, 34, 12, 15, 3, 5, 24}};

static bool find_point(void *context, uint32_t from, GwIecPoint *point)
{
    const Bench *bench = context;

    if (from <= 100)
        *point = (GwIecPoint){100, 1, GW_IEC_SINGLE};
    else if (from == 101)
        *point = (GwIecPoint){101, 0, GW_IEC_SINGLE, GW_IEC_INVALID};
    else
        *point = (GwIecPoint){MAX(from, 200), 0x41AC0000, GW_IEC_FLOAT};
    return point->address <= 200 + bench->more_floats;
}

static GwIecVerdict judge(void *context, const GwIecCommand *command)
{
    return command->address == 300 || command->address == 400 ? GW_IEC_ACCEPTED
                                                              : GW_IEC_NO_SUCH_OUTPUT;
}

static void execute(void *context, const GwIecCommand *command)
{
    Bench *bench = context;

    bench->executed++;
    bench->command = *command;
}

static GwIecProgress follow(void *context, const GwIecCommand *command, bool overdue)
{
    return overdue ? GW_IEC_FAILED : ((Bench *)context)->progress;
}

static bool set_clock(void *context, const GwIecTime *time)
{
    ((Bench *)context)->clock = *time;
    return true;
}

static const char *exchange(Master *master, const char *text)
{
    Bench *bench = (Bench *)master;
    g_autoptr(GByteArray) bytes = bytes_of_text(text);
    uint8_t answer[GW_IEC_FRAME_MAX];
    GwWriter out = gw_writer(answer, sizeof answer);
    GwIecFrame frame;

    bench->deframer = (GwIecDeframer){0};
    for (unsigned i = 0; i < bytes->len; i++) {
        if (gw_iec_deframe(&bench->deframer, bench->slave.settings.sizes.link, bytes->data[i],
                           &frame))
            gw_iec_slave_answer(&bench->slave, &frame, &out);
    }
    g_assert_false(out.failed);
    return text_of_bytes(answer, out.at);
}

static void test_start(Bench *bench, Master *m)
{
    EXPECT_ANSWER(m, "10 49 01 4A 16", "10 0B 01 0C 16");
    EXPECT_ANSWER(m, "10 40 01 41 16", "10 00 01 01 16");
    EXPECT_ANSWER(m, "68 09 09 68 73 01 64 01 06 01 00 00 14 F4 16", "10 20 01 21 16");
    EXPECT_ANSWER(m, "10 5A 01 5B 16", "68 09 09 68 28 01 64 01 07 01 00 00 14 AA 16");
    EXPECT_ANSWER(m, "10 7A 01 7B 16", "68 0A 0A 68 28 01 01 82 14 01 64 00 01 80 A6 16");
    EXPECT_ANSWER(m, "10 5A 01 5B 16", "68 0D 0D 68 28 01 0D 01 14 01 C8 00 00 00 AC 41 00 01 16");
    EXPECT_ANSWER(m, "10 7A 01 7B 16", "68 09 09 68 08 01 64 01 0A 01 00 00 14 8D 16");
    EXPECT_ANSWER(m, "10 5B 01 5C 16", "10 09 01 0A 16");
    EXPECT_ANSWER(m, "10 45 01 46 16", "10 0F 01 10 16");
    bench->slave.settings.single_character = true;
    EXPECT_ANSWER(m, "10 7B 01 7C 16", "E5");
    EXPECT_ANSWER(m, frame_of(0x53, INTERROGATE), "10 20 01 21 16");
}

static void test_single_frames(Bench *bench, Master *m)
{
    gw_iec_slave_post(&bench->slave, &event);
    EXPECT_ANSWER(m, "10 7A 01 7B 16",
                  "68 10 10 68 08 01 1E 01 03 01 64 00 01 D5 DD 22 0C AF 03 18 3B 16");
    EXPECT_ANSWER(m, "68 09 09 68 53 01 2D 01 06 01 2C 01 01 B7 16", "10 20 01 21 16");
    g_assert_true(bench->command.address == 300 && bench->command.value == 1);
    exchange(m, "68 0F 0F 68 73 01 67 01 06 01 00 00 D5 DD 22 0C AF 03 18 8D 16");
    g_assert_cmpmem(&bench->clock, sizeof bench->clock, &event.time, sizeof event.time);
    exchange(m, "68 0D 0D 68 53 01 32 01 06 01 90 01 00 00 AC 41 00 0C 16");
    g_assert_true(bench->command.address == 400 && bench->command.value == 0x41AC0000);
}

static void test_silence(Bench *bench, Master *m)
{
    g_autoptr(GByteArray) bytes = bytes_of_text(frame_of(0x73, ON));

    for (unsigned bit = 0; bit < 8 * bytes->len; bit++) {
        bytes->data[bit / 8] ^= 1 << bit % 8;
        EXPECT_ANSWER(m, text_of_bytes(bytes->data, bytes->len), "");
        bytes->data[bit / 8] ^= 1 << bit % 8;
    }
    g_assert_cmpuint(bench->executed, ==, 0);
    EXPECT_ANSWER(m, "10 49 02 4B 16", "");    /* for another station */
    EXPECT_ANSWER(m, "10 0B 01 0C 16", "");    /* our own echo */
    EXPECT_ANSWER(m, "10 49 FF 48 16", "");    /* not to be broadcast */
    EXPECT_ANSWER(m, "00 10 49 01 4A 16", ""); /* no idle line after noise */
    EXPECT_ANSWER(m, "10 49 02 4B 16 E5 10 49 01 4A 16", "10 0B 01 0C 16");
    EXPECT_ANSWER(m, "68 09 09 68 44 FF 64 01 06 FF 00 00 14 C1 16", "");
    EXPECT_DATA(m, 1, "64 01 07 01 00 00 14");
}

static void test_repeats(Bench *bench, Master *m)
{
    master_send(m, ON);
    EXPECT_ANSWER(m, frame_of(0x73, ON), "10 20 01 21 16");
    g_assert_cmpuint(bench->executed, ==, 1);
    EXPECT_DATA(m, 1, "2D 01 07 01 2C 01 01");
    EXPECT_ANSWER(m, "10 49 01 4A 16", "10 0B 01 0C 16");
    EXPECT_ANSWER(m, "10 5A 01 5B 16", frame_of(0x08, "2D 01 07 01 2C 01 01"));
    EXPECT_DATA(m, 1, "");

    /* What has not been acknowledged by a toggle outlives a reset. */
    bench->slave.announce = true;
    gw_iec_slave_post(&bench->slave, &event);
    EXPECT_DATA(m, 1, "46 01 04 01 00 00 00");
    master_reset(m);
    EXPECT_DATA(m, 1, "46 01 04 01 00 00 00");

    const char *sent = master_poll(m, 2);
    g_assert_true(g_str_has_prefix(sent, "1E 01"));
    master_reset(m);
    EXPECT_DATA(m, 1, sent);
    EXPECT_DATA(m, 1, "");
}

static void test_rejections(Bench *bench, Master *m)
{
    static const char *const pairs[][2] = {
        {"33 01 06 01 2C 01 01 02 03 04", "33 01 6C 01 2C 01 01 02 03 04"}, /* type */
        {"2D 01 03 01 2C 01 01", "2D 01 6D 01 2C 01 01"},                   /* cause */
        {"2D 01 46 01 2C 01 01", "2D 01 6D 01 2C 01 01"},
        {"2D 01 06 02 2C 01 01", "2D 01 6E 02 2C 01 01"}, /* common address */
        {"2D 01 06 FF 2C 01 01", "2D 01 6E FF 2C 01 01"},
        {"2D 01 06 01 2D 01 01", "2D 01 6F 01 2D 01 01"}, /* object */
        {"64 01 06 01 01 00 14", "64 01 6F 01 01 00 14"},
        {"64 01 06 01 00 00 15", "64 01 47 01 00 00 15"}, /* a group */
        {"64 01 08 01 00 00 14", "64 01 49 01 00 00 14"}, /* nothing to stop */
        {"2D 01 86 01 2C 01 01", "2D 01 C7 01 2C 01 01"}, /* a test */
        {"2D 01 06 01 2C 01", "2D 01 47 01 2C 01"},       /* cut short */
        {"2D 02 06 01 2C 01 01", "2D 02 47 01 2C 01 01"},
        {"2D 01 06 01 2C 01 11", "2D 01 47 01 2C 01 11"}, /* qualifier 4 */
        {"2E 01 06 01 2C 01 00", "2E 01 47 01 2C 01 00"}, /* neither on nor off */
        {"2E 01 06 01 2C 01 03", "2E 01 47 01 2C 01 03"},
        {"32 01 06 01 90 01 00 00 C0 7F 00", "32 01 47 01 90 01 00 00 C0 7F 00"}, /* NaN */
        {"67 01 06 01 00 00 00 00 80 00 01 01 18", "67 01 47 01 00 00 00 00 80 00 01 01 18"},
        {"2D 01 06", ""},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        EXPECT_REPLY(m, pairs[i][0], pairs[i][1]);
    g_assert_true(bench->executed == 0 && bench->clock.year == 0);
}

static void test_select(Bench *bench, Master *m)
{
    const char *selected = "2D 01 07 01 2C 01 81";
    const char *refused = "2D 01 47 01 2C 01 01";

    EXPECT_REPLY(m, SELECT_ON, selected);
    gw_iec_slave_tend(&bench->slave, 1000);
    EXPECT_REPLY(m, ON, refused);
    bench->slave.settings.needs_select = true;
    EXPECT_REPLY(m, SELECT_ON, selected);
    EXPECT_REPLY(m, "2D 01 06 01 2C 01 00", "2D 01 47 01 2C 01 00");
    EXPECT_REPLY(m, ON, refused);
    EXPECT_REPLY(m, SELECT_ON, selected);
    EXPECT_REPLY(m, "2D 01 08 01 2C 01 81", "2D 01 09 01 2C 01 81");
    EXPECT_REPLY(m, ON, refused);
    EXPECT_REPLY(m, SELECT_ON, selected);
    master_reset(m);
    EXPECT_REPLY(m, ON, refused);
    g_assert_cmpuint(bench->executed, ==, 0);

    EXPECT_REPLY(m, SELECT_ON, selected);
    EXPECT_REPLY(m, ON, "2D 01 07 01 2C 01 01");
    EXPECT_REPLY(m, ON, refused);
    g_assert_cmpuint(bench->executed, ==, 1);
    bench->progress = GW_IEC_DONE;
    gw_iec_slave_tend(&bench->slave, 1001);
    EXPECT_DATA(m, 1, "2D 01 0A 01 2C 01 01");
}

static void test_overdue(Bench *bench, Master *m)
{
    EXPECT_REPLY(m, ON, "2D 01 07 01 2C 01 01");
    gw_iec_slave_tend(&bench->slave, GW_IEC_COMMAND_MS - 1);
    EXPECT_DATA(m, 1, "");
    gw_iec_slave_tend(&bench->slave, GW_IEC_COMMAND_MS);
    EXPECT_DATA(m, 1, "2D 01 4A 01 2C 01 01");
}

static void test_busy(Bench *bench, Master *m)
{
    for (unsigned i = 1; i < GW_IEC_REPLIES; i++)
        g_assert_cmphex(master_send(m, SELECT_ON), ==, 0x20);
    g_assert_cmphex(master_send(m, SELECT_ON), ==, 0x30);
    g_assert_cmphex(master_send(m, ON), ==, 0x31);
    g_assert_cmpuint(bench->executed, ==, 0);
}

static void test_overflow(Bench *bench, Master *m)
{
    enum { LOST = 5, HEADER = 4, SIZE = 10 };
    GwIecEvent numbered = event;
    unsigned next = LOST;

    for (numbered.time.ms = 0; numbered.time.ms < GW_IEC_EVENTS + LOST; numbered.time.ms++)
        gw_iec_slave_post(&bench->slave, &numbered);
    for (const char *asdu; *(asdu = master_poll(m, 1));) {
        g_autoptr(GByteArray) bytes = bytes_of_text(asdu);

        g_assert_cmpuint(bytes->len, ==, HEADER + bytes->data[1] * SIZE);
        for (unsigned at = HEADER; at < bytes->len; at += SIZE, next++)
            g_assert_cmpuint(bytes->data[at + 3] | bytes->data[at + 4] << 8, ==, next);
    }
    g_assert_cmpuint(next, ==, GW_IEC_EVENTS + LOST);
    EXPECT_DATA(m, 2, "01 82 02 01 64 00 01 80");
    EXPECT_DATA(m, 2, "0D 01 02 01 C8 00 00 00 AC 41 00");
    EXPECT_DATA(m, 2, "");
}

/* 49 floats fit a frame. */
static void test_interrogation_in_a_flood(Bench *bench, Master *m)
{
    g_autoptr(GString) heads = g_string_new(NULL);

    bench->more_floats = 59;
    master_send(m, INTERROGATE);
    for (unsigned i = 0; i < 40; i++) {
        gw_iec_slave_post(&bench->slave, &event);

        const char *asdu = master_poll(m, 1);
        if (!g_str_has_prefix(asdu, "1E"))
            g_string_append_printf(heads, "%.17s|", asdu);
    }
    g_assert_cmpstr(heads->str, ==,
                    "64 01 07 01 00 00|01 82 14 01 64 00|0D B1 14 01 C8 00|0D 8B 14 01 F9 00|"
                    "64 01 0A 01 00 00|");
}

static void test_wide_fields(Bench *bench, Master *m)
{
    bench->slave.settings = (GwIecSettings){{2, 2, 2, 3}, 0x0102, 0x0304};
    EXPECT_ANSWER(m, "68 0D 0D 68 73 02 01 64 01 06 09 04 03 00 00 00 14 05 16",
                  "10 20 02 01 23 16");
    exchange(m, "10 5A 02 01 5D 16");
    EXPECT_ANSWER(m, "10 7A 02 01 7D 16",
                  "68 0E 0E 68 28 02 01 01 82 14 09 04 03 64 00 00 01 80 B7 16");
}

/* For the sanitizers: sound frames with anything in them. */
static void test_nonsense(Bench *bench, Master *m)
{
    static const guint8 types[] = {45, 46, 49, 50, 100, 103};
    g_autoptr(GRand) rand = g_rand_new_with_seed(101);
    guint8 asdu[GW_IEC_BODY_MAX - 2];

    for (unsigned i = 0; i < 3000; i++) {
        size_t length = g_rand_int_range(rand, 0, i % 16 ? 15 : sizeof asdu + 1);

        for (size_t at = 0; at < sizeof asdu; at++)
            asdu[at] = (guint8)g_rand_int(rand);
        if (i % 4)
            memcpy(asdu, (guint8[]){types[i % sizeof types], 1, 6, 1, 0x2C, 1}, 6);
        exchange(m, frame_of(0x40 | (g_rand_int(rand) & 0x30) | (i % 3 ? 3 : asdu[9] & 0x0F),
                             text_of_bytes(asdu, length)));
        gw_iec_slave_tend(&bench->slave, i * UINT64_C(100));
        g_assert_cmpstr(exchange(m, frame_of(i % 2 ? 0x5B : 0x7B, "")), !=, "");
    }
}

typedef struct Case {
    const char *path;
    void (*play)(Bench *bench, Master *master);
} Case;

static void run(gconstpointer data)
{
    g_autofree Bench *bench = g_new0(Bench, 1);

    bench->master.exchange = exchange;
    bench->slave.settings = (GwIecSettings){{1, 1, 1, 2}, 1, 1, .select_ms = 1000};
    bench->slave.plant = (GwIecPlant){bench, find_point, judge, execute, follow, set_clock};
    ((const Case *)data)->play(bench, &bench->master);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"/iec101/start", test_start},
        {"/iec101/single-frames", test_single_frames},
        {"/iec101/silence", test_silence},
        {"/iec101/repeats", test_repeats},
        {"/iec101/rejections", test_rejections},
        {"/iec101/select", test_select},
        {"/iec101/overdue", test_overdue},
        {"/iec101/busy", test_busy},
        {"/iec101/overflow", test_overflow},
        {"/iec101/interrogation-in-a-flood", test_interrogation_in_a_flood},
        {"/iec101/wide-fields", test_wide_fields},
        {"/iec101/nonsense", test_nonsense},
    };

    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        g_test_add_data_func(cases[i].path, &cases[i], run);
    return g_test_run();
}
