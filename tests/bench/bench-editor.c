/* How long the editor takes to open and to document a large project, and to paint a frame, with
 * Cairo's software renderer at 1366 x 768. */
#include "editor/draw/board.h"
#include "editor/draw/layout/layout.h"
#include "editor/draw/paint/painter.h"
#include "editor/print/report.h"
#include "editor/session/session.h"
#include "fixture.h"

#include <stdio.h>

enum { WIDTH = 1366, HEIGHT = 768, FRAMES = 60, ROW = 15 };

/* Rows of blocks in a chain, each of which also reads the one above it. */
static GBytes *generate(unsigned sheets, unsigned blocks, const char *attributes)
{
    GString *xml = g_string_new(NULL);

    g_string_printf(xml, "<project format='1' %s>", attributes);
    for (unsigned sheet = 0; sheet < sheets; sheet++) {
        g_string_append_printf(xml, "<sheet name='s%u'>", sheet);
        for (unsigned i = 0, n = sheet * blocks; i < blocks; i++, n++) {
            g_string_append_printf(xml, "<block id='b%u' type='pl2.%s' x='%u' y='%u'/>", n,
                                   i % 2 ? "Aplus" : "Amin", 10 + i % ROW * 22, 10 + i / ROW * 15);
            if (i % ROW == 0)
                continue;
            g_string_append_printf(xml, "<wire from='b%u.aout' to='b%u.ina'/>", n - 1, n);
            if (i > ROW)
                g_string_append_printf(xml, "<wire from='b%u.binout' to='b%u.inb'/>", n - ROW - 1,
                                       n);
        }
        g_string_append(xml, "</sheet>");
    }
    return g_string_free_to_bytes(g_string_append(xml, "</project>"));
}

static double ms_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / 1000;
}

typedef struct Editor {
    GwDocument *document;
    GwSession *session;
    GwBoard *board;
    GwPen *pen;
    cairo_surface_t *surface;
} Editor;

static void paint(const Editor *editor, double scale)
{
    cairo_t *cr = cairo_create(editor->surface);
    GwPainting painting = {gw_board_scene(editor->board),
                           {0, 0, WIDTH / scale, HEIGHT / scale},
                           gw_board_selection(editor->board),
                           gw_session_program(editor->session)->diagnostics,
                           gw_session_live(editor->session)};

    gw_pen_begin(editor->pen, cr, GW_THEME_LIGHT, scale);
    cairo_scale(cr, scale, scale);
    gw_paint_paper(editor->pen, &painting, !painting.target);
    gw_paint_drawing(editor->pen, &painting);
    cairo_destroy(cr);
}

static double open_project(const Editor *editor, unsigned sheets, unsigned blocks,
                           const char *attributes)
{
    g_autoptr(GBytes) bytes = generate(sheets, blocks, attributes);
    gint64 start = g_get_monotonic_time();
    g_autoptr(GwProject) project = gw_layout_parse(bytes, "generated", NULL);

    gw_document_reset(editor->document, project, bytes, NULL);
    paint(editor, 10);
    return ms_since(start);
}

static void time_frames(const Editor *editor, const char *view, double scale)
{
    const GwPointer grip = {56, 27};
    unsigned rerouted = 0;

    paint(editor, scale);

    gint64 start = g_get_monotonic_time();
    gw_board_press(editor->board, grip);
    for (int i = 0; i < FRAMES; i++) {
        gw_board_drag(editor->board, (GwPointer){grip.x + 1 + i % 3, grip.y + i % 4 - 1});
        rerouted = MAX(rerouted, gw_board_scene(editor->board)->searched);
        paint(editor, scale);
    }
    gw_board_cancel(editor->board);
    printf("dragging, %s: %.1f ms a frame, at most %u of %u wires rerouted\n", view,
           ms_since(start) / FRAMES, rerouted, gw_board_scene(editor->board)->routes->len);

    gw_session_simulate(editor->session);
    start = g_get_monotonic_time();
    for (int i = 0; i < FRAMES; i++) {
        gw_simulator_step(gw_session_simulator(editor->session));
        paint(editor, scale);
    }
    printf("live values, %s: %.1f ms a frame\n", view, ms_since(start) / FRAMES);
    gw_session_edit(editor->session);
}

static void time_printing(void)
{
    g_autoptr(GBytes) bytes = generate(100, 50, "");
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "p.pdf", NULL);
    gint64 start = g_get_monotonic_time();
    g_autoptr(GwProgram) program = gw_compile_source(bytes, 0);
    g_autoptr(GwReport) report =
        gw_report_new(&(GwReportSource){program, .sections = GW_ALL_SECTIONS}, NULL, NULL);
    GwPageSetup setup = {.sections = GW_ALL_SECTIONS};

    if (gw_page_setup_set_paper(&setup, "A4", false, NULL) &&
        gw_report_paginate(report, &setup, NULL) &&
        gw_report_write_pdf(report, path, NULL, NULL, NULL))
        printf("documenting 5,000 blocks on 100 sheets: %.0f ms for %u pages\n", ms_since(start),
               gw_report_page_count(report));
    remove(path);
    remove(folder);
}

int main(void)
{
    g_autoptr(GwDocument) document = gw_document_new();
    g_autoptr(GwSession) session = gw_session_new(document);
    g_autoptr(GwBoard) board = gw_board_new(document);
    g_autoptr(GwPen) pen = gw_pen_new();
    Editor editor = {document, session, board, pen,
                     cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT)};

    printf("opening 5,000 blocks on 50 sheets: %.0f ms\n", open_project(&editor, 50, 100, ""));
    printf("opening 300 blocks on one sheet: %.0f ms\n", open_project(&editor, 1, 300, ""));
    time_frames(&editor, "natural size", 10);
    time_frames(&editor, "half size", 5);
    time_frames(&editor, "whole sheet", 2.4);
    open_project(&editor, 1, 300, "labels='plain'");
    time_frames(&editor, "plain labels, natural size", 10);
    time_frames(&editor, "plain labels, whole sheet", 2.4);
    time_printing();
    cairo_surface_destroy(editor.surface);
    return 0;
}
