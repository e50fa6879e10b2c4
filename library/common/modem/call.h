/* Modem and AUTOGRAF's MODEM, as the modem driver sees them. */
#pragma once

#include "library/common/modem/blocks.h"

enum {
    GW_DIALLER_COMSPEED = GW_LINE_PORT + 1,
    GW_DIALLER_MAXCALL,
    GW_DIALLER_ACKCODE,
    GW_DIALLER_INITBCALL,
    GW_DIALLER_CALL_STRING,
    GW_DIALLER_INIT_STRINGS = GW_DIALLER_CALL_STRING + GW_TEXT_CELLS,
};
enum { GW_DIALLER_INITS = 3 };

/* Something for the modem to do. The state of both blocks begins with one. */
typedef struct GwErrand {
    uint32_t ticket; /* changes with the errand, so that a late result is not taken for its own */
    int32_t subject; /* the code to report, or the number of the text */
    uint32_t due;
    uint32_t tries;  /* the driver counts them, and clears `due` */
    uint32_t result; /* GwLineStatus, of the last try */
} GwErrand;

static inline void gw_errand_follow(GwErrand *errand, int32_t subject, bool due)
{
    if (errand->subject != subject)
        *errand = (GwErrand){errand->ticket + 1, subject, due};
}

typedef struct GwDialler {
    GwErrand call;
    GwLineNews news;
    uint32_t init_due; /* the driver clears it */
    uint32_t init_was;
    GwDeadline patience;
    uint32_t watching;
} GwDialler;

/* MODEM's subject counts its texts from 1. */
enum { GW_TEKST_FIRST = GW_LINE_PORT + 1, GW_TEKST_COUNT = 5 };
