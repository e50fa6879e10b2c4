/* Downloads to stations that take more or less: of the first release, small, or lacking a part. */
#include "editor/compiler/envelope.h"
#include "editor/target/link/transfer/preview.h"
#include "rig.h"
#include "runtime/engine/names.h"

#define SIGNALS(list) sample_of("<project format='1'>" list "<sheet/></project>")
#define NAMED(name) SIGNALS("<signal name='" name "' key='a' type='real' unit='K' retain='true'/>")
#define LIMITED SIGNALS("<signal name='a' type='real' limits='0 30' retain='true'/>")

static const GwAddress signal_1 = {256, 1, 3};

static GwPreview *preview_of(Rig *rig, const Sample *sample)
{
    g_autoptr(GwProgram) program = gw_compile_source(sample->source, GW_COMPILE_FOR_STATION);
    g_autoptr(GwStationContents) held =
        gw_client_inspect(rig->client, sample->image, sample->source, NULL);

    g_assert_nonnull(held);
    return gw_preview_new(held, program, sample->source);
}

static void assert_called(const Rig *rig, const char *expected)
{
    const GwEngine *engine = rig->station.engine;
    GwRecord record = gw_engine_record(engine, engine->instances);
    GwName name = gw_record_name(&engine->image, &record);

    g_assert_cmpmem(name.name, name.name_length, expected, strlen(expected));
}

static void test_first_release(void)
{
    g_autoptr(Rig) rig = rig_new();
    g_autoptr(GError) error = NULL;

    rig->meddler = rig_be_first_release;
    rig_download(rig, NAMED("b"));
    g_assert_cmpuint(rig->station.engine->image.version, ==, 1);
    g_assert_cmphex(rig_program(rig), ==, NAMED("b")->checksum);

    g_autoptr(GwPreview) same = preview_of(rig, NAMED("b"));
    g_autoptr(GwPreview) newer = preview_of(rig, LIMITED);
    unsigned erases = rig->flash.erases;
    g_assert_true(same->identical);
    g_assert_cmpstr(newer->lacks, ==, "the feature 'limits'");
    g_assert_false(rig_try_download(rig, LIMITED, &error));
    g_assert_nonnull(strstr(error->message, "first release, which lacks: the feature 'limits'"));
    g_assert_cmpuint(rig->flash.erases, ==, erases);

    /* Once the station is updated, the same project has names to bring it. */
    rig->meddler = NULL;

    g_autoptr(GwPreview) updated = preview_of(rig, NAMED("b"));
    g_assert_true(updated->same_program && !updated->identical);
    rig_download(rig, NAMED("b"));
    assert_called(rig, "b");
}

/* There are more needs than one request holds. */
static void test_lacking(void)
{
    g_autoptr(Rig) rig = rig_running(NAMED("b"));
    g_autoptr(GByteArray) sections = g_byte_array_new();
    g_autoptr(GError) error = NULL;
    GwEnvelope envelope;

    rig_download(rig, NAMED("c"));
    gw_image_open(LIMITED->image, &envelope);
    g_byte_array_append(sections, envelope.body.data, envelope.body.length);
    gw_image_put_section(sections, GW_TAG_LANGUAGE, "cobol", true, "", 0);
    for (unsigned i = 0; i < 30; i++)
        gw_image_put_section(sections, GW_TAG_FEATURE, "limits", true, "", 0);
    gw_image_put_section(sections, GW_TAG_FEATURE, "dimming", true, "", 0);

    g_autoptr(GBytes) image = gw_image_pack(sections);
    g_assert_false(gw_client_download(rig->client, image, NULL, NULL, &error));
    g_assert_nonnull(strstr(error->message, "lacks: the language 'cobol', the feature 'dimming';"));
    rig_command(rig, GW_COMMAND_ROLL_BACK);
    assert_called(rig, "b");
}

static void test_renaming(void)
{
    g_autoptr(Rig) rig = rig_running(NAMED("b"));
    g_autoptr(GBytes) nameless = gw_image_reduce(NAMED("d")->image);
    GBytes *images[] = {NAMED("d")->image, nameless};

    rig_set(rig, GW_COMMAND_WRITE, signal_1, 7);
    rig_download(rig, NAMED("c"));
    assert_called(rig, "c");
    g_assert_cmphex(rig_program(rig), ==, NAMED("b")->checksum);
    for (unsigned i = 0; i < G_N_ELEMENTS(images); i++) {
        g_assert_cmpint(gw_station_install(&rig->station, g_bytes_get_data(images[i], NULL),
                                           g_bytes_get_size(images[i])),
                        ==, GW_OK);
        assert_called(rig, "d");
    }
    rig_cycle_power(rig);
    assert_called(rig, "d");
    g_assert_cmpfloat(rig_value(rig, signal_1), ==, 7);
}

static void test_small_station(void)
{
    const Sample *sample = NAMED("b");
    g_autoptr(GBytes) bare = gw_image_reduce(sample->image);
    size_t room = GW_PACKAGE_HEAD + g_bytes_get_size(bare) + g_bytes_get_size(sample->source);
    g_autoptr(Rig) rig = rig_new_with(2, 4096, room + 8 - room % 8);

    rig_start(rig);
    rig_download(rig, sample);
    g_assert_true(rig->client->names_left_out);
    g_assert_cmphex(rig_program(rig), ==, sample->checksum);
    assert_called(rig, "a");
}

static void test_refusals_name_the_limits(void)
{
    g_autoptr(Rig) rig = rig_running(LIMITED);

    for (GwCommandKind kind = GW_COMMAND_WRITE; kind <= GW_COMMAND_FORCE; kind++) {
        g_autoptr(GError) error = NULL;

        g_assert_false(rig_try(rig, kind, signal_1, 30.5, &error));
        g_assert_cmpint(rig->client->refusal, ==, GW_OUT_OF_RANGE);
        g_assert_cmpstr(error->message, ==,
                        "station 1: the value is out of range: the signal's limits are 0 and 30");
        g_assert_cmpfloat(rig_value(rig, signal_1), ==, 0);
    }
}

#define FOUR(limits)                                                                               \
    SIGNALS("<signal name='kept' type='real' retain='true' " limits "/>"                           \
            "<signal name='passing' type='int' " limits "/>"                                       \
            "<signal name='forced' type='real' " limits "/>"                                       \
            "<signal name='within' type='real' retain='true' " limits "/>")

static void test_preview_of_new_limits(void)
{
    static const struct {
        double before, after;
        const char *told;
    } rows[] = {
        {35, 30, "kept was tuned to 35 and will be LIMITED to 30"},
        {-4, 0, "passing was tuned to -4 and will be LIMITED to 0"},
        {99, 30, "forced is forced to 99, and the force will be LIMITED to 30"},
        {25, 25, "within was tuned to 25 and stays so; the project has 0"},
    };
    g_autoptr(Rig) rig = rig_running(FOUR(""));
    g_autoptr(GPtrArray) told = g_ptr_array_new_with_free_func(g_free);

    for (unsigned i = 0; i < G_N_ELEMENTS(rows); i++)
        rig_set(rig, i == 2 ? GW_COMMAND_FORCE : GW_COMMAND_WRITE, (GwAddress){256, i + 1, 3},
                rows[i].before);

    g_autoptr(GwPreview) preview = preview_of(rig, FOUR("limits='0 30'"));
    GW_EACH (const GwTuning, tuning, preview->tunings) {
        g_ptr_array_add(told, gw_tuning_describe(tuning));
        g_assert_cmpint(gw_tuning_can_be_taken(tuning), ==, g_str_equal(tuning->name, "within"));
    }
    g_assert_cmpuint(told->len, ==, G_N_ELEMENTS(rows));
    rig_download(rig, FOUR("limits='0 30'"));
    for (unsigned i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_assert_true(g_ptr_array_find_with_equal_func(told, rows[i].told, g_str_equal, NULL));
        g_assert_cmpfloat(rig_value(rig, (GwAddress){256, i + 1, 3}), ==, rows[i].after);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/versions/first-release", test_first_release);
    g_test_add_func("/versions/lacking", test_lacking);
    g_test_add_func("/versions/renaming", test_renaming);
    g_test_add_func("/versions/small-station", test_small_station);
    g_test_add_func("/versions/refusals-name-the-limits", test_refusals_name_the_limits);
    g_test_add_func("/versions/preview-of-new-limits", test_preview_of_new_limits);
    return g_test_run();
}
