/* Joins the listings to the rest of the program: their CPU, their problems and their signals. */
#include "editor/compiler/netlist.h"
#include "editor/compiler/program.h"
#include "editor/model/catalogue.h"
#include "runtime/languages/saia/pcd.h"

#include <glib/gi18n.h>

static bool is_cpu(const GwNode *node)
{
    return node->type && node->type->object == GW_OBJECT_PCD;
}

static void check_sheets(const GwProject *project, GwDiagnostics *diagnostics)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        const GwSheet *sheet = gw_project_sheet(project, i);

        if (sheet->listing &&
            (project->is_module || sheet->plant || sheet->nodes->len + sheet->wires->len > 0))
            gw_report_error(
                diagnostics, sheet->origin,
                _("sheet '%s': a listing cannot hold a drawing, model the plant or be in a module"),
                sheet->name);
    }
    for (unsigned i = 0; i < project->modules->len; i++)
        check_sheets(gw_project_module_at(project, i), diagnostics);
}

GwProject *gw_project_with_cpu(const GwProject *project, GwDiagnostics *diagnostics)
{
    int first = gw_project_first_listing(project);
    unsigned count = 0;

    check_sheets(project, diagnostics);
    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (is_cpu(node) && (count++ || gw_project_sheet(project, i)->plant))
                gw_report_error(diagnostics, node->origin, _("block '%s': %s"), node->name,
                                _("a project has one CPU, which is not on a plant sheet"));
        }
    }
    if (first == GW_ABSENT || count > 0)
        return gw_project_ref(project);

    GwProject *copy = gw_project_copy(project);
    GwSheet *sheet = gw_project_edit_sheet(copy, (unsigned)first);
    GwNode cpu = gw_node_new(GW_NODE_BLOCK, "pcd", (GwPoint){0, 0});

    cpu.origin = sheet->origin;
    cpu.type = gw_catalogue_find("saia.PCD", NULL);
    cpu.type_name = gw_intern(cpu.type->name);
    cpu.instance = 1;
    g_array_append_val(sheet->nodes, cpu);
    return copy;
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

/* Other elements do well enough without a signal, unless they have lost it to a renaming. */
static void check_field_elements(const GwNetlist *netlist)
{
    g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) former_names = g_hash_table_new(NULL, NULL);

    GW_EACH (const GwSignal, signal, netlist->project->signals)
        g_hash_table_add(former_names, (gpointer)signal->key);
    GW_EACH (const GwMention, mention, netlist->assembly->mentions) {
        if ((strchr("IOA", *mention->signal) ||
             g_hash_table_contains(former_names, mention->signal)) &&
            !gw_symbols_signal(netlist->symbols, mention->signal) &&
            g_hash_table_add(told, (gpointer)mention->signal))
            report_problem(
                netlist,
                &(GwListingProblem){
                    mention->place, GW_SEVERITY_WARNING,
                    gw_intern_printf(_("there is no signal '%s', so this is connected to nothing"),
                                     mention->signal)});
    }
}

void gw_check_listings(GwNetlist *netlist)
{
    if (!netlist->assembly)
        return;
    GW_EACH (const GwListingProblem, problem, netlist->assembly->problems)
        report_problem(netlist, problem);
    check_field_elements(netlist);
    GW_EACH (const GwUsedElement, used, netlist->assembly->elements) {
        unsigned unit = gw_netlist_find(netlist, gw_symbols_signal(netlist->symbols, used->signal));

        if (unit != GW_NONE)
            gw_unit(netlist, unit)->is_written = used->written;
    }
    GW_EACH (GwUnit, unit, netlist->units) {
        netlist->cpu = unit->block && is_cpu(unit->block) ? unit->address.instance : netlist->cpu;
        unit->is_element = unit->signal && gw_assembly_element(netlist->assembly,
                                                               unit->signal->name, &unit->element);
        if (unit->is_element && unit->signal->type == GW_TEXT)
            gw_report_error(netlist->diagnostics, unit->signal->origin, _("signal '%s': %s"),
                            unit->signal->name, _("an element of the listings cannot be a text"));
    }
}

static const char *line_of(const char *listing, unsigned line)
{
    for (; line > 0 && strchr(listing, '\n'); line--)
        listing = strchr(listing, '\n') + 1;

    g_autofree char *text = g_strndup(listing, strcspn(listing, "\n"));

    return gw_intern(g_strstrip(g_strdelimit(text, "\t", ' ')));
}

static GwMatch match_of(const GwProgram *program, const GwMention *mention)
{
    const GwSheet *sheet = gw_project_sheet(program->flat, mention->place.sheet);

    return (GwMatch){sheet->origin.uid, mention->written ? _("Writes") : _("Reads"),
                     line_of(sheet->listing, mention->place.line), sheet->name,
                     mention->place.line + 1};
}

void gw_program_add_listing_uses(const GwProgram *program, const char *signal, GArray *uses)
{
    if (!program->assembly)
        return;
    GW_EACH (const GwMention, mention, program->assembly->mentions) {
        if (g_str_equal(mention->signal, signal))
            gw_array_add(uses, (GwMatch[]){match_of(program, mention)});
    }
}

GwMatch gw_program_listing_writer(const GwProgram *program, const char *signal)
{
    for (unsigned i = program->assembly ? program->assembly->mentions->len : 0; i-- > 0;) {
        const GwMention *mention = &g_array_index(program->assembly->mentions, GwMention, i);

        if (mention->written && g_str_equal(mention->signal, signal))
            return match_of(program, mention);
    }
    return (GwMatch){0};
}
