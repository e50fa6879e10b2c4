/* A project's ports, the devices on them, and the devices' terminals.
 *
 * A signal names its channel in full, with or without a device. It is on the terminal that has the
 * same channel, so the two cannot come to disagree. */
#pragma once

#include "editor/model/project.h"
#include "editor/model/schema.h"
#include "runtime/terminals/site.h"

/* As the station's configuration has it: `kind:device,options`. */
typedef struct GwBusPort {
    GwOrigin origin;
    int number;
    const char *name, *kind, *device, *options;
} GwBusPort;

/* Here and below, a place is a channel without its bus, port and address, such as "hr 8 u16". */
typedef struct GwDevice {
    GwOrigin origin;
    const char *name, *bus;
    int port, address;          /* GW_ABSENT in a template */
    const char *title, *source; /* what it is, and where its register map comes from */
    const char *watchdog;       /* a place, or GW_NO_WATCHDOG */
    const char *watchdog_value;
} GwDevice;

#define GW_NO_WATCHDOG "none"

static inline bool gw_device_has_watchdog(const GwDevice *device)
{
    return device->watchdog && !g_str_equal(device->watchdog, GW_NO_WATCHDOG);
}

/* What a terminal and a set-up register begin with. */
typedef struct GwDevicePart {
    GwOrigin origin;
    GwUid device;
} GwDevicePart;

typedef struct GwDeviceTerminal {
    GwOrigin origin;
    GwUid device;
    const char *name;
    const char *input, *output; /* one of them is its place */
    int type;                   /* this and the next four are what a signal gets from it */
    const char *scale, *unit, *valid, *faults;
    const char *fallback; /* the place of the value that the output takes when the watchdog trips */
    const char *comment;
} GwDeviceTerminal;

/* A register that the station keeps at a value. */
typedef struct GwDeviceRegister {
    GwOrigin origin;
    GwUid device;
    const char *place, *value, *comment;
} GwDeviceRegister;

/* Someone has checked a signal's wiring, or pulled a device's cable. */
typedef struct GwTick {
    GwOrigin origin;
    const char *signal, *device; /* one of them */
    const char *channel;         /* that it had then */
    const char *by, *time, *remark;
    bool failed;
    const char *settings; /* on which the result depends, as they were then; or NULL */
} GwTick;

/* The array of one kind of the field's elements. The second copies it, so that it may be changed.
 */
GArray *gw_field_list(const GwProject *project, GwElementKind kind);
GArray *gw_field_edit(GwProject *project, GwElementKind kind);

/* The element of the field that has the uid, or NULL. `kind` may be NULL. */
void *gw_field_find(const GwProject *project, GwUid uid, GwElementKind *kind);

const GwBusPort *gw_project_port(const GwProject *project, int number);
const GwDevice *gw_project_device(const GwProject *project, GwUid uid);
const GwDevice *gw_project_device_at(const GwProject *project, int port, uint32_t address);

/* The errors of these two name the nearest. */
const GwDevice *gw_project_device_named(const GwProject *project, const char *name, GError **error);
const GwDeviceTerminal *gw_device_terminal_named(const GwProject *project, const GwDevice *device,
                                                 const char *name, GError **error);

/* Interned: "modbus 1/3", followed by the place unless that is NULL. */
const char *gw_device_channel(const GwDevice *device, const char *place);

/* Interned: "Sensors AI1". */
const char *gw_terminal_title(const GwDevice *device, const GwDeviceTerminal *terminal);

static inline const char *gw_terminal_place(const GwDeviceTerminal *terminal)
{
    return terminal->output ? terminal->output : terminal->input;
}

bool gw_port_check(const GwProject *project, const GwBusPort *port, GError **error);
bool gw_device_check(const GwProject *project, const GwDevice *device, GError **error);
bool gw_device_check_port(const GwProject *project, const GwDevice *device, GError **error);
bool gw_terminal_check(const GwDevice *device, const GwDeviceTerminal *terminal, GError **error);

/* A register that the station can set. `value` may be NULL, and then `raw` is left alone. */
bool gw_device_register(const GwDevice *device, const char *place, const char *value, GwSite *site,
                        double *raw, GError **error);

/* Gives the signal the terminal's channel. It takes over the scale, unit, range and fault codes
 * that the terminal has, unless the terminal it comes from, which may be NULL, has the same. */
void gw_terminal_attach(const GwDevice *device, const GwDeviceTerminal *terminal,
                        const GwDeviceTerminal *from, GwSignal *signal);

/* Which signal is on which terminal. It is good until the project is edited. */
typedef struct GwTerminalMap GwTerminalMap;

GwTerminalMap *gw_terminal_map_new(const GwProject *project);
void gw_terminal_map_free(GwTerminalMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwTerminalMap, gw_terminal_map_free)

/* Each gives NULL for none. Several signals may read one input; this gives the first. */
const GwSignal *gw_terminal_map_signal(const GwTerminalMap *map, const GwDeviceTerminal *terminal);
const GwDeviceTerminal *gw_terminal_map_terminal(const GwTerminalMap *map, const GwSignal *signal);

/* Interned: the names of the device and terminal that have the channel, as "Sensors AI1". */
const char *gw_terminal_map_title(const GwTerminalMap *map, const char *channel, bool output);
