#include "editor/model/field/devices.h"

#include "editor/base/diagnostic.h"
#include "editor/model/channel.h"
#include "editor/model/plausibility.h"
#include "runtime/drivers/buses.h"

#include <glib/gi18n.h>

static GArray **list_of(GwProject *project, GwElementKind kind)
{
    GArray **lists[] = {&project->ports, &project->devices, &project->terminals, &project->setups,
                        &project->ticks};

    g_assert(gw_element_is_of_field(kind));
    return lists[kind - GW_ELEMENT_PORT];
}

GArray *gw_field_list(const GwProject *project, GwElementKind kind)
{
    return *list_of((GwProject *)project, kind);
}

GArray *gw_field_edit(GwProject *project, GwElementKind kind)
{
    g_autoptr(GArray) shared = gw_field_list(project, kind);

    return *list_of(project, kind) = g_array_copy(shared);
}

static void *find_in(GArray *list, GwUid uid)
{
    for (unsigned i = 0; i < list->len; i++) {
        GwOrigin *origin = (void *)(list->data + (gsize)i * g_array_get_element_size(list));

        if (origin->uid == uid)
            return origin;
    }
    return NULL;
}

void *gw_field_find(const GwProject *project, GwUid uid, GwElementKind *kind)
{
    for (GwElementKind each = GW_ELEMENT_PORT; gw_element_is_of_field(each); each++) {
        void *element = find_in(gw_field_list(project, each), uid);

        if (element && kind)
            *kind = each;
        if (element)
            return element;
    }
    return NULL;
}

const GwBusPort *gw_project_port(const GwProject *project, int number)
{
    GW_EACH (const GwBusPort, port, project->ports) {
        if (port->number == number)
            return port;
    }
    return NULL;
}

const GwDevice *gw_project_device(const GwProject *project, GwUid uid)
{
    return find_in(project->devices, uid);
}

const GwDevice *gw_project_device_at(const GwProject *project, int port, uint32_t address)
{
    GW_EACH (const GwDevice, device, project->devices) {
        if (device->port == port && (uint32_t)MAX(device->address, 0) == address)
            return device;
    }
    return NULL;
}

const GwDevice *gw_project_device_named(const GwProject *project, const char *name, GError **error)
{
    GwNearest nearest = {.wanted = name};

    GW_EACH (const GwDevice, device, project->devices) {
        if (g_str_equal(device->name, name))
            return device;
    }
    GW_EACH (const GwDevice, device, project->devices)
        gw_nearest_consider(&nearest, device->name);
    gw_nearest_fail(&nearest, error, _("there is no device '%s'"), name);
    return NULL;
}

const GwDeviceTerminal *gw_device_terminal_named(const GwProject *project, const GwDevice *device,
                                                 const char *name, GError **error)
{
    GwNearest nearest = {.wanted = name};

    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        if (terminal->device == device->origin.uid && g_str_equal(terminal->name, name))
            return terminal;
        if (terminal->device == device->origin.uid && error)
            gw_nearest_consider(&nearest, terminal->name);
    }
    gw_nearest_fail(&nearest, error, _("device '%s' has no terminal '%s'"), device->name, name);
    return NULL;
}

const char *gw_device_channel(const GwDevice *device, const char *place)
{
    g_autoptr(GString) channel = g_string_new(NULL);

    g_string_printf(channel, "%s %d", device->bus, device->port);
    if (device->address != GW_ABSENT)
        g_string_append_printf(channel, "/%d", device->address);
    if (place && *place)
        g_string_append_printf(channel, " %s", place);
    return gw_intern(channel->str);
}

const char *gw_terminal_title(const GwDevice *device, const GwDeviceTerminal *terminal)
{
    return gw_intern_printf("%s %s", device->name, terminal->name);
}

/* Checks */

static bool check_line(const char *text, GError **error)
{
    for (const char *c = text; c && *c; c++) {
        if (g_ascii_iscntrl(*c))
            return gw_fail(error, _("it cannot have tabs, line breaks or control characters"));
    }
    return true;
}

bool gw_port_check(const GwProject *project, const GwBusPort *port, GError **error)
{
    const GwBusPort *first = gw_project_port(project, port->number);

    if (first && first->origin.uid != port->origin.uid)
        return gw_fail(error, _("there is already a port %d"), port->number);
    if (!*port->kind || port->kind[strspn(port->kind, "abcdefghijklmnopqrstuvwxyz0123456789")])
        return gw_fail(error, _("'%s' is no kind of port, such as 'modbus'"), port->kind);
    if (port->device && strchr(port->device, ','))
        return gw_fail(
            error,
            _("a port's device cannot have a comma; what follows it belongs to the options"));
    if (port->device && g_regex_match_simple("^\\d+(\\.\\d+){3}:\\d+$", port->device, 0, 0))
        return gw_fail(error, _("write tcp:%s"), port->device);
    return check_line(port->device, error) && check_line(port->options, error);
}

static const GwBus *find_bus(const char *name, GError **error)
{
    GwNearest nearest = {.wanted = name};

    for (const GwBus *const *bus = gw_buses; *bus; bus++) {
        if (g_str_equal((*bus)->name, name))
            return *bus;
        gw_nearest_consider(&nearest, (*bus)->name);
    }
    gw_nearest_fail(&nearest, error, _("no bus called '%s' has channels"), name);
    return NULL;
}

static bool check_address(const GwDevice *device, const GwBus *bus, GError **error)
{
    if (bus->last_device == 0)
        return device->address == GW_ABSENT ||
               gw_fail(error, _("a device on %s has no address"), bus->name);
    return (device->address >= (int)bus->first_device &&
            device->address <= (int)bus->last_device) ||
           gw_fail(error, _("it needs an address from %u to %u"), bus->first_device,
                   bus->last_device);
}

bool gw_device_check_port(const GwProject *project, const GwDevice *device, GError **error)
{
    const GwBusPort *port = gw_project_port(project, device->port);

    return !port || port->kind == device->bus ||
           gw_fail(error, _("it is for %s, and port %d is %s"), device->bus, port->number,
                   port->kind);
}

bool gw_device_check(const GwProject *project, const GwDevice *device, GError **error)
{
    const GwBus *bus = find_bus(device->bus, error);

    if (!bus || !check_line(device->name, error) || !check_address(device, bus, error))
        return false;
    if (!*device->name)
        return gw_fail(error, _("a name cannot be empty"));
    if (device->port < 1 || device->port > GW_LAST_PORT)
        return gw_fail(error, _("it needs a port from 1 to %d"), GW_LAST_PORT);

    GW_EACH (const GwDevice, other, project->devices) {
        if (other->origin.uid == device->origin.uid)
            continue;
        if (other->name == device->name)
            return gw_fail(error, _("the name '%s' is taken"), device->name);
        if (other->port == device->port && other->address == device->address)
            return gw_fail(error, _("device '%s' is at %s already"), other->name,
                           gw_device_channel(other, NULL));
    }
    return true;
}

bool gw_device_register(const GwDevice *device, const char *place, const char *value, GwSite *site,
                        double *raw, GError **error)
{
    const char *channel = gw_device_channel(device, place);

    if (!g_str_equal(device->bus, "modbus"))
        return gw_fail(error, _("the station sets registers only in Modbus devices"));
    if (!gw_channel_check(channel, true, error))
        return false;
    gw_site_parse(gw_buses, channel, true, site);
    return !value || gw_raw_parse(site, value, raw, error);
}

bool gw_terminal_check(const GwDevice *device, const GwDeviceTerminal *terminal, GError **error)
{
    GwSignal trial = {.type = terminal->type};

    if (!*terminal->name)
        return gw_fail(error, _("a name cannot be empty"));
    if (!terminal->input == !terminal->output)
        return gw_fail(error, _("it is either an input or an output"));
    if (terminal->fallback && !terminal->output)
        return gw_fail(error, _("only an output has a fallback register"));
    gw_terminal_attach(device, terminal, NULL, &trial);
    return check_line(terminal->name, error) && gw_signal_binding(&trial, &(GwBinding){0}, error) &&
           (!terminal->fallback ||
            gw_device_register(device, terminal->fallback, NULL, &(GwSite){0}, NULL, error));
}

/* Signals on terminals */

static void inherit(const char **own, const char *old, const char *new)
{
    if (old != new && (new || *own == old))
        *own = new;
}

void gw_terminal_attach(const GwDevice *device, const GwDeviceTerminal *terminal,
                        const GwDeviceTerminal *from, GwSignal *signal)
{
    const GwDeviceTerminal *old = from ? from : &(GwDeviceTerminal){0};

    signal->input = terminal->input ? gw_device_channel(device, terminal->input) : NULL;
    signal->output = terminal->output ? gw_device_channel(device, terminal->output) : NULL;
    inherit(&signal->scale, old->scale, terminal->scale);
    inherit(&signal->unit, old->unit, terminal->unit);
    inherit(&signal->valid, old->valid, terminal->valid);
    inherit(&signal->faults, old->faults, terminal->faults);
}

struct GwTerminalMap {
    const GwProject *project;
    GHashTable *terminals; /* by key_of() */
    GHashTable *signals;   /* by terminal */
};

/* One spelling for a channel that has several. NULL for what is no channel. */
static const char *key_of(const char *channel, bool output)
{
    char text[GW_SITE_TEXT_SIZE];
    GwSite site;

    if (!channel || gw_site_parse(gw_buses, channel, output, &site) != GW_SITE_OK)
        return NULL;
    return gw_intern_printf("%c%s", output ? '>' : '<', gw_site_format(&site, text));
}

static const GwDeviceTerminal *look_up(const GwTerminalMap *map, const char *channel, bool output)
{
    return g_hash_table_size(map->terminals) > 0
               ? g_hash_table_lookup(map->terminals, key_of(channel, output))
               : NULL;
}

GwTerminalMap *gw_terminal_map_new(const GwProject *project)
{
    GwTerminalMap *map = g_new(GwTerminalMap, 1);
    const GwDevice *device = NULL;

    *map = (GwTerminalMap){project, g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL)};
    GW_EACH (GwDeviceTerminal, terminal, project->terminals) {
        if (!device || device->origin.uid != terminal->device)
            device = gw_project_device(project, terminal->device);

        const char *key =
            key_of(gw_device_channel(device, gw_terminal_place(terminal)), terminal->output);
        if (key && !g_hash_table_contains(map->terminals, key))
            g_hash_table_insert(map->terminals, (gpointer)key, terminal);
    }
    GW_EACH (GwSignal, signal, project->signals) {
        const GwDeviceTerminal *terminal = gw_terminal_map_terminal(map, signal);

        if (terminal && !g_hash_table_contains(map->signals, terminal))
            g_hash_table_insert(map->signals, (gpointer)terminal, signal);
    }
    return map;
}

void gw_terminal_map_free(GwTerminalMap *map)
{
    g_hash_table_unref(map->terminals);
    g_hash_table_unref(map->signals);
    g_free(map);
}

const GwSignal *gw_terminal_map_signal(const GwTerminalMap *map, const GwDeviceTerminal *terminal)
{
    return g_hash_table_lookup(map->signals, terminal);
}

const GwDeviceTerminal *gw_terminal_map_terminal(const GwTerminalMap *map, const GwSignal *signal)
{
    return look_up(map, gw_signal_channel(signal), signal->output);
}

const char *gw_terminal_map_title(const GwTerminalMap *map, const char *channel, bool output)
{
    const GwDeviceTerminal *terminal = look_up(map, channel, output);

    return terminal ? gw_terminal_title(gw_project_device(map->project, terminal->device), terminal)
                    : NULL;
}
