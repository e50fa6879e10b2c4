/* Sequential blocks. A step's code runs once, as it becomes active. A call goes on through the
 * chart for as long as transitions hold, but tries each at most once. */
#include "runtime/languages/saia/machine.h"

typedef struct Walk {
    GwPcd *pcd;
    GwPcdEntry sb, step;
    uint32_t index; /* in the directory */
} Walk;

static Walk walk_steps(GwPcd *pcd, GwPcdEntry sb)
{
    return (Walk){pcd, sb, .index = gw_pcd_seek(&pcd->program, gw_pcd_key(GW_IL_ST, 0))};
}

static unsigned number_of(GwPcdEntry entry)
{
    return (uint16_t)entry.key;
}

static bool next_step(Walk *walk)
{
    const GwPcdProgram *program = &walk->pcd->program;

    while (walk->index < gw_pcd_entry_count(program)) {
        walk->step = gw_pcd_entry(program, walk->index++);
        walk->pcd->budget -= walk->index % 16 == 0;
        if (walk->step.key >> 16 != GW_IL_ST || number_of(walk->step) >= GW_PCD_STEPS)
            break;
        if (walk->step.first > walk->sb.first && walk->step.first < walk->sb.end)
            return true;
    }
    return false;
}

/* Goes on from *line through a block's list, to its next neighbour on that side. */
static bool next_neighbour(GwPcd *pcd, uint32_t *line, unsigned side, unsigned *number)
{
    while (++*line < pcd->program.words &&
           gw_pcd_code(&pcd->program, *line).opcode == GW_IL_OPERAND &&
           pcd->budget-- > -GW_PCD_BUDGET) {
        GwCode entry = gw_pcd_code(&pcd->program, *line);

        *number = entry.number;
        if (entry.medium == side && entry.number < GW_PCD_STEPS)
            return true;
    }
    return false;
}

/* Nothing can wait in a chart, so what yields in one starts its COB afresh. */
static bool run_block(GwPcd *pcd, GwPcdEntry block)
{
    unsigned depth = pcd->thread->depth;
    uint32_t call = pcd->line;

    if (!gw_pcd_enter(pcd, block))
        return false;
    gw_pcd_run(pcd, depth);
    pcd->line = call;
    if (pcd->thread->depth != depth)
        pcd->thread->depth = 0;
    return pcd->thread->depth == depth;
}

static void set_step(GwPcd *pcd, unsigned step, bool active)
{
    gw_set_bit(pcd->state->active, step, active);
    gw_set_bit(pcd->state->entering, step, active);
}

static bool is_enabled(GwPcd *pcd, GwPcdEntry transition)
{
    unsigned step;

    for (uint32_t line = transition.first; next_neighbour(pcd, &line, GW_MEDIUM_I, &step);) {
        if (!gw_bit(pcd->state->active, step) || gw_bit(pcd->state->entering, step))
            return false;
    }
    return true;
}

static void fire(GwPcd *pcd, GwPcdEntry transition)
{
    unsigned step;

    for (unsigned side = GW_MEDIUM_I; side <= GW_MEDIUM_O; side++) {
        for (uint32_t line = transition.first; next_neighbour(pcd, &line, side, &step);)
            set_step(pcd, step, side == GW_MEDIUM_O);
    }
}

/* Of alternatives, the first that holds is taken. Returns whether anything has moved. */
static bool advance(GwPcd *pcd, GwPcdEntry step, uint8_t *tried)
{
    GwPcdEntry transition;
    unsigned number;

    if (gw_bit(pcd->state->entering, number_of(step))) {
        gw_set_bit(pcd->state->entering, number_of(step), false);
        return run_block(pcd, step);
    }
    for (uint32_t line = step.first;
         pcd->thread->depth > 0 && next_neighbour(pcd, &line, GW_MEDIUM_O, &number);) {
        if (gw_bit(tried, number) || !gw_pcd_find(&pcd->program, GW_IL_TR, number, &transition) ||
            !is_enabled(pcd, transition))
            continue;
        gw_set_bit(tried, number, true);
        if (run_block(pcd, transition) && pcd->thread->accu) {
            fire(pcd, transition);
            return true;
        }
    }
    return false;
}

/* After a change of program it goes on with the steps that it still has. */
static void begin(GwPcd *pcd, GwPcdEntry sb)
{
    bool any = false;

    for (Walk walk = walk_steps(pcd, sb); next_step(&walk);)
        any |= gw_bit(pcd->state->active, number_of(walk.step));
    for (Walk walk = walk_steps(pcd, sb); !any && next_step(&walk);)
        set_step(pcd, number_of(walk.step),
                 gw_pcd_code(&pcd->program, walk.step.first).opcode == GW_IL_IST);
}

static bool find_sequence(GwPcd *pcd, GwPcdEntry *sb)
{
    if (gw_pcd_find(&pcd->program, GW_IL_SB, gw_operand(pcd, 0), sb))
        return true;
    gw_pcd_raise(pcd, GW_XOB_INVALID);
    return false;
}

void gw_il_sequence(GwPcd *pcd)
{
    uint8_t tried[GW_PCD_STEPS / 8] = {0};
    uint32_t bit = 1U << gw_operand(pcd, 0);
    bool accu = pcd->thread->accu;
    GwPcdEntry sb;

    if (!find_sequence(pcd, &sb))
        return;
    if (!(pcd->state->sequences & bit))
        begin(pcd, sb);
    pcd->state->sequences |= bit;
    for (bool moved = true; moved && pcd->thread->depth > 0;) {
        moved = false;
        for (Walk walk = walk_steps(pcd, sb); pcd->thread->depth > 0 && next_step(&walk);)
            moved |=
                gw_bit(pcd->state->active, number_of(walk.step)) && advance(pcd, walk.step, tried);
    }
    pcd->thread->accu = accu;
}

void gw_il_restart_sequence(GwPcd *pcd)
{
    GwPcdEntry sb;
    unsigned step;

    if (!find_sequence(pcd, &sb))
        return;
    for (Walk walk = walk_steps(pcd, sb); next_step(&walk);)
        set_step(pcd, number_of(walk.step), false);
    for (uint32_t line = pcd->line; next_neighbour(pcd, &line, GW_MEDIUM_K, &step);)
        set_step(pcd, step, true);
}
