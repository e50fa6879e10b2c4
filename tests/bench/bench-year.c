/* Runs each example for a simulated year, with the inputs of its first scenario every day. No block
 * may fault, and an example with no model of its plant must still do on the last day what it did on
 * the second, which is the same day of the week. */
#include "editor/base/literal.h"
#include "fixture.h"

#include <stdio.h>

enum { DAYS = 366, DAY_MS = 86400000 };

/* Gives what the scenario's expectations have read. */
static char *live_a_day(const Plant *plant, guint64 midnight)
{
    const GArray *scenarios = plant->program->project->scenarios;
    GwEngine *engine = &plant->machine->engine;
    GString *seen = g_string_new(NULL);
    double number;

    for (unsigned i = 0;
         scenarios->len > 0 && i < g_array_index(scenarios, GwScenario, 0).events->len; i++) {
        const GwEvent *event =
            &g_array_index(g_array_index(scenarios, GwScenario, 0).events, GwEvent, i);

        if (event->time >= DAY_MS)
            continue;
        gw_engine_run_until(engine, midnight + (guint64)event->time + !event->set);
        if (event->set && gw_number_parse(event->value, &number, NULL))
            plant_set(plant, event->set, number);
        else if (event->expect && plant_item(plant, event->expect).slot.pin->type == GW_BOOL)
            g_string_append_printf(seen, "%g", plant_get(plant, event->expect));
    }
    gw_engine_run_until(engine, midnight + DAY_MS);
    return g_string_free(seen, FALSE);
}

static void run_a_year(gconstpointer path)
{
    g_autofree char *xml = contents_of(path);
    g_autoptr(Plant) plant = plant_new(xml);
    const GwEngine *engine = &plant->machine->engine;
    g_autofree char *second = NULL;
    g_autofree char *last = NULL;
    gint64 start = g_get_monotonic_time();

    for (guint64 day = 0; day < DAYS; day++) {
        char **seen = day == 1 ? &second : &last;

        g_free(*seen);
        *seen = live_a_day(plant, day * DAY_MS);
    }
    for (uint32_t i = 0; i < engine->image.instances; i++)
        g_assert_cmpuint(gw_engine_faults(engine, &engine->instances[i]), ==, 0);
    if (!strstr(xml, "plant=\"true\""))
        g_assert_cmpstr(last, ==, second);
    printf("# %s: %.0f s\n", plant->program->project->name,
           (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);

    g_autofree char *path = source_path("resources/examples");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    for (const char *name; (name = g_dir_read_name(folder));)
        g_test_add_data_func(gw_intern_printf("/year/%s", name),
                             gw_intern_printf("%s/%s", path, name), run_a_year);
    return g_test_run();
}
