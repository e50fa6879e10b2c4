#include "runtime/host/configuration.h"

#include <glib/gi18n.h>

typedef struct Given {
    const GwOption *option;
    GStrv values;
    gboolean on;
} Given;

struct GwConfiguration {
    GPtrArray *given; /* of Given, in the order of --help */
};

static void free_given(gpointer data)
{
    g_strfreev(((Given *)data)->values);
    g_free(data);
}

GwConfiguration *gw_configuration_new(void)
{
    return g_memdup2(&(GwConfiguration){g_ptr_array_new_with_free_func(free_given)},
                     sizeof(GwConfiguration));
}

void gw_configuration_free(GwConfiguration *configuration)
{
    g_ptr_array_unref(configuration->given);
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
