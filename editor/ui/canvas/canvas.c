#include "editor/print/report.h"
#include "editor/session/preferences.h"
#include "editor/ui/canvas/private.h"
#include "editor/ui/theme.h"

#define SMALLEST_SCALE 1.0
#define LARGEST_SCALE 40.0
#define LARGEST_FIT 13.0
#define LEGIBLE_SCALE 6.0

/* How far the view may go beyond the paper, in pixels. */
enum { OVERSCROLL = 200 };
enum { NEARBY = 10 }; /* in grid units */

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

G_DEFINE_FINAL_TYPE_WITH_CODE(GwCanvas, gw_canvas, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

static GwRect visible_rect(GwCanvas *self)
{
    const View *view = &self->view;

    return (GwRect){view->x / view->scale, view->y / view->scale,
                    gtk_widget_get_width(GTK_WIDGET(self)) / view->scale,
                    gtk_widget_get_height(GTK_WIDGET(self)) / view->scale};
}

static GwPainting painting_of(GwCanvas *self)
{
    return (GwPainting){
        .scene = gw_board_scene(self->board),
        .visible = visible_rect(self),
        .selection = gw_board_selection(self->board),
        .diagnostics = gw_session_program(self->session)->diagnostics,
        .target = gw_workspace_live(self->workspace),
        .marks = gw_workspace_marks(self->workspace),
        .ordered = self->shows_order && gw_session_path(self->session)
                       ? gw_session_program(self->session)
                       : NULL,
        .path = gw_session_path(self->session),
    };
}

static void watch_what_is_visible(GwCanvas *self)
{
    GwPainting painting = painting_of(self);
    g_autoptr(GArray) probes = painting.target ? gw_painting_probes(&painting) : NULL;

    if (gw_session_target(self->session))
        gw_target_watch(gw_session_target(self->session), self, probes);
}

static void configure(GtkAdjustment *adjustment, double value, double length, int page)
{
    if (adjustment)
        gtk_adjustment_configure(adjustment, value, MIN(value, -OVERSCROLL),
                                 MAX(value + page, length + OVERSCROLL), page * 0.1, page * 0.9,
                                 page);
}

static void show_view(GwCanvas *self)
{
    GwRect paper = gw_board_scene(self->board)->paper;
    View *view = &self->view;

    view->x = round(view->x);
    view->y = round(view->y);
    self->configuring = true;
    configure(self->adjustments[0], view->x, paper.width * view->scale,
              gtk_widget_get_width(GTK_WIDGET(self)));
    configure(self->adjustments[1], view->y, paper.height * view->scale,
              gtk_widget_get_height(GTK_WIDGET(self)));
    self->configuring = false;
    watch_what_is_visible(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_scrolled(GwCanvas *self)
{
    if (self->configuring || !self->adjustments[0] || !self->adjustments[1])
        return;
    self->fitting = false;
    self->view.x = round(gtk_adjustment_get_value(self->adjustments[0]));
    self->view.y = round(gtk_adjustment_get_value(self->adjustments[1]));
    watch_what_is_visible(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void centre_on(GwCanvas *self, GwRect rect)
{
    self->view.x =
        (rect.x + rect.width / 2) * self->view.scale - gtk_widget_get_width(GTK_WIDGET(self)) / 2.0;
    self->view.y = (rect.y + rect.height / 2) * self->view.scale -
                   gtk_widget_get_height(GTK_WIDGET(self)) / 2.0;
}

/* An empty sheet shows its top left corner at the natural size. */
void gw_canvas_fit(GwCanvas *self)
{
    GwRect extent = gw_board_scene(self->board)->extent;

    self->fitting = true;
    self->view = (View){GW_CANVAS_NATURAL_SCALE};
    if (extent.width >= 0) {
        extent = gw_rect_grow(extent, 2);
        extent.width += 2;
        self->view.scale = CLAMP(MIN(gtk_widget_get_width(GTK_WIDGET(self)) / extent.width,
                                     gtk_widget_get_height(GTK_WIDGET(self)) / extent.height),
                                 SMALLEST_SCALE, LARGEST_FIT);
        centre_on(self, extent);
    }
    show_view(self);
}

static void on_board_changed(GwCanvas *self)
{
    GwUid sheet =
        gw_project_sheet(gw_board_scene(self->board)->project, gw_board_sheet(self->board))
            ->origin.uid;
    const View *remembered = g_hash_table_lookup(self->views, GUINT_TO_POINTER(sheet));

    if (sheet == self->sheet) {
        self->fitting = false;
        show_view(self);
        return;
    }
    if (self->fitting)
        g_hash_table_remove(self->views, GUINT_TO_POINTER(self->sheet));
    else
        g_hash_table_insert(self->views, GUINT_TO_POINTER(self->sheet),
                            g_memdup2(&self->view, sizeof self->view));
    self->sheet = sheet;
    self->has_cursor = false;
    self->fitting = false;
    if (remembered) {
        self->view = *remembered;
        show_view(self);
    } else {
        gw_canvas_fit(self);
    }
}

static void paint_sketch(GwCanvas *self, const GwSketch *sketch)
{
    GwPen *pen = self->pen;

    if (sketch->band.width >= 0) {
        gw_pen_rect(pen, sketch->band, 0);
        gw_pen_ink(pen, GW_INK_SELECTION, 0.15);
        cairo_fill_preserve(gw_pen_cairo(pen));
        gw_pen_stroke(pen, GW_INK_SELECTION, 0.1);
    }
    if (sketch->has_thread) {
        double middle = (sketch->anchor.x + sketch->x) / 2;

        gw_pen_line(pen, sketch->anchor.x, sketch->anchor.y, middle, sketch->anchor.y);
        gw_pen_line(pen, middle, sketch->anchor.y, middle, sketch->y);
        gw_pen_line(pen, middle, sketch->y, sketch->x, sketch->y);
        gw_pen_stroke(pen, sketch->refusal ? GW_INK_ERROR : GW_INK_SELECTION, 0.2);
    }
    if (sketch->refusal) {
        g_autofree char *reason = gw_sentence(sketch->refusal);
        GwRect seen = visible_rect(self);
        double size = 13 / self->view.scale;
        GwRect room = {sketch->x + size, sketch->y + size, gw_text_width(reason, size) + size,
                       1.9 * size};

        room.x = MAX(MIN(room.x, seen.x + seen.width - room.width), seen.x);
        gw_pen_rect(pen, room, 0.3 * size);
        gw_pen_fill(pen, GW_INK_ERROR);
        gw_pen_text(pen, reason, room, size, GW_TEXT_CENTRE, GW_INK_PAPER);
    }
}

/* They are worked out again once the project or the sheet is another. */
static void paint_page_edges(GwCanvas *self)
{
    static const double dashes[] = {1, 0.6};
    GwProgram *program = gw_session_program(self->session);
    const unsigned sheet = gw_board_sheet(self->board);

    if (self->edges_of != program || self->edges_sheet != sheet) {
        g_clear_pointer(&self->edges, g_array_unref);
        g_clear_pointer(&self->edges_of, gw_program_unref);
        self->edges = gw_sheet_page_edges(program, sheet, gw_preference_get("paper", "A4"));
        self->edges_of = gw_program_ref(program);
        self->edges_sheet = sheet;
    }
    GW_EACH (const GwRect, edge, self->edges) {
        g_autofree char *label =
            g_strdup_printf(_("Page %u of %u"), (unsigned)gw_array_index_of(self->edges, edge) + 1,
                            self->edges->len);

        gw_pen_rect(self->pen, *edge, 0);
        cairo_set_dash(gw_pen_cairo(self->pen), dashes, G_N_ELEMENTS(dashes), 0);
        gw_pen_stroke(self->pen, GW_INK_WARNING, 0.15);
        cairo_set_dash(gw_pen_cairo(self->pen), NULL, 0, 0);
        gw_pen_text(self->pen, label, (GwRect){edge->x, edge->y - 1.8, edge->width, 1.6},
                    GW_FONT_NAME, GW_TEXT_LEFT, GW_INK_WARNING);
    }
}

static void gw_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    GwCanvas *self = GW_CANVAS(widget);
    GwPainting painting = painting_of(self);
    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                                gtk_widget_get_height(widget)));

    gw_pen_begin(self->pen, cr, gw_current_theme(), self->view.scale);
    gw_pen_ink(self->pen, GW_INK_DESK, 1);
    cairo_paint(cr);
    cairo_translate(cr, -self->view.x, -self->view.y);
    cairo_scale(cr, self->view.scale, self->view.scale);
    gw_paint_paper(self->pen, &painting, !painting.target);
    gw_paint_drawing(self->pen, &painting);
    if (self->shows_edges && !gw_board_project(self->board)->is_module)
        paint_page_edges(self);
    paint_sketch(self, gw_board_sketch(self->board));
    if (self->has_cursor) {
        gw_pen_circle(self->pen, self->cursor.x, self->cursor.y, 0.8);
        gw_pen_stroke(self->pen, GW_INK_SELECTION, 0.25);
    }
    cairo_destroy(cr);
}

static void gw_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    GwCanvas *self = GW_CANVAS(widget);

    if (self->off_centre) {
        self->view.x -= width / 2.0;
        self->view.y -= height / 2.0;
        self->off_centre = false;
    }
    if (self->fitting)
        gw_canvas_fit(self);
    else
        show_view(self);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gtk_popover_present(GTK_POPOVER(child));
}

static void set_adjustment(GwCanvas *self, GtkAdjustment **slot, GtkAdjustment *adjustment)
{
    if (*slot)
        g_signal_handlers_disconnect_by_data(*slot, self);
    g_set_object(slot, adjustment);
    if (adjustment)
        gw_follow(adjustment, "value-changed", on_scrolled, self);
}

static void gw_canvas_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    if (id <= PROP_VADJUSTMENT)
        set_adjustment(GW_CANVAS(object), &GW_CANVAS(object)->adjustments[id - PROP_HADJUSTMENT],
                       g_value_get_object(value));
}

static void gw_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    if (id <= PROP_VADJUSTMENT)
        g_value_set_object(value, GW_CANVAS(object)->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void gw_canvas_finalize(GObject *object)
{
    GwCanvas *self = GW_CANVAS(object);

    g_clear_object(&self->adjustments[0]);
    g_clear_object(&self->adjustments[1]);
    g_hash_table_unref(self->views);
    g_clear_pointer(&self->edges, g_array_unref);
    g_clear_pointer(&self->edges_of, gw_program_unref);
    gw_pen_free(self->pen);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(gw_canvas_parent_class)->finalize(object);
}

static void gw_canvas_class_init(GwCanvasClass *klass)
{
    GObjectClass *object_class = G_OBJECT_CLASS(klass);

    object_class->set_property = gw_canvas_set_property;
    object_class->get_property = gw_canvas_get_property;
    object_class->finalize = gw_canvas_finalize;
    GTK_WIDGET_CLASS(klass)->snapshot = gw_canvas_snapshot;
    GTK_WIDGET_CLASS(klass)->size_allocate = gw_canvas_size_allocate;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
}

static void gw_canvas_init(GwCanvas *self)
{
    self->pen = gw_pen_new();
    self->view.scale = GW_CANVAS_NATURAL_SCALE;
    self->views = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Drawing"), -1);
}

static void on_revealed(GwCanvas *self, GwUid uid)
{
    GwRect bounds = gw_scene_bounds(gw_board_scene(self->board), uid);

    self->has_cursor = false;
    if (bounds.width >= 0 && self->view.scale < LEGIBLE_SCALE)
        gw_canvas_zoom(self, GW_CANVAS_NATURAL_SCALE);
    gw_canvas_scroll_to(self, bounds);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_show_area(GwCanvas *self, const GwRect *area)
{
    gw_canvas_scroll_to(self, *area);
}

static gboolean on_locate_pointer(GwCanvas *self, GwPointer *at)
{
    return gw_canvas_pointer(self, at);
}

GwCanvas *gw_canvas_new(GwWorkspace *workspace)
{
    GwCanvas *self = g_object_new(GW_TYPE_CANVAS, NULL);

    self->workspace = g_object_ref(workspace);
    self->board = gw_workspace_board(workspace);
    self->session = gw_workspace_session(workspace);
    gw_follow(workspace, "revealed", on_revealed, self);
    gw_follow(workspace, "show-area", on_show_area, self);
    gw_follow(workspace, "locate-pointer", on_locate_pointer, self);
    gw_follow(workspace, "marked", gtk_widget_queue_draw, self);
    gw_follow(self->board, "changed", on_board_changed, self);
    gw_follow(self->session, "changed", watch_what_is_visible, self);
    gw_follow(self->session, "updated", gtk_widget_queue_draw, self);
    gw_follow(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
    gw_canvas_add_input(self);
    on_board_changed(self);
    return self;
}

void gw_canvas_zoom_at(GwCanvas *self, double scale, double x, double y)
{
    GwPointer fixed = gw_canvas_to_sheet(self, x, y);

    scale = CLAMP(scale, SMALLEST_SCALE, LARGEST_SCALE);
    self->view = (View){scale, fixed.x * scale - x, fixed.y * scale - y};
    self->fitting = false;
    show_view(self);
}

void gw_canvas_zoom(GwCanvas *self, double scale)
{
    gw_canvas_zoom_at(self, scale, gtk_widget_get_width(GTK_WIDGET(self)) / 2.0,
                      gtk_widget_get_height(GTK_WIDGET(self)) / 2.0);
}

void gw_canvas_pan(GwCanvas *self, double dx, double dy)
{
    self->view.x += dx;
    self->view.y += dy;
    self->fitting = false;
    show_view(self);
}

/* How far the view must move along one axis to show a stretch, or at least its start. */
static double shortfall(double seen, double seen_length, double start, double length)
{
    if (start < seen)
        return start - 1 - seen;
    return start + length > seen + seen_length
               ? MIN(start + length + 1 - seen - seen_length, start - seen)
               : 0;
}

/* What is nearly in view comes in at the edge, so that the rest stays about where it is. */
void gw_canvas_scroll_to(GwCanvas *self, GwRect rect)
{
    GwRect seen = visible_rect(self);

    if (rect.width < 0 || (gw_rect_contains(seen, rect.x, rect.y) &&
                           gw_rect_contains(seen, rect.x + rect.width, rect.y + rect.height)))
        return;
    self->fitting = false;
    self->off_centre = seen.width == 0;
    if (seen.width > 0 && gw_rect_meets(gw_rect_grow(seen, NEARBY), rect)) {
        self->view.x += shortfall(seen.x, seen.width, rect.x, rect.width) * self->view.scale;
        self->view.y += shortfall(seen.y, seen.height, rect.y, rect.height) * self->view.scale;
    } else {
        centre_on(self, rect);
    }
    show_view(self);
}

GwPointer gw_canvas_to_sheet(GwCanvas *self, double x, double y)
{
    return (GwPointer){(x + self->view.x) / self->view.scale, (y + self->view.y) / self->view.scale,
                       .live = gw_workspace_live(self->workspace) != NULL};
}

GdkRectangle gw_canvas_from_sheet(GwCanvas *self, GwRect rect)
{
    const View *view = &self->view;

    return (GdkRectangle){
        (int)(rect.x * view->scale - view->x), (int)(rect.y * view->scale - view->y),
        (int)(rect.width * view->scale) + 1, (int)(rect.height * view->scale) + 1};
}

bool gw_canvas_cursor(GwCanvas *self, GwSpot *spot)
{
    *spot = self->cursor;
    return self->has_cursor;
}

void gw_canvas_set_cursor(GwCanvas *self, const GwSpot *spot)
{
    if (spot || self->has_cursor)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    self->has_cursor = spot != NULL;
    if (spot)
        self->cursor = *spot;
}
