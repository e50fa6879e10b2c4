#include "flash.h"

/* How many of an operation's bytes are reached. */
static uint32_t begin(Flash *flash, uint32_t length, bool slow)
{
    if (flash->dead || flash->broken)
        return 0;
    if (flash->on_operation)
        flash->on_operation(flash->data, slow);
    flash->dead = ++flash->operations == flash->cut_at;
    return flash->dead ? length / 2 : length;
}

static bool succeeded(const Flash *flash)
{
    return !flash->dead && !flash->broken && flash->operations != flash->fail_at;
}

static bool flash_erase(void *context, unsigned region, uint32_t length)
{
    Flash *flash = context;

    g_assert_cmpuint(length, <=, flash->medium.regions[region].capacity);
    flash->erases++;
    flash->next[region] = 0;
    flash->erased[region] = length;
    memset(flash->bytes[region], 0xFF, begin(flash, length, true));
    return succeeded(flash);
}

static bool flash_program(void *context, unsigned region, uint32_t at, const void *bytes,
                          uint32_t length)
{
    Flash *flash = context;

    g_assert_cmpuint(at, ==, flash->next[region]);
    g_assert_cmpuint(at + length, <=, flash->erased[region]);
    flash->next[region] += length;
    memcpy(flash->bytes[region] + at, bytes, begin(flash, length, false));
    return succeeded(flash);
}

static bool flash_sync(void *context, unsigned region)
{
    Flash *flash = context;

    flash->syncs++;
    memcpy(flash->durable[region], flash->bytes[region],
           begin(flash, flash->medium.regions[region].capacity, true));
    return succeeded(flash);
}

void flash_init(Flash *flash, unsigned slots, uint32_t bank_size, uint32_t slot_size)
{
    *flash = (Flash){.medium = {.slots = slots, flash, flash_erase, flash_program, flash_sync}};
    for (unsigned i = 0; i < GW_BANK_COUNT + slots; i++) {
        uint32_t size = i < GW_BANK_COUNT ? bank_size : slot_size;

        flash->bytes[i] = g_malloc0(size);
        flash->durable[i] = g_malloc0(size);
        flash->medium.regions[i] = (GwRegion){flash->bytes[i], size};
    }
}

void flash_clear(Flash *flash)
{
    for (unsigned i = 0; i < GW_REGION_MAX; i++) {
        g_free(flash->bytes[i]);
        g_free(flash->durable[i]);
    }
}

static void scramble(uint8_t *bytes, const uint8_t *durable, uint32_t size, uint32_t seed)
{
    for (uint32_t i = 0; i < size; i++) {
        if (bytes[i] == durable[i])
            continue;
        seed = seed * 1664525 + 1013904223;
        if (seed >> 26 == 0)
            bytes[i] = seed & 0x10000 ? durable[i] : (uint8_t)(seed >> 8);
    }
}

void flash_cycle_power(Flash *flash)
{
    for (unsigned i = 0; i < GW_BANK_COUNT + flash->medium.slots; i++) {
        uint32_t size = flash->medium.regions[i].capacity;

        if (flash->tear == TEAR_LOSE)
            memcpy(flash->bytes[i], flash->durable[i], size);
        else if (flash->tear == TEAR_SCRAMBLE)
            scramble(flash->bytes[i], flash->durable[i], size, flash->operations);
        memcpy(flash->durable[i], flash->bytes[i], size);
        flash->erased[i] = 0;
    }
    flash->dead = false;
    flash->cut_at = 0;
}
