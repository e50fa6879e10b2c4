#include "editor/ui/widgets/diagram-view.h"

#include "editor/ui/theme.h"
#include "editor/ui/widgets/widgets.h"

#define PIXELS_A_UNIT 8.0

struct _GwDiagramView {
    GtkDrawingArea parent;
    GwPen *pen;
    GwProgram *program; /* that the diagrams are of */
    GPtrArray *diagrams;
    GwTarget *target; /* a weak pointer */
};

G_DEFINE_FINAL_TYPE(GwDiagramView, gw_diagram_view, GTK_TYPE_DRAWING_AREA)

static guint line_chosen_signal;

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
    const GwDiagramView *self = GW_DIAGRAM_VIEW(area);

    gw_pen_begin(self->pen, cr, gw_current_theme(), PIXELS_A_UNIT);
    gw_pen_ink(self->pen, GW_INK_PAPER, 1);
    cairo_paint(cr);
    cairo_scale(cr, PIXELS_A_UNIT, PIXELS_A_UNIT);
    for (unsigned i = 0; i < self->diagrams->len; i++) {
        const GwDiagram *diagram = self->diagrams->pdata[i];

        diagram->paint(diagram, self->pen, self->target);
        cairo_translate(cr, diagram->extent.width, 0);
    }
}

static void on_click(GwDiagramView *self, int count, double x, double y)
{
    int line = GW_ABSENT;

    for (unsigned i = 0; line == GW_ABSENT && i < self->diagrams->len; i++) {
        const GwDiagram *diagram = self->diagrams->pdata[i];

        line = diagram->line_at(diagram, x / PIXELS_A_UNIT, y / PIXELS_A_UNIT);
        x -= diagram->extent.width * PIXELS_A_UNIT;
    }
    if (line != GW_ABSENT)
        g_signal_emit(self, line_chosen_signal, 0, (unsigned)line);
}

static void forget(GwDiagramView *self)
{
    g_clear_pointer(&self->diagrams, g_ptr_array_unref);
    g_clear_pointer(&self->program, gw_program_unref);
}

void gw_diagram_view_set_sheet(GwDiagramView *self, GwProgram *program, unsigned sheet)
{
    double width = 0;
    double height = 0;

    gw_program_ref(program);
    forget(self);
    self->program = program;
    self->diagrams = gw_listing_diagrams(program, sheet);
    for (unsigned i = 0; i < self->diagrams->len; i++) {
        const GwDiagram *diagram = self->diagrams->pdata[i];

        width += diagram->extent.width;
        height = MAX(height, diagram->extent.height);
    }
    g_object_set(self, "content-width", (int)(width * PIXELS_A_UNIT), "content-height",
                 (int)(height * PIXELS_A_UNIT), "visible", self->diagrams->len > 0, NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void gw_diagram_view_update(GwDiagramView *self, GwTarget *target, GArray *probes)
{
    g_set_weak_pointer(&self->target, target);
    for (unsigned i = 0; target && i < self->diagrams->len; i++) {
        const GwDiagram *diagram = self->diagrams->pdata[i];

        diagram->add_probes(diagram, probes);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void gw_diagram_view_finalize(GObject *object)
{
    GwDiagramView *self = GW_DIAGRAM_VIEW(object);

    forget(self);
    g_clear_weak_pointer(&self->target);
    gw_pen_free(self->pen);
    G_OBJECT_CLASS(gw_diagram_view_parent_class)->finalize(object);
}

static void gw_diagram_view_class_init(GwDiagramViewClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_diagram_view_finalize;
    line_chosen_signal = g_signal_new("line-chosen", GW_TYPE_DIAGRAM_VIEW, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void gw_diagram_view_init(GwDiagramView *self)
{
    GtkGesture *click = gtk_gesture_click_new();

    self->pen = gw_pen_new();
    self->diagrams = g_ptr_array_new();
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
    gw_follow(click, "released", on_click, self);
}
