/* Reads and writes the memory of an RT station, or of a backup in its place. It blocks; the
 * client's hooks get the progress, and its cancellable ends a transfer between two messages. */
#pragma once

#include "editor/service/labels.h"
#include "editor/target/link/client.h"

typedef struct GwRt {
    GwClient *client; /* NULL to work on the memory alone */
    GwMemory *memory; /* all that has been read or written */
    const GwLabels *labels;
    unsigned bank;
    bool unlocked;
    /* Where the first write saves a backup; NULL for the user's gatewright/backups. */
    const char *backup;
    bool backed_up; /* to `backup`, which is then set, and interned */
} GwRt;

/* One request, for which the address may be a pointer. */
bool gw_rt_peek(GwClient *client, unsigned bank, unsigned address, unsigned count, uint8_t *bytes,
                GError **error);

bool gw_rt_read(GwRt *rt, GwRange range, GError **error);
/* Reads all that a set of variables covers, in few requests. Those of size 0 are skipped. */
bool gw_rt_read_variables(GwRt *rt, const GArray *variables, GError **error);

/* A station that lacks a block, as ours do outside their window, leaves it unknown. */
bool gw_rt_back_up(GwRt *rt, GwRange range, GError **error);

/* A part goes into the backup that is there, and leaves the rest of that as it is. With `verify`
 * all is read twice. Returns a translated summary. */
char *gw_rt_back_up_to(const GwRt *rt, const char *path, GwRange range, bool verify,
                       GError **error);

/* The station's reply must show each byte as sent. An error says what was and was not written. */
bool gw_rt_write(GwRt *rt, GwRange range, const uint8_t *bytes, GError **error);
bool gw_rt_set(GwRt *rt, const GwVariable *variable, const char *text, GError **error);
bool gw_rt_fill(GwRt *rt, GwRange range, uint8_t byte, GError **error);
bool gw_rt_copy(GwRt *rt, GwRange from, unsigned to, GError **error);

/* Writes a range of a backup, all but the station's own address, and reads it back. Returns a
 * translated summary. */
char *gw_rt_restore(GwRt *rt, const GwMemory *backup, GwRange range, GError **error);
