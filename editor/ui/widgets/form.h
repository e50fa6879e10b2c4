/* A column of fields, each bound to a property of the project (see model/property.h).
 *
 * Describe it afresh after every change, between begin and end. Rows that are described the same
 * way are kept, so typing and the focus go on undisturbed. Text is committed by Enter, by leaving
 * the field, or by gw_form_flush(); until then each key emits `typed ()`. */
#pragma once

#include "editor/draw/board.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_FORM gw_form_get_type()
G_DECLARE_FINAL_TYPE(GwForm, gw_form, GW, FORM, GtkBox)

typedef enum GwFieldKind {
    GW_FIELD_ENTRY,
    GW_FIELD_LINES,
    GW_FIELD_SWITCH,
    GW_FIELD_CHOICE,
    GW_FIELD_NUMBER, /* with buttons for less and more */
    GW_FIELD_FIXED,  /* shows `text` */
    GW_FIELD_TITLE,  /* these three show the title alone */
    GW_FIELD_HEADING,
    GW_FIELD_PARAGRAPH,
} GwFieldKind;

typedef struct GwField {
    GwFieldKind kind;
    const char *title;
    GwUid uid;
    const char *property;
    const char *hint, *tooltip;
    const char *text;          /* of a fixed field; of an entry, what empty stands for */
    const char *const *values; /* of a choice */
    const char *const *labels; /* the same, for people; NULL to show the values */
    int min, max, step;
    bool wide; /* an entry on a line of its own */
} GwField;

GwForm *gw_form_new(GwBoard *board);
void gw_form_begin(GwForm *self);
void gw_form_add(GwForm *self, GwField field);
void gw_form_end(GwForm *self);

/* Commits what is being typed. False when it is refused; the field then says why. */
bool gw_form_flush(GwForm *self);

/* A property as it stands in its field, committed or not. */
char *gw_form_peek(GwForm *self, GwUid uid, const char *property);
