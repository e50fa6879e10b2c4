#include "runtime/drivers/field.h"

#include "chosen-drivers.h"
#include "runtime/drivers/port.h"

#include <glib/gi18n.h>

#define DECLARE(name) extern const GwDriver gw_##name##_driver;
#define ADDRESS(name) &gw_##name##_driver,

GW_DRIVERS(DECLARE)
static const GwDriver *const drivers[] = {GW_DRIVERS(ADDRESS) NULL};

enum { DELIVERY_MS = 10000, LAST_ROUND_MS = 5000, LOOK_US = 2000 };

struct GwField {
    GwFieldPort *ports[GW_LAST_PORT];
    GwTerminalPort terminal_ports[GW_LAST_PORT];
    size_t count;
    GwDevices devices;
    GwStation *station;
    uint32_t reviewed; /* the generation */
};

static bool report_device(void *context, uint32_t place, GwDeviceReport *report)
{
    const GwField *field = context;

    for (size_t i = 0; i < field->count; i++) {
        if (gw_port_device_at(field->ports[i], &place, report))
            return true;
    }
    return false;
}

static GwStatus inquire(void *context, const GwInquiry *inquiry, GwInquiryAnswer *answer)
{
    const GwField *field = context;

    for (size_t i = 0; i < field->count; i++) {
        GwFieldPort *port = field->ports[i];

        if (port->spec->number == inquiry->port && port->driver->takes_inquiries) {
            gw_port_inquire(port, inquiry, answer);
            return GW_OK;
        }
    }
    return GW_NO_SUCH_PORT;
}

GwField *gw_field_new(void)
{
    GwField *field = g_new0(GwField, 1);

    field->devices = (GwDevices){field, report_device, inquire};
    return field;
}

const GwDevices *gw_field_devices(const GwField *field)
{
    return &field->devices;
}

void gw_field_free(GwField *field)
{
    for (size_t i = 0; i < field->count; i++)
        gw_port_free(field->ports[i]);
    g_free(field);
}

void gw_field_list_port_kinds(GPtrArray *kinds)
{
    for (const GwDriver *const *driver = drivers; *driver; driver++)
        g_ptr_array_add(kinds, (gpointer)(*driver)->kind);
}

static const GwDriver *driver_for(const char *kind)
{
    const GwDriver *const *driver = drivers;

    while (*driver && !g_str_equal((*driver)->kind, kind))
        driver++;
    return *driver;
}

bool gw_field_takes_port_kind(const char *kind)
{
    return driver_for(kind) != NULL;
}

bool gw_field_add_port(GwField *field, GwPortSpec *port, GError **error)
{
    const GwDriver *driver = driver_for(port->kind);

    g_assert(driver && field->count < GW_LAST_PORT);

    GwFieldPort *added = gw_port_new(driver, port, error);
    if (!added)
        return false;
    added->taps.port = &field->terminal_ports[field->count];
    *added->taps.port = (GwTerminalPort){(uint8_t)port->number, driver->bus,
                                         added->taps.interval_ms, driver->reads_for_blocks};
    field->ports[field->count++] = added;
    return true;
}

GwTerminalPort *gw_field_ports(GwField *field, size_t *count)
{
    *count = field->count;
    return field->terminal_ports;
}

void gw_field_start(GwField *field, GwStation *station)
{
    field->station = station;
    for (size_t i = 0; i < field->count; i++)
        gw_port_start(field->ports[i], station);
}

void gw_field_tend(GwField *field)
{
    GwChannelList list = {gw_points_generation(field->station)};
    bool told[GW_LAST_PORT + 1] = {0};

    if (list.generation == field->reviewed)
        return;
    field->reviewed = list.generation;
    while (gw_points_next_channel(field->station, &list)) {
        const GwSite *site = &list.channel.site;

        if (!list.channel.lacks_port || told[site->port])
            continue;
        told[site->port] = true;
        if (site->bus)
            g_printerr(_("gwstation: the program needs --port %u=%s:DEVICE; without it those "
                         "channels are bad\n"),
                       site->port, site->bus->name);
        else
            g_printerr("%s\n", _("gwstation: the program has channels on a bus that this build "
                                 "lacks; they are bad"));
    }
}

static bool name_undelivered(const GwStation *station)
{
    GwChannelList list = {gw_points_generation(station)};
    char text[GW_SITE_TEXT_SIZE];
    bool any = false;

    while (gw_points_next_channel(station, &list)) {
        const GwChannelInfo *channel = &list.channel;

        if (channel->delivery != GW_DELIVERY_PENDING && channel->delivery != GW_DELIVERY_FAILED)
            continue;
        any = true;
        g_printerr(_("gwstation: the safe value of %s (%s) has not been delivered\n"),
                   *channel->name ? channel->name : _("a former output"),
                   gw_site_format(&channel->site, text));
    }
    return any;
}

static bool end_threads(GwField *field)
{
    gint64 deadline = gw_now_ms() + LAST_ROUND_MS;
    bool all = true;

    for (size_t i = 0; i < field->count; i++)
        g_cancellable_cancel(field->ports[i]->ending);
    for (size_t i = 0; i < field->count; i++) {
        GwFieldPort *port = field->ports[i];

        while (!g_atomic_int_get(&port->ended) && gw_now_ms() < deadline)
            g_usleep(LOOK_US);
        if (g_atomic_int_get(&port->ended))
            g_thread_join(port->thread);
        else
            all = false;
    }
    return all;
}

GwFieldEnd gw_field_end(GwField *field)
{
    gint64 deadline = gw_now_ms() + DELIVERY_MS;

    gw_station_end_outputs(field->station);
    while (gw_station_is_delivering(field->station) && gw_now_ms() < deadline)
        g_usleep(LOOK_US);

    bool hung = !end_threads(field);
    return (GwFieldEnd){name_undelivered(field->station), hung};
}
