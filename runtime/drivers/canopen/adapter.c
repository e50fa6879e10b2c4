/* Puts an SLCAN adapter on the bus, and carries frames through it.
 *
 * An adapter answers a command with CR, or refuses it with BEL. Some never answer at all. */
#include "runtime/drivers/canopen/canopen.h"
#include "runtime/host/options.h"

#include <glib/gi18n.h>

enum {
    /* An adapter that has lost power or gone bus-off says nothing until it is opened again. */
    SILENCE_MS = 5000,
    RETRY_MS = 1000,
    CLOSING_MS = 60,     /* for the answers to the first commands, if any come */
    MUTE_ANSWER_MS = 20, /* for each later one, from an adapter that gave none */
    AMBIGUOUS_LOW = 750, /* the two meanings of S7, in kbit/s */
    AMBIGUOUS_HIGH = 800,
};

bool gw_canopen_read_bitrate(GwCanopenMaster *master, GError **error)
{
    GwWriter nowhere = gw_writer(NULL, 0);
    int *rate = &master->kbit_per_s;
    int s7 = 0;

    if (!gw_port_number(master->port, "bitrate", 10, 1000, rate, error) ||
        !gw_port_number(master->port, "s7", AMBIGUOUS_LOW, AMBIGUOUS_HIGH, &s7, error))
        return false;
    if (s7 && s7 != AMBIGUOUS_LOW && s7 != AMBIGUOUS_HIGH)
        return gw_misuse(error, _("s7 is 750 or 800, as the adapter's manual says"));
    if (*rate == AMBIGUOUS_LOW || *rate == AMBIGUOUS_HIGH) {
        if (s7 && s7 != *rate)
            return gw_misuse(error, _("an adapter whose S7 is %d kbit/s cannot be set to %d"), s7,
                             *rate);
        if (!s7 && *rate == AMBIGUOUS_LOW)
            return gw_misuse(error, _("750 kbit/s needs an adapter whose S7 means that; say so "
                                      "with s7=750"));
        master->rate_is_doubtful = !s7;
        *rate = AMBIGUOUS_HIGH; /* as gw_slcan_write_opening() knows S7 */
    }
    return gw_slcan_write_opening(&nowhere, *rate) ||
           gw_misuse(error, _("the bitrate is 10, 20, 50, 100, 125, 250, 500, 800 or 1000 kbit/s"));
}

void gw_canopen_leave_bus(GwCanopenMaster *master)
{
    master->opening = 0;
    master->parser = (GwSlcanParser){0};
    for (GwCanopenNode *node = NULL; gw_canopen_next_node(master, &node);)
        gw_canopen_restart(node, GW_CANOPEN_NO_LOSS);
}

bool gw_canopen_is_on_bus(GwCanopenMaster *master)
{
    if (master->opening && gw_port_connect(master->port) != master->opening)
        gw_canopen_leave_bus(master);
    return master->opening;
}

void gw_canopen_send(GwCanopenMaster *master, GwCanFrame frame)
{
    uint8_t line[GW_SLCAN_LINE_MAX];
    GwWriter writer = gw_writer(line, sizeof line);

    gw_slcan_write_frame(&writer, &frame);
    if (gw_canopen_is_on_bus(master) && !gw_port_send(master->port, line, writer.at))
        gw_canopen_leave_bus(master);
}

static void put_off_reopening(GwCanopenMaster *master)
{
    master->reopening_due = master->now + SILENCE_MS + (uint64_t)master->settings.heartbeat_ms;
}

typedef struct Answers {
    unsigned accepted, refused, frames;
} Answers;

static void listen_to(GwCanopenMaster *master, int timeout_ms, Answers *answers)
{
    uint8_t bytes[4096];
    size_t count = gw_port_receive(master->port, bytes, sizeof bytes, timeout_ms);
    GwCanFrame frame;

    master->now = (uint64_t)gw_now_ms();
    for (size_t i = 0; i < count; i++) {
        answers->refused += bytes[i] == '\a';
        answers->accepted += bytes[i] == '\r' && master->parser.length == 0;
        if (!gw_slcan_feed(&master->parser, bytes[i], &frame) || !master->opening)
            continue;

        GwCanopenNode *node = master->nodes[frame.id & GW_CANOPEN_LAST_NODE];
        if (node)
            gw_canopen_take(node, &frame, master->now);
        answers->frames++;
        put_off_reopening(master);
    }
}

/* Closes the channel, so that an adapter cannot stay on the bus at a rate that nobody chose. */
static void give_up(GwCanopenMaster *master, const char *problem)
{
    gw_port_report(master->port, GW_CANOPEN_ADAPTER, problem);
    gw_port_send(master->port, "C\r", 2);
    gw_canopen_leave_bus(master);
    master->joining_due = master->now + RETRY_MS;
    master->has_refused = true;
}

/* Before any frame has come, a refusal may be a late answer to the opening. Afterwards it is of one
 * frame, whose loss the protocol makes good. */
void gw_canopen_hear(GwCanopenMaster *master, int timeout_ms)
{
    const char *refuses = _("the adapter refuses to send; check the bitrate, the cable and its "
                            "termination");
    Answers answers = {0};

    listen_to(master, timeout_ms, &answers);
    if (answers.frames && !master->has_heard)
        gw_port_report(master->port, GW_CANOPEN_ADAPTER, NULL);
    master->has_heard |= answers.frames > 0;
    if (answers.refused && !master->has_heard)
        give_up(master, refuses);
    else if (answers.refused)
        gw_port_report(master->port, GW_CANOPEN_ADAPTER, refuses);
}

/* Listens until that many answers have come, or the time is up. */
static Answers command(GwCanopenMaster *master, const uint8_t *bytes, size_t length,
                       unsigned expected, int timeout_ms)
{
    gint64 end = gw_now_ms() + timeout_ms;
    Answers answers = {0};

    if (!gw_port_send(master->port, bytes, length))
        return answers;
    do
        listen_to(master, (int)(end - gw_now_ms()), &answers);
    while (answers.accepted + answers.refused < expected && gw_now_ms() < end &&
           gw_port_connect(master->port));
    return answers;
}

/* Closing may be refused, as the channel may be closed already. The channel is opened only if the
 * bit rate has not been refused. A refusal may have been a late answer to the closing, so the next
 * attempt waits longer for that. */
static const char *open_channel(GwCanopenMaster *master)
{
    enum { CLOSE_BYTES = 3, RATE_BYTES = 3, OPEN_BYTES = 2 };
    uint8_t bytes[GW_SLCAN_LINE_MAX];
    GwWriter writer = gw_writer(bytes, sizeof bytes);

    gw_slcan_write_opening(&writer, master->kbit_per_s);

    Answers closing = command(master, bytes, CLOSE_BYTES, 2,
                              master->has_refused ? master->settings.timeout_ms : CLOSING_MS);
    int patience_ms =
        closing.accepted || closing.refused ? master->settings.timeout_ms : MUTE_ANSWER_MS;
    if (command(master, bytes + CLOSE_BYTES, RATE_BYTES, 1, patience_ms).refused)
        return _("the adapter refuses this bitrate, so the bus is not joined");
    if (command(master, bytes + CLOSE_BYTES + RATE_BYTES, OPEN_BYTES, 1, patience_ms).refused)
        return _("the adapter refuses to open its channel");
    return NULL;
}

void gw_canopen_join_bus(GwCanopenMaster *master)
{
    if (gw_canopen_is_on_bus(master) ? master->now < master->reopening_due
                                     : master->now < master->joining_due)
        return;

    unsigned opening = gw_port_connect(master->port);
    master->has_tried = true;
    if (!opening)
        return;
    if (master->rate_is_doubtful)
        g_printerr(_("gwstation: port %u: SLCAN's S7 is 800 kbit/s on some adapters and 750 on "
                     "others, such as CANable; look it up, and confirm it with s7=800\n"),
                   gw_port_settings(master->port)->number);
    master->rate_is_doubtful = master->has_heard = false;
    if (!master->opening)
        gw_port_drain(master->port);

    const char *problem = open_channel(master);
    put_off_reopening(master);
    if (problem)
        give_up(master, problem);
    else if (gw_port_connect(master->port) == opening)
        master->opening = opening;
    else
        gw_canopen_leave_bus(master);
}
