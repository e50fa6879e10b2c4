#include "cli/chronicle.h"

#include "model/file.h"
#include "operator/logs.h"
#include "target/stimulus.h"

GwChronicle *gw_chronicle_new(void)
{
    GwChronicle *chronicle = g_new0(GwChronicle, 1);

    for (GwLog log = 0; log < GW_LOG_COUNT; log++)
        chronicle->logs[log] = gw_array_new(GwLogView);
    return chronicle;
}

void gw_chronicle_free(GwChronicle *chronicle)
{
    for (GwLog log = 0; log < GW_LOG_COUNT; log++)
        g_array_unref(chronicle->logs[log]);
    g_free(chronicle);
}

static void collect(GwChronicle *chronicle, GwEngine *engine, GwLog log)
{
    GwLogPlace *place = &chronicle->places[log];

    if (gw_log_extent(engine, log).end != place->last.sequence + place->begun)
        gw_fetch_log(&(GwPlantSource){engine}, log, place, chronicle->logs[log], NULL);
}

void gw_chronicle_play(GwChronicle *chronicle, const GArray *stimuli, unsigned *next,
                       GwEngine *engine, guint64 until)
{
    for (guint64 due; chronicle && (due = gw_engine_due(engine)) < until;) {
        gw_stimuli_play(stimuli, next, engine, due + 1);
        for (GwLog log = 0; log < GW_LOG_COUNT; log++)
            collect(chronicle, engine, log);
    }
    gw_stimuli_play(stimuli, next, engine, until);
}

bool gw_chronicle_save(const GwChronicle *chronicle, const GwProgram *program, const char *path,
                       GError **error)
{
    char *csv =
        gw_logs_to_csv(chronicle->logs[GW_LOG_JOURNAL], chronicle->logs[GW_LOG_HISTORY], program);
    g_autoptr(GBytes) bytes = g_bytes_new_take(csv, strlen(csv));

    return gw_file_write(path, bytes, error);
}
