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
    if (g_hash_table_size(gw_board_selection(self->board)) == 0)
        gtk_widget_activate_action(GTK_WIDGET(self), "canvas.zoom-fit", NULL);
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
        gw_window_open_manual(self, "README");
    }
}

static void on_labels(GwWindow *self, GVariant *plain)
{
    gw_window_flush(self);
    gw_board_relabel(self->board,
                     g_variant_get_boolean(plain) ? GW_LABELS_PLAIN : GW_LABELS_VENDOR);
}

static void show_labels(GwWindow *self)
{
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), "plain-labels")),
        g_variant_new_boolean(gw_document_root(self->document)->labels == GW_LABELS_PLAIN));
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
    g_autoptr(GSimpleAction) labels =
        g_simple_action_new_stateful("plain-labels", NULL, g_variant_new_boolean(FALSE));

    gw_window_add_actions(self, actions);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(labels));
    gw_follow(labels, "change-state", on_labels, self);
    gw_follow(self->document, "changed", show_labels, self);
    show_labels(self);
}
