#include "runtime/engine/wiring.h"

#include "runtime/engine/signals.h"

/* Signals can be wired in a circle. */
enum { MOST_HOPS = 16 };

/* Replaces an address with that from which a move fills it. */
static bool trace_move(const GwEngine *engine, GwAddress *address)
{
    GwReader reader = gw_image_reader(&engine->image, engine->image.steps_at);
    const size_t end = engine->image.program.at + engine->image.program.length;
    GwImageStep step;

    while (reader.at < end && gw_read_step(&reader, &step)) {
        for (uint32_t i = 0; step.kind == GW_STEP_MOVES && i < step.count; i++) {
            GwAddress from = gw_read_address(&step.list);

            if (gw_address_equal(gw_read_address(&step.list), *address)) {
                *address = from;
                return true;
            }
        }
    }
    return false;
}

bool gw_input_is_wired(const GwRecord *record, unsigned item)
{
    GwEntry entry;

    return gw_record_entry(record, item, &entry) && entry.kind >= GW_ENTRY_WIRE;
}

bool gw_input_source(const GwEngine *engine, const GwRecord *record, unsigned item,
                     GwAddress *source)
{
    GwEntry entry;

    *source = (GwAddress){record->object, record->instance, (uint16_t)item};
    if (!gw_record_entry(record, item, &entry) || entry.kind < GW_ENTRY_WIRE)
        return false;
    if (entry.kind == GW_ENTRY_FED)
        return trace_move(engine, source);
    *source = entry.source;
    return true;
}

bool gw_input_origin(const GwEngine *engine, const GwRecord *record, unsigned item,
                     GwAddress *origin)
{
    bool found = gw_input_source(engine, record, item, origin);

    for (unsigned hops = 0; found && origin->object == GW_OBJECT_SIGNAL; hops++)
        found = hops < MOST_HOPS && trace_move(engine, origin);
    return found;
}
