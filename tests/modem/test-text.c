/* Printer and SerialComm: their formats, and a real gwstation against scripted devices. */
#include "library/common/modem/template.h"
#include "peer.h"

static bool matches(const char *format, const char *bytes, uint8_t *values)
{
    return gw_template_match_frame(gw_reader(bytes, strlen(bytes)), format, values);
}

static void test_frames(void)
{
    static const char *const misfits[] = {"A25", "A256\r", "A-1\r", "A\r", "B25\r", "A2.5\r", ""};
    static const char *const malformed[] = {"{", "{4}", "{0.7}", "\\", "\\x1", "\\q"};
    const float values[] = {-2.25F, 171, 65, 256};
    uint8_t got[GW_FRAME_VALUES] = {0};
    char bytes[32] = "";
    GwWriter writer = gw_writer(bytes, sizeof bytes - 1);
    GwTextProblem problem;

    g_assert_true(gw_template_write_frame(&writer, "\\x02{0.2}{1x}{2c}\\{\\r", values));
    g_assert_cmpstr(bytes, ==, "\002-2.25ABA{\r");
    g_assert_false(gw_template_write_frame(&writer, "{3c}", values));
    g_assert_true(matches("{0},{1x}{3c}\\n", "007,fFA\n", got));
    for (size_t i = 0; i < G_N_ELEMENTS(misfits); i++)
        g_assert_false(matches("A{0}\\r", misfits[i], got));
    g_assert_false(matches("A{0}", "A25", got));
    g_assert_false(matches("A{0c}", "A", got));
    g_assert_cmpmem(got, sizeof got, "\x07\xFF\0A", 4);
    for (size_t i = 0; i < G_N_ELEMENTS(malformed); i++)
        g_assert_false(gw_template_check_frame(malformed[i], &problem));
}

static void test_line_has_no_control_characters(void)
{
    char bytes[32] = "";
    GwWriter writer = gw_writer(bytes, sizeof bytes - 1);

    gw_template_write_line(&writer, "a\x1B\r{0}{1}{2}", (const float[]){2.5F, 1e30F}, 2);
    g_assert_cmpstr(bytes, ==, "a  3?{2}");
}

static void test_printer(void)
{
    g_autoptr(Peer) peer =
        peer_new("text", ",charset=ISO-8859-2",
                 "<block id='p' type='pl2.Printer'><set pin='Text_line_0' value='řł€ {1.1}'/>"
                 "<set pin='Text_line_2' value='end'/><set pin='prnval1' value='-4'/>"
                 "<set pin='time' value='1'/></block>");

    peer_write(peer, "p.print=1");
    WAIT_FOR(peer_count(peer, "\r\n\xF8\xB3? -4.0\r\nend\r\n"));
    WAIT_FOR(peer_reads(peer, "p.error", "0\n"));
    g_assert_cmpuint(peer_count(peer, "end"), ==, 1);
    g_assert_true(g_regex_match_simple("^\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\r",
                                       peer->heard->str, G_REGEX_RAW, 0));
}

#define DEVICE(id)                                                                                 \
    "<block id='" id "' type='pl2.SerialComm'><set pin='Timeout' value='100'/>"                    \
    "<set pin='Message_tx_format0' value='" id "{0}'/><set pin='Message_tx_format1' value='\\r'/>" \
    "<set pin='Message_rx_format0' value='" id "={0}\\r'/><set pin='tx0' value='5'/></block>"

static void test_dead_neighbour(void)
{
    g_autoptr(Peer) peer = peer_new("text", ",every=10", DEVICE("a") DEVICE("b"));

    peer_script(peer, "b5", "b=42\r");
    WAIT_FOR(peer_reads(peer, "a.error b.error b.rx0", "1\n0\n42\n"));
    peer_script(peer, "a5", "a=7\r");
    peer_script(peer, "b5", "b=420\r");
    WAIT_FOR(peer_reads(peer, "a.error a.rx0 b.error b.rx0", "0\n7\n1\n42\n"));
    peer_write(peer, "a.strobe=1");
    WAIT_FOR(peer_reads(peer, "a.error a.rx0", "1\n7\n"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/frames", test_frames);
    g_test_add_func("/text/line-has-no-control-characters", test_line_has_no_control_characters);
    g_test_add_func("/text/printer", test_printer);
    g_test_add_func("/text/dead-neighbour", test_dead_neighbour);
    return g_test_run();
}
