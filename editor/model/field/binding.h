/* Puts signals on terminals, in a project that nobody else holds yet. After a failure the project
 * may be half changed: drop it. */
#pragma once

#include "editor/model/field/devices.h"

/* Puts a signal on a terminal, and adds the signal if there is none of that name. A terminal that
 * has another signal is refused, unless the two are to `swap` their terminals. */
bool gw_field_bind(GwProject *project, GwUid terminal, const char *signal, bool swap,
                   GError **error);

/* Takes a terminal's signals off it. They keep all else. */
void gw_field_unbind(GwProject *project, GwUid terminal);

/* What typing a name at a terminal does. A signal that was there changes places with the new one,
 * if that comes from a terminal, and otherwise leaves. An empty name only makes it leave. */
bool gw_field_rebind(GwProject *project, GwUid terminal, const char *signal, GError **error);

/* The terminals that could take the signal, after an empty one for none: "Sensors AI1", or
 * "Sensors AI2 (flow)" for one that has another signal. Interned, and ended by NULL. */
const char **gw_signal_terminal_choices(const GwProject *project, const GwSignal *signal);

/* Moves the signal to one of those. */
bool gw_signal_choose_terminal(GwProject *project, const char *signal, const char *choice,
                               GError **error);

/* Interned: a name for a new signal on the terminal. */
const char *gw_terminal_signal_name(const GwProject *project, const GwDeviceTerminal *terminal);
