#include "protocols/canopen/node.h"

enum { RETRY_MS = 1000 };

static uint64_t life(const GwCanopenNode *node)
{
    return (uint64_t)GW_CANOPEN_LIVES * node->settings->heartbeat_ms;
}

/* Long enough for a PDO's event timer to have come first. */
static uint64_t pdo_patience(const GwCanopenNode *node)
{
    return 2 * (uint64_t)node->settings->every_ms;
}

static uint64_t good_until(const GwCanopenNode *node, uint64_t now)
{
    return now + pdo_patience(node) + life(node);
}

void gw_canopen_restart(GwCanopenNode *node, GwCanopenLoss loss)
{
    node->phase = GW_CANOPEN_ABSENT;
    node->loss = loss;
    node->deadline = 0;
    node->emergency = 0;
    node->survey = (GwCanopenSurvey){0};
    node->errand.state = GW_ERRAND_FREE;
    node->transfer.kind = GW_TRANSFER_NONE;
    node->transfer.abort = 0;
    for (GwCanopenPoint *point = node->points; point < node->points + GW_CANOPEN_POINTS; point++)
        *point = (GwCanopenPoint){.readings = point->readings,
                                  .value = point->value,
                                  .claimed = point->claimed,
                                  .used = point->used};
}

/* Receiving */

/* A module that will not tell its outputs gets 0 for those that nothing drives. */
static void take_read_back(GwCanopenPoint *point, const GwSdoReply *reply)
{
    point->sent = point->abort ? 0 : (uint8_t)reply->value;
    point->value = (point->value & point->claimed) | (point->sent & ~point->claimed);
    point->known = true;
    point->abort = 0;
    point->due = 0;
}

static void finish_point(GwCanopenNode *node, const GwSdoReply *reply, uint64_t now)
{
    GwCanopenPoint *point = &node->points[node->transfer.point];
    bool driven = gw_canopen_is_driven(node->transfer.point);
    unsigned width = gw_canopen_point_width(node->transfer.point);

    if (!driven && point->due > now)
        return; /* a PDO has overtaken it, and may be newer */
    point->abort = reply->length && reply->length != width ? GW_SDO_WRONG_LENGTH : reply->abort;
    if (driven && !node->transfer.sdo.length && point->abort != GW_SDO_TIMED_OUT) {
        take_read_back(point, reply);
        return;
    }
    point->good_until = point->abort ? 0 : good_until(node, now);
    point->due = now + (driven ? node->settings->heartbeat_ms : node->settings->every_ms);
    if (point->abort) {
        point->due = now + RETRY_MS;
    } else if (driven) {
        point->sent = point->confirmed = (uint16_t)node->transfer.sdo.value;
        point->known = true;
    } else {
        point->value = (uint16_t)reply->value;
        point->readings++;
    }
    point->hurried &= driven && !point->abort && point->confirmed != point->value;
}

static void finish_transfer(GwCanopenNode *node, const GwSdoReply *reply, uint64_t now)
{
    node->transfers.done += reply->abort == 0;
    node->transfers.timed_out += reply->abort == GW_SDO_TIMED_OUT;
    node->transfers.aborted += reply->abort != 0 && reply->abort != GW_SDO_TIMED_OUT;
    if (node->transfer.kind == GW_TRANSFER_SURVEY) {
        gw_survey_take(&node->survey, node->id, reply);
    } else if (node->transfer.kind == GW_TRANSFER_POINT) {
        finish_point(node, reply, now);
    } else {
        node->errand.reply = *reply;
        node->errand.state = GW_ERRAND_DONE;
    }
    node->transfer.kind = GW_TRANSFER_NONE;
    node->transfer.abort = reply->left_open ? reply->abort : 0;
}

static void take_state(GwCanopenNode *node, unsigned state, uint64_t now)
{
    if (state == GW_NMT_BOOT_UP) {
        gw_canopen_restart(node,
                           node->phase >= GW_CANOPEN_READY ? GW_CANOPEN_REBOOTED : node->loss);
    } else if (state == GW_NMT_OPERATIONAL && node->phase >= GW_CANOPEN_STARTING) {
        node->phase = GW_CANOPEN_RUNNING;
        node->deadline = now + life(node);
    } else if (node->phase == GW_CANOPEN_RUNNING) {
        gw_canopen_restart(node, GW_CANOPEN_NOT_OPERATIONAL);
    } else if (node->phase == GW_CANOPEN_READY) {
        node->deadline = now + life(node);
    }
}

void gw_canopen_take(GwCanopenNode *node, const GwCanFrame *frame, uint64_t now)
{
    GwSdoReply reply;

    if (frame->remote)
        return;
    if (frame->id == GW_CANOPEN_HEARTBEAT + node->id && frame->length == 1) {
        take_state(node, frame->data[0] & GW_NMT_STATE_MASK, now);
    } else if (frame->id == GW_CANOPEN_EMERGENCY + node->id && frame->length >= 2) {
        node->emergency = frame->data[1] ? (uint16_t)(frame->data[1] << 8 | frame->data[0]) : 0;
    } else if (node->transfer.kind && gw_sdo_reply(node->id, &node->transfer.sdo, frame, &reply)) {
        finish_transfer(node, &reply, now);
    } else if (node->phase >= GW_CANOPEN_STARTING) {
        for (unsigned i = GW_CANOPEN_PDOS; i < 2 * GW_CANOPEN_PDOS; i++)
            gw_pdo_unpack(&node->survey.pdos[i], frame, node->points, now + pdo_patience(node),
                          good_until(node, now));
    }
}

/* Sending */

static void check_deadlines(GwCanopenNode *node, uint64_t now)
{
    bool overdue = node->transfer.kind && now >= node->transfer.deadline;

    if (node->phase >= GW_CANOPEN_READY && now >= node->deadline) {
        gw_canopen_restart(node, node->phase == GW_CANOPEN_STARTING ? GW_CANOPEN_NOT_OPERATIONAL
                                                                    : GW_CANOPEN_NO_HEARTBEAT);
    } else if (overdue && node->phase == GW_CANOPEN_SURVEYING) {
        gw_canopen_restart(node, GW_CANOPEN_NO_ANSWER);
        node->deadline = now + RETRY_MS;
    } else if (overdue) {
        finish_transfer(node, &(GwSdoReply){.abort = GW_SDO_TIMED_OUT, .left_open = true}, now);
    }
}

static bool is_due(const GwCanopenNode *node, unsigned number, uint64_t now)
{
    const GwCanopenPoint *point = &node->points[number];
    bool changed = gw_canopen_is_driven(number) && point->value != point->sent;

    return point->used && (now >= point->due || point->hurried || (changed && !point->abort)) &&
           (node->phase == GW_CANOPEN_RUNNING || (node->held && point->safe));
}

static bool choose_point(GwCanopenNode *node, uint64_t now, bool hurried)
{
    for (unsigned i = 1; i <= GW_CANOPEN_POINTS; i++) {
        unsigned number = (node->transfer.point + i) % GW_CANOPEN_POINTS;

        if (is_due(node, number, now) && node->points[number].hurried == hurried) {
            node->transfer.point = number;
            node->transfer.sdo = gw_canopen_point_sdo(node->points, number);
            return true;
        }
    }
    return false;
}

static bool next_sdo(GwCanopenNode *node, uint64_t now, GwCanFrame *frame)
{
    if (node->transfer.kind)
        return false;
    if (node->phase == GW_CANOPEN_SURVEYING) {
        if (!gw_survey_ask(&node->survey, node->settings, &node->transfer.sdo)) {
            node->phase = GW_CANOPEN_READY;
            node->deadline = now + life(node);
            node->loss = GW_CANOPEN_NO_LOSS;
            node->session++;
            return false;
        }
        node->transfer.kind = GW_TRANSFER_SURVEY;
    } else if (node->errand.state == GW_ERRAND_WANTED) {
        if (node->errand.sdo.length && gw_survey_owns(node->errand.sdo.index)) {
            node->errand.reply = (GwSdoReply){.abort = GW_SDO_UNSUPPORTED_ACCESS};
            node->errand.state = GW_ERRAND_DONE;
            return false;
        }
        node->transfer.sdo = node->errand.sdo;
        node->transfer.kind = GW_TRANSFER_ERRAND;
    } else if (node->survey.is_io &&
               (choose_point(node, now, true) || choose_point(node, now, false))) {
        node->transfer.kind = GW_TRANSFER_POINT;
    } else {
        return false;
    }
    node->transfer.deadline = now + node->settings->timeout_ms;
    *frame = gw_sdo_request(node->id, &node->transfer.sdo);
    return true;
}

/* A PDO could overtake an SDO's write, and then be undone by the older value. */
static bool next_pdo(GwCanopenNode *node, GwCanFrame *frame)
{
    if (node->phase != GW_CANOPEN_RUNNING ||
        (node->transfer.kind == GW_TRANSFER_POINT && node->transfer.sdo.length))
        return false;
    for (unsigned i = 0; i < GW_CANOPEN_PDOS; i++) {
        if (gw_pdo_pack(&node->survey.pdos[i], node->points, frame))
            return true;
    }
    return false;
}

bool gw_canopen_next(GwCanopenNode *node, uint64_t now, GwCanFrame *frame)
{
    check_deadlines(node, now);
    if (node->phase == GW_CANOPEN_ABSENT) {
        if (now < node->deadline)
            return false;
        node->phase = GW_CANOPEN_SURVEYING;
        *frame = gw_canopen_nmt(GW_NMT_ENTER_PRE_OPERATIONAL, node->id);
    } else if (node->transfer.abort) {
        *frame = gw_sdo_abort(node->id, &node->transfer.sdo, node->transfer.abort);
        node->transfer.abort = 0;
    } else if (node->phase == GW_CANOPEN_READY && !node->held) {
        node->phase = GW_CANOPEN_STARTING;
        node->deadline = now + life(node);
        *frame = gw_canopen_nmt(GW_NMT_START, node->id);
    } else if (node->phase >= GW_CANOPEN_READY && node->survey.guarded && now >= node->guard_due) {
        node->guard_due = now + node->settings->heartbeat_ms;
        *frame = gw_canopen_guard(node->id);
    } else {
        return next_pdo(node, frame) || next_sdo(node, now, frame);
    }
    return true;
}

/* Channels */

void gw_canopen_release(GwCanopenNode *node)
{
    for (unsigned i = 0; i < GW_CANOPEN_POINTS; i++) {
        GwCanopenPoint *point = &node->points[i];

        if (gw_canopen_is_driven(i) && !point->used)
            *point = (GwCanopenPoint){0};
        point->used = point->safe = false;
        point->claimed = 0;
    }
}

GwCanopenPoint *gw_canopen_use(GwCanopenNode *node, GwCanopenBank bank, unsigned channel)
{
    GwCanopenPoint *point = gw_canopen_point(node, bank, channel);

    if (point)
        point->used = true;
    return point;
}

GwCanopenPoint *gw_canopen_point(GwCanopenNode *node, GwCanopenBank bank, unsigned channel)
{
    unsigned offset = gw_canopen_is_digital(bank) ? channel / 8 : channel;

    return offset < GW_CANOPEN_BANK_POINTS ? &node->points[bank * GW_CANOPEN_BANK_POINTS + offset]
                                           : NULL;
}

bool gw_canopen_is_good(const GwCanopenNode *node, const GwCanopenPoint *point, uint64_t now)
{
    return point && node->phase == GW_CANOPEN_RUNNING && now < node->deadline &&
           now < point->good_until;
}

bool gw_canopen_read(GwCanopenNode *node, GwCanopenBank bank, unsigned channel, uint64_t now,
                     int16_t *value)
{
    const GwCanopenPoint *point = gw_canopen_use(node, bank, channel);

    if (!gw_canopen_is_good(node, point, now))
        return false;
    *value = gw_canopen_channel_value(bank, channel, point->value);
    return true;
}

bool gw_canopen_write(GwCanopenNode *node, GwCanopenBank bank, unsigned channel, uint64_t now,
                      int16_t value)
{
    GwCanopenPoint *point = gw_canopen_use(node, bank, channel);
    uint8_t bits = gw_canopen_channel_bits(bank, channel);

    if (!point)
        return false;
    if (!gw_canopen_is_digital(bank))
        point->value = (uint16_t)value;
    else if (value)
        point->value |= bits;
    else if (!(point->claimed & bits))
        point->value &= (uint16_t)~bits;
    point->claimed |= bits;
    return gw_canopen_is_good(node, point, now);
}

void gw_canopen_hurry(GwCanopenPoint *point)
{
    point->hurried = true;
    point->abort = 0;
    point->due = 0;
}

void gw_canopen_flush(GwCanopenNode *node)
{
    for (unsigned i = 0; i < GW_CANOPEN_POINTS; i++) {
        if (gw_canopen_is_driven(i))
            node->points[i].due = 0;
    }
}

bool gw_canopen_is_flushed(const GwCanopenNode *node)
{
    if (node->phase != GW_CANOPEN_RUNNING || !node->survey.is_io)
        return true;
    for (unsigned i = 0; i < GW_CANOPEN_POINTS; i++) {
        if (gw_canopen_is_driven(i) && is_due(node, i, 0))
            return false;
    }
    return true;
}
