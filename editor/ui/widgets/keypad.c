/* The keys of an operator panel, beside its display. */
#include "editor/ui/widgets/display.h"

enum { KEYS_A_ROW = 6 };

typedef struct Key {
    const char *label;
    GwKey code;
    unsigned keyval; /* on the computer's keyboard */
} Key;

static const Key keys[] = {
    {"Esc", GW_KEY_ESC, GDK_KEY_Escape},
    {"↑", GW_KEY_UP, GDK_KEY_Up},
    {"↵", GW_KEY_ENTER, GDK_KEY_Return},
    {"7", '7', '7'},
    {"8", '8', '8'},
    {"9", '9', '9'},
    {"←", GW_KEY_LEFT, GDK_KEY_Left},
    {"↓", GW_KEY_DOWN, GDK_KEY_Down},
    {"→", GW_KEY_RIGHT, GDK_KEY_Right},
    {"4", '4', '4'},
    {"5", '5', '5'},
    {"6", '6', '6'},
    {"+", GW_KEY_PLUS, '+'},
    {"−", GW_KEY_MINUS, '-'},
    {"Del", GW_KEY_DEL, GDK_KEY_BackSpace},
    {"1", '1', '1'},
    {"2", '2', '2'},
    {"3", '3', '3'},
    {"F1", GW_KEY_F1},
    {"F2", GW_KEY_F2},
    {"F3", GW_KEY_F3},
    {"F4", GW_KEY_F4},
    {"0", '0', '0'},
    {".", GW_KEY_POINT, '.'},
    {"F5", GW_KEY_F5},
};

#define GW_TYPE_KEYPAD gw_keypad_get_type()
G_DECLARE_FINAL_TYPE(GwKeypad, gw_keypad, GW, KEYPAD, GtkBox)

struct _GwKeypad {
    GtkBox parent;
    GtkWidget *display, *owner;
    GwKeyPressed *pressed;
};

G_DEFINE_FINAL_TYPE(GwKeypad, gw_keypad, GTK_TYPE_BOX)

static void press(GwKeypad *self, GwKey key)
{
    self->pressed(self->owner, key);
    gtk_widget_grab_focus(self->display);
}

static void on_press(GtkWidget *widget, const char *action, GVariant *key)
{
    press(GW_KEYPAD(widget), (GwKey)g_variant_get_uint32(key));
}

static gboolean on_key(GwKeypad *self, unsigned keyval, unsigned code, GdkModifierType state)
{
    gunichar typed = gdk_keyval_to_unicode(keyval);

    for (unsigned i = 0; i < G_N_ELEMENTS(keys) && !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK));
         i++) {
        if (keys[i].keyval &&
            (keys[i].keyval == keyval || keys[i].keyval == (typed == ',' ? '.' : typed))) {
            press(self, keys[i].code);
            return TRUE;
        }
    }
    return FALSE;
}

static GtkWidget *new_keys(void)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 2,
                                   "column-homogeneous", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_widget_add_css_class(grid, "keypad");
    for (unsigned i = 0; i < G_N_ELEMENTS(keys); i++) {
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "label", keys[i].label, "focus-on-click", FALSE, NULL);
        bool last = i == G_N_ELEMENTS(keys) - 1;

        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", keys[i].code);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "keypad.press");
        gtk_grid_attach(GTK_GRID(grid), button, last ? KEYS_A_ROW : i % KEYS_A_ROW,
                        (int)(i - last) / KEYS_A_ROW, 1, 1);
    }
    return grid;
}

static void gw_keypad_class_init(GwKeypadClass *klass)
{
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "keypad.press", "u", on_press);
}

static void gw_keypad_init(GwKeypad *self)
{
    g_object_set(self, "spacing", 12, "margin-start", 4, "margin-end", 4, "margin-top", 4,
                 "margin-bottom", 4, "halign", GTK_ALIGN_CENTER, NULL);
    gtk_box_append(GTK_BOX(self), new_keys());
}

GtkWidget *gw_keypad_new(GtkWidget *display, GwKeyPressed *pressed, GtkWidget *owner)
{
    GwKeypad *self = g_object_new(GW_TYPE_KEYPAD, NULL);
    GtkEventController *keyboard = gtk_event_controller_key_new();

    self->display = display;
    self->owner = owner;
    self->pressed = pressed;
    gtk_widget_set_focusable(display, TRUE);
    gtk_widget_add_controller(display, keyboard);
    gtk_box_prepend(GTK_BOX(self), display);
    gw_follow(keyboard, "key-pressed", on_key, self);
    return GTK_WIDGET(self);
}
