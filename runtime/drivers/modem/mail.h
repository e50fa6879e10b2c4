/* The short messages that lie between the blocks and the modem. */
#pragma once

#include "library/common/modem/gsm.h"
#include "protocols/modem/pdu.h"
#include "runtime/drivers/modem/modem.h"

typedef char Number[GW_TEXT_BYTES + sizeof "2147483647"];

typedef struct Letter {
    Number number;
    char text[GW_SMS_COMPOSED];
    uint8_t reference;
    unsigned part, tries;
    gint64 due_us;
} Letter;

typedef struct Stored {
    unsigned index;
    bool readable;
    GwDelivery delivery;
} Stored;

struct GwMail {
    int age_minutes;

    /* From the program */
    bool wanted;
    bool ready; /* it runs, and has taken the last command */
    int look_ms;
    GwValue init;

    GwValue init_sent, pin_refused;
    bool set_up, locked;
    unsigned troubles; /* a bit for each device in the log */

    GQueue outbox;
    uint8_t references;
    Letter *letter; /* being sent, and still in the outbox */
    GwSubmit submit;
    bool looked_last;

    gint64 look_us, set_up_us;
    bool heading; /* the line before announced a message: */
    unsigned index, octets;
    bool found, deleted;
    Stored oldest;
    const char *ignored; /* why, to be logged outside the lock */
};
