#include "editor/compiler/devices.h"

#include "editor/base/literal.h"
#include "editor/model/channel.h"
#include "editor/model/field/devices.h"
#include "editor/model/plausibility.h"
#include "runtime/drivers/buses.h"

#include <glib/gi18n.h>

typedef struct Setup {
    const GwProject *project;
    const GwTerminalMap *map;
    const GwDevice *device;
    GArray *taken; /* of GwSite: the outputs, and the registers that are set so far */
    GByteArray *list;
} Setup;

/* False for an output that has no safe value, or has an error that is reported elsewhere. */
static bool find_safe_raw(const GwSignal *output, double *raw)
{
    GwBinding binding;
    GwValue safe;

    if (!gw_signal_safe(output) || !gw_signal_binding(output, &binding, NULL) ||
        !gw_value_parse(output->type, output->safe, &safe, NULL))
        return false;
    *raw = gw_raw_as_sent(&binding.site, gw_binding_to_raw(&binding, gw_value_number(&safe)));
    return true;
}

static bool add_register(const Setup *setup, const char *place, const char *value, double raw,
                         GError **error)
{
    GwWriter entry = gw_writer((uint8_t[GW_SITE_VALUE_BYTES]){0}, GW_SITE_VALUE_BYTES);
    GwSite site;

    if (!gw_device_register(setup->device, place, value, &site, &raw, error))
        return false;
    if (gw_raw_as_sent(&site, raw) != raw && !value)
        return gw_fail(error, _("'%s' cannot hold the output's safe value"), place);
    GW_EACH (const GwSite, other, setup->taken) {
        if (gw_sites_overlap(&site, other))
            return gw_fail(error, _("something else writes '%s' already"), place);
    }
    gw_array_add(setup->taken, &site);
    gw_write_site_value(&entry, &site, raw);
    g_byte_array_append(setup->list, entry.data, entry.at);
    return true;
}

/* The fallback values go first and the watchdog last, so that it never trips to old values. */
static bool add_device(const Setup *setup, GwOrigin *at, GError **error)
{
    const GwDevice *device = setup->device;
    double raw = 0;

    if (!gw_device_check(setup->project, device, error))
        return false;
    GW_EACH (const GwDeviceTerminal, terminal, setup->project->terminals) {
        const GwSignal *output = terminal->device == device->origin.uid && terminal->fallback
                                     ? gw_terminal_map_signal(setup->map, terminal)
                                     : NULL;

        *at = terminal->origin;
        if (output && output->output && find_safe_raw(output, &raw) &&
            !add_register(setup, terminal->fallback, NULL, raw, error))
            return false;
    }
    GW_EACH (const GwDeviceRegister, each, setup->project->setups) {
        *at = each->origin;
        if (each->device == device->origin.uid &&
            !add_register(setup, each->place, each->value, 0, error))
            return false;
    }
    *at = device->origin;
    if (gw_device_has_watchdog(device) && !device->watchdog_value)
        return gw_fail(error, _("its watchdog needs a value"));
    return !gw_device_has_watchdog(device) ||
           add_register(setup, device->watchdog, device->watchdog_value, 0, error);
}

GBytes *gw_compile_devices(const GwProject *project, GwDiagnostics *diagnostics)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);
    g_autoptr(GArray) taken = gw_array_new(GwSite);
    GByteArray *list = g_byte_array_new();
    GwSite site;

    GW_EACH (const GwSignal, signal, project->signals) {
        if (project->devices->len > 0 && signal->output &&
            gw_site_parse(gw_buses, signal->output, true, &site) == GW_SITE_OK)
            gw_array_add(taken, &site);
    }
    GW_EACH (const GwDevice, device, project->devices) {
        g_autoptr(GError) error = NULL;
        GwOrigin at = device->origin;

        if (!add_device(&(Setup){project, map, device, taken, list}, &at, &error))
            gw_report_error(diagnostics, at, _("device '%s': %s"), device->name, error->message);
    }
    return g_byte_array_free_to_bytes(list);
}

/* What an output does when the cable is cut is up to its module. */
static void review_output(GwDiagnostics *diagnostics, const GwDevice *device,
                          const GwDeviceTerminal *terminal, const GwSignal *output)
{
    double raw = 0;

    if (gw_signal_holds(output))
        gw_report_warning(diagnostics, output->origin,
                          _("output '%s' is meant to hold, but the watchdog of device '%s' changes "
                            "it when the cable is cut"),
                          output->name, device->name);
    else if (!terminal->fallback && find_safe_raw(output, &raw) && raw != 0)
        gw_report_warning(diagnostics, output->origin,
                          _("when the cable of device '%s' is cut, output '%s' does not get its "
                            "safe value, as its terminal has no fallback register"),
                          device->name, output->name);
}

static void review_device(const GwProject *project, const GwTerminalMap *map,
                          const GwDevice *device, GwDiagnostics *diagnostics)
{
    bool has_output = false;

    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        const GwSignal *signal = gw_terminal_map_signal(map, terminal);
        g_autoptr(GError) error = NULL;

        if (terminal->device != device->origin.uid)
            continue;
        if (!gw_terminal_check(device, terminal, &error))
            gw_report_warning(diagnostics, terminal->origin, _("device '%s', terminal '%s': %s"),
                              device->name, terminal->name, error->message);
        if (signal && signal->output && gw_device_has_watchdog(device))
            review_output(diagnostics, device, terminal, signal);
        has_output |= signal && signal->output;
    }
    if (has_output && gw_device_has_watchdog(device) && g_strcmp0(device->watchdog_value, "0") == 0)
        gw_report_warning(diagnostics, device->origin,
                          _("device '%s': a watchdog value of 0 switches most watchdogs off"),
                          device->name);
    if (has_output && !device->watchdog && g_str_equal(device->bus, "modbus"))
        gw_report_warning(diagnostics, device->origin,
                          _("device '%s' has no watchdog, so its outputs stay as they are when its "
                            "cable is cut; name its watchdog register, or 'none' if that is meant"),
                          device->name);
}

void gw_review_devices(const GwProject *project, GwDiagnostics *diagnostics)
{
    g_autoptr(GwTerminalMap) map = gw_terminal_map_new(project);

    GW_EACH (const GwBusPort, port, project->ports) {
        g_autoptr(GError) error = NULL;

        if (!gw_port_check(project, port, &error))
            gw_report_warning(diagnostics, port->origin, _("port %d: %s"), port->number,
                              error->message);
    }
    GW_EACH (const GwTick, tick, project->ticks) {
        if (tick->signal ? !gw_project_signal(project, tick->signal)
                         : !gw_project_device_named(project, tick->device, NULL))
            gw_report_warning(diagnostics, tick->origin,
                              _("the tick of '%s' is for something that the project does not have"),
                              tick->signal ? tick->signal : tick->device);
    }
    GW_EACH (const GwDevice, device, project->devices) {
        g_autoptr(GError) error = NULL;

        if (!gw_device_check_port(project, device, &error))
            gw_report_warning(diagnostics, device->origin, _("device '%s': %s"), device->name,
                              error->message);
        if (gw_device_check(project, device, NULL))
            review_device(project, map, device, diagnostics);
    }
}
