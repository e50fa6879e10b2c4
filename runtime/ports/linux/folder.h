/* The state folder as a medium: a file for each region. */
#pragma once

#include "runtime/station/medium.h"

#include <glib.h>

typedef struct GwFolder GwFolder;

/* Makes the folder if need be. Fails while another process has it open. */
GwFolder *gw_folder_open(const char *path, GError **error);
void gw_folder_free(GwFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwFolder, gw_folder_free)

const GwMedium *gw_folder_medium(const GwFolder *folder);
