/* Operator mode: the mimics and the alarms on the whole screen, with nothing that edits. */
#include "editor/base/literal.h"
#include "editor/draw/instrument.h"
#include "editor/ui/panes/alarm-list.h"
#include "editor/ui/tools.h"

enum { LOG_OUT_AFTER_S = 300 };

typedef struct Console {
    GwSession *session;
    GtkWidget *stack, *state, *password, *log_out, *alarms;
    AdwToastOverlay *toasts;
    GwProject *project; /* that the pages show */
    gint64 used_us;
} Console;

typedef struct Mimic {
    Console *console;
    GwScene *scene;
    GwPen *pen;
    const GwFigure *chosen;
} Mimic;

static void toast(GtkWidget *window, const char *message)
{
    g_autofree char *sentence = gw_sentence(message);

    adw_toast_overlay_add_toast(
        ((Console *)gw_pane_state(window))->toasts,
        g_object_new(ADW_TYPE_TOAST, "custom-title", gtk_label_new(sentence), NULL));
}

/* From the sheet to the widget. */
static cairo_matrix_t fit(GtkWidget *area, const GwScene *scene)
{
    GwRect extent = gw_rect_grow(gw_mimic_extent(scene), 2);
    double width = MAX(gtk_widget_get_width(area), 1);
    double height = MAX(gtk_widget_get_height(area), 1);
    double scale =
        MIN(MIN(width / extent.width, height / extent.height), 3 * GW_CANVAS_NATURAL_SCALE);

    return (cairo_matrix_t){scale,
                            0,
                            0,
                            scale,
                            width / 2 - (extent.x + extent.width / 2) * scale,
                            height / 2 - (extent.y + extent.height / 2) * scale};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Mimic *mimic = data;
    cairo_matrix_t matrix = fit(GTK_WIDGET(area), mimic->scene);

    gw_pen_begin(mimic->pen, cr, GW_THEME_LIGHT, matrix.xx);
    gw_pen_ink(mimic->pen, GW_INK_PAPER, 1);
    cairo_paint(cr);
    cairo_transform(cr, &matrix);
    gw_paint_mimic(mimic->pen,
                   &(GwPainting){mimic->scene, .target = gw_session_live(mimic->console->session)});
}

static bool operate(gpointer data, unsigned button, const char *text, GError **error)
{
    const Mimic *mimic = data;
    GwTarget *target = gw_session_live(mimic->console->session);

    mimic->console->used_us = g_get_monotonic_time();
    return target ? gw_instrument_operate(mimic->scene, mimic->chosen, target, text, error)
                  : gw_fail(error, _("the station does not run this project"));
}

static void ask_value(GtkWidget *area, Mimic *mimic, GwTarget *target, GdkRectangle at)
{
    const GwNode *node = mimic->chosen->node;
    GwReading reading;
    g_autofree char *text =
        gw_target_read(target,
                       gw_scene_terminal(mimic->scene, mimic->chosen->first_terminal)->address,
                       &reading)
            ? gw_value_format(&reading.value)
            : NULL;

    gw_prompt_show(&(GwPrompt){node->instrument.text ? node->instrument.text : node->name,
                               gw_instrument_limits(node),
                               text,
                               {_("_Set")},
                               operate,
                               mimic},
                   area, &at);
}

static void on_pressed(GtkWidget *area, int count, double x, double y)
{
    Mimic *mimic = gw_pane_state(area);
    GwTarget *target = gw_session_live(mimic->console->session);
    const GdkRectangle at = {(int)x, (int)y, 1, 1};
    cairo_matrix_t matrix = fit(area, mimic->scene);
    g_autoptr(GError) error = NULL;

    cairo_matrix_invert(&matrix);
    cairo_matrix_transform_point(&matrix, &x, &y);

    const GwFigure *figure =
        gw_scene_figure(mimic->scene, gw_scene_hit(mimic->scene, x, y, true).uid);

    /* The second half of a double click would switch it straight back. */
    if (!figure || !gw_instrument_is_operable(figure->node) || count > 1)
        return;
    mimic->chosen = figure;
    if (!target || figure->node->instrument.kind == GW_INSTRUMENT_BUTTON)
        operate(mimic, 0, NULL, &error);
    else if (gw_instrument_permits(figure->node, target, &error))
        ask_value(area, mimic, target, at);
    if (error)
        toast(GTK_WIDGET(gtk_widget_get_root(area)), error->message);
}

static void update_mimic(GtkWidget *area)
{
    const Mimic *mimic = gw_pane_state(area);
    GwSession *session = mimic->console->session;

    gw_scene_bind(mimic->scene, gw_session_program(session), "");

    g_autoptr(GArray) probes = gtk_widget_get_mapped(area) && gw_session_live(session)
                                   ? gw_painting_probes(&(GwPainting){mimic->scene})
                                   : NULL;

    if (gw_session_target(session))
        gw_target_watch(gw_session_target(session), area, probes);
    gtk_widget_queue_draw(area);
}

static void clear_mimic(gpointer state)
{
    gw_scene_unref(((Mimic *)state)->scene);
    gw_pen_free(((Mimic *)state)->pen);
}

static GtkWidget *new_mimic(Console *console, unsigned sheet)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "vexpand", TRUE, NULL);
    GtkGesture *click = gtk_gesture_click_new();
    Mimic *mimic = gw_pane_attach(area, sizeof *mimic, clear_mimic);

    *mimic = (Mimic){console, gw_scene_new(console->project, sheet, NULL), gw_pen_new()};
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, mimic, NULL);
    gtk_widget_add_controller(area, GTK_EVENT_CONTROLLER(click));
    gw_follow(click, "released", on_pressed, area);
    gw_pane_keep_updated(area, console->session, update_mimic);
    return area;
}

/* As on the panel, the terminal block's `access` guards acknowledging. */
static unsigned level_to_acknowledge(const GwProject *project)
{
    GwValue level = {0};
    GwSlot slot;

    for (unsigned i = 0; i < project->sheets->len; i++) {
        GW_EACH (const GwNode, node, gw_project_sheet(project, i)->nodes) {
            if (gw_node_slot(node, "scf1", &slot) && gw_node_slot(node, "access", &slot) &&
                gw_node_setting(node, &slot))
                gw_pin_parse(slot.pin, gw_node_setting(node, &slot)->value, &level, NULL);
        }
    }
    return (unsigned)gw_value_number(&level);
}

static const char *describe(GwSession *session)
{
    const GwTargetState *state = gw_target_state(gw_session_target(session));

    if (state->presence != GW_PRESENCE_CONNECTED)
        return state->trouble ? state->trouble : _("Connecting…");
    if (!gw_session_live(session))
        return _("the station does not run this project");
    if (gw_session_simulator(session))
        return _("Simulated");
    return state->running ? _("Running") : _("Stopped");
}

static void update(GtkWidget *window)
{
    const Console *console = gw_pane_state(window);
    GwTarget *target = gw_session_target(console->session);

    if (!target)
        return;

    unsigned level = gw_target_state(target)->level;
    g_autofree char *state = gw_sentence(describe(console->session));
    g_autofree char *label = g_strdup_printf(_("Level %u: Log Out"), level);

    gw_label_update(console->state, state);
    gw_widget_set_style(console->state, "error",
                        !gw_session_live(console->session) ||
                            gw_target_state(target)->presence != GW_PRESENCE_CONNECTED ||
                            !gw_target_state(target)->running);
    if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(console->log_out)), label) != 0)
        gtk_button_set_label(GTK_BUTTON(console->log_out), label);
    gtk_widget_set_visible(console->log_out, level > 0);
    gtk_widget_set_visible(console->password, level == 0);
    gw_alarm_list_allow(GW_ALARM_LIST(console->alarms),
                        level >= level_to_acknowledge(gw_session_program(console->session)->flat));
    if (level > 0 &&
        g_get_monotonic_time() - console->used_us > LOG_OUT_AFTER_S * G_TIME_SPAN_SECOND)
        gw_session_command(console->session, GW_COMMAND_LOG_OUT);
}

static void log_in(GtkWidget *window)
{
    Console *console = gw_pane_state(window);
    GwCommand command = {GW_COMMAND_LOG_IN};

    gw_value_parse(GW_INT, gtk_editable_get_text(GTK_EDITABLE(console->password)), &command.value,
                   NULL);
    gtk_editable_set_text(GTK_EDITABLE(console->password), "");
    console->used_us = g_get_monotonic_time();
    gw_target_command(gw_session_target(console->session), &command);
}

static void log_out(GwSession *session)
{
    gw_session_command(session, GW_COMMAND_LOG_OUT);
}

static void clear(gpointer state)
{
    gw_project_unref(((Console *)state)->project);
    g_object_unref(((Console *)state)->session);
}

void gw_operator_window_show(GtkApplication *application, GtkWindow *parent, GwSession *session)
{
    const GwProject *project = gw_document_root(gw_session_document(session));
    GtkWidget *window =
        g_object_new(ADW_TYPE_WINDOW, "application", application, "title", _("Operator Mode"),
                     "transient-for", parent, "modal", parent != NULL, NULL);
    Console *console = gw_pane_attach(window, sizeof *console, clear);

    *console = (Console){
        g_object_ref(session),
        gtk_stack_new(),
        g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, NULL),
        g_object_new(GTK_TYPE_PASSWORD_ENTRY, "placeholder-text", _("Password"), NULL),
        gw_button_new("", G_CALLBACK(log_out), session),
        g_object_new(GW_TYPE_ALARM_LIST, NULL),
        ADW_TOAST_OVERLAY(adw_toast_overlay_new()),
        gw_project_ref(project)};
    for (unsigned i = 0; i < project->sheets->len; i++) {
        if (gw_sheet_is_mimic(gw_project_sheet(project, i)))
            gtk_stack_add_titled(GTK_STACK(console->stack), new_mimic(console, i), NULL,
                                 gw_project_sheet(project, i)->name);
    }
    gw_alarm_list_set_session(GW_ALARM_LIST(console->alarms), session);
    g_object_set(console->alarms, "height-request", 110, "vexpand", FALSE, NULL);
    g_object_set(console->toasts, "child", console->stack, "vexpand", TRUE, NULL);
    adw_window_set_content(
        ADW_WINDOW(window),
        gw_column_new(
            gw_row_new(g_object_new(GTK_TYPE_STACK_SWITCHER, "stack", console->stack, NULL),
                       console->state, console->password, console->log_out,
                       gw_button_new(parent ? _("_Leave") : _("_Quit"),
                                     G_CALLBACK(gtk_window_close), window),
                       NULL),
            GTK_WIDGET(console->toasts), console->alarms, NULL));
    gw_follow(console->password, "activate", log_in, window);
    gw_follow(session, "message", toast, window);
    gw_follow(window, "unrealize", log_out, session);
    gw_pane_keep_updated(window, session, update);
    gw_window_fill_screen(GTK_WINDOW(window), G_MAXINT, G_MAXINT);
    gtk_window_fullscreen(GTK_WINDOW(window));
    gw_dialog_present(window);
}
