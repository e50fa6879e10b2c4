/* SAIA as a language of the engine. In a listing's step the signals go into the PCD's elements,
 * its COBs run, and whatever they have changed comes back. */
#include "runtime/engine/carry.h"
#include "runtime/engine/language.h"
#include "runtime/engine/signals.h"
#include "runtime/languages/saia/link.h"

enum { STEP_KIND = 5 };

static GwReader links_of(const GwStep *step)
{
    return gw_reader(step->links, (size_t)step->run.count * GW_PCD_LINK_BYTES);
}

static bool find_signal(const GwEngine *engine, unsigned instance, GwItem *item)
{
    GwAddress address = {GW_OBJECT_SIGNAL, (uint16_t)instance, GW_ITEM_VALUE};

    return gw_item_find(engine, address, item) == GW_OK;
}

/* The machine checks each word as it reads it, so any words will do. It needs its saia.PCD. */
static bool verify(const GwImage *image, GwReader code)
{
    return code.length % sizeof(uint32_t) == 0 && image->areas[GW_AREA_PCD];
}

static bool connect(const GwEngine *engine, GwReader *links, GwItem *item)
{
    GwPcdLink link = gw_pcd_read_link(links);

    return find_signal(engine, link.instance, item) && item->slot.pin->type == link.type &&
           link.type != GW_TEXT;
}

static void run(GwEngine *engine, const GwStep *step, GwScan *scan)
{
    const GwBlock block = gw_engine_block(engine, gw_engine_span(engine, GW_OBJECT_PCD).at, scan);
    const GwRef *read = engine->operands + step->run.operand;
    const GwRef *written = engine->targets + step->run.first;
    const GwReader code = gw_step_code(engine, step);
    GwPcd pcd =
        gw_pcd_open(&block, (GwPcdProgram){code.data, (uint32_t)(code.length / sizeof(uint32_t))});
    GwReader links = links_of(step);

    /* Only a signal that differs from its element is copied in. A bool that shows a counter is 1
     * for any count, and copying that back would lose the count. */
    for (size_t i = 0; i < step->run.count; i++) {
        GwPcdLink link = gw_pcd_read_link(&links);

        if (gw_pcd_to_signal(&link, gw_pcd_get(&pcd, link.element)).u != engine->cells[read[i]].u)
            gw_pcd_put(&pcd, link.element, gw_pcd_to_element(&link, engine->cells[read[i]]));
    }
    gw_pcd_scan(&pcd, step->argument);
    links.at = 0;
    for (size_t i = 0; i < step->run.count; i++) {
        GwPcdLink link = gw_pcd_read_link(&links);
        GwCell value = gw_pcd_to_signal(&link, gw_pcd_get(&pcd, link.element));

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

/* A signal that is new, or of another type, would overwrite its element in the next scan; so it
 * takes the element's value, unless it has an initial one of its own. Analogue channels are left
 * out, because their numbers hold only within one program. */
static void carry(GwEngine *engine, const GwStep *step, const GwEngine *old)
{
    if (!old->image.areas[GW_AREA_PCD])
        return;

    const GwBlock block = gw_engine_block(engine, gw_engine_span(engine, GW_OBJECT_PCD).at, NULL);
    const GwPcd pcd = {.state = block.state,
                       .memory = (GwPcdMemory *)&engine->cells[engine->areas[GW_AREA_PCD]]};
    GwReader links = links_of(step);
    int shift = 0;
    GwItem item;

    for (size_t i = 0; i < step->run.count; i++) {
        GwPcdLink link = gw_pcd_read_link(&links);

        if (link.element.medium != GW_MEDIUM_ANALOG &&
            !had_signal(engine, old, link.instance, &shift) &&
            find_signal(engine, link.instance, &item) &&
            gw_record_initial(&item.record, &item.slot).cell.u == 0)
            engine->cells[item.cell] = gw_pcd_to_signal(&link, gw_pcd_get(&pcd, link.element));
    }
}

const GwInterpreter gw_interpreter_saia = {
    .name = GW_PCD_LANGUAGE,
    .step_kind = STEP_KIND,
    .link_bytes = GW_PCD_LINK_BYTES,
    .verify = verify,
    .connect = connect,
    .run = run,
    .carry = carry,
};
