/* Runs the scenarios of a session's program in a thread, and keeps the results until it changes.
 *
 *   changed ()
 *   finished (unsigned passed, unsigned failed) */
#pragma once

#include "editor/session/session.h"

#define GW_TYPE_SCENARIO_RESULTS gw_scenario_results_get_type()
G_DECLARE_FINAL_TYPE(GwScenarioResults, gw_scenario_results, GW, SCENARIO_RESULTS, GObject)

GwScenarioResults *gw_scenario_results_new(GwSession *session);
bool gw_scenario_results_run(GwScenarioResults *self, GError **error);
/* Whether scenarios are still running. */
bool gw_scenario_results_pending(GwScenarioResults *self);
/* A scenario's failures; NULL until it has run. */
const GwDiagnostics *gw_scenario_results_failures(GwScenarioResults *self, unsigned scenario);
