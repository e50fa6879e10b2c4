/* What differs between two projects, sorted by whether it can change the program. */
#pragma once

#include "editor/model/project.h"

typedef enum GwChangeKind { GW_CHANGE_ADDED, GW_CHANGE_REMOVED, GW_CHANGE_ALTERED } GwChangeKind;

typedef struct GwChange {
    GwChangeKind kind;
    bool logic;             /* false for positions, names, notes and scenarios */
    GwUid old_uid, new_uid; /* 0 where the element is not in that project */
    char *text;
} GwChange;

/* An array of GwChange, the logic first. */
GArray *gw_diff(const GwProject *before, const GwProject *after);

/* "+", "-" or "~". */
const char *gw_change_sign(const GwChange *change);
