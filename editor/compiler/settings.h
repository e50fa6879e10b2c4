/* Warns of a block's settings that cannot be meant, and of inputs that it must not leave open. */
#pragma once

#include "editor/base/diagnostic.h"
#include "editor/model/project.h"

/* `written` holds the interned references that wires end at. */
void gw_review_settings(const GwNode *block, GHashTable *written, GwDiagnostics *diagnostics);
