#include "editor/cli/log-collector.h"

#include "editor/base/file.h"
#include "editor/target/sim/stimulus.h"
#include "runtime/operator/logs.h"

GwLogCollector *gw_log_collector_new(void)
{
    GwLogCollector *collector = g_new0(GwLogCollector, 1);

    for (GwLog log = 0; log < GW_LOG_COUNT; log++)
        collector->logs[log] = gw_array_new(GwLogView);
    return collector;
}

void gw_log_collector_free(GwLogCollector *collector)
{
    for (GwLog log = 0; log < GW_LOG_COUNT; log++)
        g_array_unref(collector->logs[log]);
    g_free(collector);
}

static void collect(GwLogCollector *collector, GwEngine *engine, GwLog log)
{
    GwLogPlace *place = &collector->places[log];

    if (gw_log_extent(engine, log).end != place->last.sequence + place->begun)
        gw_fetch_log(&(GwPlantSource){engine}, log, place, collector->logs[log], NULL);
}

void gw_log_collector_play(GwLogCollector *collector, const GArray *stimuli, unsigned *next,
                           GwMachine *machine, guint64 until)
{
    for (guint64 due; collector && (due = gw_engine_due(&machine->engine)) < until;) {
        gw_stimuli_play(stimuli, next, machine, due + 1);
        for (GwLog log = 0; log < GW_LOG_COUNT; log++)
            collect(collector, &machine->engine, log);
    }
    gw_stimuli_play(stimuli, next, machine, until);
}

bool gw_log_collector_save(const GwLogCollector *collector, const GwProgram *program,
                           const char *path, GError **error)
{
    char *csv =
        gw_logs_to_csv(collector->logs[GW_LOG_JOURNAL], collector->logs[GW_LOG_HISTORY], program);
    g_autoptr(GBytes) bytes = g_bytes_new_take(csv, strlen(csv));

    return gw_file_write(path, bytes, error);
}
