/* The contract between gwstation and a field bus.
 *
 * Every port has a thread of its own, in which its driver may wait for as long as it likes: no scan
 * and no other port waits for it. A driver serves the signals that are bound to its port, which it
 * gets as taps, and any blocks of its own family that name the port, which it finds in the engine.
 */
#pragma once

#include "runtime/drivers/binding.h"
#include "runtime/engine/engine.h"

#include <glib.h>

typedef struct GwFieldPort GwFieldPort;

/* A bound signal, in the device's own numbers: a bit is 0 or 1. */
typedef struct GwTap {
    GwSite site;
    bool output;
    /* An input's is the driver's to set. An output's is what to send, which the driver must round
     * and saturate. */
    double raw;
    /* The driver's to set: whether the input was read, or the output is known to be as sent. */
    bool good;
} GwTap;

/* As `--port NUMBER=KIND:DEVICE[,KEY=VALUE...]` gives them. */
typedef struct GwPortSettings {
    unsigned number;
    const char *device; /* a path, or tcp:HOST:PORT */
    int baud;
    char parity; /* N, E or O */
} GwPortSettings;

typedef struct GwDriver {
    const char *kind;
    GwBus bus; /* whose channels it serves, or GW_BUS_NONE */
    int baud;  /* the defaults */
    char parity;

    /* Before the thread starts: reads options, and must not wait for the device. Returns its state,
     * or NULL with a G_OPTION_ERROR. */
    void *(*start)(GwFieldPort *port, GError **error);

    /* Goes once round its devices, and returns within a few seconds. It is called again and again,
     * at most every 5 ms. The taps are sorted by device, bank, direction and index, and stay the
     * same ones while gw_port_generation() does. The last round, as the station ends, has the
     * outputs at their safe values. */
    void (*round)(void *state, GwTap *taps, size_t count);
    void (*stop)(void *state);
} GwDriver;

const GwPortSettings *gw_port_settings(const GwFieldPort *port);

/* For start(). An option that no driver asks for is refused. The number stays if it is not given.
 */
const char *gw_port_option(GwFieldPort *port, const char *key);
bool gw_port_number(GwFieldPort *port, const char *key, int low, int high, int *number,
                    GError **error);

/* Hands the inputs to the program and takes the outputs afresh. It is done round every round; do it
 * between devices too, so that a slow one holds up no other's values. False when the taps are no
 * longer the program's. */
bool gw_port_sync(GwFieldPort *port);

/* Rises at each change of program and each restart, between two rounds. Never 0. */
unsigned gw_port_generation(const GwFieldPort *port);
/* True during the last round. */
bool gw_port_is_ending(const GwFieldPort *port);

/* Holds up the scans, so copy what is needed and never wait. NULL, with nothing to unlock, when
 * there is no program or it is not this generation's. Keep no pointer into it. */
GwEngine *gw_port_lock(GwFieldPort *port);
void gw_port_unlock(GwFieldPort *port);

/* Under that lock: sets the station's local date and time, as ms since 1970. It is not stored, and
 * so holds until gwstation ends. */
void gw_port_set_clock(GwFieldPort *port, int64_t clock);

/* Under that lock. */
uint8_t gw_port_station_address(const GwFieldPort *port);

/* The byte stream. It is opened when first needed, and again, once a second, after it has gone.
 * Connect gives a number that changes with each opening, or 0 while the device is absent. */
unsigned gw_port_connect(GwFieldPort *port);
void gw_port_hang_up(GwFieldPort *port);
bool gw_port_send(GwFieldPort *port, const void *bytes, size_t length);
/* Returns as soon as there are any bytes; 0 after the timeout, or at once if the device is absent.
 */
size_t gw_port_receive(GwFieldPort *port, void *bytes, size_t size, int timeout_ms);
/* Drops what has arrived. */
void gw_port_drain(GwFieldPort *port);

/* These do nothing where there is no real serial port, whose input lines are then all 1. The parity
 * is N, E, O, L or H; the lines are CTS, DSR and DCD, from bit 0. Flush waits until all has gone.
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

/* Logs a translated phrase about one of the port's devices, unless it was the last thing said about
 * it. NULL says that it is well again, which is logged only after a complaint. */
void gw_port_report(GwFieldPort *port, uint32_t device, const char *phrase);

/* The device number for what concerns the whole port. */
#define GW_WHOLE_PORT G_MAXUINT32

/* Ended by NULL. */
extern const GwDriver *const gw_drivers[];
