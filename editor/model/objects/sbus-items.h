/* The elements of a PCD that is reached over S-Bus, as items. Each medium is an object, an instance
 * is a page of it, and the item is the element's number. This needs only the protocol's codec, so
 * it works in a build without the PCD's language. */
#pragma once

#include "protocols/sbus/message.h"
#include "runtime/engine/image.h"

/* The media, and then the registers again as reals. */
enum { GW_SBUS_VIEWS = GW_SBUS_MEDIA + 1, GW_SBUS_PAGE = 32 };

typedef struct GwSbusElement {
    uint8_t medium; /* GwElementMedium */
    uint16_t number;
} GwSbusElement;

/* Its one parameter describes each of its elements. */
const GwBlockType *gw_sbus_view(unsigned view);
/* How many of its elements are offered for browsing. */
unsigned gw_sbus_view_length(unsigned view);

GwAddress gw_sbus_item(unsigned view, unsigned number);
/* False for any other item. */
bool gw_sbus_item_element(GwAddress address, GwSbusElement *element);
/* Of "R100", or "R100:FLOAT" for a real. */
bool gw_sbus_item_parse(const char *text, GwAddress *address, const GwPin **pin);
