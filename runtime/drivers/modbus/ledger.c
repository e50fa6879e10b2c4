#include "runtime/drivers/modbus/ledger.h"

#define EACH_ENTRY(entry, ledger)                                                                  \
    for (entry = (ledger)->entries; entry < (ledger)->entries + GW_MODBUS_LEDGER_ENTRIES; entry++)

typedef void Putter(const GwModbusMessage *message, GwWriter *pdu);

/* FNV-1a of the unit and of what the function puts on the wire. */
static uint32_t digest(const GwModbusMessage *message, Putter *put)
{
    uint8_t bytes[1 + GW_MODBUS_PDU_MAX];
    GwWriter writer = gw_writer(bytes, sizeof bytes);
    uint32_t hash = 2166136261U;

    gw_write_u8(&writer, message->unit);
    put(message, &writer);
    for (size_t i = 0; i < writer.at; i++)
        hash = (hash ^ bytes[i]) * 16777619U;
    return hash;
}

static GwModbusEntry entry_for(const GwModbusMessage *message, uint64_t until_us)
{
    return (GwModbusEntry){until_us,
                           digest(message, gw_modbus_put_request),
                           digest(message, gw_modbus_put_reply),
                           message->address,
                           message->count,
                           message->unit,
                           message->function};
}

static bool is_same_request(const GwModbusEntry *entry, const GwModbusEntry *other)
{
    return entry->request == other->request && entry->unit == other->unit && !entry->outdated;
}

static bool is_owed(const GwModbusEntry *entry, uint64_t now_us)
{
    return entry->owed && now_us < entry->until_us;
}

/* Takes the place of the oldest entry, and if possible of one that is owed nothing. */
static GwModbusEntry *add(GwModbusLedger *ledger, const GwModbusEntry *fresh, uint64_t now_us)
{
    GwModbusEntry *oldest = ledger->entries;
    GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        if (is_owed(entry, now_us) == is_owed(oldest, now_us) ? entry->until_us < oldest->until_us
                                                              : is_owed(oldest, now_us))
            oldest = entry;
    }
    *oldest = *fresh;
    return oldest;
}

static void prolong(GwModbusEntry *entry, uint64_t until_us)
{
    if (entry->until_us < until_us)
        entry->until_us = until_us;
}

/* Writes */

static bool is_changed_by(const GwModbusEntry *entry, const GwModbusEntry *write)
{
    return entry->unit == write->unit && entry->function != GW_MODBUS_READ_DISCRETE &&
           entry->function != GW_MODBUS_READ_INPUT &&
           gw_modbus_is_bits(entry->function) == gw_modbus_is_bits(write->function) &&
           entry->address < write->address + write->count &&
           write->address < entry->address + entry->count;
}

static GwModbusEntry *enter_write(GwModbusLedger *ledger, const GwModbusMessage *message,
                                  uint64_t now_us, uint64_t until_us)
{
    GwModbusMessage accepted = *message;
    GwModbusEntry *entry;

    accepted.exception = GW_MODBUS_NO_EXCEPTION;

    GwModbusEntry fresh = entry_for(&accepted, until_us);
    EACH_ENTRY (entry, ledger) {
        if (is_same_request(entry, &fresh)) {
            entry->owed = is_owed(entry, now_us) ? entry->owed : 0;
            prolong(entry, until_us);
            return entry;
        }
    }
    EACH_ENTRY (entry, ledger)
        entry->outdated |= is_changed_by(entry, &fresh);
    return add(ledger, &fresh, now_us);
}

/* A write has happened once it has more confirmations than earlier writes can account for. */
static GwModbusVerdict judge_write(GwModbusLedger *ledger, GwModbusEntry *write, uint64_t now_us)
{
    bool repeatable = now_us < ledger->young_until_us && gw_modbus_limit(write->function) > 1;
    unsigned owed = 0;
    const GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        if (entry->outdated && entry->reply == write->reply && now_us < entry->until_us) {
            repeatable = true;
            owed += entry->owed;
        }
    }
    write->confirmations += write->confirmations < UINT8_MAX;
    if (write->confirmations <= owed)
        return GW_MODBUS_UNSURE;
    return write->confirmations <= owed + repeatable ? GW_MODBUS_LIKELY : GW_MODBUS_OWN;
}

/* Reads */

uint64_t gw_modbus_ledger_free_us(const GwModbusLedger *ledger, const GwModbusMessage *request,
                                  bool may_retry)
{
    uint64_t free_us = 0;
    const GwModbusEntry *entry;

    if (gw_modbus_is_write(request->function))
        return 0;
    EACH_ENTRY (entry, ledger) {
        if (!entry->owed || entry->unit != request->unit || entry->function != request->function)
            continue;

        bool is_retry = may_retry && entry->open && !entry->outdated &&
                        entry->address == request->address && entry->count == request->count;
        if (!is_retry && entry->until_us > free_us)
            free_us = entry->until_us;
    }
    return free_us;
}

static GwModbusEntry *find_debt(GwModbusLedger *ledger, const GwModbusEntry *read, uint64_t now_us)
{
    GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        if (is_same_request(entry, read) && is_owed(entry, now_us))
            return entry;
    }
    return NULL;
}

static void enter_debt(GwModbusLedger *ledger, const GwModbusEntry *read, bool open,
                       uint64_t now_us)
{
    GwModbusEntry *debt = find_debt(ledger, read, now_us);

    debt = debt ? debt : add(ledger, read, now_us);
    debt->reply = 0;
    debt->owed = 1;
    debt->open = open;
    prolong(debt, read->until_us);
}

/* Whether the reply could be a copy of that to another request. */
static bool has_twin(const GwModbusLedger *ledger, const GwModbusEntry *read, uint64_t now_us)
{
    const GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        if (entry->reply == read->reply && now_us < entry->until_us &&
            !is_same_request(entry, read))
            return true;
    }
    return false;
}

static GwModbusEntry *find_latest_reply(GwModbusLedger *ledger, const GwModbusEntry *read)
{
    GwModbusEntry *latest = NULL;
    GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        if (is_same_request(entry, read) && !entry->owed &&
            (!latest || entry->until_us > latest->until_us))
            latest = entry;
    }
    return latest;
}

/* Two replies that agree cannot both be strays. Returns how many differing ones there have been
 * with this one, or 0 when it agrees with one of them. */
static unsigned compare_replies(GwModbusLedger *ledger, const GwModbusEntry *read)
{
    unsigned count = ledger->compared == read->request ? ledger->reply_count : 0;

    ledger->reply_count = 0;
    for (unsigned i = 0; i < count; i++) {
        if (ledger->replies[i] == read->reply)
            return 0;
    }
    if (count < 2) {
        ledger->compared = read->request;
        ledger->replies[count] = read->reply;
        ledger->reply_count = (uint8_t)(count + 1);
    }
    return count + 1;
}

/* A reply that brings no news is harmless, whoever's it is. But where a stray has been taken for a
 * reply, the true reply has become a stray, which is why the doubt outlasts it. */
static GwModbusVerdict judge_read(GwModbusLedger *ledger, const GwModbusEntry *read, bool alone,
                                  uint64_t now_us)
{
    uint64_t *doubt_until_us = &ledger->doubt_until_us[read->unit];
    GwModbusEntry *latest = find_latest_reply(ledger, read);
    bool twin = has_twin(ledger, read, now_us);
    bool doubted = twin || now_us < *doubt_until_us || now_us < ledger->young_until_us;
    bool disputed = ledger->compared == read->request && ledger->reply_count > 0 &&
                    ledger->replies[0] != read->reply;
    bool is_news = !latest || latest->reply != read->reply;
    unsigned differing = doubted && is_news ? compare_replies(ledger, read) : 0;

    if (find_debt(ledger, read, now_us))
        enter_debt(ledger, read, differing > 0, now_us); /* this may be the earlier try's reply */
    if (twin || (disputed && differing == 0))
        *doubt_until_us = read->until_us + (read->until_us - now_us);
    if (differing == 1 || differing == 2)
        return GW_MODBUS_UNSURE;
    if (differing > 2 && (twin || !alone)) {
        /* The value will not keep still, so wait until no stray is left. */
        enter_debt(ledger, read, false, now_us);
        *doubt_until_us = read->until_us;
        return GW_MODBUS_UNSURE;
    }
    ledger->reply_count = 0;
    if (is_news)
        add(ledger, read, now_us);
    else
        prolong(latest, read->until_us);
    return GW_MODBUS_OWN;
}

void gw_modbus_ledger_miss(GwModbusLedger *ledger, const GwModbusMessage *request, uint64_t now_us,
                           uint64_t until_us)
{
    if (gw_modbus_is_write(request->function)) {
        GwModbusEntry *write = enter_write(ledger, request, now_us, until_us);

        write->owed += write->owed < UINT8_MAX;
    } else {
        GwModbusEntry read = entry_for(request, until_us);

        enter_debt(ledger, &read, true, now_us);
    }
}

GwModbusVerdict gw_modbus_ledger_judge(GwModbusLedger *ledger, const GwModbusMessage *reply,
                                       bool alone, uint64_t now_us, uint64_t until_us)
{
    if (!gw_modbus_is_write(reply->function)) {
        GwModbusEntry read = entry_for(reply, until_us);

        return judge_read(ledger, &read, alone, now_us);
    }
    if (!reply->exception)
        return judge_write(ledger, enter_write(ledger, reply, now_us, until_us), now_us);

    /* A refusal names no address, so it may be another write's, and this one's reply yet to come.
     */
    gw_modbus_ledger_miss(ledger, reply, now_us, until_us);
    return GW_MODBUS_OWN;
}
