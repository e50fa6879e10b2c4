/* What the editor remembers between runs, in the user's gatewright/preferences.ini. */
#pragma once

#include "editor/target/link/link.h"

/* Interned. */
const char *gw_preference_get(const char *key, const char *fallback);
void gw_preference_set(const char *key, const char *value);

/* The link used last. Its station key is remembered only until the program ends. */
GwLinkSettings gw_preference_get_link(void);
void gw_preference_set_link(const GwLinkSettings *settings);
