/* Gsm and Sms in a real gwstation, against a scripted modem. */
#include "peer.h"

#define FIRST "420777123456"
#define BARRED "420602000111"
#define TO_FIRST "0C91247077214365"
#define TO_BARRED "0C91246020001011"

static const char sheet[] =
    "<block id='gsm' type='pl2.Gsm'>"
    "<set pin='header' value='+420'/><set pin='tlfnum1' value='777123456'/>"
    "<set pin='tlfnum2' value='602000111'/><set pin='access' value='2'/>"
    "<set pin='smsslow' value='0'/></block>"
    "<block id='alarm' type='pl2.Sms'>"
    "<set pin='text_string0' value='Přehřátí {0.1} °C'/>"
    "<set pin='text_string1' value='Błąd \";+++'/><set pin='in0' value='95.5'/></block>"
    "<block id='flow' type='pl2.Sms'>"
    "<set pin='reccode' value='Topení #'/><set pin='initcmd' value='20'/>"
    "<set pin='text_string0' value='Teď {0.1}'/></block>"
    "<wire from='flow.msgcmd' to='flow.in0' feedback='true'/>";

static Peer *start(void)
{
    return peer_new("modem", ",timeout=500,retry=1", sheet);
}

static unsigned count_sent(Peer *peer, const char *address, const char *text)
{
    g_autofree char *body = ucs2(text);
    g_autofree char *pdu = g_strdup_printf("AT+CMGS=%zu\r000100%s0008%02zX%s\x1A",
                                           13 + strlen(body) / 2, address, strlen(body) / 2, body);

    return peer_count(peer, pdu);
}

/* 27 characters, so 13 + 54 octets. */
#define ALARM "Přehřátí 95.5 °C\nBłąd \";+++"

static void test_alarm_outlasts_trouble(void)
{
    g_autoptr(Peer) peer = start();

    WAIT_FOR(peer_reads(peer, "gsm.error", "0\n"));
    peer_mute(peer, true);
    WAIT_FOR(peer_reads(peer, "gsm.error", "1\n"));
    peer_write(peer, "alarm.send=1");
    peer_script(peer, "AT+CMGS=67", "\r\n+CMS ERROR: 331\r\n");
    peer_mute(peer, false);
    WAIT_FOR(peer_reads(peer, "gsm.error", "2\n"));
    peer_script(peer, "AT+CMGS=67", NULL);
    WAIT_FOR(count_sent(peer, TO_FIRST, ALARM) && count_sent(peer, TO_BARRED, ALARM));
    WAIT_FOR(peer_reads(peer, "gsm.error", "0\n"));
    g_assert_cmpuint(peer_count(peer, "\x1A"), ==, 2);
    g_assert_cmpuint(peer_count(peer, "+++"), ==, 0);
}

static void test_commands(void)
{
    g_autoptr(Peer) peer = start();

    peer_deliver(peer, "421777123456", "Topení 91", 0);
    peer_deliver(peer, FIRST "00", "Topení 92", 0);
    peer_deliver(peer, "99" FIRST, "Topení 93", 0);
    peer_deliver(peer, BARRED, "Topení 94", 0);
    peer_deliver(peer, FIRST, "Topení 95", 120);
    peer_deliver(peer, FIRST, "Topení 96x", 0);
    peer_deliver(peer, FIRST, "Topení ", 0);
    peer_deliver(peer, "4800", "\r\nOK\r\n+CMT: \"+" FIRST "\"\r\nTopení 97", 0);
    WAIT_FOR(peer_is_empty(peer));
    g_assert_true(peer_reads(peer, "flow.msgcmd", "20\n"));

    /* The older one is obeyed first, wherever it is stored. */
    peer_script(peer, "AT+CMGL=4", "\r\nOK\r\n");
    peer_deliver(peer, FIRST, "Topení 21.5", 0);
    peer_deliver(peer, FIRST, "Topení 18", 5);
    peer_script(peer, "AT+CMGL=4", NULL);
    WAIT_FOR(count_sent(peer, TO_FIRST, "Teď 21.5"));
    g_assert_true(peer_reads(peer, "flow.msgcmd gsm.smscode", "21.5\nTopení 21.5\n"));
    g_assert_cmpuint(count_sent(peer, TO_FIRST, "Teď 18.0"), ==, 1);
    g_assert_cmpuint(peer_count(peer, "\x1A"), ==, 2);
}

static void test_limits(void)
{
    g_autofree char *limited =
        g_strconcat(sheet,
                    "<wire from='flow.msgcmd' to='wanted'/></sheet>"
                    "<signal name='wanted' type='real' limits='10 30'/><sheet name='T'>",
                    NULL);
    g_autoptr(Peer) peer = peer_new("modem", ",timeout=500,retry=1", limited);

    peer_deliver(peer, FIRST, "Topení 30", 5);
    WAIT_FOR(count_sent(peer, TO_FIRST, "Teď 30.0"));
    peer_deliver(peer, FIRST, "Topení 31", 0);
    WAIT_FOR(peer_is_empty(peer));
    peer_deliver(peer, FIRST, "Topení 10", 0);
    WAIT_FOR(count_sent(peer, TO_FIRST, "Teď 10.0"));
    g_assert_cmpuint(peer_count(peer, "\x1A"), ==, 2);
}

static void test_wrong_pin_is_tried_once(void)
{
    g_autoptr(Peer) peer = peer_new("modem", ",timeout=200", sheet);

    peer_script(peer, "AT+CPIN?", "\r\n+CPIN: SIM PIN\r\n\r\nOK\r\n");
    peer_script(peer, "AT+CPIN=1111", "\r\n+CME ERROR: 16\r\n");
    peer_script(peer, "AT+CMGF=0", "\r\n+CMS ERROR: 311\r\n");
    peer_write(peer, "gsm.init_string0=AT+CPIN=1111");
    WAIT_FOR(peer_count(peer, "AT+CPIN?") >= 3);
    g_assert_cmpuint(peer_count(peer, "AT+CPIN=1111"), ==, 1);
}

static void test_bad_settings_are_refused(void)
{
    g_autoptr(Peer) peer = start();

    g_assert_cmpint(
        site_run(peer->site, "gwctl write gsm.init_string0=ATZ\rATD1 --project a.gwp LINK"), !=, 0);
    g_assert_cmpint(site_run(peer->site, "gwctl write gsm.header=1\";D2 --project a.gwp LINK"), !=,
                    0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sms/alarm-outlasts-trouble", test_alarm_outlasts_trouble);
    g_test_add_func("/sms/commands", test_commands);
    g_test_add_func("/sms/limits", test_limits);
    g_test_add_func("/sms/wrong-pin-is-tried-once", test_wrong_pin_is_tried_once);
    g_test_add_func("/sms/bad-settings-are-refused", test_bad_settings_are_refused);
    return g_test_run();
}
