/* Keeps the engine's time in step with real time, and measures the scans. */
#include "runtime/station/private.h"

enum {
    LONGEST_SLEEP_US = 100000,
    /* The two clocks are read apart and rounded, which must not make the calendar stutter. */
    CLOCK_TOLERANCE_MS = 20,
};

static uint64_t engine_time(const GwStation *station, uint64_t now_us)
{
    return (now_us - station->pace.origin_us) / 1000;
}

static uint32_t saturate(uint64_t number)
{
    return number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
}

int64_t gw_pace_clock(const GwStation *station)
{
    return station->platform->clock(station->platform->context) + station->pace.clock_offset;
}

void gw_pace_wake(const GwStation *station)
{
    if (station->platform->wake)
        station->platform->wake(station->platform->context);
}

void gw_pace_resume(GwStation *station)
{
    station->pace.origin_us = gw_station_now(station) - station->engine->now * 1000;
    gw_pace_wake(station);
}

void gw_pace_settle(GwStation *station)
{
    GwEngine *engine = station->engine;
    uint64_t time = engine_time(station, gw_station_now(station));
    uint64_t due = gw_engine_due(engine);
    uint64_t reach = due < time ? due : time;

    if (!engine->stopped && reach > engine->now)
        engine->now = reach;
}

static void follow_clock(GwStation *station, uint64_t time)
{
    int64_t epoch = gw_pace_clock(station) - (int64_t)time;
    int64_t drift = epoch - station->engine->epoch;

    if (drift > CLOCK_TOLERANCE_MS || drift < -CLOCK_TOLERANCE_MS)
        station->engine->epoch = epoch;
}

static uint64_t scans_before(uint64_t time, uint32_t period)
{
    return (time + period - 1) / period;
}

static void skip_to(GwStation *station, uint64_t time)
{
    GwEngine *engine = station->engine;

    for (unsigned loop = 0; loop < GW_LOOP_COUNT; loop++) {
        uint32_t period = engine->image.periods[loop];
        uint32_t *overruns = &station->pace.loops[loop].overruns;

        if (engine->image.steps[loop] > 0)
            *overruns = saturate(*overruns + scans_before(time, period) -
                                 scans_before(engine->now, period));
    }
    engine->now = time;
}

/* A scan has overrun when it ends after the next one of its loop was due. */
static void time_scan(void *context, unsigned loop, bool done)
{
    GwStation *station = context;
    GwScanTimes *times = &station->pace.loops[loop];
    uint64_t now = gw_station_now(station);

    if (!done) {
        station->pace.began_us = now;
        return;
    }
    times->last_us = saturate(now - station->pace.began_us);
    if (times->last_us > times->longest_us)
        times->longest_us = times->last_us;
    if (now - station->pace.due_us > station->engine->image.periods[loop] * UINT64_C(1000))
        times->overruns = saturate(times->overruns + UINT64_C(1));
}

static uint64_t next_due_us(const GwStation *station)
{
    uint64_t due = gw_engine_due(station->engine);

    return due == GW_NEVER ? GW_NEVER : station->pace.origin_us + due * 1000;
}

/* Late scans are made up for, as some timers count them. */
static uint64_t advance(GwStation *station, uint64_t now_us)
{
    uint64_t time = engine_time(station, now_us);

    gw_pace_settle(station);
    if (time > station->engine->now + GW_CATCH_UP_MS)
        skip_to(station, time - GW_CATCH_UP_MS);
    if (gw_engine_due(station->engine) <= time) {
        follow_clock(station, time);
        station->pace.due_us = next_due_us(station);
        gw_engine_scan(station->engine, time_scan, station);
    }
    return next_due_us(station);
}

uint64_t gw_station_scan(GwStation *station)
{
    gw_station_lock(station);

    uint64_t now = gw_station_now(station);
    uint64_t due = station->engine && !station->engine->stopped ? advance(station, now) : GW_NEVER;
    gw_station_unlock(station);
    return due < now + LONGEST_SLEEP_US ? due : now + LONGEST_SLEEP_US;
}
