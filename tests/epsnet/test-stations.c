/* Two real stations at the ends of a cable. */
#include "stand.h"

#include <signal.h>

#define MAIN(address, hold)                                                                        \
    BLOCK(bus, PWPB_main,                                                                          \
          SET(adresa, address) SET(mactoken, hold) SET(maxadresa, 2) SET(odezva, 50))
#define TO(address) SET(adresa, address) SET(perioda, 50)
#define TX(address, ...) BLOCK(tx, PWPB_tx, TO(address) __VA_ARGS__)
#define RX(address, ...) BLOCK(rx, PWPB_rx, TO(address) SET(initout1, 7) __VA_ARGS__)
#define ITEMS(address, item) BLOCK(items, PWPBp_rx, TO(address) SET(obj1, 136) SET(item1, item))

#define RECEIVED "135/1/3 135/1/19 136/1/19"

static void test_restart(void)
{
    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) a = stand_new(MAIN(1, 200) TX(2, SET(in1, 21.5)) RX(2, "") ITEMS(2, 3));
    g_autoptr(Site) b = stand_new(MAIN(2, 200) TX(1, SET(in0, -3.25))
                                      RX(1, SET(offset, 4) SET(delka, 4)) ITEMS(1, 4));

    stand_start(a, "--port 1=epsnet:%s", line->ports[0]);
    WAIT_FOR(reads(a, RECEIVED, "7 1 1"));
    for (int life = 0; life < 2; life++) {
        stand_start(b, "--port 1=epsnet:%s", line->ports[1]);
        WAIT_FOR(reads(a, RECEIVED " 143/1/4 143/1/19", "-3.25 0 0 -3.25 0"));
        WAIT_FOR(reads(b, RECEIVED " 143/1/4 143/1/19", "21.5 0 0 21.5 0"));
        if (life == 0) {
            site_stop(b, SIGKILL);
            WAIT_FOR(reads(a, RECEIVED " 143/1/19", "-3.25 1 1 1"));
        }
    }
    g_assert_cmpint(site_run(b, "gwctl write 136/1/3=60 143/1/79=200 LINK"), ==, 0);
    WAIT_FOR(reads(a, RECEIVED, "60 0 0"));
    WAIT_FOR(reads(b, "143/1/4 143/1/19", "0 1"));
}

static void test_passive(void)
{
    g_autoptr(Cable) line = cable_new();
    g_autoptr(Site) a = stand_new(MAIN(1, 200) TX(2, SET(in0, 1)) RX(2, ""));
    g_autoptr(Site) b = stand_new(MAIN(2, 0) TX(1, SET(in0, 2)) RX(1, ""));

    stand_start(a, "--port 1=epsnet:%s", line->ports[0]);
    stand_start(b, "--port 1=epsnet:%s", line->ports[1]);
    WAIT_FOR(reads(a, RECEIVED, "2 0 0") && reads(b, RECEIVED, "1 0 0"));
    g_assert_cmpint(site_run(b, "gwctl stop LINK"), ==, 0);
    WAIT_FOR(reads(a, RECEIVED, "2 1 1"));
    g_assert_cmpint(site_run(b, "gwctl run LINK"), ==, 0);
    WAIT_FOR(reads(a, RECEIVED, "2 0 0"));

    /* An offset that would cut the values in two. */
    g_assert_cmpint(site_run(a, "gwctl write 135/1/23=2 135/1/24=4 LINK"), ==, 0);
    WAIT_FOR(reads(b, "136/1/19", "1"));
    g_assert_true(reads(a, RECEIVED, "7 1 0"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/epsnet/restart", test_restart);
    g_test_add_func("/epsnet/passive", test_passive);
    return g_test_run();
}
