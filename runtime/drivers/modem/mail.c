/* The dialogues that set a modem up for short messages, send them and fetch them. */
#include "runtime/drivers/modem/mail.h"

#include <glib/gi18n.h>

enum { MOST_TRIES = 30, STORE_PATIENCE = 4 };

/* Each is a device in the log, so that one's recovery does not hide another's complaint. */
enum { SENDING = 1, RECEIVING, SETUP, COMMANDS };

GwMail *gw_mail_new(int age_minutes)
{
    GwMail *mail = g_new0(GwMail, 1);

    mail->age_minutes = age_minutes;
    mail->references = (uint8_t)g_random_int();
    return mail;
}

void gw_mail_free(GwMail *mail)
{
    g_queue_clear_full(&mail->outbox, g_free);
    g_free(mail);
}

void gw_mail_forget(GwMail *mail)
{
    mail->set_up = false;
}

static void report(GwModem *modem, unsigned subject, const char *phrase)
{
    modem->mail->troubles &= ~(1U << subject);
    modem->mail->troubles |= (unsigned)(phrase != NULL) << subject;
    gw_port_report(modem->port, subject, phrase);
}

/* Reports the answer unless it is the expected one. */
static bool expect(GwModem *modem, unsigned subject, GwAtAnswer answer, GwAtAnswer expected)
{
    if (answer == expected)
        return true;

    g_autofree char *line = g_strescape(modem->answer, NULL);
    g_autofree char *phrase = g_strdup_printf(_("the modem answers '%s'"), line);

    report(modem, subject, phrase);
    modem->mail->set_up = false;
    modem->mail->set_up_us = gw_deadline_after(modem->timeout_ms);
    return false;
}

/* Setting up */

/* Not every modem knows that setting, and alarms can go out without it. */
static void quietened(GwModem *modem, GwAtAnswer answer)
{
    modem->mail->set_up = true;
    report(modem, SETUP, NULL);
}

/* Messages are to be stored, and never sent to us unasked. */
static void quieten(GwModem *modem)
{
    gw_modem_ask(modem, "AT+CNMI=0,0,0,0", quietened);
}

static bool is_pin(const GwValue *command)
{
    g_autofree char *upper = g_ascii_strup(command->text, -1);

    return strstr(upper, "+CPIN") != NULL;
}

static void initialised(GwModem *modem, GwAtAnswer answer)
{
    if (answer == GW_AT_PROMPT)
        modem->awake = false; /* waking it abandons the message */
    if (expect(modem, SETUP, answer, GW_AT_OK)) {
        modem->mail->pin_refused = (GwValue){0};
        quieten(modem);
    }
}

static void hear_lock(GwModem *modem, const char *line)
{
    modem->mail->locked |= g_str_equal(line, "+CPIN: SIM PIN");
}

/* Three wrong PINs block a SIM, so one that was not accepted is never tried again. */
static void lock_known(GwModem *modem, GwAtAnswer answer)
{
    GwMail *mail = modem->mail;

    if (!mail->locked || g_str_equal(mail->init_sent.text, mail->pin_refused.text)) {
        quieten(modem);
        return;
    }
    mail->pin_refused = mail->init_sent;
    gw_modem_send(modem, mail->init_sent.text, '\r', STORE_PATIENCE, initialised);
}

static void set_up(GwModem *modem)
{
    GwMail *mail = modem->mail;

    mail->init_sent = mail->init;
    mail->set_up = mail->locked = false;
    if (gw_at_command_flaw(mail->init.text)) {
        quieten(modem);
    } else if (is_pin(&mail->init)) {
        gw_modem_ask(modem, "AT+CPIN?", lock_known);
        modem->listener = hear_lock;
    } else {
        gw_modem_ask(modem, mail->init.text, initialised);
    }
}

/* Sending */

static void discard(GwMail *mail)
{
    g_queue_remove(&mail->outbox, mail->letter);
    g_clear_pointer(&mail->letter, g_free);
}

static bool encode(GwMail *mail)
{
    const Letter *letter = mail->letter;

    return gw_sms_encode(&mail->submit, letter->number, letter->text, letter->reference,
                         letter->part);
}

static void sent(GwModem *modem, GwAtAnswer answer)
{
    GwMail *mail = modem->mail;

    if (!expect(modem, SENDING, answer, GW_AT_OK))
        return;
    mail->letter->part++;
    mail->letter->tries = 0;
    if (!encode(mail))
        discard(mail);
    report(modem, SENDING, NULL);
}

static void prompted(GwModem *modem, GwAtAnswer answer)
{
    if (expect(modem, SENDING, answer, GW_AT_PROMPT))
        gw_modem_send(modem, modem->mail->submit.hex, GW_AT_END_OF_BODY, GW_MODEM_NETWORK, sent);
}

static void announce(GwModem *modem, GwAtAnswer answer)
{
    g_autofree char *command = g_strdup_printf("AT+CMGS=%u", modem->mail->submit.octets);

    if (expect(modem, SENDING, answer, GW_AT_OK))
        gw_modem_ask(modem, command, prompted);
}

/* A telephone gets its texts in order, and one that fails holds up no other. */
static Letter *find_due(const GwMail *mail)
{
    g_autoptr(GHashTable) waiting = g_hash_table_new(g_str_hash, g_str_equal);

    for (const GList *link = mail->outbox.head; link; link = link->next) {
        Letter *letter = link->data;

        if (g_hash_table_add(waiting, letter->number) &&
            (letter->tries == 0 || gw_deadline_has_passed(letter->due_us)))
            return letter;
    }
    return NULL;
}

static void send_letter(GwModem *modem)
{
    GwMail *mail = modem->mail;

    mail->letter->due_us = gw_deadline_after(modem->retry_s * 1000);
    if (mail->letter->tries++ < MOST_TRIES && encode(mail)) {
        gw_modem_ask(modem, "AT+CMGF=0", announce);
        return;
    }
    report(modem, SENDING, _("gave up a message; check the number, the credit and the signal"));
    discard(mail);
}

/* Receiving. A message is deleted before it is obeyed, so that none is obeyed twice. */

static void deleted(GwModem *modem, GwAtAnswer answer)
{
    modem->mail->deleted = expect(modem, RECEIVING, answer, GW_AT_OK);
    if (modem->mail->deleted)
        modem->mail->look_us = 0;
}

static void listed(GwModem *modem, GwAtAnswer answer)
{
    g_autofree char *command = g_strdup_printf("AT+CMGD=%u", modem->mail->oldest.index);

    if (!expect(modem, RECEIVING, answer, GW_AT_OK))
        return;
    if (modem->mail->found)
        gw_modem_ask(modem, command, deleted);
    else
        report(modem, RECEIVING, NULL);
}

static void hear_listing(GwModem *modem, const char *line)
{
    GwMail *mail = modem->mail;
    bool announced = mail->heading;
    Stored stored = {mail->index};

    mail->heading = gw_at_parse_listing(line, &mail->index, &mail->octets);
    if (!announced || mail->heading)
        return;
    /* The likes of RING may come in between. */
    if (line[strspn(line, "0123456789ABCDEFabcdef")]) {
        mail->heading = true;
        return;
    }
    stored.readable = gw_sms_decode(&stored.delivery, line, mail->octets);
    if (!mail->found || stored.delivery.time < mail->oldest.delivery.time)
        mail->oldest = stored;
    mail->found = true;
}

static void list(GwModem *modem, GwAtAnswer answer)
{
    if (!expect(modem, RECEIVING, answer, GW_AT_OK))
        return;
    modem->mail->found = modem->mail->heading = false;
    gw_modem_send(modem, "AT+CMGL=4", '\r', STORE_PATIENCE, listed);
    modem->listener = hear_listing;
}

/* Sending and looking take turns. Each sets PDU mode afresh, as a modem may restart unseen. */
void gw_mail_begin(GwModem *modem)
{
    GwMail *mail = modem->mail;
    bool look_due = mail->ready && gw_deadline_has_passed(mail->look_us);

    if (mail->ignored)
        gw_port_report(modem->port, COMMANDS, g_steal_pointer(&mail->ignored));
    if (!mail->wanted || !gw_deadline_has_passed(mail->set_up_us))
        return;
    mail->letter = find_due(mail);
    if (!mail->set_up || !g_str_equal(mail->init.text, mail->init_sent.text)) {
        set_up(modem);
    } else if (mail->letter && (mail->looked_last || !look_due)) {
        mail->looked_last = false;
        send_letter(modem);
    } else if (look_due) {
        mail->looked_last = true;
        mail->look_us = gw_deadline_after(mail->look_ms);
        gw_modem_ask(modem, "AT+CMGF=0", list);
    }
}
