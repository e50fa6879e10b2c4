/* Runs the step of a listing: the signals go into the PCD's elements, its COBs run, and whatever
 * they have changed comes back. */
#pragma once

#include "runtime/engine/engine.h"
#include "runtime/languages/saia/pcd.h"

/* A signal that is an element. */
typedef struct GwElementLink {
    uint16_t instance;
    GwType type;
    GwCode element;
} GwElementLink;

enum { GW_ELEMENT_LINK_BYTES = 6 };

static inline GwElementLink gw_read_element_link(GwReader *reader)
{
    GwElementLink link = {gw_read_u16(reader)};

    link.type = gw_read_u8(reader);
    link.element.medium = gw_read_u8(reader);
    link.element.number = gw_read_u16(reader);
    return link;
}

void gw_run_listing(GwEngine *engine, const GwStep *step, GwScan *scan);

/* Part of gw_engine_carry(). A signal that is new, or of another type, would overwrite its element
 * in the next scan; so it takes the element's value, unless it has an initial one of its own. */
void gw_listings_carry(GwEngine *engine, const GwEngine *old);
