/* Words for a GwMbusStatus, for the programs that have people to tell. */
#pragma once

#include "protocols/mbus/frame.h"

/* An untranslated phrase, or NULL for GW_MBUS_OK. The includer defines N_(). */
static inline const char *gw_mbus_problem(GwMbusStatus status)
{
    static const char *const phrases[] = {
        [GW_MBUS_SILENT] = N_("the meter does not answer"),
        [GW_MBUS_INCOMPLETE] = N_("the telegram is cut short"),
        [GW_MBUS_GARBLED] = N_("the bytes are not one M-Bus frame"),
        [GW_MBUS_CHECKSUM] = N_("the telegram's checksum is wrong"),
        [GW_MBUS_UNEXPECTED] = N_("the frame is not the meter's reply"),
        [GW_MBUS_REFUSED] = N_("the meter reports an error in place of its readings"),
        [GW_MBUS_UNSUPPORTED] = N_("the telegram's structure (CI) is not supported"),
        [GW_MBUS_ENCRYPTED] = N_("the telegram is encrypted"),
        [GW_MBUS_BAD_RECORD] = N_("a record of the telegram is malformed"),
    };

    return phrases[status];
}
