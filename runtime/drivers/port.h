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

    struct {
        GMutex lock;
        GArray *reports;   /* of GwDeviceReport */
        GwInquiry inquiry; /* the latest; none has a count of 0 */
        GwInquiryAnswer answer;
    } devices;
};

/* Reads the port's options. The spec must outlive it. */
GwFieldPort *gw_port_new(const GwDriver *driver, GwPortSpec *spec, GError **error);
void gw_port_free(GwFieldPort *port);

/* Starts its thread, which makes a last round and sets `ended` once `ending` is cancelled. */
void gw_port_start(GwFieldPort *port, GwStation *station);

/* For any thread; see GwDevices. When the first is false it has taken the port's devices off the
 * place. */
bool gw_port_device_at(GwFieldPort *port, uint32_t *place, GwDeviceReport *report);
void gw_port_inquire(GwFieldPort *port, const GwInquiry *inquiry, GwInquiryAnswer *answer);

/* Before a wait, so that the port is not taken to have hung. */
void gw_port_will_wait(GwFieldPort *port, int ms);
