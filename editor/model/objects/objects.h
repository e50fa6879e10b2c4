/* Every object that can be browsed: the library's blocks, the rest of the Line 2 catalogue, and
 * what the user has imported. */
#pragma once

#include "editor/base/error.h"
#include "runtime/engine/image.h"

/* By rising object number. The descriptors last as long as the process, the array until an import.
 */
const GPtrArray *gw_objects_all(void);
const GwBlockType *gw_objects_by_number(unsigned object);
const GwBlockType *gw_objects_by_name(const char *name);

/* Copies a .PWI file to the user's gatewright/objects folder. It takes the place of a browse-only
 * object of that number, but not of a block that Gatewright runs. */
const GwBlockType *gw_objects_import(const char *path, GError **error);

/* Whether the text is OBJECT/INSTANCE/ITEM, perhaps with :TYPE after it. */
bool gw_item_is_numbered(const char *text);
/* Of such a text. The pin is NULL where nothing describes the item. */
bool gw_item_parse(const char *text, GwAddress *address, const GwPin **pin, GError **error);
