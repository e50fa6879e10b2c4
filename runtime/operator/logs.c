#include "runtime/operator/logs.h"

#include "library/common/panel/blocks.h"
#include "library/common/panel/recorder.h"
#include "library/common/panel/system.h"
#include "runtime/engine/carry.h"
#include "runtime/engine/dependence.h"
#include "runtime/engine/item.h"
#include "runtime/engine/wiring.h"
#include "runtime/operator/station-view.h"

static const struct {
    uint8_t area;
    uint32_t capacity; /* a power of two, so that a number's place survives its wrapping */
    GwLogRecord blank; /* stands for one that was restored as nonsense */
} logs[GW_LOG_COUNT] = {
    [GW_LOG_JOURNAL] = {GW_AREA_JOURNAL, GW_JOURNAL_RECORDS, {.kind = GW_LOG_MESSAGE}},
    [GW_LOG_HISTORY] = {GW_AREA_HISTORY, GW_HISTORY_RECORDS, {.kind = GW_LOG_SAMPLE}},
};

static GwRing *ring_of(const GwEngine *engine, GwLog log)
{
    unsigned area = logs[log].area;

    return engine->image.areas[area] ? (GwRing *)&engine->cells[engine->areas[area]] : NULL;
}

/* What another version has left counts as empty. */
static bool is_readable(const GwRing *ring, GwLog log)
{
    return ring && ring->version == GW_RING_VERSION && ring->count <= logs[log].capacity;
}

GwLogExtent gw_log_extent(const GwEngine *engine, GwLog log)
{
    const GwRing *ring = ring_of(engine, log);

    return is_readable(ring, log) ? (GwLogExtent){ring->end - ring->count, ring->end}
                                  : (GwLogExtent){0};
}

const GwLogRecord *gw_log_record(const GwEngine *engine, GwLog log, uint32_t number)
{
    GwLogExtent extent = gw_log_extent(engine, log);

    if (number - extent.first >= extent.end - extent.first)
        return NULL;

    const GwLogRecord *record = &ring_of(engine, log)->records[number % logs[log].capacity];
    bool is_sound = record->kind < GW_LOG_KIND_COUNT && record->type < GW_TEXT &&
                    (record->kind == GW_LOG_SAMPLE) == (log == GW_LOG_HISTORY) &&
                    (record->type != GW_REAL || isfinite(record->value.r));

    return is_sound ? record : &logs[log].blank;
}

void gw_log_add(GwEngine *engine, GwLogKind kind, int64_t clock, GwAddress source, GwValue value)
{
    GwLog log = kind == GW_LOG_SAMPLE ? GW_LOG_HISTORY : GW_LOG_JOURNAL;
    GwRing *ring = ring_of(engine, log);

    if (!ring)
        return;
    if (!is_readable(ring, log))
        *ring = (GwRing){GW_RING_VERSION};
    ring->count += ring->count < logs[log].capacity;
    ring->records[ring->end++ % logs[log].capacity] = (GwLogRecord){
        .second = gw_log_second(clock),
        .object = source.object,
        .instance = source.instance,
        .item = source.item,
        .kind = (uint8_t)kind,
        .type = (uint8_t)value.type,
        .value = value.cell,
    };
}

/* Messages count from 1. */
static void record_message(GwEngine *engine, const GwBlock *b, uint32_t message, GwValue value)
{
    GwAddress text = {
        GW_OBJECT_JOURNAL_TXT,
        (uint16_t)((message - 1) / GW_JOURNAL_TXT_MESSAGES + 1),
        (uint16_t)((message - 1) % GW_JOURNAL_TXT_MESSAGES * GW_TEXT_CELLS + GW_JOURNAL_TXT_ITEM),
    };

    if (gw_engine_instance(engine, text.object, text.instance))
        gw_log_add(engine, GW_LOG_MESSAGE, b->scan->clock, text, value);
    else
        gw_fault(b, GW_FAULT_RANGE);
}

/* A record has no place for a quality, so a bad value leaves a gap. */
static bool is_bad(const GwEngine *engine, GwAddress source)
{
    GwItem item;

    return engine->station && gw_item_find(engine, source, &item) == GW_OK &&
           engine->station->is_bad(engine->station->context, &item);
}

/* A sample is filed under what its wire comes from, which is what people know it by. */
static void record_channel(GwEngine *engine, const GwBlock *b, const GwRecord *record,
                           unsigned channel)
{
    const GwPin *pin = record->type->inputs.pins;
    GwValue value = gw_value_load(pin->type, &((GwRecorder *)b->state)->values[channel]);
    uint32_t message =
        record->object == GW_OBJECT_VZORKY ? b->param[GW_VZORKY_MESSAGES + channel].u : 0;
    GwAddress source;

    if (!gw_input_is_wired(record, pin->item + channel) ||
        gw_engine_is_unknown(engine, b->in[channel]))
        return;
    gw_input_source(engine, record, pin->item + channel, &source);
    if (message > 0)
        record_message(engine, b, message, value);
    else if (!is_bad(engine, source))
        gw_log_add(engine, GW_LOG_SAMPLE, b->scan->clock, source, value);
}

static void answer_recorder(GwEngine *engine, const GwInstance *instance, GwScan *scan)
{
    GwBlock b = gw_engine_block(engine, instance, scan);
    GwRecord record = gw_engine_record(engine, instance);
    GwRecorder *recorder = b.state;

    for (unsigned channel = 0; recorder->due; channel++, recorder->due >>= 1) {
        if (recorder->due & 1)
            record_channel(engine, &b, &record, channel);
    }
}

static void answer_eraser(GwEngine *engine, const GwInstance *instance, GwScan *scan)
{
    GwBlock b = gw_engine_block(engine, instance, scan);
    GwRecorder *recorder = b.state;

    if (recorder->erases)
        ((GwRing *)b.area)->count = 0;
    recorder->erases = false;
}

static void each_recorder(GwEngine *engine, GwScan *scan,
                          void (*visit)(GwEngine *, const GwInstance *, GwScan *))
{
    static const uint16_t objects[] = {GW_OBJECT_VZORKY, GW_OBJECT_HDBB, GW_OBJECT_HDBA,
                                       GW_OBJECT_HDBMAIN};

    for (unsigned i = 0; i < GW_COUNT(objects); i++) {
        for (GwSpan s = gw_engine_span(engine, objects[i]); s.at < s.end; s.at++)
            visit(engine, s.at, scan);
    }
}

/* Erasing comes first, so that the records of the same scan are kept. */
void gw_logs_answer(GwEngine *engine, GwScan *scan)
{
    each_recorder(engine, scan, answer_eraser);
    each_recorder(engine, scan, answer_recorder);
}

/* The number that an instance has in the new program, or 0. */
static uint16_t renumber(const GwEngine *engine, const GwEngine *old, const GwLogRecord *record)
{
    const GwInstance *instance = gw_engine_instance(old, record->object, record->instance);
    if (!instance)
        return 0;

    GwRecord before = gw_engine_record(old, instance);
    const GwInstance *heir = gw_carry_heir(engine, &before, &(int){0});
    return heir ? gw_engine_record(engine, heir).instance : 0;
}

/* Scans wait for this, and a log has many records of few sources; so answers are remembered. */
static void carry_log(GwEngine *engine, const GwEngine *old, GwLog log)
{
    struct {
        uint16_t object, before, after;
    } known[32] = {0};
    GwLogExtent extent = gw_log_extent(old, log);
    GwRing *ring = ring_of(engine, log);

    for (uint32_t number = extent.first; ring && number != extent.end; number++) {
        GwLogRecord *record = &ring->records[number % logs[log].capacity];
        unsigned i = (record->object * 7U + record->instance) % GW_COUNT(known);

        if (known[i].object != record->object || known[i].before != record->instance) {
            known[i].object = record->object;
            known[i].before = record->instance;
            known[i].after = renumber(engine, old, record);
        }
        record->instance = known[i].after;
    }
}

void gw_logs_carry(GwEngine *engine, const GwEngine *old)
{
    for (GwLog log = 0; log < GW_LOG_COUNT; log++)
        carry_log(engine, old, log);
}
