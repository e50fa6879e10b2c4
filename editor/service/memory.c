#include "editor/service/memory.h"

#include "editor/base/file.h"

#include <glib/gi18n.h>

GwMemory *gw_memory_new(void)
{
    GwMemory *memory = g_new0(GwMemory, 1);

    memset(memory->bytes, GW_UNKNOWN_BYTE, sizeof memory->bytes);
    return memory;
}

bool gw_range_check(GwRange range, GError **error)
{
    return (range.from >= GW_BASE_RAM && range.from < range.end && range.end <= GW_MEMORY_END) ||
           gw_fail(error, _("%04X to %04X is not a range within 8000 to FFFF"), range.from,
                   range.end - 1);
}

void gw_memory_put(GwMemory *memory, GwRange range, const uint8_t *bytes)
{
    memmove(&memory->bytes[range.from - GW_BASE_RAM], bytes, range.end - range.from);
    memset(&memory->known[range.from - GW_BASE_RAM], true, range.end - range.from);
}

bool gw_memory_knows(const GwMemory *memory, GwRange range)
{
    return gw_range_check(range, NULL) &&
           !memchr(&memory->known[range.from - GW_BASE_RAM], false, range.end - range.from);
}

GwRange gw_memory_extent(const GwMemory *memory)
{
    GwRange range = GW_WHOLE_MEMORY;

    while (range.from < range.end && !memory->known[range.from - GW_BASE_RAM])
        range.from++;
    while (range.end > range.from && !memory->known[range.end - 1 - GW_BASE_RAM])
        range.end--;
    return range;
}

GwRange gw_backup_range(const char *path)
{
    return gw_path_has_suffix(path, ".bin") ? (GwRange){GW_BIN_FROM, GW_BIN_FROM + GW_BIN_BYTES}
                                            : GW_WHOLE_MEMORY;
}

GwMemory *gw_memory_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, error);
    GwRange range = gw_backup_range(path);

    if (!bytes)
        return NULL;
    if (g_bytes_get_size(bytes) != range.end - range.from) {
        gw_fail(error,
                _("%s has %zu bytes, but a .BNR backup has 32768 and a .BIN backup 8192; nothing "
                  "was written"),
                path, g_bytes_get_size(bytes));
        return NULL;
    }

    GwMemory *memory = gw_memory_new();

    gw_memory_put(memory, range, g_bytes_get_data(bytes, NULL));
    return memory;
}

bool gw_memory_save(const GwMemory *memory, const char *path, GError **error)
{
    GwRange range = gw_backup_range(path);
    g_autoptr(GBytes) bytes =
        g_bytes_new_static(gw_memory_at(memory, range.from), range.end - range.from);

    return gw_file_write(path, bytes, error);
}
