/* An X server of a test's own with the editor on it, driven by xdotool and read pixel by pixel. */
#pragma once

#include "editor/model/project.h"

#include <gio/gio.h>

typedef struct Screen Screen;

Screen *screen_new(void);
void screen_free(Screen *screen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Screen, screen_free)

/* Makes it the display of this process, whose own windows then take the place of the editor. */
void screen_enter(Screen *screen);

/* Starts the editor on a project and waits for its window. Any critical message ends it. */
void screen_open(Screen *screen, const char *path);

/* Waits for the editor to end, and checks that it did so normally. */
void screen_await_exit(Screen *screen);
void screen_kill(Screen *screen);

/* Runs xdotool with these words. */
void screen_do(Screen *screen, const char *format, ...) G_GNUC_PRINTF(2, 3);
void screen_drag(Screen *screen, GwPoint from, GwPoint to);

/* Waits for a window with that in its title, and gives it the keyboard. */
void screen_focus(Screen *screen, const char *title);

/* The first pixel of a colour, row by row; x is -1 when there is none. */
GwPoint screen_find(Screen *screen, guint32 rgb);
guint32 screen_pixel(Screen *screen, GwPoint at);

/* Waits, for a minute at most, until the condition holds. */
#define await(condition)                                                                           \
    for (int tries = 0; !(condition); tries++) {                                                   \
        if (tries == 1200)                                                                         \
            g_error("%s: gave up waiting for %s", G_STRLOC, #condition);                           \
        g_usleep(50000);                                                                           \
    }
