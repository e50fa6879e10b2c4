/* The form of a GPIO channel. */
#include "runtime/terminals/site.h"

const GwBus gw_gpio_bus = {
    .name = "gpio",
    .form = "gpio PORT LINE",
    .indexed = true,
    .one_way = true,
};
