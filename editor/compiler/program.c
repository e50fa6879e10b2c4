#include "compiler/program.h"

#include "compiler/flatten.h"
#include "compiler/netlist.h"
#include "model/reader.h"

static void compile(GwProgram *program, GwCompileFlags flags)
{
    program->flat = gw_flatten(program->project, program->diagnostics);
    program->symbols = gw_symbols_new(program->flat);

    GwNetlist netlist = {
        .project = program->flat,
        .symbols = program->symbols,
        .diagnostics = program->diagnostics,
    };
    gw_netlist_init(&netlist);
    gw_check_units(&netlist);
    gw_check_wires(&netlist);
    gw_check_scenarios(&netlist);
    gw_order(&netlist);
    if (program->diagnostics->errors == 0) {
        gw_schedule(&netlist, !(flags & GW_COMPILE_PLAIN));
        program->image = gw_emit(&netlist, &program->checksum);
    }
    gw_netlist_clear(&netlist);
}

static GwProgram *program_new(void)
{
    GwProgram *program = g_atomic_rc_box_new0(GwProgram);

    program->diagnostics = gw_diagnostics_new();
    return program;
}

GwProgram *gw_compile(const GwProject *project, GwCompileFlags flags)
{
    GwProgram *program = program_new();

    program->project = gw_project_ref(project);
    compile(program, flags);
    return program;
}

GwProgram *gw_compile_source(GBytes *source)
{
    GwProgram *program = program_new();

    program->project = gw_project_read(source, program->diagnostics);
    if (program->project)
        compile(program, 0);
    return program;
}

GwProgram *gw_program_ref(GwProgram *program)
{
    return g_atomic_rc_box_acquire(program);
}

static void clear_program(gpointer data)
{
    GwProgram *program = data;

    g_clear_pointer(&program->symbols, gw_symbols_free);
    g_clear_pointer(&program->flat, gw_project_unref);
    g_clear_pointer(&program->project, gw_project_unref);
    g_clear_pointer(&program->image, g_bytes_unref);
    gw_diagnostics_free(program->diagnostics);
}

void gw_program_unref(GwProgram *program)
{
    g_atomic_rc_box_release_full(program, clear_program);
}
