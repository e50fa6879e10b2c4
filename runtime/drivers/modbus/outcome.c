#include "runtime/drivers/modbus/outcome.h"

#include "runtime/drivers/modbus/coding.h"

#include <math.h>

enum { SHORTEST_REST_MS = 1000, LONGEST_REST_MS = 8000, APART_S = 60, MOST_REPEATS = 3 };

static uint64_t after_ms(uint64_t time_us, uint64_t ms)
{
    return time_us + ms * 1000;
}

static uint32_t now_s(const GwModbusTurn *turn)
{
    return (uint32_t)(turn->now_us / 1000000);
}

/* It stays odd and even in turn for ever, which decides how a write is tried. */
static uint8_t one_more(uint8_t misses)
{
    return misses < UINT8_MAX ? misses + 1 : misses - 1;
}

/* Replies */

static void give_reply(const GwModbusTurn *turn, GwTap *tap, GwModbusMemo *memo)
{
    const GwModbusLine *line = &turn->master->line;
    const GwModbusMessage *reply = &line->message;
    bool polled = !tap->output && !reply->exception;

    memo->due_us =
        after_ms(line->sent_us, polled ? line->settings.every_ms : line->settings.refresh_ms);
    memo->bounced = false;
    if (reply->exception) {
        gw_tap_fail(tap, GW_QUALITY_REFUSED, reply->exception);
    } else if (tap->output) {
        gw_tap_sent(tap, memo->tried);
    } else {
        double number = gw_modbus_take_number(reply, &tap->site);

        if (isfinite(number))
            gw_tap_read(tap, number);
        else
            gw_tap_fail(tap, GW_QUALITY_GARBLED, 0);
    }
}

/* True when the unit refuses one of the two functions that could have made this write. */
static bool learn_manner(GwModbusMaster *master)
{
    const GwModbusMessage *reply = &master->line.message;
    bool multiple = gw_modbus_limit(reply->function) > 1;
    bool lacks = reply->exception == GW_MODBUS_ILLEGAL_FUNCTION;

    if (!gw_modbus_is_write(reply->function) || reply->count > 1 || (reply->exception && !lacks))
        return false;
    master->units[reply->unit].manners[gw_modbus_is_bits(reply->function)] =
        (GwModbusManner){multiple != lacks, !lacks, lacks};
    return lacks && !master->line.settings.write_multiple;
}

/* The taps of a refused request are asked again one by one, except the bits of one register. */
static bool can_split(const GwModbusTurn *turn)
{
    unsigned count = 0;

    for (const GwTap *tap = turn->taps; tap < turn->end; tap++)
        count += gw_modbus_memo(tap).asked;
    return count > 1 && turn->master->line.message.count > 1;
}

/* An output that has moved on cannot be confirmed a second time. It is about to be written anyway,
 * so a likely confirmation does for it. */
static bool is_certain(const GwTap *tap, const GwModbusMemo *memo, GwModbusVerdict verdict)
{
    return verdict == GW_MODBUS_OWN ||
           (verdict == GW_MODBUS_LIKELY && (memo->likely || gw_modbus_has_moved(tap)));
}

/* A tap that is given no outcome stays due, and so is asked again at once. An output that keeps
 * changing under its repeats goes to the back of the queue. */
static void reply_to_taps(const GwModbusTurn *turn, GwModbusVerdict verdict)
{
    GwModbusMaster *master = turn->master;
    const GwModbusMessage *reply = &master->line.message;
    bool writes = gw_modbus_is_write(reply->function);
    bool halfway = master->errand == GW_MODBUS_FOR_BITS && !reply->exception;
    bool splits = reply->exception && can_split(turn);
    bool bounces = learn_manner(master);

    master->has_register = halfway && verdict == GW_MODBUS_OWN;
    if (writes)
        master->repeats = verdict == GW_MODBUS_OWN ? 0 : master->repeats % MOST_REPEATS + 1;
    for (GwTap *tap = turn->taps; tap < turn->end; tap++) {
        GwModbusMemo memo = gw_modbus_memo(tap);

        if (!memo.asked)
            continue;
        if (halfway || !is_certain(tap, &memo, verdict))
            memo.due_us = writes && master->repeats == MOST_REPEATS ? turn->now_us : memo.due_us;
        else if (splits)
            memo.apart_until_s = now_s(turn) + APART_S;
        else if (bounces && !memo.bounced)
            memo.bounced = true;
        else
            give_reply(turn, tap, &memo);
        if (!halfway) {
            memo.misses = 0;
            memo.likely = writes ? verdict == GW_MODBUS_LIKELY : memo.likely;
        }
        memo.asked = false;
        gw_modbus_keep_memo(tap, memo);
    }
}

/* A block's write may be a command, so it is not sent again just to rule out a repeated reply. */
static void reply_to_transfer(GwModbusMaster *master, GwModbusVerdict verdict)
{
    GwModbusTransfer *transfer = &master->transfer;
    const GwModbusMessage *reply = &master->line.message;

    transfer->misses = 0;
    if (verdict == GW_MODBUS_UNSURE)
        return;
    if (reply->exception) {
        transfer->phase = GW_JOB_FAILED;
        transfer->exception = reply->exception;
        return;
    }
    for (unsigned i = 0; i < reply->count; i++)
        transfer->words[transfer->moved++] = gw_modbus_get(reply, i);
    if (transfer->moved == transfer->order.count)
        transfer->phase = GW_JOB_DONE;
}

void gw_modbus_note_reply(const GwModbusTurn *turn, GwModbusVerdict verdict)
{
    GwModbusMaster *master = turn->master;
    GwModbusUnit *unit = &master->units[master->line.message.unit];
    uint64_t thinking_us = gw_modbus_line_thinking_us(&master->line);

    unit->thinking_us -= unit->thinking_us / 16;
    if (thinking_us > unit->thinking_us && (verdict != GW_MODBUS_UNSURE || !unit->heard))
        unit->thinking_us = (uint32_t)thinking_us;
    unit->heard = true;
    unit->misses = 0;
    unit->rest_ms = 0;
    if (master->errand == GW_MODBUS_FOR_TRANSFER)
        reply_to_transfer(master, verdict);
    else if (master->errand != GW_MODBUS_FOR_NOBODY)
        reply_to_taps(turn, verdict);
}

/* Silence */

/* The more units are dead, the longer each rests, so that the others keep half of the line. */
static void lay_to_rest(GwModbusMaster *master, GwModbusUnit *unit, uint64_t now_us)
{
    unsigned rest_ms = unit->rest_ms ? unit->rest_ms * 2U : SHORTEST_REST_MS;
    uint64_t shared_us = 0;

    unit->rest_ms = (uint16_t)(rest_ms < LONGEST_REST_MS ? rest_ms : LONGEST_REST_MS);
    for (size_t i = 0; i < GW_MODBUS_UNITS; i++)
        shared_us += master->units[i].rest_ms ? 2 * master->line.timeout_us : 0;
    unit->probe_us = after_ms(now_us, unit->rest_ms);
    if (unit->probe_us < now_us + shared_us)
        unit->probe_us = now_us + shared_us;
}

/* A unit that answers some requests may never answer another, which does not make it dead. */
static bool is_known_to_be_ignored(const GwModbusTurn *turn)
{
    for (const GwTap *tap = turn->taps; tap < turn->end; tap++) {
        GwModbusMemo memo = gw_modbus_memo(tap);

        if (memo.asked && memo.misses < GW_MODBUS_TRIES)
            return false;
    }
    return turn->master->errand != GW_MODBUS_FOR_TRANSFER;
}

/* The retry is the unit's next request. A dead unit's requests take turns as its probe, and are all
 * due when it returns, since it may have restarted. */
static void miss_tap(const GwModbusTurn *turn, const GwModbusUnit *unit, GwTap *tap,
                     GwModbusMiss miss)
{
    GwModbusMemo memo = gw_modbus_memo(tap);
    bool failed = miss == GW_MODBUS_TIMED_OUT && unit->rest_ms;

    if (memo.asked) {
        memo.misses = one_more(memo.misses);
        memo.due_us = turn->now_us;
    } else if (unit->rest_ms ? memo.due_us >= turn->now_us : memo.due_us <= turn->now_us) {
        memo.due_us = unit->rest_ms ? turn->now_us - 1 : turn->now_us + 1;
    }
    if (memo.asked && !failed && miss == GW_MODBUS_TIMED_OUT && memo.misses >= GW_MODBUS_TRIES) {
        memo.due_us = after_ms(turn->now_us,
                               memo.misses > GW_MODBUS_TRIES ? LONGEST_REST_MS : SHORTEST_REST_MS);
        failed = true;
    }
    if (failed && (!tap->urgent || turn->master->urgent))
        gw_tap_fail(tap, GW_QUALITY_SILENT, 0);
    gw_modbus_keep_memo(tap, memo);
}

void gw_modbus_note_miss(const GwModbusTurn *turn, GwModbusMiss miss)
{
    GwModbusMaster *master = turn->master;
    uint8_t number = master->line.message.unit;
    GwModbusUnit *unit = &master->units[number];

    if (miss == GW_MODBUS_TIMED_OUT && master->errand == GW_MODBUS_FOR_TRANSFER &&
        ++master->transfer.misses >= master->transfer.tries)
        master->transfer.phase = GW_JOB_FAILED;
    if (gw_modbus_is_inquiring(master))
        return;
    if (miss != GW_MODBUS_VOID && !is_known_to_be_ignored(turn))
        unit->misses = one_more(unit->misses);
    if (miss == GW_MODBUS_TIMED_OUT) {
        master->missed_us = turn->now_us;
        if (unit->misses >= GW_MODBUS_TRIES)
            lay_to_rest(master, unit, turn->now_us);
    }
    for (GwTap *tap = turn->taps; tap < turn->end; tap++) {
        if (tap->site.device != number)
            continue;
        if (miss != GW_MODBUS_VOID)
            miss_tap(turn, unit, tap, miss);

        GwModbusMemo memo = gw_modbus_memo(tap);
        memo.asked = false;
        gw_modbus_keep_memo(tap, memo);
    }
}

/* Without an exchange */

/* A new input is due from the beginning of time, and so goes before any new output. Failures are
 * noted again and again, for whoever has begun to wait for an outcome. */
void gw_modbus_review_taps(const GwModbusTurn *turn)
{
    const GwModbusMaster *master = turn->master;

    for (GwTap *tap = turn->taps; tap < turn->end; tap++) {
        GwModbusMemo memo = gw_modbus_memo(tap);

        if (tap->output &&
            (!memo.known || (memo.due_us > turn->now_us && gw_modbus_has_moved(tap))))
            memo.due_us = turn->now_us;
        memo.known = true;
        if (memo.apart_until_s <= now_s(turn))
            memo.apart_until_s = 0;
        if (!master->connection) {
            memo = (GwModbusMemo){0};
            gw_tap_fail(tap, GW_QUALITY_PORT_DOWN, 0);
        } else if (!gw_modbus_master_can_reach(master, tap->site.device)) {
            gw_tap_fail(tap, GW_QUALITY_REFUSED, 0);
        } else if (master->units[tap->site.device].rest_ms && !tap->urgent) {
            gw_tap_fail(tap, GW_QUALITY_SILENT, 0);
        }
        gw_modbus_keep_memo(tap, memo);
    }
}
