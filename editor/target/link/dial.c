#include "editor/target/link/dial.h"

#include "protocols/modem/at.h"

#include <glib/gi18n.h>

/* X3 dials without waiting for a tone, which many exchanges would never satisfy. */
#define DEFAULT_INIT "ATX3"

enum { COMMAND_US = 3000000, CALL_US = 90000000, GUARD_US = 1100000 };

typedef struct Modem {
    GwTransport *transport;
    GCancellable *cancellable;
    GwAtReader reader;
    GError *broken;
} Modem;

/* GW_AT_NOTHING after silence or a failure. */
static GwAtAnswer say(Modem *modem, const char *text, gint64 patience_us)
{
    GwTransport *transport = modem->transport;
    gint64 deadline = transport->microseconds(transport) + patience_us;
    uint8_t byte;

    if (modem->broken ||
        !transport->send(transport, (const uint8_t *)text, strlen(text), &modem->broken))
        return GW_AT_NOTHING;
    for (gint64 left;
         !modem->broken && (left = deadline - transport->microseconds(transport)) > 0;) {
        if (transport->receive(transport, &byte, 1, left, modem->cancellable, &modem->broken) < 1)
            continue;

        GwAtAnswer answer = gw_at_feed(&modem->reader, byte);

        if (answer >= GW_AT_OK)
            return answer;
    }
    return GW_AT_NOTHING;
}

static void end_call(Modem *modem)
{
    g_usleep(GUARD_US);
    say(modem, "+++", 2 * GUARD_US);
    say(modem, "ATH0\r", COMMAND_US);
}

bool gw_dial(GwTransport *transport, const GwLinkSettings *settings, GCancellable *cancellable,
             GError **error)
{
    g_autofree char *init =
        g_strconcat(settings->modem_init ? settings->modem_init : DEFAULT_INIT, "\r", NULL);
    g_autofree char *dial = g_strconcat(g_ascii_isalpha(*settings->phone) ? "ATD" : "ATDT",
                                        settings->phone, "\r", NULL);
    Modem modem = {transport, cancellable};
    GwAtAnswer answer = say(&modem, init, COMMAND_US);

    /* It may still be in a call that a crash has left standing. */
    if (answer == GW_AT_NOTHING && !modem.broken) {
        end_call(&modem);
        answer = say(&modem, init, COMMAND_US);
    }
    if (answer == GW_AT_OK && (answer = say(&modem, dial, CALL_US)) == GW_AT_CONNECT)
        return true;
    if (modem.broken)
        g_propagate_error(error, modem.broken);
    else if (answer == GW_AT_NOTHING)
        g_set_error(error, GW_ERROR, GW_ERROR_LINK, _("the modem on %s does not answer"),
                    settings->port);
    else
        g_set_error(error, GW_ERROR, GW_ERROR_LINK, _("cannot call %s: the modem says %s"),
                    settings->phone, modem.reader.line);
    return false;
}

void gw_hang_up(GwTransport *transport)
{
    Modem modem = {transport};

    end_call(&modem);
    g_clear_error(&modem.broken);
}
