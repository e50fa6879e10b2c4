/* The SDOs that get a module ready: who it is, how the two ends watch each other, and its PDOs. */
#pragma once

#include "protocols/canopen/image.h"

enum {
    GW_CANOPEN_PDOS = 4,  /* in each direction */
    GW_CANOPEN_LIVES = 3, /* heartbeat periods of silence after which the other end is dead */
};

typedef struct GwCanopenSettings {
    int master;       /* our own node number */
    int heartbeat_ms; /* of both ends */
    int every_ms;     /* how often an input is refreshed */
    int timeout_ms;   /* for an SDO */
} GwCanopenSettings;

/* Starts zeroed. */
typedef struct GwCanopenSurvey {
    uint8_t step, pdo, entry;
    bool is_io;                      /* it has the CiA 401 profile */
    bool guarded;                    /* it has no heartbeat, and must be asked for its state */
    bool watches;                    /* it will notice when we fall silent */
    GwPdo pdos[2 * GW_CANOPEN_PDOS]; /* its RPDOs, then its TPDOs */
} GwCanopenSurvey;

/* The SDO to make next, or false when the survey is complete. */
bool gw_survey_ask(const GwCanopenSurvey *survey, const GwCanopenSettings *settings, GwSdo *sdo);
void gw_survey_take(GwCanopenSurvey *survey, unsigned node, const GwSdoReply *reply);

/* Whether a write to this index would undo what the survey has found or set. */
bool gw_survey_owns(unsigned index);
