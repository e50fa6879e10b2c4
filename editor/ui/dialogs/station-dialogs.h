/* The dialogs that connect to a station, and download to and upload from it. */
#pragma once

#include "editor/session/session.h"
#include "editor/ui/widgets/widgets.h"

/* `then`, which may be NULL, is called once the session is online. */
void gw_connect_dialog_show(GtkWindow *window, GwSession *session, void (*then)(GtkWindow *window));

/* Shows what would change, and sends nothing until the user agrees. The session must be online,
 * with a program that has no errors. */
void gw_download_dialog_show(GtkWindow *window, GwSession *session);

typedef void GwUploaded(GtkWindow *window, const GwProject *project, GBytes *source);
void gw_upload_dialog_show(GtkWindow *window, GwSession *session, GwUploaded *uploaded);
