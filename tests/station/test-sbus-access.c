/* What an S-Bus master may write to a station whose listing is a slave. */
#include "site.h"

#include <signal.h>

/* The burner holds itself on, so one write that reached its element would start it for good. */
static const char project[] =
    "<project format='1'>"
    "<signal name='R100' type='int' writable='true' limits='10 30' initial='20'/>"
    "<signal name='R101' type='int'/>"
    "<signal name='R102' type='real' writable='true' limits='0 1'/>"
    "<signal name='C40' type='int' limits='0 5'/>"
    "<signal name='I0' type='bool'/>"
    "<signal name='O32' type='bool' safe='0' output='file 2'/>"
    "<signal name='O33' type='bool' safe='0' output='file 3'/>"
    "<sheet><listing>"
    "TEXT 1 \"UART:9600;MODE:SS2\"\nXOB 16\nSASI 0\n1\nEXOB\n"
    "COB 0\n0\nSTH I 0\nORH O 32\nOUT O 32\nSTH O 33\nSTH C 40\n"
    "ADD R 100\nR 101\nR 200\nFMUL R 102\nR 102\nR 201\nECOB"
    "</listing></sheet></project>";

typedef struct Plant {
    Site *site;
    Cable *cable;
} Plant;

static int master(const Plant *plant, const char *command)
{
    g_autofree char *line =
        g_strdup_printf("gwctl %s --protocol sbus --address 1 --timeout 2000 --port %s", command,
                        plant->cable->ports[CABLE_CLIENT]);

    return site_run(plant->site, line);
}

static const char *read_elements(const Plant *plant, const char *elements)
{
    g_autofree char *command = g_strconcat("read ", elements, NULL);

    return master(plant, command) == 0 ? plant->site->out : "";
}

static bool relay_is(const Plant *plant, const char *name, const char *state)
{
    g_autofree char *path = g_build_filename(plant->site->folder, name, NULL);
    g_autofree char *text = NULL;

    return g_file_get_contents(path, &text, NULL, NULL) && g_str_equal(text, state);
}

static void set_up(Plant *plant, gconstpointer options)
{
    static const char key[] = "correct horse battery staple";
    g_autoptr(GBytes) key_file = g_bytes_new_static(key, strlen(key));
    g_autoptr(GBytes) empty = g_bytes_new_static("", 0);

    *plant = (Plant){site_new(), cable_new()};
    site_put(plant->site, "p.img", sample_of(project)->image);
    site_put(plant->site, "key", key_file);
    site_put(plant->site, "burner", empty);
    site_put(plant->site, "lamp", empty);

    g_autofree char *arguments = g_strdup_printf(
        "--image p.img --key-file key --port 2=file:burner --port 3=file:lamp --port 1=pcd:%s%s",
        plant->cable->ports[CABLE_STATION], (const char *)options);
    site_start(plant->site, arguments);
    WAIT_FOR(g_str_equal(read_elements(plant, "R100"), "20\n"));
}

static void tear_down(Plant *plant, gconstpointer unused)
{
    site_free(plant->site);
    cable_free(plant->cable);
}

static void check_limits(const Plant *plant)
{
    g_assert_cmpint(master(plant, "write R100=30 R102:FLOAT=0.5"), ==, 0);
    g_assert_cmpint(master(plant, "write R100=31"), ==, 1);
    g_assert_cmpint(master(plant, "write R100=9"), ==, 1);
    g_assert_cmpint(master(plant, "write R102:FLOAT=1.5"), ==, 1);
    g_assert_cmpint(master(plant, "write C40=6"), ==, 1);
    g_assert_cmpint(master(plant, "write T40=6"), ==, 1);
    g_assert_cmpstr(read_elements(plant, "R100 R102:FLOAT C40"), ==, "30\n0.5\n0\n");
}

static void test_as_released(Plant *plant, gconstpointer unused)
{
    check_limits(plant);
    g_assert_cmpint(master(plant, "write R101=7 R300=8 O32=1 O33=1"), ==, 0);
    WAIT_FOR(relay_is(plant, "lamp", "1\n"));
    g_assert_cmpstr(read_elements(plant, "R101 R300 O32 O33"), ==, "7\n8\n0\n1\n");
    WAIT_FOR(relay_is(plant, "burner", "0\n"));
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    g_assert_nonnull(strstr(plant->site->err, "port 1 (pcd) needs no key"));
}

static void test_only_writable(Plant *plant, gconstpointer unused)
{
    check_limits(plant);
    g_assert_cmpint(master(plant, "write R101=7"), ==, 1);
    g_assert_cmpint(master(plant, "write R300=8"), ==, 1);
    g_assert_cmpint(master(plant, "write O33=1"), ==, 1);
    g_assert_cmpstr(read_elements(plant, "R101 R300 O33"), ==, "0\n0\n0\n");
    g_assert_cmpint(site_stop(plant->site, SIGTERM), ==, 0);
    g_assert_null(strstr(plant->site->err, "warning"));
    g_assert_cmpint(site_run(plant->site, "gwstation --state s --port 1=pcd:x,writes=some"), ==, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add("/sbus-access/as-released", Plant, "", set_up, test_as_released, tear_down);
    g_test_add("/sbus-access/only-writable", Plant, ",writes=writable", set_up, test_only_writable,
               tear_down);
    return g_test_run();
}
