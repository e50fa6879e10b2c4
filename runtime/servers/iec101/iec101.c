/* A port on which the station is an unbalanced IEC 60870-5-101 slave. */
#include "runtime/host/complaints.h"
#include "runtime/servers/endpoint.h"
#include "runtime/servers/iec101/plant.h"
#include "runtime/servers/server.h"

#include <glib/gi18n.h>

enum { TEND_MS = 10, SELECT_MS = 10000, BACKGROUND_MS = 10000, HOUR_MS = 3600000 };
enum { PHRASE_SIZE = 256 };

typedef struct Server {
    GwStation *station;
    unsigned port;
    GwEndpoint *endpoint;
    GSource *timer;
    GwComplaints *complaints;
    int background_ms, gap_ms;
    gint64 background_due_ms;
    uint32_t generation;
    char problem[PHRASE_SIZE]; /* with the program; empty for none */
    GwIecBlocks blocks;
    GwIecSlave slave;
} Server;

/* Notes it to be logged once the visit has ended. */
static G_GNUC_PRINTF(2, 3) bool complain(Server *server, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_vsnprintf(server->problem, sizeof server->problem, format, arguments);
    va_end(arguments);
    return false;
}

static bool find_settings(Server *server, const GwVisit *visit, GwBlock *found)
{
    static const unsigned objects[] = {GW_OBJECT_IEC870, GW_OBJECT_IEC870V3};
    unsigned number = server->port;
    unsigned count = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(objects); i++) {
        for (GwBlocks each = gw_visit_blocks(visit, objects[i]); gw_blocks_next(&each);) {
            GwBlock b = each.block;

            if ((unsigned)b.param[GW_IEC870_PORT].i == number) {
                *found = b;
                count++;
            }
        }
    }
    if (count != 1)
        complain(server, _("the program needs exactly one IEC870 block with COMnr = %u"), number);
    return count == 1;
}

static bool is_same_station(const GwIecSettings *a, const GwIecSettings *b)
{
    return memcmp(&a->sizes, &b->sizes, sizeof a->sizes) == 0 &&
           a->link_address == b->link_address && a->common_address == b->common_address;
}

/* The slave starts afresh when the program does, and when its addresses or sizes change. */
static bool take_settings(Server *server, const GwBlock *b)
{
    GwIecContact *contact = b->state;
    GwIecSettings settings = server->slave.settings;

    server->gap_ms = b->param[GW_IEC870_GAP].i;
    settings.link_address = (uint16_t)b->param[GW_IEC870_LINK_ADDRESS].i;
    settings.common_address = (uint16_t)b->param[GW_IEC870_COMMON_ADDRESS].i;
    settings.sizes = (GwIecSizes){
        .link = (uint8_t)b->param[GW_IEC870_LINK_SIZE].i,
        .cause = (uint8_t)b->param[GW_IEC870_CAUSE_SIZE].i,
        .common = (uint8_t)b->param[GW_IEC870_COMMON_SIZE].i,
        .object = (uint8_t)b->param[GW_IEC870_OBJECT_SIZE].i,
    };
    if (settings.link_address >= gw_iec_all_ones(settings.sizes.link) ||
        settings.common_address >= gw_iec_all_ones(settings.sizes.common))
        return complain(server, _("IEC870's link or common address is too large for its size"));
    if (!contact->served || !is_same_station(&settings, &server->slave.settings))
        server->slave =
            (GwIecSlave){settings, gw_iec_blocks_plant(&server->blocks), .announce = true};
    contact->served = true;
    return true;
}

static void follow_program(Server *server, const GwVisit *visit, const GwBlock *settings)
{
    uint32_t generation = visit->generation;
    gint64 now = g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND;

    if (now >= server->background_due_ms || generation != server->generation ||
        visit->stopped != server->blocks.stopped) {
        server->slave.rescan = true;
        server->background_due_ms = now + server->background_ms;
        server->generation = generation;
    }

    int64_t culprit = gw_iec_blocks_survey(&server->blocks, visit, settings->param);
    if (culprit >= 0)
        complain(server,
                 _("the points from address %u are left out, as they overlap others or lie "
                   "outside the range of addresses"),
                 (unsigned)culprit);
    gw_iec_blocks_collect(&server->blocks, &server->slave);
    gw_iec_slave_tend(&server->slave, (uint64_t)now);
}

/* Brings the slave up to date, and answers the frame if there is one. */
static void serve(Server *server, const GwIecFrame *frame)
{
    GwPeer *peer = gw_endpoint_peer(server->endpoint);
    uint8_t bytes[GW_IEC_FRAME_MAX];
    GwWriter answer = gw_writer(bytes, sizeof bytes);
    GwBlock settings;
    GwVisit visit;

    if (!gw_visit_begin(&visit, server->station))
        return;
    *server->problem = '\0';
    if (find_settings(server, &visit, &settings) && take_settings(server, &settings)) {
        follow_program(server, &visit, &settings);
        if (frame && gw_iec_slave_answer(&server->slave, frame, &answer))
            ((GwIecContact *)settings.state)->heard = true;
    }
    gw_visit_end(&visit);
    peer->pause_us = MAX(server->gap_ms, TEND_MS) * G_TIME_SPAN_MILLISECOND;
    if (answer.at > 0)
        gw_peer_send(peer, bytes, answer.at);
    gw_complain(server->complaints, GW_WHOLE_PORT, *server->problem ? server->problem : NULL);
}

static gboolean tend(gpointer server)
{
    serve(server, NULL);
    return G_SOURCE_CONTINUE;
}

static void hear(GwPeer *peer, const uint8_t *bytes, size_t count)
{
    Server *server = peer->server;
    GwIecFrame frame;

    serve(server, NULL);
    for (size_t i = 0; i < count; i++) {
        if (gw_iec_deframe(peer->state, server->slave.settings.sizes.link, bytes[i], &frame))
            serve(server, &frame);
    }
}

static void forget_frame(GwPeer *peer)
{
    *(GwIecDeframer *)peer->state = (GwIecDeframer){0};
}

static const GwProtocol protocol = {sizeof(GwIecDeframer), forget_frame, hear, forget_frame};

static void *configure(const GwServerSetup *setup, GError **error)
{
    GwPortSpec *port = setup->port;
    int background_ms = BACKGROUND_MS;
    int select_ms = SELECT_MS;
    int direct = true;
    int clock = true;
    int single_character = false;
    GwCaller master = {"iec101", port->device};

    if (!gw_port_spec_framing(port, (GwSerialFormat){GW_DEFAULT_BAUD, 'E'}, error) ||
        !gw_port_spec_number(port, "every", 100, HOUR_MS, &background_ms, error) ||
        !gw_port_spec_number(port, "select", 1, HOUR_MS, &select_ms, error) ||
        !gw_port_spec_number(port, "direct", 0, 1, &direct, error) ||
        !gw_port_spec_number(port, "clock", 0, 1, &clock, error) ||
        !gw_port_spec_number(port, "e5", 0, 1, &single_character, error) ||
        !gw_port_spec_rights(port, &master.rights, error))
        return NULL;
    port->ignores_key &= clock; /* its commands reach only the IecO blocks in any case */

    Server *server = g_new0(Server, 1);
    server->port = port->number;
    server->endpoint = gw_endpoint_for_port(&protocol, server, port);
    server->complaints = gw_complaints_new(port->number);
    server->background_ms = background_ms;
    server->slave.settings = (GwIecSettings){
        .select_ms = (uint32_t)select_ms,
        .needs_select = !direct,
        .single_character = single_character,
    };
    gw_iec_blocks_init(&server->blocks, master, clock);
    return server;
}

static bool start(void *state, GwStation *station, GMainContext *context, GError **error)
{
    Server *server = state;

    server->station = station;
    server->timer = g_timeout_source_new(TEND_MS);
    g_source_set_callback(server->timer, tend, server, NULL);
    g_source_attach(server->timer, context);
    return gw_endpoint_open(server->endpoint, context, error);
}

static void stop(void *state)
{
    Server *server = state;

    if (server->timer) {
        g_source_destroy(server->timer);
        g_source_unref(server->timer);
    }
    gw_endpoint_free(server->endpoint);
    gw_complaints_free(server->complaints);
    gw_iec_blocks_clear(&server->blocks);
    g_free(server);
}

const GwServer gw_iec101_server = {
    .port_kind = "iec101",
    .own_thread = true,
    .configure = configure,
    .start = start,
    .stop = stop,
};
