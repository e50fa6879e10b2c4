#include "runtime/drivers/modbus/plan.h"

#include "runtime/drivers/modbus/coding.h"

static uint8_t function_of(const GwTap *tap)
{
    static const uint8_t functions[GW_BANK_KINDS][2] = {
        [GW_BANK_BITS_IN] = {GW_MODBUS_READ_DISCRETE},
        [GW_BANK_BITS_OUT] = {GW_MODBUS_READ_COILS, GW_MODBUS_WRITE_COILS},
        [GW_BANK_WORDS_IN] = {GW_MODBUS_READ_INPUT},
        [GW_BANK_WORDS_OUT] = {GW_MODBUS_READ_HOLDING, GW_MODBUS_WRITE_REGISTERS},
    };

    return functions[tap->site.bank][tap->output];
}

static bool writes_bit(const GwTap *tap)
{
    return tap->output && tap->site.coding == GW_CODING_BIT;
}

static bool share_function(const GwTap *a, const GwTap *b)
{
    return a->site.device == b->site.device && function_of(a) == function_of(b);
}

static bool differ(const GwTap *tap, double number)
{
    return gw_modbus_encode(&tap->site, tap->raw) != gw_modbus_encode(&tap->site, number);
}

bool gw_modbus_has_moved(const GwTap *tap)
{
    double tried = gw_modbus_memo(tap).tried;

    return tap->output && tap->raw != tried && differ(tap, tried);
}

/* Runs */

/* Whether a tap may join the request that begins with `first`. A request never spans a gap: what is
 * not bound must not be written, and may not exist or may change by being read. */
static bool adjoins(const GwModbusLine *line, const GwTap *first, const GwTap *tap, uint16_t *count)
{
    unsigned offset = tap->site.index - first->site.index;
    unsigned reach = offset + gw_site_width(&tap->site);

    if (!share_function(first, tap))
        return false;
    if (writes_bit(first) || writes_bit(tap))
        return writes_bit(first) && writes_bit(tap) && offset == 0;
    if (offset > *count || reach > gw_modbus_line_limit(line, function_of(first)) ||
        gw_modbus_memo(first).apart_until_s || gw_modbus_memo(tap).apart_until_s)
        return false;
    *count = (uint16_t)(reach > *count ? reach : *count);
    return true;
}

/* An output that is not due is left out, unless it shares its register with one that is. */
static bool can_share(const GwModbusTurn *turn, const GwTap *tap)
{
    return !tap->output || writes_bit(tap) || tap->urgent ||
           gw_modbus_memo(tap).due_us <= turn->now_us;
}

static GwModbusStanding standing_of(const GwModbusUnit *unit, unsigned misses)
{
    misses = misses > unit->misses ? misses : unit->misses;
    if (unit->rest_ms)
        return GW_MODBUS_DEAD;
    if (misses)
        return misses == 1 ? GW_MODBUS_MISSED_ONCE : GW_MODBUS_MISSED_OFTEN;
    return unit->heard ? GW_MODBUS_ANSWERING : GW_MODBUS_UNTRIED;
}

static GwModbusRun run_from(const GwModbusTurn *turn, GwTap *first)
{
    GwModbusRun run = {first, first + 1, (uint16_t)gw_site_width(&first->site),
                       .due_us = UINT64_MAX};

    while (run.end < turn->end && can_share(turn, first) && can_share(turn, run.end) &&
           adjoins(&turn->master->line, first, run.end, &run.count))
        run.end++;
    for (const GwTap *tap = first; tap < run.end; tap++) {
        GwModbusMemo memo = gw_modbus_memo(tap);

        run.urgent |= tap->urgent;
        run.changed |=
            tap->urgent && (!tap->good || differ(tap, tap->sent) || gw_modbus_has_moved(tap));
        run.due_us = memo.due_us < run.due_us ? memo.due_us : run.due_us;
        run.misses = memo.misses > run.misses ? memo.misses : run.misses;
    }
    run.standing = standing_of(&turn->master->units[first->site.device], run.misses);
    return run;
}

static uint64_t later(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* The run's request; or, for bits of a register, the read that comes before it. */
static GwModbusMessage first_request(const GwModbusRun *run)
{
    return (GwModbusMessage){
        .unit = (uint8_t)run->first->site.device,
        .function = writes_bit(run->first) ? GW_MODBUS_READ_HOLDING : function_of(run->first),
        .address = run->first->site.index,
        .count = run->count,
    };
}

static bool has_register(const GwModbusMaster *master, const GwModbusRun *run)
{
    const GwModbusMessage *read = &master->line.message;

    return master->has_register && writes_bit(run->first) &&
           read->unit == run->first->site.device && read->address == run->first->site.index;
}

/* A request that is likely to time out lets all go first that fell due during the last timeout. */
static uint64_t ready_us(const GwModbusMaster *master, const GwModbusRun *run)
{
    uint64_t ready = run->urgent ? 0 : run->due_us;
    bool dead = run->standing == GW_MODBUS_DEAD;

    if (has_register(master, run))
        return 0;
    if (!run->urgent && run->standing >= GW_MODBUS_MISSED_ONCE)
        ready = later(ready, master->missed_us);
    if (!run->urgent && dead)
        ready = later(ready, master->units[run->first->site.device].probe_us);
    if (master->line.settings.tcp)
        return ready;

    GwModbusMessage request = first_request(run);
    return later(ready, gw_modbus_ledger_free_us(&master->ledger, &request, run->urgent || !dead));
}

static bool is_pressing(const GwModbusTurn *turn, const GwModbusRun *run)
{
    return run->urgent && run->ready_us <= turn->now_us;
}

/* Apart from safe values, what has waited longest goes first, so that nothing starves. */
static bool goes_before(const GwModbusTurn *turn, const GwModbusRun *run, const GwModbusRun *other)
{
    if (is_pressing(turn, run) != is_pressing(turn, other))
        return is_pressing(turn, run);
    if (!is_pressing(turn, run))
        return run->ready_us != other->ready_us ? run->ready_us < other->ready_us
                                                : run->due_us < other->due_us;
    return run->standing != other->standing ? run->standing < other->standing
                                            : run->changed && !other->changed;
}

/* While a unit is being given a safe value, its others wait for the outcome. */
static bool is_waiting(const GwModbusMaster *master, const GwModbusRun *run)
{
    return run->urgent && !(master->urgent && run->first->site.device == master->line.message.unit);
}

static GwModbusRun best_run(const GwModbusTurn *turn, bool only_waiting)
{
    const GwModbusMaster *master = turn->master;
    GwModbusRun best = {.ready_us = UINT64_MAX};

    for (GwTap *tap = turn->taps; tap < turn->end;) {
        GwModbusRun run = run_from(turn, tap);

        tap = run.end;
        if (!gw_modbus_master_can_reach(master, run.first->site.device) ||
            (only_waiting && !is_waiting(master, &run)))
            continue;
        if (!run.urgent && run.due_us > best.ready_us && !has_register(master, &run))
            continue; /* it cannot go first, which spares a search of the ledger */
        run.ready_us = ready_us(master, &run);
        if (goes_before(turn, &run, &best))
            best = run;
    }
    return best;
}

GwModbusRun gw_modbus_next_run(const GwModbusTurn *turn)
{
    return best_run(turn, false);
}

GwModbusRun gw_modbus_waiting_run(const GwModbusTurn *turn)
{
    GwModbusRun run = best_run(turn, true);

    return is_pressing(turn, &run) ? run : (GwModbusRun){0};
}

/* Requests */

static uint8_t single_function(unsigned function)
{
    return gw_modbus_is_bits(function) ? GW_MODBUS_WRITE_COIL : GW_MODBUS_WRITE_REGISTER;
}

/* Many modules know only the functions that write one thing, and some only the others, and not all
 * say so. So a write that gets no reply is tried the other way every second time: at once if that
 * is a likely cause, and otherwise only after the unit has been probed in vain. */
static bool writes_singly(const GwModbusMaster *master, const GwModbusRun *run, unsigned function)
{
    const GwModbusUnit *unit = &master->units[run->first->site.device];
    GwModbusManner manner = unit->manners[gw_modbus_is_bits(function)];
    GwModbusManner other = unit->manners[!gw_modbus_is_bits(function)];
    unsigned misses = unit->heard ? run->misses : unit->misses;
    bool is_long_silent = misses > GW_MODBUS_TRIES;
    bool is_suspect = manner.proven ? is_long_silent && !run->urgent
                                    : is_long_silent || unit->heard || run->urgent;
    bool multiple = manner.multiple || (!manner.proven && !manner.refused && other.multiple);

    return run->count == 1 && !master->line.settings.write_multiple &&
           multiple == (is_suspect && misses % 2 == 1);
}

void gw_modbus_compose_run(const GwModbusTurn *turn, const GwModbusRun *run)
{
    GwModbusMaster *master = turn->master;
    GwModbusMessage request = first_request(run);

    master->had_register = has_register(master, run);
    if (master->had_register) {
        gw_modbus_set(&request, 0, gw_modbus_get(&master->line.message, 0));
        request.function = GW_MODBUS_WRITE_REGISTERS;
    }

    bool writes = gw_modbus_is_write(request.function);
    for (GwTap *tap = run->first; tap < run->end; tap++) {
        GwModbusMemo memo = gw_modbus_memo(tap);

        memo.asked = true;
        memo.likely &= !gw_modbus_has_moved(tap);
        memo.tried = tap->raw;
        gw_modbus_keep_memo(tap, memo);
        if (writes)
            gw_modbus_put_number(&request, &tap->site, tap->raw);
    }
    if (writes && writes_singly(master, run, request.function))
        request.function = single_function(request.function);
    master->line.message = request;
    master->errand = run->first->output && !writes ? GW_MODBUS_FOR_BITS : GW_MODBUS_FOR_TAPS;
    master->urgent = run->urgent;
}

GwModbusMessage gw_modbus_transfer_request(const GwModbusMaster *master)
{
    const GwModbusTransfer *transfer = &master->transfer;
    const GwModbusOrder *order = &transfer->order;
    int32_t most = (int32_t)gw_modbus_line_limit(&master->line, (unsigned)order->function);
    int32_t left = order->count - transfer->moved;

    if (order->count > most && most > 1)
        most -= most % 2; /* keeps the two words of a value together */

    GwModbusMessage request = {.unit = (uint8_t)order->unit,
                               .function = (uint8_t)order->function,
                               .address = (uint16_t)(order->address + transfer->moved),
                               .count = (uint16_t)(left < most ? left : most)};
    if (!gw_modbus_is_write(request.function))
        return request;
    for (unsigned i = 0; i < request.count; i++)
        gw_modbus_set(&request, i, transfer->words[transfer->moved + (int32_t)i]);
    if (master->line.settings.write_multiple)
        request.function =
            gw_modbus_is_bits(request.function) ? GW_MODBUS_WRITE_COILS : GW_MODBUS_WRITE_REGISTERS;
    return request;
}

/* The interval */

/* Between two readings of an input, every other request has one turn. Each output may need a
 * request of its own, a transfer may come between any two, and a dead unit may be probed. On RTU a
 * read may be made three times and a write twice, and a unit's reads may have to wait for strays.
 */
uint32_t gw_modbus_master_interval_ms(const GwModbusMaster *master, const GwTap *taps, size_t count)
{
    const GwModbusLine *line = &master->line;
    const GwModbusSettings *settings = &line->settings;
    unsigned reads = settings->tcp ? 1 : 3;
    unsigned writes = settings->tcp ? 1 : 2;
    uint64_t total_us =
        gw_modbus_line_exchange_us(line, GW_MODBUS_READ_HOLDING, 1, settings->timeout_ms);

    for (const GwTap *first = taps, *tap = taps; first < taps + count; first = tap) {
        uint16_t width = (uint16_t)gw_site_width(&first->site);
        unsigned exchanges = writes_bit(first) ? reads + writes : first->output ? writes : reads;

        for (tap++; tap < taps + count && (!first->output || writes_bit(first)) &&
                    adjoins(line, first, tap, &width);)
            tap++;

        uint64_t exchange_us =
            gw_modbus_line_exchange_us(line, function_of(first), width, settings->timeout_ms);
        total_us += exchanges * exchange_us + master->transfer_us * reads;
        if (!settings->tcp && !first->output && first > taps && share_function(first, first - 1))
            total_us += 2 * exchange_us + settings->late_ms * UINT64_C(1000);
    }

    uint64_t total_ms = settings->every_ms + (total_us + 999) / 1000;
    return total_ms < INT32_MAX ? (uint32_t)total_ms : INT32_MAX;
}
