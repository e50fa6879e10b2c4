/* A port for plain text: printouts, and the requests of SerialComm blocks, one in each round. */
#include "library/common/modem/text.h"

#include "runtime/drivers/port-blocks.h"

#include <glib/gi18n.h>

enum { LOOK_MS = 20, FRAME_BYTES = 320, LONGEST_REPLY_MS = 3000 };

typedef struct Text {
    GwFieldPort *port;
    const char *charset;
    int every_ms;
    gint64 cycle_us;
    unsigned turn; /* among the port's SerialComm blocks */
    GString *spool;
} Text;

typedef struct Exchange {
    unsigned instance;
    GwValue request[2], reply[2];
    float sent[GW_FRAME_VALUES];
    uint8_t received[GW_FRAME_VALUES];
    int timeout_ms;
} Exchange;

static void *start(GwFieldPort *port, GError **error)
{
    const char *charset = gw_port_option(port, "charset");
    Text text = {port, g_intern_string(charset ? charset : "UTF-8"), .every_ms = 1000};
    g_autofree char *trial = g_convert("a", -1, text.charset, "UTF-8", NULL, NULL, NULL);

    if (!trial) {
        g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE,
                    _("the character set '%s' is unknown; try CP852 or ISO-8859-2"), text.charset);
        return NULL;
    }
    if (!gw_port_number(port, "every", 10, 10000, &text.every_ms, error))
        return NULL;
    text.spool = g_string_new(NULL);
    return g_memdup2(&text, sizeof text);
}

static void stop(void *state)
{
    Text *text = state;

    g_string_free(text->spool, TRUE);
    g_free(text);
}

/* Printing */

static void fill_spool(Text *text, const GwVisit *visit, bool connected)
{
    GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_PRINTER);
    bool room = connected && text->spool->len == 0;

    for (GwBlock block; gw_port_next_block(text->port, &each, &block);) {
        GwPrinter *printer = block.state;
        char bytes[GW_PRINTER_PAGE];
        GwWriter page = gw_writer(bytes, sizeof bytes);

        gw_line_tell(&printer->news, connected ? GW_LINE_WELL : GW_LINE_SILENT);
        if (room && printer->due) {
            gw_printer_compose(&block, &page);
            g_string_append_len(text->spool, bytes, (gssize)page.at);
            printer->due = false;
        }
    }
}

static void print_spool(Text *text)
{
    g_autofree char *valid = g_utf8_make_valid(text->spool->str, -1);
    gsize length;
    g_autofree char *bytes =
        g_convert_with_fallback(valid, -1, text->charset, "UTF-8", "?", NULL, &length, NULL);

    if (!bytes || gw_port_send(text->port, bytes, length))
        g_string_truncate(text->spool, 0);
}

/* Requests */

static bool take_turn(Text *text, const GwVisit *visit, Exchange *exchange)
{
    GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_SERIAL_COMM);
    unsigned position = 0;

    for (GwBlock block; gw_port_next_block(text->port, &each, &block);) {
        const GwSerialComm *state = block.state;

        if (position++ < text->turn || !state->enabled || visit->stopped)
            continue;
        text->turn = position;
        *exchange =
            (Exchange){each.address.instance, .timeout_ms = block.param[GW_SERIAL_TIMEOUT].i};
        memcpy(exchange->sent, state->sent, sizeof state->sent);
        for (unsigned i = 0; i < G_N_ELEMENTS(exchange->request); i++) {
            exchange->request[i] = gw_line_text(&block, GW_SERIAL_REQUEST, i);
            exchange->reply[i] = gw_line_text(&block, GW_SERIAL_REPLY, i);
        }
        return true;
    }
    text->turn = 0;
    text->cycle_us = gw_deadline_after(text->every_ms);
    return false;
}

/* These two return what is wrong, or NULL. */
static const char *await_reply(const Text *text, Exchange *exchange)
{
    g_autofree char *format = g_strconcat(exchange->reply[0].text, exchange->reply[1].text, NULL);
    gint64 deadline_us = gw_deadline_after(LONGEST_REPLY_MS);
    uint8_t bytes[FRAME_BYTES];
    size_t length = 0;

    while (!gw_template_match_frame(gw_reader(bytes, length), format, exchange->received)) {
        size_t count = length == sizeof bytes || gw_deadline_has_passed(deadline_us)
                           ? 0
                           : gw_port_receive(text->port, bytes + length, sizeof bytes - length,
                                             exchange->timeout_ms);

        if (count == 0)
            return length ? _("the reply does not fit its format") : _("no reply comes");
        length += count;
    }
    return NULL;
}

static const char *converse(const Text *text, Exchange *exchange)
{
    g_autofree char *format =
        g_strconcat(exchange->request[0].text, exchange->request[1].text, NULL);
    uint8_t bytes[FRAME_BYTES];
    GwWriter request = gw_writer(bytes, sizeof bytes);

    if (!gw_template_write_frame(&request, format, exchange->sent) || request.at == 0)
        return _("the request is empty, or a value does not fit its field");
    gw_port_drain(text->port);
    return gw_port_send(text->port, bytes, request.at) ? await_reply(text, exchange)
                                                       : _("no reply comes");
}

static void conclude(const Text *text, const Exchange *exchange, const char *problem)
{
    const GwVisit *visit = gw_port_visit(text->port);

    if (!visit)
        return;

    GwSerialComm *state =
        gw_visit_block(visit, (GwAddress){GW_OBJECT_SERIAL_COMM, exchange->instance}).state;

    gw_line_tell(&state->news, problem ? GW_LINE_SILENT : GW_LINE_WELL);
    if (!problem)
        memcpy(state->received, exchange->received, sizeof state->received);
    gw_port_leave(text->port);
    gw_port_report(text->port, exchange->instance, problem);
}

static void go_round(void *state, GwTap *taps, size_t count)
{
    Text *text = state;
    bool asking = false;
    Exchange exchange;

    gw_port_drain(text->port); /* which also notices a device that has gone */

    bool connected = gw_port_connect(text->port) != 0;
    const GwVisit *visit = gw_port_visit(text->port);

    if (visit) {
        fill_spool(text, visit, connected);
        asking = gw_deadline_has_passed(text->cycle_us) && !gw_port_is_ending(text->port) &&
                 take_turn(text, visit, &exchange);
        gw_port_leave(text->port);
    }
    if (text->spool->len > 0)
        print_spool(text);
    if (asking)
        conclude(text, &exchange, converse(text, &exchange));
    gw_port_pause(text->port, LOOK_MS);
}

const GwDriver gw_text_driver = {"text",      NULL, 9600, 'N', .start = start, .round = go_round,
                                 .stop = stop};
