/* A whole station in one file: its program, project, tuning and retained values.
 * docs/reference/backup.md gives the bytes. */
#pragma once

#include "editor/target/link/transfer/package.h"

#define GW_BACKUP_SUFFIX ".gwb"

enum { GW_BACKUP_FORMAT = 1 };

typedef struct GwBackup {
    int64_t clock; /* the station's, when it was made */
    bool keyed;
    GBytes *options; /* the station's, as lines of NAME=VALUE */
    GwPackage package;
    GBytes *values;
} GwBackup;

GwBackup *gw_backup_ref(GwBackup *backup);
void gw_backup_unref(GwBackup *backup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwBackup, gw_backup_unref)

/* Whether it begins like one. */
bool gw_backup_is_one(GBytes *bytes);

/* Errors name the file. */
GwBackup *gw_backup_parse(GBytes *bytes, const char *name, GError **error);
GwBackup *gw_backup_load(const char *path, GError **error);
bool gw_backup_save(const GwBackup *backup, const char *path, GError **error);

/* The rest wait for the station. The image and source are a guess, as for gw_client_inspect(). */
GwBackup *gw_client_back_up(GwClient *client, GBytes *image, GBytes *source, GError **error);

/* All or nothing. It leaves the station stopped. */
bool gw_client_restore(GwClient *client, const GwBackup *backup, GError **error);

/* The station's options, as a backup would have them. */
GBytes *gw_client_options(GwClient *client, GError **error);
