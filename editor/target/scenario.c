#include "target/scenario.h"

#include "model/literal.h"
#include "target/stimulus.h"

#include <glib/gi18n.h>

/* At one time, every `set` comes before every `expect`. */
static int by_time(gconstpointer first, gconstpointer second)
{
    const GwEvent *a = first;
    const GwEvent *b = second;

    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->expect != NULL) - (b->expect != NULL);
}

static bool meets(const GwEvent *event, const GwValue *actual, GError **error)
{
    GwValue expected;
    double within = 0;

    if (!gw_value_parse(actual->type, event->value, &expected, error) ||
        (event->within && !gw_number_parse(event->within, &within, error)))
        return false;
    if (gw_value_equal(actual, &expected) ||
        (actual->type != GW_TEXT &&
         fabs(gw_value_number(actual) - gw_value_number(&expected)) <= within))
        return true;

    g_autofree char *text = gw_value_format(actual);
    if (event->within)
        return gw_fail(error, _("it is %s, not within %s of %s"), text, event->within,
                       event->value);
    return gw_fail(error, _("it is %s, not %s"), text, event->value);
}

static bool play(const GwProgram *program, GwEngine *engine, const GwEvent *event, GError **error)
{
    GwItem item;
    GwValue value;

    if (!gw_program_find(program, engine, event->set ? event->set : event->expect, &item, error))
        return false;
    if (event->set) {
        gw_engine_run_until(engine, event->time);
        return gw_pin_parse(item.slot.pin, event->value, &value, error) &&
               gw_status_check(gw_item_write(engine, &item, value), error);
    }
    gw_engine_run_until(engine, event->time + 1);
    value = gw_item_read(engine, &item);
    return meets(event, &value, error);
}

GwDiagnostics *gw_scenario_run(const GwProgram *program, const GwScenario *scenario)
{
    GwDiagnostics *failures = gw_diagnostics_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(GwMachine) machine = gw_machine_new(program->image, &error);
    g_autoptr(GArray) events = g_array_copy(scenario->events);

    if (!machine ||
        (scenario->start && !gw_clock_parse(scenario->start, &machine->engine.epoch, &error))) {
        gw_report_error(failures, scenario->origin, "%s", error->message);
        return failures;
    }
    g_array_sort(events, by_time);
    GW_EACH (const GwEvent, event, events) {
        if (scenario->duration != GW_ABSENT && event->time > scenario->duration)
            gw_fail(&error, _("the scenario has ended by then"));
        else if (play(program, &machine->engine, event, &error))
            continue;

        g_autofree char *time = gw_duration_format(event->time);
        gw_report_error(failures, event->origin, _("'%s' at %s: %s"),
                        event->set ? event->set : event->expect, time, error->message);
        g_clear_error(&error);
    }
    return failures;
}
