#include "editor/session/scenario-results.h"

#include "editor/base/error.h"
#include "editor/target/sim/scenario.h"

#include <glib/gi18n.h>

struct _GwScenarioResults {
    GObject parent;
    GwSession *session;
    GwProgram *program;    /* the thread's own, since looking a name up changes the index */
    GPtrArray *failures;   /* a GwDiagnostics for each scenario that has run */
    GCancellable *running; /* NULL between runs */
};

G_DEFINE_FINAL_TYPE(GwScenarioResults, gw_scenario_results, G_TYPE_OBJECT)

static guint changed_signal, finished_signal;

static void run_next(GwScenarioResults *self);

typedef struct Job {
    GwProgram *program;
    unsigned scenario;
} Job;

static void free_job(gpointer job)
{
    gw_program_unref(((Job *)job)->program);
    g_free(job);
}

static void run_scenario(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    const GwScenario *scenario =
        &g_array_index(job->program->project->scenarios, GwScenario, job->scenario);

    g_task_return_pointer(task, gw_scenario_run(job->program, scenario),
                          (GDestroyNotify)gw_diagnostics_free);
}

/* A cancelled task gives no result, and then `data` may be gone. */
static void on_done(GObject *source, GAsyncResult *result, gpointer data)
{
    GwDiagnostics *failures = g_task_propagate_pointer(G_TASK(result), NULL);

    if (failures) {
        g_ptr_array_add(((GwScenarioResults *)data)->failures, failures);
        run_next(data);
    }
}

static void run_next(GwScenarioResults *self)
{
    unsigned failed = 0;

    if (self->failures->len < self->program->project->scenarios->len) {
        g_autoptr(GTask) task = g_task_new(NULL, self->running, on_done, self);
        Job job = {gw_program_ref(self->program), self->failures->len};

        g_task_set_task_data(task, g_memdup2(&job, sizeof job), free_job);
        g_task_run_in_thread(task, run_scenario);
        g_signal_emit(self, changed_signal, 0);
        return;
    }
    for (unsigned i = 0; i < self->failures->len; i++)
        failed += gw_scenario_results_failures(self, i)->errors > 0;
    g_clear_object(&self->running);
    g_signal_emit(self, changed_signal, 0);
    g_signal_emit(self, finished_signal, 0, self->failures->len - failed, failed);
}

static void forget(GwScenarioResults *self)
{
    g_cancellable_cancel(self->running);
    g_clear_object(&self->running);
    g_clear_pointer(&self->program, gw_program_unref);
    g_ptr_array_set_size(self->failures, 0);
}

static void on_changed(GwScenarioResults *self)
{
    if (self->program && self->program->project != gw_session_program(self->session)->project)
        forget(self);
}

static void gw_scenario_results_finalize(GObject *object)
{
    forget(GW_SCENARIO_RESULTS(object));
    g_ptr_array_unref(GW_SCENARIO_RESULTS(object)->failures);
    G_OBJECT_CLASS(gw_scenario_results_parent_class)->finalize(object);
}

static void gw_scenario_results_class_init(GwScenarioResultsClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = gw_scenario_results_finalize;
    changed_signal = g_signal_new("changed", GW_TYPE_SCENARIO_RESULTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    finished_signal = g_signal_new("finished", GW_TYPE_SCENARIO_RESULTS, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
}

static void gw_scenario_results_init(GwScenarioResults *self)
{
    self->failures = g_ptr_array_new_with_free_func((GDestroyNotify)gw_diagnostics_free);
}

GwScenarioResults *gw_scenario_results_new(GwSession *session)
{
    GwScenarioResults *self = g_object_new(GW_TYPE_SCENARIO_RESULTS, NULL);

    self->session = session;
    g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
    return self;
}

bool gw_scenario_results_run(GwScenarioResults *self, GError **error)
{
    if (!gw_session_program(self->session)->image)
        return gw_fail(error, _("the drawing has errors"));
    forget(self);
    self->program = gw_compile(gw_session_program(self->session)->project, 0);
    self->running = g_cancellable_new();
    run_next(self);
    return true;
}

bool gw_scenario_results_pending(GwScenarioResults *self)
{
    return self->running != NULL;
}

const GwDiagnostics *gw_scenario_results_failures(GwScenarioResults *self, unsigned scenario)
{
    return scenario < self->failures->len ? self->failures->pdata[scenario] : NULL;
}
