#include "status.h"

#include "block.h"

const char *gw_status_text(GwStatus status)
{
    static const char *const texts[] = {
        [GW_OK] = GW_MSG("done"),
        [GW_NOT_AN_IMAGE] = GW_MSG("this is not a Gatewright image"),
        [GW_IMAGE_TOO_NEW] = GW_MSG("the image has a newer format than this runtime reads"),
        [GW_IMAGE_CUT_OFF] = GW_MSG("the image is cut off"),
        [GW_IMAGE_CHECKSUM] = GW_MSG("the image is damaged: its checksum is wrong"),
        [GW_IMAGE_MALFORMED] = GW_MSG("the image is malformed"),
        [GW_IMAGE_UNKNOWN_BLOCK] = GW_MSG("the image uses a block that this runtime lacks"),
        [GW_NO_MEMORY] = GW_MSG("the program needs more memory than there is"),
        [GW_NO_SUCH_ITEM] = GW_MSG("there is no such item"),
        [GW_READ_ONLY] = GW_MSG("the program sets this item, so it cannot be written"),
        [GW_WRONG_TYPE] = GW_MSG("the value has the wrong type"),
        [GW_OUT_OF_RANGE] = GW_MSG("the value is out of range"),
        [GW_CANNOT_FORCE] = GW_MSG("parameters and text cannot be forced"),
        [GW_TOO_MANY_FORCES] = GW_MSG("too many items are forced; release one first"),
        [GW_RETAINED_MALFORMED] = GW_MSG("the retained values are malformed or too new"),
    };

    return (size_t)status < GW_COUNT(texts) ? texts[status] : GW_MSG("unknown error");
}
