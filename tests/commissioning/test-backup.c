/* Backs a station up and restores a spare, and what a station of the first release says to all
 * this. */
#include "cabinet.h"
#include "editor/target/link/commissioning/audit.h"
#include "editor/target/link/commissioning/forecast.h"
#include "editor/target/link/commissioning/inquiry.h"
#include "editor/target/link/survey.h"
#include "rig.h"

#include <glib/gstdio.h>

#define KEY "a key of sufficient length"

static const char plant[] =
    "<project format='1' name='School'><signal name='total' type='real' retain='1'/>"
    "<signal name='pump' type='bool' output='file 1' initial='1' safe='0'/>"
    "<sheet><block id='curve' type='pl2.Ekviterm'/></sheet></project>";

static GBytes *make_backup(void)
{
    g_autoptr(Site) site = site_new();
    GStatBuf status;
    char *bytes;
    gsize length;

    site_write(site, "p.gwp", plant);
    site_write(site, "key", KEY);
    site_write(site, "relay", "");
    site_start(site, "--key-file key --name Old --port 1=file:relay");
    site_expect(site, "gwctl backup -o b.gwb --key-file key LINK", 1, "no program");
    site_expect(site, "gwctl download p.gwp --key-file key LINK", 0, "");
    site_expect(site,
                "gwctl write curve.sklon=1.75 total=12345.5 --project p.gwp --key-file key LINK", 0,
                "");
    site_expect(site, "gwctl backup -o b.gwb LINK", 1, "key");
    site_expect(site, "gwctl backup -o p.gwp --key-file key LINK", 1, "is no backup");
    site_expect(site, "gwctl backup -o b.gwb --key-file key LINK", 0, "");

    g_assert_cmpint(g_stat(site_path(site, "b.gwb"), &status), ==, 0);
    g_assert_cmpuint(status.st_mode & 0777, ==, 0600);
    g_assert_true(g_file_get_contents(site_path(site, "b.gwb"), &bytes, &length, NULL));
    g_assert_null(memmem(bytes, length, KEY, strlen(KEY)));
    return g_bytes_new_take(bytes, length);
}

static void check_spare(Site *site)
{
    site_expect(site, "gwctl status LINK", 0, "state: stopped");
    site_expect(site, "gwctl upload -o up.gwp LINK", 0, "");
    g_assert_true(site_file_is(site, "up.gwp", plant));
    site_expect(site, "gwctl read curve.sklon total --project up.gwp LINK", 0, "1.75\n12345.5\n");
}

static void test_spare(void)
{
    g_autoptr(GBytes) backup = make_backup();
    g_autoptr(Site) site = site_new();

    site_put(site, "b.gwb", backup);
    site_start(site, "");
    site_expect(site, "gwctl restore b.gwb --dry-run LINK", 0, "The backup is of 'School'");
    assert_contains(site->out, "had --port 1=file:relay, and");
    assert_contains(site->out, "had --name Old, and");
    assert_contains(site->out, "had a key");
    site_expect(site, "gwctl upload -o up.gwp LINK", 1, "no program");
    site_expect(site, "gwctl restore b.gwb LINK", 0, "the station is stopped");
    check_spare(site);

    site_stop(site, SIGKILL);
    site_write(site, "relay", "");
    site_start(site, "--port 1=file:relay");
    check_spare(site);
    WAIT_FOR(site_file_is(site, "relay", "0\n"));
    site_expect(site, "gwctl run LINK", 0, "");
    WAIT_FOR(site_file_is(site, "relay", "1\n"));

    /* Over the very same program, the tuning is still the backup's. */
    site_expect(site, "gwctl write curve.sklon=1 --project up.gwp LINK", 0, "");
    site_expect(site, "gwctl restore b.gwb LINK", 0, "It will STOP");
    check_spare(site);
    WAIT_FOR(site_file_is(site, "relay", "0\n"));
}

static void test_damage(void)
{
    g_autoptr(GBytes) backup = make_backup();
    const gsize length = g_bytes_get_size(backup);
    g_autofree uint8_t *bytes = g_memdup2(g_bytes_get_data(backup, NULL), length);

    for (gsize i = 0; i < length; i++) {
        g_autoptr(GBytes) cut = g_bytes_new_static(bytes, i);
        g_autoptr(GBytes) flipped = g_bytes_new_static(bytes, length);
        g_autoptr(GError) error = NULL;

        g_assert_null(gw_backup_parse(cut, "b", NULL));
        bytes[i] ^= 1;
        g_assert_null(gw_backup_parse(flipped, "b", &error));
        bytes[i] ^= 1;
        assert_contains(error->message, i < 4 ? "not a backup" : "b: the backup is damaged");
    }
}

/* The fixtures are of the station that make_backup() sets up. */
static void test_fixtures(void)
{
    g_autofree char *backup = source_path("tests/install/released/2/plant.gwb");
    g_autofree char *trail = source_path("tests/install/released/2/audit");
    g_autofree char *template = source_path("tests/install/released/2/relays.gwd");
    g_autoptr(GMappedFile) file = g_mapped_file_new(trail, FALSE, NULL);
    g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
    g_autoptr(Site) site = site_new();

    g_assert_cmpint(g_mkdir(site_path(site, "state"), 0700), ==, 0);
    site_put(site, "state/audit", bytes);
    site_start(site, "");
    site_expect(site, gw_intern_printf("gwctl restore %s LINK", backup), 0, "");
    check_spare(site);
    site_expect(site, "gwctl audit LINK", 0,
                ",tester (127.0.0.1),promos+key,write,total,0,12345.5\n");
    site_expect(site, gw_intern_printf("gwctl device add n.gwp %s", template), 0, "");
    site_expect(site, "gwctl device list n.gwp", 0, "Relays,K6,Output,modbus 1/1 coil 5,");
}

/* Whenever the power fails, the spare has its old program, or the whole backup and is stopped. */
static void test_power_cuts(void)
{
    g_autoptr(GBytes) bytes = make_backup();
    g_autoptr(GwBackup) backup = gw_backup_parse(bytes, "b", NULL);
    bool restored = false;

    for (long allowed = 1; !restored; allowed++) {
        g_autoptr(Rig) rig = rig_running(sample_large(25, -1));
        const uint32_t before = rig_program(rig);

        rig->flash.cut_at = rig->flash.operations + allowed;
        rig->flash.tear = allowed % TEAR_COUNT;
        restored = gw_client_restore(rig->client, backup, NULL);
        rig_cycle_power(rig);
        g_assert_true(gw_client_refresh(rig->client, NULL));
        g_assert_cmpint(!!(rig->client->report.flags & GW_REPORT_RUNNING), ==,
                        rig_program(rig) == before);
        if (restored || rig_program(rig) != before)
            g_assert_cmpfloat(rig_value(rig, (GwAddress){256, 1, 3}), ==, 12345.5);
    }
}

static void assert_lacks(GError **error, const char *what)
{
    assert_contains((*error)->message,
                    gw_intern_printf("of the first release, which lacks %s", what));
    g_clear_error(error);
}

static void test_first_release(void)
{
    g_autoptr(GBytes) bytes = make_backup();
    g_autoptr(GwBackup) backup = gw_backup_parse(bytes, "b", NULL);
    g_autoptr(Rig) rig = rig_running(sample_large(25, -1));
    GwClient *client = rig->client;
    GError *error = NULL;

    rig->meddler = rig_be_first_release;
    client->report.tells_quality = false;
    g_assert_null(gw_client_audit(client, 1, &error));
    assert_lacks(&error, "an audit trail");
    g_assert_null(gw_client_scan(client, (GwUnitRange){1, 1, 1}, &error));
    assert_lacks(&error, "the reading of a Modbus line");
    g_assert_null(gw_client_forecast_restore(client, backup, &error));
    assert_lacks(&error, "backup and restore");
    g_assert_null(gw_client_forecast_rollback(client, NULL, NULL, &error));
    assert_lacks(&error, "a description of its previous program");
    g_assert_false(
        gw_client_command(client, 0, &(GwCommand){GW_COMMAND_TEST, .lasts_ms = 1000}, &error));
    assert_lacks(&error, "the test of outputs");
    g_assert_false(
        gw_client_command(client, 0, &(GwCommand){GW_COMMAND_FORCE, .lasts_ms = 1000}, &error));
    assert_lacks(&error, "forces that expire");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/backup/spare", test_spare);
    g_test_add_func("/backup/damage", test_damage);
    g_test_add_func("/backup/fixtures", test_fixtures);
    g_test_add_func("/backup/power-cuts", test_power_cuts);
    g_test_add_func("/backup/first-release", test_first_release);
    return g_test_run();
}
