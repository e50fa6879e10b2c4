#include "runtime/engine/wiring.h"

#include "runtime/engine/attributes.h"
#include "runtime/engine/signals.h"

/* Signals can be wired in a circle. */
enum { MOST_HOPS = 16 };

/* Visits the plain moves of a program. */
typedef struct Moves {
    GwReader steps;
    GwImageStep step;
    GwAddress from, to;
} Moves;

static Moves moves_of(const GwImage *image)
{
    return (Moves){{image->bytes, image->program.at + image->program.length, image->steps_at}};
}

static bool next_move(Moves *moves)
{
    while (moves->step.kind != GW_STEP_MOVES || moves->step.count == 0) {
        if (gw_reader_left(&moves->steps) == 0 || !gw_read_step(&moves->steps, &moves->step))
            return false;
    }
    moves->step.count--;
    moves->from = gw_read_address(&moves->step.list);
    moves->to = gw_read_address(&moves->step.list);
    return true;
}

/* Replaces an address with that from which a move fills it. */
static bool trace_move(const GwEngine *engine, GwAddress *address)
{
    for (Moves moves = moves_of(&engine->image); next_move(&moves);) {
        if (gw_address_equal(moves.to, *address)) {
            *address = moves.from;
            return true;
        }
    }
    return false;
}

bool gw_output_keeps_limits(const GwEngine *engine, GwAddress output, double number)
{
    double limits[2];

    for (Moves moves = moves_of(&engine->image); next_move(&moves);) {
        if (!gw_address_equal(moves.from, output))
            continue;

        GwRecord target = gw_engine_record(
            engine, gw_engine_instance(engine, moves.to.object, moves.to.instance));
        if (gw_record_limits(&target, limits) && !(number >= limits[0] && number <= limits[1]))
            return false;
    }
    return true;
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
