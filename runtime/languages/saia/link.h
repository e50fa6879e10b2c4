/* The links of a listing's step: the signals that are elements of the PCD. */
#pragma once

#include "protocols/sbus/ffp.h"
#include "runtime/languages/saia/pcd.h"

#define GW_PCD_LANGUAGE "saia"

enum { GW_PCD_LINK_BYTES = 6 };

typedef struct GwPcdLink {
    uint16_t instance; /* of the signal */
    GwType type;
    GwCode element;
} GwPcdLink;

static inline GwPcdLink gw_pcd_read_link(GwReader *reader)
{
    GwPcdLink link = {gw_read_u16(reader)};

    link.type = gw_read_u8(reader);
    link.element.medium = gw_read_u8(reader);
    link.element.number = gw_read_u16(reader);
    return link;
}

/* A register whose signal is a real holds SAIA's own kind of real. */
static inline bool gw_pcd_link_is_ffp(const GwPcdLink *link)
{
    return link->type == GW_REAL && link->element.medium == GW_MEDIUM_R;
}

static inline uint32_t gw_pcd_to_element(const GwPcdLink *link, GwCell cell)
{
    uint32_t bits;

    if (!gw_pcd_link_is_ffp(link))
        return link->type == GW_REAL ? (uint32_t)gw_real_to_int(cell.r) : cell.u;
    gw_ffp_encode(cell.r, &bits);
    return bits;
}

static inline GwCell gw_pcd_to_signal(const GwPcdLink *link, uint32_t value)
{
    if (link->type == GW_REAL)
        return (GwCell){.r = gw_pcd_link_is_ffp(link) ? gw_ffp_decode(value)
                                                      : (float)(int32_t)value};
    return (GwCell){.u = link->type == GW_BOOL ? value != 0 : value};
}
