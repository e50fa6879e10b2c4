/* A station and a client on a simulated line, with simulated flash and time. */
#pragma once

#include "editor/target/link/client.h"
#include "flash.h"
#include "runtime/station/station.h"
#include "samples.h"

typedef struct Rig Rig;

/* Sees a frame on the line, and may change it; one that is left empty is lost. */
typedef void RigMeddler(Rig *rig, bool to_station, GByteArray *frame);

struct Rig {
    GwTransport transport; /* first */
    GwPlatform platform;
    GwStationOptions options;
    Flash flash;
    GwStation station;
    GwConnection line, second_line;
    GwClient *client;

    uint64_t now_us, widened_us;
    int64_t zone_ms;
    uint64_t storage_us; /* how long an erase or a sync takes; scans go on meanwhile */
    size_t memory_limit;
    unsigned engines;
    bool locked;
    GwEngine snapshot;

    GByteArray *heard, *second_heard; /* what the station has sent on each line */
    RigMeddler *meddler;
    GByteArray *kept; /* for the meddler */
    unsigned count;   /* likewise */
    bool echoes;

    /* If set, it scans in the rig's place, does whatever else is due, and says when to call again.
     */
    uint64_t (*turn)(Rig *rig);
    void *owner;

    size_t traffic; /* bytes, in both directions */
};

#define RIG_EPOCH G_GINT64_CONSTANT(1774742400000) /* 29 March 2026, 00:00 */

/* A station with nothing in its flash. The second form has not been started. */
Rig *rig_new(void);
Rig *rig_new_with(unsigned slots, uint32_t bank_size, uint32_t slot_size);
Rig *rig_running(const Sample *sample);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

/* Starts the station as after a kill, with the options as they now are; or after a power cut. */
void rig_start(Rig *rig);
void rig_cycle_power(Rig *rig);

void rig_run(Rig *rig, uint64_t ms);
/* Without tending the station, so it can serve a station that waits. */
void rig_scan_for(Rig *rig, uint64_t microseconds);

/* Gives the station a frame, and checks what it then sends on that line. A frame that ends in ".."
 * is written without its length and XOR. */
void rig_expect(Rig *rig, const char *request, const char *reply);
void rig_tell(Rig *rig, GwConnection *line, const char *frame);
void rig_assert_sent(GByteArray *heard, const char *frame);

/* These go through the client. Those without an error must succeed. */
bool rig_try_download(Rig *rig, const Sample *sample, GError **error);
void rig_download(Rig *rig, const Sample *sample);
bool rig_try(Rig *rig, GwCommandKind kind, GwAddress address, double number, GError **error);
void rig_set(Rig *rig, GwCommandKind kind, GwAddress address, double number);
void rig_command(Rig *rig, GwCommandKind kind);

/* A meddler that refuses the requests which the first release does not know. */
RigMeddler rig_be_first_release;

/* These look into the station. */
uint32_t rig_program(const Rig *rig);
double rig_value(const Rig *rig, GwAddress address);
