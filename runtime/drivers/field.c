#include "runtime/drivers/field.h"

#include "runtime/drivers/port.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>

enum { SHORTEST_ROUND_MS = 5 };

struct GwField {
    GwFieldPort *ports[GW_LAST_PORT + 1];
    GwStation *station;
    uint32_t reviewed; /* the checksum */
};

static G_GNUC_PRINTF(2, 3) bool misuse(GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(
        error, g_error_new_valist(G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, arguments));
    va_end(arguments);
    return false;
}

const GwPortSettings *gw_port_settings(const GwFieldPort *port)
{
    return &port->settings;
}

const char *gw_port_option(GwFieldPort *port, const char *key)
{
    const char *value = g_hash_table_lookup(port->options, key);

    g_hash_table_remove(port->options, key);
    return value;
}

bool gw_port_number(GwFieldPort *port, const char *key, int low, int high, int *number,
                    GError **error)
{
    return gw_option_number(key, gw_port_option(port, key), low, high, number, error);
}

static void free_port(GwFieldPort *port)
{
    if (port->state)
        port->driver->stop(port->state);
    gw_port_hang_up(port);
    g_object_unref(port->ending);
    g_hash_table_unref(port->options);
    g_hash_table_unref(port->complaints);
    g_array_unref(port->taps);
    g_array_unref(port->bounds);
    g_strfreev(port->words);
    g_free(port);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFieldPort, free_port)

/* Cuts the text at the mark, and returns what followed it, or NULL. */
static char *cut(char *text, char mark)
{
    char *rest = text ? strchr(text, mark) : NULL;

    if (rest)
        *rest++ = '\0';
    return rest;
}

static bool choose_driver(GwFieldPort *port, const char *kind, GError **error)
{
    g_autoptr(GString) kinds = g_string_new(NULL);

    for (const GwDriver *const *driver = gw_drivers; *driver; driver++) {
        g_string_append_printf(kinds, " %s", (*driver)->kind);
        if (g_str_equal((*driver)->kind, kind))
            port->driver = *driver;
    }
    if (!port->driver)
        misuse(error, _("there is no kind of port '%s'; choose from:%s"), kind, kinds->str);
    return port->driver != NULL;
}

static bool read_line_options(GwFieldPort *port, GError **error)
{
    const char *parity = gw_port_option(port, "parity");

    port->settings.baud = port->driver->baud ? port->driver->baud : GW_DEFAULT_BAUD;
    port->settings.parity = port->driver->parity;
    if (parity && !g_strv_contains((const char *[]){"none", "even", "odd", NULL}, parity))
        return misuse(error, _("the parity is none, even or odd, not '%s'"), parity);
    if (parity)
        port->settings.parity = g_ascii_toupper(*parity);
    return gw_port_number(port, "baud", GW_LOWEST_BAUD, GW_HIGHEST_BAUD, &port->settings.baud,
                          error);
}

static bool configure(GwFieldPort *port, GError **error)
{
    char *kind = cut(port->words[0], '=');
    GHashTableIter unknown;
    gpointer key;
    int number = 0;

    port->settings.device = cut(kind, ':');
    if (!port->settings.device || !*port->settings.device)
        return misuse(error, _("write it as NUMBER=KIND:DEVICE, such as 1=modbus:/dev/ttyUSB0"));
    for (GStrv word = port->words + 1; *word; word++) {
        char *value = cut(*word, '=');
        g_hash_table_insert(port->options, *word, value ? value : "");
    }
    if (!gw_option_number("--port", port->words[0], 1, GW_LAST_PORT, &number, error) ||
        !choose_driver(port, kind, error) || !read_line_options(port, error))
        return false;
    port->settings.number = (unsigned)number;
    port->state = port->driver->start(port, error);
    g_hash_table_iter_init(&unknown, port->options);
    return port->state && (!g_hash_table_iter_next(&unknown, &key, NULL) ||
                           misuse(error, _("this kind of port has no option '%s'"), (char *)key));
}

static bool add_port(GwField *field, const char *text, GError **error)
{
    g_autoptr(GwFieldPort) port = g_new(GwFieldPort, 1);

    *port = (GwFieldPort){
        .words = g_strsplit(text, ",", -1),
        .options = g_hash_table_new(g_str_hash, g_str_equal),
        .ending = g_cancellable_new(),
        .taps = g_array_new(FALSE, TRUE, sizeof(GwTap)),
        .bounds = g_array_new(FALSE, TRUE, sizeof(GwBound)),
        .complaints = g_hash_table_new_full(NULL, NULL, NULL, g_free),
    };
    if (!configure(port, error))
        return false;

    GwFieldPort **place = &field->ports[port->settings.number];
    if (*place)
        return misuse(error, _("it is given twice"));
    *place = g_steal_pointer(&port);
    return true;
}

GwField *gw_field_new(char **ports, GError **error)
{
    g_autoptr(GwField) field = g_new0(GwField, 1);

    for (; ports && *ports; ports++) {
        if (!add_port(field, *ports, error)) {
            g_prefix_error(error, "--port %s: ", *ports);
            return NULL;
        }
    }
    return g_steal_pointer(&field);
}

void gw_field_free(GwField *field)
{
    for (unsigned i = 0; i <= GW_LAST_PORT; i++)
        g_clear_pointer(&field->ports[i], free_port);
    g_free(field);
}

static gpointer serve(gpointer data)
{
    GwFieldPort *port = data;

    while (!port->last_round) {
        gint64 began = g_get_monotonic_time();

        port->last_round = g_cancellable_is_cancelled(port->ending);
        /* Or a download between the two would send new outputs as 0. */
        do
            gw_port_follow_program(port);
        while (!gw_port_sync(port));
        port->driver->round(port->state, (GwTap *)(void *)port->taps->data, port->taps->len);
        gw_port_sync(port);
        gw_port_pause(port, SHORTEST_ROUND_MS - (int)MIN((g_get_monotonic_time() - began) / 1000,
                                                         SHORTEST_ROUND_MS));
    }
    return NULL;
}

void gw_field_start(GwField *field, GwStation *station)
{
    field->station = station;
    for (unsigned i = 0; i <= GW_LAST_PORT; i++) {
        if (field->ports[i]) {
            field->ports[i]->station = station;
            field->ports[i]->thread = g_thread_new("port", serve, field->ports[i]);
        }
    }
}

/* This thread alone changes the program, so it may read the image without the lock. */
void gw_field_tend(GwField *field)
{
    const GwEngine *engine = field->station->engine;
    bool told[GW_LAST_PORT + 1] = {0};
    GwBinding binding;

    if (!engine || engine->image.checksum == field->reviewed)
        return;
    field->reviewed = engine->image.checksum;
    for (uint32_t i = 0; i < engine->image.instances; i++) {
        GwRecord record = gw_engine_record(engine, &engine->instances[i]);

        if (!gw_record_binding(&record, &binding) || told[binding.site.port])
            continue;

        const GwFieldPort *port = field->ports[binding.site.port];
        told[binding.site.port] = !port || port->driver->bus != binding.site.bus;
        if (told[binding.site.port])
            g_printerr(_("gwstation: the program needs --port %u=%s:DEVICE; without it those "
                         "channels are bad\n"),
                       binding.site.port, gw_bus_name(binding.site.bus));
    }
}

void gw_field_end(GwField *field)
{
    for (unsigned i = 0; i <= GW_LAST_PORT; i++) {
        if (field->ports[i])
            g_cancellable_cancel(field->ports[i]->ending);
    }
    for (unsigned i = 0; i <= GW_LAST_PORT; i++) {
        if (field->ports[i])
            g_thread_join(field->ports[i]->thread);
    }
}

bool gw_port_is_ending(const GwFieldPort *port)
{
    return port->last_round;
}

void gw_port_report(GwFieldPort *port, uint32_t device, const char *phrase)
{
    if (g_strcmp0(g_hash_table_lookup(port->complaints, GUINT_TO_POINTER(device)), phrase) == 0)
        return;
    g_hash_table_insert(port->complaints, GUINT_TO_POINTER(device), g_strdup(phrase));
    phrase = phrase ? phrase : _("it works again");
    if (device == GW_WHOLE_PORT)
        g_printerr(_("gwstation: port %u: %s\n"), port->settings.number, phrase);
    else
        g_printerr(_("gwstation: port %u, device %u: %s\n"), port->settings.number, device, phrase);
}
