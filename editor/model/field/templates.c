#include "editor/model/field/templates.h"

#include "editor/base/diagnostic.h"
#include "editor/base/file.h"
#include "editor/model/field/editing.h"
#include "editor/model/file/reader.h"
#include "objects-resources.h"

#include <glib/gi18n.h>

#define BUILT_IN "devices/"

char *gw_template_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "gatewright", "devices", NULL);
}

static void add_name(GPtrArray *names, const char *file)
{
    g_autofree char *name = g_str_has_suffix(file, GW_TEMPLATE_SUFFIX)
                                ? g_strndup(file, strlen(file) - strlen(GW_TEMPLATE_SUFFIX))
                                : NULL;

    if (name && g_utf8_validate(name, -1, NULL) &&
        !g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_steal_pointer(&name));
}

static int by_name(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

GStrv gw_template_names(void)
{
    g_auto(GStrv) built_in = g_resource_enumerate_children(gw_objects_get_resource(),
                                                           "/org/gatewright/" BUILT_IN, 0, NULL);
    g_autofree char *path = gw_template_folder();
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    GPtrArray *names = g_ptr_array_new();

    for (GStrv file = built_in; *file; file++)
        add_name(names, *file);
    for (const char *file; folder && (file = g_dir_read_name(folder));)
        add_name(names, file);
    g_ptr_array_sort(names, by_name);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static bool blame(GError **error, const char *name, GwOrigin origin)
{
    g_prefix_error(error, "%s:%d: ", name, origin.line);
    return false;
}

/* Its parts are tried on a device that has a port and an address. */
static bool check(const GwProject *template, const char *name, GError **error)
{
    g_autoptr(GwProject) trial = gw_project_new();

    if (template->devices->len != 1)
        return gw_fail(error, _("%s is no device template: it has %u devices, and not one"), name,
                       template->devices->len);

    const GwDevice *model = gw_template_device(template);
    const GwDevice *device = gw_project_device(
        trial,
        gw_field_add_device(trial, template, (GwDeviceWish){NULL, GW_ABSENT, GW_ABSENT}, error));
    if (!device)
        return blame(error, name, model->origin);
    if (gw_device_has_watchdog(model) &&
        !gw_device_register(device, model->watchdog, model->watchdog_value, &(GwSite){0},
                            &(double){0}, error))
        return blame(error, name, model->origin);
    GW_EACH (const GwDeviceTerminal, terminal, template->terminals) {
        if (gw_device_terminal_named(template, model, terminal->name, NULL) != terminal)
            return gw_fail(error, _("the name '%s' is taken"), terminal->name) ||
                   blame(error, name, terminal->origin);
        if (!gw_terminal_check(device, terminal, error))
            return blame(error, name, terminal->origin);
    }
    GW_EACH (const GwDeviceRegister, setup, template->setups) {
        if (!gw_device_register(device, setup->place, setup->value, &(GwSite){0}, &(double){0},
                                error))
            return blame(error, name, setup->origin);
    }
    return true;
}

GwProject *gw_template_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GwProject) template = gw_project_parse(bytes, name, error);

    return template && check(template, name, error) ? g_steal_pointer(&template) : NULL;
}

static GBytes *find(const char *name, GError **error)
{
    g_autofree char *folder = gw_template_folder();
    g_autofree char *own = g_strconcat(folder, G_DIR_SEPARATOR_S, name, GW_TEMPLATE_SUFFIX, NULL);
    g_autofree char *built_in = g_strconcat(BUILT_IN, name, GW_TEMPLATE_SUFFIX, NULL);
    g_auto(GStrv) names = gw_template_names();
    GwNearest nearest = {.wanted = name};

    if (g_strv_contains((const char *const *)names, name))
        return g_file_test(own, G_FILE_TEST_EXISTS) ? gw_file_read(own, error)
                                                    : gw_resource(built_in);
    if (strpbrk(name, "./"))
        return gw_file_read(name, error);
    for (GStrv each = names; *each; each++)
        gw_nearest_consider(&nearest, *each);
    gw_nearest_fail(&nearest, error, _("there is no device template '%s'"), name);
    return NULL;
}

GwProject *gw_template_open(const char *name, GError **error)
{
    g_autoptr(GBytes) bytes = find(name, error);

    return bytes ? gw_template_parse(bytes, name, error) : NULL;
}

GwProject *gw_template_from_device(const GwProject *project, const GwDevice *device)
{
    GwProject *template = gw_project_new();
    GwDevice *model = gw_array_add(template->devices, device);

    model->port = model->address = GW_ABSENT;
    GW_EACH (const GwDeviceTerminal, terminal, project->terminals) {
        if (terminal->device == device->origin.uid)
            gw_array_add(template->terminals, terminal);
    }
    GW_EACH (const GwDeviceRegister, setup, project->setups) {
        if (setup->device == device->origin.uid)
            gw_array_add(template->setups, setup);
    }
    return template;
}
