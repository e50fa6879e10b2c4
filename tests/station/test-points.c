/* The door through which servers see a running program. */
#include "rig.h"
#include "runtime/station/points.h"

#define PLANT(more)                                                                                \
    "<project format='1'>"                                                                         \
    "<signal name='room' key='t1' type='real' unit='°C' initial='20' limits='10 30' "             \
    "writable='true' retain='true' modbus='7'/>"                                                   \
    "<signal name='note' type='text' initial='hall'/><signal name='flow' type='real'/>"            \
    "<signal name='leak' type='bool'/>" more "<sheet name='s' loop='1'>"                           \
    "<block id='curve' type='pl2.Ekviterm'><set pin='sklon' value='2'/></block>"                   \
    "<block id='wet' type='pl2.havbin'/><block id='log' type='pl2.journal'/>"                      \
    "<block id='codes' type='pl2.Hesla'/>"                                                         \
    "<wire from='room' to='curve.in'/><wire from='curve.#3' to='flow'/>"                           \
    "<wire from='leak' to='wet.has'/></sheet></project>"

static const GwCaller stranger = {"test", "stranger", GW_RIGHTS_UNLESS_KEYED};
static const GwCaller guest = {"test", "guest", GW_RIGHTS_PUBLIC};
static const GwCaller owner = {"test", "owner", GW_RIGHTS_ALL};

static Rig *plant(void)
{
    Rig *rig = rig_new_with(GW_SLOT_MAX, 64 << 10, 128 << 10);

    rig->options.tracks_changes = true;
    rig_start(rig);
    rig_download(rig, sample_of(PLANT("")));
    rig_run(rig, 100);
    return rig;
}

static uint32_t generation(const Rig *rig)
{
    return gw_points_generation(&rig->station);
}

static GwPointInfo find(const Rig *rig, const char *name)
{
    GwPointInfo point;

    g_assert_cmpint(gw_points_find(&rig->station, generation(rig), name, &point), ==, GW_OK);
    g_assert_cmpstr(point.name, ==, name);
    return point;
}

static GwStatus set(Rig *rig, const GwCaller *caller, const char *name, double number)
{
    GwPointWrite write = {find(rig, name).address, gw_value_from_number(GW_REAL, number)};

    return gw_points_write(&rig->station, generation(rig), caller, &write, 1, NULL);
}

static double get(const Rig *rig, const char *name)
{
    GwPointReading reading = {find(rig, name).address};

    g_assert_cmpint(gw_points_read(&rig->station, generation(rig), &reading, 1, NULL), ==, GW_OK);
    g_assert_cmpint(reading.quality, ==, GW_QUALITY_GOOD);
    return gw_value_number(&reading.value);
}

static char *list_names(const Rig *rig, unsigned roles)
{
    GString *names = g_string_new(" ");

    for (GwPointList list = {generation(rig), roles}; gw_points_next(&rig->station, &list);)
        g_string_append_printf(names, "%s ", list.point.name);
    return g_string_free(names, FALSE);
}

static void test_finding(void)
{
    static const char *const unknown[] = {"t1",    "roo",    "rooms", "room.value",
                                          "curve", "curve.", ""};
    g_autoptr(Rig) rig = plant();
    g_autofree char *signals = list_names(rig, GW_POINT_IS_SIGNAL);
    g_autofree char *settings = list_names(rig, GW_POINT_IS_SETTING);
    g_autofree char *pins = list_names(rig, GW_POINT_IS_PIN);
    GwPointInfo room = find(rig, "room");

    g_assert_cmpstr(signals, ==, " room note flow leak ");
    g_assert_true(strstr(settings, " curve.sklon ") && !strstr(settings, " curve.in "));
    g_assert_true(strstr(pins, " curve.in ") && !strstr(pins, " curve.sklon "));
    g_assert_cmpstr(room.unit, ==, "°C");
    g_assert_true(room.type == GW_REAL && room.writable && !room.driven && room.modbus == 7);
    g_assert_true(room.limits[0] == 10 && room.limits[1] == 30);
    g_assert_true(find(rig, "flow").driven && find(rig, "flow").modbus == GW_NO_REGISTER);
    g_assert_cmpfloat(get(rig, "curve.sklon"), ==, 2);
    for (unsigned i = 0; i < G_N_ELEMENTS(unknown); i++)
        g_assert_cmpint(gw_points_find(&rig->station, generation(rig), unknown[i], &room), ==,
                        GW_NO_SUCH_ITEM);
}

static void test_rights_and_limits(void)
{
    g_autoptr(Rig) rig = plant();

    g_assert_cmpint(set(rig, &stranger, "curve.sklon", 3), ==, GW_OK);
    g_assert_cmpint(set(rig, &guest, "curve.sklon", 4), ==, GW_DENIED);
    g_assert_cmpint(set(rig, &owner, "curve.in", 4), ==, GW_READ_ONLY);

    rig->options.key = "a key that is long enough";
    rig->options.key_length = strlen(rig->options.key);
    rig_cycle_power(rig);
    g_assert_cmpint(set(rig, &stranger, "curve.sklon", 4), ==, GW_DENIED);
    g_assert_cmpfloat(get(rig, "curve.sklon"), ==, 3);
    for (const GwCaller *const *who = (const GwCaller *[]){&guest, &stranger, &owner, NULL}; *who;
         who++) {
        g_assert_cmpint(set(rig, *who, "room", 30), ==, GW_OK);
        g_assert_cmpint(set(rig, *who, "room", 30.5), ==, GW_OUT_OF_RANGE);
        g_assert_cmpint(set(rig, *who, "room", 9), ==, GW_OUT_OF_RANGE);
    }
    g_assert_cmpint(
        gw_points_acknowledge(&rig->station, generation(rig), &stranger, (GwAddress){0}), ==,
        GW_DENIED);

    unsigned secrets = 0;
    for (GwPointList list = {generation(rig), GW_POINT_IS_SETTING};
         gw_points_next(&rig->station, &list);) {
        GwPointReading reading = {list.point.address};
        bool denied =
            gw_points_read(&rig->station, list.generation, &reading, 1, NULL) == GW_DENIED;

        g_assert_true(!denied || g_str_has_prefix(list.point.name, "codes."));
        secrets += denied;
    }
    g_assert_cmpuint(secrets, >, 0);
}

static void test_all_or_nothing(void)
{
    g_autoptr(Rig) rig = plant();
    GwPointWrite writes[] = {
        {find(rig, "note").address, {GW_TEXT, .text = "a longer note than four bytes"}},
        {find(rig, "room").address, gw_value_from_number(GW_REAL, 31)},
    };
    GwPointReading note = {writes[0].address};
    size_t culprit;

    g_assert_cmpint(gw_points_write(&rig->station, generation(rig), &owner, writes, 2, &culprit),
                    ==, GW_OUT_OF_RANGE);
    g_assert_cmpuint(culprit, ==, 1);
    gw_points_read(&rig->station, generation(rig), &note, 1, NULL);
    g_assert_cmpstr(note.value.text, ==, "hall");

    writes[1].value = gw_value_from_number(GW_REAL, 25);
    g_assert_cmpint(gw_points_write(&rig->station, generation(rig), &owner, writes, 2, NULL), ==,
                    GW_OK);
    gw_points_read(&rig->station, generation(rig), &note, 1, NULL);
    g_assert_cmpstr(note.value.text, ==, "a longer note than four bytes");
    rig_cycle_power(rig);
    g_assert_cmpfloat(get(rig, "room"), ==, 25);
}

static void test_generations(void)
{
    g_autoptr(Rig) blank = rig_new();
    g_autoptr(Rig) rig = plant();
    uint32_t old = generation(rig);
    GwPointWrite write = {find(rig, "room").address, gw_value_from_number(GW_REAL, 11)};
    GwPointReading reading = {write.address};

    g_assert_cmpuint(generation(blank), ==, 0);
    g_assert_cmpint(gw_points_read(&blank->station, 0, &reading, 1, NULL), ==, GW_NO_PROGRAM);
    rig_download(rig, sample_of(PLANT("<signal name='more' type='int'/>")));
    g_assert_cmpint(gw_points_read(&rig->station, old, &reading, 1, NULL), ==, GW_OTHER_PROGRAM);
    g_assert_cmpint(gw_points_write(&rig->station, old, &owner, &write, 1, NULL), ==,
                    GW_OTHER_PROGRAM);
    g_assert_false(gw_points_next(&rig->station, &(GwPointList){old, GW_POINT_IS_SIGNAL}));
    g_assert_cmpfloat(get(rig, "room"), ==, 20);
}

/* The instances of the changes, fetched so many at a time. */
static void expect_changes(Rig *rig, GwChanges *changes, size_t room, const char *expected)
{
    g_autoptr(GString) seen = g_string_new(NULL);
    GwPointReading readings[4];
    size_t count;

    do {
        count = room;
        g_assert_cmpint(gw_points_changes(&rig->station, changes, readings, &count), ==, GW_OK);
        for (size_t i = 0; i < count; i++)
            g_string_append_printf(seen, "%u%s", readings[i].address.instance,
                                   readings[i].forced ? "!" : "");
    } while (count > 0);
    g_assert_cmpstr(seen->str, ==, expected);
}

static void test_changes(void)
{
    g_autoptr(Rig) rig = plant();
    GwChanges eager = {generation(rig)};
    GwChanges slow = eager;

    expect_changes(rig, &eager, 3, "1234");
    expect_changes(rig, &slow, 1, "1234");
    rig_run(rig, 100);
    expect_changes(rig, &eager, 4, "");

    g_assert_cmpint(set(rig, &owner, "leak", 1), ==, GW_OK);
    expect_changes(rig, &eager, 4, "4");
    rig_set(rig, GW_COMMAND_FORCE, find(rig, "room").address, 20);
    expect_changes(rig, &eager, 4, "1!");
    expect_changes(rig, &slow, 1, "41!");
}

static void test_alarms_and_records(void)
{
    g_autoptr(Rig) rig = plant();
    GwAlarmList alarms = {generation(rig)};
    GwRecordList records = {generation(rig), GW_LOG_JOURNAL};

    g_assert_false(gw_points_next_alarm(&rig->station, &alarms));
    set(rig, &owner, "leak", 1);
    rig_run(rig, 30000);
    g_assert_true(gw_points_next_alarm(&rig->station, &alarms));
    g_assert_cmpstr(alarms.alarm.text.text, ==, "wet");
    g_assert_true(alarms.alarm.active && !alarms.alarm.acknowledged);
    g_assert_cmpint(
        gw_points_acknowledge(&rig->station, generation(rig), &stranger, alarms.alarm.address), ==,
        GW_OK);
    g_assert_false(gw_points_next_alarm(&rig->station, &alarms));

    g_assert_true(gw_points_next_record(&rig->station, &records));
    g_assert_cmpint(records.record.kind, ==, GW_LOG_RAISED);
    g_assert_cmpstr(records.text.text, ==, "wet");
    g_assert_true(gw_points_next_record(&rig->station, &records));
    g_assert_cmpint(records.record.kind, ==, GW_LOG_ACKNOWLEDGED);
    g_assert_false(gw_points_next_record(&rig->station, &records));
    g_assert_cmpuint(records.number, ==, 2);
    g_assert_cmpint(gw_points_asset(&rig->station, "mimic", NULL, &(size_t){0}), ==,
                    GW_NO_SUCH_ITEM);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/points/finding", test_finding);
    g_test_add_func("/points/rights-and-limits", test_rights_and_limits);
    g_test_add_func("/points/all-or-nothing", test_all_or_nothing);
    g_test_add_func("/points/generations", test_generations);
    g_test_add_func("/points/changes", test_changes);
    g_test_add_func("/points/alarms-and-records", test_alarms_and_records);
    return g_test_run();
}
