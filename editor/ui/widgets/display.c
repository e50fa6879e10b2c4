#include "editor/ui/widgets/display.h"

enum { BEZEL = 8, LED_COLUMN = 46 };

#define GW_TYPE_DISPLAY gw_display_get_type()
G_DECLARE_FINAL_TYPE(GwDisplay, gw_display, GW, DISPLAY, GtkDrawingArea)

struct _GwDisplay {
    GtkDrawingArea parent;
    GwPanelView panel;
    int cell;
    bool leds;
};

G_DEFINE_FINAL_TYPE(GwDisplay, gw_display, GTK_TYPE_DRAWING_AREA)

static void set_rgb(cairo_t *cr, guint32 rgb)
{
    cairo_set_source_rgb(cr, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

static void show_text(cairo_t *cr, PangoLayout *layout, const char *text, int length, double x,
                      double y)
{
    pango_layout_set_text(layout, text, length);
    cairo_move_to(cr, x, y);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
}

static void set_font(PangoLayout *layout, const char *family, double pixels)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(family);

    pango_font_description_set_absolute_size(font, pixels * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
}

static void draw_characters(const GwDisplay *display, cairo_t *cr, PangoLayout *layout)
{
    const GwPanelView *panel = &display->panel;
    const int width = display->cell;
    const int height = 2 * width;

    set_font(layout, "DejaVu Sans Mono,Monospace", 1.55 * width);
    for (int row = 0; row < GW_PANEL_ROWS; row++) {
        const char *at = panel->lines[row];

        for (int column = 0; column < GW_PANEL_COLUMNS; column++) {
            const char *next = *at ? g_utf8_next_char(at) : at;
            bool cursor = panel->cursor && panel->row == row && panel->column == column;
            int x = BEZEL + column * width;
            int y = BEZEL + row * height;

            set_rgb(cr, cursor && panel->editing ? 0x15240C
                        : panel->backlight       ? 0xB5D86B
                                                 : 0x93A874);
            cairo_rectangle(cr, x, y, width - 1, height - 1);
            cairo_fill(cr);
            set_rgb(cr, cursor && panel->editing ? 0xC3E579 : 0x15240C);
            show_text(cr, layout, at, (int)(next - at), x, y);
            if (cursor) {
                cairo_rectangle(cr, x, y + height - 3, width - 1, 2);
                cairo_fill(cr);
            }
            at = next;
        }
    }
}

static void draw_leds(const GwPanelView *panel, cairo_t *cr, PangoLayout *layout, double x,
                      double height)
{
    static const guint32 colours[] = {[GW_LED_OFF] = 0x55595F,
                                      [GW_LED_GREEN] = 0x33D17A,
                                      [GW_LED_RED] = 0xF0333F,
                                      [GW_LED_YELLOW] = 0xF6D32D};
    static const char *const labels[] = {"RUN", "ERR", "1", "2", "3", "4"};
    const GwLed leds[] = {panel->run ? GW_LED_GREEN : GW_LED_OFF,
                          panel->error ? GW_LED_RED : GW_LED_OFF,
                          panel->leds[0],
                          panel->leds[1],
                          panel->leds[2],
                          panel->leds[3]};

    const unsigned count = G_N_ELEMENTS(leds);

    set_font(layout, "DejaVu Sans,Sans", 9);
    for (unsigned i = 0; i < count; i++) {
        double y = BEZEL + (height - 2 * BEZEL) * (i + 0.5) / count;

        set_rgb(cr, colours[leds[i]]);
        cairo_arc(cr, x + 6, y, 4.5, 0, 2 * G_PI);
        cairo_fill(cr);
        set_rgb(cr, 0xDDDDDD);
        show_text(cr, layout, labels[i], -1, x + 14, y - 5.5);
    }
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const GwDisplay *display = GW_DISPLAY(area);
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);

    set_rgb(cr, 0x2B2E33);
    cairo_paint(cr);
    set_rgb(cr, display->panel.backlight ? 0xC3E579 : 0x9DB27D);
    cairo_rectangle(cr, BEZEL - 3, BEZEL - 3, GW_PANEL_COLUMNS * display->cell + 5,
                    GW_PANEL_ROWS * 2 * display->cell + 5);
    cairo_fill(cr);
    draw_characters(display, cr, layout);
    if (display->leds)
        draw_leds(&display->panel, cr, layout, width - LED_COLUMN, height);
}

static void gw_display_class_init(GwDisplayClass *klass)
{
}

static void gw_display_init(GwDisplay *self)
{
    g_object_set(self, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
}

GtkWidget *gw_display_new(int cell, bool leds)
{
    GwDisplay *self = g_object_new(GW_TYPE_DISPLAY, "content-width",
                                   GW_PANEL_COLUMNS * cell + 2 * BEZEL + (leds ? LED_COLUMN : 0),
                                   "content-height", GW_PANEL_ROWS * 2 * cell + 2 * BEZEL, NULL);

    self->cell = cell;
    self->leds = leds;
    return GTK_WIDGET(self);
}

void gw_display_show(GtkWidget *display, const GwPanelView *panel)
{
    g_autofree char *text =
        g_strjoin("\n", panel->lines[0], panel->lines[1], panel->lines[2], panel->lines[3], NULL);

    GW_DISPLAY(display)->panel = *panel;
    gtk_accessible_update_property(GTK_ACCESSIBLE(display), GTK_ACCESSIBLE_PROPERTY_LABEL, text,
                                   -1);
    gtk_widget_queue_draw(display);
}
