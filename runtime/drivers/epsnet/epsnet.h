/* What the epsnet driver does with the program. All of it is called during a visit. */
#pragma once

#include "library/common/epsnet/link.h"
#include "runtime/drivers/modules.h"

/* Visits the blocks that have an order: `for (GwEpsnetLinks l = {visit}; gw_epsnet_next(&l);)`. */
typedef struct GwEpsnetLinks {
    const GwVisit *visit;
    unsigned object;
    GwBlocks each;
    GwEpsnetLink *link;
} GwEpsnetLinks;

bool gw_epsnet_next(GwEpsnetLinks *links);

/* Its driver is a bool, which says whether the program's PWPB_main names the port. A module's
 * values are bytes. */
extern const GwModuleBlocks gw_epsnet_modules;

/* Notes an exchange that went well, with the bytes that were read, or one that failed. */
void gw_epsnet_succeed(const GwVisit *visit, GwEpsnetLink *link, const uint8_t *data);
void gw_epsnet_fail(GwEpsnetLink *link);

/* Carries out another station's request, and writes what it reads. False refuses it. */
bool gw_epsnet_serve(const GwVisit *visit, unsigned from, const GwEpsnetRequest *request,
                     GwWriter *reply);
