/* Serves the blocks of a CANopen port. */
#include "library/common/canopen/blocks.h"
#include "runtime/drivers/canopen/canopen.h"

enum { RETRY_MS = 1000 };

static bool is_ours(const GwCanopenMaster *master, unsigned port)
{
    return port == gw_port_settings(master->port)->number;
}

static bool read_outputs(void *master, unsigned object, const void *state, bool safe,
                         GwModuleOutputs *outputs)
{
    const GwCanModule *module = state;

    if (object == GW_OBJECT_SDO || !is_ours(master, module->shape.port) || !module->shape.node)
        return false;

    GwCanShape shape = module->shape;
    unsigned bits =
        safe ? (module->bits_out & ~module->safe_mask) | module->safe_bits : module->bits_out;
    *outputs = (GwModuleOutputs){shape.node, shape.bits_out ? GW_CANOPEN_DO : GW_CANOPEN_AO, 0,
                                 shape.bits_out ? MIN(shape.bits_out, GW_CAN_BITS)
                                                : MIN(shape.words_out, GW_CAN_WORDS_OUT)};
    for (unsigned i = 0; i < outputs->count; i++)
        outputs->values[i] = shape.bits_out ? bits >> i & 1 : (uint16_t)module->words_out[i];
    return outputs->count > 0;
}

const GwModuleBlocks gw_canopen_modules = {
    (const unsigned[]){GW_OBJECT_CBO, GW_OBJECT_CAIO, GW_OBJECT_CBIO, GW_OBJECT_CAIO12,
                       GW_OBJECT_SDO, 0},
    read_outputs,
};

/* Nothing is sent before the first scan, so an output that is yet to be tried spoils no reading
 * that was taken for it. */
static bool output_is_good(const GwCanopenMaster *master, GwCanopenNode *node, GwCanopenBank bank,
                           unsigned channel, bool may_be_untried)
{
    const GwCanopenPoint *point = gw_canopen_point(node, bank, channel);

    return gw_canopen_is_good(node, point, master->now) ||
           (may_be_untried && !point->good_until && !point->abort);
}

/* Every input is read, since that is what asks for it. The outputs go through modules.h. */
static void serve_module(GwCanopenMaster *master, const GwVisit *visit, GwCanModule *module)
{
    GwCanShape shape = module->shape;
    GwCanopenNode *node = gw_canopen_node(master, shape.node);
    uint64_t now = master->now;
    bool good = node && node->phase == GW_CANOPEN_RUNNING;
    bool early = (shape.bits_in || shape.words_in) && (module->good || visit->now == 0);

    for (unsigned i = 0; node && i < MIN(shape.bits_in, GW_CAN_BITS); i++)
        good &= gw_canopen_read(node, GW_CANOPEN_DI, i, now, &module->bits_in[i]);
    for (unsigned i = 0; node && i < MIN(shape.words_in, GW_CAN_WORDS_IN); i++)
        good &= gw_canopen_read(node, GW_CANOPEN_AI, i, now, &module->words_in[i]);
    for (unsigned i = 0; node && i < MIN(shape.bits_out, GW_CAN_BITS); i++)
        good &= output_is_good(master, node, GW_CANOPEN_DO, i, early);
    for (unsigned i = 0; node && i < MIN(shape.words_out, GW_CAN_WORDS_OUT); i++)
        good &= output_is_good(master, node, GW_CANOPEN_AO, i, early);
    module->good = good;
    module->lease = gw_visit_lease(visit, 0);
}

static bool is_being_read(const GwCanopenMaster *master, GwCanShape shape)
{
    GwCanopenBank bank = shape.bits_in ? GW_CANOPEN_DI : GW_CANOPEN_AI;
    bool any = false;

    for (unsigned i = 0; shape.node && i < MAX(shape.bits_in, shape.words_in); i++)
        any |= gw_canopen_is_untried(master, master->nodes[shape.node], bank, i);
    return any;
}

static void serve_modules(GwCanopenMaster *master, const GwVisit *visit)
{
    static const unsigned objects[] = {GW_OBJECT_CBO, GW_OBJECT_CAIO, GW_OBJECT_CBI, GW_OBJECT_CBIO,
                                       GW_OBJECT_CAIO12};
    bool reading = false;

    for (unsigned i = 0; i < G_N_ELEMENTS(objects); i++) {
        for (GwBlocks each = gw_visit_blocks(visit, objects[i]); gw_blocks_next(&each);) {
            GwCanModule *module = each.block.state;

            if (!module->shape.port && gw_blocks_anticipate(&each, false))
                module->scanned = false;
            if (is_ours(master, module->shape.port)) {
                serve_module(master, visit, module);
                reading |= is_being_read(master, module->shape);
            }
        }
    }
    if (!reading)
        gw_port_blocks_are_read(master->port);
}

static bool is_errand_of(const GwCanopenErrand *errand, const GwCanSdo *sdo, uint32_t owner)
{
    return errand->owner == owner && errand->serial == sdo->serial &&
           errand->sdo.index == sdo->object.index && errand->sdo.sub == sdo->object.sub &&
           errand->sdo.length == sdo->object.length;
}

static void deliver(const GwCanopenNode *node, GwCanSdo *sdo, uint32_t owner, uint32_t now)
{
    const GwCanopenErrand *errand = &node->errand;

    if (node->phase < GW_CANOPEN_READY || sdo->result.session != node->session)
        memset(&sdo->result, 0, sizeof sdo->result);
    if (errand->state != GW_ERRAND_DONE || !is_errand_of(errand, sdo, owner))
        return;
    sdo->result.session = node->session;
    sdo->result.at = now;
    sdo->result.value = errand->sdo.length ? errand->sdo.value : errand->reply.value;
    sdo->result.abort = errand->reply.abort;
}

/* For how many ms its transfer has been due; 0 when it is not. */
static uint32_t urgency(const GwCanopenMaster *master, const GwCanSdo *sdo)
{
    uint32_t age = (uint32_t)master->now - sdo->result.at;
    uint32_t pause = sdo->result.abort ? RETRY_MS : (uint32_t)master->settings.every_ms;
    bool unchanged = sdo->object.length && sdo->value == sdo->result.value;

    if (!sdo->result.session)
        return UINT32_MAX;
    if (!sdo->result.abort && (sdo->object.once || unchanged))
        return 0;
    return age > pause ? age - pause : 0;
}

static GwSdo request_of(const GwCanSdo *sdo)
{
    return (GwSdo){sdo->object.index, sdo->object.sub, sdo->object.length, sdo->value};
}

/* A module runs one errand at a time: that of the block that has waited longest. */
typedef struct Turn {
    GwCanopenErrand errand;
    uint32_t urgency;
    bool holds;
} Turn;

static void queue(GwCanopenMaster *master, Turn *turn, const GwCanSdo *sdo, uint32_t owner)
{
    GwCanopenErrand errand = {
        GW_ERRAND_WANTED, request_of(sdo), {sdo->result.abort}, owner, sdo->serial};

    if (sdo->object.once && sdo->result.abort)
        master->blockers[sdo->object.node] = errand;
    turn->holds |= sdo->object.once && (!sdo->result.session || sdo->result.abort);
    if (urgency(master, sdo) > turn->urgency) {
        turn->errand = errand;
        turn->urgency = urgency(master, sdo);
    }
}

static void take_turn(GwCanopenNode *node, const Turn *turn)
{
    node->held = turn->holds;
    if (node->errand.state != GW_ERRAND_WANTED && node->phase >= GW_CANOPEN_READY)
        node->errand = turn->errand;
}

/* The first scan waits for a module's inputs, and those must wait for its `init` transfers. A block
 * that has only constants can ask for its transfer unscanned; for any other, the module waits. */
static void anticipate(GwCanopenMaster *master, const GwBlocks *each)
{
    GwCell room[GW_REHEARSAL_CELLS];

    if (gw_blocks_anticipate(each, true)) {
        ((GwCanSdo *)each->block.state)->scanned = false;
        return;
    }

    const GwCanSdo *sdo = gw_blocks_rehearse(each, &(GwSafeInputs){0}, room);
    if (sdo->object.once && is_ours(master, sdo->object.port) && !each->visit->stopped)
        master->awaits_scan[sdo->object.node] = true;
}

/* A stopped program still sets a module up, or its inputs would be read on a wrong range. */
static void serve_sdos(GwCanopenMaster *master, const GwVisit *visit)
{
    Turn turns[GW_CANOPEN_LAST_NODE + 1] = {0};

    memset(master->blockers, 0, sizeof master->blockers);
    memset(master->awaits_scan, 0, sizeof master->awaits_scan);
    for (GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_SDO); gw_blocks_next(&each);) {
        GwCanSdo *sdo = each.block.state;
        uint32_t owner = each.address.instance;

        if (!sdo->serial && visit->now == 0)
            anticipate(master, &each);

        GwCanopenNode *node =
            is_ours(master, sdo->object.port) ? gw_canopen_node(master, sdo->object.node) : NULL;

        if (!node)
            continue;
        deliver(node, sdo, owner, (uint32_t)master->now);
        sdo->lease = gw_visit_lease(visit, 0);
        if (sdo->object.enabled && (sdo->scanned || sdo->object.once))
            queue(master, &turns[node->id], sdo, owner);
    }
    for (unsigned id = 1; id <= GW_CANOPEN_LAST_NODE; id++) {
        turns[id].holds |= master->awaits_scan[id];
        if (master->nodes[id])
            take_turn(master->nodes[id], &turns[id]);
    }
}

static unsigned bus_errors(const GwCanopenMaster *master)
{
    unsigned errors = 0;

    if (!master->opening)
        return master->off ? GW_CAN_SWITCHED_OFF : GW_CAN_NO_ADAPTER;
    for (unsigned id = 1; id <= GW_CANOPEN_LAST_NODE; id++) {
        const GwCanopenNode *node = master->nodes[id];

        if (master->named[id] && (!node || node->phase != GW_CANOPEN_RUNNING))
            errors |= GW_CAN_MODULE_DOWN;
        else if (master->named[id] && node->emergency)
            errors |= GW_CAN_EMERGENCY;
    }
    return errors;
}

static void serve_buses(GwCanopenMaster *master, const GwVisit *visit)
{
    bool off = false;

    for (GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_CANOPEN); gw_blocks_next(&each);) {
        GwCanBus *bus = each.block.state;

        if (is_ours(master, bus->port)) {
            bus->errors = (uint8_t)bus_errors(master);
            bus->served = true;
            bus->lease = gw_visit_lease(visit, 0);
            off |= bus->off;
        }
    }
    master->off = off;
}

void gw_canopen_serve_blocks(GwCanopenMaster *master, const GwVisit *visit)
{
    serve_modules(master, visit);
    serve_sdos(master, visit);
    serve_buses(master, visit);
}
