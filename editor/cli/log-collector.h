/* Collects the logs of a simulation, before their rings drop anything. */
#pragma once

#include "editor/target/plant-fetch.h"
#include "editor/target/sim/machine.h"

typedef struct GwLogCollector {
    GwLogPlace places[GW_LOG_COUNT];
    GArray *logs[GW_LOG_COUNT];
} GwLogCollector;

GwLogCollector *gw_log_collector_new(void);
void gw_log_collector_free(GwLogCollector *collector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLogCollector, gw_log_collector_free)

/* As gw_stimuli_play(). The collector may be NULL. */
void gw_log_collector_play(GwLogCollector *collector, const GArray *stimuli, unsigned *next,
                           GwMachine *machine, guint64 until);

bool gw_log_collector_save(const GwLogCollector *collector, const GwProgram *program,
                           const char *path, GError **error);
