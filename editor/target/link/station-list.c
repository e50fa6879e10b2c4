#include "editor/target/link/station-list.h"

#include "editor/base/diagnostic.h"
#include "editor/base/file.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>

#define HEAD "Gatewright"

enum { FORMAT = 1 };

struct GwStationList {
    char *path;
    GKeyFile *file;
};

static const char *const prefixes[] = {
    [GW_LIST_STATION] = "station ", [GW_LIST_PROFILE] = "profile "};

static const struct {
    const char *name, *title;
    size_t offset;
    bool is_path;
} extras[] = {
    {"description", N_("Description"), offsetof(GwListedStation, description)},
    {"profile", N_("Link profile"), offsetof(GwListedStation, profile)},
    {"project", N_("Its project"), offsetof(GwListedStation, project), true},
    {"key-file", N_("The file that holds the station key"), offsetof(GwListedStation, key_file),
     true},
    {"labels", N_("The label table of an RT station"), offsetof(GwListedStation, labels), true},
    {"backup", N_("Its backup"), offsetof(GwListedStation, backup), true},
};

static char *group_of(GwListKind kind, const char *name)
{
    return g_strconcat(prefixes[kind], name, NULL);
}

static bool load(GwStationList *list, GError **error)
{
    g_autofree char *text = gw_file_read_text(list->path, error);

    if (!text)
        return false;
    if (g_key_file_load_from_data(list->file, text, strlen(text), G_KEY_FILE_KEEP_COMMENTS,
                                  error) &&
        (g_key_file_get_integer(list->file, HEAD, "format", NULL) <= FORMAT ||
         gw_fail(error, _("it is from a newer Gatewright"))))
        return true;
    g_prefix_error(error, "%s: ", list->path);
    return false;
}

GwStationList *gw_station_list_open(const char *path, GError **error)
{
    g_autoptr(GwStationList) list = g_new(GwStationList, 1);

    list->path =
        path ? g_canonicalize_filename(path, NULL)
             : g_build_filename(g_get_user_config_dir(), "gatewright", "stations.ini", NULL);
    list->file = g_key_file_new();
    if (g_file_test(list->path, G_FILE_TEST_EXISTS) && !load(list, error))
        return NULL;
    g_key_file_set_integer(list->file, HEAD, "format", FORMAT);
    return g_steal_pointer(&list);
}

void gw_station_list_free(GwStationList *list)
{
    g_key_file_unref(list->file);
    g_free(list->path);
    g_free(list);
}

bool gw_station_list_save(GwStationList *list, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(list->path);

    g_mkdir_with_parents(folder, 0700);
    return gw_file_write_text(list->path, g_key_file_to_data(list->file, NULL, NULL), error);
}

GStrv gw_station_list_names(GwStationList *list, GwListKind kind)
{
    g_auto(GStrv) groups = g_key_file_get_groups(list->file, NULL);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (GStrv group = groups; *group; group++) {
        if (g_str_has_prefix(*group, prefixes[kind]))
            g_strv_builder_add(names, *group + strlen(prefixes[kind]));
    }
    return g_strv_builder_end(names);
}

static bool check_exists(GwStationList *list, GwListKind kind, const char *name, GError **error)
{
    g_auto(GStrv) names = gw_station_list_names(list, kind);
    GwNearest nearest = {.wanted = name};

    if (g_strv_contains((const char *const *)names, name))
        return true;
    for (GStrv each = names; *each; each++)
        gw_nearest_consider(&nearest, *each);
    return gw_nearest_fail(&nearest, error,
                           kind == GW_LIST_STATION ? _("the list has no station '%s'")
                                                   : _("the list has no profile '%s'"),
                           name);
}

const char *gw_station_list_key(GwListKind kind, unsigned index, const char **title)
{
    for (const GwLinkField *field = gw_link_fields; field->name; field++) {
        if (field->of_profile == (kind == GW_LIST_PROFILE) && index-- == 0) {
            *title = _(field->title);
            return field->name;
        }
    }
    if (kind == GW_LIST_PROFILE || index >= G_N_ELEMENTS(extras))
        return NULL;
    *title = _(extras[index].title);
    return extras[index].name;
}

const char *gw_station_list_form(const char *key)
{
    const GwLinkField *field = gw_link_fields;

    while (field->name && !g_str_equal(field->name, key))
        field++;
    return field->name ? _(field->form) : NULL;
}

/* A station may also override its profile. Paths count from the list's folder. */
static bool apply(GwStationList *list, GwListKind kind, const char *key, const char *text,
                  GwListedStation *station, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(list->path);
    GwNearest nearest = {.wanted = key};

    for (const GwLinkField *field = gw_link_fields; field->name; field++) {
        if (g_ascii_strcasecmp(key, field->name) == 0)
            return gw_link_field_parse(field, text, &station->link, error);
        gw_nearest_consider(&nearest, field->name);
    }
    for (unsigned i = 0; kind == GW_LIST_STATION && i < G_N_ELEMENTS(extras); i++) {
        if (g_ascii_strcasecmp(key, extras[i].name) == 0) {
            g_autofree char *value =
                extras[i].is_path ? g_canonicalize_filename(text, folder) : g_strdup(text);

            *(const char **)((char *)station + extras[i].offset) = *text ? gw_intern(value) : NULL;
            return true;
        }
        gw_nearest_consider(&nearest, extras[i].name);
    }
    return gw_nearest_fail(&nearest, error, _("there is no setting '%s'"), key);
}

char *gw_station_list_get(GwStationList *list, GwListKind kind, const char *name, const char *key)
{
    g_autofree char *group = group_of(kind, name);
    char *text = g_key_file_get_string(list->file, group, key, NULL);

    return text ? g_strstrip(text) : g_strdup("");
}

static bool apply_entry(GwStationList *list, GwListKind kind, const char *name,
                        GwListedStation *station, GError **error)
{
    g_autofree char *group = group_of(kind, name);
    g_auto(GStrv) keys = g_key_file_get_keys(list->file, group, NULL, NULL);

    if (!check_exists(list, kind, name, error))
        return false;
    for (GStrv key = keys; *key; key++) {
        g_autofree char *text = gw_station_list_get(list, kind, name, *key);

        if (!apply(list, kind, *key, text, station, error)) {
            g_prefix_error(error, "%s, [%s]: ", list->path, group);
            return false;
        }
    }
    return true;
}

bool gw_station_list_find(GwStationList *list, const char *name, GwListedStation *station,
                          GError **error)
{
    *station = (GwListedStation){gw_intern(name), .link = gw_link_settings_default()};
    return apply_entry(list, GW_LIST_STATION, name, station, error) &&
           (!station->profile ||
            (apply_entry(list, GW_LIST_PROFILE, station->profile, station, error) &&
             apply_entry(list, GW_LIST_STATION, name, station, error)));
}

bool gw_listed_station_link(const GwListedStation *station, GwLinkSettings *link, GError **error)
{
    g_autofree char *key = station->key_file ? gw_key_file_read(station->key_file, error) : NULL;

    *link = station->link;
    link->key = gw_intern(key);
    return key || !station->key_file;
}

bool gw_station_list_set(GwStationList *list, GwListKind kind, const char *name, const char *key,
                         const char *text, GError **error)
{
    g_autofree char *group = group_of(kind, name);
    g_autofree char *lower = g_ascii_strdown(key ? key : "description", -1);

    if (!*name || strpbrk(name, "[]:\r\n\t") || *name == ' ' || g_str_has_suffix(name, " "))
        return gw_fail(error,
                       _("a name here cannot be empty, nor have a colon or square brackets"));
    if (key && (!apply(list, kind, key, text, &(GwListedStation){0}, error) ||
                (*text && g_str_equal(lower, "profile") &&
                 !check_exists(list, GW_LIST_PROFILE, text, error))))
        return false;
    if (!key && g_key_file_has_group(list->file, group))
        return true;
    g_key_file_set_string(list->file, group, lower, key ? text : "");
    if (!key || !*text)
        g_key_file_remove_key(list->file, group, lower, NULL);
    return true;
}

bool gw_station_list_remove(GwStationList *list, GwListKind kind, const char *name, GError **error)
{
    g_auto(GStrv) stations = gw_station_list_names(list, GW_LIST_STATION);
    g_autofree char *group = group_of(kind, name);

    for (GStrv station = stations; kind == GW_LIST_PROFILE && *station; station++) {
        g_autofree char *profile = gw_station_list_get(list, GW_LIST_STATION, *station, "profile");

        if (g_str_equal(profile, name))
            return gw_fail(error, _("station '%s' uses this profile"), *station);
    }
    return check_exists(list, kind, name, error) &&
           g_key_file_remove_group(list->file, group, error);
}

bool gw_find_listed_station(void *data, const char *name, GwListedStation *station, GError **error)
{
    g_autoptr(GwStationList) list = gw_station_list_open(data, error);

    return list && gw_station_list_find(list, name, station, error) &&
           gw_listed_station_link(station, &station->link, error);
}
