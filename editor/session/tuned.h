/* The settings of one block or signal, to be held against what the target runs with. */
#pragma once

#include "editor/session/session.h"

typedef struct GwTunable {
    GwLiveItem item;
    const char *pin; /* NULL for a signal */
    GwUid uid;
    const char *property; /* interned; see editor/model/edit/property.h */
    GwValue drawn;
} GwTunable;

/* An array of GwTunable, for an element of the open part. A flag stands for its signal. */
GArray *gw_session_tunables(GwSession *session, GwUid uid);

/* Whether the target is known to have another value, which is not a force's. */
bool gw_tunable_differs(GwSession *session, const GwTunable *tunable, GwValue *running);
