/* How to reach a station. */
#pragma once

#include "editor/base/error.h"

#include <stdint.h>

typedef enum GwFraming { GW_FRAMING_ROUTED, GW_FRAMING_DIRECT } GwFraming;
typedef enum GwLinkProtocol { GW_LINK_PROMOS, GW_LINK_SBUS } GwLinkProtocol;

/* What RTS is while we send. */
typedef enum GwKeying { GW_KEYING_NONE, GW_KEYING_HIGH, GW_KEYING_LOW } GwKeying;

/* Strings are interned, so this is a plain value. */
typedef struct GwLinkSettings {
    const char *port; /* a serial device, tcp:HOST:PORT, or udp:HOST[:PORT] for Ether-S-Bus */
    const char *key;  /* the station key, or NULL */
    int baud;
    int address;
    int via; /* the station that retranslates, or 0 */
    int timeout_ms;
    int prefix;
    int retries;
    int pause_ms; /* between a reply and the next request */
    int stop_bits;
    int origin;           /* our own address */
    int framing;          /* GwFraming */
    int rts;              /* GwKeying */
    int key_ms, unkey_ms; /* from keying to the first byte, and from the last to unkeying */
    const char *phone;    /* to dial through a Hayes modem, or NULL */
    const char *modem_init;
    int keep_alive_s; /* the longest silence, or 0 */
    int protocol;     /* GwLinkProtocol */
} GwLinkSettings;

static inline bool gw_link_is_datagram(const GwLinkSettings *settings)
{
    return settings->port && g_str_has_prefix(settings->port, "udp:");
}

static inline bool gw_link_is_sbus(const GwLinkSettings *settings)
{
    return settings->protocol == GW_LINK_SBUS || gw_link_is_datagram(settings);
}

/* Of what holds only for some settings together. */
bool gw_link_check(const GwLinkSettings *settings, GError **error);

/* Address 1 at 9600 bit/s, with no port. */
GwLinkSettings gw_link_settings_default(void);

/* What the user is called in audit trails and ticks: GATEWRIGHT_USER, or else the login name. */
const char *gw_user_name(void);

/* The serial ports of this machine. */
GStrv gw_link_list_ports(void);

/* The settings as text, by the names that they have as options and in the station list. */
typedef struct GwLinkField {
    const char *name;
    const char *title, *form; /* for gettext */
    size_t offset;
    int min, max;               /* of a number; both 0 for text */
    const char *const *choices; /* the words for a number */
    bool of_profile;            /* it belongs to a kind of line rather than to one station */
} GwLinkField;

/* Ended by one with no name. */
extern const GwLinkField gw_link_fields[];

/* Empty text gives the default. */
bool gw_link_field_parse(const GwLinkField *field, const char *text, GwLinkSettings *settings,
                         GError **error);
