/* The dialogs that connect to a station, and move programs and backups to and from it. */
#pragma once

#include "editor/session/session.h"
#include "editor/ui/widgets/widgets.h"

/* `then`, which may be NULL, is called once the session is online. */
void gw_connect_dialog_show(GtkWindow *window, GwSession *session, void (*then)(GtkWindow *window));

/* Shows what would change, and sends nothing until the user agrees. The session must be online,
 * with a program that has no errors. */
void gw_download_dialog_show(GtkWindow *window, GwSession *session);

typedef void GwUploaded(GtkWindow *window, const GwProject *project,
                        const GwStationContents *contents);
void gw_upload_dialog_show(GtkWindow *window, GwSession *session, GwUploaded *uploaded);

/* The first two begin by asking for a file. The last two show what will change before they do it.
 */
void gw_backup_dialog_show(GtkWindow *window, GwSession *session);
void gw_restore_dialog_show(GtkWindow *window, GwSession *session);
void gw_rollback_dialog_show(GtkWindow *window, GwSession *session);
