/* The AT commands of V.250 and 3GPP 27.005: what may be sent, and the lines that come back. */
#pragma once

#include "protocols/bytes.h"

enum { GW_AT_LINE = 400, GW_AT_END_OF_BODY = 0x1A, GW_AT_ESCAPE = 0x1B };

typedef enum GwAtAnswer {
    GW_AT_NOTHING, /* so far */
    GW_AT_TEXT,    /* a line that ends no command */
    GW_AT_PROMPT,  /* the modem wants a message's body */
    GW_AT_OK,
    GW_AT_ERROR,
    GW_AT_CONNECT,
    GW_AT_NO_CALL, /* busy, no answer, no carrier or no dial tone */
} GwAtAnswer;

/* Starts zeroed. */
typedef struct GwAtReader {
    char line[GW_AT_LINE + 1]; /* terminated after an answer, until the next byte */
    uint16_t length;
    bool spoilt;
} GwAtReader;

/* A line that is too long or has a NUL in it comes as an empty GW_AT_TEXT. */
GwAtAnswer gw_at_feed(GwAtReader *reader, uint8_t byte);

/* Reads the line that stands before each message in a PDU mode listing. */
bool gw_at_parse_listing(const char *line, unsigned *index, unsigned *octets);

/* These give NULL for a text that is fit to send, or else its first character that is not. */

/* "AT" and printable ASCII, with paired quotes and with no semicolon or "+++". */
const char *gw_at_command_flaw(const char *text);
/* "ATD", perhaps T or P, and a number that may have pauses. */
const char *gw_at_dial_flaw(const char *text);
/* Perhaps a plus, and then only digits. */
const char *gw_at_number_flaw(const char *text);
