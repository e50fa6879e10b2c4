#include "editor/ui/panes/inspector.h"

#include "editor/target/sim/machine.h"
#include "editor/ui/panes/properties.h"
#include "editor/ui/widgets/display.h"
#include "editor/ui/widgets/prompt.h"

struct _GwInspector {
    AdwBin parent;
    GwBoard *board;
    GwForm *form;
    GtkWidget *preview; /* of a Screen block */
};

G_DEFINE_FINAL_TYPE(GwInspector, gw_inspector, ADW_TYPE_BIN)

static const char *screen_text(GwInspector *self, GwUid uid, const char *format, unsigned line)
{
    g_autofree char *property = g_strdup_printf(format, line);
    g_autofree char *typed = gw_form_peek(self->form, uid, property);

    return gw_intern(typed);
}

/* It follows the typing, before anything is committed. */
static void update_preview(GwInspector *self)
{
    const GwSheet *sheet =
        gw_project_sheet(gw_board_project(self->board), gw_board_sheet(self->board));
    GwUid uid = gw_selection_only(gw_board_selection(self->board));
    const GwNode *node = gw_sheet_node(sheet, uid);
    bool is_screen = node && node->type && g_str_equal(node->type->name, "pl2.Screen");
    GwScreenLine lines[GW_PANEL_ROWS] = {0};

    gtk_widget_set_visible(self->preview, is_screen);
    if (!is_screen)
        return;
    for (unsigned i = 0; i < GW_PANEL_ROWS; i++) {
        lines[i].text = screen_text(self, uid, "pin:Text_line_%u", i);
        lines[i].words = screen_text(self, uid, "pin:Text_line_%u", GW_PANEL_ROWS + i);
        lines[i].input = g_ascii_strtod(screen_text(self, uid, "pin:in%u", i), NULL);
        lines[i].setting = g_ascii_strtod(screen_text(self, uid, "pin:edit%uinit", i), NULL);
    }

    GwPanelView panel = gw_screen_preview(lines, GW_DEFAULT_EPOCH);
    panel.backlight = true;
    gw_display_show(self->preview, &panel);
}

static void on_selected(GwInspector *self)
{
    gw_form_begin(self->form);
    gw_properties_of_selection(self->form, self->board);
    gw_form_end(self->form);
    update_preview(self);
}

static gboolean gw_inspector_grab_focus(GtkWidget *widget)
{
    return gtk_widget_child_focus(GTK_WIDGET(GW_INSPECTOR(widget)->form), GTK_DIR_TAB_FORWARD);
}

static void gw_inspector_class_init(GwInspectorClass *klass)
{
    GTK_WIDGET_CLASS(klass)->grab_focus = gw_inspector_grab_focus;
}

static void gw_inspector_init(GwInspector *self)
{
}

GwInspector *gw_inspector_new(GwBoard *board)
{
    GwInspector *self = g_object_new(GW_TYPE_INSPECTOR, NULL);

    self->board = board;
    self->form = gw_form_new(board);

    GtkWidget *scroller = gw_scroller_new(GTK_WIDGET(self->form));
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, NULL);

    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);
    self->preview = gw_display_new(12, false);
    gtk_widget_set_margin_top(self->preview, 8);
    gtk_box_append(GTK_BOX(box), self->preview);
    gtk_box_append(GTK_BOX(box), scroller);
    adw_bin_set_child(ADW_BIN(self), box);
    gw_follow(self->form, "typed", update_preview, self);
    gw_follow(board, "selected", on_selected, self);
    on_selected(self);
    return self;
}

void gw_inspector_show_type(GwInspector *self, const GwBlockType *type)
{
    gtk_widget_set_visible(self->preview, FALSE);
    gw_form_begin(self->form);
    gw_properties_of_type(self->form, type);
    gw_form_end(self->form);
}

bool gw_inspector_flush(GwInspector *self)
{
    return gw_form_flush(self->form);
}
