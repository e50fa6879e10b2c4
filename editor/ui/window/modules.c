/* The actions that make, open, import and export modules. */
#include "editor/base/file.h"
#include "editor/draw/layout/layout.h"
#include "editor/model/edit/extract.h"
#include "editor/model/file/writer.h"
#include "editor/ui/window/private.h"

static bool extract(gpointer data, unsigned button, const char *name, GError **error)
{
    GwWindow *self = data;
    g_autoptr(GwProject) project = gw_document_begin(self->document);
    GwUid instance = gw_extract_module(project, gw_board_sheet(self->board),
                                       gw_board_selection(self->board), name, error);

    if (!instance)
        return false;
    gw_layout_modules(project);
    gw_board_commit(self->board, project, _("Make Module"), instance);
    return true;
}

static void make_module(GwWindow *self)
{
    gw_window_prompt(
        self,
        &(GwPrompt){
            _("Name the module"),
            _("The selected blocks go into it. What enters and leaves them becomes its pins."),
            .buttons = {_("_Make")}, .answer = extract, .data = self});
}

static void open_module(GwWindow *self, const char *name)
{
    const GwProject *module = gw_project_module(gw_document_root(self->document), name);

    if (module)
        gw_document_set_scope(self->document, &(GwScope){module->origin.uid});
}

static bool create(gpointer data, unsigned button, const char *name, GError **error)
{
    GwWindow *self = data;
    g_autoptr(GwProject) project = gw_document_begin(self->document);
    g_autoptr(GwProject) module = gw_module_new(name);

    module->labels = project->labels;
    if (!gw_module_name_check(project, name, 0, error))
        return false;
    gw_project_put_module(project, module);
    gw_document_commit(self->document, project, _("New Module"));
    open_module(self, name);
    return true;
}

static void new_module(GwWindow *self)
{
    gw_window_prompt(self, &(GwPrompt){_("Name the module"),
                                       _("Give its signals a role, and they become its pins."),
                                       .buttons = {_("_Make")}, .answer = create, .data = self});
}

static void enter(GwWindow *self)
{
    const GwNode *node =
        gw_sheet_node(gw_project_sheet(gw_board_project(self->board), gw_board_sheet(self->board)),
                      gw_selection_only(gw_board_selection(self->board)));
    GwScope scope = *gw_document_scope(self->document);

    if (node && gw_node_is_module(node) && scope.depth < GW_MODULE_MAX_DEPTH) {
        scope.instances[scope.depth++] = node->origin.uid;
        gw_document_set_scope(self->document, &scope);
    }
}

static void leave(GwWindow *self)
{
    GwScope scope = *gw_document_scope(self->document);
    GwUid instance = scope.depth ? scope.instances[--scope.depth] : 0;

    gw_window_flush(self);
    gw_document_set_scope(self->document, instance ? &scope : &(GwScope){0});
    gw_board_select(self->board, instance);
}

static void import_from(gpointer owner, const char *path)
{
    GwWindow *self = owner;
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = gw_file_read(path, &error);
    g_autoptr(GwProject) library = bytes ? gw_layout_parse(bytes, name, &error) : NULL;
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(self->document));

    if (!library || !gw_project_import_library(project, library, &error)) {
        gw_show_error(GTK_WIDGET(self), _("No Module Was Imported"), error->message);
        return;
    }
    gw_document_commit(self->document, project, _("Import Modules"));
    gw_window_toast(
        self, _("They are in the palette, under Modules. Any of the same name were replaced."));
}

static void import(GwWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Import Modules"), NULL, "*.gwl *.gwp", import_from);
}

static const GwProject *current_module(GwWindow *self)
{
    return gw_project_module_by_uid(gw_document_root(self->document),
                                    gw_document_project(self->document)->origin.uid);
}

static void export_to(gpointer owner, const char *path)
{
    g_autoptr(GwProject) library = gw_project_new();

    gw_project_import_module(library, gw_document_root(GW_WINDOW(owner)->document),
                             current_module(owner), true);

    g_autoptr(GBytes) bytes = gw_project_write(library);
    gw_export_text(owner, path, g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)));
}

static void export(GwWindow *self)
{
    g_autofree char *name =
        g_strdelimit(g_strconcat(current_module(self)->name, ".gwl", NULL), "/", '-');

    gw_choose_file(GTK_WIDGET(self), _("Export the Module"), name, "*.gwl", export_to);
}

static void delete_module(GwWindow *self)
{
    g_autoptr(GwProject) project = gw_project_copy(gw_document_root(self->document));
    g_autoptr(GError) error = NULL;

    if (gw_project_remove_module(project, current_module(self), &error))
        gw_document_commit(self->document, project, _("Delete Module"));
    else
        gw_window_toast(self, error->message);
}

static void on_document_changed(GwWindow *self)
{
    static const char *const of_module[] = {"leave-module", "export-module", "delete-module"};
    const GwProject *root = gw_document_root(self->document);
    bool inside = gw_document_project(self->document)->is_module;

    for (unsigned i = 0; i < G_N_ELEMENTS(of_module); i++)
        gw_action_enable(self, of_module[i], inside);
    if (root->modules->len > 0 || g_menu_model_get_n_items(G_MENU_MODEL(self->module_menu)) > 0)
        g_menu_remove_all(self->module_menu);
    for (unsigned i = 0; i < root->modules->len; i++)
        gw_menu_add(self->module_menu, gw_project_module_at(root, i)->name, "win.open-module",
                    gw_project_module_at(root, i)->name);
}

void gw_window_init_modules(GwWindow *self)
{
    static const GwAction actions[] = {
        {"make-module", G_CALLBACK(make_module), "<Control>m"},
        {"new-module", G_CALLBACK(new_module)},
        {"open-module", G_CALLBACK(open_module), .takes_text = true},
        {"enter-module", G_CALLBACK(enter), "<Alt>Down"},
        {"leave-module", G_CALLBACK(leave), "<Alt>Up"},
        {"import-modules", G_CALLBACK(import)},
        {"export-module", G_CALLBACK(export)},
        {"delete-module", G_CALLBACK(delete_module)},
        {0},
    };

    gw_window_add_actions(self, actions);
    gw_follow(self->document, "changed", on_document_changed, self);
    on_document_changed(self);
}
