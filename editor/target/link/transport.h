/* What a client needs of a link: bytes and time. Tests put a simulated line behind it. */
#pragma once

#include "editor/target/link/link.h"

#include <gio/gio.h>

typedef struct GwTransport GwTransport;

/* Errors are GW_ERROR_LINK, or G_IO_ERROR_CANCELLED. */
struct GwTransport {
    /* Opens the link, unless it is open. A failure to send or receive closes it. */
    bool (*open)(GwTransport *transport, GCancellable *cancellable, GError **error);
    bool (*send)(GwTransport *transport, const uint8_t *bytes, size_t length, GError **error);

    /* Waits until some bytes have come, and gives their number: 0 after the timeout, or -1. */
    gssize (*receive)(GwTransport *transport, uint8_t *bytes, size_t size, gint64 timeout_us,
                      GCancellable *cancellable, GError **error);
    gint64 (*microseconds)(GwTransport *transport);
    void (*free)(GwTransport *transport);
};

/* Over the serial port or the TCP connection that the settings name. */
GwTransport *gw_transport_new(const GwLinkSettings *settings);

/* Sleeps, unless it is cancelled. */
void gw_pause(int ms, GCancellable *cancellable);
