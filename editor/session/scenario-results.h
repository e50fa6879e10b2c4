/* Runs the scenarios of a session's program in a thread, and keeps the results until it changes.
 *
 *   changed ()
 *   finished (unsigned passed, unsigned failed) */
#pragma once

#include "session/session.h"

#define GW_TYPE_VERDICTS gw_verdicts_get_type()
G_DECLARE_FINAL_TYPE(GwVerdicts, gw_verdicts, GW, VERDICTS, GObject)

GwVerdicts *gw_verdicts_new(GwSession *session);
bool gw_verdicts_run(GwVerdicts *self, GError **error);
bool gw_verdicts_busy(GwVerdicts *self);
/* A scenario's failures; NULL until it has run. */
const GwDiagnostics *gw_verdicts_of(GwVerdicts *self, unsigned scenario);
