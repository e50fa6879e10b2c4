/* gwctl stations, search and terminal. */
#include "editor/cli/link.h"

#include "editor/service/console.h"
#include "editor/service/search.h"

#include <glib/gi18n.h>

static void print_entries(GwStationList *list, GwListKind kind)
{
    g_auto(GStrv) names = gw_station_list_names(list, kind);
    const char *title;
    const char *key;

    for (GStrv name = names; *name; name++) {
        printf("%s\t%s", kind == GW_LIST_STATION ? "station" : "profile", *name);
        for (unsigned i = 0; (key = gw_station_list_key(kind, i, &title)); i++) {
            g_autofree char *text = gw_station_list_get(list, kind, *name, key);

            if (*text)
                printf("\t%s=%s", key, text);
        }
        putchar('\n');
    }
}

/* A path on the command line counts from here, but in the list from the list's folder. */
static bool change_entry(GwStationList *list, GwListKind kind, GStrv words, GError **error)
{
    static const char *const paths[] = {"project", "labels", "backup", "key-file", NULL};

    if (!gw_station_list_set(list, kind, words[0], NULL, NULL, error))
        return false;
    for (GStrv word = words + 1; *word; word++) {
        g_auto(GStrv) sides = g_strsplit(*word, "=", 2);

        if (g_strv_length(sides) < 2)
            return gw_cli_misuse(error, _("'%s' has no value; write ITEM=VALUE"), *word);

        g_autofree char *text = *sides[1] && g_strv_contains(paths, sides[0])
                                    ? g_canonicalize_filename(sides[1], NULL)
                                    : g_strdup(sides[1]);

        if (!gw_station_list_set(list, kind, words[0], sides[0], text, error))
            return false;
    }
    return true;
}

bool gw_cli_stations(char **arguments, GError **error)
{
    g_auto(GStrv) words = NULL;
    g_autofree char *path = NULL;
    gboolean profile = false;
    gboolean removing = false;
    const GOptionEntry options[] = {
        {"profile", 0, 0, G_OPTION_ARG_NONE, &profile, N_("The name is that of a link profile")},
        {"remove", 0, 0, G_OPTION_ARG_NONE, &removing, N_("Take it off the list")},
        {"stations", 0, 0, G_OPTION_ARG_FILENAME, &path, N_("Another station list than the user's"),
         N_("FILE")},
        {0},
    };
    g_autoptr(GwStationList) list = gw_cli_parse(arguments, options, NULL, 0, -1, &words, error)
                                        ? gw_station_list_open(path, error)
                                        : NULL;
    GwListKind kind = profile ? GW_LIST_PROFILE : GW_LIST_STATION;

    if (!list)
        return false;
    if (words[0])
        return (removing ? gw_station_list_remove(list, kind, words[0], error)
                         : change_entry(list, kind, words, error)) &&
               gw_station_list_save(list, error);
    print_entries(list, GW_LIST_STATION);
    print_entries(list, GW_LIST_PROFILE);
    return true;
}

static void print_found(void *data, const GwLinkSettings *link)
{
    printf("--port %s --baud %d --address %d\n", link->port, link->baud, link->address);
    fflush(stdout);
}

bool gw_cli_search(char **arguments, GError **error)
{
    enum { BRISK_TIMEOUT_MS = 150 };
    g_auto(GwCliLink) link = {0};
    gboolean all = false;
    const GOptionEntry options[] = {
        {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("Go on after the first station")},
        {0},
    };
    GwStationSearch search = {.found = print_found, .cancellable = gw_cli_interruption()};

    if (!gw_cli_link_parse(&link, arguments, options, GW_CLI_OPTIONAL, 0, 0, error))
        return false;
    link.listed.link.baud = link.listed.link.address = 0;
    if (!link.station)
        link.listed.link.timeout_ms = BRISK_TIMEOUT_MS;
    search.all = all;
    search.hooks = gw_cli_link_hooks(&link);
    return gw_cli_link_settings(&link, link.listed, &search.link, error) &&
           gw_search_stations(&search, error);
}

static bool converse(const GwClient *client, const char *line, GwConsoleMode mode, GError **error)
{
    g_autoptr(GByteArray) sent = gw_console_encode(line, mode, error);
    g_autoptr(GByteArray) received =
        sent ? gw_console_exchange(client->transport, &client->settings, sent, NULL, error) : NULL;

    if (!received)
        return false;

    g_autofree char *asked = gw_console_format(sent, mode);
    g_autofree char *answered = gw_console_format(received, mode);

    printf("> %s\n< %s\n", asked, answered);
    return fflush(stdout) == 0;
}

bool gw_cli_terminal(char **arguments, GError **error)
{
    g_auto(GwCliLink) link = {0};
    gboolean hex = false;
    gboolean frame = false;
    const GOptionEntry options[] = {
        {"hex", 0, 0, G_OPTION_ARG_NONE, &hex, N_("Lines are hexadecimal bytes")},
        {"frame", 0, 0, G_OPTION_ARG_NONE, &frame,
         N_("Likewise, and the length and the check byte are added")},
        {0},
    };
    char line[4096];

    if (!gw_cli_link_parse(&link, arguments, options, 0, 0, -1, error))
        return false;

    GwConsoleMode mode = frame ? GW_CONSOLE_FRAME : hex ? GW_CONSOLE_HEX : GW_CONSOLE_TEXT;
    bool going = true;

    for (GStrv word = link.operands; going && *word; word++)
        going = converse(link.client, *word, mode, error);
    while (going && !link.operands[0] && fgets(line, sizeof line, stdin))
        going = converse(link.client, g_strchomp(line), mode, error);
    return going;
}
