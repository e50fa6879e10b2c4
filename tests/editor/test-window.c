/* Drives the real window, as a new user would. */
#include "fixture.h"
#include "screen.h"

#include <glib/gstdio.h>

enum {
    HEADER = 0xE1E8F1, /* of a block */
    TRUE_WIRE = 0x12884A,
    FLAG = 0xFFF5D6,
    SIMULATING = 0x1A5FB4,
    ONLINE = 0xB84A00,
    BUTTON = 0x3584E4,      /* one that is suggested and can be pressed */
    INSTRUCTION = 0xC64600, /* in a listing */
    UNIT = 10,              /* pixels */
};

static bool shows(Screen *screen, guint32 rgb)
{
    return screen_find(screen, rgb).x >= 0;
}

/* The screen position of a point given in grid units from the first block's top left corner. */
static GwPoint from_first_block(Screen *screen, int x, int y)
{
    await(shows(screen, HEADER));

    GwPoint inside = screen_find(screen, HEADER);
    return (GwPoint){inside.x - 1 + x * UNIT, inside.y - 1 + y * UNIT};
}

static void type_at(Screen *screen, GwPoint at, const char *text)
{
    screen_do(screen, "mousemove %d %d sleep 0.3 type --delay 60 %s", at.x, at.y, text);
    screen_do(screen, "sleep 0.3 key Return sleep 0.3");
}

static bool file_has(const char *path, const char *part)
{
    g_autofree char *text = contents_of(path);

    return strstr(text, part) != NULL;
}

static bool saved_has(Screen *screen, const char *path, const char *part)
{
    screen_do(screen, "key ctrl+s sleep 0.1");
    return file_has(path, part);
}

static void test_main_path(void)
{
    g_autofree char *path = scratch_file("first.gwp", PROJECT(""));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    await(screen_pixel(screen, (GwPoint){505, 305}) == 0xFFFFFF);
    type_at(screen, (GwPoint){500, 200}, "autograf.NOT");
    type_at(screen, from_first_block(screen, 25, 4), "pl2.Or2");
    type_at(screen, from_first_block(screen, -1, 3), "burner");
    await(saved_has(screen, path, "<wire from=\"burner\" to=\"not1.D\"/>"));

    screen_drag(screen, from_first_block(screen, 9, 3), from_first_block(screen, 24, 7));
    await(saved_has(screen, path, "<wire from=\"not1.Q\" to=\"or2_1.in0\"/>"));
    screen_do(screen, "key ctrl+z");
    await(!saved_has(screen, path, "not1.Q"));
    screen_do(screen, "key ctrl+shift+z");
    await(saved_has(screen, path, "not1.Q"));

    /* NOT makes the wire true, until a click on the flag switches the burner on. */
    screen_do(screen, "key F5");
    await(shows(screen, SIMULATING) &&
          screen_pixel(screen, from_first_block(screen, 9, 3)) == TRUE_WIRE);

    GwPoint flag = from_first_block(screen, -11, 3);
    screen_do(screen, "mousemove %d %d click 1", flag.x, flag.y);
    await(screen_pixel(screen, from_first_block(screen, -4, 3)) == TRUE_WIRE);
    await(screen_pixel(screen, from_first_block(screen, 9, 3)) != TRUE_WIRE);
    screen_do(screen, "key ctrl+q");
    screen_await_exit(screen);

    screen_open(screen, path);
    await(shows(screen, HEADER) && shows(screen, FLAG));
    g_assert_false(shows(screen, TRUE_WIRE));
    screen_do(screen, "key ctrl+l");
    screen_focus(screen, "Connect to a Station");
    screen_do(screen, "sleep 0.3 key alt+l");
    screen_focus(screen, "Download to the Station");
    await(shows(screen, ONLINE) && shows(screen, BUTTON));
    screen_do(screen, "key alt+d");
    await(shows(screen, TRUE_WIRE));
    screen_focus(screen, "first.gwp");
    screen_do(screen, "key ctrl+q");
    screen_await_exit(screen);
}

static void test_unsaved_work(void)
{
    g_autofree char *path = scratch_file("work.gwp", PROJECT(""));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    await(screen_pixel(screen, (GwPoint){505, 305}) == 0xFFFFFF);
    type_at(screen, (GwPoint){500, 200}, "pl2.Rsko");
    await(shows(screen, HEADER));
    screen_do(screen, "key ctrl+q");
    screen_focus(screen, "Save Changes");
    screen_do(screen, "sleep 0.3 key alt+s");
    screen_await_exit(screen);

    g_autofree char *text = contents_of(path);
    assert_contains(text, "pl2.Rsko");
}

static bool has_draft(void)
{
    g_autofree char *path = g_build_filename(scratch_folder(), "gatewright", "drafts", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        if (g_str_has_suffix(name, ".gwp"))
            return true;
    }
    return false;
}

/* Wires two blocks with the keys alone, and is killed before it saves. */
static void test_keyboard_and_crash(void)
{
    g_autofree char *path = scratch_file(
        "keys.gwp", PROJECT("<sheet name='s'><block id='a' type='autograf.NOT' x='10' "
                            "y='10'/><block id='b' type='autograf.NOT' x='40' y='10'/></sheet>"));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    await(shows(screen, HEADER));
    screen_do(screen,
              "key --delay 200 ctrl+f a colon Return Escape ctrl+Right Return Right Return");
    await(has_draft());
    screen_kill(screen);

    screen_open(screen, path);
    screen_focus(screen, "Recover Unsaved Work");
    screen_do(screen, "sleep 0.3 key alt+r");
    screen_focus(screen, "keys.gwp");
    await(saved_has(screen, path, "<wire from=\"a.Q\" to=\"b.D\"/>"));
    screen_do(screen, "key ctrl+q");
    screen_await_exit(screen);
    g_assert_false(has_draft());
}

static void test_operator_mode(void)
{
    g_autofree char *path = scratch_file(
        "mimic.gwp",
        PROJECT(
            "<signal name='on' type='bool'/><sheet name='s'><instrument kind='button' signal='on' "
            "x='10' y='10' width='40' height='20'/></sheet>"));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    await(shows(screen, HEADER));
    screen_do(screen, "key F5");
    await(shows(screen, SIMULATING));
    screen_do(screen, "key F11");
    await(!shows(screen, SIMULATING) && screen_pixel(screen, (GwPoint){680, 200}) == HEADER);
    screen_do(screen, "mousemove 680 200 sleep 0.2 click 1");
    await(screen_pixel(screen, (GwPoint){600, 200}) == TRUE_WIRE);
}

static void test_mimic_button(void)
{
    g_autofree char *path = scratch_file(
        "mimic.gwp", PROJECT("<signal name='wanted' type='real'/><sheet name='s'><instrument "
                             "kind='button' signal='wanted' value='21.3' access='2' x='10' y='10' "
                             "width='40' height='20'/></sheet>"));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    screen_do(screen, "sleep 1 key F5");
    await(shows(screen, SIMULATING));
    g_assert_false(shows(screen, TRUE_WIRE));

    GwPoint inside = from_first_block(screen, 10, 5);
    screen_do(screen, "mousemove %d %d sleep 0.2 click 1", inside.x, inside.y);
    await(shows(screen, TRUE_WIRE));
}

static void test_listing(void)
{
    g_autofree char *path = scratch_file(
        "il.gwp", PROJECT("<signal name='ST0' type='bool'/><sheet name='s'><listing>SB 0\nIST "
                          "0\nEST\nESB\n</listing></sheet>"));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    screen_do(screen, "sleep 1 key F5");
    await(shows(screen, SIMULATING));
    g_assert_false(shows(screen, TRUE_WIRE));
    screen_do(screen, "mousemove 520 400 click 1 key --delay 60 ctrl+End C O B 0 Left space End "
                      "Return C S B space 0 Return E C O B");
    await(saved_has(screen, path, "ESB\nCOB 0\nCSB 0\nECOB</listing>"));
    await(shows(screen, TRUE_WIRE));
    screen_do(screen, "key --delay 100 ctrl+z ctrl+z ctrl+z ctrl+z");
    await(saved_has(screen, path, "ESB\n</listing>"));
}

/* Only the lines around the writer have instructions. The second jump replaces a measured text. */
static void test_jump_into_listing(void)
{
    g_autofree char *gap = g_strnfill(200, '\n');
    g_autofree char *xml = g_strdup_printf(
        PROJECT("<signal name='O32' type='bool'/><sheet name='s'><read signal='O32' x='10' "
                "y='10'/></sheet><sheet name='il'><listing>;%sCOB 0\n0\nSET O "
                "32\nECOB%s;</listing></sheet>"),
        gap, gap);
    g_autofree char *path = scratch_file("jump.gwp", xml);
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    for (int jump = 0; jump < 2; jump++) {
        await(shows(screen, FLAG) && !shows(screen, INSTRUCTION));

        GwPoint flag = screen_find(screen, FLAG);
        screen_do(screen, "mousemove %d %d sleep 0.2 click 1 key F12 sleep 1", flag.x + 10,
                  flag.y + 5);
        await(shows(screen, INSTRUCTION));
        screen_do(screen, "key ctrl+Prior");
    }
}

static void test_jump_out_of_listing(void)
{
    g_autofree char *path = scratch_file(
        "far.gwp",
        PROJECT("<sheet name='il'><listing>COB 0\n0\nECOB</listing></sheet><sheet name='s'>"
                "<block id='near' type='autograf.NOT' x='10' y='10'/><block id='faraway' "
                "type='autograf.NOT' x='400' y='300'/></sheet>"));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    await(shows(screen, INSTRUCTION));
    screen_do(screen, "key --delay 300 ctrl+f f a r a Return");

    /* The canvas begins near 260, 90 and its middle is near 660, 350. */
    await(screen_find(screen, HEADER).x > 500 && screen_find(screen, HEADER).y > 250);
}

/* On the way to the refused address 300, the field holds two addresses that would do. */
static void test_station_list(void)
{
    g_autofree char *folder = g_build_filename(scratch_folder(), "gatewright", NULL);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));

    g_autofree char *list =
        scratch_file("gatewright/stations.ini", "[station boiler]\naddress=7\n");
    g_autofree char *path = scratch_file("empty.gwp", PROJECT(""));
    g_autoptr(Screen) screen = screen_new();

    screen_open(screen, path);
    await(screen_pixel(screen, (GwPoint){505, 305}) == 0xFFFFFF);
    screen_do(screen, "mousemove 600 500 key --delay 800 F10 v l");
    screen_focus(screen, "Station List");
    screen_do(screen, "sleep 0.5 mousemove 800 115 click 1 key --delay 60 ctrl+a 3 0 0");
    screen_do(screen, "mousemove 800 229 click 1 key --delay 60 n e w Return");
    await(file_has(list, "description=new"));
    g_assert_true(file_has(list, "address=7\n"));
    g_assert_no_errno(g_remove(list));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/window/place-wire-undo-simulate-save-reopen-download", test_main_path);
    g_test_add_func("/window/asks-about-unsaved-work", test_unsaved_work);
    g_test_add_func("/window/keyboard-and-crash", test_keyboard_and_crash);
    g_test_add_func("/window/operator-mode", test_operator_mode);
    g_test_add_func("/window/mimic-button", test_mimic_button);
    g_test_add_func("/window/listing", test_listing);
    g_test_add_func("/window/jump-into-listing", test_jump_into_listing);
    g_test_add_func("/window/jump-out-of-listing", test_jump_out_of_listing);
    g_test_add_func("/window/station-list", test_station_list);
    return g_test_run();
}
