/* The panel at the end of a line: QK, the station key, lost replies and storage that fails. */
#include "boiler.h"
#include "editor/target/link/exchange.h"

#define KEY "correct horse battery staple"
#define ASK_DISPLAY "E1 5C 01 51 4B 00 .."
#define PRESS_DOWN "E1 5C 01 51 4B 01 0A .."
#define REFUSED(code) "E1 5C 01 45 " code " .."

static void start(Desk *desk, const char *key)
{
    desk->rig->options.key = desk->rig->client->settings.key = key;
    desk->rig->options.key_length = key ? strlen(key) : 0;
    rig_start(desk->rig);
    desk_load(desk, BOILER("", ""));
    desk_run(desk, 200);
}

static bool try_keys(const Desk *desk, const char *keys)
{
    return gw_client_press(desk->rig->client, rig_program(desk->rig), (const uint8_t *)keys,
                           strlen(keys), NULL);
}

/* As section 1.4.1 of the manual lays it out: the cursor is in column 10 of row 2, and the LEDs
 * are run, err and LCD enable. */
static void test_qk_bytes(Desk *desk, gconstpointer unused)
{
    static const char body[] = "QK\x00\x03\x4A\xC4"
                               "Kotelna c. 1        Flow   0.0 \xDF"
                               "C       Wanted    6 \xDF"
                               "C      Service             ";
    Rig *rig = desk->rig;

    start(desk, NULL);
    desk_set(desk, "dry", 1);
    rig_tell(rig, &rig->line, "E1 5C 01 51 4B 02 0D 36 ..");
    g_assert_cmpmem(rig->heard->data + 4, rig->heard->len - 5, body, sizeof body - 1);

    /* An adapter's echo of that gets no reply. */
    g_autoptr(GBytes) echo = g_bytes_new(rig->heard->data, rig->heard->len);
    g_byte_array_set_size(rig->heard, 0);
    gw_station_receive(&rig->station, &rig->line, g_bytes_get_data(echo, NULL),
                       g_bytes_get_size(echo));
    g_assert_cmpuint(rig->heard->len, ==, 0);

    rig_expect(rig, "E1 5C 01 51 4B 02 0D ..", REFUSED("06"));
    rig_tell(rig, &rig->line, "E1 5C FE 51 4B 02 30 0D ..");
    desk_run(desk, 200);
    assert_value(desk, "wanted", 55);
    desk_load(desk, PROJECT("", ""));
    rig_expect(rig, ASK_DISPLAY, REFUSED("06"));
    g_assert_false(try_keys(desk, "\r"));
    g_assert_cmpint(rig->client->refusal, ==, GW_NO_PANEL);
}

static void lose_a_reply(Rig *rig, bool to_station, GByteArray *frame)
{
    if (!to_station && rig->count++ == 0)
        g_byte_array_set_size(frame, 0);
}

/* 'F' is the key that steps up. */
static void test_no_key_is_pressed_twice(Desk *desk, gconstpointer unused)
{
    start(desk, NULL);
    desk->rig->meddler = lose_a_reply;
    g_assert_true(try_keys(desk, "\rF\r"));
    assert_value(desk, "home.edit2init", 55.1);

    desk->rig->client->foreign = true;
    desk->rig->count = 0;
    g_assert_false(try_keys(desk, "\rF\r"));
    g_assert_true(try_keys(desk, "\rF\r"));
    assert_display(desk, "Kotelna c. 1|Flow   0.0 °C|Wanted 55.3 °C|Service");
}

static void test_key_guards_the_panel(Desk *desk, gconstpointer unused)
{
    Rig *rig = desk->rig;

    start(desk, KEY);
    desk_set(desk, "dry", 1);
    desk_press(desk, "enter 60 enter");
    rig->client->settings.key = NULL;
    rig->client->in_session = false;
    g_assert_false(try_keys(desk, "\r70\r"));
    g_assert_cmpint(rig->client->refusal, ==, GW_DENIED);
    g_assert_false(rig_try(rig, GW_COMMAND_ACKNOWLEDGE, (GwAddress){0}, 0, NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_DENIED);
    rig_expect(rig, PRESS_DOWN, REFUSED("08"));
    assert_display(desk, HOME("60.0"));
    assert_alarms(desk, "No water:al ");

    /* Nor does it pass keys on to station 2, though it does a look at its display. */
    rig_expect(rig, "E1 5C 01 59 00 02 00 51 4B 01 0A ..", "E1 5C 00 79 02 00 02 45 08 ..");
    rig_expect(rig, "E1 5C 01 59 00 02 00 51 4B 00 ..", "E1 5C 02 59 01 02 00 51 4B 00 ..");
    rig->client->foreign = true;
    g_assert_true(desk_panel(desk).present);
}

static void test_passwords_stay_secret(Desk *desk, gconstpointer unused)
{
    Rig *rig = desk->rig;

    start(desk, KEY);
    desk_set(desk, "users.user3", 333);
    desk_press(desk, "enter 60 enter down enter 333 enter");

    GwSample samples[] = {{{desk_address(desk, "users.user3")}},
                          {{desk_address(desk, "users.heslo")}},
                          {{desk_address(desk, "users.userlevel")}}};
    g_assert_true(gw_client_read(rig->client, rig_program(rig), samples, 3, NULL));
    g_assert_false(samples[0].exists || samples[1].exists);
    g_assert_cmpint(samples[2].value.cell.i, ==, 3);
    rig_expect(rig, "E1 5C 01 51 71 A3 01 16 ..", REFUSED("08"));
    rig_expect(rig, "E1 5C 01 51 71 A3 01 19 ..", REFUSED("08"));

    g_autoptr(GArray) tuned = gw_client_list(rig->client, GW_OP_TUNED, rig_program(rig), NULL);
    g_assert_cmpuint(tuned->len, ==, 1);
    g_assert_true(gw_address_equal(g_array_index(tuned, GwForced, 0).address,
                                   desk_address(desk, "home.edit2init")));
}

static void test_unstored_edit_is_undone(Desk *desk, gconstpointer unused)
{
    start(desk, NULL);
    desk->rig->flash.broken = true;
    g_assert_false(try_keys(desk, "\r70\r"));
    g_assert_cmpint(desk->rig->client->refusal, ==, GW_STORE_FAILED);
    assert_display(desk, "Kotelna č. 1|Flow   0.0 °C|Wanted 55.0 °C|Not stored; undone");
    desk_press(desk, "down");
    assert_value(desk, "wanted", 55);
}

static void test_local_edit_is_saved_soon(Desk *desk, gconstpointer unused)
{
    desk_load(desk, BOILER("", WIRE("keypad.klavesa", "panel.keyin")
                                   BLOCK("keypad", "pl2.Keyout", SET("keycode", "13"))
                                       WIRE("dry", "keypad.bininput")));
    desk_set(desk, "low.porucha", 0);
    desk_press(desk, "enter 70");
    desk_set(desk, "dry", 1);
    desk_run(desk, 1000);
    desk_restart(desk);
    assert_value(desk, "wanted", 70);
}

/* No single word of the new text makes a sound line with the rest of the old one. */
static void test_writing_a_line(Desk *desk, gconstpointer unused)
{
    start(desk, NULL);

    GwSample line = {{desk_address(desk, "home.Text_line_2")}, {GW_TEXT, .text = "To {2:30..60}"}};
    g_assert_true(gw_client_write(desk->rig->client, rig_program(desk->rig), &line, 1, NULL));
    line.value = (GwValue){GW_TEXT, .text = "To {2:70..60}"};
    g_assert_false(gw_client_write(desk->rig->client, rig_program(desk->rig), &line, 1, NULL));
    assert_display(desk, "Kotelna č. 1|Flow   0.0 °C|To 55|Service");
}

static void test_malformed_requests(Desk *desk, gconstpointer unused)
{
    static const GwOpcode opcodes[] = {GW_OP_PANEL, GW_OP_ALARMS, GW_OP_RECORDS, GW_OP_ACKNOWLEDGE};
    Rig *rig = desk->rig;

    start(desk, NULL);
    for (unsigned i = 0; i < G_N_ELEMENTS(opcodes); i++) {
        GW_PAYLOAD(payload);

        gw_write_u32(&payload, rig_program(rig));
        gw_write_bytes(&payload, "\x02\0\0\0", 5);
        g_assert_false(gw_exchange(rig->client, opcodes[i], &payload, NULL, NULL));
        g_assert_cmpint(rig->client->refusal, ==, GW_BAD_REQUEST);
    }
    g_assert_false(rig_try(rig, GW_COMMAND_ACKNOWLEDGE, desk_address(desk, "flow"), 0, NULL));
    g_assert_cmpint(rig->client->refusal, ==, GW_NO_SUCH_ITEM);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    desk_add_station("/link/qk-bytes", test_qk_bytes);
    desk_add_station("/link/no-key-is-pressed-twice", test_no_key_is_pressed_twice);
    desk_add_station("/link/key-guards-the-panel", test_key_guards_the_panel);
    desk_add_station("/link/passwords-stay-secret", test_passwords_stay_secret);
    desk_add_station("/link/unstored-edit-is-undone", test_unstored_edit_is_undone);
    desk_add_station("/link/local-edit-is-saved-soon", test_local_edit_is_saved_soon);
    desk_add_station("/link/writing-a-line", test_writing_a_line);
    desk_add_station("/link/malformed-requests", test_malformed_requests);
    return g_test_run();
}
