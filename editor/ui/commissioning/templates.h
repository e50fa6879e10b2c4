/* The menu and the dialogs by which users pick, import and save device templates. */
#pragma once

#include "editor/model/project.h"

#include <gtk/gtk.h>

/* Replaces the menu's items by one for each template, whose action gets the template's name. */
void gw_templates_fill_menu(GMenu *menu, const char *action);

/* Asks for a CSV file and for how to read it. Calls back only with a template. */
typedef void GwTemplateMade(gpointer owner, const GwProject *template);
void gw_register_table_ask(GtkWidget *owner, GwTemplateMade *made);

/* Takes over the template, and asks for its name among the user's own. */
void gw_template_ask_to_save(GtkWidget *parent, GwProject *template);
