/* The target that runs in the editor's own process, on simulated time. */
#pragma once

#include "target/target.h"

#define GW_TYPE_SIMULATOR gw_simulator_get_type()
G_DECLARE_FINAL_TYPE(GwSimulator, gw_simulator, GW, SIMULATOR, GwTarget)

/* It starts paused and empty. GW_COMMAND_RUN and GW_COMMAND_STOP run and pause it. */
GwSimulator *gw_simulator_new(void);

/* Changes to the program at once; what the two programs have in common keeps its state. */
bool gw_simulator_load(GwSimulator *self, const GwProgram *program, GError **error);

/* Simulated seconds for each real one; 0 for as fast as possible. */
void gw_simulator_set_speed(GwSimulator *self, double speed);

/* Makes the scans of the next instant at which any is due. */
void gw_simulator_step(GwSimulator *self);

/* Makes the scans of the next so many ms, however long that takes. */
void gw_simulator_advance(GwSimulator *self, guint64 ms);
