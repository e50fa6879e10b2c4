/* Two pseudo-terminals joined by a thread: a serial cable that can be slow, or be pulled. */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { CABLE_STATION, CABLE_CLIENT, CABLE_ENDS };

typedef struct Cable {
    char ports[CABLE_ENDS][64];
    atomic_int baud;     /* shared by both directions, as on RS-485; 0 for no limit */
    atomic_long allowed; /* how many more bytes get through */
    atomic_long carried;
    atomic_bool only_qq; /* loses our own requests, if there is no limit on the speed */

    int masters[CABLE_ENDS], slaves[CABLE_ENDS];
    atomic_bool ending;
    GThread *thread;
} Cable;

Cable *cable_new(void);
void cable_free(Cable *cable);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Cable, cable_free)
