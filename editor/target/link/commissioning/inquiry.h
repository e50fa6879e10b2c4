/* Reads a Modbus line through a station, whatever its program does, and waits for that. */
#pragma once

#include "editor/target/link/client.h"

typedef struct GwRegisterValue {
    const char *channel; /* interned */
    double raw;
    const char *words; /* interned: the registers as they travel, such as "41AC 0000" */
} GwRegisterValue;

/* `count` of GwRegisterValue, from the channel on. */
GArray *gw_client_read_registers(GwClient *client, const char *channel, unsigned count,
                                 GError **error);

typedef struct GwUnitRange {
    int port, first, last;
} GwUnitRange;

/* Takes "3" or "1-32". */
bool gw_unit_range_parse(const char *text, GwUnitRange *range, GError **error);

typedef struct GwFoundUnit {
    int unit;
    const char *answer; /* to a read of its first holding register; translated and interned */
} GwFoundUnit;

/* The units that answer at all, as GwFoundUnit. It tells its progress. */
GArray *gw_client_scan(GwClient *client, GwUnitRange range, GError **error);
