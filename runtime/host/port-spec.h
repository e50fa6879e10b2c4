/* One `--port NUMBER=KIND:DEVICE[,KEY=VALUE...]`. Errors are G_OPTION_ERRORs. */
#pragma once

#include "runtime/host/stream.h"
#include "runtime/station/visit.h"

typedef struct GwPortSpec {
    unsigned number;
    const char *device; /* a path, or tcp:HOST:PORT */
    GwSerialFormat framing;
    const char *kind;
    bool ignores_key; /* its peer may change more than what the project marks as writable */

    char *text;          /* as it was given */
    GStrv words;         /* that the rest points into */
    GHashTable *options; /* that nobody has asked for yet */
} GwPortSpec;

GwPortSpec *gw_port_spec_new(const char *text, GError **error);
void gw_port_spec_free(GwPortSpec *spec);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwPortSpec, gw_port_spec_free)

/* Each takes its options out of the spec. A number stays as it is if it is not given, and the
 * framing takes the defaults. */
const char *gw_port_spec_option(GwPortSpec *spec, const char *key);
bool gw_port_spec_number(GwPortSpec *spec, const char *key, int low, int high, int *number,
                         GError **error);
bool gw_port_spec_framing(GwPortSpec *spec, GwSerialFormat defaults, GError **error);

/* Reads the values of `parity`, `stop` and `rs485`. What is NULL stays as it is. */
bool gw_serial_format_read(GwSerialFormat *format, const char *parity, const char *stop_bits,
                           const char *rs485, GError **error);

/* The option `writes`, for a port whose peer gives orders and proves nothing. */
bool gw_port_spec_rights(GwPortSpec *spec, GwRights *rights, GError **error);

/* Refuses an option that nobody has asked for. */
bool gw_port_spec_is_used_up(const GwPortSpec *spec, GError **error);
