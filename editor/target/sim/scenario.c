#include "editor/target/sim/scenario.h"

#include "editor/base/literal.h"
#include "editor/model/steps.h"
#include "editor/target/sim/stimulus.h"

#include <glib/gi18n.h>

typedef struct Expectation {
    const GwEvent *event;
    GwItem item;
    GwValue value;
    double within;
} Expectation;

typedef struct Run {
    const GwProgram *program;
    GwEngine *engine;
    GArray *standing; /* the expectations that hold until later */
    GwDiagnostics *failures;
} Run;

static void report(const Run *run, const GwEvent *event, gint64 at, GError **error)
{
    g_autofree char *time = at == event->time ? gw_duration_format(at) : gw_elapsed_format(at);
    GArray *list = run->failures->list;

    gw_report_error(run->failures, event->origin, _("'%s' at %s: %s"),
                    event->set ? event->set : event->expect, time, (*error)->message);
    if (g_array_index(list, GwDiagnostic, list->len - 1).uid == event->origin.uid)
        g_array_index(list, GwDiagnostic, list->len - 1).time = at;
    g_clear_error(error);
}

static bool is_met(const Run *run, const Expectation *expected, GError **error)
{
    const GwEvent *event = expected->event;
    GwValue actual = gw_item_read(run->engine, &expected->item);

    if (gw_value_equal(&actual, &expected->value) ||
        (actual.type != GW_TEXT &&
         fabs(gw_value_number(&actual) - gw_value_number(&expected->value)) <= expected->within))
        return true;

    g_autofree char *text = gw_value_format(&actual);
    if (event->within)
        return gw_fail(error, _("it is %s, not within %s of %s"), text, event->within,
                       event->value);
    return gw_fail(error, _("it is %s, not %s"), text, event->value);
}

/* Scan by scan while anything stands. Each expectation fails once at most. */
static void run_until(const Run *run, guint64 until)
{
    for (guint64 due; run->standing->len > 0 && (due = gw_engine_due(run->engine)) < until;) {
        gw_engine_run_until(run->engine, due + 1);
        for (unsigned i = run->standing->len; i-- > 0;) {
            const Expectation *expected = &g_array_index(run->standing, Expectation, i);
            GError *error = NULL;

            if (due <= (guint64)expected->event->until && is_met(run, expected, &error))
                continue;
            if (error)
                report(run, expected->event, (gint64)due, &error);
            g_array_remove_index(run->standing, i);
        }
    }
    gw_engine_run_until(run->engine, until);
}

static bool play(const Run *run, const GwEvent *event, GError **error)
{
    Expectation step = {event};

    if (!gw_program_find(run->program, run->engine, event->set ? event->set : event->expect,
                         &step.item, error))
        return false;
    if (event->set) {
        run_until(run, event->time);
        return gw_pin_parse(step.item.slot.pin, event->value, &step.value, error) &&
               gw_limits_check(&step.item, &step.value, error) &&
               gw_status_check(gw_item_write(run->engine, &step.item, step.value), error);
    }
    run_until(run, event->time + 1);
    if (!gw_value_parse(step.item.slot.pin->type, event->value, &step.value, error) ||
        (event->within && !gw_number_parse(event->within, &step.within, error)) ||
        !is_met(run, &step, error))
        return false;
    if (event->until > event->time)
        g_array_append_val(run->standing, step);
    return true;
}

GwDiagnostics *gw_scenario_run(const GwProgram *program, const GwScenario *scenario)
{
    GwDiagnostics *failures = gw_diagnostics_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(GwMachine) machine = gw_machine_new(program->image, &error);
    g_autoptr(GArray) events = g_array_copy(scenario->events);
    g_autoptr(GArray) standing = gw_array_new(Expectation);
    gint64 end = 0;

    if (!machine ||
        (scenario->start && !gw_clock_parse(scenario->start, &machine->engine.epoch, &error))) {
        gw_report_error(failures, scenario->origin, "%s", error->message);
        return failures;
    }

    Run run = {program, &machine->engine, standing, failures};
    gw_events_sort(events);
    GW_EACH (const GwEvent, event, events) {
        gint64 last = MAX(event->time, event->until);

        if (scenario->duration != GW_ABSENT && last > scenario->duration)
            gw_fail(&error, _("the scenario has ended by then"));
        else if (play(&run, event, &error))
            end = MAX(end, last);
        if (error)
            report(&run, event, event->time, &error);
    }
    run_until(&run, end + 1);
    return failures;
}
