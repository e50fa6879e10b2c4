/* What the epsnet driver does with the program. All of it is called under the port's lock. */
#pragma once

#include "library/common/epsnet/link.h"
#include "runtime/engine/engine.h"

/* Visits the blocks that have an order: `for (GwEpsnetLinks l = {engine}; gw_epsnet_next(&l);)`. */
typedef struct GwEpsnetLinks {
    const GwEngine *engine;
    unsigned object;
    GwSpan rest;
    GwEpsnetLink *link;
} GwEpsnetLinks;

bool gw_epsnet_next(GwEpsnetLinks *links);

/* Notes an exchange that went well, with the bytes that were read, or one that failed. */
void gw_epsnet_succeed(const GwEngine *engine, GwEpsnetLink *link, const uint8_t *data);
void gw_epsnet_fail(GwEpsnetLink *link);

/* Carries out another station's request, and writes what it reads. False refuses it. */
bool gw_epsnet_serve(const GwEngine *engine, unsigned from, const GwEpsnetRequest *request,
                     GwWriter *reply);
