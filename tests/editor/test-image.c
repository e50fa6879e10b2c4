/* The image: its bytes, and that no damage to them can harm the engine. */
#include "editor/compiler/envelope.h"
#include "fixture.h"
#include "protocols/crc32.h"
#include "runtime/engine/retain.h"

static void seal(uint8_t *bytes, size_t length)
{
    GwWriter writer = gw_writer(bytes + GW_IMAGE_CHECKED_FROM - 4, 4);

    gw_write_u32(&writer,
                 gw_crc32(0, bytes + GW_IMAGE_CHECKED_FROM, length - GW_IMAGE_CHECKED_FROM));
}

/* Written out by hand from docs/internals/image.md. */
static void test_bytes(void)
{
    /* clang-format off */
    uint8_t expected[] = {
        'G', 'W', 'I', 'M', 1, 0, 0, 0, 102, 0, 0, 0, 0, 0, 0, 0,
        10, 0, 0, 0, 0, 0, 0, 0,  100, 0, 0, 0, 2, 0, 0, 0,  0xF4, 1, 0, 0, 0, 0, 0, 0,
        2, 0, 0, 0,  0x5C, 0xE1,  3,
        103, 0, 1, 0, 0, 2, 0, 0, 1, 'n', 9, 0,  3, 0, 2, 0, 1, 1, 0, 3, 0,
        0, 1, 1, 0, 0, 0, 0, 2, 1, 's', 0, 0,
        0, 103, 0, 1, 0, 1, 0,
        1, 1, 0,  103, 0, 1, 0, 5, 0,  0, 1, 1, 0, 3, 0,
    };
    /* clang-format on */
    g_autoptr(GwProgram) program =
        compile(PROJECT("<station address='3'/><signal name='s' type='bool'/><sheet><block id='n' "
                        "type='pl2.Not'/></sheet>"
                        "<sheet><wire from='n.nq' to='s'/></sheet>"));
    g_autoptr(GwProgram) wired = compile(
        PROJECT("<station address='3'/><signal name='s' type='bool'/><sheet><block id='n' "
                "type='pl2.Not' x='5' y='9'/>"
                "<wire from='s' to='n.in0'/></sheet><sheet><wire from='n.nq' to='s'/></sheet>"));

    g_assert_cmphex(gw_crc32(0, "123456789", 9), ==, 0xCBF43926);
    seal(expected, sizeof expected);

    g_autoptr(GBytes) image = gw_image_reduce(wired->image);
    g_assert_cmpmem(g_bytes_get_data(image, NULL), g_bytes_get_size(image), expected,
                    sizeof expected);
    g_assert_cmpuint(program->checksum, !=, wired->checksum);
}

static GBytes *random_image(unsigned seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GwProject) project = random_project(random, 18);
    g_autoptr(GwProgram) program = gw_compile(project, 0);

    return gw_image_reduce(program->image);
}

static void test_damage_is_noticed(void)
{
    g_autoptr(GBytes) image = random_image(1);
    size_t length = g_bytes_get_size(image);
    g_autofree uint8_t *bytes = g_memdup2(g_bytes_get_data(image, NULL), length);
    GwImage verified;

    for (size_t i = 0; i < length; i++) {
        g_autofree uint8_t *start = g_memdup2(bytes, i);

        g_assert_cmpint(gw_image_verify(&verified, start, i), ==,
                        i < 4 ? GW_NOT_AN_IMAGE : GW_IMAGE_CUT_OFF);
        bytes[i] ^= 0x10;
        g_assert_cmpint(gw_image_verify(&verified, bytes, length), !=, GW_OK);
        bytes[i] ^= 0x10;
    }
    bytes[4] = GW_IMAGE_VERSION + 1;
    g_assert_cmpint(gw_image_verify(&verified, bytes, length), ==, GW_IMAGE_TOO_NEW);
}

static void assert_in_bounds(const GwEngine *engine)
{
    for (unsigned i = 0; i < engine->image.inputs + engine->image.moves; i++)
        g_assert_cmpuint(engine->operands[i], <, engine->forces_at);
    for (unsigned i = 0; i < engine->image.moves; i++)
        g_assert_cmpuint(engine->targets[i], <, engine->forces_at);
}

/* With the checksum made right, only the verifier stands between the damage and the engine. */
static void test_forgeries(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    unsigned loaded = 0;
    unsigned refused = 0;

    for (unsigned seed = 0; seed < 10; seed++) {
        g_autoptr(GBytes) image = random_image(seed);
        size_t length = g_bytes_get_size(image);

        for (unsigned round = 0; round < 1500; round++) {
            uint8_t *bytes = g_memdup2(g_bytes_get_data(image, NULL), length);

            for (int count = g_rand_int_range(random, 1, 3); count > 0; count--)
                bytes[g_rand_int_range(random, GW_IMAGE_CHECKED_FROM, (int)length)] =
                    (uint8_t)g_rand_int_range(random, 0, round % 2 ? 8 : 256);
            seal(bytes, length);

            g_autoptr(GBytes) forged = g_bytes_new_take(bytes, length);
            g_autoptr(GwMachine) machine = gw_machine_new(forged, NULL);
            if (!machine) {
                refused++;
                continue;
            }
            loaded++;
            assert_in_bounds(&machine->engine);
            gw_engine_run_until(&machine->engine, 120);
            gw_retain_save(&machine->engine, NULL, NULL);
        }
    }
    g_assert_cmpuint(loaded, >, 500);
    g_assert_cmpuint(refused, >, 5000);
}

static void test_too_little_memory(void)
{
    g_autoptr(GBytes) bytes = random_image(3);
    GwEngine engine;
    GwImage image;

    g_assert_cmpint(gw_image_verify(&image, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)),
                    ==, GW_OK);

    g_autofree void *memory = g_malloc(gw_engine_memory(&image) - 1);
    g_assert_cmpint(gw_engine_load(&engine, &image, memory, gw_engine_memory(&image) - 1), ==,
                    GW_NO_MEMORY);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/image/bytes", test_bytes);
    g_test_add_func("/image/damage-is-noticed", test_damage_is_noticed);
    g_test_add_func("/image/forgeries", test_forgeries);
    g_test_add_func("/image/too-little-memory", test_too_little_memory);
    return g_test_run();
}
