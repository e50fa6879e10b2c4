#include "runtime/languages/saia/listing.h"

#include "protocols/sbus/ffp.h"
#include "runtime/engine/carry.h"
#include "runtime/engine/signals.h"

/* A register whose signal is a real holds SAIA's own kind of real. */
static bool is_ffp(const GwElementLink *link)
{
    return link->type == GW_REAL && link->element.medium == GW_MEDIUM_R;
}

static uint32_t to_element(const GwElementLink *link, GwCell cell)
{
    uint32_t bits;

    if (!is_ffp(link))
        return link->type == GW_REAL ? (uint32_t)gw_real_to_int(cell.r) : cell.u;
    gw_ffp_encode(cell.r, &bits);
    return bits;
}

static GwCell to_signal(const GwElementLink *link, uint32_t value)
{
    if (link->type == GW_REAL)
        return (GwCell){.r = is_ffp(link) ? gw_ffp_decode(value) : (float)(int32_t)value};
    return (GwCell){.u = link->type == GW_BOOL ? value != 0 : value};
}

void gw_run_listing(GwEngine *engine, const GwStep *step, GwScan *scan)
{
    const GwBlock block = gw_engine_block(engine, gw_engine_span(engine, GW_OBJECT_PCD).at, scan);
    const GwRef *read = engine->operands + step->run.operand;
    const GwRef *written = engine->targets + step->run.first;
    GwPcd pcd = gw_pcd_open(&block, (GwPcdProgram){engine->image.bytes + engine->image.listing_at,
                                                   engine->image.listing_words});
    GwReader links = gw_reader(step->links, (size_t)step->run.count * GW_ELEMENT_LINK_BYTES);

    /* A signal that says what its element says loses it nothing, as a bool would a counter. */
    for (size_t i = 0; i < step->run.count; i++) {
        GwElementLink link = gw_read_element_link(&links);

        if (to_signal(&link, gw_pcd_get(&pcd, link.element)).u != engine->cells[read[i]].u)
            gw_pcd_put(&pcd, link.element, to_element(&link, engine->cells[read[i]]));
    }
    gw_pcd_scan(&pcd, step->cobs);
    links.at = 0;
    for (size_t i = 0; i < step->run.count; i++) {
        GwElementLink link = gw_read_element_link(&links);
        GwCell value = to_signal(&link, gw_pcd_get(&pcd, link.element));

        if (value.u != engine->cells[read[i]].u)
            engine->cells[written[i]] = value;
    }
}

static bool had_signal(const GwEngine *engine, const GwEngine *old, unsigned instance, int *shift)
{
    GwRecord record =
        gw_engine_record(engine, gw_engine_instance(engine, GW_OBJECT_SIGNAL, instance));
    const GwInstance *forebear = gw_carry_heir(old, &record, shift);

    return forebear && gw_engine_record(old, forebear).type == record.type;
}

/* An analogue channel's number holds only within one program. */
static void adopt_elements(GwEngine *engine, const GwEngine *old, const GwStep *step)
{
    const GwBlock block = gw_engine_block(engine, gw_engine_span(engine, GW_OBJECT_PCD).at, NULL);
    const GwPcd pcd = {.state = block.state,
                       .memory = (GwPcdMemory *)&engine->cells[engine->areas[GW_AREA_PCD]]};
    GwReader links = gw_reader(step->links, (size_t)step->run.count * GW_ELEMENT_LINK_BYTES);
    int shift = 0;
    GwItem item;

    for (size_t i = 0; i < step->run.count; i++) {
        GwElementLink link = gw_read_element_link(&links);

        if (link.element.medium != GW_MEDIUM_ANALOG &&
            !had_signal(engine, old, link.instance, &shift) &&
            gw_item_find(engine, (GwAddress){GW_OBJECT_SIGNAL, link.instance, GW_ITEM_VALUE},
                         &item) == GW_OK &&
            gw_record_initial(&item.record, &item.slot).cell.u == 0)
            engine->cells[item.cell] = to_signal(&link, gw_pcd_get(&pcd, link.element));
    }
}

void gw_listings_carry(GwEngine *engine, const GwEngine *old)
{
    for (unsigned loop = 0; loop < GW_LOOP_COUNT && old->image.areas[GW_AREA_PCD]; loop++) {
        for (uint32_t i = 0; i < engine->image.steps[loop]; i++) {
            if (engine->loops[loop][i].kind == GW_STEP_LISTING)
                adopt_elements(engine, old, &engine->loops[loop][i]);
        }
    }
}
