/* The arithmetic of the module blocks, with the test in the driver's place. */
#include "library/common/canopen/blocks.h"
#include "runtime/engine/engine.h"
#include "runtime/engine/item.h"
#include "samples.h"

typedef struct Bench {
    GwEngine engine;
    void *memory;
    GwCanModule *module;
    unsigned object;
} Bench;

static void scan(Bench *bench, unsigned times)
{
    while (times-- > 0)
        gw_engine_scan(&bench->engine, NULL, NULL);
}

static void load(Bench *bench, unsigned object, const char *block)
{
    g_autofree char *source =
        g_strdup_printf("<project format='1' name='a'><sheet>%s</sheet></project>", block);
    GBytes *bytes = sample_of(source)->image;
    GwImage image;

    g_assert_cmpint(gw_image_verify(&image, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)),
                    ==, GW_OK);
    bench->object = object;
    bench->memory = g_malloc0(gw_engine_memory(&image));
    g_assert_cmpint(gw_engine_load(&bench->engine, &image, bench->memory, gw_engine_memory(&image)),
                    ==, GW_OK);
    bench->module =
        gw_engine_block(&bench->engine, gw_engine_span(&bench->engine, object).at, NULL).state;
    scan(bench, 1);
    bench->module->good = true;
}

static double get(const Bench *bench, unsigned item)
{
    GwValue value;

    g_assert_cmpint(gw_engine_read(&bench->engine, (GwAddress){bench->object, 1, item}, &value), ==,
                    GW_OK);
    return gw_value_number(&value);
}

static double period_ms(const Bench *bench)
{
    const GwEngine *engine = &bench->engine;

    return (double)gw_engine_due(engine) - (double)(engine->now - 1);
}

/* The test stops coming, as the driver of a port that has hung does. */
static void test_lease(void)
{
    Bench bench;

    load(&bench, GW_OBJECT_CBI,
         "<block id='a' type='pl2.CBI'><set pin='address' value='5'/></block>");
    bench.module->lease = (GwDeadline){3000};
    gw_engine_run_until(&bench.engine, 3000);
    g_assert_cmpfloat(get(&bench, CAN_ITEM_OK), ==, 1);
    scan(&bench, 1);
    g_assert_cmpfloat(get(&bench, CAN_ITEM_OK), ==, 0);
    g_free(bench.memory);
}

static void test_filter(void)
{
    enum { IN0 = 3, ADDRESS = 21 };
    Bench bench;

    load(&bench, GW_OBJECT_CAIO,
         "<block id='a' type='pl2.CAIO'><set pin='address' value='5'/>"
         "<set pin='filter' value='5000'/></block>");
    bench.module->words_in[0] = INT16_MAX;
    scan(&bench, 1);
    g_assert_cmpfloat(get(&bench, IN0), ==, 100);
    bench.module->words_in[0] = 0;
    scan(&bench, 3);
    g_assert_cmpfloat_with_epsilon(get(&bench, IN0), 100 * exp(-3 * period_ms(&bench) / 5000),
                                   1e-3);

    /* One module's readings are not another's. */
    gw_engine_write(&bench.engine, (GwAddress){GW_OBJECT_CAIO, 1, ADDRESS},
                    gw_value_from_number(GW_INT, 9));
    scan(&bench, 1);
    g_assert_cmpfloat(get(&bench, CAN_ITEM_OK), ==, 0);
    g_free(bench.memory);
}

static void test_meters(void)
{
    enum { PERIOD0 = 20, COUNTER0 = 24 };
    Bench bench;

    load(&bench, GW_OBJECT_CBI,
         "<block id='a' type='pl2.CBI'><set pin='address' value='5'/></block>");
    /* An input that is 1 when it is first read has not risen. */
    for (unsigned i = 0; i < 5; i++) {
        bench.module->bits_in[0] = (int16_t)(i % 2 == 0);
        scan(&bench, 2);
    }
    g_assert_cmpfloat(get(&bench, COUNTER0), ==, 2);
    g_assert_cmpfloat(get(&bench, PERIOD0), ==, 4 * period_ms(&bench));
    scan(&bench, 9);
    g_assert_cmpfloat(get(&bench, PERIOD0), ==, 10 * period_ms(&bench));
    g_free(bench.memory);
}

static void test_unused_outputs(void)
{
    enum { DO1 = 151, AO1 = 171 };
    static const struct {
        unsigned object, item;
        const char *block;
    } cases[] = {
        {GW_OBJECT_CAIO, AO1, "<block id='a' type='pl2.CAIO'><set pin='out1' value='1'/></block>"},
        {GW_OBJECT_CBO, DO1, "<block id='a' type='pl2.CBO'><set pin='Y1' value='1'/></block>"},
        {GW_OBJECT_CBIO, DO1, "<block id='a' type='pl2.CBIO'><set pin='in1' value='1'/></block>"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        Bench bench;

        load(&bench, cases[i].object, cases[i].block);
        g_assert_cmpfloat(get(&bench, cases[i].item), ==, 1);
        gw_engine_write(&bench.engine, (GwAddress){cases[i].object, 1, CAN_ITEM_USED_OUT},
                        gw_value_from_number(GW_INT, 1));
        scan(&bench, 1);
        g_assert_cmpfloat(get(&bench, cases[i].item), ==, 0);
        g_free(bench.memory);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/canopen/filter", test_filter);
    g_test_add_func("/canopen/lease", test_lease);
    g_test_add_func("/canopen/meters", test_meters);
    g_test_add_func("/canopen/unused-outputs", test_unused_outputs);
    return g_test_run();
}
