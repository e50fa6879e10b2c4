#include "screen.h"

#include "fixture.h"

#include <sys/prctl.h>

enum { WIDTH = 1366, HEIGHT = 768 };

struct Screen {
    GSubprocessLauncher *launcher;
    GSubprocess *server, *editor;
    GMappedFile *frame;
    char *display;
    bool entered;
};

/* Nothing outlives a test that fails. */
static void die_with_parent(gpointer unused)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

/* Of the launcher, or without one of this process. */
static void set_environment(GSubprocessLauncher *launcher, const char *display)
{
    const char *const variables[][2] = {
        {"DISPLAY", display},
        {"GDK_BACKEND", "x11"},
        {"GSK_RENDERER", "cairo"},
        {"GTK_A11Y", "none"},
        {"GSETTINGS_BACKEND", "memory"},
        {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
        {"G_DEBUG", "fatal-criticals"},
        /* GTK and fontconfig keep much until the end. */
        {"ASAN_OPTIONS", "detect_leaks=0:handle_sigtrap=1"},
        {"HOME", scratch_folder()},
        {"XDG_CACHE_HOME", scratch_folder()},
        {"XDG_CONFIG_HOME", scratch_folder()},
        {"XDG_DATA_HOME", scratch_folder()},
        {"XDG_STATE_HOME", scratch_folder()},
        {"XDG_RUNTIME_DIR", scratch_folder()},
        {"XDG_DATA_DIRS", "/usr/share"},
        {"XDG_CONFIG_DIRS", "/etc/xdg"},
        {"TMPDIR", scratch_folder()},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(variables); i++) {
        if (launcher)
            g_subprocess_launcher_setenv(launcher, variables[i][0], variables[i][1], TRUE);
        else
            g_setenv(variables[i][0], variables[i][1], TRUE);
    }
}

Screen *screen_new(void)
{
    Screen *screen = g_new0(Screen, 1);
    g_autoptr(GError) error = NULL;

    screen->launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_subprocess_launcher_set_child_setup(screen->launcher, die_with_parent, NULL, NULL);
    screen->server = g_subprocess_launcher_spawn(
        screen->launcher, &error, "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
        "-screen", "0", "1366x768x24", "-fbdir", scratch_folder(), NULL);
    g_assert_no_error(error);

    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(screen->server));
    g_autofree char *number = g_data_input_stream_read_line(output, NULL, NULL, NULL);
    g_autofree char *frame = scratch_file("Xvfb_screen0", NULL);
    g_assert_nonnull(number);
    screen->display = g_strconcat(":", number, NULL);
    set_environment(screen->launcher, screen->display);
    screen->frame = g_mapped_file_new(frame, FALSE, &error);
    g_assert_no_error(error);
    return screen;
}

void screen_enter(Screen *screen)
{
    set_environment(NULL, screen->display);
    screen->entered = true;
}

static void end(GSubprocess **process, int signal)
{
    if (*process) {
        g_subprocess_send_signal(*process, signal);
        g_subprocess_wait(*process, NULL, NULL);
    }
    g_clear_object(process);
}

void screen_kill(Screen *screen)
{
    end(&screen->editor, SIGKILL);
}

void screen_free(Screen *screen)
{
    screen_kill(screen);
    end(&screen->server, SIGTERM);
    g_mapped_file_unref(screen->frame);
    g_object_unref(screen->launcher);
    g_free(screen->display);
    g_free(screen);
}

static bool xdotool(Screen *screen, const char *words)
{
    g_autofree char *line = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) arguments = NULL;

    g_assert_true(g_shell_parse_argv(line, NULL, &arguments, NULL));

    g_autoptr(GSubprocess) process =
        g_subprocess_launcher_spawnv(screen->launcher, (const char *const *)arguments, NULL);
    return g_subprocess_wait_check(process, NULL, NULL);
}

void screen_do(Screen *screen, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_assert_true(screen->entered || g_subprocess_get_identifier(screen->editor));
    g_assert_true(xdotool(screen, words));
}

void screen_drag(Screen *screen, GwPoint from, GwPoint to)
{
    screen_do(screen, "mousemove %d %d sleep 0.1 mousedown 1", from.x, from.y);
    for (int i = 1; i <= 6; i++)
        screen_do(screen, "sleep 0.1 mousemove %d %d", from.x + (to.x - from.x) * i / 6,
                  from.y + (to.y - from.y) * i / 6);
    screen_do(screen, "sleep 0.2 mouseup 1");
}

void screen_focus(Screen *screen, const char *title)
{
    g_autofree char *words = g_strdup_printf("search --onlyvisible --name '%s' windowfocus", title);

    await(xdotool(screen, words));
}

void screen_open(Screen *screen, const char *path)
{
    g_autofree char *editor = g_build_filename(g_getenv("GW_BUILD_DIR"), "gatewright", NULL);
    g_autofree char *name = g_path_get_basename(path);

    screen->editor = g_subprocess_launcher_spawn(screen->launcher, NULL, editor, path, NULL);
    screen_focus(screen, name);
}

void screen_await_exit(Screen *screen)
{
    g_autoptr(GError) error = NULL;

    await(!g_subprocess_get_identifier(screen->editor));
    g_subprocess_wait_check(screen->editor, NULL, &error);
    g_assert_no_error(error);
    g_clear_object(&screen->editor);
}

/* The file is an XWD dump, whose last bytes are the pixels. */
guint32 screen_pixel(Screen *screen, GwPoint at)
{
    const char *end =
        g_mapped_file_get_contents(screen->frame) + g_mapped_file_get_length(screen->frame);
    guint32 pixel;

    memcpy(&pixel, end - sizeof pixel * ((HEIGHT - at.y) * WIDTH - at.x), sizeof pixel);
    return pixel & 0xFFFFFF;
}

GwPoint screen_find(Screen *screen, guint32 rgb)
{
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        if (screen_pixel(screen, (GwPoint){i % WIDTH, i / WIDTH}) == rgb)
            return (GwPoint){i % WIDTH, i / WIDTH};
    }
    return (GwPoint){-1, -1};
}
