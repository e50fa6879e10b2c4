#include "editor/ui/widgets/form.h"

#include "editor/draw/commands.h"
#include "editor/model/edit/property.h"

typedef struct Row {
    GwForm *form;
    char *description; /* of all that cannot change without a new row */
    GwFieldKind kind;
    GwUid uid;
    const char *property;
    GStrv values;
    GtkWidget *widget, *editor, *problem;
    char *shown; /* the property's value when the editor last took it */
} Row;

struct _GwForm {
    GtkBox parent;
    GwBoard *board;
    GPtrArray *rows;
    unsigned next;
    bool describing;
};

G_DEFINE_FINAL_TYPE(GwForm, gw_form, GTK_TYPE_BOX)

static guint typed_signal;

static GtkTextBuffer *buffer_of(const Row *row)
{
    return gtk_text_view_get_buffer(GTK_TEXT_VIEW(row->editor));
}

static char *editor_text(const Row *row)
{
    char *text = NULL;

    switch (row->kind) {
    case GW_FIELD_LINES:
        g_object_get(buffer_of(row), "text", &text, NULL);
        return text;
    case GW_FIELD_SWITCH:
        return g_strdup(gtk_switch_get_active(GTK_SWITCH(row->editor)) ? "true" : "");
    case GW_FIELD_CHOICE:
        return g_strdup(row->values[gtk_drop_down_get_selected(GTK_DROP_DOWN(row->editor))]);
    case GW_FIELD_NUMBER:
        return g_strdup_printf("%d",
                               gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(row->editor)));
    default:
        return g_strdup(gtk_editable_get_text(GTK_EDITABLE(row->editor)));
    }
}

static void show_problem(const Row *row, const GError *error)
{
    g_autofree char *sentence = error ? gw_sentence(error->message) : NULL;

    gw_label_update(row->problem, sentence);
    gtk_widget_set_visible(row->problem, error != NULL);
    gw_widget_set_style(row->editor, "error", error != NULL);
}

static void show_value(Row *row, const char *value)
{
    if (g_strcmp0(row->shown, value) == 0)
        return;
    g_free(row->shown);
    row->shown = g_strdup(value);
    show_problem(row, NULL);
    if (row->kind == GW_FIELD_LINES) {
        gtk_text_buffer_set_text(buffer_of(row), value, -1);
    } else if (row->kind == GW_FIELD_SWITCH) {
        gtk_switch_set_active(GTK_SWITCH(row->editor), *value != '\0');
    } else if (row->kind == GW_FIELD_NUMBER) {
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(row->editor), g_ascii_strtod(value, NULL));
    } else if (row->kind == GW_FIELD_ENTRY) {
        gtk_editable_set_text(GTK_EDITABLE(row->editor), value);
    } else {
        for (unsigned i = 0; row->values[i]; i++) {
            if (g_str_equal(row->values[i], value))
                gtk_drop_down_set_selected(GTK_DROP_DOWN(row->editor), i);
        }
    }
}

/* A commit that succeeds describes the form again, which may free the row. */
static bool commit(Row *row)
{
    if (row->form->describing || !row->property)
        return true;

    g_autofree char *text = editor_text(row);
    g_autofree char *shown = g_steal_pointer(&row->shown);
    g_autoptr(GError) error = NULL;

    show_problem(row, NULL);
    row->shown = g_strdup(text);
    if (g_str_equal(text, shown) ||
        gw_board_set(row->form->board, row->uid, row->property, text, &error))
        return true;
    g_free(row->shown);
    row->shown = g_steal_pointer(&shown);
    show_problem(row, error);
    return false;
}

static void on_edited(Row *row)
{
    commit(row);
}

/* A refusal is said aloud too, as the field may be gone before anyone sees it. */
static void on_left(Row *row)
{
    if (!commit(row))
        gw_board_say(row->form->board, gtk_label_get_text(GTK_LABEL(row->problem)));
}

static void on_typed(Row *row)
{
    if (!row->form->describing)
        g_signal_emit(row->form, typed_signal, 0);
}

static GtkWidget *new_editor(Row *row, const GwField *field)
{
    static const char *const signals[] = {
        [GW_FIELD_ENTRY] = "activate",
        [GW_FIELD_SWITCH] = "notify::active",
        [GW_FIELD_CHOICE] = "notify::selected",
        [GW_FIELD_NUMBER] = "value-changed",
    };
    GtkEventController *focus = gtk_event_controller_focus_new();
    GtkWidget *editor;

    if (field->kind == GW_FIELD_LINES)
        editor = g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab",
                              FALSE, "height-request", 110, "css-classes",
                              (const char *[]){"lines", NULL}, NULL);
    else if (field->kind == GW_FIELD_SWITCH)
        editor = gtk_switch_new();
    else if (field->kind == GW_FIELD_CHOICE)
        editor = gtk_drop_down_new_from_strings(field->labels ? field->labels : field->values);
    else if (field->kind == GW_FIELD_NUMBER)
        editor = gtk_spin_button_new_with_range(field->min, field->max, MAX(field->step, 1));
    else
        editor = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", field->text, "width-chars", 11,
                              "max-width-chars", 11, NULL);
    gtk_widget_set_valign(editor, GTK_ALIGN_CENTER);
    gtk_accessible_update_property(GTK_ACCESSIBLE(editor), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   field->title, -1);
    if (signals[field->kind])
        g_signal_connect_swapped(editor, signals[field->kind], G_CALLBACK(on_edited), row);
    if (field->kind == GW_FIELD_ENTRY)
        g_signal_connect_swapped(editor, "changed", G_CALLBACK(on_typed), row);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_left), row);
    g_object_set_data(G_OBJECT(editor), "focus", focus);
    gtk_widget_add_controller(editor, focus);
    return editor;
}

static GtkWidget *new_line(Row *row, const GwField *field)
{
    GtkWidget *column = gw_box_new(GTK_ORIENTATION_VERTICAL, 2, 0);
    GtkWidget *line =
        gw_box_new(field->kind == GW_FIELD_LINES || field->wide ? GTK_ORIENTATION_VERTICAL
                                                                : GTK_ORIENTATION_HORIZONTAL,
                   6, 0);
    GtkWidget *labels = gw_box_new(GTK_ORIENTATION_VERTICAL, 0, 0);

    g_object_set(labels, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                 field->tooltip, NULL);
    gtk_box_append(GTK_BOX(labels), gw_label_new(field->title, NULL));
    if (field->hint)
        gtk_box_append(GTK_BOX(labels), gw_label_new(field->hint, "hint"));
    if (field->kind == GW_FIELD_FIXED)
        row->editor = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                   "max-width-chars", 16, "xalign", 1.0, NULL);
    else
        row->editor = new_editor(row, field);
    row->problem = gw_label_new(NULL, "error");
    gtk_widget_set_visible(row->problem, FALSE);
    gtk_box_append(GTK_BOX(line), labels);
    gtk_box_append(GTK_BOX(line), row->editor);
    gtk_box_append(GTK_BOX(column), line);
    gtk_box_append(GTK_BOX(column), row->problem);
    return column;
}

static Row *new_row(GwForm *self, const GwField *field, char *description)
{
    static const char *const styles[] = {[GW_FIELD_TITLE] = "title-4",
                                         [GW_FIELD_HEADING] = "group-heading",
                                         [GW_FIELD_PARAGRAPH] = "body"};
    Row *row = g_new(Row, 1);

    *row = (Row){self,
                 description,
                 field->kind,
                 field->uid,
                 gw_intern(field->property),
                 g_strdupv((char **)field->values)};
    row->widget = field->kind >= GW_FIELD_TITLE ? gw_label_new(field->title, styles[field->kind])
                                                : new_line(row, field);
    gtk_box_append(GTK_BOX(self), row->widget);
    return row;
}

static void free_row(gpointer data)
{
    Row *row = data;

    if (row->property) {
        g_signal_handlers_disconnect_by_data(g_object_get_data(G_OBJECT(row->editor), "focus"),
                                             row);
        g_signal_handlers_disconnect_by_data(row->editor, row);
    }
    gtk_box_remove(GTK_BOX(row->form), row->widget);
    g_free(row->description);
    g_strfreev(row->values);
    g_free(row->shown);
    g_free(row);
}

static void gw_form_dispose(GObject *object)
{
    g_clear_pointer(&GW_FORM(object)->rows, g_ptr_array_unref);
    G_OBJECT_CLASS(gw_form_parent_class)->dispose(object);
}

static void gw_form_class_init(GwFormClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = gw_form_dispose;
    typed_signal =
        g_signal_new("typed", GW_TYPE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void gw_form_init(GwForm *self)
{
    self->rows = g_ptr_array_new_with_free_func(free_row);
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self), "form");
}

GwForm *gw_form_new(GwBoard *board)
{
    GwForm *self = g_object_new(GW_TYPE_FORM, NULL);

    self->board = board;
    return self;
}

void gw_form_begin(GwForm *self)
{
    self->describing = true;
    self->next = 0;
}

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

void gw_form_add(GwForm *self, GwField field)
{
    g_autofree char *labels = field.labels ? g_strjoinv("\n", (char **)field.labels) : NULL;
    g_autofree char *description =
        g_strdup_printf("%d %u %s\n%s\n%s\n%s", field.kind, field.uid, or_empty(field.property),
                        or_empty(field.title), or_empty(field.hint), or_empty(labels));

    if (self->next == self->rows->len) {
        g_ptr_array_add(self->rows, new_row(self, &field, g_steal_pointer(&description)));
    } else if (!g_str_equal(((Row *)self->rows->pdata[self->next])->description, description)) {
        Row *old = self->rows->pdata[self->next];
        Row *added = self->rows->pdata[self->next] =
            new_row(self, &field, g_steal_pointer(&description));

        gtk_box_reorder_child_after(GTK_BOX(self), added->widget, old->widget);
        free_row(old);
    }

    Row *row = self->rows->pdata[self->next++];
    if (field.kind == GW_FIELD_FIXED) {
        gw_label_update(row->editor, field.text);
    } else if (field.property) {
        g_autofree char *value =
            gw_property_get(gw_board_project(self->board), field.uid, field.property);
        show_value(row, value);
    }
}

void gw_form_end(GwForm *self)
{
    g_ptr_array_set_size(self->rows, (int)self->next);
    self->describing = false;
}

bool gw_form_flush(GwForm *self)
{
    for (unsigned i = 0; i < self->rows->len; i++) {
        Row *row = self->rows->pdata[i];

        if (row->kind <= GW_FIELD_LINES && !commit(row))
            return false;
    }
    return true;
}

char *gw_form_peek(GwForm *self, GwUid uid, const char *property)
{
    for (unsigned i = 0; i < self->rows->len; i++) {
        const Row *row = self->rows->pdata[i];

        if (row->uid == uid && g_strcmp0(row->property, property) == 0)
            return editor_text(row);
    }
    return gw_property_get(gw_board_project(self->board), uid, property);
}
