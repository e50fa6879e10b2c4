#include "target/link.h"

#include "image.h"
#include "ports/linux/channel.h"

enum { DEFAULT_TIMEOUT_MS = 500 };

GwLinkSettings gw_link_settings_default(void)
{
    return (GwLinkSettings){
        .baud = GW_DEFAULT_BAUD,
        .address = 1,
        .timeout_ms = DEFAULT_TIMEOUT_MS,
        .prefix = GW_DEFAULT_PREFIX,
    };
}

GStrv gw_link_list_ports(void)
{
    return gw_device_list();
}
