/* A port with an AT modem: wakes it, and carries one dialogue at a time. */
#include "runtime/drivers/modem/modem.h"

#include <glib/gi18n.h>

enum { LOOK_MS = 20, WAKE_MS = 1000, GUARD_MS = 1200, WAKINGS_TO_HANG_UP = 4 };

static void *start(GwFieldPort *port, GError **error)
{
    GwModem modem = {port, .timeout_ms = 5000, .retry_s = 60};
    int age_minutes = 60;

    if (!gw_port_number(port, "timeout", 100, 60000, &modem.timeout_ms, error) ||
        !gw_port_number(port, "retry", 1, 3600, &modem.retry_s, error) ||
        !gw_port_number(port, "age", 0, 100000, &age_minutes, error))
        return NULL;
    modem.mail = gw_mail_new(age_minutes);
    modem.calls = gw_calls_new();
    return g_memdup2(&modem, sizeof modem);
}

static void stop(void *state)
{
    GwModem *modem = state;

    gw_mail_free(modem->mail);
    g_free(modem->calls);
    g_free(modem);
}

static void lose(GwModem *modem)
{
    modem->next = NULL;
    modem->awake = false;
    modem->wake_us = gw_deadline_after(WAKE_MS);
    gw_mail_forget(modem->mail);
    gw_calls_forget(modem->calls);
}

/* Every byte passes through here, so that no CONNECT is missed, even of a call that came in. Gives
 * the first answer that ends a command. */
static GwAtAnswer receive(GwModem *modem, int timeout_ms, bool *more)
{
    uint8_t bytes[512];
    size_t count = gw_port_receive(modem->port, bytes, sizeof bytes, timeout_ms);
    GwAtAnswer first = GW_AT_NOTHING;

    for (size_t i = 0; i < count && !modem->online; i++) {
        GwAtAnswer answer = gw_at_feed(&modem->reader, bytes[i]);

        modem->online = answer == GW_AT_CONNECT;
        if (first || !modem->next)
            continue;
        if (answer == GW_AT_TEXT && modem->listener) {
            modem->listener(modem, modem->reader.line);
        } else if (answer > GW_AT_TEXT) {
            first = answer;
            g_strlcpy(modem->answer, modem->reader.line, sizeof modem->answer);
        }
    }
    *more = count > 0;
    return first;
}

/* Between dialogues. Bounded, since a babbling device never ends. */
static void skip(GwModem *modem)
{
    bool more = true;

    for (unsigned i = 0; more && i < 16; i++)
        receive(modem, 0, &more);
}

/* What came before a command is no answer to it. */
void gw_modem_send(GwModem *modem, const char *text, char end, int patience, GwModemStep *next)
{
    g_autofree char *line = g_strdup_printf("%s%c", text, end);

    skip(modem);
    modem->listener = NULL;
    modem->next = next;
    modem->deadline_us = gw_deadline_after((gint64)modem->timeout_ms * patience);
    if (modem->online || !gw_port_send(modem->port, line, strlen(line)))
        lose(modem);
}

static void hear(GwModem *modem)
{
    GwModemStep *step = modem->next;
    GwAtAnswer answer = receive(modem, LOOK_MS, &(bool){false});

    if (answer) {
        modem->next = NULL;
        modem->probe_us = gw_deadline_after(modem->timeout_ms);
        step(modem, answer);
    } else if (gw_deadline_has_passed(modem->deadline_us)) {
        gw_port_report(modem->port, 0, _("the modem does not answer"));
        lose(modem);
    }
}

static void check_answer(GwModem *modem, GwAtAnswer answer)
{
    if (answer != GW_AT_OK)
        lose(modem);
}

static void hung_up(GwModem *modem, GwAtAnswer answer)
{
    if (answer != GW_AT_NO_CALL)
        check_answer(modem, answer);
}

/* The CR ends the line that "+++" makes when the other side has hung up first. */
static void hang_up(GwModem *modem)
{
    gw_port_pause(modem->port, GUARD_MS);
    gw_port_send(modem->port, "+++", 3);
    gw_port_pause(modem->port, GUARD_MS);
    gw_port_send(modem->port, "\r", 1);
    gw_port_pause(modem->port, LOOK_MS);
    gw_port_drain(modem->port);
    modem->online = false;
    modem->reader = (GwAtReader){0};
    gw_modem_ask(modem, "ATH", hung_up);
}

static void woken(GwModem *modem, GwAtAnswer answer)
{
    check_answer(modem, answer);
    if (answer == GW_AT_OK) {
        modem->awake = true;
        modem->wakings = 0;
        gw_port_report(modem->port, 0, NULL);
    }
}

/* The escape abandons a message that was left half written. A modem that stays silent may be in a
 * call that we know nothing of. */
static void wake(GwModem *modem)
{
    static const char abandon[] = {GW_AT_ESCAPE, '\r'};

    if (++modem->wakings % WAKINGS_TO_HANG_UP == 0) {
        hang_up(modem);
        return;
    }
    gw_port_send(modem->port, abandon, sizeof abandon);
    gw_port_pause(modem->port, MIN(modem->timeout_ms / 10, WAKE_MS));
    gw_modem_ask(modem, "ATE0V1Q0", woken);
}

static void begin(GwModem *modem)
{
    if (gw_modem_is_free(modem))
        gw_calls_begin(modem);
    if (gw_modem_is_free(modem))
        gw_mail_begin(modem);
    if (gw_modem_is_free(modem) && gw_deadline_has_passed(modem->probe_us))
        gw_modem_ask(modem, "AT", check_answer);
    if (!modem->awake && !modem->online && modem->opening && gw_deadline_has_passed(modem->wake_us))
        wake(modem);
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    GwModem *modem = state;
    unsigned opening = gw_port_connect(modem->port);

    if (opening != modem->opening) {
        modem->opening = opening;
        lose(modem);
        modem->wake_us = 0;
    }

    const GwVisit *visit = gw_port_visit(modem->port);
    if (visit) {
        gw_mail_exchange(modem, visit);
        gw_calls_exchange(modem, visit);
        gw_port_leave(modem->port);
    }
    if (!modem->next && modem->online)
        hang_up(modem);
    else if (!modem->next && visit && !gw_port_is_ending(modem->port))
        begin(modem);
    if (modem->next) {
        hear(modem);
    } else {
        gw_port_pause(modem->port, LOOK_MS);
        skip(modem);
    }
}

const GwDriver gw_modem_driver = {"modem",           NULL,        9600, 'N', .start = start,
                                  .round = go_round, .stop = stop};
