/* One row of a form: a title, and an editor that is bound to a property of the project.
 *
 * Typed text is committed by Enter or by leaving the row, and is taken back by Escape.
 *
 *   typed ()   the text in the editor has changed, and is not committed yet */
#pragma once

#include "editor/draw/board.h"
#include "editor/ui/widgets/widgets.h"

#define GW_TYPE_FORM_ROW gw_form_row_get_type()
G_DECLARE_FINAL_TYPE(GwFormRow, gw_form_row, GW, FORM_ROW, GtkBox)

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

/* It is empty until gw_form_row_show(). */
GwFormRow *gw_form_row_new(GwBoard *board, const GwField *field);

/* Whether the row can show the field, of whichever element, with the widgets that it has. */
bool gw_form_row_fits(GwFormRow *self, const GwField *field);
/* Text that is being typed stays, unless the element or the property's value is another. */
void gw_form_row_show(GwFormRow *self, const GwField *field);
void gw_form_row_refresh(GwFormRow *self);

GwUid gw_form_row_uid(GwFormRow *self);
/* Interned. NULL for a row that edits nothing. */
const char *gw_form_row_property(GwFormRow *self);
/* What the editor holds, committed or not. */
char *gw_form_row_text(GwFormRow *self);

/* False when the text is refused; the row then says why. */
bool gw_form_row_commit(GwFormRow *self);
/* Commits what was typed since the last attempt, and has the board announce a refusal. */
void gw_form_row_finish(GwFormRow *self);
bool gw_form_row_is_committing(GwFormRow *self);
/* Enter has committed its text, and the user has done nothing in it since. */
bool gw_form_row_is_entered(GwFormRow *self);
