/* The form of a CANopen channel. */
#include "runtime/terminals/site.h"

const GwBus gw_canopen_bus = {
    .name = "canopen",
    .form = "canopen PORT/NODE di|do|ai|ao NUMBER",
    .first_device = 1,
    .last_device = 127,
    .banks = {[GW_BANK_BITS_IN] = "di",
              [GW_BANK_BITS_OUT] = "do",
              [GW_BANK_WORDS_IN] = "ai",
              [GW_BANK_WORDS_OUT] = "ao"},
    .indexed = true,
};
