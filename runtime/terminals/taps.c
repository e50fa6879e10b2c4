/* Keeps each port's taps in step with the terminals. */
#include "runtime/terminals/terminals.h"

/* When the whole process has stood still, a port may wake a moment before the scans do. */
enum { STALL_CONFIRMED_US = 200000 };

static int compare(const GwTap *tap, const GwFieldTerminal *terminal)
{
    const GwSite *site = &terminal->binding.site;

    if (tap->site.device != site->device)
        return tap->site.device < site->device ? -1 : 1;
    if (tap->site.bank != site->bank)
        return (int)tap->site.bank - (int)site->bank;
    if (tap->output != gw_terminal_is_output(terminal))
        return tap->output ? 1 : -1;
    return gw_site_compare_places(&tap->site, site);
}

/* Leaves in terminal->tap where its tap is, or else belongs. */
static GwTap *find_tap(const GwTaps *taps, GwFieldTerminal *terminal)
{
    size_t low = 0;

    if (terminal->tap < taps->count && compare(&taps->at[terminal->tap], terminal) == 0)
        return &taps->at[terminal->tap];
    for (size_t high = taps->count; low < high;) {
        size_t middle = (low + high) / 2;

        if (compare(&taps->at[middle], terminal) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    terminal->tap = (uint32_t)low;
    return low < taps->count && compare(&taps->at[low], terminal) == 0 ? &taps->at[low] : NULL;
}

/* The terminals for which a port must have taps: all of the current program that have something to
 * read or send, and the inputs that the coming one adds. */
typedef struct Walk {
    GwTerminals *terminals;
    const GwTerminalPort *port;
    GwFieldTerminal *terminal;
    bool coming;
} Walk;

static bool needs_tap(const Walk *walk)
{
    const GwFieldTerminal *terminal = walk->terminal;

    if (terminal->port != walk->port)
        return false;
    if (walk->coming)
        return terminal->awaited;
    return !gw_terminal_is_output(terminal) || terminal->offer != GW_OFFER_NOTHING;
}

static bool walk_on(Walk *walk)
{
    for (;;) {
        if (gw_terminals_next(walk->coming ? &walk->terminals->coming : &walk->terminals->current,
                              &walk->terminal)) {
            if (needs_tap(walk))
                return true;
        } else if (walk->coming) {
            return false;
        } else {
            *walk = (Walk){walk->terminals, walk->port, .coming = true};
        }
    }
}

/* A failure counts against a safe value only if the driver knew of that value. */
static void note_delivery(GwFieldTerminal *terminal, const GwTap *tap)
{
    if (terminal->offer != GW_OFFER_SAFE ||
        (terminal->delivery == GW_DELIVERY_PENDING && !tap->urgent))
        return;
    if (!tap->good && tap->failure != GW_QUALITY_UNTRIED) {
        terminal->delivery = GW_DELIVERY_FAILED;
    } else if (tap->good && tap->sent == terminal->offered_raw) {
        terminal->delivery = GW_DELIVERY_DONE;
        if (terminal->instance == 0)
            terminal->offer = GW_OFFER_NOTHING;
    }
}

/* It happened at some time since the port's last sync, and is taken to be that old. */
static void take_outcome(const Walk *walk, const GwTap *tap)
{
    GwFieldTerminal *terminal = walk->terminal;

    terminal->heard = (GwOutcome){
        .quality = tap->good ? GW_QUALITY_GOOD : tap->failure,
        .code = tap->good ? 0 : tap->code,
        .raw = tap->output ? tap->sent : tap->raw,
        .time_us = walk->port->synced_us,
    };
    if (!walk->coming && terminal->heard.time_us >= terminal->awaited_since_us &&
        terminal->heard.quality != GW_QUALITY_UNTRIED)
        terminal->awaited = false;
    terminal->is_new &= terminal->heard.quality == GW_QUALITY_UNTRIED;
    note_delivery(terminal, tap);
}

static void give_output(const GwFieldTerminal *terminal, GwTap *tap)
{
    if (tap->output) {
        tap->raw = terminal->offered_raw;
        tap->urgent = terminal->delivery == GW_DELIVERY_PENDING;
    }
}

static void watch_scans(GwTerminals *terminals, uint64_t now_us)
{
    if (!terminals->served_us && terminals->current.at)
        terminals->served_us = now_us; /* the scans may hang before their first turn */
    if (terminals->stalled || !gw_terminals_scans_are_overdue(terminals, now_us))
        return;
    if (!terminals->suspected_us)
        terminals->suspected_us = now_us;
    if (now_us >= terminals->suspected_us + STALL_CONFIRMED_US) {
        terminals->stalled = true;
        gw_terminals_fall_safe(terminals);
    }
}

GwTapsState gw_terminals_sync(GwTerminals *terminals, GwTaps *taps, uint64_t now_us)
{
    GwTerminalPort *port = taps->port;
    bool outdated = false;

    watch_scans(terminals, now_us);
    gw_terminals_time_test(terminals, now_us);
    for (Walk walk = {terminals, port}; walk_on(&walk);) {
        GwTap *tap = find_tap(taps, walk.terminal);

        outdated |= !tap;
        if (!tap)
            continue;
        if (tap->noted)
            take_outcome(&walk, tap);
        give_output(walk.terminal, tap);
        tap->wanted |= needs_tap(&walk);
    }
    for (size_t i = 0; i < taps->count; i++) {
        outdated |= !taps->at[i].wanted;
        taps->at[i].urgent &= taps->at[i].wanted;
        taps->at[i].noted = taps->at[i].wanted = false;
    }
    port->interval_ms = taps->interval_ms ? taps->interval_ms : port->interval_ms;
    port->polls_often = taps->polls_often;
    port->synced_us = now_us;
    taps->falls = terminals->falls;
    taps->halted = gw_terminals_are_halted(terminals);
    taps->quiet = terminals->quiet;
    gw_terminal_port_waits(port, now_us, 0);
    if (terminals->stalled && !gw_terminals_are_delivering(terminals, port))
        return GW_TAPS_SILENCED;
    return outdated ? GW_TAPS_OUTDATED : GW_TAPS_CURRENT;
}

static void drop_unwanted(GwTerminals *terminals, GwTaps *taps)
{
    size_t kept = 0;

    for (Walk walk = {terminals, taps->port}; walk_on(&walk);) {
        GwTap *tap = find_tap(taps, walk.terminal);

        if (tap)
            tap->wanted = true;
    }
    for (size_t i = 0; i < taps->count; i++) {
        if (taps->at[i].wanted) {
            taps->at[i].wanted = false;
            taps->at[kept++] = taps->at[i];
        }
    }
    taps->count = kept;
}

size_t gw_terminals_renew(GwTerminals *terminals, GwTaps *taps)
{
    size_t lacking = 0;

    drop_unwanted(terminals, taps);
    for (Walk walk = {terminals, taps->port}; walk_on(&walk);) {
        GwFieldTerminal *terminal = walk.terminal;

        if (find_tap(taps, terminal))
            continue;
        if (taps->count == taps->room) {
            lacking++;
            continue;
        }

        GwTap *tap = &taps->at[terminal->tap];
        memmove(tap + 1, tap, (taps->count++ - terminal->tap) * sizeof *tap);
        *tap = (GwTap){terminal->binding.site, gw_terminal_is_output(terminal),
                       .failure = GW_QUALITY_UNTRIED};
        give_output(terminal, tap);
    }
    return taps->count + lacking;
}
