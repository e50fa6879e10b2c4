/* What Retran and EmergCall share with the promos driver, which uses it under the lock. */
#pragma once

#include "library/block.h"
#include "protocols/promos/qq.h"

enum { GW_OBJECT_EMERGCALL = 31, GW_OBJECT_RETRAN = 166 };
enum { GW_REPORT_ITEMS = 8, GW_REPORT_ITEM_BYTES = 9 };

/* The parameters of Retran. */
enum { GW_RETRAN_BAUD, GW_RETRAN_GAP, GW_RETRAN_PORT };

typedef enum GwRelayStage {
    GW_RELAY_IDLE,
    GW_RELAY_ASKED,    /* `frame` is to go out on Retran's port */
    GW_RELAY_SENT,     /* and has */
    GW_RELAY_ANSWERED, /* `frame` is to go out on the port that asked */
} GwRelayStage;

/* Retran's state: where the threads of two ports hand each other one request and its reply. */
typedef struct GwRelay {
    uint32_t count;
    uint32_t stage;                         /* GwRelayStage */
    uint32_t since_ms;                      /* by the driver's clock */
    uint8_t port, hop, destination, origin; /* of the request, as it came */
    uint32_t length;
    uint8_t frame[GW_PROMOS_FRAME_MAX];
} GwRelay;

/* A chain of QQ writes. It has no padding, so that two can be compared as bytes. */
typedef struct GwActiveMessage {
    uint8_t port, destination, length;
    uint8_t body[GW_REPORT_ITEMS * GW_REPORT_ITEM_BYTES];
} GwActiveMessage;

/* EmergCall's state. */
typedef struct GwActiveReport {
    GwActiveMessage message;
    uint32_t due;   /* set by the block; the driver clears it when `message` is acknowledged */
    uint32_t heard; /* set by the driver for any reply of the destination but an error */
    uint32_t tried_ms, pause_ms; /* the driver's */
    uint32_t started;
    GwDeadline next_call, patience;
} GwActiveReport;
