/* The standard modules: their own scenarios, and what those cannot show. */
#include "fixture.h"
#include "runtime/engine/retain.h"

#define FOLDER "resources/modules"

static char *library_text(const char *name)
{
    g_autofree char *relative = g_strdup_printf(FOLDER "/%s.gwl", name);
    g_autofree char *path = source_path(relative);

    return contents_of(path);
}

static void assert_scenarios_pass(const char *path)
{
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;

    if (run_gwctl(&out, &err, "test '%s'", path) != 0 || *err)
        g_error("%s:\n%s%s", path, out, err);
    assert_contains(out, "\nok 1 ");
}

/* A project file that has taken the module from the palette. */
static char *project_with(const char *module, const char *xml)
{
    char *path = scratch_file("project.gwp", xml);

    g_assert_cmpint(run_gwctl(NULL, NULL, "module add '%s' %s", path, module), ==, 0);
    return path;
}

static void test_scenarios(gconstpointer file)
{
    g_autofree char *folder = source_path(FOLDER);
    g_autofree char *path = g_build_filename(folder, file, NULL);
    g_autofree char *name = g_strndup(file, strcspn(file, "."));
    g_autofree char *copy = project_with(name, PROJECT("<sheet/>"));

    assert_scenarios_pass(path);
    assert_scenarios_pass(copy);
}

/* The palette keeps one module of each name, so the copies must not drift apart. */
static void test_shared_unit(void)
{
    static const char *const others[] = {"STRIDAC3", "STRIDAC4", "STRIDAC5", "KOTLE6"};
    const char *start = "<module name=\"STRIDAC_UNIT\"";
    g_autofree char *first = library_text("STRIDAC2");

    assert_contains(first, start);
    for (unsigned i = 0; i < G_N_ELEMENTS(others); i++) {
        g_autofree char *other = library_text(others[i]);

        g_assert_cmpstr(strstr(other, start), ==, strstr(first, start));
    }
}

/* The scenarios run at 500 ms. At 10 ms the times are the same, to within a scan. */
static void test_fast_loop(void)
{
    g_autofree char *path = project_with(
        "STRIDAC2 SERVOMAX POCKOT",
        PROJECT("<sheet loop='1'>"
                "<block id='pumps' type='module.STRIDAC2'/>"
                "<block id='valve' type='module.SERVOMAX'><set pin='auto_open' value='1'/></block>"
                "<block id='stages' type='module.POCKOT'><set pin='setpoint' value='70'/></block>"
                "</sheet><scenario for='301s'>"
                "<at time='1.99s' expect='pumps.pump1' value='0'/>"
                "<at time='2s' expect='pumps.pump1' value='1'/>"
                "<at time='13.99s' expect='pumps.pump2' value='0'/>"
                "<at time='14.01s' expect='pumps.pump2' value='1'/>"
                "<at time='20s' set='valve.trip' value='1'/>"
                "<at time='21.99s' expect='valve.close' value='0'/>"
                "<at time='22s' expect='valve.close' value='1'/>"
                "<at time='299.99s' expect='stages.count' value='1'/>"
                "<at time='300.01s' expect='stages.count' value='2'/>"
                "</scenario>"));

    assert_scenarios_pass(path);
}

static void append(void *array, const void *bytes, size_t length)
{
    g_byte_array_append(array, bytes, length);
}

static void test_trip_survives_restart(void)
{
    g_autofree char *path = project_with(
        "POR_MAX", PROJECT("<sheet loop='1'><block id='safety' type='module.POR_MAX'/></sheet>"));
    g_autofree char *xml = contents_of(path);
    g_autoptr(Plant) before = plant_new(xml);
    g_autoptr(Plant) after = plant_new(xml);
    g_autoptr(GByteArray) saved = g_byte_array_new();

    plant_expect(before, "safety.tripped", "0");
    plant_set(before, "safety.stop", 1);
    plant_expect(before, "safety.tripped", "1");
    plant_set(before, "safety.stop", 0);
    plant_expect(before, "safety.tripped", "1");

    gw_retain_save(&before->machine->engine, append, saved);
    g_assert_cmpint(gw_retain_restore(&after->machine->engine, saved->data, saved->len), ==, GW_OK);
    plant_expect(after, "safety.tripped", "1 1 1");
    plant_set(after, "safety.start", 1);
    plant_expect(after, "safety.tripped", "0");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    g_autofree char *folder = source_path(FOLDER);
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

    g_assert_nonnull(files);
    for (const char *file; (file = g_dir_read_name(files));) {
        g_autofree char *name = g_strconcat("/modules/scenarios/", file, NULL);
        g_test_add_data_func_full(name, g_strdup(file), test_scenarios, g_free);
    }
    g_test_add_func("/modules/shared-unit", test_shared_unit);
    g_test_add_func("/modules/fast-loop", test_fast_loop);
    g_test_add_func("/modules/trip-survives-restart", test_trip_survives_restart);
    return g_test_run();
}
