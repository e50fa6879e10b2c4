/* The CANopen blocks, and the state through which they talk to the driver.
 *
 * In each state the block writes the request, and the driver the result. A block that changes whom
 * or what it asks clears the result, so no answer is taken for that of another question. */
#pragma once

#include "library/common/field-pins.h"

enum {
    GW_OBJECT_CBO = 17,
    GW_OBJECT_CAIO = 18,
    GW_OBJECT_CBI = 19,
    GW_OBJECT_CBIO = 29,
    GW_OBJECT_CAIO12 = 40,
    GW_OBJECT_CANOPEN = 118,
    GW_OBJECT_SDO = 140,
};

/* Items that the catalogue does not have. */
enum {
    CAN_ITEM_PORT = 100,
    CAN_ITEM_OK = FIELD_ITEM_OK,
    CAN_ITEM_USED_IN = 102,
    CAN_ITEM_USED_OUT = 103,
    CAN_ITEM_ABORT = 104
};

enum { GW_CAN_BITS = 16, GW_CAN_WORDS_IN = 12, GW_CAN_WORDS_OUT = 6 };

/* A module's place, and how many channels of each kind are used. */
typedef struct GwCanShape {
    uint8_t port, node;
    uint8_t bits_in, bits_out, words_in, words_out;
} GwCanShape;

/* The start of the state of CBI, CBO, CBIO, CAIO and CAIO12. */
typedef struct GwCanModule {
    uint32_t scanned; /* see runtime/drivers/modules.h */
    GwCanShape shape;
    uint16_t bits_out;
    uint16_t safe_bits, safe_mask; /* what Switch_off says, and of which channels */
    int16_t words_out[GW_CAN_WORDS_OUT];

    int16_t bits_in[GW_CAN_BITS];
    int16_t words_in[GW_CAN_WORDS_IN];
    uint16_t good; /* every channel that is used */
    GwDeadline lease;
} GwCanModule;

enum {
    GW_CAN_NO_ADAPTER = 1,
    GW_CAN_SWITCHED_OFF = 2,
    GW_CAN_MODULE_DOWN = 4,
    GW_CAN_EMERGENCY = 8
};

typedef struct GwCanBus {
    uint8_t port, off;

    uint8_t served, errors;
    GwDeadline lease;
} GwCanBus;

typedef struct GwCanObject {
    uint16_t index;
    uint8_t port, node, sub;
    uint8_t length; /* 0 to read */
    uint8_t once, enabled;
} GwCanObject;

typedef struct GwCanSdo {
    uint32_t scanned; /* see runtime/drivers/modules.h */
    GwCanObject object;
    uint32_t serial; /* rises when the object changes */
    uint32_t value;

    struct {
        uint32_t session; /* of the module when it answered; 0 for no answer */
        uint32_t at;      /* ms, by the driver's clock */
        uint32_t value;   /* read or written */
        uint32_t abort;
    } result;
    GwDeadline lease;
} GwCanSdo;

#define CAN_BYTE(item, name, ...) GW_PIN(item, name, GW_INT, __VA_ARGS__, .format = GW_FORMAT_BYTE)
#define CAN_PORT                                                                                   \
    CAN_BYTE(CAN_ITEM_PORT, "port", GW_MSG("Port"), .initial = 1, .min = 1, .max = 255,            \
             .help = GW_MSG("The number of a canopen port of the station."))
#define CAN_ADDRESS(item)                                                                          \
    CAN_BYTE(item, "address", GW_MSG("Node number"), .max = 127,                                   \
             .help = GW_MSG("With 0, no module is addressed."))
#define CAN_USED(item, name, title, count)                                                         \
    CAN_BYTE(item, name, title, .initial = (count), .max = (count),                                \
             .help = GW_MSG("Lower it for a module that has fewer channels."))
#define CAN_USED_IN(count)                                                                         \
    CAN_USED(CAN_ITEM_USED_IN, "used_in", GW_MSG("Module inputs in use"), count)
#define CAN_USED_OUT(count)                                                                        \
    CAN_USED(CAN_ITEM_USED_OUT, "used_out", GW_MSG("Module outputs in use"), count)
#define CAN_MODULE_ADDRESS(item)                                                                   \
    CAN_BYTE(item, "address", GW_MSG("Node number"), .max = 127,                                   \
             .help = GW_MSG(                                                                       \
                 "With 0, the block works through its DI, AI, DO, AO and good pins instead."))

/* The first parameters of a module. */
enum { CAN_PORT_SLOT, CAN_ADDRESS_SLOT };

/* With no address, the field pins stand in for the module. */
static inline bool can_module_is_wired(const GwBlock *b)
{
    return b->param[CAN_ADDRESS_SLOT].i == 0;
}

/* Asks for the shape's channels at the block's port and address. Returns whether they are good. */
static inline bool can_module_ask(const GwBlock *b, GwCanShape shape, unsigned good_slot)
{
    GwCanModule *module = b->state;

    shape.port = (uint8_t)b->param[CAN_PORT_SLOT].i;
    shape.node = (uint8_t)b->param[CAN_ADDRESS_SLOT].i;
    if (memcmp(&shape, &module->shape, sizeof shape) != 0 || gw_lease_has_run_out(b, module->lease))
        module->good = false;
    module->shape = shape;
    module->scanned = true;
    return can_module_is_wired(b) ? gw_in_bool(b, good_slot) : module->good;
}
