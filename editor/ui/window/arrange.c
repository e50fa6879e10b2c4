/* The actions that arrange, rewire and explain the drawing. */
#include "editor/draw/arrange.h"
#include "editor/ui/panes/palette.h"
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

static const GwFigure *selected_block(GwWindow *self)
{
    const GwFigure *figure = gw_scene_figure(gw_board_scene(self->board),
                                             gw_selection_only(gw_board_selection(self->board)));

    return figure && figure->node->kind == GW_NODE_BLOCK ? figure : NULL;
}

static void on_type_chosen(GwWindow *self, const GwStencil *stencil)
{
    gw_board_change_type(self->board, stencil->name);
}

static void change_type(GwWindow *self)
{
    const GwFigure *figure = selected_block(self);

    if (!figure) {
        gw_window_toast(self, _("select one block first"));
        return;
    }

    GdkRectangle at = gw_canvas_from_sheet(self->canvas, figure->box);
    GwPalette *palette = gw_palette_pop_up(self->board, GTK_WIDGET(self->canvas), &at, "");

    gw_palette_narrow(palette, 1U << GW_STENCIL_BLOCK);
    gw_follow(palette, "chosen", on_type_chosen, self);
}

static void help(GwWindow *self)
{
    const GwFigure *figure = selected_block(self);

    if (figure && figure->node->type) {
        gtk_widget_set_visible(self->right_side, TRUE);
        gw_workspace_describe(self->workspace, figure->node->type);
    } else {
        gtk_widget_activate_action(GTK_WIDGET(self), "win.show-help-overlay", NULL);
    }
}

static void on_show_order(GwWindow *self, GVariant *shown, GSimpleAction *action)
{
    g_simple_action_set_state(action, shown);
    gw_canvas_show_order(self->canvas, g_variant_get_boolean(shown));
}

void gw_window_init_arrange(GwWindow *self)
{
    static const GwWindowAction actions[] = {
        {"align", .run_with = align},
        {"distribute", .run_with = distribute},
        {"tidy", tidy, "<Control><Shift>t"},
        {"frame", frame, "<Control>g"},
        {"swap-wire-and-signal", swap_wire_and_signal, "<Control>j"},
        {"change-type", change_type, "<Control>r"},
        {"help", help, "F1"},
    };
    g_autoptr(GSimpleAction) order =
        g_simple_action_new_stateful("show-order", NULL, g_variant_new_boolean(FALSE));

    gw_window_add_actions(self, actions, G_N_ELEMENTS(actions));
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(order));
    gw_follow(order, "change-state", on_show_order, self);
}
