/* The windows that stand beside a project's, and the pages of the service tool. */
#pragma once

#include "editor/service/variable.h"
#include "editor/session/rt-session.h"
#include "editor/ui/panes/panes.h"

void gw_service_window_show(GtkApplication *application);
/* Without a path it opens the history that it had last. */
void gw_supervision_window_show(GtkApplication *application, const char *path);
/* Calls `closed`, which may be NULL, with the parent when the user is done. */
void gw_stations_window_show(GtkWindow *parent, void (*closed)(GtkWidget *parent));
/* The session must be running something. With no parent it is the application's only window. */
void gw_operator_window_show(GtkApplication *application, GtkWindow *parent, GwSession *session);

GtkWidget *gw_memory_page_new(GwRtSession *rt_session);
GtkWidget *gw_grid_page_new(GwRtSession *rt_session);
GtkWidget *gw_points_page_new(GwRtSession *rt_session);
GtkWidget *gw_keypad_page_new(GwRtSession *rt_session);
GtkWidget *gw_console_page_new(GwRtSession *rt_session);
GtkWidget *gw_backup_page_new(GwRtSession *rt_session);

/* Shows a refusal in the widget's window. */
void gw_rt_job_start(GtkWidget *widget, GwRtSession *rt_session, GwRtJob job);
/* Asks for a variable's new value, at a cell. */
void gw_prompt_variable(GwRtSession *rt_session, const GwVariable *variable, GwTable *table,
                        unsigned row);
