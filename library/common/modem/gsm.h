/* Gsm and Sms, as the modem driver sees them. */
#pragma once

#include "library/common/modem/blocks.h"

/* A set of telephones has bit 0 for tlfnum1. */
enum { GW_GSM_PHONES = 4, GW_GSM_ALL_PHONES = 15 };

enum {
    GW_GSM_NUMSELECT = GW_LINE_PORT + 1,
    GW_GSM_TLFNUM,
    GW_GSM_ACCESS = GW_GSM_TLFNUM + GW_GSM_PHONES,
    GW_GSM_LINES,
    GW_GSM_SMSSLOW,
    GW_GSM_RTSMODE,
    GW_GSM_INIT_STRING,
    GW_GSM_HEADER = GW_GSM_INIT_STRING + GW_TEXT_CELLS,
};

typedef struct GwGsm {
    GwLineNews news;
    uint32_t recipients; /* the set that alarms go to */
    uint32_t report_due; /* the driver clears it */
    GwCell received[GW_TEXT_CELLS];
    uint32_t send_was;
    uint32_t scanned;
} GwGsm;

enum { GW_SMS_LINES = 4, GW_SMS_VALUES = 8, GW_SMS_COMPOSED = 640 };

enum {
    GW_SMS_INITCMD = GW_LINE_PORT + 1,
    GW_SMS_NOANSWER,
    GW_SMS_TOINT,
    GW_SMS_TEXTS,
    GW_SMS_RECCODE = GW_SMS_TEXTS + GW_SMS_LINES * GW_TEXT_CELLS,
};

typedef struct GwSms {
    float values[GW_SMS_VALUES]; /* held while a text is due */
    uint32_t alarm_due;          /* the driver clears these two */
    uint32_t answer_due;         /* a set of telephones */
    uint32_t commander;          /* the same, until a scan has taken the command */
    uint32_t answer_next;
    float command;
    uint32_t commanded;
    uint32_t send_was;
} GwSms;

/* Offers a text from a set of telephones. True if it is the block's command. */
bool gw_sms_offer(const GwBlock *b, const char *text, unsigned phones);

/* Terminated, and empty if the block has no text. */
void gw_sms_compose(const GwBlock *b, char text[GW_SMS_COMPOSED]);
