/* Scenarios, and their steps as people type them:
 *
 *     20min set night = 1
 *     40min expect flow = 42 within 1 until 1h */
#pragma once

#include "editor/model/project.h"

char *gw_step_format(const GwEvent *event);
/* Checks the form alone, not the names. The event keeps its origin. */
bool gw_step_parse(const char *text, GwEvent *event, GError **error);

/* These change a project that nobody else holds yet. */
GwScenario *gw_project_add_scenario(GwProject *project, const char *name);
GArray *gw_scenario_edit_events(GwScenario *scenario);
/* By time, and at one time every `set` before every `expect`. */
void gw_events_sort(GArray *events);
