/* A CANopen master for CiA 401 modules, behind an SLCAN adapter. */
#include "runtime/drivers/canopen/canopen.h"

#include <glib/gi18n.h>

enum {
    ROUND_MS = 20,
    FLUSH_MS = 1000,
    /* An adapter that has lost power or gone bus-off says nothing until it is opened again. */
    SILENCE_MS = 5000,
};

static void *start(GwFieldPort *port, GError **error)
{
    GwCanopenMaster master = {
        port,
        {.master = GW_CANOPEN_LAST_NODE, .heartbeat_ms = 500, .every_ms = 200, .timeout_ms = 500},
        .kbit_per_s = 125,
    };
    GwCanopenSettings *settings = &master.settings;
    GwWriter nowhere = gw_writer(NULL, 0);

    if (!gw_port_number(port, "bitrate", 10, 1000, &master.kbit_per_s, error) ||
        !gw_port_number(port, "node", 1, GW_CANOPEN_LAST_NODE, &settings->master, error) ||
        !gw_port_number(port, "heartbeat", 50, 20000, &settings->heartbeat_ms, error) ||
        !gw_port_number(port, "every", 20, 60000, &settings->every_ms, error) ||
        !gw_port_number(port, "timeout", 20, 10000, &settings->timeout_ms, error))
        return NULL;
    if (gw_slcan_write_opening(&nowhere, master.kbit_per_s))
        return g_memdup2(&master, sizeof master);
    g_set_error_literal(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                        _("the bitrate is 10, 20, 50, 100, 125, 250, 500, 800 or 1000 kbit/s"));
    return NULL;
}

static void stop(void *state)
{
    GwCanopenMaster *master = state;

    for (unsigned id = 0; id <= GW_CANOPEN_LAST_NODE; id++)
        g_free(master->nodes[id]);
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

static GwCanopenNode *above(const GwCanopenMaster *master, unsigned id)
{
    while (++id <= GW_CANOPEN_LAST_NODE) {
        if (master->nodes[id])
            return master->nodes[id];
    }
    return NULL;
}

/* The line */

static void look_at_clock(GwCanopenMaster *master)
{
    master->now = (uint64_t)gw_now_ms();
}

static void leave_bus(GwCanopenMaster *master)
{
    master->opening = 0;
    master->parser = (GwSlcanParser){0};
    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id))
        gw_canopen_restart(node, GW_CANOPEN_NO_LOSS);
}

/* Nothing is sent on a stream that has been opened anew, until the adapter has been too. */
static bool is_on_bus(GwCanopenMaster *master)
{
    if (master->opening && gw_port_connect(master->port) != master->opening)
        leave_bus(master);
    return master->opening;
}

static void send_frame(GwCanopenMaster *master, GwCanFrame frame)
{
    uint8_t line[GW_SLCAN_LINE_MAX];
    GwWriter writer = gw_writer(line, sizeof line);

    gw_slcan_write_frame(&writer, &frame);
    if (is_on_bus(master) && !gw_port_send(master->port, line, writer.at))
        leave_bus(master);
}

static void join_bus(GwCanopenMaster *master)
{
    uint8_t commands[GW_SLCAN_LINE_MAX];
    GwWriter writer = gw_writer(commands, sizeof commands);

    if (is_on_bus(master) && master->now < master->reopening_due)
        return;
    if (!master->opening)
        gw_port_drain(master->port);
    gw_slcan_write_opening(&writer, master->kbit_per_s);
    master->reopening_due = master->now + SILENCE_MS + (uint64_t)master->settings.heartbeat_ms;
    if (gw_port_send(master->port, commands, writer.at))
        master->opening = gw_port_connect(master->port);
    else
        leave_bus(master);
}

/* A stopped module puts its outputs to their fault values. */
static void switch_off(GwCanopenMaster *master)
{
    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id))
        send_frame(master, gw_canopen_nmt(GW_NMT_STOP, node->id));
    leave_bus(master);
}

/* A module that the program no longer names is kept up for as long as it lives, with its outputs
 * at 0, but is not searched for. */
static void speak(GwCanopenMaster *master)
{
    GwCanFrame frame;

    if (master->now >= master->heartbeat_due) {
        master->heartbeat_due = master->now + (uint64_t)master->settings.heartbeat_ms;
        send_frame(master, gw_canopen_heartbeat((unsigned)master->settings.master));
    }
    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id)) {
        while (master->opening && (master->named[node->id] || node->phase != GW_CANOPEN_ABSENT) &&
               gw_canopen_next(node, master->now, &frame))
            send_frame(master, frame);
    }
}

static void hear(GwCanopenMaster *master, int timeout_ms)
{
    uint8_t bytes[4096];
    size_t count = gw_port_receive(master->port, bytes, sizeof bytes, timeout_ms);
    GwCanFrame frame;

    look_at_clock(master);
    for (size_t i = 0; i < count; i++) {
        if (!gw_slcan_feed(&master->parser, bytes[i], &frame))
            continue;

        GwCanopenNode *node = master->nodes[frame.id & GW_CANOPEN_LAST_NODE];
        if (node)
            gw_canopen_take(node, &frame, master->now);
        master->reopening_due = master->now + SILENCE_MS + (uint64_t)master->settings.heartbeat_ms;
    }
}

/* What has arrived is heard first, so that our own lateness is not held against a module. */
static void converse(GwCanopenMaster *master)
{
    uint64_t end = master->now + ROUND_MS;

    hear(master, 0);
    while (is_on_bus(master)) {
        speak(master);
        if (master->now >= end)
            break;
        hear(master, (int)(end - master->now));
    }
}

static void flush(GwCanopenMaster *master)
{
    uint64_t end = master->now + FLUSH_MS;

    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id))
        gw_canopen_flush(node);
    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id)) {
        while (master->now < end && !gw_canopen_is_flushed(node))
            converse(master);
    }
}

/* The program */

static void serve_tap(GwCanopenMaster *master, GwTap *tap)
{
    static const GwCanopenBank readings[] = {
        [GW_BANK_BITS_IN] = GW_CANOPEN_DI,
        [GW_BANK_BITS_OUT] = GW_CANOPEN_DO_READ,
        [GW_BANK_WORDS_IN] = GW_CANOPEN_AI,
        [GW_BANK_WORDS_OUT] = GW_CANOPEN_AO_READ,
    };
    GwCanopenNode *node = gw_canopen_node(master, tap->site.device);
    int16_t value = 0;
    bool good = false;

    if (node && tap->output) {
        GwCanopenBank bank = tap->site.bank == GW_BANK_BITS_OUT ? GW_CANOPEN_DO : GW_CANOPEN_AO;

        value = (int16_t)lround(CLAMP(tap->raw, INT16_MIN, INT16_MAX));
        good = gw_canopen_write(node, bank, tap->site.index, master->now, value);
    } else if (node) {
        good =
            gw_canopen_read(node, readings[tap->site.bank], tap->site.index, master->now, &value);
    }
    if (!good)
        gw_tap_fail(tap, !node || node->loss ? GW_QUALITY_SILENT : GW_QUALITY_UNTRIED, 0);
    else if (tap->output)
        gw_tap_sent(tap, tap->raw);
    else
        gw_tap_read(tap, value);
}

static bool serve_program(GwCanopenMaster *master, GwTap *taps, size_t count)
{
    const GwVisit *visit = gw_port_visit(master->port);

    if (!visit)
        return false;
    look_at_clock(master);
    memset(master->named, 0, sizeof master->named);
    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id))
        gw_canopen_release(node);
    for (size_t i = 0; i < count; i++)
        serve_tap(master, &taps[i]);
    gw_canopen_serve_blocks(master, visit);
    gw_port_leave(master->port);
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

static void report(GwCanopenMaster *master)
{
    if (master->named[master->settings.master])
        gw_port_report(master->port, (uint32_t)master->settings.master,
                       _("the station has this node number; give it another with the option node"));
    for (GwCanopenNode *node = above(master, 0); node; node = above(master, node->id)) {
        const GwCanopenErrand *blocker = &master->blockers[node->id];
        g_autofree char *phrase = NULL;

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
    gw_port_sync(master->port);
    if (master->off)
        switch_off(master);
    else
        join_bus(master);
    if (!master->opening)
        gw_port_pause(master->port, ROUND_MS);
    else if (gw_port_is_ending(master->port))
        flush(master);
    else
        converse(master);
    report(master);
}

extern const GwBus gw_canopen_bus;
const GwDriver gw_canopen_driver = {"canopen", &gw_canopen_bus, 115200, 'N',
                                    start,     go_round,        stop,   .sends_images = true};
