/* `valid`, `faults` and safe="hold", from the project's text to a station's judgement. */
#include "editor/model/file/signal-table.h"
#include "fixture.h"
#include "runtime/drivers/buses.h"
#include "runtime/terminals/binding.h"

#define SIGNAL(attributes) PROJECT("<signal name='s' " attributes "/>")
#define IR(coding) "type='real' input='modbus 1/1 ir 0 " coding "' "

#define GOOD GW_QUALITY_GOOD
#define FAULT GW_QUALITY_FAULT_CODE
#define IMPLAUSIBLE GW_QUALITY_IMPLAUSIBLE

typedef struct Reading {
    const char *attributes;
    double raw;
    GwQuality quality;
} Reading;

static void assert_judged(const Reading *readings, size_t count)
{
    for (const Reading *reading = readings; reading < readings + count; reading++) {
        g_autofree char *xml = g_strdup_printf(SIGNAL("%s"), reading->attributes);
        g_autoptr(Plant) plant = plant_new(xml);
        GwItem item = plant_item(plant, "s");
        GwBinding binding;
        double value;

        g_test_message("%s reads %.17g", reading->attributes, reading->raw);
        g_assert_true(gw_record_binding(&item.record, gw_buses, &binding));
        g_assert_cmpint(gw_binding_judge(&binding, reading->raw, &value), ==, reading->quality);
    }
}

static void test_valid(void)
{
    static const Reading readings[] = {
        {IR("") "scale='0.1' valid='-40 150'", -400, GOOD},
        {IR("") "scale='0.1' valid='-40 150'", -401, IMPLAUSIBLE},
        {IR("") "scale='0.1' valid='-40 150'", 1500, GOOD},
        {IR("") "scale='0.1' valid='-40 150'", 1501, IMPLAUSIBLE},
        {IR("") "scale='0.1' valid='0,1; 0,3'", 3, GOOD},
        {IR("") "scale='0.1' valid='\u22120.1, +0.3'", -1, GOOD},
        {"type='int' input='modbus 1/1 ir 0 s32' valid='0 16777216'", 16777217, IMPLAUSIBLE},
        {"type='int' iec='SINT' input='modbus 1/1 ir 0' valid='0 1000'", 128, IMPLAUSIBLE},
        {"type='int' iec='SINT' input='modbus 1/1 ir 0' valid='0 1000'", -1, IMPLAUSIBLE},
    };

    assert_judged(readings, G_N_ELEMENTS(readings));
}

static void test_faults(void)
{
    static const Reading readings[] = {
        {IR(""), -32768, FAULT},
        {IR("") "faults='none'", -32768, GOOD},
        {IR("") "faults='32767 -1'", -32768, GOOD},
        {IR("") "faults='32767 -1'", 32767, FAULT},
        {IR("") "faults='32767, -1'", -1, FAULT},
        {IR("") "faults='32768'", -32768, FAULT},
        {IR("") "faults='0x8000'", -32768, FAULT},
        {IR("") "faults='8000h'", -32768, FAULT},
        {IR("") "faults='16#8000'", -32768, FAULT},
        {IR("") "faults='65535'", -1, FAULT},
        {IR("") "faults='1 2 3 4 5 6 7 0FFFFH'", -1, FAULT},
        {IR("u16") "faults='-1'", 65535, FAULT},
        {IR("u16") "faults='-32768'", 32768, FAULT},
        {IR("s32") "faults='65535'", -1, GOOD},
        {IR("s32") "faults='7FFFFFFFh'", 2147483647, FAULT},
        {IR("s32") "faults='7FFFFFFFh'", 2147483646, GOOD},
        {IR("s32le") "faults='2147483648'", -2147483648.0, FAULT},
        {IR("u32") "faults='-1'", 4294967295.0, FAULT},
        {IR("u32") "faults='-1'", 4294967294.0, GOOD},
        {IR("s64") "faults='8000000000000000h'", -0x1p63, FAULT},
        {IR("s64") "faults='18446744073709551615'", -1, FAULT},
        {IR("s64") "faults='18446744073709551615'", 0, GOOD},
        {IR("s64") "faults='9007199254740991'", 0x1p53 - 1, FAULT},
        {IR("s64") "faults='9007199254740991'", 0x1p53 - 2, GOOD},
        {IR("u64") "faults='-1'", (double)UINT64_MAX, FAULT},
        {IR("f64") "faults='-999.9'", -999.9, FAULT},
        {IR("f64") "faults='0xBFF0000000000000'", -1, FAULT},
        {IR("f32") "faults='-999.9'", -999.9F, FAULT},
        {IR("f32") "faults='0x7F7FFFFF'", FLT_MAX, FAULT},
        {"type='int' input='file 1' faults='85000 -127.5'", 85000, FAULT},
        {"type='real' input='file 1' faults='85000 -127.5'", -127.5, FAULT},
        {"type='real' input='canopen 1/2 ai 0' faults='FFFFh'", -1, FAULT},
    };

    assert_judged(readings, G_N_ELEMENTS(readings));
}

static void test_mistakes(void)
{
    static const char *const cases[][2] = {
        {SIGNAL(IR("") "valid='150 -40'"), "error: signal 's': the valid range '150 -40' must"},
        {SIGNAL(IR("") "valid='-40..150'"), "is not two numbers, such as -40 150"},
        {SIGNAL(IR("") "valid='0 hot'"), "the valid range '0 hot': 'hot' is not a number"},
        {SIGNAL("type='bool' input='gpio 1 2' valid='0 1'"), "only an int or a real"},
        {SIGNAL("type='int' output='file 1' valid='0 1'"), "only an input can have"},
        {SIGNAL("type='int' faults='1'"), "warning: signal 's' has no input channel"},
        {SIGNAL(IR("") "faults='65536'"), "65536 does not fit into the channel's 16 bits"},
        {SIGNAL(IR("") "faults='-32769'"), "-32769 does not fit"},
        {SIGNAL(IR("") "faults='10000h'"), "10000h does not fit"},
        {SIGNAL(IR("f32") "faults='1e39'"), "1e39 does not fit"},
        {SIGNAL(IR("") "faults='3276.7'"), "'3276.7' is no raw number"},
        {SIGNAL(IR("") "faults='7FFF'"), "'7FFF' is no raw number"},
        {SIGNAL(IR("") "faults='none 1'"), "'none' is no raw number"},
        {SIGNAL(IR("") "faults=''"), "must be 1 to 8 raw numbers, or none"},
        {SIGNAL(IR("") "faults='1 2 3 4 5 6 7 8 9'"), "must be 1 to 8 raw numbers"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *problems = problems_of(cases[i][0]);
        assert_contains(problems, cases[i][1]);
    }
}

static void test_hold(void)
{
    g_autoptr(GwProgram) plain = compile(SIGNAL("type='bool' output='gpio 1 2'"));
    g_autoptr(GwProgram) holding = compile(SIGNAL("type='bool' output='gpio 1 2' safe='Hold'"));
    g_autoptr(Plant) text = plant_new(SIGNAL("type='text' safe='hold'"));
    GwItem item = plant_item(text, "s");

    g_assert_true(g_bytes_equal(plain->image, holding->image));
    text->machine->engine.stopped = true;

    GwValue stopped = gw_item_read(&text->machine->engine, &item);
    g_assert_cmpstr(stopped.text, ==, "hold");
}

static void test_hold_is_no_initial_value(void)
{
    g_autoptr(GwProject) plain = parse(SIGNAL(IR("")));
    g_autoptr(GwProject) holding = parse(SIGNAL(IR("") "safe='hold'"));
    g_autoptr(GwProgram) first = gw_compile(plain, GW_COMPILE_FOR_STATION);
    g_autoptr(GwProgram) second = gw_compile(holding, GW_COMPILE_FOR_STATION);

    g_assert_true(g_bytes_equal(first->image, second->image));
}

static void test_table(void)
{
    g_autoptr(GwProject) full =
        parse(SIGNAL(IR("") "safe='hold' valid='-40 150' faults='-1 8000h'"));
    g_autoptr(GwProject) empty = parse(PROJECT(""));
    g_autoptr(GwProject) copy = gw_project_copy(empty);
    g_autofree char *csv = gw_signals_to_full_csv(full);
    g_autoptr(GBytes) table = bytes_of(csv);
    g_autoptr(GBytes) wrong = bytes_of("name,faults\ns,70000\n");
    g_autoptr(GError) error = NULL;
    g_autofree char *exported = gw_signals_export(full);
    g_autofree char *plain = gw_signals_export(empty);

    g_assert_cmpstr(exported, ==, csv);
    g_assert_true(g_str_has_suffix(plain, ",iec\n"));
    g_assert_true(gw_signals_from_csv(copy, table, "t.csv", NULL));

    const GwSignal *signal = gw_project_signal(copy, gw_intern("s"));
    g_assert_cmpstr(signal->safe, ==, "hold");
    g_assert_cmpstr(signal->valid, ==, "-40 150");
    g_assert_cmpstr(signal->faults, ==, "-1 8000h");
    g_assert_false(gw_signals_from_csv(copy, wrong, "t.csv", &error));
    assert_contains(error->message, "t.csv:2: 's', faults: the fault codes '70000': 70000 does");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plausibility/valid", test_valid);
    g_test_add_func("/plausibility/faults", test_faults);
    g_test_add_func("/plausibility/mistakes", test_mistakes);
    g_test_add_func("/plausibility/hold", test_hold);
    g_test_add_func("/plausibility/hold-is-no-initial-value", test_hold_is_no_initial_value);
    g_test_add_func("/plausibility/table", test_table);
    return g_test_run();
}
