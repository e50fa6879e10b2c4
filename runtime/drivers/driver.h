/* The contract between gwstation and a field bus.
 *
 * Every port has a thread of its own, in which its driver may wait: no scan and no other port waits
 * for it. A driver serves the signals that are bound to its port, which it gets as taps, and any
 * blocks of its own that name the port, which it visits. The folder runtime/drivers/NAME/ defines
 * gw_NAME_driver, and GW_DRIVERS of chosen-drivers.h lists the folders that a build has. */
#pragma once

#include "runtime/host/complaints.h"
#include "runtime/host/port-spec.h"
#include "runtime/station/devices.h"
#include "runtime/station/points.h"
#include "runtime/terminals/tap.h"

typedef struct GwFieldPort GwFieldPort;

typedef struct GwDriver {
    const char *kind;
    const GwBus *bus; /* whose channels it serves, or NULL */
    int baud;         /* the defaults */
    char parity;

    /* Before the thread starts: reads options, and must not wait for the device. Returns its state,
     * or NULL with a G_OPTION_ERROR. */
    void *(*start)(GwFieldPort *port, GError **error);

    /* Goes once round its devices, and returns within a few seconds. It is called again and again,
     * at most every 5 ms; but not while the scans hang. tap.h says what to do with the taps, which
     * stay the same ones while gw_port_generation() does. By the last round, as the station ends,
     * their safe values have been tried, as have those of modules.h. */
    void (*round)(void *state, GwTap *taps, size_t count);
    void (*stop)(void *state);

    bool reads_for_blocks; /* then the first scan waits for gw_port_blocks_are_read() */
    bool takes_inquiries;
} GwDriver;

const GwPortSpec *gw_port_settings(const GwFieldPort *port);

/* For start(). An option that no driver asks for is refused. The number stays if it is not given.
 */
const char *gw_port_option(GwFieldPort *port, const char *key);
bool gw_port_number(GwFieldPort *port, const char *key, int low, int high, int *number,
                    GError **error);
bool gw_port_rights(GwFieldPort *port, GwRights *rights, GError **error);

/* The longest that a healthy input goes between two readings; at first 0. An input is stale after
 * twice that and three seconds. */
void gw_port_set_interval(GwFieldPort *port, int ms);
/* Says that inputs are usually read within a second or so, however long the interval is. */
void gw_port_polls_often(GwFieldPort *port);

/* Hands the outcomes to the station and takes the outputs afresh. It is done round every round; do
 * it after each exchange too, so that a slow device holds up no other's values. False when the
 * round should end now. */
bool gw_port_sync(GwFieldPort *port);

/* Rises between two rounds, when the program or the taps have changed. Never 0. */
unsigned gw_port_generation(const GwFieldPort *port);
/* True during the last round. */
bool gw_port_is_ending(const GwFieldPort *port);

/* Begins a visit to the program's blocks: see visit.h. NULL, with nothing to leave, when there is
 * no program, it is not this generation's, or its scans hang. */
const GwVisit *gw_port_visit(GwFieldPort *port);
void gw_port_leave(GwFieldPort *port);

/* During a visit: each device that a block reads has answered or failed. Before the first scan,
 * gw_blocks_anticipate() finds out which those are. */
void gw_port_blocks_are_read(GwFieldPort *port);

/* Until when what a driver leaves in a block counts, unless it comes again within that time. */
static inline GwDeadline gw_visit_lease(const GwVisit *visit, int ms)
{
    enum { MARGIN_MS = 3000 };
    uint64_t until = visit->now + (uint64_t)ms + MARGIN_MS;

    return (GwDeadline){(uint32_t)until, (uint32_t)(until >> 32)};
}

/* The byte stream. It is opened when first needed, and again, once a second, after it has gone.
 * Connect gives a number that changes with each opening, or 0 while the device is absent. */
unsigned gw_port_connect(GwFieldPort *port);
void gw_port_hang_up(GwFieldPort *port);
/* For start(): opens this in place of the device that the user gave. The text must outlive it. */
void gw_port_set_device(GwFieldPort *port, const char *device);
/* The present connection has done its job. If the peer closes it, another is made at once and
 * nothing is logged. */
void gw_port_allow_hang_up(GwFieldPort *port);
bool gw_port_send(GwFieldPort *port, const void *bytes, size_t length);
/* Returns as soon as there are any bytes; 0 after the timeout, or at once if the device is absent.
 */
size_t gw_port_receive(GwFieldPort *port, void *bytes, size_t size, int timeout_ms);
/* Drops what has arrived. */
void gw_port_drain(GwFieldPort *port);

/* These do nothing where there is no real serial device, whose input lines are then all 1. The
 * parity is N, E, O, L or H; the lines are CTS, DSR and DCD, from bit 0. Flush waits until all has
 * gone.
 */
void gw_port_set_framing(GwFieldPort *port, int baud, int bits, char parity, int stop_bits);
unsigned gw_port_input_lines(GwFieldPort *port);
void gw_port_set_output_lines(GwFieldPort *port, bool rts, bool dtr);
void gw_port_flush(GwFieldPort *port);

/* Monotonic, from any origin. */
static inline gint64 gw_now_ms(void)
{
    return g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND;
}

/* It is cut short when the station ends. */
void gw_port_pause(GwFieldPort *port, int ms);

/* Counts one request to a device. GW_QUALITY_SILENT is a timeout, and _REFUSED and _GARBLED are
 * errors. */
void gw_port_count(GwFieldPort *port, uint32_t device, GwQuality outcome);
void gw_port_report_setup(GwFieldPort *port, uint32_t device, GwDeviceSetup setup);

/* Whether an inquiry waits. It does until it has been answered, or another has come. */
bool gw_port_next_inquiry(GwFieldPort *port, GwInquiry *inquiry);
void gw_port_answer(GwFieldPort *port, uint32_t ticket, const GwInquiryAnswer *answer);

/* Logs a translated phrase about one of the port's devices, unless it was the last thing said about
 * it. NULL says that it is well again. The device may be GW_WHOLE_PORT. */
void gw_port_report(GwFieldPort *port, uint32_t device, const char *phrase);
