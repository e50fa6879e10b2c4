/* Channels and scales in a project, and plant sheets. */
#include "editor/model/edit/rename.h"
#include "fixture.h"
#include "runtime/drivers/buses.h"
#include "runtime/terminals/binding.h"

extern const GwBus gw_mbus_bus;
#define GW_BUS_MBUS (&gw_mbus_bus)

static GwBinding binding_of(const char *attributes)
{
    g_autofree char *xml = g_strdup_printf(
        PROJECT("<signal name='s' %s/><signal name='ok' type='bool'/>"), attributes);
    g_autoptr(Plant) plant = plant_new(xml);
    GwItem item = plant_item(plant, "s");
    GwBinding binding;

    g_assert_true(gw_record_binding(&item.record, gw_buses, &binding));
    return binding;
}

static void test_sites(void)
{
    GwBinding meter =
        binding_of("type='real' input='Modbus 2/17  IR 65534 f32le' filter='5s' quality='ok'");
    GwBinding heat = binding_of("type='real' input='mbus 3/12345678 4'");

    g_assert_true(meter.site.port == 2 && meter.site.device == 17 && meter.site.index == 65534);
    g_assert_true(meter.site.bank == GW_BANK_WORDS_IN && meter.site.coding == GW_CODING_F32 &&
                  meter.site.low_word_first);
    g_assert_true(meter.filter_ms == 5000 && meter.quality == 2 && meter.flags == 0);
    g_assert_true(heat.site.bus == GW_BUS_MBUS && heat.site.device == 12345678 &&
                  heat.site.index == 4);
}

static void test_scales(void)
{
    GwBinding loop = binding_of("type='real' input='file 1' scale='4000 20000 -50 150'");
    GwBinding tenths = binding_of("type='real' input='file 1' scale='0,1'");
    GwBinding valve = binding_of("type='real' output='file 1' scale='10000 2000 0 100'");
    GwBinding contact = binding_of("type='bool' input='gpio 1 4' invert='true'");
    double value;

    g_assert_true(gw_binding_from_raw(&loop, 12000, &value) && value == 50);
    g_assert_true(gw_binding_from_raw(&loop, 3000, &value) && value == -62.5);
    g_assert_false(gw_binding_from_raw(&loop, 0, &value)); /* a broken wire */
    g_assert_false(gw_binding_from_raw(&tenths, NAN, &value));
    g_assert_true(gw_binding_from_raw(&tenths, -215, &value) && (float)value == -21.5F);
    g_assert_true(gw_binding_from_raw(&contact, 0, &value) && value == 1);
    g_assert_cmpfloat(gw_binding_to_raw(&valve, 25), ==, 8000);
    g_assert_cmpfloat(gw_binding_to_raw(&valve, 140), ==, 2000);
}

static void test_mistakes(void)
{
    static const char *const cases[][2] = {
        {"<signal name='s' type='real' input='modbuss 1/1 ir 0'/>", "is not a channel"},
        {"<signal name='s' type='real' input='modbus 1/256 ir 0'/>",
         "does not have the form 'modbus PORT/UNIT"},
        {"<signal name='s' type='real' input='modbus 1/1 ir 65535 u32'/>",
         "does not have the form"},
        {"<signal name='s' type='real' input='modbus 1/1 ir 99999999999'/>",
         "does not have the form"},
        {"<signal name='s' type='bool' input='modbus 1/1 di 0 f32'/>", "does not have the form"},
        {"<signal name='s' type='bool' output='modbus 1/1 di 0'/>", "can only be read"},
        {"<signal name='s' type='real' input='file 1' scale='0'/>", "the scale '0'"},
        {"<signal name='s' type='real' input='file 1' scale='0 10'/>", "the scale '0 10'"},
        {"<signal name='s' type='real' input='file 1' invert='true'/>", "only a bool"},
        {"<signal name='s' type='real' output='file 1' filter='1s'/>", "a filter is for"},
        {"<signal name='s' type='real' input='file 1' quality='s'/>", "must be a bool signal"},
        {"<signal name='a' type='real' output='modbus 1/1 hr 4 f32'/><signal name='s' type='int' "
         "output='modbus 1/1 hr 5'/>",
         "'a' already has this channel"},
        {"<signal name='a' type='real' input='file 1'/><signal name='s' type='bool' input='gpio 1 "
         "3'/>",
         "'a' has port 1 as file"},
        {"<signal name='s' type='bool' input='file 1'/><sheet name='c'><block id='n' "
         "type='pl2.Not'/><wire from='n.q' to='s'/></sheet>",
         "only a plant sheet may write it"},
        {"<sheet name='p' plant='true'><block id='m' type='pl2.Not'/></sheet><sheet "
         "name='c'><block id='n' type='pl2.Not'/><wire from='m.q' to='n.in0'/></sheet>",
         "is on a plant sheet"},
    };

    for (unsigned i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *xml = g_strdup_printf(PROJECT("%s"), cases[i][0]);
        g_autofree char *problems = problems_of(xml);

        assert_contains(problems, "p:1: error: ");
        assert_contains(problems, cases[i][1]);
    }
}

static void test_plant_sheet(void)
{
    g_autoptr(GwProject) project =
        parse(PROJECT("<signal name='t' type='real' initial='20' safe='99' input='file 1' "
                      "quality='ok'/><signal name='ok' type='bool' initial='1'/>"
                      "<sheet name='p' plant='true'><block id='m' type='pl2.Aplus'><set pin='ina' "
                      "value='7'/></block><wire from='m.aout' to='t'/></sheet>"));

    g_assert_true(gw_rename_signal(project, gw_intern("ok"), "good", NULL));
    for (unsigned station = 0; station < 2; station++) {
        g_autoptr(GwProgram) program = gw_compile(project, station ? GW_COMPILE_FOR_STATION : 0);
        g_autoptr(GwMachine) machine = gw_machine_new(program->image, NULL);
        Plant plant = {program, machine};

        gw_engine_run_until(&machine->engine, 1000);
        g_assert_cmpfloat(plant_get(&plant, "t"), ==, station ? 99 : 7);
        g_assert_cmpfloat(plant_get(&plant, "good"), ==, !station);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/bindings/sites", test_sites);
    g_test_add_func("/bindings/scales", test_scales);
    g_test_add_func("/bindings/mistakes", test_mistakes);
    g_test_add_func("/bindings/plant-sheet", test_plant_sheet);
    return g_test_run();
}
