#include "editor/model/field/editing.h"

#include "editor/base/bounds.h"
#include "editor/base/error.h"
#include "editor/model/channel.h"
#include "editor/model/references/elements.h"
#include "runtime/drivers/buses.h"

#include <glib/gi18n.h>

static GwUid add(GwProject *project, GwElementKind kind, const void *element, GError **error)
{
    const GwElement *schema = &gw_elements[kind];

    if (gw_field_list(project, kind)->len >= schema->most)
        return gw_fail(error, _("a <%s> holds at most %u of <%s>"), "project", schema->most,
                       schema->name);
    return gw_element_uid(gw_array_add(gw_field_edit(project, kind), element));
}

/* Channels that have no device may use ports that the project does not list. */
static bool port_suits(const GwProject *project, int number, const char *kind)
{
    GwSite site;

    if (gw_project_port(project, number))
        return false;
    GW_EACH (const GwSignal, signal, project->signals) {
        if (gw_signal_is_bound(signal) &&
            gw_site_parse(gw_buses, gw_signal_channel(signal), false, &site) == GW_SITE_OK &&
            site.port == number && !g_str_equal(site.bus->name, kind))
            return false;
    }
    return true;
}

static int free_port(const GwProject *project, const char *kind)
{
    int number = 1;

    while (number < GW_LAST_PORT && !port_suits(project, number, kind))
        number++;
    return number;
}

GwUid gw_field_add_port(GwProject *project, GwBusPort port, GError **error)
{
    port.origin = gw_origin_new();
    if (port.number == GW_ABSENT)
        port.number = free_port(project, port.kind);
    return gw_port_check(project, &port, error) ? add(project, GW_ELEMENT_PORT, &port, error) : 0;
}

static int port_for(const GwProject *project, const char *bus)
{
    GW_EACH (const GwBusPort, port, project->ports) {
        if (port->kind == bus)
            return port->number;
    }
    return free_port(project, bus);
}

static int address_for(const GwProject *project, const GwDevice *device)
{
    GwSite site;
    int address = 1;

    gw_site_parse(gw_buses, device->bus, false, &site);
    if (!site.bus || site.bus->last_device == 0)
        return GW_ABSENT;
    while (gw_project_device_at(project, device->port, (uint32_t)address))
        address++;
    return address;
}

static const char *name_for(const GwProject *project, const char *stem)
{
    const char *name = stem;

    for (unsigned number = 2; gw_project_device_named(project, name, NULL); number++)
        name = gw_intern_printf("%s %u", stem, number);
    return name;
}

static bool add_parts(GwProject *project, const GwProject *template, GwElementKind kind,
                      GwUid device, GError **error)
{
    GArray *parts = gw_field_edit(project, kind);
    GArray *models = gw_field_list(template, kind);
    const gsize size = g_array_get_element_size(parts);

    for (unsigned i = 0; i < models->len; i++) {
        GwDevicePart *part = gw_array_add(parts, models->data + i * size);

        part->origin = gw_origin_new();
        part->device = device;
    }
    return parts->len <= gw_elements[kind].most ||
           gw_fail(error, _("a <%s> holds at most %u of <%s>"), "project", gw_elements[kind].most,
                   gw_elements[kind].name);
}

GwUid gw_field_add_device(GwProject *project, const GwProject *template, GwDeviceWish wish,
                          GError **error)
{
    GwDevice device = g_array_index(template->devices, GwDevice, 0);

    device.origin = gw_origin_new();
    device.name = wish.name ? gw_intern(wish.name) : name_for(project, device.name);
    device.port = wish.port != GW_ABSENT ? wish.port : port_for(project, device.bus);
    device.address = wish.address != GW_ABSENT ? wish.address : address_for(project, &device);
    if (!gw_device_check(project, &device, error) ||
        !gw_device_check_port(project, &device, error) ||
        (!gw_project_port(project, device.port) &&
         !gw_field_add_port(project, (GwBusPort){.number = device.port, .kind = device.bus},
                            error)) ||
        !add_parts(project, template, GW_ELEMENT_TERMINAL, device.origin.uid, error) ||
        !add_parts(project, template, GW_ELEMENT_SETUP, device.origin.uid, error))
        return 0;
    return add(project, GW_ELEMENT_DEVICE, &device, error);
}

/* The place after the terminal's. */
static const char *next_place(const GwDevice *device, const GwDeviceTerminal *terminal)
{
    char text[GW_SITE_TEXT_SIZE];
    GwSite site;

    if (gw_site_parse(gw_buses, gw_device_channel(device, gw_terminal_place(terminal)), false,
                      &site) != GW_SITE_OK)
        return gw_terminal_place(terminal);
    site.index += gw_site_width(&site);
    return gw_intern(
        g_strchug((char *)gw_site_format(&site, text) + strlen(gw_device_channel(device, NULL))));
}

GwUid gw_field_add_terminal(GwProject *project, GwUid uid, GError **error)
{
    const GwDevice *device = gw_project_device(project, uid);
    GwDeviceTerminal added = {.device = uid, .input = gw_intern("hr 0"), .type = GW_REAL};
    unsigned number = 1;

    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        if (terminal->device != uid)
            continue;
        added = *terminal;
        *(added.output ? &added.output : &added.input) = next_place(device, terminal);
        number++;
    }
    do
        added.name = gw_intern_printf("X%u", number++);
    while (gw_device_terminal_named(project, device, added.name, NULL));
    added.origin = gw_origin_new();
    added.fallback = added.comment = NULL;
    return add(project, GW_ELEMENT_TERMINAL, &added, error);
}

GwUid gw_field_add_setup(GwProject *project, GwUid device, const char *place, const char *value,
                         GError **error)
{
    const GwDeviceRegister setup = {gw_origin_new(), device, gw_intern(place), gw_intern(value)};

    return gw_device_register(gw_project_device(project, device), place, value, &(GwSite){0},
                              &(double){0}, error)
               ? add(project, GW_ELEMENT_SETUP, &setup, error)
               : 0;
}

/* Changing */

/* Puts each signal on the terminal that it was on before, wherever that now is. */
static void follow_terminals(GwProject *project, const GwProject *before)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(before);

    for (unsigned i = 0; i < before->signals->len; i++) {
        const GwDeviceTerminal *old =
            gw_terminal_map_terminal(map, &g_array_index(before->signals, GwSignal, i));
        if (!old)
            continue;

        const GwDeviceTerminal *new = &g_array_index(project->terminals, GwDeviceTerminal,
                                                     gw_array_index_of(before->terminals, old));
        gw_terminal_attach(gw_project_device(project, new->device), new, old,
                           &g_array_index(gw_project_edit_signals(project), GwSignal, i));
    }
}

static bool follow_port(GwProject *project, const GwBusPort *old, const GwBusPort *new,
                        GError **error)
{
    GArray *devices = gw_field_edit(project, GW_ELEMENT_DEVICE);

    GW_EACH (GwDevice, device, devices) {
        if (device->port != old->number)
            continue;
        device->port = new->number;
        if (!gw_device_check(project, device, error) ||
            !gw_device_check_port(project, device, error)) {
            g_prefix_error(error, "%s: ", device->name);
            return false;
        }
    }
    return true;
}

static bool follow_device(GwProject *project, const GwDevice *old, const GwDevice *new,
                          GError **error)
{
    GArray *ticks = gw_field_edit(project, GW_ELEMENT_TICK);

    GW_EACH (GwTick, tick, ticks) {
        if (tick->device == old->name)
            tick->device = new->name;
    }
    return gw_device_check(project, new, error) && gw_device_check_port(project, new, error) &&
           (!gw_device_has_watchdog(new) ||
            gw_device_register(new, new->watchdog, new->watchdog_value, &(GwSite){0}, &(double){0},
                               error));
}

/* An input that is given an output's place becomes an output, and the other way round. */
static bool follow_terminal(const GwProject *before, const GwDeviceTerminal *old,
                            GwDeviceTerminal *new, GError **error)
{
    const GwDevice *device = gw_project_device(before, new->device);
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(before);
    const GwSignal *signal = gw_terminal_map_signal(map, old);

    if (new->input &&new->output)
        *(old->input ? &new->input : &new->output) = NULL;
    if (signal && !old->output != !new->output)
        return gw_fail(error, _("signal '%s' is on it; take that off first"), signal->name);
    if (new->name != old->name && gw_device_terminal_named(before, device, new->name, NULL))
        return gw_fail(error, _("the name '%s' is taken"), new->name);
    return gw_terminal_check(device, new, error);
}

bool gw_field_replace(GwProject *project, GwElementKind kind, const void *changed, GError **error)
{
    g_autoptr(GwProject) before = gw_project_snapshot(project);
    const gsize size = g_array_get_element_size(gw_field_edit(project, kind));
    const void *old = gw_field_find(before, gw_element_uid(changed), NULL);
    void *new = memcpy(gw_field_find(project, gw_element_uid(changed), NULL), changed, size);
    const GwDeviceRegister *setup = new;
    bool sound = true;

    if (kind == GW_ELEMENT_PORT)
        sound = gw_port_check(before, new, error) && follow_port(project, old, new, error);
    else if (kind == GW_ELEMENT_DEVICE)
        sound = follow_device(project, old, new, error);
    else if (kind == GW_ELEMENT_TERMINAL)
        sound = follow_terminal(before, old, new, error);
    else if (kind == GW_ELEMENT_SETUP)
        sound = gw_device_register(gw_project_device(project, setup->device), setup->place,
                                   setup->value, &(GwSite){0}, &(double){0}, error);
    if (sound)
        follow_terminals(project, before);
    return sound;
}

void gw_field_select_parts(const GwProject *project, const GwSelection *selection,
                           GwSelection *parts)
{
    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        if (gw_selection_has(selection, terminal->device))
            gw_selection_add(parts, terminal->origin.uid);
    }
    GW_EACH (const GwDeviceRegister, setup, project->setups) {
        if (gw_selection_has(selection, setup->device))
            gw_selection_add(parts, setup->origin.uid);
    }
    GW_EACH (const GwTick, tick, project->ticks) {
        const GwDevice *device =
            tick->device ? gw_project_device_named(project, tick->device, NULL) : NULL;

        if (device && gw_selection_has(selection, device->origin.uid))
            gw_selection_add(parts, tick->origin.uid);
    }
}
