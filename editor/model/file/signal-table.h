/* A project's signals as a table, and as CSV. */
#pragma once

#include "editor/model/project.h"

char *gw_signals_to_csv(const GwProject *project);
/* With further columns for the attributes that the first release lacked, such as `limits`. */
char *gw_signals_to_full_csv(const GwProject *project);
/* With those columns only if a signal needs one, so that nothing is left out. */
char *gw_signals_export(const GwProject *project);

/* Changes the signals that the rows name, in the columns that the file has, and adds the rest. It
 * deletes none. After a failure the project may be half changed: drop it. */
bool gw_signals_from_csv(GwProject *project, GBytes *csv, const char *name, GError **error);

/* The same for lines that are typed or pasted. Without a header, each has a name and then, if it
 * likes, a type, a unit and a comment, parted by tabs or else by spaces. The type is bool by
 * default. A name that is taken is then refused. */
bool gw_signals_from_lines(GwProject *project, const char *text, GError **error);
