/* The palette. Selecting a block shows its help, and activating a row places it on the sheet. */
#include "editor/model/module.h"
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/palette.h"

G_DECLARE_FINAL_TYPE(GwPalettePane, gw_palette_pane, GW, PALETTE_PANE, GwPane)

struct _GwPalettePane {
    GwPane parent;
    GwPalette *palette;
};

G_DEFINE_FINAL_TYPE(GwPalettePane, gw_palette_pane, GW_TYPE_PANE)

static void on_chosen(GwPalettePane *self, const GwStencil *stencil)
{
    gw_workspace_place(gw_pane_workspace(self), *stencil);
}

static void on_previewed(GwPalettePane *self, const GwStencil *stencil)
{
    if (stencil->kind != GW_STENCIL_BLOCK)
        return;

    const GwBlockType *type =
        gw_project_find_type(gw_board_project(gw_pane_board(self)), stencil->name, NULL);

    gw_workspace_describe(gw_pane_workspace(self),
                          type ? type
                               : gw_project_find_type(gw_standard_modules(), stencil->name, NULL));
}

static void gw_palette_pane_constructed(GObject *object)
{
    GwPalettePane *self = GW_PALETTE_PANE(object);

    G_OBJECT_CLASS(gw_palette_pane_parent_class)->constructed(object);
    gw_palette_dock(self->palette, gw_pane_board(self));
}

static void gw_palette_pane_class_init(GwPalettePaneClass *klass)
{
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_palette_pane_constructed;
    g_type_ensure(GW_TYPE_PALETTE);
    pane_class->name = "blocks";
    pane_class->place = GW_PLACE_LEFT;
    gw_pane_class_set_template(klass, "palette-pane");
    gtk_widget_class_bind_template_child(widget_class, GwPalettePane, palette);
}

static void gw_palette_pane_init(GwPalettePane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_follow(self->palette, "chosen", on_chosen, self);
    gw_follow(self->palette, "previewed", on_previewed, self);
}
