/* A port with an AT modem: wakes it, and carries one dialogue at a time. */
#include "ports/linux/field/modem.h"

#include <glib/gi18n.h>

enum { LOOK_MS = 20, WAKE_MS = 1000 };

static void *start(GwFieldPort *port, GError **error)
{
    GwModem modem = {port, .timeout_ms = 5000, .retry_s = 60};
    int age_minutes = 60;

    if (!gw_port_number(port, "timeout", 100, 60000, &modem.timeout_ms, error) ||
        !gw_port_number(port, "retry", 1, 3600, &modem.retry_s, error) ||
        !gw_port_number(port, "age", 0, 100000, &age_minutes, error))
        return NULL;
    modem.mail = gw_mail_new(age_minutes);
    return g_memdup2(&modem, sizeof modem);
}

static void stop(void *state)
{
    GwModem *modem = state;

    gw_mail_free(modem->mail);
    g_free(modem);
}

static void lose(GwModem *modem)
{
    modem->next = NULL;
    modem->awake = false;
    modem->wake_us = gw_line_after(WAKE_MS);
    gw_mail_forget(modem->mail);
}

/* What came before a command is no answer to it. */
void gw_modem_send(GwModem *modem, const char *text, char end, int patience, GwModemStep *next)
{
    g_autofree char *line = g_strdup_printf("%s%c", text, end);

    gw_port_drain(modem->port);
    modem->reader = (GwAtReader){0};
    modem->listener = NULL;
    modem->next = next;
    modem->deadline_us = gw_line_after((gint64)modem->timeout_ms * patience);
    if (!gw_port_send(modem->port, line, strlen(line)))
        lose(modem);
}

static void woken(GwModem *modem, GwAtAnswer answer)
{
    modem->awake = answer == GW_AT_OK;
    if (modem->awake)
        gw_port_report(modem->port, 0, NULL);
    else
        lose(modem);
}

/* The escape abandons a message that was left half written. */
static void wake(GwModem *modem)
{
    static const char abandon[] = {GW_AT_ESCAPE, '\r'};

    gw_port_send(modem->port, abandon, sizeof abandon);
    gw_port_pause(modem->port, MIN(modem->timeout_ms / 10, WAKE_MS));
    gw_modem_ask(modem, "ATE0V1Q0", woken);
}

static void hear(GwModem *modem)
{
    uint8_t bytes[512];
    size_t count = gw_port_receive(modem->port, bytes, sizeof bytes, LOOK_MS);

    for (size_t i = 0; i < count; i++) {
        GwAtAnswer answer = gw_at_feed(&modem->reader, bytes[i]);

        if (answer == GW_AT_TEXT && modem->listener) {
            modem->listener(modem, modem->reader.line);
        } else if (answer > GW_AT_TEXT) {
            GwModemStep *step = modem->next;

            modem->next = NULL;
            step(modem, answer);
            return;
        }
    }
    if (gw_line_reached(modem->deadline_us)) {
        gw_port_report(modem->port, 0, _("the modem does not answer"));
        lose(modem);
    }
}

static void begin(GwModem *modem)
{
    if (modem->awake)
        gw_mail_begin(modem);
    else if (modem->opening && gw_line_reached(modem->wake_us))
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

    GwEngine *engine = gw_port_lock(modem->port);
    if (engine) {
        gw_mail_exchange(modem, engine);
        gw_port_unlock(modem->port);
    }
    if (engine && !modem->next && !gw_port_is_ending(modem->port))
        begin(modem);
    if (modem->next)
        hear(modem);
    else
        gw_port_pause(modem->port, LOOK_MS);
}

const GwDriver gw_modem_driver = {"modem",        GW_BUS_NONE,       9600,        'N',
                                  .start = start, .round = go_round, .stop = stop};
