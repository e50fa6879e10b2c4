#include "runtime/host/configuration.h"

#include "runtime/host/key-lines.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>

#define FORMAT "1"
#define PORT_OPTION "port"

typedef struct Given {
    const GwOption *option;
    GStrv values;
    gboolean on;
} Given;

struct GwConfiguration {
    GPtrArray *given;  /* of Given, in the order of --help */
    char *path;        /* of the file, or NULL */
    GHashTable *lines; /* for each value that came from the file, by its pointer */
};

static void free_given(gpointer data)
{
    g_strfreev(((Given *)data)->values);
    g_free(data);
}

GwConfiguration *gw_configuration_new(void)
{
    return g_memdup2(&(GwConfiguration){g_ptr_array_new_with_free_func(free_given),
                                        .lines = g_hash_table_new(NULL, NULL)},
                     sizeof(GwConfiguration));
}

void gw_configuration_free(GwConfiguration *configuration)
{
    g_ptr_array_unref(configuration->given);
    g_hash_table_unref(configuration->lines);
    g_free(configuration->path);
    g_free(configuration);
}

static Given *find(const GwConfiguration *configuration, const char *name)
{
    for (unsigned i = 0; i < configuration->given->len; i++) {
        Given *given = configuration->given->pdata[i];

        if (g_str_equal(given->option->name, name))
            return given;
    }
    return NULL;
}

void gw_configuration_declare(GwConfiguration *configuration, const GwOption *options)
{
    for (; options && options->name; options++) {
        if (!find(configuration, options->name))
            g_ptr_array_add(configuration->given, g_memdup2(&(Given){options}, sizeof(Given)));
    }
}

bool gw_configuration_parse(GwConfiguration *configuration, const char *summary, int *argc,
                            char ***argv, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_autofree GOptionEntry *entries = g_new0(GOptionEntry, configuration->given->len + 1);

    for (unsigned i = 0; i < configuration->given->len; i++) {
        Given *given = configuration->given->pdata[i];
        const GwOption *option = given->option;

        entries[i] = (GOptionEntry){
            .long_name = option->name,
            .arg = option->placeholder ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_NONE,
            .arg_data = option->placeholder ? (gpointer)&given->values : &given->on,
            .description = option->help,
            .arg_description = option->placeholder,
        };
    }
    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
    return g_option_context_parse(context, argc, argv, error);
}

/* The file */

static unsigned line_of(const GwConfiguration *configuration, const char *value)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(configuration->lines, value));
}

static const char *from_folder(const GwConfiguration *configuration, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(configuration->path);
    g_autofree char *joined = g_build_filename(folder, path, NULL);

    return g_intern_string(g_path_is_absolute(path) || g_str_equal(folder, ".") ? path : joined);
}

/* A device such as fd:3 or tcp:HOST:PORT is no path. */
static const char *device_from_folder(const GwConfiguration *configuration, const char *device)
{
    return device[strcspn(device, ":/")] == ':' ? device : from_folder(configuration, device);
}

const char *gw_configuration_locate(const GwConfiguration *configuration, const char *value,
                                    const char *device)
{
    return g_intern_string(line_of(configuration, value) ? device_from_folder(configuration, device)
                                                         : device);
}

/* Takes over the value. */
static void add_value(GwConfiguration *configuration, Given *given, char *value, unsigned line)
{
    unsigned count = given->values ? g_strv_length(given->values) : 0;

    given->values = g_renew(char *, given->values, count + 2);
    given->values[count] = value;
    given->values[count + 1] = NULL;
    g_hash_table_insert(configuration->lines, value, GUINT_TO_POINTER(line));
}

static bool take_port(GwConfiguration *configuration, const GwKeyLine *entry, GError **error)
{
    Given *ports = find(configuration, PORT_OPTION);
    guint64 number;

    if (!g_ascii_string_to_unsigned(entry->key, 10, 0, G_MAXUINT, &number, NULL))
        return gw_misuse(error, _("write a port as NUMBER = KIND:DEVICE"));
    for (GStrv port = ports->values; port && *port; port++) {
        if (!line_of(configuration, *port) && g_ascii_strtoull(*port, NULL, 10) == number)
            return true;
    }
    add_value(configuration, ports, g_strdup_printf("%s=%s", entry->key, entry->value),
              entry->line);
    return true;
}

static bool take_option(GwConfiguration *configuration, const GwKeyLine *entry, GError **error)
{
    static const char *const paths[] = {"DIR", "FILE", "IMAGE", NULL};
    static const char *const commands[] = {"config", "version", NULL};
    Given *given = find(configuration, entry->key);
    const char *value = entry->value;

    if (g_str_equal(entry->key, PORT_OPTION))
        return gw_misuse(error, _("ports go under [ports], as NUMBER = KIND:DEVICE"));
    if (g_str_equal(entry->key, "key"))
        return gw_misuse(error, _("keep the key in a file of its own, and name that as key-file"));
    if (!given || g_strv_contains(commands, entry->key))
        return gw_misuse(error, _("the file can have no option '%s'"), entry->key);

    const char *placeholder = given->option->placeholder;
    if (!placeholder) {
        given->on |= g_str_equal(value, "true");
        return g_str_equal(value, "true") || g_str_equal(value, "false") ||
               gw_misuse(error, _("'%s' is either true or false"), entry->key);
    }
    if (g_strv_contains(paths, placeholder))
        value = from_folder(configuration, value);
    else if (g_str_equal(placeholder, "DEVICE"))
        value = device_from_folder(configuration, value);
    if (!given->values)
        add_value(configuration, given, g_strdup(value), entry->line);
    return true;
}

static bool is_format(const GwKeyLine *entry)
{
    return g_str_equal(entry->group, "gatewright") && g_str_equal(entry->key, "format");
}

static bool take_entry(GwConfiguration *configuration, const GwKeyLine *entry, GError **error)
{
    if (g_str_equal(entry->group, "station"))
        return take_option(configuration, entry, error);
    if (g_str_equal(entry->group, "ports"))
        return take_port(configuration, entry, error);
    return is_format(entry) ||
           gw_misuse(error, _("'%s' does not belong in [%s]; options go under [station]"),
                     entry->key, entry->group);
}

/* The format is judged first, so that a newer file is not refused for one of its new keys. */
static bool check_format(const GArray *entries, const char *path, GError **error)
{
    for (unsigned i = 0; i < entries->len; i++) {
        const GwKeyLine *entry = &g_array_index(entries, GwKeyLine, i);

        if (is_format(entry) && !g_str_equal(entry->value, FORMAT))
            return gw_misuse(error, _("%s:%u: this version reads format %s, not '%s'; update it"),
                             path, entry->line, FORMAT, entry->value);
    }
    return true;
}

bool gw_configuration_read_file(GwConfiguration *configuration, const char *path, GError **error)
{
    g_autoptr(GArray) entries = gw_key_lines_read(path, error);

    if (!entries || !check_format(entries, path, error))
        return false;
    configuration->path = g_strdup(path);
    for (unsigned i = 0; i < entries->len; i++) {
        const GwKeyLine *entry = &g_array_index(entries, GwKeyLine, i);

        if (!take_entry(configuration, entry, error)) {
            g_prefix_error(error, "%s:%u: ", path, entry->line);
            return false;
        }
    }
    return true;
}

void gw_configuration_blame(const GwConfiguration *configuration, const char *value, GError **error)
{
    if (line_of(configuration, value))
        g_prefix_error(error, "%s:%u: ", configuration->path, line_of(configuration, value));
}

/* Such an error begins with the option's name, or else quotes its value. */
void gw_configuration_blame_one_of(const GwConfiguration *configuration, const GwOption *options,
                                   GError **error)
{
    const char *message = error && *error ? (*error)->message : "";
    const char *culprit = NULL;

    for (; options && options->name; options++) {
        g_autofree char *name = g_strdup_printf("--%s ", options->name);
        const char *value = gw_configuration_get(configuration, options->name);

        if (value && g_str_has_prefix(message, name)) {
            culprit = value;
            break;
        }
        if (value && strstr(message, value) && (!culprit || strlen(value) > strlen(culprit)))
            culprit = value;
    }
    gw_configuration_blame(configuration, culprit, error);
}

/* What was given */

const char *const *gw_configuration_get_all(const GwConfiguration *configuration, const char *name)
{
    static const char *const none[] = {NULL};
    const Given *given = find(configuration, name);

    g_assert(given);
    return given->values ? (const char *const *)given->values : none;
}

const char *gw_configuration_get(const GwConfiguration *configuration, const char *name)
{
    const Given *given = find(configuration, name);

    g_assert(given);
    if (given->values && *given->values)
        return given->values[g_strv_length(given->values) - 1];
    return given->on ? "" : NULL;
}

static void list_value(GString *list, const char *name, const char *value)
{
    g_autofree char *line = g_utf8_make_valid(value, -1);

    g_string_append_printf(list, "%s=%s\n", name, g_strdelimit(line, "\r\n", ' '));
}

char *gw_configuration_list(const GwConfiguration *configuration)
{
    GString *list = g_string_new(NULL);

    for (unsigned i = 0; i < configuration->given->len; i++) {
        const Given *given = configuration->given->pdata[i];
        const char *name = given->option->name;
        const char *value = gw_configuration_get(configuration, name);

        if (g_str_equal(name, PORT_OPTION)) {
            for (GStrv port = given->values; port && *port; port++)
                list_value(list, name, *port);
        } else if (value && !g_str_equal(name, "config")) {
            list_value(list, name, given->option->placeholder ? value : "true");
        }
    }
    return g_string_free(list, FALSE);
}
