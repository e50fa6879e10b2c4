/* The keys of an operator panel, beside its display. */
#include "editor/ui/panes/panes.h"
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

typedef struct Keypad {
    GtkWidget *display, *owner;
    GwKeyPressed *pressed;
} Keypad;

static void press(GtkWidget *widget, GwKey key)
{
    const Keypad *keypad = gw_pane_state(widget);

    keypad->pressed(keypad->owner, key);
    gtk_widget_grab_focus(keypad->display);
}

static void on_clicked(GtkWidget *widget, GtkWidget *button)
{
    press(widget, ((const Key *)g_object_get_data(G_OBJECT(button), "key"))->code);
}

static gboolean on_key(GtkWidget *widget, unsigned keyval, unsigned code, GdkModifierType state)
{
    gunichar typed = gdk_keyval_to_unicode(keyval);

    for (unsigned i = 0; i < G_N_ELEMENTS(keys) && !(state & (GDK_CONTROL_MASK | GDK_ALT_MASK));
         i++) {
        if (keys[i].keyval &&
            (keys[i].keyval == keyval || keys[i].keyval == (typed == ',' ? '.' : typed))) {
            press(widget, keys[i].code);
            return TRUE;
        }
    }
    return FALSE;
}

static GtkWidget *new_keys(GtkWidget *pane)
{
    GtkWidget *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 2,
                                   "column-homogeneous", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_widget_add_css_class(grid, "keypad");
    for (unsigned i = 0; i < G_N_ELEMENTS(keys); i++) {
        GtkWidget *button =
            g_object_new(GTK_TYPE_BUTTON, "label", keys[i].label, "focus-on-click", FALSE, NULL);
        bool last = i == G_N_ELEMENTS(keys) - 1;

        g_object_set_data(G_OBJECT(button), "key", (gpointer)&keys[i]);
        gw_follow(button, "clicked", on_clicked, pane);
        gtk_grid_attach(GTK_GRID(grid), button, last ? KEYS_A_ROW : i % KEYS_A_ROW,
                        (int)(i - last) / KEYS_A_ROW, 1, 1);
    }
    return grid;
}

GtkWidget *gw_keypad_new(GtkWidget *display, GwKeyPressed *pressed, GtkWidget *owner)
{
    GtkWidget *row = gw_box_new(GTK_ORIENTATION_HORIZONTAL, 12, 4);
    GtkEventController *keyboard = gtk_event_controller_key_new();
    Keypad *keypad = gw_pane_attach(row, sizeof *keypad, NULL);

    *keypad = (Keypad){display, owner, pressed};
    gtk_widget_set_focusable(display, TRUE);
    gtk_widget_add_controller(display, keyboard);
    gtk_widget_set_halign(row, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(row), display);
    gtk_box_append(GTK_BOX(row), new_keys(row));
    gw_follow(keyboard, "key-pressed", on_key, row);
    return row;
}
