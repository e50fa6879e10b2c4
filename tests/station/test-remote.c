/* GwRemote and GwLocalStation against a real gwstation on a pseudo-terminal. */
#include "editor/target/link/local-station.h"
#include "editor/target/recipe.h"
#include "editor/target/sim/simulator.h"
#include "site.h"

#include <signal.h>

static const Sample *first, *second;

static void watch(GwTarget *target, const GwAddress *addresses, size_t count)
{
    g_autoptr(GArray) probes = gw_array_new(GwProbe);

    for (size_t i = 0; i < count; i++)
        gw_array_add(probes, &(GwProbe){addresses[i], GW_REAL, GW_FORMAT_FLOAT});
    gw_target_watch(target, target, probes);
}

/* NAN unless there is a fresh value. */
static double value_of(GwTarget *target, GwAddress address)
{
    GwReading reading;

    return gw_target_read(target, address, &reading) && !reading.stale
               ? gw_value_number(&reading.value)
               : NAN;
}

static void command(GwTarget *target, GwCommandKind kind, GwAddress address, double number)
{
    const GwProbe probe = {address, GW_REAL, GW_FORMAT_FLOAT};

    gw_target_command(target, &(GwCommand){kind, probe, gw_value_from_number(GW_REAL, number)});
}

static void count(unsigned *counter)
{
    ++*counter;
}

static void test_simulator_agrees(void)
{
    const GwAddress items[] = {SCANS, LAGGED, {151, 1, 3}};
    g_autoptr(Site) site = site_new();
    g_autoptr(GwLocalStation) station = gw_local_station_start(site->folder, 5, NULL);
    GwLinkSettings settings = gw_link_settings_default();

    settings.port = gw_local_station_port(station);
    settings.address = 5;

    g_autoptr(GwRemote) remote = gw_remote_new(&settings);
    GwTarget *target = GW_TARGET(remote);
    const GwTargetState *state = gw_target_state(target);
    remote_download(remote, first);
    WAIT_FOR(state->time > 500);
    command(target, GW_COMMAND_STOP, SLOPE, 0);
    WAIT_FOR(!state->running);
    watch(target, items, G_N_ELEMENTS(items));
    WAIT_FOR(!isnan(value_of(target, LAGGED)));

    g_autoptr(GwProgram) program = gw_compile_source(first->source, GW_COMPILE_FOR_STATION);
    g_autoptr(GwSimulator) simulator = gw_simulator_new();
    g_assert_true(gw_target_runs(target, program));
    g_assert_true(gw_simulator_load(simulator, program, NULL));
    gw_simulator_advance(simulator, state->time);
    for (unsigned i = 0; i < G_N_ELEMENTS(items); i++) {
        g_assert_cmpfloat(value_of(target, items[i]), !=, 0);
        g_assert_cmpfloat(value_of(target, items[i]), ==, value_of(GW_TARGET(simulator), items[i]));
    }
}

static void test_commands(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GwRemote) remote = site_remote(site);
    GwTarget *target = GW_TARGET(remote);
    const GwTargetState *state = gw_target_state(target);
    unsigned failures = 0;
    unsigned frames = 0;
    unsigned progress = 0;
    GwReading reading;

    g_signal_connect_swapped(remote, "failed", G_CALLBACK(count), &failures);
    g_signal_connect_swapped(remote, "frame", G_CALLBACK(count), &frames);
    g_signal_connect_swapped(remote, "progress", G_CALLBACK(count), &progress);
    gw_remote_set_logging(remote, true);
    site_start(site, "");
    watch(target, (GwAddress[]){FLOW, OUTDOOR}, 2);
    remote_download(remote, second);
    g_assert_true(frames > 0 && progress > 0 && state->running && !state->has_previous);
    WAIT_FOR(state->faults->len == 1);

    command(target, GW_COMMAND_FORCE, OUTDOOR, 5);
    WAIT_FOR(value_of(target, FLOW) == 20 + 3 * (20 - 5));
    g_assert_true(gw_target_read(target, OUTDOOR, &reading) && reading.forced);
    command(target, GW_COMMAND_RELEASE_ALL, OUTDOOR, 0);
    command(target, GW_COMMAND_WRITE, (GwAddress){151, 1, 3}, 1);
    WAIT_FOR(failures == 1 && state->forces->len == 0);
}

static void apply(GwRemote *remote, GwAddress second_item, double slope, double other)
{
    g_autoptr(GArray) recipe = gw_array_new(GwIngredient);

    gw_array_add(recipe, &(GwIngredient){
                             "slope", "", {SLOPE, GW_REAL}, gw_value_from_number(GW_REAL, slope)});
    gw_array_add(
        recipe,
        &(GwIngredient){"other", "", {second_item, GW_REAL}, gw_value_from_number(GW_REAL, other)});
    gw_remote_apply(remote, recipe);
}

static void test_recipe_goes_whole(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GwRemote) remote = site_remote(site);
    GwTarget *target = GW_TARGET(remote);
    unsigned failures = 0;

    g_signal_connect_swapped(remote, "failed", G_CALLBACK(count), &failures);
    site_start(site, "");
    remote_download(remote, first);
    watch(target, (GwAddress[]){SLOPE, OUTDOOR}, 2);
    apply(remote, OUTDOOR, 1.5, 7);
    WAIT_FOR(value_of(target, SLOPE) == 1.5 && value_of(target, OUTDOOR) == 7);

    /* An output cannot be written. */
    apply(remote, (GwAddress){151, 1, 3}, 2.5, 1);
    command(target, GW_COMMAND_WRITE, OUTDOOR, 8);
    WAIT_FOR(failures == 1 && value_of(target, OUTDOOR) == 8);
    g_assert_cmpfloat(value_of(target, SLOPE), ==, 1.5);
}

static void stop_at_once(GwTarget *target)
{
    g_signal_handlers_disconnect_by_func(target, stop_at_once, NULL);
    command(target, GW_COMMAND_STOP, SLOPE, 0);
}

static void keep_error(GObject *remote, GAsyncResult *result, gpointer error)
{
    g_assert_false(gw_remote_download_finish(GW_REMOTE(remote), result, error));
}

static void test_stop_and_cancel_a_download(void)
{
    const Sample *large = sample_large(500, -1);
    g_autoptr(Site) site = site_new();
    g_autoptr(GwRemote) remote = site_remote(site);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    const GwTargetState *state = gw_target_state(GW_TARGET(remote));

    site_start(site, "");
    remote_download(remote, first);
    site->cable->baud = 9600;
    g_signal_connect(remote, "progress", G_CALLBACK(stop_at_once), NULL);
    gw_remote_download_async(remote, large->image, large->source,
                             &(GwStationContents){first->image, first->source}, cancellable,
                             keep_error, &error);
    WAIT_FOR(!state->running);
    g_cancellable_cancel(cancellable);
    WAIT_FOR(error);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmphex(state->checksum, ==, first->checksum);
    g_assert_cmpint(state->presence, ==, GW_PRESENCE_CONNECTED);
}

/* While the cable is out, the station is given another program. */
static void test_lost_link(void)
{
    g_autoptr(Site) site = site_new();
    g_autoptr(GwRemote) remote = site_remote(site);
    GwTarget *target = GW_TARGET(remote);
    const GwTargetState *state = gw_target_state(target);
    unsigned failures = 0;
    GwReading reading;

    g_signal_connect_swapped(remote, "failed", G_CALLBACK(count), &failures);
    site_put(site, "first", first->image);
    site_put(site, "second", second->image);
    site_start(site, "--image first");
    watch(target, &SLOPE, 1);
    WAIT_FOR(value_of(target, SLOPE) == 2);

    site->cable->allowed = 0;
    WAIT_FOR(state->presence == GW_PRESENCE_LOST);
    g_assert_nonnull(state->trouble);
    g_assert_true(gw_target_read(target, SLOPE, &reading) && reading.stale);
    command(target, GW_COMMAND_STOP, SLOPE, 0);
    g_assert_cmpuint(failures, ==, 1);

    site_stop(site, SIGKILL);
    site_start(site, "--image second");
    site->cable->allowed = LONG_MAX;
    WAIT_FOR(state->checksum == second->checksum);
    g_assert_true(!gw_target_read(target, SLOPE, &reading) || reading.value.cell.r == 3);
    WAIT_FOR(value_of(target, SLOPE) == 3);
    g_assert_true(state->running && state->has_previous && !state->trouble);
}

static void test_foreign(void)
{
    g_autoptr(Site) site = site_new();

    site->cable->only_qq = true;
    site_put(site, "image", first->image);
    site_start(site, "--image image");

    g_autoptr(GwRemote) remote = site_remote(site);
    GwTarget *target = GW_TARGET(remote);
    watch(target, (GwAddress[]){{18, 1, 3}, SLOPE, {151, 1, 21}, FLOW}, 4);
    WAIT_FOR(value_of(target, SLOPE) == 2);
    g_assert_true(gw_target_state(target)->foreign);
    command(target, GW_COMMAND_WRITE, SLOPE, 1.5);
    WAIT_FOR(value_of(target, SLOPE) == 1.5 && value_of(target, (GwAddress){151, 1, 21}) == 90);
    g_assert_true(isnan(value_of(target, FLOW)));
}

static void test_missing_port(void)
{
    g_autoptr(Site) site = site_new();
    g_autofree char *path = g_build_filename(site->folder, "no-such-port", NULL);
    GwLinkSettings settings = gw_link_settings_default();

    settings.port = g_intern_string(path);

    g_autoptr(GwRemote) remote = gw_remote_new(&settings);
    const GwTargetState *state = gw_target_state(GW_TARGET(remote));
    WAIT_FOR(state->trouble);
    g_assert_nonnull(strstr(state->trouble, path));
    g_assert_cmpint(state->presence, ==, GW_PRESENCE_CONNECTING);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("PATH", g_getenv("GW_BUILD_DIR"), true);
    first = sample_plant("", "", 2);
    second =
        sample_plant("", "<block id='d' type='pl2.Adiv'><set pin='inb' value='0'/></block>", 3);
    g_test_add_func("/remote/simulator-agrees", test_simulator_agrees);
    g_test_add_func("/remote/commands", test_commands);
    g_test_add_func("/remote/stop-and-cancel-a-download", test_stop_and_cancel_a_download);
    g_test_add_func("/remote/recipe-goes-whole", test_recipe_goes_whole);
    g_test_add_func("/remote/lost-link", test_lost_link);
    g_test_add_func("/remote/foreign", test_foreign);
    g_test_add_func("/remote/missing-port", test_missing_port);
    return g_test_run();
}
