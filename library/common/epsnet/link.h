/* What the blocks on an EPSNET-style line share with the driver, which uses it under the lock. */
#pragma once

#include "library/block.h"
#include "protocols/epsnet/frame.h"

enum {
    GW_OBJECT_PWPB_RX = 135,
    GW_OBJECT_PWPB_TX = 136,
    GW_OBJECT_PWPB_MAIN = 137,
    GW_OBJECT_PWPBP_RX = 143,
    GW_OBJECT_FIRST_MODULE = 168,
    GW_OBJECT_SAIOO = 172,
    GW_OBJECT_SBIOO = 173,
    GW_OBJECT_SBO = 174,
    GW_OBJECT_SFCPUO = 175,
    GW_OBJECT_LAST_MODULE = 175,
};

/* The parameters of PWPB_main. */
enum {
    GW_PWPB_PORT,
    GW_PWPB_BAUD,
    GW_PWPB_PARITY,
    GW_PWPB_GAP,
    GW_PWPB_DELAY,
    GW_PWPB_TIMEOUT,
    GW_PWPB_HOLD,
    GW_PWPB_ADDRESS,
    GW_PWPB_LAST_MASTER,
};

enum {
    GW_EPSNET_VALUES = 16,
    GW_EPSNET_LINK_BYTES = GW_EPSNET_VALUES * GW_EPSNET_VALUE_BYTES,
};

/* What a block wants done. It has no padding, so that two can be compared as bytes. */
typedef struct GwEpsnetOrder {
    uint8_t service; /* GwEpsnetService, or 0 for nothing */
    uint8_t station, area, count;
    uint32_t offset;
    uint8_t items[GW_EPSNET_VALUES][GW_EPSNET_ITEM_BYTES];
} GwEpsnetOrder;

/* The state of every block but PWPB_main. A change of the order clears the rest. */
typedef struct GwEpsnetLink {
    uint32_t scanned; /* see runtime/drivers/modules.h */
    GwEpsnetOrder order;
    uint32_t period_ms;
    uint8_t data[GW_EPSNET_LINK_BYTES]; /* to be written, or that was read */
    uint32_t reals;                     /* whether the data is, and so must be finite */

    /* The driver's. */
    uint32_t filled;       /* data has been read at least once */
    GwDeadline good_until; /* in the engine's time; 0 after a failure */
    uint32_t asked_ms;     /* by the driver's clock; 0 for never */
} GwEpsnetLink;
