#include "world.h"

#include "runtime/drivers/buses.h"

enum { CONNECTION = 1, SILENCED_US = 50000 };

static void look(World *world, bool after_scan)
{
    world->traffic = world->rig->traffic;
    if (world->watch)
        world->watch(world->owner, after_scan);
}

/* As the Linux driver does, but for the waiting. Returns when to come again. */
static uint64_t pump(World *world)
{
    GwStation *station = &world->rig->station;
    const uint64_t now_us = world->rig->now_us;
    GwTaps *taps = &world->taps;
    GwTapsState state = gw_station_sync_taps(station, taps);

    world->port_ran_us = now_us;
    if (state == GW_TAPS_SILENCED)
        return now_us + SILENCED_US;
    if (state == GW_TAPS_OUTDATED)
        g_assert_cmpuint(gw_station_renew_taps(station, taps), <=, WORLD_TAPS);

    GwModbusAction action =
        gw_modbus_master_step(&world->master, taps->at, taps->count, CONNECTION, now_us);
    if (action.length > 0)
        units_send(&world->units, action.bytes, action.length, now_us);
    if (state == GW_TAPS_OUTDATED || action.ended) {
        taps->interval_ms = gw_modbus_master_interval_ms(&world->master, taps->at, taps->count);
        gw_station_sync_taps(station, taps);
    }
    return MIN(action.wake_us, now_us + SILENCED_US);
}

/* What arrives while the port hangs waits for it, as it would in the kernel. */
static void receive(World *world)
{
    uint8_t bytes[64];

    for (size_t length; (length = units_receive(&world->units, bytes, world->rig->now_us));)
        g_byte_array_append(world->unread, bytes, length);
    if (world->port_hangs || world->unread->len == 0)
        return;
    gw_modbus_master_hear(&world->master, world->unread->data, world->unread->len,
                          world->rig->now_us);
    g_byte_array_set_size(world->unread, 0);
}

static uint64_t turn(Rig *rig)
{
    World *world = rig->owner;
    uint64_t due = UINT64_MAX;

    if (world->scans_hang || world->traffic != rig->traffic || world->scan_due_us == 0)
        look(world, false);
    if (!world->scans_hang && rig->now_us >= world->scan_due_us) {
        world->scan_due_us = gw_station_scan(&rig->station);
        look(world, true);
    }
    receive(world);
    if (!world->port_hangs)
        due = pump(world);
    if (!world->scans_hang)
        due = MIN(due, world->scan_due_us);
    return MIN(due, units_due(&world->units));
}

static void wake(void *rig)
{
    ((World *)((Rig *)rig)->owner)->scan_due_us = 0;
}

static void yield(void *rig)
{
    rig_scan_for(rig, 10000);
}

static void power_up(World *world)
{
    GwModbusSettings settings = gw_modbus_default_settings();
    GwSite site;

    g_assert_cmpint(gw_site_parse(gw_buses, "modbus 1/1 ir 0", false, &site), ==, GW_SITE_OK);
    world->port = (GwTerminalPort){1, site.bus};
    world->taps = (GwTaps){&world->port, world->room, .room = WORLD_TAPS, .polls_often = true};
    world->scan_due_us = 0;
    g_byte_array_set_size(world->unread, 0);
    gw_modbus_master_init(&world->master, &settings);
    rig_cycle_power(world->rig);
}

void world_init(World *world)
{
    Rig *rig = world->rig = rig_new_with(GW_SLOT_MAX, 4 << 10, 8 << 10);

    units_init(&world->units);
    world->units.most_late_ms = WORLD_LATE_MS;
    world->unread = g_byte_array_new();
    rig->now_us = G_USEC_PER_SEC;
    rig->turn = turn;
    rig->owner = world;
    rig->platform.wake = wake;
    rig->platform.yield = yield;
    rig->options = (GwStationOptions){.buses = gw_buses, .ports = &world->port, .port_count = 1};
    power_up(world);
}

void world_clear(World *world)
{
    rig_free(world->rig);
    units_clear(&world->units);
    g_byte_array_unref(world->unread);
}

void world_cycle_power(World *world, uint32_t off_ms)
{
    const uint64_t until_us = world->rig->now_us + off_ms * UINT64_C(1000);

    world->port_hangs = true;
    while (units_due(&world->units) <= until_us) {
        world->rig->now_us = MAX(world->rig->now_us, units_due(&world->units));
        receive(world);
    }
    world->port_hangs = false;
    world->rig->now_us = until_us;
    power_up(world);
}

void world_deliver(World *world)
{
    const uint64_t deadline = world_ms(world) + 60000;

    while (gw_station_is_delivering(&world->rig->station)) {
        g_assert_cmpuint(world_ms(world), <, deadline);
        rig_scan_for(world->rig, 10000);
    }
}
