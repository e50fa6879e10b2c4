/* A field port, as the files of this folder share it. Drivers see it only through driver.h. */
#pragma once

#include "runtime/drivers/driver.h"
#include "runtime/station/field.h"

struct GwFieldPort {
    GwPortSpec *spec;
    const GwDriver *driver;
    void *state;
    GwComplaints *complaints;

    GwStation *station;
    GThread *thread;
    GCancellable *ending;
    bool last_round;
    gint ended; /* atomic */

    GwTaps taps;
    GwVisit visit;
    uint32_t program; /* the generation of points.h */
    unsigned generation;

    GwStream *stream;
    unsigned openings;
    bool may_hang_up;
    gint64 retry_us;
};

/* Reads the port's options. The spec must outlive it. */
GwFieldPort *gw_port_new(const GwDriver *driver, GwPortSpec *spec, GError **error);
void gw_port_free(GwFieldPort *port);

/* Starts its thread, which makes a last round and sets `ended` once `ending` is cancelled. */
void gw_port_start(GwFieldPort *port, GwStation *station);

/* Before a wait, so that the port is not taken to have hung. */
void gw_port_will_wait(GwFieldPort *port, int ms);
