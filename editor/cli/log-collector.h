/* Collects the logs of a simulation, before their rings drop anything. */
#pragma once

#include "target/plant-fetch.h"

typedef struct GwChronicle {
    GwLogPlace places[GW_LOG_COUNT];
    GArray *logs[GW_LOG_COUNT];
} GwChronicle;

GwChronicle *gw_chronicle_new(void);
void gw_chronicle_free(GwChronicle *chronicle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwChronicle, gw_chronicle_free)

/* As gw_stimuli_play(). The chronicle may be NULL. */
void gw_chronicle_play(GwChronicle *chronicle, const GArray *stimuli, unsigned *next,
                       GwEngine *engine, guint64 until);

bool gw_chronicle_save(const GwChronicle *chronicle, const GwProgram *program, const char *path,
                       GError **error);
