/* SAIA source becomes one listing, word for word. What the assembler refuses stays in it. */
#include "editor/base/text.h"
#include "editor/import/language.h"
#include "editor/languages/saia/assembler/assembly.h"
#include "editor/languages/saia/references.h"

#include <glib/gi18n.h>

static bool import(GwBuilder *builder, GBytes *bytes, const char *name, GError **error)
{
    g_autofree char *text = gw_text_decode(bytes, name, error);

    if (!text)
        return false;
    builder->sheet = gw_project_add_sheet(builder->project, builder->project->name);
    gw_sheet_set_listing(builder->sheet, gw_saia_language.name, gw_listing_clean(text));
    builder->sheet->loop = 1;

    g_autoptr(GwAssembly) assembly = gw_assemble(builder->project);

    if (!assembly->cobs[0] && assembly->elements->len == 0)
        return gw_fail(
            error,
            _("this is no SAIA source; a gate list's name ends in .csv, and PLCopen's in .xml"));
    GW_EACH (const GwListingProblem, problem, assembly->problems)
        (problem->severity == GW_SEVERITY_ERROR ? gw_report_error : gw_report_warning)(
            builder->report, (GwOrigin){.line = (int)problem->place.line + 1}, "%s",
            problem->message);
    gw_project_add_used_signals(builder->project, assembly->elements);
    return true;
}

const GwLanguageImporter gw_saia_importer = {.import = import};
