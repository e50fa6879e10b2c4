/* Scripted meters behind a level converter on a pseudo-terminal. They share no code with the codec.
 */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct Meter {
    guint8 address;
    guint32 id;               /* BCD */
    const char *telegrams[4]; /* the records of each, in hex; ended by NULL */
    atomic_bool dead;
    atomic_bool stutters; /* spoils every reply until it is asked to repeat it */
    atomic_int subcode;   /* of the latest application reset */

    bool selected;
    int telegram, fcb;
} Meter;

typedef struct Line Line;

/* Makes `path` a link to the terminal. Freeing it unplugs the converter. */
Line *line_new(const char *path, Meter *meters, size_t count, bool echo);
void line_free(Line *line);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Line, line_free)
