/* gatewright: the editor's application. */
#include "model/language.h"
#include "session/preferences.h"
#include "ui/window.h"

#define APPLICATION_ID "org.gatewright.Gatewright"
#define FIRST_EXAMPLE "heating-circuit.gwp"

static void apply_theme(GSimpleAction *action, GVariant *name)
{
    const char *theme = g_variant_get_string(name, NULL);
    AdwColorScheme scheme =
        g_str_equal(theme, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT : ADW_COLOR_SCHEME_DEFAULT;

    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_str_equal(theme, "dark") ? ADW_COLOR_SCHEME_FORCE_DARK
                                                                  : scheme);
    g_simple_action_set_state(action, name);
}

static void on_theme(GSimpleAction *action, GVariant *name, gpointer application)
{
    apply_theme(action, name);
    gw_preference_set("theme", g_variant_get_string(name, NULL));
}

/* Each window asks about its own unsaved work. */
static void on_quit(GSimpleAction *action, GVariant *target, gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));

    for (GList *each = windows; each; each = each->next)
        gtk_window_close(each->data);
}

static void on_about(GSimpleAction *action, GVariant *target, gpointer application)
{
    adw_show_about_window(gtk_application_get_active_window(application), "application-name",
                          "Gatewright", "application-icon", APPLICATION_ID, "version", GW_VERSION,
                          "license-type", GTK_LICENSE_MIT_X11, "comments",
                          _("Draw, simulate and commission function-block programs for heating "
                            "plant and small process control."),
                          NULL);
}

static void on_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {"quit", on_quit},
        {"about", on_about},
        {"theme", NULL, "s", "'system'", on_theme},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), "app.quit",
                                          (const char *[]){"<Control>q", NULL});
    gtk_window_set_default_icon_name(APPLICATION_ID);

    g_autoptr(GVariant) theme =
        g_variant_ref_sink(g_variant_new_string(gw_preference_get("theme", "system")));
    apply_theme(G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(application), "theme")),
                theme);
}

static void on_activate(GApplication *application)
{
    GwWindow *window = gw_window_new(GTK_APPLICATION(application));

    gw_window_open_example(window, FIRST_EXAMPLE);
    gw_window_offer_drafts(window);
}

static void on_open(GApplication *application, GFile **files, int count)
{
    GwWindow *window = gw_window_new(GTK_APPLICATION(application));

    for (int i = 0; i < count; i++)
        gw_window_open(window, g_file_peek_path(files[i]) ? g_file_peek_path(files[i]) : "");
    gw_window_offer_drafts(window);
}

int main(int argc, char **argv)
{
    gw_language_init();
    g_set_application_name("Gatewright");

    g_autoptr(AdwApplication) application =
        adw_application_new(APPLICATION_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_application_set_resource_base_path(G_APPLICATION(application), "/org/gatewright");
    g_application_set_option_context_parameter_string(G_APPLICATION(application),
                                                      _("[PROJECT...]"));
    g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
