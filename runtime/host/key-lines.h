/* Reads a file of [groups] and KEY = VALUE lines, as people type them. Unlike GKeyFile, it knows
 * each key's line, and refuses a key that is repeated. It never quotes a value or a whole line in
 * an error, as the file may be a secret that was named by mistake. */
#pragma once

#include <glib.h>

typedef struct GwKeyLine {
    const char *group, *key; /* interned, and in lower case */
    char *value;
    unsigned line;
} GwKeyLine;

/* Of GwKeyLine. Errors are G_OPTION_ERRORs that begin with the path and the line. */
GArray *gw_key_lines_read(const char *path, GError **error);
