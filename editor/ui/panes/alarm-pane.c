/* The alarm list. Activating an alarm shows its block on the drawing. */
#include "editor/ui/panes/pane.h"
#include "editor/ui/widgets/alarm-list.h"

G_DECLARE_FINAL_TYPE(GwAlarmPane, gw_alarm_pane, GW, ALARM_PANE, GwPane)

struct _GwAlarmPane {
    GwPane parent;
    GwAlarmList *list;
};

G_DEFINE_FINAL_TYPE(GwAlarmPane, gw_alarm_pane, GW_TYPE_PANE)

static void on_chosen(GwAlarmPane *self, GwUid block)
{
    gw_workspace_reveal(gw_pane_workspace(self), block, 0);
}

static void gw_alarm_pane_constructed(GObject *object)
{
    GwAlarmPane *self = GW_ALARM_PANE(object);

    G_OBJECT_CLASS(gw_alarm_pane_parent_class)->constructed(object);
    gw_alarm_list_set_session(self->list, gw_pane_session(self));
}

static void gw_alarm_pane_class_init(GwAlarmPaneClass *klass)
{
    GwPaneClass *pane_class = GW_PANE_CLASS(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->constructed = gw_alarm_pane_constructed;
    g_type_ensure(GW_TYPE_ALARM_LIST);
    pane_class->name = "alarms";
    pane_class->place = GW_PLACE_BOTTOM;
    gw_pane_class_set_template(klass, "alarm-pane");
    gtk_widget_class_bind_template_child(widget_class, GwAlarmPane, list);
}

static void gw_alarm_pane_init(GwAlarmPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gw_follow(self->list, "chosen", on_chosen, self);
}
