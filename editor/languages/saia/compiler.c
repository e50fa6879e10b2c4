/* Joins the assembled listings to the rest of the program: their CPU, signals and steps. */
#include "editor/languages/saia/compiler.h"

#include "editor/languages/saia/references.h"
#include "editor/model/catalogue.h"
#include "runtime/engine/language.h"
#include "runtime/languages/saia/pcd.h"

#include <glib/gi18n.h>

extern const GwInterpreter gw_interpreter_saia;

static bool is_cpu(const GwNode *node)
{
    return node->type && node->type->object == GW_OBJECT_PCD;
}

/* The first, or NULL. It reports any other to `diagnostics`, unless that is NULL. */
static const GwNode *find_cpu(const GwProject *project, GwDiagnostics *diagnostics)
{
    const GwNode *cpu = NULL;

    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (!is_cpu(node))
                continue;
            if (diagnostics && (cpu || gw_project_sheet(project, i)->plant))
                gw_report_error(diagnostics, node->origin, _("block '%s': %s"), node->name,
                                _("a project has one CPU, which is not on a plant sheet"));
            cpu = cpu ? cpu : node;
        }
    }
    return cpu;
}

static int first_listing(const GwProject *project)
{
    for (unsigned i = 0; i < project->sheets->len; i++) {
        if (gw_sheet_is_in(gw_project_sheet(project, i), &gw_saia_language))
            return (int)i;
    }
    return GW_ABSENT;
}

/* Listings need a saia.PCD; where none is drawn, they get one called "pcd". */
static GwProject *add_cpu(const GwProject *project, GwDiagnostics *diagnostics)
{
    int first = first_listing(project);

    if (find_cpu(project, diagnostics) || first == GW_ABSENT)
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

/* An input or output with no signal is a mistake. Other elements work without one, so they earn a
 * warning only if a signal was once called after them. */
static void warn_of_missing_signals(const GwProject *project, GwSymbols *symbols,
                                    GwCompiledListings *listings)
{
    g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) former_names = g_hash_table_new(NULL, NULL);

    GW_EACH (const GwSignal, signal, project->signals)
        g_hash_table_add(former_names, (gpointer)signal->key);
    GW_EACH (const GwMention, mention, listings->mentions) {
        if ((strchr("IOA", *mention->signal) ||
             g_hash_table_contains(former_names, mention->signal)) &&
            !gw_symbols_signal(symbols, mention->signal) &&
            g_hash_table_add(told, (gpointer)mention->signal))
            gw_array_add(
                listings->problems,
                &(GwListingProblem){
                    mention->place, GW_SEVERITY_WARNING,
                    gw_intern_printf(_("there is no signal '%s', so this is connected to nothing"),
                                     mention->signal)});
    }
}

static void add_u16(GByteArray *bytes, unsigned number)
{
    g_byte_array_append(bytes, (const guint8[]){(guint8)number, (guint8)(number >> 8)}, 2);
}

/* Shares every signal that is an element, since an index can reach one that no line names. Returns
 * their links, as runtime/languages/saia/listing.c reads them. */
static GByteArray *link_elements(const GwProject *project, const GwAssembly *assembly,
                                 GwDiagnostics *diagnostics, GHashTable *shared)
{
    GByteArray *links = g_byte_array_new();
    GwCode element;

    GW_EACH (const GwSignal, signal, project->signals) {
        if (!gw_assembly_element(assembly, signal->name, &element) ||
            !g_hash_table_add(shared, (gpointer)signal->name))
            continue;
        if (signal->type == GW_TEXT)
            gw_report_error(diagnostics, signal->origin, _("signal '%s': %s"), signal->name,
                            _("an element of the listings cannot be a text"));
        add_u16(links, (unsigned)signal->instance);
        g_byte_array_append(links, (const guint8[]){(guint8)signal->type, element.medium}, 2);
        add_u16(links, element.number);
    }
    return links;
}

static void add_step(GwCompiledListings *listings, unsigned sheet, unsigned cobs,
                     const GByteArray *links)
{
    GByteArray *operands = g_byte_array_new();

    add_u16(operands, cobs);
    add_u16(operands, g_hash_table_size(listings->shared));
    g_byte_array_append(operands, links->data, links->len);
    gw_array_add(listings->steps, &(GwListingStep){sheet, gw_interpreter_saia.step_kind,
                                                   g_byte_array_free_to_bytes(operands)});
}

/* All the COBs of a loop run together, where its first listing stands. The project's first listing
 * runs even with no COB, for XOB 16 and the serial channels. */
static void add_steps(const GwProject *project, const GwAssembly *assembly, const GByteArray *links,
                      GwCompiledListings *listings)
{
    unsigned placed = 0;

    for (unsigned i = 0; i < project->sheets->len; i++) {
        const GwSheet *sheet = gw_project_sheet(project, i);
        unsigned cobs = assembly->cobs[sheet->loop - 1];

        if (gw_sheet_is_in(sheet, &gw_saia_language) &&
            ((cobs & ~placed) || listings->steps->len == 0)) {
            add_step(listings, i, cobs, links);
            placed |= cobs;
        }
    }
}

static void free_program(gpointer program)
{
    gw_assembly_free(((GwSaiaProgram *)program)->assembly);
    g_free(program);
}

static void append_all(GArray *array, const GArray *more)
{
    g_array_append_vals(array, more->data, more->len);
}

static void compile(const GwProject *project, GwSymbols *symbols, GwDiagnostics *diagnostics,
                    GwCompiledListings *listings)
{
    GwAssembly *assembly = gw_assemble(project);
    GwSaiaProgram program = {assembly, (uint16_t)find_cpu(project, NULL)->instance};
    g_autoptr(GByteArray) links = link_elements(project, assembly, diagnostics, listings->shared);

    listings->details = g_memdup2(&program, sizeof program);
    listings->free_details = free_program;
    listings->code = assembly->code ? g_bytes_ref(assembly->code) : NULL;
    append_all(listings->problems, assembly->problems);
    append_all(listings->mentions, assembly->mentions);
    append_all(listings->signals, assembly->elements);
    warn_of_missing_signals(project, symbols, listings);
    add_steps(project, assembly, links, listings);
}

const GwSaiaProgram *gw_saia_program(const GwProgram *program)
{
    const GwCompiledListings *listings = gw_program_listings(program, gw_saia_language.name);

    return listings ? listings->details : NULL;
}

const GwLanguageCompiler gw_saia_compiler = {.complete = add_cpu, .compile = compile};
