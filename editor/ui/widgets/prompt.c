#include "editor/ui/widgets/prompt.h"

#include "editor/base/literal.h"
#include "editor/model/catalogue.h"
#include "runtime/engine/signals.h"

typedef struct Asking {
    GwPrompt prompt;
    GtkWidget *popover, *entry, *problem;
    gint64 shown_us; /* 0 once it may close */
} Asking;

static void free_asking(gpointer data)
{
    Asking *asking = data;

    if (asking->prompt.free_data)
        asking->prompt.free_data(asking->prompt.data);
    g_free(asking);
}

static void on_answer(GtkWidget *source, Asking *asking)
{
    unsigned button = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(source), "index"));
    g_autoptr(GError) error = NULL;

    if (asking->prompt.answer(asking->prompt.data, button,
                              gtk_editable_get_text(GTK_EDITABLE(asking->entry)), &error)) {
        asking->shown_us = 0;
        gtk_popover_popdown(GTK_POPOVER(asking->popover));
        return;
    }

    g_autofree char *sentence = gw_sentence(error->message);
    gw_label_update(asking->problem, sentence);
    gtk_widget_set_visible(asking->problem, TRUE);
}

static gboolean show_again(gpointer popover)
{
    if (gtk_widget_get_root(popover)) {
        gtk_popover_popup(popover);
        gtk_widget_grab_focus(((Asking *)g_object_get_data(popover, "asking"))->entry);
    }
    return G_SOURCE_REMOVE;
}

/* Where one click opens it, the second half of a double click must not dismiss it. */
static void on_closed(GtkWidget *popover, Asking *asking)
{
    enum { DOUBLE_CLICK_US = 400000 };

    if (g_get_monotonic_time() - asking->shown_us > DOUBLE_CLICK_US)
        return;
    asking->shown_us = 0;
    g_signal_stop_emission_by_name(popover, "closed");
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show_again, g_object_ref(popover), g_object_unref);
}

static GtkWidget *narrow_label(const char *text, const char *style)
{
    GtkWidget *label = gw_label_new(text, style);

    gtk_label_set_max_width_chars(GTK_LABEL(label), 36);
    gtk_widget_set_visible(label, text != NULL);
    return label;
}

void gw_prompt_show(const GwPrompt *prompt, GtkWidget *parent, const GdkRectangle *at)
{
    Asking *asking = g_new0(Asking, 1);
    GtkWidget *box = gw_box_new(GTK_ORIENTATION_VERTICAL, 6, 4);
    GtkWidget *row = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 6, 0);

    asking->prompt = *prompt;
    asking->popover = g_object_new(GTK_TYPE_POPOVER, "child", box, NULL);
    asking->entry = g_object_new(GTK_TYPE_ENTRY, "text", prompt->text ? prompt->text : "",
                                 "hexpand", TRUE, "width-chars", prompt->wide ? 40 : 14, NULL);
    asking->problem = narrow_label(NULL, "error");
    g_object_set_data_full(G_OBJECT(asking->popover), "asking", asking, free_asking);
    gtk_accessible_update_property(GTK_ACCESSIBLE(asking->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   prompt->title, -1);
    g_signal_connect(asking->entry, "activate", G_CALLBACK(on_answer), asking);
    gtk_box_append(GTK_BOX(row), asking->entry);
    for (unsigned i = 0; prompt->buttons[i]; i++) {
        GtkWidget *button = gtk_button_new_with_mnemonic(prompt->buttons[i]);

        gw_widget_set_style(button, "suggested-action", i == 0);
        g_object_set_data(G_OBJECT(button), "index", GUINT_TO_POINTER(i));
        g_signal_connect(button, "clicked", G_CALLBACK(on_answer), asking);
        gtk_box_append(GTK_BOX(row), button);
    }
    gtk_box_append(GTK_BOX(box), narrow_label(prompt->title, "heading"));
    gtk_box_append(GTK_BOX(box), narrow_label(prompt->hint, "dim-label"));
    gtk_box_append(GTK_BOX(box), row);
    gtk_box_append(GTK_BOX(box), asking->problem);
    g_signal_connect(asking->popover, "closed", G_CALLBACK(on_closed), asking);
    gw_popover_show(asking->popover, parent, at);
    asking->shown_us = g_get_monotonic_time();
    gtk_widget_grab_focus(asking->entry);
    if (prompt->begun)
        gtk_editable_set_position(GTK_EDITABLE(asking->entry), -1);
}

char *gw_slot_hint(const GwSlot *slot, const char *unit)
{
    g_autofree char *title = gw_slot_title(slot);
    g_autofree char *limits = slot->role == GW_OUTPUT ? NULL : gw_pin_format_limits(slot->pin);

    return g_strdup_printf("%s (%s%s%s%s%s)", title, gw_type_names[slot->pin->type],
                           unit ? ", " : "", unit ? unit : "", limits ? ", " : "",
                           limits ? limits : "");
}

typedef struct Change {
    GwSession *session;
    GwTarget *target;
    uint32_t checksum; /* of the program that the item was chosen in */
    GwLiveItem item;
    GwCommandKind kinds[3];
} Change;

static bool change(gpointer data, unsigned button, const char *text, GError **error)
{
    const Change *asked = data;
    const GwPin *pin = asked->item.slot.pin;
    GwCommand command = {asked->kinds[button],
                         {asked->item.address, pin->type, gw_pin_format(pin)}};

    if (gw_session_target(asked->session) != asked->target ||
        gw_target_state(asked->target)->checksum != asked->checksum)
        return gw_fail(error, _("the running program has changed; choose the item again"));
    if (command.kind != GW_COMMAND_RELEASE && !gw_pin_parse(pin, text, &command.value, error))
        return false;
    gw_target_command(asked->target, &command);
    return true;
}

void gw_prompt_live(GwSession *session, const GwLiveItem *item, GtkWidget *parent,
                    const GdkRectangle *at)
{
    GwTarget *target = gw_session_target(session);
    const GwSlot *slot = &item->slot;
    const bool foreign = gw_target_state(target)->foreign;
    const bool is_signal = item->address.object == GW_OBJECT_SIGNAL;
    const bool forced = gw_target_force(target, item->address) != NULL;
    const struct {
        GwCommandKind kind;
        const char *label;
        bool offered;
    } offers[] = {
        {GW_COMMAND_WRITE, _("_Write"),
         !forced && !item->wired && slot->role != GW_OUTPUT &&
             (foreign || (!gw_slot_is_common(slot) && !(slot->pin->flags & GW_PIN_MONITOR)))},
        {GW_COMMAND_FORCE, _("_Force"),
         !foreign && slot->pin->type != GW_TEXT && (is_signal || slot->role != GW_PARAMETER)},
        {GW_COMMAND_RELEASE, _("_Release"), forced},
    };
    Change asked = {session, target, gw_target_state(target)->checksum, *item};
    GwReading reading;
    g_autofree char *text =
        gw_target_read(target, item->address, &reading) ? gw_value_format(&reading.value) : NULL;
    g_autofree char *hint = gw_slot_hint(slot, item->unit);
    g_autofree char *title = gw_session_remote(session)
                                 ? g_strdup_printf(_("%s, in the station"), item->name)
                                 : g_strdup(item->name);
    GwPrompt prompt = {title, hint, text, .answer = change, .free_data = g_free};
    unsigned count = 0;

    for (unsigned i = 0; i < G_N_ELEMENTS(offers); i++) {
        if (offers[i].offered) {
            asked.kinds[count] = offers[i].kind;
            prompt.buttons[count++] = offers[i].label;
        }
    }
    if (count == 0) {
        gtk_widget_error_bell(parent);
        return;
    }
    prompt.data = g_memdup2(&asked, sizeof asked);
    gw_prompt_show(&prompt, parent, at);
}
