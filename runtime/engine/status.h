/* How the runtime reports failure. The numbers travel in protocol messages, so they never change.
 */
#pragma once

typedef enum GwStatus {
    GW_OK = 0,
    GW_NOT_AN_IMAGE = 1,
    GW_IMAGE_TOO_NEW = 2,
    GW_IMAGE_CUT_OFF = 3,
    GW_IMAGE_CHECKSUM = 4,
    GW_IMAGE_MALFORMED = 5,
    GW_IMAGE_UNKNOWN_BLOCK = 6,
    GW_NO_MEMORY = 7,
    GW_NO_SUCH_ITEM = 8,
    GW_READ_ONLY = 9,
    GW_WRONG_TYPE = 10,
    GW_OUT_OF_RANGE = 11,
    GW_CANNOT_FORCE = 12,
    GW_TOO_MANY_FORCES = 13,
    GW_RETAINED_MALFORMED = 14,
    GW_BAD_REQUEST = 15,
    GW_UNKNOWN_REQUEST = 16,
    GW_DENIED = 17,
    GW_NO_SESSION = 18,
    GW_OUT_OF_ORDER = 19,
    GW_NO_PROGRAM = 20,
    GW_OTHER_PROGRAM = 21,
    GW_NO_PREVIOUS = 22,
    GW_NO_DOWNLOAD = 23,
    GW_PACKAGE_DAMAGED = 24,
    GW_NO_ROOM = 25,
    GW_STORE_FAILED = 26,
    GW_STORE_TOO_NEW = 27,
    GW_NO_PANEL = 28,
    GW_WRONG_PASSWORD = 29,
    GW_BARRED = 30,
    GW_IMAGE_UNSUPPORTED = 31,
    GW_NOT_AN_OUTPUT = 32,
    GW_TEST_FORBIDDEN = 33,
    GW_NOT_STOPPED = 34,
    GW_NO_SUCH_PORT = 35,
} GwStatus;

/* An English phrase for gettext, with no capital or full stop. NULL in a GW_SMALL build. */
const char *gw_status_text(GwStatus status);
