/* Modem and AUTOGRAF's MODEM in a real gwstation, against a scripted modem. */
#include "peer.h"

static void test_redial(void)
{
    g_autoptr(Peer) peer =
        peer_new("modem", ",retry=1",
                 "<block id='m' type='pl2.Modem'><set pin='Call_string' value='ATDT123'/>"
                 "<set pin='init_string1' value='ATX3'/><set pin='maxcall' value='2'/></block>");

    peer_script(peer, "ATDT123", "\r\nBUSY\r\n");
    peer_write(peer, "m.callcode=7");
    WAIT_FOR(peer_count(peer, "ATDT123\r") == 2 && peer_reads(peer, "m.error", "3\n"));
    peer_script(peer, "ATDT123", "\r\nCONNECT 2400\r\n");
    peer_write(peer, "m.callcode=8");
    WAIT_FOR(peer_count(peer, "ATDT123\r8\r\n+++\rATH\r"));
    WAIT_FOR(peer_reads(peer, "m.error", "0\n"));
    g_assert_cmpuint(peer_count(peer, "ATDT123\r"), ==, 3);
    g_assert_cmpuint(peer_count(peer, "ATX3\r"), ==, 1);
}

static void test_texts(void)
{
    g_autoptr(Peer) peer =
        peer_new("modem", "",
                 "<block id='a' type='autograf.MODEM'><set pin='TEKST0' value='ATM9'/>"
                 "<set pin='TEKST4' value='ATM0'/></block>");

    peer_script(peer, "ATM9", "\r\nERROR\r\n");
    peer_write(peer, "a.ENB=1");
    WAIT_FOR(peer_count(peer, "ATM9\r"));
    g_assert_true(peer_reads(peer, "a.Q", "0\n"));
    peer_write(peer, "a.TEKST=4");
    WAIT_FOR(peer_reads(peer, "a.Q", "1\n"));
    g_assert_cmpuint(peer_count(peer, "ATM"), ==, 2);
}

/* What follows CONNECT is a caller's, however much it looks like the modem's listing. */
static void test_caller_is_not_the_modem(void)
{
    g_autoptr(Peer) peer = peer_new("modem", ",age=0",
                                    "<block id='g' type='pl2.Gsm'><set pin='tlfnum1' value='123'/>"
                                    "<set pin='smsslow' value='0'/></block>");

    peer_script(peer, "AT+CMGL=4",
                "\r\nCONNECT\r\n+CMGL: 1,0,,17\r\n0004038121F3000062105060000040024F27\r\nOK\r\n");
    WAIT_FOR(peer_count(peer, "+++\rATH\r"));
    g_assert_cmpuint(peer_count(peer, "AT+CMGD"), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/calls/redial", test_redial);
    g_test_add_func("/calls/texts", test_texts);
    g_test_add_func("/calls/caller-is-not-the-modem", test_caller_is_not_the_modem);
    return g_test_run();
}
