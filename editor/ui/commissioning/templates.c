#include "editor/ui/commissioning/templates.h"

#include "editor/base/file.h"
#include "editor/model/field/register-table.h"
#include "editor/model/field/templates.h"
#include "editor/model/file/writer.h"
#include "editor/ui/widgets/prompt.h"
#include "editor/ui/widgets/widgets.h"

#include <glib/gi18n.h>

void gw_templates_fill_menu(GMenu *menu, const char *action)
{
    g_auto(GStrv) names = gw_template_names();

    g_menu_remove_all(menu);
    for (unsigned generic = 2; generic-- > 0;) {
        g_autoptr(GMenu) section = g_menu_new();

        for (GStrv name = names; *name; name++) {
            if ((unsigned)g_str_has_prefix(*name, "generic-") != generic)
                continue;

            g_autoptr(GwProject) template = gw_template_open(*name, NULL);
            const char *title = template ? gw_template_device(template)->title : NULL;
            gw_menu_add(section, title ? title : *name, action, *name);
        }
        g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    }
}

/* Importing */

typedef struct Import {
    GtkWidget *owner;
    GwTemplateMade *made;
    const char *path; /* interned */
    GtkWidget *low_word_first, *input_registers;
} Import;

static void on_response(Import *import, const char *response)
{
    GwRegisterTable table = {
        import->path,
        .low_word_first = gtk_check_button_get_active(GTK_CHECK_BUTTON(import->low_word_first)),
        .input_registers = gtk_check_button_get_active(GTK_CHECK_BUTTON(import->input_registers))};
    g_autoptr(GError) error = NULL;

    if (!gw_counting_parse(response, &table.counting))
        return;

    g_autoptr(GBytes) csv = gw_file_read(import->path, &error);
    g_autoptr(GwProject) template = csv ? gw_register_table_import(csv, &table, &error) : NULL;
    if (template)
        import->made(import->owner, template);
    else
        gw_show_error(import->owner, _("Nothing Was Imported"), error->message);
}

static void ask_how(gpointer owner, const char *path)
{
    Import *import = g_object_get_data(owner, "register-table");
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 4, 0);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        GTK_WINDOW(gtk_widget_get_root(owner)), _("What Does the Table Call the First Register?"),
        _("The maker's manual says so. A wrong choice reads the neighbour of each register.")));

    import->path = gw_intern(path);
    import->low_word_first =
        gtk_check_button_new_with_label(_("Wide numbers have their low word first"));
    import->input_registers =
        gtk_check_button_new_with_label(_("Rows that do not say are input registers"));
    gtk_box_append(GTK_BOX(box), import->low_word_first);
    gtk_box_append(GTK_BOX(box), import->input_registers);
    adw_message_dialog_set_extra_child(dialog, box);
    adw_message_dialog_add_response(dialog, "close", _("_Cancel"));
    for (const char *const *counting = gw_countings; *counting; counting++)
        adw_message_dialog_add_response(dialog, *counting, *counting);
    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_response), import);
    gw_dialog_present(dialog);
}

void gw_register_table_ask(GtkWidget *owner, GwTemplateMade *made)
{
    g_object_set_data_full(G_OBJECT(owner), "register-table",
                           g_memdup2(&(Import){owner, made}, sizeof(Import)), g_free);
    gw_choose_file(owner, _("Import a Register Table"), NULL, "*.csv *.txt", ask_how);
}

/* Saving */

static bool save(gpointer template, unsigned button, const char *text, GError **error)
{
    enum { SAVE, REPLACE };
    g_autofree char *name = g_strstrip(g_strdup(text));
    g_autofree char *folder = gw_template_folder();
    g_autofree char *path = g_strconcat(folder, G_DIR_SEPARATOR_S, name, GW_TEMPLATE_SUFFIX, NULL);

    if (!*name || strchr(name, '/'))
        return gw_fail(error, _("a template needs a name, without a slash"));
    if (button != REPLACE && g_file_test(path, G_FILE_TEST_EXISTS))
        return gw_fail(error, _("the name '%s' is taken"), name);
    g_mkdir_with_parents(folder, 0777);
    return gw_project_save(template, path, error);
}

void gw_template_ask_to_save(GtkWidget *parent, GwProject *template)
{
    gw_prompt_show(&(GwPrompt){_("Save as a template"),
                               _("Add Device then offers it in every project."),
                               gw_template_device(template)->name,
                               {_("_Save"), _("_Replace")},
                               save,
                               template,
                               (GDestroyNotify)gw_project_unref},
                   parent, NULL);
}
