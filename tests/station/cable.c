#include "cable.h"

#include "protocols/promos/message.h"
#include "runtime/host/stream.h"

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <unistd.h>

/* Holds the bytes for as long as they take. Lateness in waking is not counted against the next. */
static void delay(gint64 *free_at, size_t count, int baud)
{
    enum { SLACK_US = 500 };
    gint64 now = g_get_monotonic_time();

    *free_at = (now - *free_at < SLACK_US ? *free_at : now) + gw_wire_time_us(count, baud);
    g_usleep(MAX(*free_at - now, 0));
}

static void carry(Cable *cable, int from, gint64 *free_at)
{
    enum { BODY_AT = 8, BURST = 16 };
    uint8_t bytes[GW_PROMOS_FRAME_MAX];
    int baud = cable->baud;
    long allowed = cable->allowed;
    ssize_t count = read(cable->masters[from], bytes, baud ? BURST : sizeof bytes);

    count = MIN(count, allowed);
    if (count <= 0 || (cable->only_qq && count > BODY_AT && bytes[BODY_AT] == GW_MESSAGE_REQUEST))
        return;
    if (baud)
        delay(free_at, count, baud);
    if (write(cable->masters[!from], bytes, count) == count)
        cable->carried += count;
    atomic_compare_exchange_strong(&cable->allowed, &allowed, allowed - count);
}

static void *relay(void *data)
{
    Cable *cable = data;
    gint64 free_at = 0;

    while (!cable->ending) {
        struct pollfd ends[] = {{cable->masters[0], POLLIN}, {cable->masters[1], POLLIN}};

        poll(ends, CABLE_ENDS, 20);
        for (int end = 0; end < CABLE_ENDS; end++) {
            if (ends[end].revents)
                carry(cable, end, &free_at);
        }
    }
    return NULL;
}

Cable *cable_new(void)
{
    Cable *cable = g_new0(Cable, 1);
    struct termios raw = {.c_cflag = CREAD | B9600};

    cfmakeraw(&raw);
    for (int end = 0; end < CABLE_ENDS; end++) {
        g_assert_no_errno(
            openpty(&cable->masters[end], &cable->slaves[end], cable->ports[end], &raw, NULL));
        fcntl(cable->masters[end], F_SETFL, O_NONBLOCK);
    }
    cable->allowed = LONG_MAX;
    cable->thread = g_thread_new("cable", relay, cable);
    return cable;
}

void cable_free(Cable *cable)
{
    cable->ending = true;
    g_thread_join(cable->thread);
    for (int end = 0; end < CABLE_ENDS; end++) {
        close(cable->masters[end]);
        close(cable->slaves[end]);
    }
    g_free(cable);
}
