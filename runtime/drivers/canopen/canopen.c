/* A CANopen master for CiA 401 modules, behind an SLCAN adapter. */
#include "runtime/drivers/canopen/canopen.h"

#include <glib/gi18n.h>

enum { ROUND_MS = 20, FLUSH_MS = 1000 };

static void *start(GwFieldPort *port, GError **error)
{
    GwCanopenMaster master = {
        port,
        {.master = GW_CANOPEN_LAST_NODE, .heartbeat_ms = 500, .every_ms = 200, .timeout_ms = 500},
        .kbit_per_s = 125,
    };
    GwCanopenSettings *settings = &master.settings;

    if (!gw_canopen_read_bitrate(&master, error) ||
        !gw_port_number(port, "node", 1, GW_CANOPEN_LAST_NODE, &settings->master, error) ||
        !gw_port_number(port, "heartbeat", 50, 20000, &settings->heartbeat_ms, error) ||
        !gw_port_number(port, "every", 20, 60000, &settings->every_ms, error) ||
        !gw_port_number(port, "timeout", 20, 10000, &settings->timeout_ms, error))
        return NULL;

    /* An input is read by SDO when its PDO has stayed away for two periods. */
    gw_port_set_interval(port, 2 * settings->every_ms + settings->timeout_ms);

    GwCanopenMaster *started = g_memdup2(&master, sizeof master);
    started->modules = gw_modules_new(port, &gw_canopen_modules, started);
    return started;
}

static void stop(void *state)
{
    GwCanopenMaster *master = state;

    for (unsigned id = 0; id <= GW_CANOPEN_LAST_NODE; id++)
        g_free(master->nodes[id]);
    gw_modules_free(master->modules);
    g_free(master);
}

GwCanopenNode *gw_canopen_node(GwCanopenMaster *master, uint32_t id)
{
    if (id < 1 || id > GW_CANOPEN_LAST_NODE)
        return NULL;
    master->named[id] = true;
    if (!master->nodes[id] && id != (uint32_t)master->settings.master) {
        master->nodes[id] = g_new0(GwCanopenNode, 1);
        master->nodes[id]->settings = &master->settings;
        master->nodes[id]->id = id;
    }
    return master->nodes[id];
}

bool gw_canopen_next_node(const GwCanopenMaster *master, GwCanopenNode **node)
{
    for (unsigned id = *node ? (*node)->id + 1 : 1; id <= GW_CANOPEN_LAST_NODE; id++) {
        *node = master->nodes[id];
        if (*node)
            return true;
    }
    return false;
}

/* The bus */

/* A stopped module puts its outputs to their fault values. */
static void switch_off(GwCanopenMaster *master)
{
    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);)
        gw_canopen_send(master, gw_canopen_nmt(GW_NMT_STOP, node->id));
    gw_canopen_leave_bus(master);
}

/* A module that the program no longer names is kept up for as long as it lives, with its outputs
 * as they are, but is not searched for. */
static void speak(GwCanopenMaster *master)
{
    GwCanFrame frame;

    if (master->now >= master->heartbeat_due) {
        master->heartbeat_due = master->now + (uint64_t)master->settings.heartbeat_ms;
        gw_canopen_send(master, gw_canopen_heartbeat((unsigned)master->settings.master));
    }
    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);) {
        while (master->opening && (master->named[node->id] || node->phase != GW_CANOPEN_ABSENT) &&
               gw_canopen_next(node, master->now, &frame))
            gw_canopen_send(master, frame);
    }
}

/* What has arrived is heard first, so that our own lateness is not held against a module. */
static void converse(GwCanopenMaster *master)
{
    uint64_t end = master->now + ROUND_MS;

    gw_canopen_hear(master, 0);
    while (gw_canopen_is_on_bus(master)) {
        speak(master);
        if (master->now >= end)
            break;
        gw_canopen_hear(master, (int)(end - master->now));
    }
}

static void flush(GwCanopenMaster *master)
{
    uint64_t end = master->now + FLUSH_MS;

    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);)
        gw_canopen_flush(node);
    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);) {
        while (master->now < end && !gw_canopen_is_flushed(node))
            converse(master);
    }
}

/* The program */

/* While the scans hang there is no visit, but there are safe values to send. False when there is
 * neither. */
static bool serve_program(GwCanopenMaster *master, GwTap *taps, size_t count)
{
    const GwVisit *visit = gw_port_visit(master->port);

    gw_modules_follow(master->modules, visit);
    if (!visit && count == 0 && !gw_modules_next(master->modules, &(GwModule *){NULL}))
        return false;
    master->now = (uint64_t)gw_now_ms();
    memset(master->named, 0, sizeof master->named);
    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);)
        gw_canopen_release(node);
    gw_canopen_ask(master, taps, count);
    if (visit) {
        gw_canopen_serve_blocks(master, visit);
        gw_port_leave(master->port);
    }
    return true;
}

static char *describe_failure(const GwSdo *sdo, uint32_t abort)
{
    return g_strdup_printf(_("object %04X, sub-index %u, fails with SDO code %08X"), sdo->index,
                           sdo->sub, abort);
}

/* NULL when all is well. */
static char *describe(const GwCanopenNode *node)
{
    static const char *const losses[] = {
        [GW_CANOPEN_NO_ANSWER] = N_("the module does not answer"),
        [GW_CANOPEN_NO_HEARTBEAT] = N_("the module's heartbeat has stopped"),
        [GW_CANOPEN_REBOOTED] = N_("the module has restarted"),
        [GW_CANOPEN_NOT_OPERATIONAL] = N_("the module is not in the operational state"),
    };
    bool driven = false;

    if (node->loss)
        return g_strdup(_(losses[node->loss]));
    for (unsigned i = 0; i < GW_CANOPEN_POINTS; i++) {
        const GwCanopenPoint *point = &node->points[i];
        GwSdo sdo = gw_canopen_point_sdo(node->points, i);

        if (point->used && !node->survey.is_io)
            return g_strdup(_("it is not a CiA 401 module, so it has no channels"));
        if (point->used && point->abort)
            return describe_failure(&sdo, point->abort);
        driven |= point->used && gw_canopen_is_driven(i);
    }
    if (node->emergency)
        return g_strdup_printf(_("the module reports emergency %04X"), node->emergency);
    if (driven && !node->survey.watches)
        return g_strdup(_("the module cannot watch the station, so its outputs will stay as they "
                          "are if the station fails"));
    return NULL;
}

static void count_transfers(GwFieldPort *port, GwCanopenNode *node)
{
    for (; node->transfers.done > 0; node->transfers.done--)
        gw_port_count(port, node->id, GW_QUALITY_GOOD);
    for (; node->transfers.timed_out > 0; node->transfers.timed_out--)
        gw_port_count(port, node->id, GW_QUALITY_SILENT);
    for (; node->transfers.aborted > 0; node->transfers.aborted--)
        gw_port_count(port, node->id, GW_QUALITY_REFUSED);
}

static void report(GwCanopenMaster *master)
{
    if (master->named[master->settings.master])
        gw_port_report(master->port, (uint32_t)master->settings.master,
                       _("the station has this node number; give it another with the option node"));
    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);) {
        const GwCanopenErrand *blocker = &master->blockers[node->id];
        g_autofree char *phrase = NULL;

        count_transfers(master->port, node);
        if (node->phase == GW_CANOPEN_READY && blocker->reply.abort)
            phrase = describe_failure(&blocker->sdo, blocker->reply.abort);
        else if (node->loss || node->phase == GW_CANOPEN_RUNNING)
            phrase = describe(node);
        else
            continue;
        gw_port_report(master->port, node->id, phrase);
    }
}

/* Without a program there is no heartbeat, so that the modules go to their fault values. */
static void go_round(void *state, GwTap *taps, size_t count)
{
    GwCanopenMaster *master = state;

    if (!serve_program(master, taps, count))
        return;
    if (master->off)
        switch_off(master);
    else
        gw_canopen_join_bus(master);
    if (!master->opening)
        gw_port_pause(master->port, ROUND_MS);
    else if (gw_port_is_ending(master->port))
        flush(master);
    else
        converse(master);
    gw_canopen_note(master, taps, count);
    report(master);
}

extern const GwBus gw_canopen_bus;
const GwDriver gw_canopen_driver = {"canopen", &gw_canopen_bus, 115200, 'N',
                                    start,     go_round,        stop,   .reads_for_blocks = true};
