/* gwstation's field ports, all together. */
#pragma once

#include "runtime/host/port-spec.h"
#include "runtime/station/devices.h"
#include "runtime/station/field.h"

typedef struct GwField GwField;

GwField *gw_field_new(void);
void gw_field_free(GwField *field);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwField, gw_field_free)

/* Adds the kinds of port that there are drivers for. */
void gw_field_list_port_kinds(GPtrArray *kinds);
bool gw_field_takes_port_kind(const char *kind);

/* No device is touched. The spec must outlive the field. */
bool gw_field_add_port(GwField *field, GwPortSpec *port, GError **error);

/* These two are for the station's options, and live as long as the field. */
GwTerminalPort *gw_field_ports(GwField *field, size_t *count);
const GwDevices *gw_field_devices(const GwField *field);

void gw_field_start(GwField *field, GwStation *station);

/* Warns, once for each program, of the ports that it needs and that were not given. */
void gw_field_tend(GwField *field);

typedef struct GwFieldEnd {
    bool undelivered; /* a safe value has not arrived; the log names it */
    bool hung;        /* a port's thread has not ended, so nothing that it uses may be freed */
} GwFieldEnd;

/* Sends the safe values, and ends the threads. */
GwFieldEnd gw_field_end(GwField *field);
