/* Keeps the audit trail in the state folder. docs/internals/store.md gives the file and the rules
 * by which a chatty caller is kept from flushing out the others, or wearing out the disk. */
#pragma once

#include "runtime/station/audit.h"

#include <glib.h>

enum {
    GW_AUDIT_NEWEST = 5000, /* so many of the newest entries are always kept */
    GW_AUDIT_OLDER = 5000,  /* and so many more, shared fairly among the callers */
    GW_AUDIT_BURST = 1000,  /* of one caller's entries are stored at once, */
    GW_AUDIT_REFILL_S = 60, /* and then one in so many seconds */
    GW_AUDIT_FLUSH_S = 3600,
};

typedef struct GwAuditFile GwAuditFile;

/* It never fails: what cannot be read is passed over, and what cannot be written stays in memory.
 * The clock gives monotonic microseconds. */
GwAuditFile *gw_audit_file_open(const char *folder, gint64 (*clock)(void));

/* Stores all that it holds first. */
void gw_audit_file_free(GwAuditFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwAuditFile, gw_audit_file_free)

/* Stores the entries that were held back too. */
void gw_audit_file_flush(GwAuditFile *file);

const GwAuditTrail *gw_audit_file_trail(const GwAuditFile *file);
