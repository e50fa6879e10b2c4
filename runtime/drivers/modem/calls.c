/* The errands of Modem and MODEM blocks, each done as a short list of commands. */
#include "library/common/modem/call.h"
#include "runtime/drivers/modem/modem.h"

typedef enum Stage { IDLE, READY, RUNNING, FINISHED } Stage;

struct GwCalls {
    Stage stage;
    GwValue commands[GW_DIALLER_INITS + 1];
    unsigned count, sent;
    GwLineStatus result;

    /* Whose errand it is; object 0 for initialising alone. */
    unsigned object, instance;
    GwErrand errand;

    bool initialised, init_refused;
    gint64 redial_us;
};

GwCalls *gw_calls_new(void)
{
    return g_new0(GwCalls, 1);
}

static void finish(GwCalls *calls, GwLineStatus result)
{
    calls->stage = FINISHED;
    calls->result = result;
}

void gw_calls_forget(GwCalls *calls)
{
    if (calls->stage == RUNNING)
        finish(calls, GW_LINE_SILENT);
    else if (calls->stage == READY)
        calls->stage = IDLE;
    calls->initialised = false;
}

/* The program's side */

static void plan(GwCalls *calls, const GwBlocks *owner)
{
    calls->stage = READY;
    calls->count = calls->sent = calls->object = 0;
    if (owner) {
        calls->object = owner->address.object;
        calls->instance = owner->address.instance;
        calls->errand = *(const GwErrand *)owner->block.state;
    }
}

static void add_inits(GwCalls *calls, const GwBlock *dialler)
{
    for (unsigned i = 0; i < GW_DIALLER_INITS; i++) {
        calls->commands[calls->count] = gw_line_text(dialler, GW_DIALLER_INIT_STRINGS, i);
        calls->count += calls->commands[calls->count].text[0] != '\0';
    }
}

static void serve_dialler(GwModem *modem, const GwVisit *visit, bool may_plan)
{
    GwCalls *calls = modem->calls;
    GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_MODEM);
    GwBlock block;

    if (!gw_port_next_block(modem->port, &each, &block))
        return;

    GwDialler *state = block.state;
    gw_line_tell(&state->news, !modem->awake         ? GW_LINE_SILENT
                               : calls->init_refused ? GW_LINE_REFUSED
                                                     : GW_LINE_WELL);
    if (may_plan && (state->init_due || !calls->initialised)) {
        plan(calls, NULL);
        add_inits(calls, &block);
        state->init_due = false;
        calls->initialised = true;
    } else if (may_plan && state->call.due &&
               (state->call.tries == 0 || gw_deadline_has_passed(calls->redial_us))) {
        plan(calls, &each);
        if (block.param[GW_DIALLER_INITBCALL].i)
            add_inits(calls, &block);
        calls->commands[calls->count++] = gw_line_text(&block, GW_DIALLER_CALL_STRING, 0);
    }
}

static void serve_texts(GwModem *modem, const GwVisit *visit)
{
    GwCalls *calls = modem->calls;
    GwBlocks each = gw_visit_blocks(visit, GW_OBJECT_AUTOGRAF_MODEM);

    for (GwBlock block; calls->stage == IDLE && gw_port_next_block(modem->port, &each, &block);) {
        const GwErrand *errand = block.state;

        if (errand->due) {
            plan(calls, &each);
            calls->commands[calls->count++] =
                gw_line_text(&block, GW_TEKST_FIRST, errand->subject - 1);
        }
    }
}

static void settle(GwModem *modem, const GwVisit *visit)
{
    GwCalls *calls = modem->calls;
    GwBlock block = gw_visit_block(visit, (GwAddress){calls->object, calls->instance});
    GwErrand *errand = block.state;

    calls->stage = IDLE;
    if (calls->object == 0)
        calls->init_refused = calls->result != GW_LINE_WELL;
    if (!errand || errand->ticket != calls->errand.ticket ||
        errand->subject != calls->errand.subject)
        return;
    errand->tries++;
    errand->result = calls->result;
    errand->due = calls->object == GW_OBJECT_MODEM && calls->result != GW_LINE_WELL &&
                  errand->tries < block.param[GW_DIALLER_MAXCALL].u;
    if (errand->due)
        calls->redial_us = gw_deadline_after(modem->retry_s * 1000);
}

void gw_calls_exchange(GwModem *modem, const GwVisit *visit)
{
    if (modem->calls->stage == FINISHED)
        settle(modem, visit);

    bool may_plan = gw_modem_is_free(modem) && !visit->stopped && modem->calls->stage == IDLE;
    serve_dialler(modem, visit, may_plan);
    if (may_plan)
        serve_texts(modem, visit);
}

/* The modem's side */

static bool is_reporting(const GwCalls *calls)
{
    return calls->object == GW_OBJECT_MODEM && calls->sent == calls->count;
}

static void connected(GwModem *modem)
{
    GwCalls *calls = modem->calls;
    g_autofree char *code = g_strdup_printf("%d\r\n", calls->errand.subject);
    bool done = is_reporting(calls) ? gw_port_send(modem->port, code, strlen(code))
                                    : calls->object == GW_OBJECT_AUTOGRAF_MODEM;

    finish(calls, done ? GW_LINE_WELL : GW_LINE_REFUSED);
}

static void proceed(GwModem *modem, GwAtAnswer answer)
{
    GwCalls *calls = modem->calls;

    if (answer == GW_AT_CONNECT) {
        connected(modem);
    } else if (answer == GW_AT_NO_CALL || (answer == GW_AT_OK && is_reporting(calls))) {
        finish(calls, GW_LINE_NO_CALL);
    } else if (answer != GW_AT_OK) {
        finish(calls, GW_LINE_REFUSED);
        modem->awake &= answer != GW_AT_PROMPT; /* waking it abandons the message */
    } else if (calls->sent == calls->count) {
        finish(calls, GW_LINE_WELL);
    } else {
        const char *command = calls->commands[calls->sent++].text;
        bool dials = g_ascii_strncasecmp(command, "ATD", 3) == 0;

        if (is_reporting(calls) ? gw_at_dial_flaw(command) : gw_at_command_flaw(command))
            finish(calls, GW_LINE_REFUSED);
        else
            gw_modem_send(modem, command, '\r', dials ? GW_MODEM_NETWORK : 1, proceed);
    }
}

void gw_calls_begin(GwModem *modem)
{
    if (modem->calls->stage == READY) {
        modem->calls->stage = RUNNING;
        proceed(modem, GW_AT_OK);
    }
}
