/* The editor's real window, open on a project that has one of each kind of element. */
#pragma once

#include "editor/session/workspace.h"
#include "tests/editor/fixture.h"
#include "tests/forms/user.h"

typedef struct Editor {
    GtkWidget *window, *canvas, *form;
    GwBoard *board;
    GwDocument *document;
} Editor;

Editor editor_open(GtkApplication *application);
/* The same on another project. */
Editor editor_open_file(GtkApplication *application, const char *path);
/* Saves with the keyboard, checks that the file holds the project, and closes the window. */
void editor_close(const Editor *editor);

/* The project as it would be saved. It must read back. */
char *editor_text(const Editor *editor);
/* What that should be after a property is set; NULL if the model refuses the text. */
char *editor_text_after(const Editor *editor, GwUid uid, const char *property, const char *text);
void assert_project_is(const Editor *editor, const char *expected);

/* The first block, flag or instrument of that name. */
GwUid editor_node(const Editor *editor, const char *name);
void editor_select(const Editor *editor, GwUid uid);
