/* The commissioning test: one output at a time carries a value of the tester's choice. */
#include "runtime/terminals/terminals.h"

static bool has_logic(const GwEngine *engine)
{
    for (unsigned loop = 0; loop < GW_LOOP_COUNT; loop++) {
        if (engine->image.steps[loop] > 0)
            return true;
    }
    return false;
}

GwStatus gw_terminals_may_test(const GwFieldTerminal *terminal, const GwEngine *engine)
{
    if (!terminal || !gw_terminal_is_output(terminal))
        return GW_NOT_AN_OUTPUT;
    if (terminal->binding.flags & GW_BINDING_NO_TEST)
        return GW_TEST_FORBIDDEN;
    if (!engine->stopped && has_logic(engine))
        return GW_NOT_STOPPED;
    return terminal->port ? GW_OK : GW_NO_SUCH_PORT;
}

void gw_terminals_begin_test(GwTerminals *terminals, GwFieldTerminal *terminal,
                             const GwEngine *engine, GwCell value, uint64_t until_us)
{
    terminals->test = (GwOutputTest){
        .terminal = terminal,
        .instance = terminal->instance,
        .value = value,
        .resting_raw = terminal->offer == GW_OFFER_NOTHING
                           ? gw_terminal_raw(terminal, engine->cells[terminal->cell])
                           : terminal->offered_raw,
        .until_us = until_us,
    };
    gw_terminal_offer(terminal, GW_OFFER_VALUE, gw_terminal_raw(terminal, value));
}

/* The value from before goes out as a safe value does: first, and with an alarm if it fails. An
 * output that holds would otherwise stay as the test has left it. */
void gw_terminals_end_test(GwTerminals *terminals, GwTestEnd end)
{
    GwOutputTest *test = &terminals->test;
    GwFieldTerminal *terminal = test->terminal;

    if (!terminal)
        return;
    test->terminal = NULL;
    test->end = end;
    terminal->returning = true;
    gw_terminal_offer(terminal, GW_OFFER_SAFE, test->resting_raw);
    if (!terminal->has_safe && !terminal->computed) {
        terminal->computed = true;
        terminal->computed_raw = test->resting_raw;
    }
}

void gw_terminals_time_test(GwTerminals *terminals, uint64_t now_us)
{
    if (now_us >= terminals->test.until_us)
        gw_terminals_end_test(terminals, GW_TEST_TIMED_OUT);
    else if (now_us >= terminals->test.lease_us)
        gw_terminals_end_test(terminals, GW_TEST_ABANDONED);
}
