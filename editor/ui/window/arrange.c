/* The actions that arrange, rewire and explain the drawing. */
#include "editor/draw/arrange.h"
#include "editor/ui/window/private.h"

static void align(GwWindow *self, const char *name)
{
    static const char *const sides[] = {[GW_SIDE_LEFT] = "left",
                                        [GW_SIDE_TOP] = "top",
                                        [GW_SIDE_RIGHT] = "right",
                                        [GW_SIDE_BOTTOM] = "bottom"};

    for (GwSide side = 0; side < G_N_ELEMENTS(sides); side++) {
        if (g_str_equal(name, sides[side]))
            gw_board_align(self->board, side);
    }
}

static void distribute(GwWindow *self, const char *way)
{
    gw_board_distribute(self->board, g_str_equal(way, "down"));
}

static void tidy(GwWindow *self)
{
    gw_board_tidy(self->board);
}

static void frame(GwWindow *self)
{
    gw_board_frame(self->board);
}

static void swap_wire_and_signal(GwWindow *self)
{
    gw_board_swap_wire_and_signal(self->board);
}

static void help(GwWindow *self)
{
    const GwFigure *figure = gw_workspace_selected_block(self->workspace);

    if (figure && figure->node->type) {
        gtk_widget_set_visible(self->right_side, TRUE);
        gw_workspace_describe(self->workspace, figure->node->type);
    } else {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-help-overlay", NULL);
    }
}

void gw_window_init_arrange(GwWindow *self)
{
    static const GwAction actions[] = {
        {"align", G_CALLBACK(align), .takes_text = true},
        {"distribute", G_CALLBACK(distribute), .takes_text = true},
        {"tidy", G_CALLBACK(tidy), "<Control><Shift>t"},
        {"frame", G_CALLBACK(frame), "<Control>g"},
        {"swap-wire-and-signal", G_CALLBACK(swap_wire_and_signal), "<Control>j"},
        {"help", G_CALLBACK(help), "F1"},
        {0},
    };

    gw_window_add_actions(self, actions);
}
