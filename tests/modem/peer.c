#include "peer.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#define OK "\r\nOK\r\n"
#define LOCKED(peer)                                                                               \
    g_autoptr(GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new(&(peer)->lock)

static void say(const Peer *peer, const char *text)
{
    g_assert_cmpint(write(peer->master, text, strlen(text)), ==, strlen(text));
}

static void list(const Peer *peer)
{
    for (unsigned i = 0; i < PEER_SLOTS; i++) {
        const char *pdu = peer->stored[i];
        g_autofree char *entry = pdu ? g_strdup_printf("\r\n+CMGL: %u,0,,%zu\r\n\r\nRING\r\n%s", i,
                                                       strlen(pdu) / 2 - 1, pdu)
                                     : g_strdup("");

        say(peer, entry);
    }
}

static void answer(Peer *peer, const char *line)
{
    const char *reply = g_hash_table_lookup(peer->replies, line);

    if (reply) {
        say(peer, reply);
    } else if (peer->is_modem && g_str_has_prefix(line, "AT+CMGS=")) {
        say(peer, "\r\n> ");
    } else if (peer->is_modem && g_str_has_prefix(line, "AT")) {
        if (g_str_equal(line, "AT+CMGL=4"))
            list(peer);
        if (g_str_has_prefix(line, "AT+CMGD="))
            g_clear_pointer(&peer->stored[strtoul(line + strlen("AT+CMGD="), NULL, 10)], g_free);
        say(peer, OK);
    }
}

static void hear(Peer *peer, GString *line, char byte)
{
    LOCKED(peer);

    g_string_append_c(peer->heard, byte);
    if (peer->mute) {
        g_string_truncate(line, 0);
    } else if (byte == '\r' || byte == '\x1A') {
        if (byte == '\r')
            answer(peer, line->str);
        else
            say(peer, "\r\n+CMGS: 1\r\n" OK);
        g_string_truncate(line, 0);
    } else if (strcmp(g_string_append_c(line, byte)->str, "+++") == 0) {
        say(peer, OK);
        g_string_truncate(line, 0);
    }
}

static gpointer serve(gpointer data)
{
    Peer *peer = data;
    g_autoptr(GString) line = g_string_new(NULL);
    char byte;

    while (!peer->ending) {
        if (poll(&(struct pollfd){peer->master, POLLIN}, 1, 20) > 0 &&
            read(peer->master, &byte, 1) == 1)
            hear(peer, line, byte);
    }
    return NULL;
}

Peer *peer_new(const char *kind, const char *options, const char *sheet)
{
    Peer *peer = g_new0(Peer, 1);
    struct termios modes;

    peer->master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    g_assert_true(grantpt(peer->master) == 0 && unlockpt(peer->master) == 0);
    peer->slave = open(ptsname(peer->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    g_assert_cmpint(tcgetattr(peer->slave, &modes), ==, 0);
    cfmakeraw(&modes);
    tcsetattr(peer->slave, TCSANOW, &modes);
    g_mutex_init(&peer->lock);
    peer->heard = g_string_new(NULL);
    peer->replies = g_hash_table_new(g_str_hash, g_str_equal);
    peer->is_modem = g_str_equal(kind, "modem");
    peer->thread = g_thread_new("peer", serve, peer);

    g_autofree char *port =
        g_strdup_printf("--port 1=%s:%s%s", kind, ptsname(peer->master), options);
    g_autofree char *project = g_strdup_printf(
        "<project format='1' name='Test'><sheet name='S' loop='1'>%s</sheet></project>", sheet);
    g_autoptr(GBytes) bytes = g_bytes_new(project, strlen(project));

    peer->site = site_new();
    site_put(peer->site, "a.gwp", bytes);
    site_start(peer->site, port);
    g_assert_cmpint(site_run(peer->site, "gwctl download a.gwp LINK"), ==, 0);
    return peer;
}

void peer_free(Peer *peer)
{
    site_free(peer->site);
    peer->ending = true;
    g_thread_join(peer->thread);
    close(peer->master);
    close(peer->slave);
    for (unsigned i = 0; i < PEER_SLOTS; i++)
        g_free(peer->stored[i]);
    g_hash_table_unref(peer->replies);
    g_string_free(peer->heard, TRUE);
    g_mutex_clear(&peer->lock);
    g_free(peer);
}

void peer_script(Peer *peer, const char *line, const char *reply)
{
    LOCKED(peer);

    g_hash_table_insert(peer->replies, (gpointer)line, (gpointer)reply);
}

void peer_mute(Peer *peer, bool mute)
{
    LOCKED(peer);

    peer->mute = mute;
}

unsigned peer_count(Peer *peer, const char *bytes)
{
    LOCKED(peer);
    unsigned count = 0;

    for (const char *at = peer->heard->str; (at = strstr(at, bytes)); at++)
        count++;
    return count;
}

char *ucs2(const char *text)
{
    gsize length;
    g_autofree char *wide = g_convert(text, -1, "UTF-16BE", "UTF-8", NULL, &length, NULL);
    GString *hex = g_string_new(NULL);

    for (gsize i = 0; i < length; i++)
        g_string_append_printf(hex, "%02X", (guint8)wide[i]);
    return g_string_free(hex, FALSE);
}

static void append_swapped(GString *pdu, const char *digits)
{
    for (; *digits; digits += 2)
        g_string_append_printf(pdu, "%c%c", digits[1], digits[0]);
}

void peer_deliver(Peer *peer, const char *digits, const char *text, int minutes_ago)
{
    LOCKED(peer);
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autoptr(GDateTime) then = g_date_time_add_minutes(now, -minutes_ago);
    g_autofree char *stamp = g_date_time_format(then, "%y%m%d%H%M%S00");
    g_autofree char *body = ucs2(text);
    GString *pdu = g_string_new(NULL);
    unsigned slot = 0;

    g_string_printf(pdu, "0004%02zX91", strlen(digits));
    append_swapped(pdu, digits);
    g_string_append(pdu, "0008");
    append_swapped(pdu, stamp);
    g_string_append_printf(pdu, "%02zX%s", strlen(body) / 2, body);
    while (peer->stored[slot])
        slot++;
    peer->stored[slot] = g_string_free(pdu, FALSE);
}

bool peer_is_empty(Peer *peer)
{
    LOCKED(peer);

    for (unsigned i = 0; i < PEER_SLOTS; i++) {
        if (peer->stored[i])
            return false;
    }
    return true;
}

static void run(Peer *peer, const char *verb, const char *words)
{
    g_autofree char *command = g_strdup_printf("gwctl %s %s --project a.gwp LINK", verb, words);

    g_assert_cmpint(site_run(peer->site, command), ==, 0);
}

void peer_write(Peer *peer, const char *settings)
{
    run(peer, "write", settings);
}

bool peer_reads(Peer *peer, const char *pins, const char *values)
{
    run(peer, "read", pins);
    return g_str_equal(peer->site->out, values);
}
