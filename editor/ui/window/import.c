/* Importing other systems' programs, and exporting PLCopen XML. */
#include "editor/import/import.h"
#include "editor/base/file.h"
#include "editor/ui/window/private.h"

static void import_from(gpointer owner, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GwDiagnostics) report = gw_diagnostics_new();
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(GBytes) bytes = gw_file_read(path, &error);
    g_autoptr(GwProject) project = bytes ? gw_import(bytes, name, report, &error) : NULL;
    g_autofree char *problems = g_strchomp(gw_diagnostics_format(report, name));

    if (!project) {
        gw_show_error(owner, _("Nothing Was Imported"), error->message);
        return;
    }

    GwWindow *window = gw_window_adopt(owner, project, NULL, NULL);

    if (*problems)
        gw_show_error(GTK_WIDGET(window),
                      report->errors ? _("Imported, with Errors to Mend")
                                     : _("Imported, with Warnings"),
                      problems);
    else
        gw_window_toast(window, _("Everything was imported. Save it as a project."));
}

static void import_program(GwWindow *self)
{
    gw_choose_file(GTK_WIDGET(self), _("Import SAIA Source, a Gate List or PLCopen XML"), NULL,
                   "*.src *.csv *.xml", import_from);
}

static void export_to(gpointer owner, const char *path)
{
    gw_export_text(owner, path,
                   gw_export_plcopen(gw_document_root(GW_WINDOW(owner)->document), NULL));
}

/* What cannot be exported is said before a file is chosen. */
static void export_plcopen(GwWindow *self)
{
    g_autoptr(GError) error = NULL;

    gw_window_flush(self);

    g_autofree char *text = gw_export_plcopen(gw_document_root(self->document), &error);

    if (text)
        gw_choose_file(GTK_WIDGET(self), _("Export as PLCopen XML"), "plc.xml", "*.xml", export_to);
    else
        gw_show_failure(GTK_WIDGET(self), error);
}

void gw_window_init_import(GwWindow *self)
{
    static const GwAction actions[] = {
        {"import", G_CALLBACK(import_program)},
        {"export-plcopen", G_CALLBACK(export_plcopen)},
        {0},
    };

    gw_window_add_actions(self, actions);
}
