#include "desk.h"

#include "runtime/engine/carry.h"
#include "runtime/engine/retain.h"
#include "runtime/operator/alarms.h"
#include "runtime/operator/panel.h"

enum { SETTLE_MS = 200 };

static void set_up(Desk *desk, gconstpointer on_station)
{
    if (on_station) {
        desk->rig = rig_new_with(GW_SLOT_MAX, 256 << 10, 128 << 10);
        rig_start(desk->rig);
    }
}

static void tear_down(Desk *desk, gconstpointer on_station)
{
    g_clear_pointer(&desk->rig, rig_free);
    g_clear_pointer(&desk->machine, gw_machine_free);
    g_clear_pointer(&desk->program, gw_program_unref);
}

void desk_add_bare(const char *path, DeskTest *test)
{
    g_test_add(path, Desk, NULL, set_up, test, tear_down);
}

void desk_add_station(const char *path, DeskTest *test)
{
    g_autofree char *longer = g_strconcat(path, "-on-a-station", NULL);

    g_test_add(longer, Desk, "station", set_up, test, tear_down);
}

void desk_add(const char *path, DeskTest *test)
{
    desk_add_bare(path, test);
    desk_add_station(path, test);
}

void desk_load(Desk *desk, const char *xml)
{
    const Sample *sample = sample_of(xml);
    g_autoptr(GwMachine) old = desk->machine;

    g_clear_pointer(&desk->program, gw_program_unref);
    desk->program = gw_compile_source(sample->source, GW_COMPILE_FOR_STATION);
    if (desk->rig) {
        rig_download(desk->rig, sample);
        return;
    }
    desk->machine = gw_machine_new(sample->image, NULL);
    desk->machine->engine.epoch = RIG_EPOCH;
    if (old)
        gw_engine_carry(&desk->machine->engine, &old->engine);
}

GwEngine *desk_engine(const Desk *desk)
{
    return desk->rig ? desk->rig->station.engine : &desk->machine->engine;
}

void desk_run(Desk *desk, uint64_t ms)
{
    if (desk->rig)
        rig_run(desk->rig, ms);
    else
        gw_engine_run_until(desk_engine(desk), desk_engine(desk)->now + ms);
}

static void append_bytes(void *array, const void *bytes, size_t length)
{
    g_byte_array_append(array, bytes, length);
}

void desk_restart(Desk *desk)
{
    g_autoptr(GwMachine) old = desk->machine;
    g_autoptr(GByteArray) retained = g_byte_array_new();

    if (desk->rig) {
        rig_cycle_power(desk->rig);
    } else {
        desk->machine = gw_machine_new(old->image, NULL);
        desk_engine(desk)->epoch = gw_engine_clock(&old->engine);
        gw_retain_save(&old->engine, append_bytes, retained);
        g_assert_cmpint(gw_retain_restore(desk_engine(desk), retained->data, retained->len), ==,
                        GW_OK);
    }
    desk_run(desk, SETTLE_MS);
}

GwPlantSource desk_source(const Desk *desk)
{
    if (desk->rig)
        return (GwPlantSource){NULL, desk->rig->client, rig_program(desk->rig)};
    return (GwPlantSource){desk_engine(desk)};
}

GwAddress desk_address(const Desk *desk, const char *reference)
{
    g_autoptr(GError) error = NULL;
    GwSymbol symbol;

    gw_symbols_lookup(desk->program->symbols, reference, &symbol, &error);
    g_assert_no_error(error);
    return symbol.address;
}

GwValue desk_value(const Desk *desk, const char *reference)
{
    GwValue value;

    g_assert_cmpint(gw_engine_read(desk_engine(desk), desk_address(desk, reference), &value), ==,
                    GW_OK);
    return value;
}

double desk_get(const Desk *desk, const char *reference)
{
    GwValue value = desk_value(desk, reference);

    return gw_value_number(&value);
}

unsigned desk_faults(const Desk *desk, const char *reference)
{
    GwAddress address = desk_address(desk, reference);
    const GwEngine *engine = desk_engine(desk);

    return gw_engine_faults(engine, gw_engine_instance(engine, address.object, address.instance)) &
           GW_FAULT_MASK;
}

void desk_set(Desk *desk, const char *reference, double number)
{
    GwAddress address = desk_address(desk, reference);
    GwValue value = gw_value_from_number(GW_REAL, number);

    if (desk->rig)
        rig_set(desk->rig, GW_COMMAND_WRITE, address, number);
    else
        g_assert_cmpint(gw_engine_write(desk_engine(desk), address, value), ==, GW_OK);
    desk_run(desk, SETTLE_MS);
}

static void press(const Desk *desk, uint8_t key)
{
    GwEngine *engine = desk_engine(desk);

    if (desk->rig)
        g_assert_true(gw_client_press(desk->rig->client, rig_program(desk->rig), &key, 1, NULL));
    else
        g_assert_cmpint(gw_panel_press(engine, key, gw_engine_clock(engine), &(GwPanelChange){0}),
                        ==, GW_OK);
}

void desk_press(Desk *desk, const char *keys)
{
    g_auto(GStrv) words = g_strsplit(keys, " ", -1);

    for (GStrv word = words; *word; word++) {
        GwKey key = gw_key_by_name(*word);

        if (key)
            press(desk, key);
        for (const char *digit = *word; !key && *digit; digit++)
            press(desk, *digit);
    }
    desk_run(desk, SETTLE_MS);
}

void desk_acknowledge(Desk *desk, const char *alarm)
{
    GwAddress address = alarm ? desk_address(desk, alarm) : (GwAddress){0};
    GwEngine *engine = desk_engine(desk);

    if (desk->rig)
        rig_set(desk->rig, GW_COMMAND_ACKNOWLEDGE, address, 0);
    else
        g_assert_cmpint(gw_alarms_acknowledge(engine, address, gw_engine_clock(engine)), ==, GW_OK);
    desk_run(desk, SETTLE_MS);
}

GwPanelView desk_panel(const Desk *desk)
{
    GwPlantSource source = desk_source(desk);
    GwPanelView panel;

    g_assert_true(gw_fetch_panel(&source, &panel, NULL));
    return panel;
}

char *desk_display(const Desk *desk)
{
    GwPanelView panel = desk_panel(desk);

    for (unsigned i = 0; i < GW_PANEL_ROWS; i++) {
        g_assert_cmpint(g_utf8_strlen(panel.lines[i], -1), ==, GW_PANEL_COLUMNS);
        g_strchomp(panel.lines[i]);
    }
    return g_strjoin("|", panel.lines[0], panel.lines[1], panel.lines[2], panel.lines[3], NULL);
}

char *desk_alarms(const Desk *desk)
{
    GwPlantSource source = desk_source(desk);
    g_autoptr(GArray) alarms = gw_fetch_alarms(&source, NULL);
    GString *text = g_string_new(NULL);

    GW_EACH (const GwAlarmView, alarm, alarms)
        g_string_append_printf(text, "%s:%s%s%s ", alarm->name, alarm->active ? "a" : "",
                               alarm->latched ? "l" : "", alarm->acknowledged ? "k" : "");
    return g_string_free(text, false);
}

char *desk_log(const Desk *desk, GwLog log, bool with_times)
{
    GwPlantSource source = desk_source(desk);
    g_autoptr(GArray) records = gw_array_new(GwLogView);
    GwLogPlace place = {0};
    GString *text = g_string_new(NULL);

    g_assert_true(gw_fetch_log(&source, log, &place, records, NULL));

    g_autofree char *csv = gw_logs_to_csv(records, NULL, desk->program);
    g_auto(GStrv) rows = g_strsplit(csv, "\n", -1);
    for (GStrv row = rows + 1; **row; row++)
        g_string_append_printf(text, "%s\n",
                               *row + strlen(with_times ? "2026-03-29T" : "2026-03-29T00:00:00,"));
    return g_string_free(text, false);
}

void assert_like(const char *where, char *text, const char *pattern)
{
    const char *at = text;
    const char *wanted = pattern;

    for (; *at && (*at == *wanted || *wanted == '?'); at++)
        wanted++;
    if (*at || *wanted)
        g_error("%s: got\n%s\ninstead of\n%s", where, text, pattern);
    g_free(text);
}
