/* Has each language compile its listings, and joins the results to the rest of the program. */
#include "chosen-languages.h"
#include "editor/compiler/netlist.h"

#include <glib/gi18n.h>

#define DECLARE(name) extern const GwLanguageCompiler gw_##name##_compiler;
#define LIST(name) &gw_##name##_compiler,

GW_LANGUAGES(DECLARE)

/* In the order of gw_languages. */
static const GwLanguageCompiler *const compilers[] = {GW_LANGUAGES(LIST) NULL};

static void check_sheets(const GwProject *project, GwDiagnostics *diagnostics)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        const GwSheet *sheet = gw_project_sheet(project, i);
        g_autoptr(GError) error = NULL;

        if (!sheet->listing)
            continue;
        if (project->is_module || sheet->plant || sheet->nodes->len + sheet->wires->len > 0)
            gw_report_error(
                diagnostics, sheet->origin,
                _("sheet '%s': a listing cannot hold a drawing, model the plant or be in a module"),
                sheet->name);
        if (!gw_language_find(sheet->language, &error)) {
            g_prefix_error(&error, _("sheet '%s': "), sheet->name);
            gw_report_error(diagnostics, sheet->origin, "%s", error->message);
        }
    }
    for (unsigned i = 0; i < project->modules->len; i++)
        check_sheets(gw_project_module_at(project, i), diagnostics);
}

GwProject *gw_prepare_listings(const GwProject *project, GwDiagnostics *diagnostics)
{
    GwProject *prepared = gw_project_ref(project);

    check_sheets(project, diagnostics);
    for (unsigned i = 0; compilers[i]; i++) {
        if (compilers[i]->complete) {
            g_autoptr(GwProject) before = prepared;

            prepared = compilers[i]->complete(before, diagnostics);
        }
    }
    return prepared;
}

static void report_problem(const GwNetlist *netlist, const GwListingProblem *problem)
{
    const GwSheet *sheet = gw_project_sheet(netlist->project, problem->place.sheet);
    GwOrigin origin = {sheet->origin.uid,
                       sheet->listing_line ? sheet->listing_line + (int)problem->place.line : 0};
    GArray *list = netlist->diagnostics->list;
    unsigned listed = list->len;

    (problem->severity == GW_SEVERITY_ERROR ? gw_report_error : gw_report_warning)(
        netlist->diagnostics, origin, _("sheet '%s', line %u: %s"), sheet->name,
        problem->place.line + 1, problem->message);
    if (list->len > listed)
        g_array_index(list, GwDiagnostic, listed).listing_line = problem->place.line + 1;
}

static void mark_written_signals(const GwNetlist *netlist, const GwCompiledListings *listings)
{
    GW_EACH (const GwUsedSignal, used, listings->signals) {
        unsigned unit = gw_netlist_find(netlist, gw_symbols_signal(netlist->symbols, used->signal));

        if (unit != GW_NONE && used->written)
            gw_unit(netlist, unit)->is_written = true;
    }
}

void gw_compile_listings(GwNetlist *netlist)
{
    for (unsigned i = 0; compilers[i]; i++) {
        if (!gw_project_has_language(netlist->project, gw_languages[i]))
            continue;

        GwCompiledListings *listings = gw_listings_add(netlist->listings, gw_languages[i]);

        compilers[i]->compile(netlist->project, netlist->symbols, netlist->diagnostics, listings);
        GW_EACH (const GwListingProblem, problem, listings->problems)
            report_problem(netlist, problem);
        mark_written_signals(netlist, listings);
    }
}
