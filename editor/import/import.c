#include "editor/import/import.h"

#include "editor/base/file.h"
#include "editor/draw/layout.h"
#include "editor/import/builder.h"
#include "editor/model/module.h"

GwProject *gw_import(GBytes *bytes, const char *name, GwDiagnostics *report, GError **error)
{
    GwImporter *importer = gw_path_has_suffix(name, ".csv")   ? gw_import_gates
                           : gw_path_has_suffix(name, ".xml") ? gw_import_plcopen
                                                              : gw_import_saia;
    g_autoptr(GwProject) project = gw_project_new();
    g_autoptr(GwBuilder) builder = gw_builder_new(project, report);
    g_autofree char *base = g_filename_display_basename(name);

    project->name = gw_intern_printf("%.*s", (int)strcspn(base, "."), base);
    if (!importer(builder, bytes, name, error))
        return NULL;
    gw_project_link_modules(project, NULL);
    gw_project_number_instances(project);
    for (unsigned i = 0; i < project->modules->len; i++) {
        g_autoptr(GwProject) module = gw_project_copy(gw_project_module_at(project, i));

        gw_layout_untangle(module, 0);
        gw_project_put_module(project, module);
    }
    for (unsigned i = 0; i < project->sheets->len; i++)
        gw_layout_untangle(project, i);
    return g_steal_pointer(&project);
}
