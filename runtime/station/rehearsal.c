/* Finds what a block would send if its inputs had their safe values. See visit.h. */
#include "runtime/engine/dependence.h"
#include "runtime/engine/names.h"
#include "runtime/engine/signals.h"
#include "runtime/station/private.h"

static const GwInstance *instance_of(const GwBlocks *each)
{
    return &each->visit->station->engine->instances[each->at - 1];
}

static GwShape shape_of(const GwEngine *engine, const GwInstance *instance)
{
    GwRecord record = gw_engine_record(engine, instance);

    return gw_block_shape(record.type, record.size);
}

static GwRef behind_force(const GwEngine *engine, GwRef cell)
{
    return cell >= engine->forces_at ? engine->forces[cell - engine->forces_at].hidden : cell;
}

static bool is_wired(const GwEngine *engine, GwRef cell)
{
    return cell < engine->constants_at || cell >= engine->fed_at;
}

/* The step that moves a value into one of these cells, or NULL. */
static const GwStep *find_move(const GwEngine *engine, GwRef first, size_t count, GwRef *source)
{
    for (unsigned loop = 0; loop < GW_LOOP_COUNT; loop++) {
        for (uint32_t i = 0; i < engine->image.steps[loop]; i++) {
            const GwStep *step = &engine->loops[loop][i];
            bool moves = step->kind == GW_STEP_MOVES || step->kind == GW_STEP_INVERTED_MOVES ||
                         step->kind == GW_STEP_SETS;

            for (size_t n = 0; moves && n < step->run.count; n++) {
                GwRef target = engine->targets[step->run.first + n];

                if (target >= first && target < first + count) {
                    *source = behind_force(engine, engine->operands[step->run.operand + n]);
                    return step;
                }
            }
        }
    }
    return NULL;
}

/* False unless the cell is a signal's, and that has a safe value. */
static bool find_safe_value(const GwEngine *engine, GwRef cell, GwValue *value)
{
    for (GwSpan s = gw_engine_span(engine, GW_OBJECT_SIGNAL); s.at < s.end; s.at++) {
        if (s.at->frame > cell || s.at->frame + shape_of(engine, s.at).cells <= cell)
            continue;

        GwRecord record = gw_engine_record(engine, s.at);
        GwEntry safe;
        GwSlot slot;
        if (!gw_slot_by_item(record.type, record.size, GW_ITEM_VALUE, &slot) ||
            !gw_record_entry(&record, GW_ATTRIBUTE_SAFE, &safe))
            return false;
        *value = gw_value_load(slot.pin->type, safe.cells);
        return value->type != GW_TEXT;
    }
    return false;
}

/* A wire that converts or inverts is a move, which feeds a cell of the input's own. */
static GwCell safe_input(const GwEngine *engine, GwRef cell)
{
    const GwStep *move = cell >= engine->fed_at ? find_move(engine, cell, 1, &cell) : NULL;
    GwValue safe;

    if (!find_safe_value(engine, cell, &safe))
        return (GwCell){0};
    if (!move)
        return safe.cell;

    bool inverted = move->kind == GW_STEP_INVERTED_MOVES;
    double number = gw_value_number(&safe);
    if (inverted || move->to == GW_BOOL)
        number = (number != 0) != inverted;
    else if (move->to == GW_INT && safe.type == GW_REAL)
        number = gw_real_to_int(safe.cell.r);
    return gw_value_from_number(move->to, number).cell;
}

GwSafeInputs gw_blocks_safe_inputs(const GwBlocks *each)
{
    const GwEngine *engine = each->visit->station->engine;
    const GwInstance *instance = instance_of(each);
    GwShape shape = shape_of(engine, instance);
    GwSafeInputs inputs = {
        .has_wired_parameters = find_move(engine, instance->frame + shape.parameters,
                                          shape.state - shape.parameters, &(GwRef){0}),
    };

    for (unsigned i = 0; i < shape.inputs && i < GW_REHEARSAL_INPUTS; i++) {
        GwRef cell = behind_force(engine, each->block.in[i]);

        inputs.cells[i] = safe_input(engine, cell);
        inputs.has_wired_inputs |= is_wired(engine, cell);
    }
    return inputs;
}

const void *gw_blocks_rehearse(const GwBlocks *each, const GwSafeInputs *inputs,
                               GwCell room[GW_REHEARSAL_CELLS])
{
    const GwEngine *engine = each->visit->station->engine;
    GwRecord record = gw_engine_record(engine, instance_of(each));
    GwRun run = {1, .shape = gw_block_shape(record.type, record.size), .size = record.size};
    GwRef operands[GW_REHEARSAL_INPUTS];
    void *areas[GW_AREA_COUNT] = {0};
    uint8_t faults = 0;

    if (run.shape.inputs > GW_REHEARSAL_INPUTS ||
        run.shape.cells + run.shape.inputs > GW_REHEARSAL_CELLS)
        return NULL;
    memcpy(room, each->block.out, run.shape.cells * sizeof *room);
    for (unsigned i = 0; i < run.shape.inputs; i++) {
        operands[i] = (GwRef)(run.shape.cells + i);
        room[operands[i]] = inputs->cells[i];
    }
    record.type->run(&run, &(GwScan){room, operands, areas, engine->now, gw_engine_clock(engine),
                                     engine->image.periods[0], &faults});
    return room + run.shape.state;
}

bool gw_blocks_anticipate(const GwBlocks *each, bool by_inputs)
{
    const GwEngine *engine = each->visit->station->engine;
    GwShape shape = shape_of(engine, instance_of(each));
    GwCell room[GW_REHEARSAL_CELLS];

    if (engine->now > 0)
        return false;

    GwSafeInputs inputs = gw_blocks_safe_inputs(each);
    if (inputs.has_wired_parameters || (by_inputs && inputs.has_wired_inputs))
        return false;
    for (unsigned i = 0; i < shape.inputs && i < GW_REHEARSAL_INPUTS; i++) {
        if (!is_wired(engine, each->block.in[i]))
            inputs.cells[i] = engine->cells[each->block.in[i]];
    }

    const void *state = gw_blocks_rehearse(each, &inputs, room);
    if (state)
        memcpy(each->block.state, state, (size_t)(shape.cells - shape.state) * sizeof(GwCell));
    return state;
}

bool gw_blocks_lack_value(const GwBlocks *each)
{
    return gw_engine_is_unknown(each->visit->station->engine, instance_of(each)->frame);
}

void gw_blocks_name(const GwBlocks *each, char *name, size_t size)
{
    const GwEngine *engine = each->visit->station->engine;
    GwRecord record = gw_engine_record(engine, instance_of(each));
    GwName found = gw_record_name(&engine->image, &record);

    memcpy(memset(name, 0, size), found.name, found.name_length < size ? found.name_length : 0);
}
