/* The elements of a PCD that is reached over S-Bus, as items. Each medium is an object, an instance
 * is a page of it, and the item is the element's number. */
#pragma once

#include "runtime/engine/image.h"
#include "runtime/languages/saia/code.h"

/* The media, and then the registers again as reals. */
enum { GW_PCD_VIEWS = GW_SBUS_MEDIA + 1, GW_PCD_PAGE = 32 };

/* Its one parameter describes each of its elements. */
const GwBlockType *gw_pcd_view(unsigned view);
unsigned gw_pcd_view_medium(unsigned view);

GwAddress gw_pcd_item(unsigned view, unsigned number);
/* False for any other item. */
bool gw_pcd_item_element(GwAddress address, GwCode *element);
/* Of "R100", or "R100:FLOAT" for a real. */
bool gw_pcd_item_parse(const char *text, GwAddress *address, const GwPin **pin);
