/* What the commands of `gwctl rt` share: a station or a backup, and its labels. */
#pragma once

#include "editor/cli/link.h"
#include "editor/service/rt.h"

typedef struct GwCliRt {
    GwCliLink link;
    GwRt rt;
    GwLabels *labels;
    char *file, *labels_path, *bank, *backup;
    gboolean unlock;
} GwCliRt;

void gw_cli_rt_clear(GwCliRt *cli);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GwCliRt, gw_cli_rt_clear)

typedef enum GwCliRtFlags {
    GW_CLI_RT_FILE = 1 << 0,   /* --file may stand in for the station */
    GW_CLI_RT_WRITES = 1 << 1, /* it needs --unlock */
    GW_CLI_RT_MEMORY = 1 << 2, /* it takes --labels and --bank */
} GwCliRtFlags;

/* As gw_cli_link_parse(). */
bool gw_cli_rt_parse(GwCliRt *cli, char **arguments, const GOptionEntry *options,
                     GwCliRtFlags flags, int least, int most, GError **error);
/* After a write: saves the file, or says where the backup is. Gives `succeeded` back. */
bool gw_cli_rt_finish(const GwCliRt *cli, bool succeeded, GError **error);
/* A place and a count of bytes. */
bool gw_cli_rt_range(const GwCliRt *cli, const char *place, const char *count, GwRange *range,
                     GError **error);

GwCliCommand gw_cli_rt_read, gw_cli_rt_write, gw_cli_rt_get, gw_cli_rt_set, gw_cli_rt_dump,
    gw_cli_rt_fill, gw_cli_rt_copy, gw_cli_rt_table;
GwCliCommand gw_cli_rt_backup, gw_cli_rt_restore, gw_cli_rt_compare, gw_cli_rt_convert,
    gw_cli_rt_labels, gw_cli_rt_simulate;
GwCliCommand gw_cli_rt_poll, gw_cli_rt_command, gw_cli_rt_reset, gw_cli_rt_keys, gw_cli_rt_modem,
    gw_cli_rt_listen;
