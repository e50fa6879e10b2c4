/* Decides whether an RTU reply belongs to the request that it follows.
 *
 * The reply to a read does not name its registers, and that to function 15 or 16 does not name its
 * values. So a reply that is late, or comes twice, can look like the reply to a later request. The
 * ledger remembers recent requests and their replies for as long as one may still arrive.
 * docs/buses/modbus.md states what this guarantees. Times are in microseconds. */
#pragma once

#include "protocols/modbus/message.h"

enum { GW_MODBUS_LEDGER_ENTRIES = 128, GW_MODBUS_UNITS = 256 };

/* A request, with one of the replies that it got or with those that it still lacks. */
typedef struct GwModbusEntry {
    uint64_t until_us;       /* no copy of its reply comes after this */
    uint32_t request, reply; /* digests */
    uint16_t address, count;
    uint8_t unit, function;
    uint8_t owed;          /* replies that have not come */
    uint8_t confirmations; /* of a write */
    bool open;             /* of a read: the latest try got no reply */
    bool outdated;         /* a write has changed these addresses since */
} GwModbusEntry;

/* It begins as zeros. */
typedef struct GwModbusLedger {
    GwModbusEntry entries[GW_MODBUS_LEDGER_ENTRIES];
    /* Until then, a reply that no entry foresees may be on its way from the unit. */
    uint64_t doubt_until_us[GW_MODBUS_UNITS];
    uint64_t young_until_us; /* the same for every unit, left by the master that ran before */
    /* The read whose replies are being compared. */
    uint32_t compared, replies[2];
    uint8_t reply_count;
} GwModbusLedger;

typedef enum GwModbusVerdict {
    GW_MODBUS_OWN,
    GW_MODBUS_LIKELY, /* of a write: its own, unless the unit has repeated an earlier reply */
    GW_MODBUS_UNSURE, /* ask again */
} GwModbusVerdict;

/* When the request may be sent. A read waits while a reply to another could pass for its own, and
 * only a retry of that other read need not. A write never waits. */
uint64_t gw_modbus_ledger_free_us(const GwModbusLedger *ledger, const GwModbusMessage *request,
                                  bool may_retry);

/* Every request ends in one of these two. `until_us` is the latest that its reply could come.
 * `alone` says that the unit is asked for no other read with this function. */
void gw_modbus_ledger_miss(GwModbusLedger *ledger, const GwModbusMessage *request, uint64_t now_us,
                           uint64_t until_us);
GwModbusVerdict gw_modbus_ledger_judge(GwModbusLedger *ledger, const GwModbusMessage *reply,
                                       bool alone, uint64_t now_us, uint64_t until_us);
