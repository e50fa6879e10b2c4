#include "editor/model/field/station-file.h"

#include "editor/base/error.h"
#include "editor/model/channel.h"
#include "runtime/drivers/buses.h"
#include "runtime/station/requests/payload.h"

#include <glib/gi18n.h>

GArray *gw_project_needed_ports(const GwProject *project)
{
    const char *kinds[GW_LAST_PORT + 1] = {0};
    GArray *ports = gw_array_new(GwBusPort);
    GwSite site;

    GW_EACH (const GwDevice, device, project->devices)
        kinds[MAX(device->port, 0)] = device->bus;
    GW_EACH (const GwSignal, signal, project->signals) {
        if (gw_signal_is_bound(signal) &&
            gw_site_parse(gw_buses, gw_signal_channel(signal), false, &site) == GW_SITE_OK)
            kinds[site.port] = gw_intern(site.bus->name);
    }
    for (int number = 1; number <= GW_LAST_PORT; number++) {
        const GwBusPort *listed = gw_project_port(project, number);

        if (listed || kinds[number])
            gw_array_add(ports,
                         listed ? listed : &(GwBusPort){.number = number, .kind = kinds[number]});
    }
    return ports;
}

const char *gw_port_text(const GwBusPort *port)
{
    return gw_intern_printf("%s:%s%s%s", port->kind, port->device ? port->device : "",
                            port->options ? "," : "", port->options ? port->options : "");
}

/* The file has no escapes, so quotes are all that there is to keep a value whole. */
static void add_entry(GString *file, const char *key, const char *value)
{
    const char *quote = !strpbrk(value, "#;\"'") ? "" : strchr(value, '"') ? "'" : "\"";

    g_string_append_printf(file, "%s = %s%s%s\n", key, quote, value, quote);
}

static void add_station(GString *file, const GwProject *project)
{
    char name[GW_STATION_NAME_BYTES + 1];

    gw_copy_name(name, sizeof name, project->name ? project->name : "");
    g_string_append(file, "[Gatewright]\nformat = 1\n\n[station]\n");
    if (*g_strstrip(name))
        add_entry(file, "name", strchr(name, '\'') ? g_strdelimit(name, "\"", '\'') : name);
    add_entry(file, "state", "/var/lib/gwstation");
    add_entry(file, "listen", "9201");
    g_string_append_printf(
        file, "# %s\n# listen = 0.0.0.0:9201\n# key-file = station.key\n",
        _("To reach the station from another computer, use these two lines instead."));
}

char *gw_station_file_new(const GwProject *project, GError **error)
{
    g_autoptr(GArray) ports = gw_project_needed_ports(project);
    g_autoptr(GString) file = g_string_new(NULL);

    add_station(file, project);
    g_string_append(file, "\n[ports]\n");
    GW_EACH (const GwBusPort, port, ports) {
        char name[GW_STATION_NAME_BYTES + 1];

        if (!(port->device ||
              gw_fail(error, _("say which device it is, such as /dev/ttyUSB0 or tcp:HOST:502"))) ||
            !gw_port_check(project, port, error)) {
            g_prefix_error(error, _("port %d: "), port->number);
            return NULL;
        }
        gw_copy_name(name, sizeof name, port->name ? port->name : "");
        if (*name)
            g_string_append_printf(file, "# %s\n", name);
        add_entry(file, gw_intern_printf("%d", port->number), gw_port_text(port));
    }
    return g_string_free(g_steal_pointer(&file), FALSE);
}
