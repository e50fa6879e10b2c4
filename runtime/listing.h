/* Runs the step of a listing: the signals go into the PCD's elements, its COBs run, and whatever
 * they have changed comes back. */
#pragma once

#include "engine.h"
#include "saia/pcd.h"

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
