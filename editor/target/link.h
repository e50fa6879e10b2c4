/* How to reach a station. */
#pragma once

#include "model/error.h"

#include <stdint.h>

/* Strings are interned, so this is a plain value. */
typedef struct GwLinkSettings {
    const char *port; /* a serial device, or tcp:HOST:PORT */
    const char *key;  /* the station key, or NULL */
    int baud;
    int address;
    int via; /* the station that retranslates, or 0 */
    int timeout_ms;
    uint16_t prefix;
} GwLinkSettings;

/* Address 1 at 9600 bit/s, with no port. */
GwLinkSettings gw_link_settings_default(void);

/* The serial ports of this machine. */
GStrv gw_link_list_ports(void);
