/* Turns a simulated run into a scenario, and a scenario into a run. */
#pragma once

#include "editor/target/sim/simulator.h"

/* Adds a scenario to `project`, which nobody else holds yet: the writes and failures since the cold
 * start and, before each and at the end, what the signals that the program drives have changed to.
 * Fails if playing it would not end where the simulator stands. */
bool gw_record_scenario(GwProject *project, const char *name, const GwProgram *program,
                        GwSimulator *simulator, GError **error);

/* Starts the simulator cold with the scenario's steps to play, and pauses it at the time. */
bool gw_replay_scenario(GwSimulator *simulator, const GwProgram *program,
                        const GwScenario *scenario, gint64 time, GError **error);
