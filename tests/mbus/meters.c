#include "meters.h"

#include "hex.h"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

enum { SELECTED = 0xFD, NO_FCB = -1 };

struct Line {
    char *path;
    Meter *meters;
    size_t count;
    bool echo;
    int master, slave;
    atomic_bool ending;
    GThread *thread;
};

static void say(const Line *line, const void *bytes, size_t length)
{
    g_assert_cmpint(write(line->master, bytes, length), ==, length);
}

static bool hear(Line *line, guint8 *bytes, size_t length)
{
    for (size_t got = 0; got < length;) {
        if (line->ending)
            return false;
        if (poll(&(struct pollfd){line->master, POLLIN}, 1, 10) > 0 &&
            read(line->master, bytes + got, 1) == 1)
            got++;
    }
    if (line->echo)
        say(line, bytes, length);
    return true;
}

static void reply(const Line *line, Meter *meter, int fcb)
{
    bool fresh = fcb != meter->fcb;

    if (fresh && !meter->telegrams[++meter->telegram])
        meter->telegram = 0;
    meter->fcb = fcb;

    g_autofree char *text =
        g_strdup_printf("68 00 00 68 08 %02X 72 00 00 00 00 24 40 01 04 00 00 00 00 %s 00 16",
                        meter->address, meter->telegrams[meter->telegram]);
    g_autoptr(GByteArray) frame = hex_bytes(text);
    guint32 id = GUINT32_TO_LE(meter->id);

    frame->data[1] = frame->data[2] = (guint8)(frame->len - 6);
    memcpy(frame->data + 7, &id, sizeof id);
    for (unsigned i = 4; i < frame->len - 2; i++)
        frame->data[frame->len - 2] += frame->data[i];
    frame->data[frame->len - 3] ^= fresh && meter->stutters;
    say(line, frame->data, frame->len);
}

/* The body is C, A, and in a long frame CI and data. */
static void obey(const Line *line, Meter *meter, const guint8 *body)
{
    unsigned function = body[0] & ~0x20U;
    guint32 id = GUINT32_TO_LE(meter->id);

    if (function == 0x53 && body[1] == SELECTED && body[2] == 0x52)
        meter->selected = memcmp(body + 3, &id, sizeof id) == 0;
    if (meter->dead || !(body[1] == SELECTED ? meter->selected : body[1] == meter->address))
        return;
    if (function == 0x5B) {
        reply(line, meter, body[0] & 0x20);
        return;
    }
    if (function == 0x40) {
        meter->telegram = -1;
        meter->fcb = NO_FCB;
        meter->selected = false;
    } else if (body[2] == 0x50) {
        meter->subcode = body[3];
    }
    say(line, "\xE5", 1);
}

static gpointer serve(gpointer data)
{
    Line *line = data;
    guint8 frame[261];

    while (hear(line, frame, 5)) {
        bool is_long = frame[0] == 0x68;

        if (is_long && !hear(line, frame + 5, frame[1] + 1U))
            break;
        for (size_t i = 0; i < line->count; i++)
            obey(line, &line->meters[i], frame + (is_long ? 4 : 1));
    }
    return NULL;
}

Line *line_new(const char *path, Meter *meters, size_t count, bool echo)
{
    Line *line = g_new(Line, 1);
    struct termios modes;

    *line =
        (Line){g_strdup(path), meters, count, echo, posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    g_assert_cmpint(unlockpt(line->master), ==, 0);
    line->slave = open(ptsname(line->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    tcgetattr(line->slave, &modes);
    cfmakeraw(&modes);
    tcsetattr(line->slave, TCSANOW, &modes);
    g_assert_cmpint(symlink(ptsname(line->master), path), ==, 0);
    line->thread = g_thread_new("meters", serve, line);
    return line;
}

void line_free(Line *line)
{
    line->ending = true;
    g_thread_join(line->thread);
    unlink(line->path);
    close(line->slave);
    close(line->master);
    g_free(line->path);
    g_free(line);
}
