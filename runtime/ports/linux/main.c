/* gwstation: the controller on Linux. */
#include "runtime/drivers/field.h"
#include "runtime/host/image-needs.h"
#include "runtime/host/options.h"
#include "runtime/host/stream.h"
#include "runtime/host/translation.h"
#include "runtime/ports/linux/folder.h"
#include "runtime/ports/linux/notify.h"
#include "runtime/servers/promos/listener.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>
#include <sys/random.h>
#include <sys/signalfd.h>

enum { EXIT_OK, EXIT_ERROR, EXIT_USAGE, EXIT_LINK };

enum { LONGEST_SAVE_INTERVAL_S = 86400 };

static struct {
    char *state, *image, *serial, *forward, *listen, *modbus, *modbus_listen, *key_file;
    char *address, *prefix, *baud, *forward_baud, *save_every;
    GStrv ports;
    gboolean version;
} given;

static const GOptionEntry entries[] = {
    {"state", 0, 0, G_OPTION_ARG_FILENAME, &given.state,
     N_("The folder that keeps the program and its settings"), N_("DIR")},
    {"image", 0, 0, G_OPTION_ARG_FILENAME, &given.image,
     N_("Change to this image, unless it is the stored one"), N_("IMAGE")},
    {"address", 0, 0, G_OPTION_ARG_STRING, &given.address,
     N_("The station's address, instead of the image's or 1"), "N"},
    {"prefix", 0, 0, G_OPTION_ARG_STRING, &given.prefix,
     N_("The prefix of frames, instead of the image's or E15C"), "HEX"},
    {"serial", 0, 0, G_OPTION_ARG_FILENAME, &given.serial, N_("Serve PROMOS on a serial port"),
     N_("DEVICE")},
    {"baud", 0, 0, G_OPTION_ARG_STRING, &given.baud, N_("Its speed in bit/s (9600)"), "N"},
    {"listen", 0, 0, G_OPTION_ARG_STRING, &given.listen,
     N_("Serve PROMOS over TCP, on loopback unless a host is named"), N_("[HOST:]PORT")},
    {"modbus", 0, 0, G_OPTION_ARG_FILENAME, &given.modbus,
     N_("Be a Modbus RTU slave on a serial port, at the speed of --baud"), N_("DEVICE")},
    {"modbus-listen", 0, 0, G_OPTION_ARG_STRING, &given.modbus_listen,
     N_("Serve Modbus TCP, on loopback unless a host is named"), N_("[HOST:]PORT")},
    {"forward", 0, 0, G_OPTION_ARG_FILENAME, &given.forward,
     N_("Pass requests for other stations on to a second serial port"), N_("DEVICE")},
    {"forward-baud", 0, 0, G_OPTION_ARG_STRING, &given.forward_baud,
     N_("Its speed, if not that of the first"), "N"},
    {"port", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.ports,
     N_("The device behind one of the project's ports"), N_("NUMBER=KIND:DEVICE")},
    {"key-file", 0, 0, G_OPTION_ARG_FILENAME, &given.key_file,
     N_("Obey only clients that have the key in this file"), N_("FILE")},
    {"save-every", 0, 0, G_OPTION_ARG_STRING, &given.save_every,
     N_("How often to save the retained values that scans change (60)"), N_("SECONDS")},
    {"version", 0, 0, G_OPTION_ARG_NONE, &given.version, N_("Print the version")},
    {0},
};

static bool misuse(GError **error, const char *message)
{
    g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, message);
    return false;
}

static bool check(GwStatus status, const char *place, GError **error)
{
    if (status != GW_OK)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "%s: %s", place,
                    _(gw_status_text(status)));
    return status == GW_OK;
}

static bool parse_arguments(int argc, char **argv, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);

    g_option_context_set_summary(context, _("Runs a Gatewright program as a controller."));
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    if (!g_option_context_parse(context, &argc, &argv, error))
        return false;
    if (argc > 1)
        return misuse(error, _("there are no operands; name an image with --image"));
    return given.state || given.version || misuse(error, _("name the state folder with --state"));
}

static bool read_options(GwStationOptions *options, char **key, GError **error)
{
    static uint8_t entropy[GW_ENTROPY_BYTES];
    int address = 0;
    int interval = 0;

    if (!gw_option_number("--address", given.address, 1, GW_PROMOS_LAST_STATION, &address, error) ||
        !gw_option_number("--save-every", given.save_every, 1, LONGEST_SAVE_INTERVAL_S, &interval,
                          error) ||
        (given.prefix && !gw_prefix_parse(given.prefix, &options->prefix, error)))
        return false;
    options->address = (uint8_t)address;
    options->has_prefix = given.prefix;
    options->save_interval_ms = (uint32_t)interval * 1000;
    if (getrandom(entropy, sizeof entropy, GRND_NONBLOCK) == sizeof entropy)
        options->entropy = entropy;
    if (!given.key_file)
        return true;
    options->key = *key = gw_key_file_read(given.key_file, error);
    options->key_length = *key ? strlen(*key) : 0;
    return *key;
}

/* A bad image is refused before the state folder is touched. */
static GMappedFile *read_image(GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(given.image, false, error);
    GwImage image;

    if (!file)
        return NULL;

    const char *bytes = g_mapped_file_get_contents(file);
    size_t length = g_mapped_file_get_length(file);
    GwStatus status = gw_image_verify(&image, bytes, length);
    if (status == GW_OK)
        return g_steal_pointer(&file);

    g_autofree char *problem = gw_image_problem(status, bytes, length);
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "%s: %s", given.image, problem);
    return NULL;
}

static bool open_serial_lines(GwServer *server, GwStationOptions *options, GError **error)
{
    int baud = GW_DEFAULT_BAUD;

    if (!gw_option_number("--baud", given.baud, GW_LOWEST_BAUD, GW_HIGHEST_BAUD, &baud, error) ||
        (given.serial &&
         !gw_server_add_serial(server, GW_PROTOCOL_PROMOS, given.serial, baud, error)) ||
        (given.modbus &&
         !gw_server_add_serial(server, GW_PROTOCOL_MODBUS, given.modbus, baud, error)) ||
        !gw_option_number("--forward-baud", given.forward_baud, GW_LOWEST_BAUD, GW_HIGHEST_BAUD,
                          &baud, error))
        return false;
    if (given.forward)
        options->onward =
            gw_server_add_serial(server, GW_PROTOCOL_PROMOS, given.forward, baud, error);
    return !given.forward || options->onward;
}

static bool open_listener(GwServer *server, GwProtocol protocol, const char *option,
                          const char *place, GError **error)
{
    if (!place)
        return true;

    g_autoptr(GInetSocketAddress) address =
        gw_server_parse_address(option, place, given.key_file, error);
    if (!address)
        return false;

    unsigned port = gw_server_listen(server, protocol, address, error);
    if (port && g_inet_socket_address_get_port(address) == 0)
        g_printerr(_("gwstation: listening on port %u\n"), port);
    return port;
}

/* Call before any thread starts, as threads inherit the mask. */
static int catch_signals(void)
{
    sigset_t endings;

    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    sigemptyset(&endings);
    sigaddset(&endings, SIGTERM);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGHUP);
    sigprocmask(SIG_BLOCK, &endings, NULL);
    return signalfd(-1, &endings, SFD_CLOEXEC);
}

static void serve(GwStation *station, GwHost *host, GwServer *server, GwField *field, int stop_fd)
{
    if (!station->engine && station->problem != GW_NO_PROGRAM) {
        GwReader image = gw_station_stored_image(station);
        g_autofree char *problem = gw_image_problem(station->problem, image.data, image.length);

        g_printerr(_("gwstation: the program in %s cannot run: %s\n"), given.state, problem);
    }
    gw_field_start(field, station);
    gw_host_start_scans(host, station);
    puts("ready");
    fflush(stdout);
    gw_notify("READY=1");
    while (gw_server_turn(server, station, stop_fd)) {
        gw_host_follow_zone(host);
        gw_station_tend(station);
        gw_field_tend(field);
    }
    gw_notify("STOPPING=1");
    gw_field_end(field);
    gw_host_end_scans(host);
}

static bool install(GwStation *station, GMappedFile *image, GError **error)
{
    return check(gw_station_install(station, g_mapped_file_get_contents(image),
                                    g_mapped_file_get_length(image)),
                 given.image, error);
}

static bool run(GError **error)
{
    int stop_fd = catch_signals();
    g_autoptr(GwServer) server = gw_server_new();
    g_autoptr(GwHost) host = gw_host_new(gw_server_send);
    g_autoptr(GMappedFile) image = NULL;
    g_autofree char *key = NULL;
    GwStationOptions options = {0};
    GwStation station;

    if (!read_options(&options, &key, error))
        return false;

    g_autoptr(GwField) field = gw_field_new(given.ports, error);
    if (!field)
        return false;
    image = given.image ? read_image(error) : NULL;
    if (given.image && !image)
        return false;

    g_autoptr(GwFolder) folder = gw_folder_open(given.state, error);
    if (!folder || !open_listener(server, GW_PROTOCOL_PROMOS, "--listen", given.listen, error) ||
        !open_listener(server, GW_PROTOCOL_MODBUS, "--modbus-listen", given.modbus_listen, error) ||
        !open_serial_lines(server, &options, error) ||
        !check(
            gw_station_start(&station, gw_host_platform(host), gw_folder_medium(folder), &options),
            given.state, error))
        return false;
    if (image && !install(&station, image, error)) {
        gw_station_finish(&station);
        return false;
    }
    serve(&station, host, server, field, stop_fd);
    return check(gw_station_finish(&station), given.state, error);
}

static int report(const GError *error)
{
    g_printerr("gwstation: %s\n", error->message);
    if (error->domain == G_IO_ERROR)
        return EXIT_LINK;
    if (error->domain != G_OPTION_ERROR || error->code == G_OPTION_ERROR_FAILED)
        return EXIT_ERROR;
    g_printerr("%s\n", _("'gwstation --help' lists the options."));
    return EXIT_USAGE;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    gw_translation_init();
    if (!parse_arguments(argc, argv, &error))
        return report(error);
    if (given.version)
        puts("gwstation " GW_VERSION);
    else if (!run(&error))
        return report(error);
    return EXIT_OK;
}
