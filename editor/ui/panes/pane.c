#include "editor/ui/panes/pane.h"

typedef struct GwPanePrivate {
    GwWorkspace *workspace;
    GSimpleActionGroup *actions;
    char *title;
    bool listed, needs_attention;
} GwPanePrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(GwPane, gw_pane, ADW_TYPE_BIN)

enum { PROP_WORKSPACE = 1, PROP_TITLE, PROP_LISTED, PROP_NEEDS_ATTENTION, PROP_COUNT };

static guint present_signal, prompt_signal;

static GwPanePrivate *private_of(gpointer pane)
{
    return gw_pane_get_instance_private(GW_PANE(pane));
}

static void gw_pane_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    GwPanePrivate *pane = private_of(object);

    switch (id) {
    case PROP_WORKSPACE:
        pane->workspace = g_value_dup_object(value);
        break;
    case PROP_TITLE:
        g_free(pane->title);
        pane->title = g_value_dup_string(value);
        break;
    case PROP_LISTED:
        pane->listed = g_value_get_boolean(value);
        break;
    case PROP_NEEDS_ATTENTION:
        pane->needs_attention = g_value_get_boolean(value);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void gw_pane_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    const GwPanePrivate *pane = private_of(object);

    switch (id) {
    case PROP_WORKSPACE:
        g_value_set_object(value, pane->workspace);
        break;
    case PROP_TITLE:
        g_value_set_string(value, pane->title);
        break;
    case PROP_LISTED:
        g_value_set_boolean(value, pane->listed);
        break;
    case PROP_NEEDS_ATTENTION:
        g_value_set_boolean(value, pane->needs_attention);
        break;
    default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
    }
}

static void gw_pane_constructed(GObject *object)
{
    const GwPaneClass *klass = GW_PANE_GET_CLASS(object);

    G_OBJECT_CLASS(gw_pane_parent_class)->constructed(object);
    gw_actions_add(G_ACTION_MAP(gw_pane_actions(object)), klass->actions, object);
    gtk_widget_insert_action_group(GTK_WIDGET(object), klass->name, gw_pane_actions(object));
}

static void gw_pane_finalize(GObject *object)
{
    GwPanePrivate *pane = private_of(object);

    g_object_unref(pane->workspace);
    g_object_unref(pane->actions);
    g_free(pane->title);
    G_OBJECT_CLASS(gw_pane_parent_class)->finalize(object);
}

static void gw_pane_class_init(GwPaneClass *klass)
{
    const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
    GObjectClass *object_class = G_OBJECT_CLASS(klass);
    GParamSpec *properties[PROP_COUNT] = {
        [PROP_WORKSPACE] = g_param_spec_object("workspace", NULL, NULL, GW_TYPE_WORKSPACE,
                                               flags | G_PARAM_CONSTRUCT_ONLY),
        [PROP_TITLE] = g_param_spec_string("title", NULL, NULL, NULL, flags),
        [PROP_LISTED] = g_param_spec_boolean("listed", NULL, NULL, TRUE, flags),
        [PROP_NEEDS_ATTENTION] = g_param_spec_boolean("needs-attention", NULL, NULL, FALSE, flags),
    };

    object_class->set_property = gw_pane_set_property;
    object_class->get_property = gw_pane_get_property;
    object_class->constructed = gw_pane_constructed;
    object_class->finalize = gw_pane_finalize;
    for (unsigned id = PROP_WORKSPACE; id < PROP_COUNT; id++)
        g_object_class_install_property(object_class, id, properties[id]);
    present_signal = g_signal_new("present", GW_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    prompt_signal = g_signal_new("prompt", GW_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_type_ensure(GW_TYPE_TABLE);
}

static void gw_pane_init(GwPane *self)
{
    private_of(self)->listed = true;
    private_of(self)->actions = g_simple_action_group_new();
}

void gw_pane_class_set_template(gpointer klass, const char *name)
{
    g_autofree char *path = g_strdup_printf("/org/gatewright/ui/%s.ui", name);

    gtk_widget_class_set_template_from_resource(klass, path);
}

GwPane *gw_pane_new(GType type, GwWorkspace *workspace)
{
    return g_object_new(type, "workspace", workspace, NULL);
}

GwWorkspace *gw_pane_workspace(gpointer pane)
{
    return private_of(pane)->workspace;
}

GwDocument *gw_pane_document(gpointer pane)
{
    return gw_workspace_document(gw_pane_workspace(pane));
}

GwSession *gw_pane_session(gpointer pane)
{
    return gw_workspace_session(gw_pane_workspace(pane));
}

GwBoard *gw_pane_board(gpointer pane)
{
    return gw_workspace_board(gw_pane_workspace(pane));
}

GActionGroup *gw_pane_actions(gpointer pane)
{
    return G_ACTION_GROUP(private_of(pane)->actions);
}

bool gw_pane_is_on_view(gpointer pane)
{
    return gtk_widget_get_mapped(pane);
}

void gw_pane_follow_view(gpointer pane, GCallback method)
{
    g_signal_connect_after(pane, "map", method, NULL);
    g_signal_connect_after(pane, "unmap", method, NULL);
}

void gw_pane_present(gpointer pane)
{
    g_signal_emit(pane, present_signal, 0);
}

void gw_pane_prompt(gpointer pane, const GwPrompt *prompt)
{
    g_signal_emit(pane, prompt_signal, 0, prompt);
}

void gw_pane_say(gpointer pane, const char *message)
{
    gw_workspace_say(gw_pane_workspace(pane), message);
}
