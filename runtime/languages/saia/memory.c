/* The elements, and the texts and DBs, which are copied into retained memory when first written. */
#include "runtime/languages/saia/machine.h"

static uint8_t *bits_of(const GwPcd *pcd, unsigned medium)
{
    if (medium == GW_MEDIUM_F)
        return pcd->memory->flags;
    if (medium == GW_MEDIUM_STEP)
        return pcd->state->active;
    return medium == GW_MEDIUM_I ? pcd->state->inputs : pcd->state->outputs;
}

static bool is_bit(GwCode element)
{
    return element.medium == GW_MEDIUM_I || element.medium == GW_MEDIUM_O ||
           element.medium == GW_MEDIUM_F || element.medium == GW_MEDIUM_STEP;
}

static bool exists(GwCode element)
{
    return element.medium < GW_MEDIUM_COUNT && element.number < gw_medium_counts[element.medium];
}

uint32_t gw_pcd_get(const GwPcd *pcd, GwCode element)
{
    if (!exists(element))
        return 0;
    if (is_bit(element))
        return gw_bit(bits_of(pcd, element.medium), element.number);
    if (element.medium <= GW_MEDIUM_R)
        return (element.medium == GW_MEDIUM_R ? pcd->memory->registers
                                              : pcd->memory->counters)[element.number];
    return element.medium == GW_MEDIUM_ANALOG ? pcd->state->analogs[element.number]
                                              : element.number;
}

/* Timers, counters and analogue values are never negative. */
void gw_pcd_put(GwPcd *pcd, GwCode element, uint32_t value)
{
    enum { FULL_SCALE = 4095 };
    uint32_t size = value > INT32_MAX ? 0 : value;

    if (!exists(element))
        return;
    if (is_bit(element))
        gw_set_bit(bits_of(pcd, element.medium), element.number, value != 0);
    else if (element.medium == GW_MEDIUM_R)
        pcd->memory->registers[element.number] = value;
    else if (element.medium < GW_MEDIUM_R)
        pcd->memory->counters[element.number] = size;
    else if (element.medium == GW_MEDIUM_ANALOG)
        pcd->state->analogs[element.number] = (uint16_t)(size < FULL_SCALE ? size : FULL_SCALE);
}

enum { KEY = 0, CHECKSUM = 1, LENGTH = 2, HEAD = 3 };

/* The words of the copy at that place; 0 at the end. The pool was stored, so it is not trusted. */
static uint32_t copy_words(const uint32_t *pool, uint32_t at)
{
    if (at + HEAD > GW_PCD_POOL_WORDS || pool[at + KEY] == 0 ||
        pool[at + LENGTH] > (GW_PCD_POOL_WORDS - at - HEAD) * 4)
        return 0;
    return HEAD + (pool[at + LENGTH] + 3) / 4;
}

/* Where its copy is, or else would go. */
static uint32_t place_of(const uint32_t *pool, uint32_t key)
{
    uint32_t at = 0;

    while (copy_words(pool, at) && pool[at + KEY] != key)
        at += copy_words(pool, at);
    return at;
}

static bool find(const GwPcd *pcd, GwCode name, GwPcdEntry *entry)
{
    return gw_pcd_find(&pcd->program, name.medium == GW_MEDIUM_TEXT ? GW_KIND_TEXT : GW_KIND_DB,
                       name.number, entry);
}

bool gw_pcd_read_data(const GwPcd *pcd, GwCode name, GwReader *data)
{
    const uint32_t *pool = pcd->memory->pool;
    GwPcdEntry entry;

    if (!find(pcd, name, &entry))
        return false;

    uint32_t at = place_of(pool, entry.key);
    *data = copy_words(pool, at) ? gw_reader(&pool[at + HEAD], pool[at + LENGTH])
                                 : gw_pcd_data(&pcd->program, entry);
    return true;
}

uint8_t *gw_pcd_edit_data(GwPcd *pcd, GwCode name, size_t *length)
{
    uint32_t *pool = pcd->memory->pool;
    GwPcdEntry entry;

    if (!find(pcd, name, &entry))
        return NULL;

    uint32_t at = place_of(pool, entry.key);
    GwReader original = gw_pcd_data(&pcd->program, entry);

    if (!copy_words(pool, at)) {
        if (at + HEAD + (original.length + 3) / 4 > GW_PCD_POOL_WORDS)
            return NULL;
        pool[at + KEY] = entry.key;
        pool[at + CHECKSUM] = gw_pcd_word(&pcd->program, entry.first);
        pool[at + LENGTH] = (uint32_t)original.length;
        memcpy(&pool[at + HEAD], original.data, original.length);
    }
    *length = pool[at + LENGTH];
    return (uint8_t *)&pool[at + HEAD];
}

void gw_pcd_tidy_data(GwPcd *pcd)
{
    uint32_t *pool = pcd->memory->pool;
    uint32_t kept = 0;
    GwPcdEntry entry;

    for (uint32_t at = 0, words; (words = copy_words(pool, at)); at += words) {
        if (gw_pcd_find(&pcd->program, pool[at + KEY] >> 16, (uint16_t)pool[at + KEY], &entry) &&
            gw_pcd_word(&pcd->program, entry.first) == pool[at + CHECKSUM]) {
            memmove(&pool[kept], &pool[at], words * sizeof *pool);
            kept += words;
        }
    }
    memset(&pool[kept], 0, (GW_PCD_POOL_WORDS - kept) * sizeof *pool);
}
