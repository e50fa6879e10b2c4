/* Fills the outbox from the Sms blocks, and decides which messages are commands for them. */
#include "runtime/drivers/modem/mail.h"

#include <glib/gi18n.h>

enum { MOST_LETTERS = 64, SHORTEST_LOOK_MS = 200 };

static bool find_number(const GwBlock *gsm, unsigned phone, Number number)
{
    GwValue header = gw_line_text(gsm, GW_GSM_HEADER, 0);
    int32_t digits = gsm->param[GW_GSM_TLFNUM + phone].i;

    g_snprintf(number, sizeof(Number), "%s%d", header.text, digits);
    return digits > 0;
}

static void post(GwMail *mail, const GwBlock *gsm, const GwBlock *sms, unsigned phones)
{
    Letter letter = {.reference = mail->references++};

    gw_sms_compose(sms, letter.text);
    for (unsigned i = 0; letter.text[0] && i < GW_GSM_PHONES; i++) {
        if (phones >> i & 1 && find_number(gsm, i, letter.number))
            g_queue_push_tail(&mail->outbox, g_memdup2(&letter, sizeof letter));
    }
}

/* The first listed telephone with exactly this number, as a set; empty if it may not command. */
static unsigned find_commander(const GwBlock *gsm, const char *sender)
{
    unsigned phones = 0;
    Number number;

    for (unsigned i = 0; i < GW_GSM_PHONES; i++) {
        if (find_number(gsm, i, number) && g_str_equal(number, sender))
            phones |= 1U << i;
    }
    return phones & gsm->param[GW_GSM_ACCESS].u ? 0 : phones & -phones;
}

static bool is_recent(const GwMail *mail, const GwDelivery *delivery)
{
    return mail->age_minutes == 0 ||
           g_get_real_time() / G_USEC_PER_SEC - delivery->time <= mail->age_minutes * 60;
}

/* Whether the text is this block's command. One that the limits refuse is taken back. */
static bool offer(const GwBlocks *sms, const GwCaller *sender, const char *text, unsigned phones,
                  bool *refused)
{
    enum { COMMAND_ITEM = 3 };
    const GwAddress output = {sms->address.object, sms->address.instance, COMMAND_ITEM};
    GwSms *state = sms->block.state;
    const GwSms before = *state;

    if (!gw_sms_offer(&sms->block, text, phones))
        return false;
    if (!gw_visit_keeps_limits(sms->visit, output, state->command)) {
        *state = before;
        *refused = true;
    } else {
        gw_visit_note_write(sms->visit, sender, output, (GwCell){.r = state->command});
    }
    return true;
}

/* Returns why the message is ignored, or NULL. */
static const char *deliver(GwModem *modem, const GwVisit *visit, const GwBlock *gsm)
{
    const Stored *stored = &modem->mail->oldest;
    const char *text = stored->delivery.text;
    unsigned phones = stored->readable ? find_commander(gsm, stored->delivery.sender) : 0;
    GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_SMS);
    GwGsm *state = gsm->state;
    bool taken = false;
    bool refused = false;

    if (!phones)
        return _("ignored a message that is no plain text from a telephone that may command");
    if (!is_recent(modem->mail, &stored->delivery))
        return _("ignored a message that is too old; check the clock and the option age");
    if (strlen(text) <= GW_TEXT_BYTES) {
        memset(state->received, 0, sizeof state->received);
        memcpy(state->received, text, strlen(text));
        for (GwBlock sms; gw_port_next_block(modem->port, &each, &sms);)
            taken |=
                offer(&each, &(GwCaller){"sms", stored->delivery.sender}, text, phones, &refused);
    }
    if (refused)
        return _("ignored a message whose number is outside a signal's limits");
    return taken ? NULL : _("ignored a message that matches no reccode");
}

/* When the outbox is full, a request waits in its block. */
static void collect(GwModem *modem, const GwVisit *visit, const GwBlock *gsm)
{
    GwMail *mail = modem->mail;
    GwGsm *shared = gsm->state;
    GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_SMS);

    for (GwBlock sms; gw_port_next_block(modem->port, &each, &sms);) {
        GwSms *state = sms.state;

        mail->ready &= !state->commander;
        state->alarm_due |= shared->report_due;
        if (mail->outbox.length < MOST_LETTERS && (state->alarm_due || state->answer_due)) {
            post(mail, gsm, &sms, (state->alarm_due ? shared->recipients : 0) | state->answer_due);
            state->alarm_due = state->answer_due = 0;
        }
    }
    shared->report_due = false;
}

void gw_mail_exchange(GwModem *modem, const GwVisit *visit)
{
    GwMail *mail = modem->mail;
    bool arrived = mail->deleted;
    GwBlock gsm;

    mail->deleted = false;
    mail->wanted = gw_port_first_block(modem->port, visit, GW_OBJECT_GSM, &gsm);
    if (!mail->wanted)
        return;

    GwGsm *state = gsm.state;
    mail->init = gw_line_text(&gsm, GW_GSM_INIT_STRING, 0);
    mail->look_ms = MAX(gsm.param[GW_GSM_SMSSLOW].i * 1000, SHORTEST_LOOK_MS);
    mail->ready = state->scanned && !visit->stopped;
    if (arrived && mail->ready)
        mail->ignored = deliver(modem, visit, &gsm);
    if (state->scanned)
        collect(modem, visit, &gsm);
    gw_line_tell(&state->news, !modem->awake    ? GW_LINE_SILENT
                               : mail->troubles ? GW_LINE_REFUSED
                                                : GW_LINE_WELL);
}
