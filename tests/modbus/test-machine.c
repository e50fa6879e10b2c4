/* The master's requests, codings and timing, in simulated time. */
#include "field.h"
#include "runtime/drivers/buses.h"

#include <math.h>

/* The example of function 3 in the application protocol's specification: registers 108 to 110. */
static void test_frame(void)
{
    static const uint8_t request[] = {0, 1, 0, 0, 0, 6, 0, 0x03, 0x00, 0x6B, 0x00, 0x03};
    static const uint8_t reply[] = {0, 1, 0, 0, 0, 9, 0, 0x03, 6, 0x02, 0x2B, 0, 0, 0, 0x64};
    g_autoptr(Field) field = field_on_tcp();

    for (unsigned i = 0; i < 3; i++)
        field_input(field, "0 hr %u", 107 + i);

    GwModbusAction action = gw_modbus_master_step(&field->master, field->taps, 3, 1, 1000);
    g_assert_cmpmem(action.bytes, action.length, request, sizeof request);
    for (size_t i = 0; i < sizeof reply; i++)
        g_assert_true(gw_modbus_master_hear(&field->master, &reply[i], 1, 2000) ==
                      (i == sizeof reply - 1));
    gw_modbus_master_step(&field->master, field->taps, 3, 1, 2000);
    g_assert_true(field->taps[0].raw == 555 && field->taps[1].good && field->taps[2].raw == 100);
}

/* The registers are by two's complement and IEEE 754. */
static void test_codings(void)
{
    static const struct {
        const char *coding;
        double number;
        uint16_t words[4];
        bool saturated;
    } cases[] = {
        {"s16", -2, {0xFFFE}},
        {"s16swap", -2, {0xFEFF}},
        {"u16swap", 0x1234, {0x3412}},
        {"u32", 0x0A0B0C0D, {0x0A0B, 0x0C0D}},
        {"u32le", 0x0A0B0C0D, {0x0C0D, 0x0A0B}},
        {"u32swap", 0x0A0B0C0D, {0x0B0A, 0x0D0C}},
        {"u32leswap", 0x0A0B0C0D, {0x0D0C, 0x0B0A}},
        {"f32leswap", 21.5, {0, 0xAC41}},
        {"s64", -2, {0xFFFF, 0xFFFF, 0xFFFF, 0xFFFE}},
        {"u64", 0x0001020304050607, {0x0001, 0x0203, 0x0405, 0x0607}},
        {"u64le", 0x0001020304050607, {0x0607, 0x0405, 0x0203, 0x0001}},
        {"s64leswap", 0x0001020304050607, {0x0706, 0x0504, 0x0302, 0x0100}},
        {"u64", 0x1p63, {0x8000}},
        {"f64", 0.1, {0x3FB9, 0x9999, 0x9999, 0x999A}},
        {"f64swap", 0.1, {0xB93F, 0x9999, 0x9999, 0x9A99}},
        {"bit 15", 1, {0x8000}},
        {"u16", -1, {0}, true},
        {"s32", NAN, {0}, true},
        {"s64", 1e30, {0x7FFF, 0xFFFF, 0xFFFF, 0xFFFF}, true},
        {"s64", -INFINITY, {0x8000}, true},
        {"u64", 1e30, {0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF}, true},
        {"f32", INFINITY, {0x7F7F, 0xFFFF}, true},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Field) field = field_on_rtu();
        const GwTap *input = field_input(field, "1 ir 0 %s", cases[i].coding);
        const GwTap *output = field_output(field, cases[i].number, "1 hr 0 %s", cases[i].coding);

        memcpy(INPUTS(field, 1), cases[i].words, sizeof cases[i].words);
        FIELD_AWAIT(field, input->good && output->good, 500);
        g_assert_cmpmem(HOLDING(field, 1), 8, cases[i].words, 8);
        g_assert_true(cases[i].saturated || input->raw == cases[i].number);
    }
}

static void test_floats_that_are_no_numbers(void)
{
    g_autoptr(Field) field = field_on_tcp();
    const GwTap *nan = field_input(field, "1 ir 0 f32");
    const GwTap *infinite = field_input(field, "1 ir 2 f64");
    const GwTap *sound = field_input(field, "1 ir 6 f32");

    INPUTS(field, 1)[0] = 0x7FC0;
    INPUTS(field, 1)[2] = 0xFFF0;
    FIELD_AWAIT(field, sound->good, 100);
    g_assert_true(!nan->good && nan->failure == GW_QUALITY_GARBLED);
    g_assert_true(!infinite->good && infinite->failure == GW_QUALITY_GARBLED);
}

static GwSite site_of(const char *text)
{
    GwSite site;

    g_assert_cmpint(gw_site_parse(gw_buses, text, false, &site), ==, GW_SITE_OK);
    return site;
}

static void test_channel_forms(void)
{
    static const char *const forms[] = {"1/1 hr 4",           "1/1 hr 4 f32le",  "1/0 coil 4",
                                        "1/1 hr 4 s16swap",   "1/1 hr 4 bit 0",  "1/1 ir 4 bit 15",
                                        "1/1 hr 4 f64leswap", "1/1 hr 65532 u64"};
    static const char *const mistakes[] = {"hr 4 bit",   "hr 4 bit 16",    "coil 4 bit 1",
                                           "hr 4 s16le", "hr 4 f32swaple", "hr 4 f32 le",
                                           "hr 4 swap",  "hr 65533 u64",   "hr 4 u16 bit 1"};
    char text[GW_SITE_TEXT_SIZE];
    GwSite site;

    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *channel = g_strconcat("modbus ", forms[i], NULL);

        site = site_of(channel);
        g_assert_cmpstr(gw_site_format(&site, text), ==, channel);
        g_assert_true(gw_site_has_new_form(&site) == (i >= 2));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        g_autofree char *channel = g_strconcat("modbus 1/1 ", mistakes[i], NULL);

        g_assert_cmpint(gw_site_parse(gw_buses, channel, false, &site), ==, GW_SITE_MALFORMED);
    }

    GwSite bit = site_of("modbus 1/1 hr 7 bit 2");
    GwSite neighbour = site_of("modbus 1/1 hr 7 bit 3");
    GwSite wide = site_of("modbus 1/1 hr 4 u64");
    GwSite swapped = site_of("modbus 1/1 hr 4 u64swap");
    GwSite beyond = site_of("modbus 1/1 hr 8");
    g_assert_true(gw_sites_overlap(&bit, &bit) && gw_sites_overlap(&bit, &wide));
    g_assert_false(gw_sites_overlap(&bit, &neighbour) || gw_sites_overlap(&wide, &beyond));
    g_assert_false(gw_sites_equal(&wide, &swapped));
}

static void test_requests(void)
{
    static const uint16_t expected[][2] = {{0, 124}, {124, 4}, {200, 1}};
    g_autoptr(Field) field = field_on_tcp();

    for (unsigned i = 0; i < 128; i += 4)
        field_input(field, "1 ir %u u64", i);
    field_input(field, "1 ir 200");
    field_run(field, 999);
    g_assert_cmpuint(field_count(field, 1, 4), ==, 3 * 10);
    for (unsigned i = 0; i < 3; i++) {
        g_assert_cmpuint(field_request(field, i)->address, ==, expected[i][0]);
        g_assert_cmpuint(field_request(field, i)->count, ==, expected[i][1]);
    }
}

/* A reading that differs every time cannot be confirmed by another. */
static void test_restless_input(void)
{
    g_autoptr(Field) field = field_on_rtu();
    const GwTap *restless = field_input(field, "1 ir 0");
    const GwTap *steady = field_input(field, "1 ir 2");

    field->units[1].restless = true;
    INPUTS(field, 1)[2] = 9999;
    FIELD_AWAIT(field, restless->good && steady->good, 300); /* 6 + 2 exchanges of about 30 ms */
    for (unsigned i = 0; i < 30; i++) {
        double before = restless->raw;

        FIELD_AWAIT(field, restless->raw != before, 150);
    }
}

static void test_outputs_go_when_changed(void)
{
    g_autoptr(Field) field = field_on_tcp();
    GwTap *first = field_output(field, 1, "1 hr 0");
    GwTap *second = field_output(field, 2, "1 hr 1");

    field_run(field, 100);
    first->raw = 1.4;
    second->raw = 3;
    field_run(field, 800);
    g_assert_true(field->requests->len == 2 && field_request(field, 0)->function == 16);
    g_assert_true(field_request(field, 1)->function == 6 && field_request(field, 1)->value == 3);
    HOLDING(field, 1)[0] = 0;
    FIELD_AWAIT(field, HOLDING(field, 1)[0] == 1, 110);
}

static void test_refusal(void)
{
    g_autoptr(Field) field = field_on_rtu();
    const GwTap *there = field_input(field, "1 ir 4");
    const GwTap *missing = field_input(field, "1 ir 5");

    field->units[1].holes_from = 5;
    FIELD_AWAIT(field, there->good && missing->failure == GW_QUALITY_REFUSED, 500);
    g_assert_cmpuint(missing->code, ==, 2);
    field->units[1].holes_from = 0;
    FIELD_AWAIT(field, missing->good, 1200);
}

static void test_bits_of_a_register(void)
{
    g_autoptr(Field) field = field_on_rtu();
    const GwTap *seen = field_input(field, "1 hr 3 bit 9");
    GwTap *low = field_output(field, 1, "1 hr 3 bit 0");
    const GwTap *high = field_output(field, 0, "1 hr 3 bit 15");

    HOLDING(field, 1)[3] = 0x8200;
    FIELD_AWAIT(field, seen->good && low->good && high->good, 500);
    g_assert_true(HOLDING(field, 1)[3] == 0x0201 && seen->raw == 1);
    field_run(field, 300);
    HOLDING(field, 1)[3] = 0x0071;
    low->raw = 0;
    FIELD_AWAIT(field, low->sent == 0 && seen->raw == 0, 500);
    g_assert_cmphex(HOLDING(field, 1)[3], ==, 0x0070);

    field->units[1].refused = 1 << 3;
    field_forget(field);
    low->raw = 1;
    FIELD_AWAIT(field, !low->good, 500);
    g_assert_true(low->failure == GW_QUALITY_REFUSED && field_count(field, 1, 6) == 0);
}

static void test_units_without_single_writes(void)
{
    for (unsigned variant = 0; variant < 8; variant++) {
        g_autoptr(Field) field = field_on_rtu();
        GwTap *coil = field_output(field, 1, "1 coil 0");

        if (variant & 1)
            field_input(field, "1 ir 0");

        GwTap *word = field_output(field, 7, "1 hr 0");
        coil->urgent = word->urgent = variant & 2;
        *(variant & 4 ? &field->units[1].ignored : &field->units[1].refused) = 1 << 5 | 1 << 6;
        if (variant == 4)
            field_run(field, 4000); /* it is taken for dead at first */
        FIELD_AWAIT(field, coil->good && word->good, 1500);
        g_assert_true(COILS(field, 1)[0] == 1 && HOLDING(field, 1)[0] == 7);

        field_forget(field);
        field->units[1].fates[1].unheard = true;
        coil->raw = word->raw = 0;
        field_run(field, 5000);
        g_assert_true(COILS(field, 1)[0] == 0 && HOLDING(field, 1)[0] == 0);
        g_assert_cmpuint(field_count(field, 1, 5) + field_count(field, 1, 6), ==, 0);
    }
}

static void test_units_without_multiple_writes(void)
{
    g_autoptr(Field) field = field_on_rtu();
    GwTap *first = field_output(field, 1, "1 coil 0");
    const GwTap *second = field_output(field, 1, "1 coil 1");

    field->units[1].refused = 1 << 15;
    FIELD_AWAIT(field, first->good && second->good, 200);
    field->units[1].refused |= 1 << 5;
    first->raw = 0;
    FIELD_AWAIT(field, !first->good, 200);
    g_assert_true(first->failure == GW_QUALITY_REFUSED && first->code == 1);
}

static void test_write_multiple(void)
{
    GwModbusSettings settings = gw_modbus_default_settings();

    settings.write_multiple = true;

    g_autoptr(Field) field = field_new(settings);
    field_output(field, 1, "1 coil 0");
    field_output(field, 1, "1 hr 0 bit 1");
    gw_modbus_master_post(&field->master, &(GwModbusOrder){1, 1, 6, 10, 2}, (uint16_t[]){8, 9});
    field_run(field, 500);
    g_assert_cmpuint(field_count(field, 1, 5) + field_count(field, 1, 6), ==, 0);
    g_assert_true(COILS(field, 1)[0] == 1 && HOLDING(field, 1)[0] == 2);
    g_assert_true(HOLDING(field, 1)[10] == 8 && HOLDING(field, 1)[11] == 9);
}

static void test_no_broadcast(void)
{
    g_autoptr(Field) field = field_on_rtu();
    GwTap *output = field_output(field, 1, "0 coil 0");

    output->urgent = true;
    field_run(field, 3000);
    g_assert_true(field->requests->len == 0 && !output->urgent);
    g_assert_cmpint(output->failure, ==, GW_QUALITY_REFUSED);
}

static void test_transfers(void)
{
    g_autoptr(Field) field = field_on_rtu();
    const GwModbusTransfer *transfer = &field->master.transfer;
    const uint16_t none[GW_MODBUS_JOB_WORDS] = {0};

    for (unsigned i = 0; i < FIELD_PLACES; i++)
        HOLDING(field, 1)[i] = (uint16_t)(1000 + i);
    gw_modbus_master_post(&field->master, &(GwModbusOrder){1, 1, 3, 0, 1}, none);
    field_run(field, 1);
    gw_modbus_master_post(&field->master, &(GwModbusOrder){1, 1, 3, 10, 253}, none);
    FIELD_AWAIT(field, transfer->phase == GW_JOB_DONE, 2000);
    for (unsigned i = 0; i < 253; i++)
        g_assert_cmpuint(transfer->words[i], ==, 1010 + i);

    field->units[2].dead = true;
    for (unsigned i = 0; i < 2; i++) {
        gw_modbus_master_post(&field->master, &(GwModbusOrder){1, 2, 3, 0, 1, 50}, none);
        FIELD_AWAIT(field, transfer->phase == GW_JOB_FAILED, 200);
        g_assert_cmpuint(field_count(field, 2, 0), ==, 2);
    }
}

static void note_gap(Field *field, const GwTap *tap)
{
    unsigned *read_ms = (unsigned *)field->data + (tap - field->taps);

    g_assert_true(tap->good);
    if (!tap->output) {
        g_assert_cmpuint(field_ms(field) - *read_ms, <=,
                         gw_modbus_master_interval_ms(&field->master, field->taps, field->count));
        *read_ms = field_ms(field);
    }
}

/* Units that take all their time, outputs that never rest, a block that always asks, inputs that
 * are equal, and one that differs at every reading. */
static void test_slow_line_keeps_its_interval(void)
{
    g_autoptr(Field) field = field_on_rtu();
    unsigned read_ms[FIELD_TAPS] = {0};
    unsigned transfers = 0;

    field->watch = note_gap;
    field->data = read_ms;
    for (unsigned unit = 1; unit <= 3; unit++) {
        field->units[unit] = (Unit){.thinking_ms = 295, .restless = true};
        for (unsigned i = 0; i < 6; i += 2)
            field_input(field, "%u ir %u", unit, i);
        field_output(field, 0, "%u hr 0 u32", unit);
    }
    for (unsigned tick = 0; tick < 2000; tick++) {
        if (field->master.transfer.phase != GW_JOB_POSTED) {
            g_assert_cmpint(field->master.transfer.phase, !=, GW_JOB_FAILED);
            gw_modbus_master_post(&field->master, &(GwModbusOrder){1, 1, 4, 20, 1}, &(uint16_t){0});
            transfers++;
        }
        for (size_t i = 3; i < field->count; i += 4)
            field->taps[i].raw = tick;
        field_run(field, 100);
    }
    for (size_t i = 0; i < field->count; i++)
        note_gap(field, &field->taps[i]);
    g_assert_cmpuint(transfers, >, 20);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/modbus/machine/frame", test_frame);
    g_test_add_func("/modbus/machine/codings", test_codings);
    g_test_add_func("/modbus/machine/floats-that-are-no-numbers", test_floats_that_are_no_numbers);
    g_test_add_func("/modbus/machine/channel-forms", test_channel_forms);
    g_test_add_func("/modbus/machine/requests", test_requests);
    g_test_add_func("/modbus/machine/outputs-go-when-changed", test_outputs_go_when_changed);
    g_test_add_func("/modbus/machine/restless-input", test_restless_input);
    g_test_add_func("/modbus/machine/refusal", test_refusal);
    g_test_add_func("/modbus/machine/bits-of-a-register", test_bits_of_a_register);
    g_test_add_func("/modbus/machine/no-single-writes", test_units_without_single_writes);
    g_test_add_func("/modbus/machine/no-multiple-writes", test_units_without_multiple_writes);
    g_test_add_func("/modbus/machine/write-multiple", test_write_multiple);
    g_test_add_func("/modbus/machine/no-broadcast", test_no_broadcast);
    g_test_add_func("/modbus/machine/transfers", test_transfers);
    g_test_add_func("/modbus/machine/interval", test_slow_line_keeps_its_interval);
    return g_test_run();
}
