/* The state folder as a medium: a file for each region. */
#pragma once

#include "runtime/station/medium.h"

#include <glib.h>

typedef struct GwFolder GwFolder;

/* Makes the folder if need be. Fails while another process has it open, but not for files
 * that cannot be written: each write tries those again. */
GwFolder *gw_folder_open(const char *path, GError **error);
void gw_folder_free(GwFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFolder, gw_folder_free)

/* Whether every file could be opened for writing when the folder was opened. */
bool gw_folder_was_writable(const GwFolder *folder, GError **error);

/* While it pretends, writes succeed and stay in memory. They reach the files, in their order,
 * before any later write does. It is for what is not lost with the power: an image from the command
 * line. */
void gw_folder_pretend(GwFolder *folder, bool pretending);

const GwMedium *gw_folder_medium(const GwFolder *folder);
