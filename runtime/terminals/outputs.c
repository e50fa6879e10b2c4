/* Decides what each output carries. */
#include "runtime/engine/dependence.h"
#include "runtime/engine/item.h"
#include "runtime/engine/signals.h"
#include "runtime/terminals/terminals.h"

double gw_terminal_raw(const GwFieldTerminal *terminal, GwCell cell)
{
    GwValue value = gw_value_load(terminal->binding.type, &cell);

    return gw_binding_to_raw(&terminal->binding, gw_value_number(&value));
}

void gw_terminals_sample(GwTerminals *terminals, const GwEngine *engine, unsigned loop)
{
    GW_EACH_TERMINAL (terminal, &terminals->current) {
        if (!gw_terminal_is_output(terminal) || !(terminal->writers >> loop & 1))
            continue;
        terminal->scanned = true;
        terminal->returning = false;
        terminal->sample = engine->cells[terminal->cell];
        if (!gw_engine_is_unknown(engine, terminal->cell)) {
            terminal->computed = true;
            terminal->computed_raw = gw_terminal_raw(terminal, terminal->sample);
        } else if (terminal->has_safe) {
            terminal->computed = false;
        }
    }
}

void gw_terminal_offer(GwFieldTerminal *terminal, GwOffer kind, double raw)
{
    if (kind != GW_OFFER_SAFE)
        terminal->delivery = GW_DELIVERY_NONE;
    else if (terminal->offer != kind || terminal->offered_raw != raw)
        terminal->delivery = terminal->port ? GW_DELIVERY_PENDING : GW_DELIVERY_NONE;
    terminal->offer = kind;
    terminal->offered_raw = raw;
}

static const GwCell *force_on(const GwFieldTerminal *terminal, const GwEngine *engine)
{
    GwAddress address = {GW_OBJECT_SIGNAL, terminal->instance, GW_ITEM_VALUE};

    for (unsigned i = 0; i < engine->force_count; i++) {
        if (gw_address_equal(engine->forces[i].address, address))
            return &engine->cells[engine->forces_at + i];
    }
    return NULL;
}

/* An output without a safe value holds: it keeps what was last computed or, before that, is not
 * sent at all. */
static void decide(const GwTerminals *terminals, GwFieldTerminal *terminal, const GwEngine *engine)
{
    const GwCell *force = force_on(terminal, engine);
    bool halted = engine->stopped || gw_terminals_are_halted(terminals);
    bool left_alone =
        terminal->offer == GW_OFFER_NOTHING &&
        ((terminals->quiet && !terminal->eager) || (terminal->is_new && !terminal->scanned));

    terminal->returning &= terminal->delivery == GW_DELIVERY_PENDING;
    if (terminal == terminals->test.terminal || terminal->returning)
        return;
    if (terminal->has_safe && halted)
        gw_terminal_offer(terminal, GW_OFFER_SAFE, terminal->safe_raw);
    else if (force && (terminal->scanned || !terminal->writers || !terminal->has_safe))
        gw_terminal_offer(terminal, GW_OFFER_VALUE, gw_terminal_raw(terminal, *force));
    else if (!terminal->writers)
        gw_terminal_offer(terminal, GW_OFFER_VALUE,
                          gw_terminal_raw(terminal, engine->cells[terminal->cell]));
    else if (terminal->computed)
        gw_terminal_offer(terminal, GW_OFFER_VALUE, terminal->computed_raw);
    else
        gw_terminal_offer(terminal,
                          terminal->has_safe && !left_alone ? GW_OFFER_SAFE : GW_OFFER_NOTHING,
                          terminal->safe_raw);
}

void gw_terminals_publish(GwTerminals *terminals, GwEngine *engine)
{
    GW_EACH_TERMINAL (terminal, &terminals->current) {
        if (!gw_terminal_is_output(terminal) || terminal->instance == 0)
            continue;
        if (terminal->writers)
            engine->cells[terminal->cell] = terminal->sample;
        decide(terminals, terminal, engine);
    }
}

void gw_terminals_fall_safe(GwTerminals *terminals)
{
    terminals->falls++;
    gw_terminals_end_test(terminals, GW_TEST_INTERRUPTED);
    GW_EACH_TERMINAL (terminal, &terminals->current) {
        if (!gw_terminal_is_output(terminal) || !terminal->has_safe ||
            (terminal->instance == 0 && terminal->offer == GW_OFFER_NOTHING))
            continue;
        terminal->scanned = terminal->computed = false;
        terminal->offer = GW_OFFER_NOTHING;
        gw_terminal_offer(terminal, GW_OFFER_SAFE, terminal->safe_raw);
    }
}

static bool modules_are_pending(const GwTerminals *terminals, const GwTerminalPort *port)
{
    for (size_t i = 0; i < port->modules.count; i++) {
        if (gw_terminals_module_delivery(terminals, port, i) == GW_DELIVERY_PENDING)
            return true;
    }
    return false;
}

bool gw_terminals_are_delivering(const GwTerminals *terminals, const GwTerminalPort *port)
{
    for (size_t i = 0; i < terminals->port_count; i++) {
        if ((!port || port == &terminals->ports[i]) &&
            modules_are_pending(terminals, &terminals->ports[i]))
            return true;
    }
    GW_EACH_TERMINAL (terminal, &terminals->current) {
        if (terminal->delivery == GW_DELIVERY_PENDING && (!port || terminal->port == port))
            return true;
    }
    return false;
}
