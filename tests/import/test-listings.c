/* A listing in a language that no build has is kept, shown and printed as text, and refused. */
#include "editor/draw/language.h"
#include "editor/import/import.h"
#include "editor/print/report.h"
#include "fixture.h"

#define TEXT "pump := level < 3 & not alarm;\n\tčerpadlo := pump;\n"

static const char project_xml[] =
    PROJECT("<signal name='pump' type='bool'/><sheet name='drawn'/>\n"
            "<sheet name='Boiler'><listing language='esperanto'>"
            "pump := level &lt; 3 &amp; not alarm;\n\tčerpadlo := pump;\n</listing></sheet>");

static void test_refused_by_name(void)
{
    g_autofree char *path = scratch_file("p.gwp", project_xml);
    g_autofree char *image = g_build_filename(scratch_folder(), "p.gwi", NULL);
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;

    g_assert_cmpint(run_gwctl(&out, &err, "build %s -o %s", path, image), ==, 1);
    assert_contains(err, "p.gwp:2: error: sheet 'Boiler': this Gatewright was built without the "
                         "language 'esperanto'");
    g_assert_false(g_file_test(image, G_FILE_TEST_EXISTS));
}

static void test_saved_whole(void)
{
    g_autoptr(GwProject) project = parse(project_xml);
    g_autofree char *saved = text_of(project);
    g_autoptr(GwProject) again = parse(saved);

    g_assert_cmpstr(gw_project_sheet(again, 1)->language, ==, "esperanto");
    g_assert_cmpstr(gw_project_sheet(again, 1)->listing, ==, TEXT);
}

static void test_shown_as_text(void)
{
    g_autoptr(GwProject) project = parse(project_xml);
    g_autoptr(GwProgram) program = gw_compile(project, 0);
    g_autoptr(GArray) items = gw_line_items(program, (GwListingPlace){1, 0});
    g_autoptr(GPtrArray) diagrams = gw_listing_diagrams(program, 1);

    gw_program_review(program);
    g_assert_null(program->image);
    g_assert_cmpuint(program->diagnostics->warnings, ==, 0);
    g_assert_cmpuint(program->diagnostics->errors, ==, 1);
    g_assert_cmpuint(g_array_index(program->diagnostics->list, GwDiagnostic, 0).uid, ==,
                     gw_project_sheet(project, 1)->origin.uid);
    g_assert_null(gw_sheet_view(gw_project_sheet(project, 1))->highlight);
    g_assert_cmpuint(items->len, ==, 0);
    g_assert_cmpuint(diagrams->len, ==, 0);
}

/* The editor prints a project with errors, which gwctl does not. */
static void test_printed_as_text(void)
{
    g_autoptr(GwProject) project = parse(project_xml);
    g_autoptr(GwProgram) program = gw_compile(project, 0);
    g_autoptr(GwReport) report = gw_report_new(&(GwReportSource){program}, NULL, NULL);
    GwPageSetup setup = {.sections = 1U << GW_SECTION_SHEETS};
    g_autofree char *pdf = g_build_filename(scratch_folder(), "p.pdf", NULL);
    const char *command[] = {"pdftotext", "-layout", pdf, "-", NULL};
    g_autofree char *text = NULL;

    g_assert_true(gw_page_setup_set_paper(&setup, "A4", false, NULL));
    g_assert_true(gw_report_paginate(report, &setup, NULL));
    g_assert_true(gw_report_write_pdf(report, pdf, NULL, NULL, NULL));
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &text,
                               NULL, NULL, NULL));
    assert_contains(text, "pump := level < 3 & not alarm;");
    assert_contains(text, "čerpadlo := pump;");
}

/* The message depends on whether the build has a language that takes every other file. */
static void test_unclaimed_source(void)
{
    g_autoptr(GBytes) bytes = bytes_of(TEXT);
    g_autoptr(GwDiagnostics) report = gw_diagnostics_new();
    g_autoptr(GError) error = NULL;

    g_assert_null(gw_import(bytes, "boiler.eo", report, &error));
    assert_contains(error->message, gw_language_find("saia", NULL) ? "this is no SAIA source"
                                                                   : "built without a language");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/listings/refused-by-name", test_refused_by_name);
    g_test_add_func("/listings/saved-whole", test_saved_whole);
    g_test_add_func("/listings/shown-as-text", test_shown_as_text);
    g_test_add_func("/listings/printed-as-text", test_printed_as_text);
    g_test_add_func("/listings/unclaimed-source", test_unclaimed_source);
    return g_test_run();
}
