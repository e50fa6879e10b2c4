#include "editor/session/preferences.h"

#include "editor/base/intern.h"

#define GROUP "Preferences"

static GwLinkSettings last_link; /* for its key, which no file gets */

static char *file_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "gatewright", "preferences.ini", NULL);
}

static GKeyFile *load(void)
{
    g_autofree char *path = file_path();
    GKeyFile *file = g_key_file_new();

    if (!g_key_file_load_from_file(file, path, G_KEY_FILE_KEEP_COMMENTS, NULL))
        g_key_file_set_integer(file, GROUP, "format", 1);
    return file;
}

/* Preferences are a convenience, so a home that cannot be written is no error. */
static void store(GKeyFile *file)
{
    g_autofree char *path = file_path();
    g_autofree char *folder = g_path_get_dirname(path);

    g_mkdir_with_parents(folder, 0700);
    g_key_file_save_to_file(file, path, NULL);
}

const char *gw_preference_get(const char *key, const char *fallback)
{
    g_autoptr(GKeyFile) file = load();
    g_autofree char *value = g_key_file_get_string(file, GROUP, key, NULL);

    return gw_intern(value ? value : fallback);
}

void gw_preference_set(const char *key, const char *value)
{
    g_autoptr(GKeyFile) file = load();

    g_key_file_set_string(file, GROUP, key, value);
    store(file);
}

static int get_number(GKeyFile *file, const char *key, int fallback)
{
    return g_key_file_has_key(file, GROUP, key, NULL)
               ? g_key_file_get_integer(file, GROUP, key, NULL)
               : fallback;
}

GwLinkSettings gw_preference_get_link(void)
{
    g_autoptr(GKeyFile) file = load();
    GwLinkSettings settings = gw_link_settings_default();

    settings.port = gw_preference_get("port", NULL);
    settings.baud = get_number(file, "baud", settings.baud);
    settings.address = get_number(file, "address", settings.address);
    settings.protocol = get_number(file, "protocol", settings.protocol);
    settings.via = get_number(file, "via", settings.via);
    settings.timeout_ms = get_number(file, "timeout", settings.timeout_ms);
    settings.prefix = get_number(file, "prefix", settings.prefix);
    settings.key = settings.port == last_link.port ? last_link.key : NULL;
    return settings;
}

void gw_preference_set_link(const GwLinkSettings *settings)
{
    g_autoptr(GKeyFile) file = load();

    last_link = *settings;
    g_key_file_set_string(file, GROUP, "port", settings->port);
    g_key_file_set_integer(file, GROUP, "baud", settings->baud);
    g_key_file_set_integer(file, GROUP, "address", settings->address);
    g_key_file_set_integer(file, GROUP, "protocol", settings->protocol);
    g_key_file_set_integer(file, GROUP, "via", settings->via);
    g_key_file_set_integer(file, GROUP, "timeout", settings->timeout_ms);
    g_key_file_set_integer(file, GROUP, "prefix", settings->prefix);
    store(file);
}
