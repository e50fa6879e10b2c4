/* The CANopen frames that a master sends and reads: NMT, heartbeat and expedited SDO. */
#pragma once

#include "protocols/canopen/slcan.h"

/* An identifier is one of these plus the node's number. */
enum {
    GW_CANOPEN_EMERGENCY = 0x080,
    GW_CANOPEN_FIRST_PDO = 0x180,
    GW_CANOPEN_SDO_REPLY = 0x580,
    GW_CANOPEN_SDO_REQUEST = 0x600,
    GW_CANOPEN_HEARTBEAT = 0x700,
};

/* The highest node number, and the mask for one in an identifier. */
enum { GW_CANOPEN_LAST_NODE = 0x7F };

typedef enum GwNmtCommand {
    GW_NMT_START = 0x01,
    GW_NMT_STOP = 0x02,
    GW_NMT_ENTER_PRE_OPERATIONAL = 0x80,
} GwNmtCommand;

enum { GW_NMT_BOOT_UP = 0x00, GW_NMT_OPERATIONAL = 0x05, GW_NMT_STATE_MASK = 0x7F };

enum {
    GW_SDO_TIMED_OUT = 0x05040000,
    GW_SDO_UNKNOWN_COMMAND = 0x05040001,
    GW_SDO_UNSUPPORTED_ACCESS = 0x06010000,
    GW_SDO_WRONG_LENGTH = 0x06070010,
    GW_SDO_GENERAL_ERROR = 0x08000000,
};

typedef struct GwSdo {
    uint16_t index;
    uint8_t sub;
    uint8_t length; /* 0 to read, or the 1 to 4 bytes to write */
    uint32_t value;
} GwSdo;

typedef struct GwSdoReply {
    uint32_t abort; /* 0 for success */
    uint32_t value;
    uint8_t length; /* of what was read; 0 when the node does not say */
    bool left_open; /* the node thinks that the transfer goes on, and needs an abort */
} GwSdoReply;

GwCanFrame gw_canopen_nmt(GwNmtCommand command, unsigned node);
GwCanFrame gw_canopen_heartbeat(unsigned node);
GwCanFrame gw_canopen_guard(unsigned node);
GwCanFrame gw_sdo_request(unsigned node, const GwSdo *sdo);
GwCanFrame gw_sdo_abort(unsigned node, const GwSdo *sdo, uint32_t code);

/* False for a frame that is no answer to this request. */
bool gw_sdo_reply(unsigned node, const GwSdo *sdo, const GwCanFrame *frame, GwSdoReply *reply);
