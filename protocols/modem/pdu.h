/* Short messages as the PDUs of 3GPP 23.040. They travel as hex digits, so no text can act on the
 * modem or pass for its answer. All texts here are terminated UTF-8. */
#pragma once

#include "protocols/bytes.h"

enum { GW_SMS_DIGITS = 20, GW_SMS_OCTETS = 176, GW_SMS_TEXT = 3 * 160 };

typedef struct GwSubmit {
    char hex[2 * GW_SMS_OCTETS + 1];
    unsigned octets; /* for AT+CMGS */
} GwSubmit;

/* Encodes one part, from 0, of a text. The parts of a long text share a reference. False when there
 * is no such part, or the number is not 1 to 20 digits after an optional plus.
 *
 * A character that UCS-2 lacks, and a byte that is not UTF-8, becomes a question mark. */
bool gw_sms_encode(GwSubmit *submit, const char *number, const char *text, uint8_t reference,
                   unsigned part);

typedef struct GwDelivery {
    char sender[GW_SMS_DIGITS + 2]; /* with a plus when it is international */
    char text[GW_SMS_TEXT + 1];
    int64_t time; /* when the network took it, in seconds since 1970 UTC */
} GwDelivery;

/* Takes only a whole, plain text from a telephone number: no part of a long message, no data, no
 * report and no sender that is a name. `octets` is the length that the modem gave. */
bool gw_sms_decode(GwDelivery *delivery, const char *hex, unsigned octets);
