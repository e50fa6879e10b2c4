#include "imported.h"

#include "editor/import/import.h"

char *import_text(const char *name, const char *text, char **report)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = bytes_of(text);
    g_autoptr(GwDiagnostics) diagnostics = gw_diagnostics_new();
    g_autoptr(GwProject) project = gw_import(bytes, name, diagnostics, &error);
    g_autofree char *problems = gw_diagnostics_format(diagnostics, name);

    g_assert_no_error(error);
    if (report)
        *report = g_steal_pointer(&problems);
    else if (diagnostics->errors > 0)
        g_error("%s\n%s", text, problems);
    return text_of(project);
}

Plant *plant_import(const char *name, const char *text)
{
    g_autofree char *xml = import_text(name, text, NULL);

    return plant_new(xml);
}

char *saia_lines(const char *source)
{
    GString *text = g_string_new(source);

    g_string_replace(text, " / ", "\n", 0);
    return g_string_free(text, FALSE);
}

Plant *plant_saia(const char *source)
{
    g_autofree char *text = saia_lines(source);

    return plant_import("p.src", text);
}

static void each_value(const Plant *plant, const char *values, bool gives)
{
    g_auto(GStrv) pairs = g_strsplit(values, " ", -1);
    const char *listing = gw_project_sheet(plant->program->project, 0)->listing;

    for (GStrv pair = pairs; *pair; pair++) {
        g_auto(GStrv) parts = g_strsplit(*pair, "=", 2);
        double number = g_ascii_strtod(parts[1], NULL);

        number -= g_str_has_prefix(parts[1], "0x") && number > INT32_MAX ? 4294967296.0 : 0;
        if (gives)
            plant_set(plant, parts[0], number);
        else if (fabs(plant_get(plant, parts[0]) - number) >
                 (strchr(parts[1], '.') ? 1e-6 * fabs(number) : 0))
            g_error("%s is %.10g, not %s, in %s", parts[0], plant_get(plant, parts[0]), parts[1],
                    listing ? listing : values);
    }
}

void plant_give(const Plant *plant, const char *values)
{
    each_value(plant, values, true);
}

void plant_check(const Plant *plant, const char *values)
{
    each_value(plant, values, false);
}

void plant_run(const Plant *plant, unsigned ms)
{
    gw_engine_run_until(&plant->machine->engine, plant->machine->engine.now + ms);
}
