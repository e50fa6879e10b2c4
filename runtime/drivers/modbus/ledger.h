/* Decides whether an RTU reply belongs to the request that it follows.
 *
 * The reply to a read does not name its registers, and that to function 15 or 16 does not name its
 * values. So a reply that is late, or comes twice, can look like the reply to a later request. The
 * ledger remembers recent requests and their replies for as long as one may still arrive.
 * docs/buses/modbus.md states what this guarantees. Times are in microseconds. Where a reply
 * is judged, `now_us` is when its request was sent, since it may have arrived at any time after. */
#pragma once

#include "protocols/modbus/message.h"

enum { GW_MODBUS_LEDGER_ENTRIES = 128 };

/* A request, with one of the replies that it got or with those that it still lacks. */
typedef struct GwModbusEntry {
    uint64_t until_us; /* no copy of its reply comes after this */
    /* Until then, a reply to this read that says something else may be on its way: what was taken
     * for its reply may have been a copy. */
    uint64_t doubt_until_us;
    uint32_t request, reply; /* digests */
    uint16_t address, count;
    uint8_t unit, function;
    uint8_t owed;          /* replies that have not come */
    uint8_t confirmations; /* of a write */
    bool open;             /* of a read: the latest try got no reply */
    bool unproven;         /* of a read: this reply was not trusted */
    bool outdated;         /* a write has changed these addresses since */
} GwModbusEntry;

/* It begins as zeros. */
typedef struct GwModbusLedger {
    GwModbusEntry entries[GW_MODBUS_LEDGER_ENTRIES];
    uint64_t young_until_us; /* until then, replies to the master that ran before may come */
    /* The read whose replies are being compared. */
    uint32_t compared, replies[2];
    uint8_t reply_count;
    uint32_t restless; /* a read whose latest round gave three differing replies */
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

/* Whether to listen for a second reply to a read before judging this one. A `wary` line does so
 * even when the reply says nothing new. */
bool gw_modbus_ledger_suspects(const GwModbusLedger *ledger, const GwModbusMessage *reply,
                               bool wary, uint64_t now_us);

/* Every request ends in one of these two. `until_us` is the latest that its reply could come.
 * `calm` says that the reply came in the usual time, and that the line has lately carried no frame
 * that nobody asked for. */
void gw_modbus_ledger_miss(GwModbusLedger *ledger, const GwModbusMessage *request, uint64_t now_us,
                           uint64_t until_us);
GwModbusVerdict gw_modbus_ledger_judge(GwModbusLedger *ledger, const GwModbusMessage *reply,
                                       bool calm, uint64_t now_us, uint64_t until_us);
