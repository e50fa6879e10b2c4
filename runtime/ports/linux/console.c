#include "runtime/ports/linux/console.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <unistd.h>

enum { MOST_LINES = 1000, FLUSH_US = 1000000 };

static struct {
    GMutex lock;
    GCond changed;
    GQueue lines; /* the first stays until it has been written */
    unsigned dropped;
} console;

static void queue_line(const char *line)
{
    g_mutex_lock(&console.lock);
    if (console.lines.length < MOST_LINES)
        g_queue_push_tail(&console.lines, g_strdup(line));
    else
        console.dropped++;
    g_cond_broadcast(&console.changed);
    g_mutex_unlock(&console.lock);
}

/* Not through stdio, whose lock exit() would wait for. */
static void write_all(int fd, const char *text)
{
    for (size_t left = strlen(text); left > 0;) {
        ssize_t count = write(fd, text, left);

        if (count < 0 && errno != EINTR)
            return;
        text += MAX(count, 0);
        left -= (size_t)MAX(count, 0);
    }
}

static void write_line(const char *line)
{
    const char *charset;
    g_autofree char *converted =
        g_get_console_charset(&charset)
            ? NULL
            : g_convert_with_fallback(line, -1, charset, "UTF-8", "?", NULL, NULL, NULL);

    write_all(STDERR_FILENO, converted ? converted : line);
}

static gpointer write_lines(gpointer unused)
{
    g_mutex_lock(&console.lock);
    for (;;) {
        while (console.lines.length == 0)
            g_cond_wait(&console.changed, &console.lock);

        const char *line = g_queue_peek_head(&console.lines);
        g_mutex_unlock(&console.lock);
        write_line(line);
        g_mutex_lock(&console.lock);
        g_free(g_queue_pop_head(&console.lines));
        if (console.dropped > 0 && console.lines.length == 0) {
            g_queue_push_tail(&console.lines,
                              g_strdup_printf(_("gwstation: lines of this log that were dropped "
                                                "while nobody read it: %u\n"),
                                              console.dropped));
            console.dropped = 0;
        }
        g_cond_broadcast(&console.changed);
    }
    return NULL;
}

void gw_console_start(void)
{
    g_thread_unref(g_thread_new("console", write_lines, NULL));
    g_set_printerr_handler(queue_line);
}

void gw_console_flush(void)
{
    gint64 deadline = g_get_monotonic_time() + FLUSH_US;

    g_mutex_lock(&console.lock);
    while (console.lines.length > 0 && g_cond_wait_until(&console.changed, &console.lock, deadline))
        continue;
    g_mutex_unlock(&console.lock);
}

static gpointer say_ready(gpointer unused)
{
    gw_console_flush();
    write_all(STDOUT_FILENO, "ready\n");
    return NULL;
}

void gw_console_ready(void)
{
    g_thread_unref(g_thread_new("ready", say_ready, NULL));
}
