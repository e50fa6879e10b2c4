#include "editor/import/import.h"

#include "chosen-languages.h"
#include "editor/base/file.h"
#include "editor/draw/layout/layout.h"
#include "editor/import/language.h"
#include "editor/model/module.h"

#include <glib/gi18n.h>

#define DECLARE(name) extern const GwLanguageImporter gw_##name##_importer;
#define LIST(name) &gw_##name##_importer,

GW_LANGUAGES(DECLARE)

static const GwLanguageImporter *const languages[] = {GW_LANGUAGES(LIST) NULL};

static GwImporter *importer_for(const char *name)
{
    GwImporter *otherwise = NULL;

    if (gw_path_has_suffix(name, ".csv"))
        return gw_import_gates;
    if (gw_path_has_suffix(name, ".xml"))
        return gw_import_plcopen;
    for (const GwLanguageImporter *const *language = languages; *language; language++) {
        if (!(*language)->suffix)
            otherwise = (*language)->import;
        else if (gw_path_has_suffix(name, (*language)->suffix))
            return (*language)->import;
    }
    return otherwise;
}

GwProject *gw_import(GBytes *bytes, const char *name, GwDiagnostics *report, GError **error)
{
    GwImporter *importer = importer_for(name);

    if (!importer) {
        gw_fail(error, _("this Gatewright was built without a language that reads such a file; a "
                         "gate list's name ends in .csv, and PLCopen's in .xml"));
        return NULL;
    }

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
