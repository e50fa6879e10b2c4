/* What the field's own files share. */
#pragma once

#include "runtime/drivers/driver.h"
#include "runtime/host/stream.h"
#include "runtime/station/station.h"

/* What stands behind a tap. */
typedef struct GwBound {
    GwBinding binding;
    uint16_t instance;
    double filtered;
    gint64 filtered_us; /* when; 0 to start afresh */
} GwBound;

struct GwFieldPort {
    GwPortSettings settings;
    const GwDriver *driver;
    void *state;
    GStrv words;         /* that the settings point into */
    GHashTable *options; /* that nobody has asked for yet */

    GwStation *station;
    GThread *thread;
    GCancellable *ending;
    bool last_round;

    GArray *taps, *bounds;
    unsigned generation;
    uint32_t checksum;
    uint64_t now;

    GwStream *channel;
    unsigned openings;
    gint64 retry_us;
    GHashTable *complaints; /* by device */
};

/* Makes new taps if the program is another. */
void gw_port_follow_program(GwFieldPort *port);
