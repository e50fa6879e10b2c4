/* Version 2 of the image: its sections, and what stays the same from version 1. */
#include "editor/compiler/envelope.h"
#include "editor/target/sim/simulator.h"
#include "fixture.h"
#include "protocols/crc32.h"
#include "runtime/drivers/buses.h"
#include "runtime/engine/names.h"
#include "runtime/engine/signals.h"
#include "runtime/host/image-needs.h"
#include "runtime/terminals/binding.h"

#define LISTING "<sheet name='L'><listing>COB 0\n0\nSTH I 0\nOUT O 7\nECOB</listing></sheet>"

static GwStatus verify(GBytes *bytes, GwImage *image)
{
    return gw_image_verify(image, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static GByteArray *sections_of(GBytes *image)
{
    GwEnvelope envelope;

    g_assert_true(gw_image_open(image, &envelope));
    return g_byte_array_append(g_byte_array_new(), envelope.body.data, envelope.body.length);
}

static GBytes *with_section(GBytes *image, const char *tag, bool required, const char *content)
{
    g_autoptr(GByteArray) sections = sections_of(image);

    gw_image_put_section(sections, "", tag, required, content, strlen(content));
    return gw_image_pack(sections);
}

static void assert_refused(GBytes *bytes, GwStatus status, const char *words)
{
    g_autofree char *problem =
        gw_image_problem(status, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));

    g_assert_cmpint(verify(bytes, &(GwImage){0}), ==, status);
    assert_contains(problem, words);
}

/* Written out by hand from docs/internals/image.md. */
static void test_bytes(void)
{
    enum { PROGRAM_AT = 33, PROGRAM_BYTES = 76 };
    /* clang-format off */
    uint8_t expected[] = {
        'G', 'W', 'I', 'M', 2, 0, 0, 0, 180, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        7, 'p', 'r', 'o', 'g', 'r', 'a', 'm', 1, PROGRAM_BYTES, 0, 0, 0,
        10, 0, 0, 0, 0, 0, 0, 0,  100, 0, 0, 0, 1, 0, 0, 0,  0xF4, 1, 0, 0, 0, 0, 0, 0,
        2, 0, 0, 0,  0x5C, 0xE1,  0,
        103, 0, 1, 0, 0, 2, 0, 0, 1, 'n', 0, 0,
        0, 1, 1, 0, 1, 0, 0, 0, 1, 'k', 14, 0,  0x10, 0xFF, 0, 0, 0, 0, 0,  0x11, 0xFF, 0, 9, 0, 0, 0,
        0, 103, 0, 1, 0, 1, 0,
        14, 'f', 'e', 'a', 't', 'u', 'r', 'e', '/', 'l', 'i', 'm', 'i', 't', 's', 1, 0, 0, 0, 0,
        5, 'n', 'a', 'm', 'e', 's', 0, 18, 0, 0, 0,
        1, 0, 0, 0,  0, 0, 0, 0,  0, 1, 1, 0, 1, 's', 3, 'k', 'P', 'a',
        6, 'b', 'l', 'o', 'c', 'k', 's', 0, 10, 0, 0, 0,
        103, 0, 7, 'p', 'l', '2', '.', 'N', 'o', 't',
    };
    /* clang-format on */
    g_autoptr(GwProgram) program =
        compile(PROJECT("<signal name='s' key='k' type='int' unit='kPa' limits='0 9'/>"
                        "<sheet><block id='n' type='pl2.Not'/></sheet>"));
    GwWriter checksums = gw_writer(expected + 12, 8);

    gw_write_u32(&checksums, gw_crc32(0, expected + PROGRAM_AT, PROGRAM_BYTES));
    gw_write_u32(&checksums, gw_crc32(0, expected + 20, sizeof expected - 20));
    g_assert_cmpmem(g_bytes_get_data(program->image, NULL), g_bytes_get_size(program->image),
                    expected, sizeof expected);
    g_assert_cmpuint(program->length, ==, 16 + PROGRAM_BYTES);
}

static void test_identity(void)
{
    g_autoptr(GwProgram) first = compile(PROJECT("<signal name='a' type='real'/>" LISTING));
    g_autoptr(GwProgram) renamed =
        compile(PROJECT("<signal name='b' key='a' unit='K' type='real'/>" LISTING));
    g_autoptr(GwProgram) limited =
        compile(PROJECT("<signal name='a' type='real' limits='0 1'/>" LISTING));
    g_autoptr(GBytes) old = gw_image_reduce(renamed->image);
    g_autoptr(GBytes) bare = gw_image_reduce(limited->image);
    GwImage a;
    GwImage b;

    g_assert_false(g_bytes_equal(first->image, renamed->image));
    g_assert_cmpint(verify(first->image, &a), ==, GW_OK);
    g_assert_cmpint(verify(old, &b), ==, GW_OK);
    g_assert_cmpuint(b.version, ==, 1);
    g_assert_cmphex(first->checksum, ==, b.checksum);
    g_assert_cmpuint(first->length, ==, g_bytes_get_size(old));
    g_assert_true(gw_images_run_alike(&a, &b));

    g_assert_cmpint(verify(bare, &b), ==, GW_OK);
    g_assert_cmpuint(b.version, ==, 2);
    g_assert_cmphex(b.checksum, ==, limited->checksum);
    g_assert_false(gw_images_run_alike(&a, &b));
}

/* Names are outside the checksum, and yet no damage to them passes. */
static void test_damage_is_noticed(void)
{
    g_autoptr(GwProgram) program =
        compile(PROJECT("<signal name='b' key='a' unit='K' type='real' limits='0 1'/>" LISTING));
    size_t length = g_bytes_get_size(program->image);
    g_autofree uint8_t *bytes = g_memdup2(g_bytes_get_data(program->image, NULL), length);
    GwImage image;

    for (size_t i = 0; i < length; i++) {
        g_autofree uint8_t *start = g_memdup2(bytes, i);

        g_assert_cmpint(gw_image_verify(&image, start, i), ==,
                        i < 4 ? GW_NOT_AN_IMAGE : GW_IMAGE_CUT_OFF);
        for (unsigned bit = 0; bit < 8; bit++) {
            bytes[i] ^= 1U << bit;
            g_assert_cmpint(gw_image_verify(&image, bytes, length), !=, GW_OK);
            bytes[i] ^= 1U << bit;
        }
    }
}

static void test_unknown_sections(void)
{
    static const char *const required[][2] = {
        {"language/cobol", "the language 'cobol'"},
        {"feature/dimming", "the feature 'dimming'"},
        {"a\033[b", "the section 'a?[b'"},
    };
    g_autoptr(GwProgram) program = compile(PROJECT(LISTING));
    g_autoptr(GBytes) skipped = with_section(program->image, "comments", false, "anything");
    g_autoptr(GBytes) twice = with_section(program->image, "language/saia", true, "");
    GwImage image;

    g_assert_cmpint(verify(skipped, &image), ==, GW_OK);
    g_assert_cmphex(image.checksum, ==, program->checksum);
    g_assert_cmpint(verify(twice, &image), ==, GW_IMAGE_MALFORMED);
    for (unsigned i = 0; i < G_N_ELEMENTS(required); i++) {
        g_autoptr(GBytes) refused = with_section(program->image, required[i][0], true, "");

        assert_refused(refused, GW_IMAGE_UNSUPPORTED, required[i][1]);
    }
}

/* A step of a language is refused without its code, as is an image without a program. */
static void test_missing_sections(void)
{
    g_autoptr(GwProgram) program = compile(PROJECT(LISTING));
    g_autoptr(GByteArray) sections = g_byte_array_new();
    g_autoptr(GBytes) empty = gw_image_pack(sections);
    GwEnvelope envelope;
    GwReader content;

    gw_image_open(program->image, &envelope);
    g_assert_true(gw_envelope_find(&envelope, "", "program", &content));
    gw_image_put_section(sections, "", "program", true, content.data, content.length);

    g_autoptr(GBytes) no_code = gw_image_pack(sections);
    g_assert_cmpint(verify(empty, &(GwImage){0}), ==, GW_IMAGE_MALFORMED);
    g_assert_cmpint(verify(no_code, &(GwImage){0}), ==, GW_IMAGE_MALFORMED);
}

static void test_unknown_block(void)
{
    /* clang-format off */
    static const uint8_t program[] = {
        10, 0, 0, 0, 0, 0, 0, 0,  10, 0, 0, 0, 0, 0, 0, 0,  10, 0, 0, 0, 0, 0, 0, 0,
        1, 0, 0, 0,  0x5C, 0xE1,  0,
        0x28, 0x23, 1, 0, 0, 1, 0, 0, 1, 'n', 0, 0,
    };
    /* clang-format on */
    g_autoptr(GByteArray) sections = g_byte_array_new();

    gw_image_put_section(sections, "", "program", true, program, sizeof program);
    gw_image_put_section(sections, "", "blocks", false, "\x28\x23\x08lift.Car", 11);

    g_autoptr(GBytes) named = gw_image_pack(sections);
    g_autoptr(GBytes) unnamed = gw_image_reduce(named);
    assert_refused(named, GW_IMAGE_UNKNOWN_BLOCK, "the block 'lift.Car'");
    assert_refused(unnamed, GW_IMAGE_UNKNOWN_BLOCK, "block 9000");
}

static void test_assets(void)
{
    g_autoptr(GwProgram) program = compile(PROJECT(LISTING));
    g_autoptr(GBytes) bytes = with_section(program->image, "asset/mimic/boiler", false, "<svg/>");
    g_autoptr(GBytes) old = gw_image_reduce(bytes);
    GwReader content;
    GwImage image;

    g_assert_cmpint(verify(bytes, &image), ==, GW_OK);
    g_assert_cmphex(image.checksum, ==, program->checksum);
    g_assert_true(gw_image_asset(&image, "mimic/boiler", &content));
    g_assert_cmpmem(content.data, content.length, "<svg/>", 6);
    g_assert_false(gw_image_asset(&image, "mimic", &content));
    g_assert_cmpint(verify(old, &image), ==, GW_OK);
    g_assert_false(gw_image_asset(&image, "mimic/boiler", &content));
}

static void assert_name(const GwMachine *machine, unsigned object, unsigned instance,
                        const char *name, const char *unit)
{
    const GwEngine *engine = &machine->engine;
    GwRecord record = gw_engine_record(engine, gw_engine_instance(engine, object, instance));
    GwName found = gw_record_name(&engine->image, &record);

    g_assert_cmpmem(found.name, found.name_length, name, strlen(name));
    g_assert_cmpmem(found.unit, found.unit_length, unit, strlen(unit));
}

/* Every third signal is renamed, and every second has a unit. */
static void check_names(unsigned count, const char *unit)
{
    g_autoptr(GString) xml = g_string_new("<project format='1'>");

    for (unsigned i = 1; i <= count; i++)
        g_string_append_printf(xml, "<signal name='%s%u' key='old%u' type='real' unit='%s'/>",
                               i % 3 ? "old" : "nový", i, i, i % 2 ? "" : unit);
    g_string_append(xml, "<sheet><block id='fan' key='n' type='pl2.Not'/></sheet></project>");

    g_autoptr(Plant) plant = plant_new(xml->str);
    g_autoptr(GBytes) reduced = gw_image_reduce(plant->program->image);
    g_autoptr(GwMachine) nameless = gw_machine_new(reduced, NULL);
    assert_name(plant->machine, 103, 1, "fan", "");
    assert_name(nameless, 103, 1, "n", "");
    for (unsigned i = 1; i <= count; i++) {
        assert_name(plant->machine, GW_OBJECT_SIGNAL, i,
                    gw_intern_printf("%s%u", i % 3 ? "old" : "nový", i), i % 2 ? "" : unit);
        assert_name(nameless, GW_OBJECT_SIGNAL, i, gw_intern_printf("old%u", i), "");
    }
    g_assert_false(
        gw_image_name(&plant->machine->engine.image, GW_OBJECT_SIGNAL, count + 1, &(GwName){0}));
}

static void test_names(void)
{
    g_autofree char *long_unit = g_strnfill(300, 'm');

    for (unsigned count = 0; count < 100; count++)
        check_names(count, "°C");
    check_names(50, long_unit);
}

static void test_simulator_takes_names(void)
{
    g_autoptr(GwSimulator) simulator = gw_simulator_new();
    guint64 first;
    guint64 last;

    for (const char *name = "abc"; *name; name++) {
        g_autoptr(GwProgram) program = compile(gw_intern_printf(
            PROJECT(
                "<signal name='%c' key='a' type='real'/><signal name='O7' type='bool'/>" LISTING),
            *name));

        g_assert_true(gw_simulator_load(simulator, program, NULL));
        gw_simulator_advance(simulator, 1000);
    }
    gw_timeline_range(gw_simulator_timeline(simulator), &first, &last);
    g_assert_cmpuint(first, ==, 0);
    g_assert_cmpuint(last, ==, 3000);
    gw_simulator_seek(simulator, 500);

    const GwEngine *engine = gw_timeline_engine(gw_simulator_timeline(simulator));
    GwName name;
    g_assert_true(gw_image_name(&engine->image, GW_OBJECT_SIGNAL, 1, &name));
    g_assert_cmpmem(name.name, name.name_length, "c", 1);
}

static void test_long_channel(void)
{
    for (int length = 31; length <= 2000; length += length < 34 ? 1 : 1966) {
        g_autoptr(Plant) plant = plant_new(gw_intern_printf(
            PROJECT("<signal name='s' type='real' input='modbus 1/3 ir %0*d'/>"), length - 14, 77));
        g_autoptr(GBytes) reduced = gw_image_reduce(plant->program->image);
        GwItem item = plant_item(plant, "s");
        GwBinding binding;
        GwImage image;

        g_assert_true(gw_record_binding(&item.record, gw_buses, &binding));
        g_assert_cmpuint(binding.site.index, ==, 77);
        g_assert_cmpint(verify(reduced, &image), ==, GW_OK);
        g_assert_cmpuint(image.version, ==, length > 32 ? 2 : 1);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sections/bytes", test_bytes);
    g_test_add_func("/sections/identity", test_identity);
    g_test_add_func("/sections/damage-is-noticed", test_damage_is_noticed);
    g_test_add_func("/sections/unknown", test_unknown_sections);
    g_test_add_func("/sections/missing", test_missing_sections);
    g_test_add_func("/sections/unknown-block", test_unknown_block);
    g_test_add_func("/sections/assets", test_assets);
    g_test_add_func("/sections/names", test_names);
    g_test_add_func("/sections/simulator-takes-names", test_simulator_takes_names);
    g_test_add_func("/sections/long-channel", test_long_channel);
    return g_test_run();
}
