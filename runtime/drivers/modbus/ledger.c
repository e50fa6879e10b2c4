#include "runtime/drivers/modbus/ledger.h"

#define EACH_ENTRY(entry, ledger)                                                                  \
    for ((entry) = (ledger)->entries; (entry) < (ledger)->entries + GW_MODBUS_LEDGER_ENTRIES;      \
         (entry)++)

enum { FLAKY_US = 60000000 };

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
                           0,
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

/* What the other entries say of a reply to a read. */
typedef struct Likeness {
    bool repeats; /* it equals a recent reply, and so may be a copy */
    bool twin;    /* that was the reply to another request */
    bool doubted; /* it may be another request's */
    bool flaky;   /* the unit has lately failed to reply */
} Likeness;

static bool has_same_shape(const GwModbusEntry *a, const GwModbusEntry *b)
{
    unsigned per_byte = gw_modbus_is_bits(a->function) ? 8 : 1;

    return a->unit == b->unit && a->function == b->function &&
           (a->count - 1U) / per_byte == (b->count - 1U) / per_byte;
}

static Likeness liken(const GwModbusLedger *ledger, const GwModbusEntry *read, uint64_t now_us)
{
    Likeness likeness = {.doubted = now_us < ledger->young_until_us};
    const GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        bool is_equal = entry->reply == read->reply && now_us < entry->until_us;

        likeness.repeats |= is_equal;
        likeness.flaky |=
            entry->owed && entry->unit == read->unit && now_us < entry->until_us + FLAKY_US;
        if (is_same_request(entry, read))
            continue;
        likeness.twin |= is_equal;
        likeness.doubted |=
            is_equal || (now_us < entry->doubt_until_us && has_same_shape(entry, read));
    }
    return likeness;
}

static unsigned count_compared(const GwModbusLedger *ledger, const GwModbusEntry *read)
{
    return ledger->compared == read->request ? ledger->reply_count : 0;
}

/* The entry of the request's latest reply, if that is the same as this one. Otherwise it is news,
 * and the result is -1. */
static ptrdiff_t find_unchanged(const GwModbusLedger *ledger, const GwModbusEntry *read)
{
    const GwModbusEntry *latest = NULL;
    const GwModbusEntry *entry;

    EACH_ENTRY (entry, ledger) {
        if (is_same_request(entry, read) && !entry->owed && !entry->unproven &&
            (!latest || entry->until_us > latest->until_us))
            latest = entry;
    }
    return latest && latest->reply == read->reply ? latest - ledger->entries : -1;
}

bool gw_modbus_ledger_suspects(const GwModbusLedger *ledger, const GwModbusMessage *reply,
                               bool wary, uint64_t now_us)
{
    GwModbusEntry read = entry_for(reply, 0);

    if (gw_modbus_is_write(reply->function))
        return false;
    return (count_compared(ledger, &read) == 2 && read.reply != ledger->replies[0] &&
            read.reply != ledger->replies[1]) ||
           (liken(ledger, &read, now_us).twin && (wary || find_unchanged(ledger, &read) < 0));
}

/* Two replies that agree cannot both be strays. Returns how many differing ones there have been
 * with this one, or 0 when it agrees with one of them. */
static unsigned compare_replies(GwModbusLedger *ledger, const GwModbusEntry *read)
{
    unsigned count = count_compared(ledger, read);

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

/* Holds back the unit's reads with this function until no stray can be left. */
static void wait_for_strays(GwModbusLedger *ledger, const GwModbusEntry *read, uint64_t now_us)
{
    GwModbusEntry *entry;

    enter_debt(ledger, read, false, now_us);
    EACH_ENTRY (entry, ledger) {
        if (entry->unit == read->unit && entry->function == read->function)
            entry->doubt_until_us = 0;
    }
}

/* A reply that brings no news is harmless, whoever's it is. News that is doubted must come twice,
 * and so must a refusal, which fits a read of any length. A value that never keeps still is taken
 * after two rounds on a calm line, and otherwise only when nothing else can come. The same wait
 * applies where replies both stray and get lost, since two copies could then agree. */
static GwModbusVerdict judge_read(GwModbusLedger *ledger, const GwModbusEntry *read, bool refused,
                                  bool calm, uint64_t now_us)
{
    ptrdiff_t unchanged = find_unchanged(ledger, read);
    Likeness likeness = liken(ledger, read, now_us);
    unsigned earlier = count_compared(ledger, read);
    bool needs_proof = unchanged < 0 && (likeness.doubted || refused || earlier > 0);
    unsigned differing = needs_proof ? compare_replies(ledger, read) : 0;
    bool is_retry = find_debt(ledger, read, now_us);

    if (is_retry)
        enter_debt(ledger, read, differing > 0, now_us); /* this may be the earlier try's reply */
    if (differing == 1 || differing == 2) {
        add(ledger, read, now_us)->unproven = true; /* it may still come again */
        return GW_MODBUS_UNSURE;
    }

    bool is_restless = differing > 2;
    bool was_restless = ledger->restless == read->request;

    if (was_restless && !(is_restless && calm))
        ledger->restless = 0;

    bool may_be_two_copies =
        needs_proof && likeness.twin && (earlier > 1 || is_retry || (likeness.flaky && !calm));
    if (may_be_two_copies || (is_restless && !calm)) {
        wait_for_strays(ledger, read, now_us);
        return GW_MODBUS_UNSURE;
    }
    ledger->reply_count = 0;

    /* One round is too little to tell a restless value from a stray. */
    if (is_restless && !was_restless) {
        ledger->restless = read->request;
        add(ledger, read, now_us)->unproven = true;
        return GW_MODBUS_UNSURE;
    }

    /* Where a stray has been taken for a reply, the true reply has become a stray, and may take the
     * place of another in turn. So the doubt lasts twice as long as the entry. */
    GwModbusEntry *entry = unchanged < 0 ? add(ledger, read, now_us) : &ledger->entries[unchanged];
    prolong(entry, read->until_us);
    if (likeness.repeats)
        entry->doubt_until_us = read->until_us + (read->until_us - now_us);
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
                                       bool calm, uint64_t now_us, uint64_t until_us)
{
    if (!gw_modbus_is_write(reply->function)) {
        GwModbusEntry read = entry_for(reply, until_us);

        return judge_read(ledger, &read, reply->exception, calm, now_us);
    }
    if (!reply->exception)
        return judge_write(ledger, enter_write(ledger, reply, now_us, until_us), now_us);

    /* A refusal names no address, so it may be another write's, and this one's reply yet to come.
     */
    gw_modbus_ledger_miss(ledger, reply, now_us, until_us);
    return GW_MODBUS_OWN;
}
