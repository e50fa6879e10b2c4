#include "editor/model/alias.h"

#include "editor/model/language.h"

static bool is_point(const char *name)
{
    return gw_base_point(name).kind != GW_POINT_NONE;
}

/* Those that the project uses or, for NULL, all of this build. A module uses none, as its signals'
 * names get a prefix when it is unfolded. */
static GArray *list_vocabularies(const GwProject *project)
{
    GArray *vocabularies = gw_array_new(GwVocabulary *);

    if (project && project->is_module)
        return vocabularies;
    gw_array_add(vocabularies, &(GwVocabulary *){is_point});
    for (const GwLanguage *const *language = gw_languages; *language; language++) {
        if ((*language)->reserves && (!project || gw_project_has_language(project, *language)))
            gw_array_add(vocabularies, &(*language)->reserves);
    }
    return vocabularies;
}

GPtrArray *gw_signal_aliases(const GwSignal *signal)
{
    g_auto(GStrv) words = g_strsplit_set(signal->alias ? signal->alias : "", " \t\n", -1);
    GPtrArray *aliases = g_ptr_array_new();

    for (GStrv word = words; *word; word++) {
        if (**word)
            g_ptr_array_add(aliases, (gpointer)gw_intern(*word));
    }
    return aliases;
}

const char *gw_signal_known_as(const GwSignal *signal, GwVocabulary *vocabulary)
{
    if (vocabulary(signal->name))
        return signal->name;
    if (!signal->alias)
        return NULL;

    g_autoptr(GPtrArray) aliases = gw_signal_aliases(signal);
    for (unsigned i = 0; i < aliases->len; i++) {
        if (vocabulary(aliases->pdata[i]))
            return aliases->pdata[i];
    }
    return NULL;
}

GwBasePoint gw_signal_point(const GwSignal *signal)
{
    const char *name = gw_signal_known_as(signal, is_point);

    return name ? gw_base_point(name) : (GwBasePoint){0};
}

static void add_once(GPtrArray *names, const char *name)
{
    if (name && !g_ptr_array_find(names, name, NULL))
        g_ptr_array_add(names, (gpointer)name);
}

static const char *join(GPtrArray *names)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (unsigned i = 0; i < names->len; i++)
        g_string_append_printf(text, "%s%s", i ? " " : "", (const char *)names->pdata[i]);
    return names->len ? gw_intern(text->str) : NULL;
}

const char *gw_signal_meaning(const GwProject *project, const GwSignal *signal)
{
    g_autoptr(GArray) vocabularies = list_vocabularies(project);
    g_autoptr(GPtrArray) names = g_ptr_array_new();

    if (!gw_project_check_languages(project, NULL)) {
        add_once(names, signal->name);
        add_once(names, signal->alias);
        return join(names);
    }
    GW_EACH (GwVocabulary *, vocabulary, vocabularies)
        add_once(names, gw_signal_known_as(signal, *vocabulary));
    return join(names);
}

/* Whether the signal answers to the name in any of the vocabularies. */
static bool answers_to(const GwSignal *signal, const char *name, const GArray *vocabularies)
{
    GW_EACH (GwVocabulary *, vocabulary, vocabularies) {
        if (gw_signal_known_as(signal, *vocabulary) == name)
            return true;
    }
    return false;
}

static bool has_meaning(const char *name, const GArray *vocabularies)
{
    return answers_to(&(GwSignal){.name = name}, name, vocabularies);
}

const char *gw_signal_alias_for(const GwProject *project, const GwSignal *signal, const char *name)
{
    g_autoptr(GArray) used = list_vocabularies(project);
    g_autoptr(GArray) all = list_vocabularies(NULL);
    g_autoptr(GPtrArray) aliases = gw_signal_aliases(signal);

    if (has_meaning(signal->name, used))
        g_ptr_array_insert(aliases, 0, (gpointer)signal->name);
    g_ptr_array_remove(aliases, (gpointer)name);

    const GwSignal renamed = {.name = name, .alias = join(aliases)};
    for (unsigned i = aliases->len; i-- > 0;) {
        if (has_meaning(aliases->pdata[i], all) && !answers_to(&renamed, aliases->pdata[i], all))
            g_ptr_array_remove_index(aliases, i);
    }
    return join(aliases);
}

/* The first alias that the signal does not answer to, among those with or without a meaning. */
static const char *unanswered_alias(const GwSignal *signal, bool meaningful)
{
    g_autoptr(GArray) all = list_vocabularies(NULL);
    g_autoptr(GPtrArray) aliases = gw_signal_aliases(signal);

    for (unsigned i = 0; i < aliases->len; i++) {
        if (has_meaning(aliases->pdata[i], all) == meaningful &&
            !answers_to(signal, aliases->pdata[i], all))
            return aliases->pdata[i];
    }
    return NULL;
}

const char *gw_signal_hidden_alias(const GwSignal *signal)
{
    return signal->alias ? unanswered_alias(signal, true) : NULL;
}

const char *gw_signal_idle_alias(const GwSignal *signal)
{
    return signal->alias ? unanswered_alias(signal, false) : NULL;
}
