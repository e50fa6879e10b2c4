/* The inside of the modem driver. A command may take a minute and a round may not, so a dialogue is
 * a chain of steps: each sends a command, and names the step that gets its answer. */
#pragma once

#include "protocols/modem/at.h"
#include "runtime/drivers/port-blocks.h"

typedef struct GwModem GwModem;
typedef struct GwMail GwMail;
typedef struct GwCalls GwCalls;

/* Never called for a command that got no answer: the chain then ends, and the modem is woken anew.
 */
typedef void GwModemStep(GwModem *modem, GwAtAnswer answer);
typedef void GwModemListener(GwModem *modem, const char *line);

struct GwModem {
    GwFieldPort *port;
    int timeout_ms; /* for a command that does not involve the network */
    int retry_s;
    GwMail *mail;
    GwCalls *calls;

    GwAtReader reader;
    char answer[GW_AT_LINE + 1]; /* the line that ended the last command */
    GwModemStep *next;           /* NULL between dialogues */
    GwModemListener *listener;   /* optional: gets the other lines, until the answer */
    gint64 deadline_us;
    unsigned opening;
    bool awake;
    bool online;      /* a call is up, so what comes is a stranger's and not the modem's */
    unsigned wakings; /* since it last answered one */
    gint64 wake_us, probe_us;
};

/* The network is given this many times the timeout. */
enum { GW_MODEM_NETWORK = 24 };

/* Ends the text with a byte and sends it. `patience` multiplies the timeout. */
void gw_modem_send(GwModem *modem, const char *text, char end, int patience, GwModemStep *next);

static inline void gw_modem_ask(GwModem *modem, const char *command, GwModemStep *next)
{
    gw_modem_send(modem, command, '\r', 1, next);
}

static inline bool gw_modem_is_free(const GwModem *modem)
{
    return modem->awake && !modem->online && !modem->next;
}

/* Short messages, for Gsm and Sms. Exchange is called during a visit in every round; begin
 * starts a dialogue if there is anything to do; forget says that the modem may have been reset. */
GwMail *gw_mail_new(int age_minutes);
void gw_mail_free(GwMail *mail);
void gw_mail_exchange(GwModem *modem, const GwVisit *visit);
void gw_mail_begin(GwModem *modem);
void gw_mail_forget(GwMail *mail);

/* The same for Modem and MODEM. It is freed with g_free(). */
GwCalls *gw_calls_new(void);
void gw_calls_exchange(GwModem *modem, const GwVisit *visit);
void gw_calls_begin(GwModem *modem);
void gw_calls_forget(GwCalls *calls);
