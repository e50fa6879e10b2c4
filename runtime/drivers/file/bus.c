/* The form of a file channel. */
#include "runtime/terminals/site.h"

const GwBus gw_file_bus = {
    .name = "file",
    .form = "file PORT",
    .one_way = true,
};
