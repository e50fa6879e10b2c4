/* The form of a Modbus channel. */
#include "runtime/terminals/site.h"

const GwBus gw_modbus_bus = {
    .name = "modbus",
    .form = "modbus PORT/UNIT coil|di|hr|ir ADDRESS "
            "[s16|u16|s32|u32|f32|s64|u64|f64[le][swap] | bit 0-15]",
    .first_device = 0,
    .last_device = 255,
    .banks = {[GW_BANK_BITS_IN] = "di",
              [GW_BANK_BITS_OUT] = "coil",
              [GW_BANK_WORDS_IN] = "ir",
              [GW_BANK_WORDS_OUT] = "hr"},
    .indexed = true,
    .coded = true,
};
