#include "editor/ui/widgets/widgets.h"

#include "editor/base/file.h"

GtkWidget *gw_label_new(const char *text, const char *style)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

    if (style)
        gtk_widget_add_css_class(label, style);
    return label;
}

GtkWidget *gw_box_new(GtkOrientation orientation, int spacing, int margin)
{
    return g_object_new(GTK_TYPE_BOX, "orientation", orientation, "spacing", spacing,
                        "margin-start", margin, "margin-end", margin, "margin-top", margin,
                        "margin-bottom", margin, NULL);
}

GtkWidget *gw_entry_new(const char *name, int characters)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "placeholder-text", name, "width-chars", characters, NULL);

    gw_widget_describe(entry, name);
    return entry;
}

GtkWidget *gw_scroller_new(GtkWidget *child)
{
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child, "hexpand", TRUE, "vexpand", TRUE,
                        NULL);
}

GActionMap *gw_widget_add_actions(gpointer widget, const char *prefix, const GwAction *actions)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();

    gw_actions_add(G_ACTION_MAP(group), actions, widget);
    gtk_widget_insert_action_group(widget, prefix, G_ACTION_GROUP(group));
    return G_ACTION_MAP(group);
}

void gw_widget_describe(GtkWidget *widget, const char *name)
{
    gtk_widget_set_tooltip_text(widget, name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void gw_widget_set_style(GtkWidget *widget, const char *style, bool on)
{
    if (on == (bool)gtk_widget_has_css_class(widget, style))
        return;
    if (on)
        gtk_widget_add_css_class(widget, style);
    else
        gtk_widget_remove_css_class(widget, style);
}

void gw_label_update(GtkWidget *label, const char *text)
{
    if (g_strcmp0(gtk_label_get_text(GTK_LABEL(label)), text ? text : "") != 0)
        gtk_label_set_text(GTK_LABEL(label), text);
}

char *gw_sentence(const char *message)
{
    GString *sentence = g_string_new(NULL);

    if (*message) {
        g_string_append_unichar(sentence, g_unichar_totitle(g_utf8_get_char(message)));
        g_string_append(sentence, g_utf8_next_char(message));
    }
    return g_string_free(sentence, FALSE);
}

static GtkWindow *window_of(GtkWidget *widget)
{
    return GTK_WINDOW(gtk_widget_get_root(widget));
}

static void leave_parent(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

/* GTK 4.8 can keep a closed dialog for longer than its parent, and then touches the freed parent.
 */
void gw_dialog_present(gpointer dialog)
{
    g_signal_connect(dialog, "unrealize", G_CALLBACK(leave_parent), NULL);
    gtk_window_present(dialog);
}

void gw_show_error(GtkWidget *parent, const char *heading, const char *message)
{
    GtkWidget *dialog = adw_message_dialog_new(window_of(parent), heading, NULL);
    GtkWidget *text = gw_label_new(message, NULL);
    GtkWidget *scroller = gw_scroller_new(text);

    gtk_label_set_selectable(GTK_LABEL(text), TRUE);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                 "max-content-height", 320, "width-request", 440, NULL);
    adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), scroller);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gw_dialog_present(dialog);
}

void gw_show_failure(GtkWidget *parent, const GError *error)
{
    g_autofree char *sentence = gw_sentence(error->message);

    gw_show_error(parent, _("That Did Not Work"), sentence);
}

void gw_window_fill_screen(GtkWindow *window, int width, int height)
{
    g_autoptr(GdkMonitor) monitor = g_list_model_get_item(
        gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(window))), 0);
    GdkRectangle screen = {0, 0, 1366, 768};

    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    gtk_window_set_default_size(window, MIN(screen.width, width), MIN(screen.height, height));
}

AdwMessageDialog *gw_confirm(GtkWidget *owner, const char *heading, const char *body,
                             const char *verb, GwAgreed *agreed)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window_of(owner), heading, body));

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "agree", verb, NULL);
    adw_message_dialog_set_response_appearance(dialog, "agree", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "close");
    gw_follow(dialog, "response::agree", agreed, owner);
    gw_dialog_present(dialog);
    return dialog;
}

typedef struct Choice {
    GtkWidget *owner;
    GwChosen *chosen;
} Choice;

static void on_chosen(GtkNativeDialog *dialog, int response, Choice *choice)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;

    if (file && g_file_peek_path(file))
        choice->chosen(choice->owner, g_file_peek_path(file));
    else if (file)
        gw_show_error(choice->owner, _("Not a Local File"),
                      _("Choose a file on this computer or on a mounted drive."));
    g_object_unref(choice->owner);
    g_free(choice);
    g_object_unref(dialog);
}

void gw_choose_file(GtkWidget *owner, const char *title, const char *name, const char *pattern,
                    GwChosen *chosen)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        title, window_of(owner), name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
        NULL, NULL);
    g_autoptr(GtkFileFilter) some = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    g_auto(GStrv) patterns = g_strsplit(pattern, " ", -1);
    Choice choice = {g_object_ref(owner), chosen};

    gtk_file_filter_set_name(some, pattern);
    for (GStrv each = patterns; *each; each++)
        gtk_file_filter_add_suffix(some, *each + strlen("*."));
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), some);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), all);
    if (name)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    g_signal_connect(dialog, "response", G_CALLBACK(on_chosen), g_memdup2(&choice, sizeof choice));
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

void gw_export_text(GtkWidget *parent, const char *path, char *text)
{
    g_autoptr(GError) error = NULL;

    if (!gw_file_write_text(path, text, &error))
        gw_show_error(parent, _("Nothing Was Exported"), error->message);
}

static gboolean unparent(gpointer popover)
{
    gtk_widget_unparent(popover);
    return G_SOURCE_REMOVE;
}

/* Not at once, since a menu closes before it activates its action. */
static void on_closed(GtkWidget *popover)
{
    GtkWidget *parent = gtk_widget_get_parent(popover);

    if (parent)
        gtk_widget_grab_focus(parent);
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, unparent, g_object_ref(popover), g_object_unref);
}

/* GDK finds no monitor for a popover that points off the screen. */
static GdkRectangle nearest_inside(GtkWidget *widget, GdkRectangle area)
{
    const GdkRectangle whole = {0, 0, MAX(gtk_widget_get_width(widget), 1),
                                MAX(gtk_widget_get_height(widget), 1)};
    GdkRectangle inside;

    if (gdk_rectangle_intersect(&area, &whole, &inside))
        return inside;
    return (GdkRectangle){CLAMP(area.x, 0, whole.width - 1), CLAMP(area.y, 0, whole.height - 1), 1,
                          1};
}

void gw_popover_show(GtkWidget *popover, GtkWidget *parent, const GdkRectangle *at)
{
    gtk_widget_set_parent(popover, parent);
    if (!gdk_display_is_composited(gtk_widget_get_display(parent)))
        gtk_popover_set_has_arrow(GTK_POPOVER(popover), FALSE);
    if (at) {
        GdkRectangle area = nearest_inside(parent, *at);

        gtk_popover_set_pointing_to(GTK_POPOVER(popover), &area);
    }
    g_signal_connect(popover, "closed", G_CALLBACK(on_closed), NULL);
    gw_follow(parent, "unrealize", gtk_widget_unparent, popover);
    gtk_popover_popup(GTK_POPOVER(popover));
}

void gw_menu_add(GMenu *menu, const char *label, const char *action, const char *target)
{
    g_autoptr(GString) plain = g_string_new(label);

    g_string_replace(plain, "_", "__", 0); /* or it would mark a mnemonic */

    g_autoptr(GMenuItem) item = g_menu_item_new(plain->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}
