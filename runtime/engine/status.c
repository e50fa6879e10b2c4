#include "runtime/engine/status.h"

#include "library/block.h"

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
        [GW_BAD_REQUEST] = GW_MSG("the request is malformed"),
        [GW_UNKNOWN_REQUEST] = GW_MSG("the station does not know this request; update it"),
        [GW_DENIED] = GW_MSG("the station key is missing or wrong"),
        [GW_NO_SESSION] = GW_MSG("the station has forgotten this connection; try again"),
        [GW_OUT_OF_ORDER] = GW_MSG("the request was overtaken by a later one; try again"),
        [GW_NO_PROGRAM] = GW_MSG("the station has no program; download one"),
        [GW_OTHER_PROGRAM] = GW_MSG("the station's program has changed; check it and try again"),
        [GW_NO_PREVIOUS] = GW_MSG("there is no previous program"),
        [GW_NO_DOWNLOAD] = GW_MSG("a restart or another download came between; download again"),
        [GW_PACKAGE_DAMAGED] = GW_MSG("the stored program is damaged; download it again"),
        [GW_NO_ROOM] = GW_MSG("the station's storage is too small for this program"),
        [GW_STORE_FAILED] = GW_MSG("the station cannot write to its storage; check its disk"),
        [GW_STORE_TOO_NEW] = GW_MSG("a newer version wrote the stored state; update the station"),
        [GW_NO_PANEL] = GW_MSG("the program has no panel; add a terminal such as pl2.CKDM11"),
        [GW_WRONG_PASSWORD] = GW_MSG("the password is wrong"),
        [GW_BARRED] = GW_MSG("there were too many wrong passwords; wait a minute"),
        [GW_IMAGE_UNSUPPORTED] =
            GW_MSG("the image needs a language or feature that this runtime lacks"),
        [GW_NOT_AN_OUTPUT] = GW_MSG("only a signal with an output channel can be tested"),
        [GW_TEST_FORBIDDEN] = GW_MSG("the project forbids switching this output by hand"),
        [GW_NOT_STOPPED] = GW_MSG("the program is running; stop it before testing an output"),
        [GW_NO_SUCH_PORT] = GW_MSG("the station has no such port for that bus"),
    };

    return (size_t)status < GW_COUNT(texts) ? texts[status] : GW_MSG("unknown error");
}
