#include "cli/link.h"

#include "ports/linux/channel.h"
#include "ports/linux/options.h"
#include "target/decode.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

enum { LONGEST_TIMEOUT_MS = 600000 };

static void end_progress(GwCliLink *link)
{
    if (link->shows_progress)
        fputs("\r     \r", stderr);
    link->shows_progress = false;
}

void gw_cli_link_clear(GwCliLink *link)
{
    char *texts[] = {link->port,   link->address, link->baud,     link->via,
                     link->prefix, link->timeout, link->key_file, link->project};

    end_progress(link);
    for (unsigned i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_strfreev(link->operands);
    g_clear_pointer(&link->program, gw_program_unref);
    g_clear_pointer(&link->client, gw_client_free);
}

static GOptionGroup *option_group(GwCliLink *link, GwCliLinkFlags flags)
{
    const GOptionEntry entries[] = {
        {"project", 0, 0, G_OPTION_ARG_FILENAME, &link->project,
         N_("The project that the station runs, for the names of its items"), N_("PROJECT")},
        {"port", 0, 0, G_OPTION_ARG_FILENAME, &link->port, N_("Where the station is"),
         N_("DEVICE|tcp:HOST:PORT")},
        {"address", 0, 0, G_OPTION_ARG_STRING, &link->address, N_("Its address (1)"), "N"},
        {"baud", 0, 0, G_OPTION_ARG_STRING, &link->baud, N_("The speed in bit/s (9600)"), "N"},
        {"via", 0, 0, G_OPTION_ARG_STRING, &link->via, N_("A station that passes frames on to it"),
         "N"},
        {"prefix", 0, 0, G_OPTION_ARG_STRING, &link->prefix, N_("The prefix of frames (E15C)"),
         "HEX"},
        {"timeout", 0, 0, G_OPTION_ARG_STRING, &link->timeout,
         N_("How long to wait for a reply to begin (500)"), N_("MS")},
        {"key-file", 0, 0, G_OPTION_ARG_FILENAME, &link->key_file,
         N_("The file that holds the station key"), N_("FILE")},
        {"log", 0, 0, G_OPTION_ARG_NONE, &link->log, N_("Print every frame and its meaning")},
        {0},
    };
    GOptionGroup *group =
        g_option_group_new("link", _("Link options:"), _("Show link options"), NULL, NULL);

    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    g_option_group_add_entries(group, flags & GW_CLI_PROJECT ? entries : entries + 1);
    return group;
}

static bool read_options(const GwCliLink *link, GwCliLinkFlags flags, GwLinkSettings *settings,
                         GError **error)
{
    int last = flags & GW_CLI_BROADCAST ? GW_PROMOS_BROADCAST : GW_PROMOS_LAST_STATION;

    settings->port = g_intern_string(link->port);
    return gw_option_number("--address", link->address, 1, last, &settings->address, error) &&
           gw_option_number("--via", link->via, 1, GW_PROMOS_LAST_STATION, &settings->via, error) &&
           gw_option_number("--baud", link->baud, GW_LOWEST_BAUD, GW_HIGHEST_BAUD, &settings->baud,
                            error) &&
           gw_option_number("--timeout", link->timeout, 1, LONGEST_TIMEOUT_MS,
                            &settings->timeout_ms, error) &&
           (!link->prefix || gw_prefix_parse(link->prefix, &settings->prefix, error));
}

static void print_frame(void *data, bool sent, const uint8_t *bytes, size_t length)
{
    g_autofree char *meaning = gw_promos_describe(bytes, length);
    g_autofree char *hex = gw_promos_hex(bytes, length);

    g_printerr("%c %s\n  %s\n", sent ? '>' : '<', meaning, hex);
}

static void print_progress(void *data, double fraction)
{
    GwCliLink *link = data;

    link->shows_progress = true;
    fprintf(stderr, "\r%3d %%", (int)(fraction * 100));
    if (fraction >= 1)
        end_progress(link);
}

static bool make_client(GwCliLink *link, GwCliLinkFlags flags, GError **error)
{
    GwLinkSettings settings = gw_link_settings_default();
    g_autoptr(GError) problem = NULL;

    if (!link->port)
        return gw_cli_misuse(error, _("say where the station is with --port"));
    if (!read_options(link, flags, &settings, &problem))
        return gw_cli_misuse(error, "%s", problem->message);
    if (link->key_file) {
        g_autofree char *key = gw_key_file_read(link->key_file, error);

        if (!key)
            return false;
        settings.key = g_intern_string(key);
    }
    link->client = gw_client_new(&settings, NULL);
    link->client->hooks.data = link;
    if (link->log)
        link->client->hooks.frame = print_frame;
    else if (isatty(STDERR_FILENO))
        link->client->hooks.progress = print_progress;
    return true;
}

bool gw_cli_link_parse(GwCliLink *link, char **arguments, const GOptionEntry *options,
                       GwCliLinkFlags flags, int least, int most, GError **error)
{
    if (!gw_cli_parse(arguments, options, option_group(link, flags), least, most, &link->operands,
                      error) ||
        ((link->port || !(flags & GW_CLI_OPTIONAL)) && !make_client(link, flags, error)))
        return false;
    if (link->project)
        link->program = gw_cli_compile(link->project, GW_COMPILE_FOR_STATION, NULL, error);
    return !link->project || link->program;
}

/* The address is never taken from the project, but it is the likeliest thing to be wrong. */
bool gw_cli_link_connect(GwCliLink *link, const GwAddress *likely, GError **error)
{
    int named = link->program ? link->program->project->station.address : GW_ABSENT;
    g_autoptr(GError) problem = NULL;

    if (gw_client_connect(link->client, likely, &problem))
        return true;
    if (link->client->unanswered && !link->address && named > 1)
        g_set_error(error, problem->domain, problem->code,
                    _("%s (the project is for --address %d)"), problem->message, named);
    else
        g_propagate_error(error, g_steal_pointer(&problem));
    return false;
}

bool gw_cli_link_check_project(const GwCliLink *link, GError **error)
{
    const GwClient *client = link->client;

    if (link->program && client->foreign)
        g_printerr(_("gwctl: station %d answers only QQ, so it cannot tell whether it runs %s\n"),
                   client->settings.address, link->project);
    if (!link->program || client->foreign ||
        (client->report.checksum == link->program->checksum &&
         client->report.length == g_bytes_get_size(link->program->image)))
        return true;
    return gw_fail(error,
                   _("station %d does not run %s, so the project's names could mean other items "
                     "there; download the project, or upload the station's"),
                   client->settings.address, link->project);
}

void gw_cli_link_tell_move(const GwCliLink *link, const GwLinkSettings *before)
{
    const GwLinkSettings *now = &link->client->settings;

    if (now->address != before->address)
        g_printerr(_("gwctl: from now on, reach the station with --address %d\n"), now->address);
    if (now->prefix != before->prefix)
        g_printerr(_("gwctl: from now on, reach the station with --prefix %04X\n"), now->prefix);
}

char *gw_cli_link_name(const GwCliLink *link, GwAddress address)
{
    GwSymbol symbol;

    if (link->program && gw_symbols_by_address(link->program->symbols, address, &symbol))
        return g_strdup(gw_reference_text(gw_symbol_reference(&symbol)));
    return g_strdup_printf("%u/%u/%u", address.object, address.instance, address.item);
}
