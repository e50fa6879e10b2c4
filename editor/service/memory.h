/* A bank of an RT station's memory, from 8000h to FFFFh, and its backup files. */
#pragma once

#include "editor/base/error.h"
#include "protocols/promos/base.h"

enum {
    GW_MEMORY_END = 0x10000,
    GW_BNR_BYTES = GW_MEMORY_END - GW_BASE_RAM,
    GW_BIN_FROM = 0xA000,
    GW_BIN_BYTES = 0x2000,
    GW_UNKNOWN_BYTE = 0xFF,
};

/* Addresses from `from` up to, but without, `end`. */
typedef struct GwRange {
    unsigned from, end;
} GwRange;

#define GW_WHOLE_MEMORY ((GwRange){GW_BASE_RAM, GW_MEMORY_END})

typedef struct GwMemory {
    uint8_t bytes[GW_BNR_BYTES];
    bool known[GW_BNR_BYTES];
} GwMemory;

/* With nothing known. Free it with g_free(). */
GwMemory *gw_memory_new(void);

static inline const uint8_t *gw_memory_at(const GwMemory *memory, unsigned address)
{
    return &memory->bytes[address - GW_BASE_RAM];
}

bool gw_range_check(GwRange range, GError **error);
/* The range must pass that check. */
void gw_memory_put(GwMemory *memory, GwRange range, const uint8_t *bytes);
bool gw_memory_knows(const GwMemory *memory, GwRange range);
/* From the first byte that is known to the last. */
GwRange gw_memory_extent(const GwMemory *memory);

/* What a file of that name holds: 8 KiB for .BIN, and otherwise everything. */
GwRange gw_backup_range(const char *path);
GwMemory *gw_memory_load(const char *path, GError **error);
bool gw_memory_save(const GwMemory *memory, const char *path, GError **error);
