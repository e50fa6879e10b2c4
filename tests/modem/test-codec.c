/* The AT and PDU codecs. The PDUs follow from 3GPP 23.040. */
#include "protocols/modem/at.h"
#include "protocols/modem/pdu.h"

#include <glib.h>

#define TO "0C91247077214365"  /* +420777123456 */
#define STAMP "62105060000040" /* 2026-01-05T06:00:00+01:00 */
#define HELLO "0AE8329BFD4697D9EC37"

static void assert_encodes(const char *text, unsigned part, const char *hex)
{
    GwSubmit submit;

    g_assert_true(gw_sms_encode(&submit, "+420777123456", text, 0x2A, part));
    g_assert_cmpstr(submit.hex, ==, hex);
    g_assert_cmpuint(submit.octets, ==, strlen(hex) / 2 - 1);
}

static void test_encode(void)
{
    g_autofree char *full = g_strnfill(160, 'a');
    g_autofree char *start = g_strnfill(67, 'a');
    g_autofree char *longer = g_strconcat(start, "žbcd", NULL);
    GwSubmit submit;

    assert_encodes("hellohello", 0, "000100" TO "0000" HELLO);
    assert_encodes("Řł", 0, "000100" TO "00080401580142");
    assert_encodes("\x1A\x1B\r", 0, "000100" TO "000806001A001B000D");
    assert_encodes("ž\xC5", 0, "000100" TO "000804017E003F");
    assert_encodes(longer, 1, "004100" TO "00080E0500032A0202017E006200630064");
    g_assert_false(gw_sms_encode(&submit, "1", longer, 0, 2));
    g_assert_true(gw_sms_encode(&submit, "12345678901234567890", full, 0, 0));
    g_assert_false(gw_sms_encode(&submit, "1", full, 0, 1));

    static const char *const bad[] = {"", "+", "1\r", "1\"", "1;", "+++", "123456789012345678901"};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(gw_sms_encode(&submit, bad[i], "a", 0, 0));
}

static bool decode(GwDelivery *delivery, const char *hex)
{
    return gw_sms_decode(delivery, hex, strlen(hex) / 2 - 1);
}

static void test_decode(void)
{
    static const char whole[] = "0004" TO "0000" STAMP HELLO;
    g_autoptr(GDateTime) noon = g_date_time_new_from_iso8601("2028-02-29T12:34:56-01:00", NULL);
    GwDelivery delivery;

    g_assert_true(decode(&delivery, whole));
    g_assert_cmpstr(delivery.sender, ==, "+420777123456");
    g_assert_cmpstr(delivery.text, ==, "hellohello");
    g_assert_true(decode(&delivery, "0004" TO "0008822092214365480401580142"));
    g_assert_cmpstr(delivery.text, ==, "Řł");
    g_assert_cmpint(delivery.time, ==, g_date_time_to_unix(noon));
    g_assert_true(decode(&delivery, "0004038121F30000" STAMP "029B32"));
    g_assert_cmpstr(delivery.sender, ==, "123");
    g_assert_cmpstr(delivery.text, ==, "€");

    g_assert_false(gw_sms_decode(&delivery, whole, 5));
    for (size_t length = 0; length < strlen(whole); length++) {
        g_autofree char *start = g_strndup(whole, length);
        g_assert_false(decode(&delivery, start));
    }
}

static void test_only_plain_texts(void)
{
    static const char *const refused[] = {
        "00040CD02470772143650000" STAMP HELLO,      /* a name whose bytes look like the number */
        "00040C912470772143F50000" STAMP HELLO,      /* padding among the digits */
        "0044" TO "0008" STAMP "080500032A02010041", /* a part */
        "0006" TO "0000" STAMP HELLO,                /* a report */
        "0004" TO "0004" STAMP "024F4E",             /* data */
        "0004" TO "0008" STAMP "06004100000042",     /* a NUL */
        "0004" TO "0000" STAMP HELLO "00",
    };
    GwDelivery delivery;

    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++)
        g_assert_false(decode(&delivery, refused[i]));
}

static void test_damage(void)
{
    GwDelivery delivery;

    for (unsigned i = 0; i < 20000; i++) {
        char hex[] = "0004" TO "0000" STAMP HELLO;

        for (unsigned k = 0; k < 3; k++)
            hex[g_test_rand_int_range(0, sizeof hex - 1)] =
                "0123456789ABCDEF"[g_test_rand_int_range(0, 16)];
        if (decode(&delivery, hex))
            g_assert_true(g_utf8_validate(delivery.text, -1, NULL));
    }
}

static GwAtAnswer last_answer(const char *text)
{
    GwAtReader reader = {0};
    GwAtAnswer last = GW_AT_NOTHING;

    for (; *text; text++) {
        GwAtAnswer answer = gw_at_feed(&reader, *text);
        last = answer ? answer : last;
    }
    return last;
}

static void test_answers(void)
{
    g_autofree char *padding = g_strnfill(GW_AT_LINE, 'x');
    g_autofree char *overlong = g_strconcat(padding, "OK\r\n", NULL);
    unsigned index;
    unsigned octets;

    g_assert_cmpint(last_answer("AT\r\r\nOK\r\n"), ==, GW_AT_OK);
    g_assert_cmpint(last_answer("\r\nOK"), ==, GW_AT_NOTHING);
    g_assert_cmpint(last_answer("\r\nOKAY\r\n"), ==, GW_AT_TEXT);
    g_assert_cmpint(last_answer(overlong), ==, GW_AT_TEXT);
    g_assert_cmpint(last_answer("\r\n> "), ==, GW_AT_PROMPT);
    g_assert_cmpint(last_answer("\r\n+CMS ERROR: 331\r\n"), ==, GW_AT_ERROR);
    g_assert_cmpint(last_answer("\r\nCONNECT 9600\r\n"), ==, GW_AT_CONNECT);
    g_assert_true(gw_at_parse_listing("+CMGL: 12,0,\"a,b\",29", &index, &octets));
    g_assert_cmpuint(index, ==, 12);
    g_assert_cmpuint(octets, ==, 29);
    g_assert_false(gw_at_parse_listing("+CMGL: 1,\"REC READ\",\"+420\",,29", &index, &octets));
}

static void test_flaws(void)
{
    static const char *const bad[] = {"",       "Z",        "ATD1\rATH", "ATD1\n",  "ATD1;H",
                                      "ATD1\"", "ATD1\x1A", "ATD1\x1B",  "ATD1+++", "ATD1\b"};

    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_assert_nonnull(gw_at_command_flaw(bad[i]));
        g_assert_nonnull(gw_at_dial_flaw(bad[i]));
    }
    g_assert_null(gw_at_command_flaw("AT+CPIN=\"1234\""));
    g_assert_null(gw_at_dial_flaw("ATDT0W,321"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pdu/encode", test_encode);
    g_test_add_func("/pdu/decode", test_decode);
    g_test_add_func("/pdu/only-plain-texts", test_only_plain_texts);
    g_test_add_func("/pdu/damage", test_damage);
    g_test_add_func("/at/answers", test_answers);
    g_test_add_func("/at/flaws", test_flaws);
    return g_test_run();
}
