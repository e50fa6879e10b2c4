/* gwctl: finds the command, and turns its result into an exit status. */
#include "cli/cli.h"
#include "model/file.h"
#include "model/language.h"
#include "model/reader.h"

#include <glib/gi18n.h>
#include <stdio.h>

typedef struct Command {
    const char *name;
    GwCliCommand *run;
    const char *operands;
    const char *summary;
} Command;

static const Command commands[] = {
    {"check", gw_cli_check, N_("PROJECT..."), N_("Report a project's errors and warnings")},
    {"build", gw_cli_build, N_("PROJECT -o IMAGE"), N_("Compile a project to an image")},
    {"sim", gw_cli_sim, N_("PROJECT --for TIME"), N_("Simulate, and print the values as CSV")},
    {"test", gw_cli_test, N_("PROJECT..."), N_("Run the scenarios, and print TAP")},
    {"blocks", gw_cli_blocks, N_("[TYPE...]"), N_("List the blocks, or describe some")},
    {"doc", gw_cli_doc, N_("PROJECT -o FILE"), N_("Write the documentation")},
    {"diff", gw_cli_diff, N_("BEFORE AFTER"), N_("List what differs between two projects")},
    {"module", gw_cli_module,
     N_("list [PROJECT] | add PROJECT NAME|FILE... | export PROJECT NAME -o FILE"),
     N_("List, add, update and export modules")},
    {"signals", gw_cli_signals, N_("PROJECT [--import CSV]"),
     N_("Print the signal table as CSV, or import one")},
    {"items", gw_cli_items, N_("PROJECT"), N_("Print the objects, instances and items as CSV")},
    {"describe", gw_cli_describe, N_("FILE.PWI..."), N_("Import descriptions of Line 2 objects")},
    {"decode", gw_cli_decode, N_("mbus FILE"), N_("Print a meter's telegram as CSV")},
    {"download", gw_cli_download, N_("PROJECT --port PORT"),
     N_("Change a station's program, while it runs")},
    {"take", gw_cli_take, N_("PROJECT --port PORT"),
     N_("Write a station's tuned settings into the project")},
    {"upload", gw_cli_upload, N_("-o PROJECT --port PORT"),
     N_("Recover the project from a station")},
    {"rollback", gw_cli_rollback, N_("--port PORT"), N_("Go back to a station's previous program")},
    {"status", gw_cli_status, N_("--port PORT"),
     N_("Show a station's state, faults, forces and tuning")},
    {"read", gw_cli_read, N_("ITEM... --port PORT"), N_("Print the values of a station's items")},
    {"write", gw_cli_write, N_("ITEM=VALUE... --port PORT"), N_("Change a station's settings")},
    {"force", gw_cli_force, N_("ITEM=VALUE... --port PORT"), N_("Hold pins or signals at a value")},
    {"release", gw_cli_release, N_("ITEM...|--all --port PORT"), N_("End forces")},
    {"run", gw_cli_run, N_("--port PORT"), N_("Let a stopped station go on")},
    {"stop", gw_cli_stop, N_("--port PORT"), N_("Stop a station, with its signals at safe values")},
    {"restart", gw_cli_restart, N_("[--cold] --port PORT"), N_("Start a station's program afresh")},
    {"clock", gw_cli_clock, N_("[now|TIME] --port PORT"), N_("Print or set a station's clock")},
    {"panel", gw_cli_panel, N_("[KEY...] --port PORT"),
     N_("Press keys on a station's panel, and show it")},
    {"alarms", gw_cli_alarms, N_("[--ack [ALARM...]] --port PORT"),
     N_("List a station's alarms, or acknowledge them")},
    {"history", gw_cli_history, N_("--port PORT"),
     N_("Print a station's history and journal as CSV")},
};

static const Command *running;

bool gw_cli_misuse(GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(GW_ERROR, GW_ERROR_USAGE, format, arguments));
    va_end(arguments);
    return false;
}

bool gw_cli_parse(char **arguments, const GOptionEntry *options, GOptionGroup *more, int least,
                  int most, GStrv *operands, GError **error)
{
    g_autoptr(GOptionContext) context = g_option_context_new(_(running->operands));
    g_autoptr(GError) problem = NULL;
    g_auto(GStrv) words = g_strdupv(arguments);
    g_autoptr(GStrvBuilder) rest = g_strv_builder_new();

    g_option_context_set_summary(context, _(running->summary));
    if (options)
        g_option_context_add_main_entries(context, options, GETTEXT_PACKAGE);
    if (more)
        g_option_context_add_group(context, more);
    if (!g_option_context_parse_strv(context, &words, &problem))
        return gw_cli_misuse(error, "%s", problem->message);
    for (char **word = words + 1; *word; word++) {
        if (!g_str_equal(*word, "--"))
            g_strv_builder_add(rest, *word);
    }
    *operands = g_strv_builder_end(rest);

    int count = (int)g_strv_length(*operands);
    if (count < least)
        return gw_cli_misuse(error, _("an operand is missing"));
    if (most >= 0 && count > most)
        return gw_cli_misuse(error, _("'%s' is one operand too many"), (*operands)[most]);
    return true;
}

GwProgram *gw_cli_compile(const char *path, GwCompileFlags flags, GBytes **source, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, error);
    if (!bytes)
        return NULL;

    g_autoptr(GwProgram) program = gw_compile_source(bytes, flags);
    g_autofree char *problems = gw_diagnostics_format(program->diagnostics, path);
    fputs(problems, stderr);
    if (!program->image)
        return NULL;
    if (source)
        *source = g_steal_pointer(&bytes);
    return g_steal_pointer(&program);
}

GwProject *gw_cli_read_project(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, error);

    return bytes ? gw_project_parse(bytes, path, error) : NULL;
}

static void print_commands(FILE *stream)
{
    fprintf(stream, "%s\n\n", _("Usage: gwctl COMMAND [OPTION...]"));
    for (unsigned i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-9s %s\n", commands[i].name, _(commands[i].summary));
    fprintf(stream, "\n%s\n", _("'gwctl COMMAND --help' lists a command's options."));
}

static GwExit report(const GError *error)
{
    if (error)
        fprintf(stderr, "gwctl: %s\n", error->message);
    if (g_error_matches(error, GW_ERROR, GW_ERROR_LINK))
        return GW_EXIT_LINK;
    if (!g_error_matches(error, GW_ERROR, GW_ERROR_USAGE))
        return GW_EXIT_ERROR;
    if (running)
        fprintf(stderr, _("Usage: gwctl %s %s; --help lists the options\n"), running->name,
                _(running->operands));
    return GW_EXIT_USAGE;
}

static bool run(char **arguments, GError **error)
{
    GwNearest nearest = {.wanted = arguments[0]};

    for (unsigned i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(arguments[0], commands[i].name))
            running = &commands[i];
        gw_nearest_consider(&nearest, commands[i].name);
    }
    if (!running)
        return gw_cli_misuse(error, _("there is no command '%s'; did you mean '%s'?"), arguments[0],
                             nearest.best);

    g_autofree char *name = g_strconcat("gwctl ", running->name, NULL);
    g_set_prgname(name);
    if (!running->run(arguments, error))
        return false;
    return (fflush(stdout) == 0 && !ferror(stdout)) || gw_fail(error, _("cannot write the output"));
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;

    gw_language_init();
    if (argc < 2) {
        print_commands(stderr);
        return GW_EXIT_USAGE;
    }
    if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, argv[1]))
        print_commands(stdout);
    else if (g_str_equal(argv[1], "--version"))
        puts("gwctl " GW_VERSION);
    else if (!run(argv + 1, &error))
        return report(error);
    return GW_EXIT_OK;
}
