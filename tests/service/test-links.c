/* The station list, dialling, keeping a line alive, and searching. */
#include "editor/service/dummy.h"
#include "editor/service/search.h"
#include "editor/target/link/dial.h"
#include "editor/target/link/exchange.h"
#include "editor/target/link/station-list.h"
#include "fixture.h"
#include "rig.h"

static void test_list(void)
{
    g_autofree char *path = scratch_file(
        "stations.ini",
        "\xEF\xBB\xBF# Ours\r\n[profile radio]\r\nbaud = "
        "1200\r\nRTS=High\r\nkey-delay=40\r\ntimeout=900\r\n"
        "[station "
        "Škola]\r\ntimeout=2000\r\nprofile=radio\r\naddress=7\r\nvia=3\r\nlabels=rt.prn\r\n"
        "[station odd]\r\nadress=2\r\n");
    g_autofree char *labels = scratch_file("rt.prn", NULL);
    g_autoptr(GwStationList) list = gw_station_list_open(path, NULL);
    g_autoptr(GError) error = NULL;
    GwListedStation station;

    g_assert_true(gw_station_list_find(list, "Škola", &station, NULL));
    g_assert_true(station.link.baud == 1200 && station.link.rts == GW_KEYING_HIGH &&
                  station.link.key_ms == 40);
    g_assert_true(station.link.timeout_ms == 2000 && station.link.address == 7 &&
                  station.link.via == 3);
    g_assert_cmpstr(station.labels, ==, labels);
    g_assert_false(gw_station_list_find(list, "odd", &station, &error));
    assert_contains(error->message, "[station odd]: there is no setting 'adress'");

    g_assert_false(gw_station_list_remove(list, GW_LIST_PROFILE, "radio", NULL));
    g_assert_false(gw_station_list_set(list, GW_LIST_STATION, "Škola", "address", "300", NULL));
    g_assert_false(gw_station_list_set(list, GW_LIST_STATION, "Škola", "phone", "1\rATH", NULL));
    g_assert_false(gw_station_list_set(list, GW_LIST_STATION, "Škola", "phone", "1;H", NULL));
    g_assert_true(
        gw_station_list_set(list, GW_LIST_STATION, "Škola", "description", "a\n[station b]", NULL));
    g_assert_true(gw_station_list_save(list, NULL));

    g_autofree char *saved = contents_of(path);
    assert_contains(saved, "# Ours");
    assert_contains(saved, "adress=2");
    g_assert_false(gw_find_listed_station(path, "b", &station, NULL));
}

typedef struct Modem {
    GwTransport transport; /* first */
    const char *const *answers;
    const char *next;
    GString *heard;
    gint64 now_us;
} Modem;

static bool modem_send(GwTransport *transport, const uint8_t *bytes, size_t length, GError **error)
{
    Modem *modem = (Modem *)transport;

    g_string_append_len(modem->heard, (const char *)bytes, (gssize)length);
    modem->next = *modem->answers++;
    return true;
}

static gssize modem_receive(GwTransport *transport, uint8_t *bytes, size_t size, gint64 timeout_us,
                            GCancellable *cancellable, GError **error)
{
    Modem *modem = (Modem *)transport;

    modem->now_us += *modem->next ? 0 : timeout_us;
    *bytes = (uint8_t)*modem->next;
    return *modem->next && modem->next++;
}

static gint64 modem_microseconds(GwTransport *transport)
{
    return ((Modem *)transport)->now_us;
}

static void assert_call(const char *const *answers, const char *heard, const char *problem)
{
    Modem modem = {{NULL, modem_send, modem_receive, modem_microseconds},
                   answers,
                   .heard = g_string_new(NULL)};
    g_autoptr(GError) error = NULL;

    gw_dial(&modem.transport, &(GwLinkSettings){.port = "p", .phone = "0,321"}, NULL, &error);
    g_assert_cmpstr(error ? error->message : NULL, ==, problem);
    g_assert_cmpstr(modem.heard->str, ==, heard);
    g_string_free(modem.heard, TRUE);
}

static void test_dialling(void)
{
    assert_call((const char *[]){"ATX3\r\r\nOK\r\n", "\r\nCONNECT 9600\r\n"}, "ATX3\rATDT0,321\r",
                NULL);
    assert_call((const char *[]){"\r\nOK\r\n", "\r\nBUSY\r\n"}, "ATX3\rATDT0,321\r",
                "cannot call 0,321: the modem says BUSY");
    assert_call((const char *[]){"", "\r\nOK\r\n", "\r\nOK\r\n", "\r\nOK\r\n", "\r\nCONNECT\r\n"},
                "ATX3\r+++ATH0\rATX3\rATDT0,321\r", NULL);
}

static void test_keep_alive(void)
{
    g_autoptr(Rig) rig = rig_running(sample_plant("", "", 2));
    size_t before = rig->traffic;

    rig->client->settings.keep_alive_s = 30;
    rig_run(rig, 20000);
    gw_client_keep_alive(rig->client);
    g_assert_cmpuint(rig->traffic, ==, before);
    rig_run(rig, 10000);
    gw_client_keep_alive(rig->client);
    g_assert_cmpuint(rig->traffic, >, before);
}

static void note_report(void *reporter, unsigned station, const GwBaseChain *chain)
{
    *(unsigned *)reporter = station;
}

static void test_report_amid_an_exchange(void)
{
    static const uint8_t report[] = {
        0xE1, 0x5C, 0x05, 0x05, 'H', 'B', 0x01, 0x12, 'H' ^ 'B' ^ 0x01 ^ 0x12};
    g_autoptr(Rig) rig = rig_running(sample_of(PROJECT("<signal name='i1' type='bool'/>")));
    unsigned reporter = 0;

    rig->client->hooks = (GwClientHooks){.report = note_report, .data = &reporter};
    g_byte_array_append(rig->heard, report, sizeof report);
    g_assert_true(gw_exchange_base(rig->client, &(GwBaseMessage){GW_BASE_INPUTS, .mask = 1}, NULL));
    g_assert_cmpuint(rig->client->chain.blocks[0].data[0], ==, 0);
    g_assert_cmpuint(reporter, ==, 5);
}

static void note_found(void *found, const GwLinkSettings *link)
{
    *(GwLinkSettings *)found = *link;
}

static void test_search(void)
{
    g_autofree GwMemory *memory = gw_memory_new();
    g_autoptr(GwDummy) dummy = gw_dummy_start(memory, NULL, NULL, 9600, 3, NULL);
    GwLinkSettings found = {0};
    GwStationSearch search = {gw_link_settings_default(), .found = note_found,
                              .hooks.data = &found};

    search.link.port = gw_dummy_port(dummy);
    search.link.baud = search.link.address = 0;
    g_assert_true(gw_search_stations(&search, NULL));
    g_assert_cmpint(found.address, ==, 3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/links/station-list", test_list);
    g_test_add_func("/links/dialling", test_dialling);
    g_test_add_func("/links/keep-alive", test_keep_alive);
    g_test_add_func("/links/report-amid-an-exchange", test_report_amid_an_exchange);
    g_test_add_func("/links/search", test_search);
    return g_test_run();
}
