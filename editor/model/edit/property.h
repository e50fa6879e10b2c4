/* Reads and changes the properties of any element as text, with the checks that typing needs.
 *
 * A property is an attribute of the file format, a note's "text", a project's "revisions", or
 * "pin:NAME" and "public:NAME" for a block's setting and its `writable` mark, or "show:NAME" for
 * whether an optional pin is drawn. Empty text means the default. A terminal also has a "signal",
 * and a signal a "terminal". */
#pragma once

#include "editor/model/project.h"

/* Never NULL. */
char *gw_property_get(const GwProject *project, GwUid uid, const char *property);

/* After a failure the project may be half changed: drop it. */
bool gw_property_set(GwProject *project, GwUid uid, const char *property, const char *text,
                     GError **error);

/* The same, without the search, for a signal from gw_project_edit_signals(). */
bool gw_signal_set(GwProject *project, GwSignal *signal, const char *property, const char *text,
                   GError **error);
