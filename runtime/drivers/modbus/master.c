#include "runtime/drivers/modbus/master.h"

#include "runtime/drivers/modbus/outcome.h"

enum {
    SHORTEST_LATE_MS = 1000,
    IDLE_US = 100000,
    STALE_CONNECTION_US = 10000000,
    OVERSLEPT_US = 1000000,
    /* How long a reply is waited for while safe values wait too */
    HASTY_MARGIN_US = 30000,
    HASTY_UNKNOWN_US = 100000,
    LINGER_MARGIN_US = 5000,
};

uint32_t gw_modbus_default_late_ms(uint32_t timeout_ms)
{
    return 2 * timeout_ms > SHORTEST_LATE_MS ? 2 * timeout_ms : SHORTEST_LATE_MS;
}

GwModbusSettings gw_modbus_default_settings(void)
{
    GwModbusSettings settings = {.baud = 9600,
                                 .character_bits = 11,
                                 .timeout_ms = 300,
                                 .every_ms = 100,
                                 .refresh_ms = 1000,
                                 .limit = gw_modbus_limit(GW_MODBUS_READ_COILS)};

    settings.late_ms = gw_modbus_default_late_ms(settings.timeout_ms);
    return settings;
}

void gw_modbus_master_init(GwModbusMaster *master, const GwModbusSettings *settings)
{
    memset(master, 0, sizeof *master);
    master->line.settings = *settings;
}

bool gw_modbus_master_hear(GwModbusMaster *master, const uint8_t *bytes, size_t length,
                           uint64_t now_us)
{
    gw_modbus_line_hear(&master->line, bytes, length, now_us);
    return length > 0 && master->line.busy && master->line.answered;
}

/* Transfers */

static uint32_t transfer_timeout_ms(const GwModbusMaster *master)
{
    int32_t own = master->transfer.order.timeout_ms;

    return own > 0 ? (uint32_t)own : master->line.settings.timeout_ms;
}

void gw_modbus_master_withdraw(GwModbusMaster *master)
{
    master->transfer.phase = GW_JOB_IDLE;
    if (master->line.busy && master->errand == GW_MODBUS_FOR_TRANSFER)
        master->errand = GW_MODBUS_FOR_NOBODY;
}

void gw_modbus_master_post(GwModbusMaster *master, const GwModbusOrder *order,
                           const uint16_t *words)
{
    gw_modbus_master_withdraw(master);
    master->transfer = (GwModbusTransfer){GW_JOB_POSTED, *order, .tries = GW_MODBUS_TRIES};
    memcpy(master->transfer.words, words, (size_t)order->count * sizeof *words);

    GwModbusMessage request = gw_modbus_transfer_request(master);
    uint64_t exchange_us = gw_modbus_line_exchange_us(&master->line, request.function,
                                                      request.count, transfer_timeout_ms(master));
    if (exchange_us > master->transfer_us)
        master->transfer_us = exchange_us;
}

/* When the transfer's next request may go. One to a unit that is resting fails at once. */
static uint64_t review_transfer(GwModbusMaster *master, uint64_t now_us)
{
    if (master->transfer.phase != GW_JOB_POSTED)
        return UINT64_MAX;

    GwModbusMessage request = gw_modbus_transfer_request(master);
    const GwModbusUnit *unit = &master->units[request.unit];

    bool rests =
        unit->rest_ms && now_us < unit->probe_us && master->transfer.client != GW_MODBUS_OF_INQUIRY;
    if (!master->transfer.turn_us)
        master->transfer.turn_us = now_us;
    if (!master->connection || rests) {
        master->transfer.phase = GW_JOB_FAILED;
        return UINT64_MAX;
    }
    return gw_modbus_ledger_free_us(&master->ledger, &request, !unit->rest_ms);
}

/* The end of an exchange */

static GwModbusAction end_exchange(const GwModbusTurn *turn, GwQuality outcome)
{
    GwModbusLine *line = &turn->master->line;
    bool counts = !gw_modbus_is_inquiring(turn->master);

    if (turn->master->errand == GW_MODBUS_FOR_TRANSFER)
        turn->master->transfer.turn_us = 0;
    gw_modbus_line_end(line, turn->now_us);
    return (GwModbusAction){.wake_us = turn->now_us,
                            .ended = true,
                            .unit = line->message.unit,
                            .counts = counts,
                            .outcome = outcome};
}

static GwModbusAction give_up(const GwModbusTurn *turn, GwModbusMiss miss)
{
    GwModbusMaster *master = turn->master;
    GwModbusLine *line = &master->line;

    if (!line->settings.tcp)
        gw_modbus_ledger_miss(&master->ledger, &line->message, turn->now_us,
                              gw_modbus_line_horizon_us(line, turn->now_us));
    gw_modbus_note_miss(turn, miss);

    /* A peer that lost its power never closes its connection. */
    GwModbusAction action =
        end_exchange(turn, miss != GW_MODBUS_TIMED_OUT      ? GW_QUALITY_UNTRIED
                           : line->heard && !line->answered ? GW_QUALITY_GARBLED
                                                            : GW_QUALITY_SILENT);
    action.hang_up =
        miss == GW_MODBUS_TIMED_OUT && turn->now_us > master->heard_us + STALE_CONNECTION_US;
    if (action.hang_up)
        master->heard_us = turn->now_us;
    return action;
}

/* By then a unit that behaves as it has so far has answered. */
static uint64_t hasty_deadline_us(const GwModbusMaster *master)
{
    const GwModbusUnit *unit = &master->units[master->line.message.unit];
    uint64_t thinking_us = unit->thinking_us + unit->thinking_us / 2 + HASTY_MARGIN_US;

    return gw_modbus_line_after(&master->line, unit->heard ? thinking_us : HASTY_UNKNOWN_US);
}

/* Whether nothing hints that the reply is a stray. */
static bool is_calm(const GwModbusMaster *master, uint64_t now_us)
{
    return gw_modbus_line_is_calm(&master->line, now_us) &&
           master->line.answered_us <= hasty_deadline_us(master);
}

static GwModbusAction take_reply(const GwModbusTurn *turn)
{
    GwModbusMaster *master = turn->master;
    GwModbusLine *line = &master->line;
    const GwModbusMessage *reply = &line->message;
    GwModbusVerdict verdict = GW_MODBUS_OWN;

    master->heard_us = turn->now_us;
    master->connection_works = true;
    if (reply->exception == GW_MODBUS_NO_PATH || reply->exception == GW_MODBUS_NO_TARGET)
        return give_up(turn, GW_MODBUS_TIMED_OUT);
    if (!line->settings.tcp)
        verdict =
            gw_modbus_ledger_judge(&master->ledger, reply, is_calm(master, turn->now_us),
                                   line->sent_us, gw_modbus_line_horizon_us(line, turn->now_us));
    master->unsure = verdict == GW_MODBUS_UNSURE && !gw_modbus_is_write(reply->function);
    gw_modbus_note_reply(turn, verdict);
    return end_exchange(turn, reply->exception ? GW_QUALITY_REFUSED : GW_QUALITY_GOOD);
}

/* A safe value cuts short any other request. It cuts short another safe value only while its own
 * unit is likely to answer, so that in the end each unit is given its whole timeout. */
static bool must_make_way(const GwModbusTurn *turn)
{
    GwModbusRun waiting = gw_modbus_waiting_run(turn);

    return waiting.first && (!turn->master->urgent || waiting.standing <= GW_MODBUS_MISSED_ONCE);
}

/* A reply that may be a copy of another is followed by the true one, if the unit is as quick as it
 * usually is. So the exchange lasts until then. */
static uint64_t linger_until_us(const GwModbusMaster *master, uint64_t now_us)
{
    const GwModbusLine *line = &master->line;
    uint64_t thinking_us = master->units[line->message.unit].thinking_us;

    if (line->settings.tcp ||
        !gw_modbus_ledger_suspects(&master->ledger, &line->message,
                                   !gw_modbus_line_is_calm(line, now_us), line->sent_us))
        return 0;
    thinking_us += thinking_us / 2 + LINGER_MARGIN_US;
    return gw_modbus_line_after(line,
                                thinking_us < line->timeout_us ? thinking_us : line->timeout_us);
}

static GwModbusAction weigh_reply(const GwModbusTurn *turn, bool connection_is_lost)
{
    const GwModbusLine *line = &turn->master->line;
    uint64_t linger_us = connection_is_lost ? 0 : linger_until_us(turn->master, turn->now_us);

    /* After a stall, a reply that has lain waiting is as old as the stall is long. */
    if (turn->now_us > gw_modbus_line_after(line, line->timeout_us) + OVERSLEPT_US)
        return give_up(turn, GW_MODBUS_VOID);
    return turn->now_us < linger_us ? (GwModbusAction){.wake_us = linger_us} : take_reply(turn);
}

static GwModbusAction await_reply(const GwModbusTurn *turn, bool connection_is_lost)
{
    GwModbusMaster *master = turn->master;
    const GwModbusLine *line = &master->line;
    uint64_t deadline_us = gw_modbus_line_after(line, line->timeout_us);
    uint64_t hasty_us = hasty_deadline_us(master);

    if (line->answered)
        return weigh_reply(turn, connection_is_lost);
    /* A slave that hangs up after each reply may have done so before this request reached it. */
    if (connection_is_lost && master->connection_works) {
        master->has_register = master->had_register;
        return give_up(turn, GW_MODBUS_VOID);
    }
    if (connection_is_lost)
        return give_up(turn, GW_MODBUS_TIMED_OUT);
    if (turn->now_us >= deadline_us)
        return give_up(turn, GW_MODBUS_TIMED_OUT);
    if (turn->now_us >= hasty_us && must_make_way(turn))
        return give_up(turn, GW_MODBUS_CUT_SHORT);
    return (GwModbusAction){
        .wake_us = turn->now_us < hasty_us && hasty_us < deadline_us ? hasty_us : deadline_us};
}

/* The beginning of an exchange */

static GwModbusAction send_request(GwModbusMaster *master, uint32_t timeout_ms, uint64_t now_us)
{
    GwModbusLine *line = &master->line;

    master->has_register = master->unsure = false;
    gw_modbus_line_ask(line, timeout_ms, now_us);
    if (!master->ledger.young_until_us)
        master->ledger.young_until_us = gw_modbus_line_horizon_us(line, now_us);

    uint64_t hasty_us = hasty_deadline_us(master);
    uint64_t deadline_us = gw_modbus_line_after(line, line->timeout_us);
    return (GwModbusAction){line->frame.bytes, line->frame.length,
                            hasty_us < deadline_us ? hasty_us : deadline_us};
}

/* Taps and transfers take turns, but a read that has to be made again keeps its turn. */
static bool is_taps_turn(const GwModbusMaster *master, const GwModbusRun *run)
{
    bool taps_went_last =
        master->errand == GW_MODBUS_FOR_TAPS || master->errand == GW_MODBUS_FOR_BITS;

    if (master->transfer.client != GW_MODBUS_OF_BLOCK && !(master->unsure && !taps_went_last) &&
        run->ready_us <= master->transfer.turn_us)
        return true;
    return master->has_register || taps_went_last == master->unsure;
}

static GwModbusAction begin_exchange(const GwModbusTurn *turn)
{
    GwModbusMaster *master = turn->master;
    uint64_t now_us = turn->now_us;
    uint64_t transfer_us = review_transfer(master, now_us);

    gw_modbus_review_taps(turn);
    if (!master->connection)
        return (GwModbusAction){.wake_us = now_us + IDLE_US};
    if (now_us < master->line.free_us)
        return (GwModbusAction){.wake_us = master->line.free_us};

    GwModbusRun run = gw_modbus_next_run(turn);
    if (run.ready_us <= now_us &&
        (run.urgent || is_taps_turn(master, &run) || transfer_us > now_us)) {
        gw_modbus_compose_run(turn, &run);
        return send_request(master, master->line.settings.timeout_ms, now_us);
    }
    if (transfer_us <= now_us) {
        master->line.message = gw_modbus_transfer_request(master);
        master->errand = GW_MODBUS_FOR_TRANSFER;
        master->urgent = master->had_register = false;
        return send_request(master, transfer_timeout_ms(master), now_us);
    }

    uint64_t wake_us = run.ready_us < transfer_us ? run.ready_us : transfer_us;
    return (GwModbusAction){.wake_us = wake_us < now_us + IDLE_US ? wake_us : now_us + IDLE_US};
}

GwModbusAction gw_modbus_master_step(GwModbusMaster *master, GwTap *taps, size_t count,
                                     unsigned connection, uint64_t now_us)
{
    GwModbusTurn turn = {master, taps, count ? taps + count : taps, now_us};
    bool is_other = connection != master->connection;

    if (master->line.busy)
        return await_reply(&turn, is_other);
    if (is_other) {
        master->connection = connection;
        master->connection_works = false;
        master->has_register &= connection != 0;
        master->heard_us = now_us;
    }
    /* After a stall, a register that was read before it may have changed. */
    master->has_register &= now_us < master->line.free_us + OVERSLEPT_US;
    return begin_exchange(&turn);
}
