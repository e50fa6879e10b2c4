#include "runtime/engine/signals.h"

#define SIGNAL_PINS(type)                                                                          \
    {                                                                                              \
        GW_PIN(GW_ITEM_VALUE, "value", type, GW_MSG("Value")),                                     \
            GW_PIN(GW_ITEM_LATCH, "latch", type, GW_MSG("Latch"), .flags = GW_PIN_MONITOR),        \
    }

#define SIGNAL_TYPE(type)                                                                          \
    {                                                                                              \
        .name = "signal", .title = GW_MSG("Signal"), .object = GW_OBJECT_SIGNAL,                   \
        .parameters = GW_PINS(pins[type]), .basis = GW_BASIS_NATIVE, .size = {type, type, type},   \
    }

static const GwPin pins[GW_TYPE_COUNT][2] = {
    SIGNAL_PINS(GW_BOOL),
    SIGNAL_PINS(GW_INT),
    SIGNAL_PINS(GW_REAL),
    SIGNAL_PINS(GW_TEXT),
};

static const GwBlockType types[GW_TYPE_COUNT] = {
    SIGNAL_TYPE(GW_BOOL),
    SIGNAL_TYPE(GW_INT),
    SIGNAL_TYPE(GW_REAL),
    SIGNAL_TYPE(GW_TEXT),
};

const GwBlockType *gw_signal_type(unsigned type)
{
    return type < GW_TYPE_COUNT ? &types[type] : NULL;
}
