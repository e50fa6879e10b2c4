/* Begins, prolongs and ends the commissioning test of an output, and audits all that. */
#include "runtime/engine/signals.h"
#include "runtime/station/private.h"

enum { RETURN_WAIT_US = 1000000 };

static void renew_lease(GwStation *station, uint64_t now_us)
{
    station->terminals.test.lease_us = now_us + GW_TEST_LEASE_MS * UINT64_C(1000);
}

/* Under both locks. The terminals may have ended it by themselves, in any thread. */
static void audit_end(GwStation *station, const GwCaller *caller)
{
    static const GwCaller causes[] = {
        [GW_TEST_TIMED_OUT] = {"expiry", "station"},
        [GW_TEST_ABANDONED] = {"link lost", "station"},
        [GW_TEST_INTERRUPTED] = {"interrupted", "station"},
    };
    GwOutputTest *test = &station->terminals.test;
    GwItem item;

    if (test->end != GW_TEST_NOT_ENDED &&
        gw_item_find(station->engine, gw_signal_address(test->instance), &item) == GW_OK) {
        GwValue tested = gw_value_load(item.slot.pin->type, &test->value);
        GwValue after = gw_item_read(station->engine, &item);

        gw_audit_item(station, test->end == GW_TEST_CANCELLED ? caller : &causes[test->end],
                      (GwAuditDeed){GW_AUDIT_TEST_END, &item, &tested, &after});
    }
    test->end = GW_TEST_NOT_ENDED;
}

void gw_station_end_test(GwStation *station, const GwCaller *caller, GwTestEnd end)
{
    if (!GW_COMMISSIONS || !station->tester)
        return;
    gw_station_lock(station);
    gw_station_lock_terminals(station);
    if (end != GW_TEST_NOT_ENDED)
        gw_terminals_end_test(&station->terminals, end);
    audit_end(station, caller);
    if (!station->terminals.test.terminal)
        station->tester = NULL;
    gw_station_unlock_terminals(station);
    gw_station_unlock(station);
}

void gw_station_return_from_test(GwStation *station)
{
    if (!GW_COMMISSIONS || !station->tester)
        return;

    uint64_t deadline_us = gw_station_now(station) + RETURN_WAIT_US;
    gw_station_end_test(station, NULL, GW_TEST_INTERRUPTED);
    for (bool done = !station->platform->yield; !done;) {
        done = gw_station_lock_terminals(station) >= deadline_us ||
               !gw_terminals_are_delivering(&station->terminals, NULL);
        gw_station_unlock_terminals(station);
        if (!done)
            station->platform->yield(station->platform->context);
    }
}

/* Under the station's lock. */
static GwStatus check(const GwStation *station, const GwItem *item, GwValue *value)
{
    GwStatus status = gw_terminals_may_test(gw_station_terminal_of(station, item), station->engine);

    return status == GW_OK ? gw_item_check(station->engine, item, value) : status;
}

GwStatus gw_station_begin_test(GwStation *station, const GwCaller *caller,
                               const GwConnection *tester, GwPointWrite write, uint32_t ms)
{
    GwTerminals *terminals = &station->terminals;
    GwItem item;
    GwStatus status = gw_item_find(station->engine, write.address, &item);

    if (status != GW_OK || ms == 0 || ms > GW_LONGEST_TEST_MS)
        return status == GW_OK ? GW_OUT_OF_RANGE : status;
    gw_station_lock(station);
    status = check(station, &item, &write.value);
    if (status == GW_OK) {
        uint64_t now_us = gw_station_lock_terminals(station);
        GwValue before = gw_item_read(station->engine, &item);

        gw_terminals_end_test(terminals, GW_TEST_CANCELLED);
        audit_end(station, caller);
        gw_terminals_begin_test(terminals, gw_terminals_find(terminals, write.address.instance),
                                station->engine, write.value.cell, now_us + ms * UINT64_C(1000));
        renew_lease(station, now_us);
        station->tester = tester;
        gw_station_unlock_terminals(station);
        gw_audit_item(station, caller,
                      (GwAuditDeed){GW_AUDIT_TEST, &item, &before, &write.value, ms});
    }
    gw_station_unlock(station);
    return status;
}

uint32_t gw_station_hold_test(GwStation *station, const GwConnection *tester, uint16_t signal)
{
    const GwOutputTest *test = &station->terminals.test;
    uint64_t now_us = gw_station_lock_terminals(station);
    uint32_t left_ms = 0;

    gw_terminals_time_test(&station->terminals, now_us);
    if (test->terminal && test->instance == signal && station->tester == tester) {
        renew_lease(station, now_us);
        left_ms = (uint32_t)((test->until_us - now_us + 999) / 1000);
    }
    gw_station_unlock_terminals(station);
    return left_ms;
}

void gw_station_show_test(const GwStation *station, GwPointReading *reading)
{
    const GwOutputTest *test = &station->terminals.test;

    if (!GW_COMMISSIONS || !station->tester)
        return;
    gw_station_lock_terminals(station);
    if (test->terminal && gw_address_equal(reading->address, gw_signal_address(test->instance))) {
        reading->value.cell = test->value;
        reading->forced = true;
    }
    gw_station_unlock_terminals(station);
}
