/* Recipes, beside what the running program or else the drawing has. */
#include "editor/base/literal.h"
#include "editor/target/recipe.h"
#include "editor/ui/panes/panes.h"

typedef struct Pane {
    GwSession *session;
    GwBoard *board;
    GwTable *table;
    GtkWidget *choice, *other;
    GArray *ingredients, *others; /* NULL when there are none */
    const char *names;            /* of the recipes that the choices list */
    unsigned edited;
} Pane;

static const GwRecipe *recipe_at(const Pane *pane, unsigned index)
{
    const GArray *recipes = gw_session_program(pane->session)->project->recipes;

    return index < recipes->len ? &g_array_index(recipes, GwRecipe, index) : NULL;
}

static const GwRecipe *chosen(const Pane *pane)
{
    return recipe_at(pane, gtk_drop_down_get_selected(GTK_DROP_DOWN(pane->choice)));
}

static bool present_value(const Pane *pane, const GwIngredient *ingredient, GwValue *value)
{
    GwTarget *target = gw_session_live(pane->session);
    GwReading reading = {ingredient->drawn};
    bool known =
        !gw_session_target(pane->session) ||
        (target && gw_target_read(target, ingredient->probe.address, &reading) && !reading.stale);

    *value = reading.value;
    return known;
}

static bool other_value(const Pane *pane, const GwIngredient *ingredient, GwValue *value)
{
    if (!pane->others)
        return present_value(pane, ingredient, value);
    GW_EACH (const GwIngredient, other, pane->others) {
        *value = other->value;
        if (other->name == ingredient->name)
            return true;
    }
    return false;
}

static GwTableCell get_cell(gpointer owner, unsigned row, unsigned column)
{
    const Pane *pane = owner;
    const GwIngredient *ingredient = &g_array_index(pane->ingredients, GwIngredient, row);
    GwValue value;

    if (column == 0 || column == 3)
        return (GwTableCell){g_strdup(column ? ingredient->unit : ingredient->name)};
    if (column == 1)
        return (GwTableCell){gw_value_format(&ingredient->value)};
    if (!other_value(pane, ingredient, &value))
        return (GwTableCell){0};

    bool same = gw_value_equal(&value, &ingredient->value);

    return (GwTableCell){gw_value_format(&value), same ? NULL : "dialog-warning-symbolic",
                         same ? "dim-label" : "forced"};
}

static void on_updated(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);
    bool live = gtk_widget_get_mapped(widget) && gw_session_live(pane->session);
    g_autoptr(GArray) usual =
        live && !pane->ingredients
            ? gw_ingredients_new(gw_session_program(pane->session), NULL, NULL)
            : NULL;
    const GArray *watched = live && pane->ingredients ? pane->ingredients : usual;
    g_autoptr(GArray) probes = gw_array_new(GwProbe);

    for (unsigned i = 0; watched && i < watched->len; i++)
        gw_array_add(probes, &g_array_index(watched, GwIngredient, i).probe);
    if (gw_session_target(pane->session))
        gw_target_watch(gw_session_target(pane->session), widget, probes);
    gw_table_refresh(pane->table);
}

static void list_recipes(Pane *pane)
{
    g_autoptr(GtkStringList) own = gtk_string_list_new(NULL);
    g_autoptr(GtkStringList) others =
        gtk_string_list_new((const char *[]){_("Against the present values"), NULL});
    g_autoptr(GString) names = g_string_new(NULL);

    GW_EACH (const GwRecipe, recipe, gw_session_program(pane->session)->project->recipes) {
        gtk_string_list_append(own, recipe->name);
        gtk_string_list_append(others, recipe->name);
        g_string_append_printf(names, "%s\n", recipe->name);
    }
    if (gw_intern(names->str) == pane->names)
        return;
    pane->names = gw_intern(names->str);
    gtk_drop_down_set_model(GTK_DROP_DOWN(pane->choice), G_LIST_MODEL(own));
    gtk_drop_down_set_model(GTK_DROP_DOWN(pane->other), G_LIST_MODEL(others));
}

static void clear(gpointer state)
{
    g_clear_pointer(&((Pane *)state)->ingredients, g_array_unref);
    g_clear_pointer(&((Pane *)state)->others, g_array_unref);
}

static void update(GtkWidget *widget)
{
    Pane *pane = gw_pane_state(widget);
    const GwProgram *program = gw_session_program(pane->session);
    g_autoptr(GError) error = NULL;

    if (!gtk_widget_get_mapped(widget))
        return;
    list_recipes(pane);

    const GwRecipe *other =
        recipe_at(pane, gtk_drop_down_get_selected(GTK_DROP_DOWN(pane->other)) - 1);

    clear(pane);
    pane->ingredients = chosen(pane) ? gw_recipe_ingredients(program, chosen(pane), &error) : NULL;
    pane->others = other ? gw_recipe_ingredients(program, other, NULL) : NULL;
    gw_table_set_placeholder(pane->table,
                             error ? error->message
                                   : _("A recipe keeps the present settings under a name"));
    gw_table_set_rows(pane->table, pane->ingredients ? pane->ingredients->len : 0);
    on_updated(widget);
}

static void commit(const Pane *pane, const char *name, const GArray *ingredients)
{
    g_autoptr(GwProject) project =
        gw_project_copy(gw_document_root(gw_board_document(pane->board)));

    gw_project_put_recipe(project, name, ingredients);
    gw_board_commit(pane->board, project, _("Change Recipe"), 0);
}

/* It takes the items of the recipe on view, or else all the usual ones. */
static bool save_as(gpointer data, unsigned button, const char *name, GError **error)
{
    const Pane *pane = data;
    g_autoptr(GArray) ingredients =
        pane->ingredients ? g_array_copy(pane->ingredients)
                          : gw_ingredients_new(gw_session_program(pane->session), NULL, error);

    if (!ingredients || (!*name && !gw_fail(error, _("a name cannot be empty"))))
        return false;
    GW_EACH (GwIngredient, ingredient, ingredients) {
        if (!present_value(pane, ingredient, &ingredient->value))
            return gw_fail(error, _("the value of %s is not known yet"), ingredient->name);
    }
    commit(pane, name, ingredients);

    const GwProject *project = gw_session_program(pane->session)->project;
    const GwRecipe *saved = gw_project_recipe(project, name, NULL);

    if (saved)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(pane->choice),
                                   gw_array_index_of(project->recipes, saved));
    return true;
}

static void ask_name(GtkWidget *widget, GtkWidget *button)
{
    gw_prompt_show(&(GwPrompt){_("Save the present settings as"),
                               NULL,
                               "",
                               {_("_Save")},
                               save_as,
                               gw_pane_state(widget)},
                   button, NULL);
}

static bool edit(gpointer data, unsigned button, const char *text, GError **error)
{
    const Pane *pane = data;
    g_autoptr(GArray) ingredients = g_array_copy(pane->ingredients);
    GwIngredient *ingredient = &g_array_index(ingredients, GwIngredient, pane->edited);
    GwLiveItem item;

    if (button == 1)
        g_array_remove_index(ingredients, pane->edited);
    else if (!gw_session_find_item(pane->session, ingredient->name, &item, error) ||
             !gw_pin_parse(item.slot.pin, text, &ingredient->value, error))
        return false;
    commit(pane, chosen(pane)->name, ingredients);
    return true;
}

static void on_activated(Pane *pane, unsigned row)
{
    const GwIngredient *ingredient =
        &g_array_index(pane->ingredients, GwIngredient, pane->edited = row);
    g_autofree char *text = gw_value_format(&ingredient->value);
    GdkRectangle at = gw_table_cell_area(pane->table, row, 1);

    gw_prompt_show(
        &(GwPrompt){ingredient->name, NULL, text, {_("_Set"), _("_Leave Out")}, edit, pane},
        GTK_WIDGET(pane->table), &at);
}

static void apply(gpointer widget)
{
    const Pane *pane = gw_pane_state(widget);
    g_autoptr(GArray) ingredients = pane->ingredients ? g_array_ref(pane->ingredients) : NULL;

    if (!ingredients || !gw_session_live(pane->session))
        return;
    if (gw_session_remote(pane->session)) {
        gw_remote_apply(gw_session_remote(pane->session), ingredients);
        return;
    }
    GW_EACH (const GwIngredient, ingredient, ingredients)
        gw_target_command(gw_session_target(pane->session),
                          &(GwCommand){GW_COMMAND_WRITE, ingredient->probe, ingredient->value});
}

static void ask_to_apply(GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);

    if (!gw_session_live(pane->session))
        gw_board_say(pane->board, _("Simulate or go online to apply a recipe"));
    else if (gw_session_simulator(pane->session))
        apply(widget);
    else if (pane->ingredients)
        gw_confirm(widget, _("Write the Recipe to the Station?"), chosen(pane)->name, _("_Write"),
                   apply);
}

static void delete (GtkWidget *widget)
{
    const Pane *pane = gw_pane_state(widget);

    if (chosen(pane))
        commit(pane, chosen(pane)->name, NULL);
}

GtkWidget *gw_recipe_pane_new(GwCanvas *canvas)
{
    static const GwColumn columns[] = {{NULL, 220}, {NULL, 110}, {NULL, 130}, {NULL, 0}};
    GtkWidget *box = gw_column_new(NULL, NULL);
    Pane *pane = gw_pane_attach(box, sizeof *pane, clear);

    *pane = (Pane){gw_canvas_session(canvas), gw_canvas_board(canvas),
                   gw_table_new(columns, G_N_ELEMENTS(columns), get_cell, pane),
                   gtk_drop_down_new(NULL, NULL), gtk_drop_down_new(NULL, NULL)};
    gw_widget_describe(pane->choice, _("Recipe"));
    gw_widget_describe(pane->other, _("What to compare it with"));
    gtk_box_append(GTK_BOX(box),
                   gw_row_new(pane->choice, pane->other,
                              gw_button_new(_("Apply"), G_CALLBACK(ask_to_apply), box),
                              gw_button_new(_("Save As…"), G_CALLBACK(ask_name), box),
                              gw_button_new(_("Delete"), G_CALLBACK(delete), box), NULL));
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(pane->table));
    g_signal_connect_swapped(pane->table, "activated", G_CALLBACK(on_activated), pane);
    g_signal_connect_after(box, "map", G_CALLBACK(update), NULL);
    gw_follow(pane->choice, "notify::selected", update, box);
    gw_follow(pane->other, "notify::selected", update, box);
    gw_follow(pane->session, "changed", update, box);
    gw_pane_keep_updated(box, pane->session, on_updated);
    return box;
}
