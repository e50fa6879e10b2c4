#include "editor/cli/link.h"

#include "editor/base/file.h"
#include "editor/model/file/reader.h"
#include "editor/target/link/decode.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

static void end_progress(GwCliLink *link)
{
    if (link->shows_progress)
        fputs("\r     \r", stderr);
    link->shows_progress = false;
}

void gw_cli_link_clear(GwCliLink *link)
{
    end_progress(link);
    for (unsigned i = 0; i < G_N_ELEMENTS(link->given); i++)
        g_free(link->given[i]);
    g_free(link->station);
    g_free(link->list);
    g_free(link->key_file);
    g_free(link->project);
    g_strfreev(link->operands);
    g_clear_pointer(&link->program, gw_program_unref);
    g_clear_pointer(&link->client, gw_client_free);
}

static GOptionGroup *option_group(GwCliLink *link, GwCliLinkFlags flags)
{
    const GOptionEntry entries[] = {
        {"project", 0, 0, G_OPTION_ARG_FILENAME, &link->project,
         N_("The project that the station runs, for the names of its items"), N_("PROJECT")},
        {"station", 0, 0, G_OPTION_ARG_STRING, &link->station, N_("A station of the station list"),
         N_("NAME")},
        {"stations", 0, 0, G_OPTION_ARG_FILENAME, &link->list,
         N_("Another station list than the user's"), N_("FILE")},
        {"key-file", 0, 0, G_OPTION_ARG_FILENAME, &link->key_file,
         N_("The file that holds the station key"), N_("FILE")},
        {"log", 0, 0, G_OPTION_ARG_NONE, &link->log, N_("Print every frame and its meaning")},
        {0},
    };
    GOptionGroup *group =
        g_option_group_new("link", _("Link options:"), _("Show link options"), NULL, NULL);

    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    for (unsigned i = 0; gw_link_fields[i].name; i++) {
        const GwLinkField *field = &gw_link_fields[i];

        g_assert(i < G_N_ELEMENTS(link->given));
        g_option_group_add_entries(
            group, (GOptionEntry[]){{field->name, 0, 0,
                                     field->max ? G_OPTION_ARG_STRING : G_OPTION_ARG_FILENAME,
                                     &link->given[i], field->title, field->form},
                                    {0}});
    }
    g_option_group_add_entries(group,
                               flags & (GW_CLI_PROJECT | GW_CLI_NAMES) ? entries : entries + 1);
    return group;
}

const char *gw_cli_link_option(const GwCliLink *link, const char *name)
{
    unsigned i = 0;

    while (!g_str_equal(gw_link_fields[i].name, name))
        i++;
    return link->given[i];
}

bool gw_cli_link_settings(const GwCliLink *link, GwListedStation station, GwLinkSettings *settings,
                          GError **error)
{
    g_autoptr(GError) problem = NULL;

    station.key_file = link->key_file ? link->key_file : station.key_file;
    if (!gw_listed_station_link(&station, settings, error))
        return false;
    for (unsigned i = 0; gw_link_fields[i].name; i++) {
        if (link->given[i] &&
            !gw_link_field_parse(&gw_link_fields[i], link->given[i], settings, &problem))
            return gw_cli_misuse(
                error, g_str_has_prefix(problem->message, gw_link_fields[i].name) ? "--%s" : "%s",
                problem->message);
    }
    return true;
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

GwClientHooks gw_cli_link_hooks(GwCliLink *link)
{
    return (GwClientHooks){link->log ? print_frame : NULL,
                           !link->log && isatty(STDERR_FILENO) ? print_progress : NULL, link};
}

static bool make_client(GwCliLink *link, GwCliLinkFlags flags, GError **error)
{
    GwLinkSettings settings;

    if (!gw_cli_link_settings(link, link->listed, &settings, error))
        return false;
    if (!settings.port)
        return (flags & GW_CLI_OPTIONAL) ||
               gw_cli_misuse(error, _("say where the station is with --port or --station"));
    if (!gw_link_check(&settings, error))
        return gw_cli_as_misuse(error);
    if (settings.address == GW_PROMOS_BROADCAST && !(flags & GW_CLI_BROADCAST))
        return gw_cli_misuse(error, _("this cannot be sent to all stations at once"));
    link->client = gw_client_new(&settings, NULL);
    link->client->hooks = gw_cli_link_hooks(link);
    return true;
}

static bool find_station(GwCliLink *link, GError **error)
{
    g_autoptr(GwStationList) list = gw_station_list_open(link->list, error);

    return list && gw_station_list_find(list, link->station, &link->listed, error);
}

bool gw_cli_link_parse(GwCliLink *link, char **arguments, const GOptionEntry *options,
                       GwCliLinkFlags flags, int least, int most, GError **error)
{
    link->listed = (GwListedStation){.link = gw_link_settings_default()};
    if (!gw_cli_parse(arguments, options, option_group(link, flags), least, most, &link->operands,
                      error) ||
        (link->station && !find_station(link, error)) || !make_client(link, flags, error))
        return false;
    if (!link->project && (flags & (GW_CLI_PROJECT | GW_CLI_NAMES)))
        link->project = g_strdup(link->listed.project);
    if (flags & GW_CLI_NAMES)
        return true;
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
    if (link->client->unanswered && !gw_cli_link_option(link, "address") && !link->station &&
        named > 1)
        g_set_error(error, problem->domain, problem->code,
                    _("%s (the project is for --address %d)"), problem->message, named);
    else
        g_propagate_error(error, g_steal_pointer(&problem));
    return false;
}

static bool runs(const GwClient *client, const GwProgram *program)
{
    return program->image && client->report.checksum == program->checksum &&
           client->report.length == program->length;
}

void gw_cli_link_find_names(GwCliLink *link)
{
    g_autoptr(GBytes) source = link->project ? gw_file_read(link->project, NULL) : NULL;
    g_autoptr(GwProgram) program =
        source ? gw_compile_source(source, GW_COMPILE_FOR_STATION) : NULL;

    if (program && runs(link->client, program))
        link->program = g_steal_pointer(&program);
    else if (link->project)
        g_printerr(_("gwctl: station %d does not run %s, so the project's names are not used\n"),
                   link->client->settings.address, link->project);
}

GwProject *gw_cli_link_read_project(const GwCliLink *link)
{
    g_autoptr(GBytes) source = link->project ? gw_file_read(link->project, NULL) : NULL;
    GwProject *project = source ? gw_project_parse(source, "", NULL) : NULL;

    return project ? project : gw_project_new();
}

bool gw_cli_link_check_project(const GwCliLink *link, GError **error)
{
    const GwClient *client = link->client;

    if (link->program && client->foreign)
        g_printerr(_("gwctl: station %d answers only QQ, so it cannot tell whether it runs %s\n"),
                   client->settings.address, link->project);
    if (!link->program || client->foreign || runs(client, link->program))
        return true;
    return gw_fail(error,
                   _("station %d does not run %s, so the project's names could mean other items "
                     "there; download the project, or upload the station's"),
                   client->settings.address, link->project);
}

static void tell_move(const GwCliLink *link, const GwLinkSettings *before)
{
    const GwLinkSettings *now = &link->client->settings;

    if (now->address != before->address)
        g_printerr(_("gwctl: from now on, reach the station with --address %d\n"), now->address);
    if (now->prefix != before->prefix)
        g_printerr(_("gwctl: from now on, reach the station with --prefix %04X\n"), now->prefix);
}

void gw_cli_link_tell_outcome(const GwCliLink *link, const GwLinkSettings *before)
{
    const GwClient *client = link->client;

    tell_move(link, before);
    if (client->names_left_out)
        g_printerr(_("gwctl: the station has no room for the present names and units, and runs "
                     "without them\n"));
    if (!client->report_is_old && !(client->report.flags & GW_REPORT_RUNNING))
        g_printerr(_("gwctl: the station is stopped; start it with 'gwctl run'\n"));
    if (!client->report_is_old && client->report.forces_mark)
        g_printerr(_("gwctl: items are still forced; 'gwctl status' lists them\n"));
}

char *gw_cli_link_name(const GwCliLink *link, GwAddress address)
{
    GwSymbol symbol;

    if (link->program && gw_symbols_by_address(link->program->symbols, address, &symbol))
        return g_strdup(gw_reference_text(gw_symbol_reference(&symbol)));
    return g_strdup_printf("%u/%u/%u", address.object, address.instance, address.item);
}

void gw_cli_link_tell_arrival(const GwCliLink *link, const GwLinkSettings *before)
{
    g_printerr(_("gwctl: station %d now has %s\n"), link->client->settings.address,
               link->operands[0]);
    gw_cli_link_tell_outcome(link, before);
}
