/* gwctl recipe. */
#include "editor/cli/link.h"

#include "editor/base/csv.h"
#include "editor/base/file.h"
#include "editor/base/literal.h"
#include "editor/model/file/writer.h"
#include "editor/target/recipe.h"

#include <glib/gi18n.h>

static bool reach(GwCliLink *link, const GArray *ingredients, GError **error)
{
    const GwAddress *likely =
        ingredients->len ? &g_array_index(ingredients, GwIngredient, 0).probe.address : NULL;

    return gw_cli_link_connect(link, likely, error) && gw_cli_link_check_project(link, error);
}

static bool fetch(GwCliLink *link, GArray *ingredients, GError **error)
{
    return reach(link, ingredients, error) &&
           gw_ingredients_read(link->client, link->client->report.checksum, ingredients, error);
}

static GArray *named(const GwCliLink *link, const char *name, GError **error)
{
    const GwRecipe *recipe = gw_project_recipe(link->program->project, name, error);

    return recipe ? gw_recipe_ingredients(link->program, recipe, error) : NULL;
}

static bool store(const GwCliLink *link, const char *name, const GArray *ingredients,
                  GError **error)
{
    g_autoptr(GwProject) project = gw_project_copy(link->program->project);

    gw_project_put_recipe(project, name, ingredients);
    return gw_project_save(project, link->project, error);
}

/* Saved again without items, a recipe keeps those that it has. */
static bool save(GwCliLink *link, GStrv words, GError **error)
{
    bool again = !words[1] && gw_project_recipe(link->program->project, words[0], NULL);
    g_autoptr(GArray) ingredients =
        again ? named(link, words[0], error)
              : gw_ingredients_new(link->program, (const char *const *)words + 1, error);

    if (!ingredients)
        return false;
    GW_EACH (GwIngredient, ingredient, ingredients)
        ingredient->value = ingredient->drawn;
    return (!link->client || fetch(link, ingredients, error)) &&
           store(link, words[0], ingredients, error);
}

static bool apply(GwCliLink *link, GStrv words, GError **error)
{
    if (!link->client)
        return gw_cli_misuse(error, _("say where the station is with --port or --station"));

    g_autoptr(GArray) ingredients = named(link, words[0], error);

    return ingredients && reach(link, ingredients, error) &&
           gw_ingredients_write(link->client, link->client->report.checksum, ingredients, error);
}

static bool print_difference(const GwIngredient *own, const GArray *others)
{
    g_autoptr(GString) row = g_string_new(NULL);
    g_autofree char *first = gw_value_format(&own->value);
    g_autofree char *second = NULL;

    GW_EACH (const GwIngredient, other, others)
        second = !second && other->name == own->name ? gw_value_format(&other->value) : second;
    if (g_strcmp0(first, second) == 0)
        return false;
    gw_csv_add_text(row, 0, own->name);
    gw_csv_add_value(row, 1, first);
    gw_csv_add_value(row, 2, second ? second : "");
    return puts(row->str) >= 0;
}

/* With another recipe, or else the station, or else the project. */
static bool compare(GwCliLink *link, GStrv words, GError **error)
{
    g_autoptr(GArray) own = named(link, words[0], error);
    g_autoptr(GArray) others = own ? named(link, words[words[1] != NULL], error) : NULL;
    bool differ = false;

    if (!others)
        return false;
    GW_EACH (GwIngredient, other, others)
        other->value = words[1] ? other->value : other->drawn;
    if (!words[1] && link->client && !fetch(link, others, error))
        return false;
    puts("item,recipe,other");
    GW_EACH (const GwIngredient, ingredient, own)
        differ |= print_difference(ingredient, others);
    return !differ;
}

static bool delete (GwCliLink *link, GStrv words, GError **error)
{
    return gw_project_recipe(link->program->project, words[0], error) &&
           store(link, words[0], NULL, error);
}

bool gw_cli_recipe(char **arguments, GError **error)
{
    static const struct {
        const char *name;
        bool (*run)(GwCliLink *link, GStrv words, GError **error);
        unsigned most;
    } verbs[] = {{"save", save, G_MAXUINT},
                 {"apply", apply, 1},
                 {"compare", compare, 2},
                 {"delete", delete, 1}};
    g_auto(GwCliLink) link = {0};

    if (!gw_cli_link_parse(&link, arguments, NULL, GW_CLI_OPTIONAL, 2, -1, error))
        return false;

    GStrv words = link.operands + 2;

    link.project = g_strdup(link.operands[1]);
    if (!(link.program = gw_cli_compile(link.project, GW_COMPILE_FOR_STATION, NULL, error)))
        return false;
    if (g_str_equal(link.operands[0], "list") && !*words) {
        GW_EACH (const GwRecipe, recipe, link.program->project->recipes)
            puts(recipe->name);
        return true;
    }
    for (unsigned i = 0; i < G_N_ELEMENTS(verbs); i++) {
        if (g_str_equal(link.operands[0], verbs[i].name) && *words &&
            g_strv_length(words) <= verbs[i].most)
            return verbs[i].run(&link, words, error);
    }
    return gw_cli_misuse(error,
                         _("write list, or save, apply, compare or delete and a recipe's name"));
}
