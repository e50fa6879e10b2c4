/* Retran and EmergCall in a real station. The frames follow section 1.3 of the PROMOS manual. */
#include "hex.h"
#include "stand.h"

#include <unistd.h>

/* Puts the prefix, the length and the XOR round the address and the data. */
static GByteArray *framed(const char *text)
{
    GByteArray *bytes = hex_bytes(text);
    guint8 head[] = {0xE1, 0x5C, bytes->data[0], (guint8)bytes->len};
    guint8 check = 0;

    g_byte_array_prepend(g_byte_array_remove_index(bytes, 0), head, sizeof head);
    for (unsigned i = 2; i < bytes->len; i++)
        check ^= bytes->data[i];
    return g_byte_array_append(bytes, &check, 1);
}

static void say(const Cable *cable, const char *text)
{
    g_autoptr(GByteArray) bytes = framed(text);

    g_assert_cmpint(write(cable->slaves[1], bytes->data, bytes->len), ==, bytes->len);
}

static void expect(const Cable *cable, const char *text)
{
    g_autoptr(GByteArray) wanted = framed(text);
    guint8 heard[256];

    for (unsigned i = 0; i < wanted->len; i++)
        g_assert_cmpint(read(cable->slaves[1], &heard[i], 1), ==, 1);
    g_assert_cmpmem(heard, wanted->len, wanted->data, wanted->len);
}

#define READ "51 71 97 01 05"
#define WRITE "51 51 97 01 05 00 00 00 40"

static void test_retran(void)
{
    g_autoptr(Cable) front = cable_new();
    g_autoptr(Cable) back = cable_new();
    g_autoptr(Site) site = stand_new(BLOCK(retran, Retran, SET(COMnr, 2)));

    stand_start(site, "--port 1=promos:%s --port 2=promos:%s,writes=1", front->ports[0],
                back->ports[0]);
    WAIT_FOR(reads(site, "166/1/3", "0"));
    say(front, "07 59 00 03 00 " READ); /* by way of another station */
    say(front, "01 59 00 03 00 " READ);
    expect(back, "03 59 01 03 00 " READ);
    say(back, "01 79 04 00 04 51 78 11 11 11 11"); /* from one that was not asked */
    say(back, "01 79 03 00 03 51 78 00 00 00 40");
    expect(front, "00 79 01 00 03 51 78 00 00 00 40");

    say(front, "01 59 00 03 00 " WRITE);
    expect(front, "00 79 01 00 03 45 08");

    /* On one line, which allows writes. */
    say(back, "01 59 00 03 00 " WRITE);
    expect(back, "03 59 01 03 00 " WRITE);
    say(back, "01 79 03 00 03 51 58");
    expect(back, "00 79 01 00 03 51 58");
    WAIT_FOR(reads(site, "166/1/3", "2"));
}

#define TWO_VALUES(destination)                                                                    \
    BLOCK(call, EmergCall,                                                                         \
          SET(DestAddress, destination) SET(NumObjects, 2) SET(Integers, 2) SET(Object0, 136)      \
              SET(Item0, 3) SET(Tx0, 20) SET(Object1, 136) SET(Item1, 21) SET(Tx1, 9))

static void test_report_is_repeated(void)
{
    const char *report = "00 59 04 00 04 51 51 88 01 03 00 00 A0 41 51 51 88 01 15 09 00 00 00";
    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) site = stand_new(TWO_VALUES(0));

    stand_start(site, "--port 1=promos:%s,address=4", line->ports[0]);
    expect(line, report);
    say(line, "04 79 00 04 00 45 06");
    expect(line, report);
}

static void test_report_to_station(void)
{
    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) sender = stand_new(TWO_VALUES(1));
    g_autoptr(Site) receiver = stand_new(BLOCK(tx, PWPB_tx, ""));

    /* The receiver's second line takes requests like its first. */
    stand_start(receiver, "--forward %s", line->ports[1]);
    stand_start(sender, "--port 1=promos:%s,address=4", line->ports[0]);
    WAIT_FOR(reads(receiver, "136/1/3 136/1/21", "20 9"));
    g_assert_cmpint(site_run(sender, "gwctl write 31/1/7=-1.5 LINK"), ==, 0);
    WAIT_FOR(reads(receiver, "136/1/3", "-1.5"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/promos/retran", test_retran);
    g_test_add_func("/promos/report-is-repeated", test_report_is_repeated);
    g_test_add_func("/promos/report-to-station", test_report_to_station);
    return g_test_run();
}
