/* A port on which the station is an unbalanced IEC 60870-5-101 slave. */
#include "runtime/servers/iec101/plant.h"

#include <glib/gi18n.h>

enum { LISTEN_MS = 10, SELECT_MS = 10000, BACKGROUND_MS = 10000, HOUR_MS = 3600000 };
enum { PHRASE_SIZE = 256 };

typedef struct Line {
    GwFieldPort *port;
    int background_ms, gap_ms;
    gint64 heard_ms, background_due_ms;
    unsigned generation;
    char problem[PHRASE_SIZE]; /* with the program; empty for none */
    char told[PHRASE_SIZE];
    GwIecDeframer deframer;
    GwIecPoints points;
    GwIecSlave slave;
} Line;

static void *start(GwFieldPort *port, GError **error)
{
    int background_ms = BACKGROUND_MS;
    int select_ms = SELECT_MS;
    int direct = true;
    int clock = true;
    int single_character = false;

    if (!gw_port_number(port, "every", 100, HOUR_MS, &background_ms, error) ||
        !gw_port_number(port, "select", 1, HOUR_MS, &select_ms, error) ||
        !gw_port_number(port, "direct", 0, 1, &direct, error) ||
        !gw_port_number(port, "clock", 0, 1, &clock, error) ||
        !gw_port_number(port, "e5", 0, 1, &single_character, error))
        return NULL;

    Line *line = g_new0(Line, 1);
    line->port = port;
    line->background_ms = background_ms;
    line->slave.settings = (GwIecSettings){
        .select_ms = (uint32_t)select_ms,
        .needs_select = !direct,
        .single_character = single_character,
    };
    gw_iec_points_init(&line->points, port, clock);
    return line;
}

static void stop(void *state)
{
    Line *line = state;

    gw_iec_points_clear(&line->points);
    g_free(line);
}

/* Notes it to be logged once the lock has been released. */
static G_GNUC_PRINTF(2, 3) bool complain(Line *line, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_vsnprintf(line->problem, sizeof line->problem, format, arguments);
    va_end(arguments);
    return false;
}

/* Only when it changes, or it would take turns in the log with a complaint about the device. */
static void tell_problem(Line *line)
{
    if (g_str_equal(line->problem, line->told))
        return;
    g_strlcpy(line->told, line->problem, sizeof line->told);
    gw_port_report(line->port, GW_WHOLE_PORT, *line->problem ? line->problem : NULL);
}

static bool find_settings(Line *line, const GwEngine *engine, GwBlock *found)
{
    static const unsigned objects[] = {GW_OBJECT_IEC870, GW_OBJECT_IEC870V3};
    unsigned number = gw_port_settings(line->port)->number;
    unsigned count = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(objects); i++) {
        for (GwSpan s = gw_engine_span(engine, objects[i]); s.at < s.end; s.at++) {
            GwBlock b = gw_engine_block(engine, s.at, NULL);

            if ((unsigned)b.param[GW_IEC870_PORT].i == number) {
                *found = b;
                count++;
            }
        }
    }
    if (count != 1)
        complain(line, _("the program needs exactly one IEC870 block with COMnr = %u"), number);
    return count == 1;
}

static bool is_same_station(const GwIecSettings *a, const GwIecSettings *b)
{
    return memcmp(&a->sizes, &b->sizes, sizeof a->sizes) == 0 &&
           a->link_address == b->link_address && a->common_address == b->common_address;
}

/* The slave starts afresh when the program does, and when its addresses or sizes change. */
static bool take_settings(Line *line, const GwBlock *b)
{
    GwIecContact *contact = b->state;
    GwIecSettings settings = line->slave.settings;

    line->gap_ms = b->param[GW_IEC870_GAP].i;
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
        return complain(line, _("IEC870's link or common address is too large for its size"));
    if (!contact->served || !is_same_station(&settings, &line->slave.settings))
        line->slave = (GwIecSlave){settings, gw_iec_points_plant(&line->points), .announce = true};
    contact->served = true;
    return true;
}

static void follow_program(Line *line, const GwEngine *engine, const GwBlock *settings)
{
    unsigned generation = gw_port_generation(line->port);
    gint64 now = gw_now_ms();

    if (now >= line->background_due_ms || generation != line->generation ||
        engine->stopped != line->points.stopped) {
        line->slave.rescan = true;
        line->background_due_ms = now + line->background_ms;
        line->generation = generation;
    }

    int64_t culprit = gw_iec_points_survey(&line->points, engine, settings->param);
    if (culprit >= 0)
        complain(line,
                 _("the points from address %u are left out, as they overlap others or lie "
                   "outside the range of addresses"),
                 (unsigned)culprit);
    gw_iec_points_collect(&line->points, &line->slave);
    gw_iec_slave_tend(&line->slave, (uint64_t)now);
}

/* Brings the slave up to date, and answers the frame if there is one. */
static void serve(Line *line, const GwIecFrame *frame)
{
    const GwEngine *engine = gw_port_lock(line->port);
    uint8_t bytes[GW_IEC_FRAME_MAX];
    GwWriter answer = gw_writer(bytes, sizeof bytes);
    GwBlock settings;

    if (!engine)
        return;
    *line->problem = '\0';
    if (find_settings(line, engine, &settings) && take_settings(line, &settings)) {
        follow_program(line, engine, &settings);
        if (frame && gw_iec_slave_answer(&line->slave, frame, &answer))
            ((GwIecContact *)settings.state)->heard = true;
    }
    gw_port_unlock(line->port);
    gw_port_send(line->port, bytes, answer.at);
    tell_problem(line);
}

/* A gap counts only when nothing is waiting, so a thread that wakes late cuts no frame in two. */
static void go_round(void *state, GwTap *taps, size_t count)
{
    Line *line = state;
    uint8_t bytes[GW_IEC_FRAME_MAX];
    GwIecFrame frame;

    if (gw_port_is_ending(line->port))
        return;
    serve(line, NULL);

    size_t length = gw_port_receive(line->port, bytes, sizeof bytes, LISTEN_MS);
    if (length > 0)
        line->heard_ms = gw_now_ms();
    else if (gw_now_ms() - line->heard_ms >= line->gap_ms)
        line->deframer = (GwIecDeframer){0};
    for (size_t i = 0; i < length; i++) {
        if (gw_iec_deframe(&line->deframer, line->slave.settings.sizes.link, bytes[i], &frame))
            serve(line, &frame);
    }
}

const GwDriver gw_iec101_driver = {
    .kind = "iec101",
    .bus = GW_BUS_NONE,
    .baud = 9600,
    .parity = 'E',
    .start = start,
    .round = go_round,
    .stop = stop,
};
