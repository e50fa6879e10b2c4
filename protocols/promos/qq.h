/* The bodies of PROMOS Line 2: chains that read (Qq) and write (QQ) items of four bytes. */
#pragma once

#include "protocols/promos/frame.h"

enum {
    GW_QQ_MARK = 'Q',
    GW_QQ_CHAIN_MAX = 27,  /* what the manual lets a sender chain */
    GW_QQ_WRITES_MAX = 35, /* what a frame can hold */
};

typedef struct GwQqItem {
    uint8_t object, instance, item;
    bool write;
    bool first;    /* it has the operation code before it */
    uint32_t data; /* to be written, or that was read */
} GwQqItem;

/* Visits the items of a request, in either form of chaining:
 *
 *     GwQqChain chain = gw_qq_chain(frame);
 *     while (gw_qq_next(&chain))
 *         use(&chain.item);
 *
 * Afterwards chain.reader.failed tells of a malformed request. */
typedef struct GwQqChain {
    GwReader reader;
    GwQqItem item;
} GwQqChain;

GwQqChain gw_qq_chain(const GwPromosFrame *request);
bool gw_qq_next(GwQqChain *chain);

/* These add an item to a request, and its part to the reply. */
void gw_qq_ask(GwWriter *writer, const GwQqItem *item);
void gw_qq_answer(GwWriter *writer, const GwQqItem *item);

/* Whether it is a reply that no request could be mistaken for: Qx or QX. */
bool gw_qq_is_answer(const GwPromosFrame *frame);

/* Takes the reply to a chain of `count` reads, or of as many writes, in either form and from old or
 * new firmware. Fills in the data that was read. */
bool gw_qq_take_answer(const GwPromosFrame *reply, GwQqItem *items, size_t count);
