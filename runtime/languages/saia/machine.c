/* Fetches and checks instructions, raises exceptions, and gives each COB its turn. */
#include "runtime/languages/saia/machine.h"

#define FUNCTION_OF(opcode, name, operands, indexed, function) [GW_IL_##name] = gw_il_##function,

static void (*const functions[GW_IL_COUNT])(GwPcd *pcd) = {GW_INSTRUCTIONS(FUNCTION_OF)};

bool gw_pcd_holds(const GwPcd *pcd, unsigned condition)
{
    const GwPcdThread *thread = pcd->thread;
    const bool truths[] = {
        true,         thread->accu,  !thread->accu, !thread->negative, thread->negative,
        thread->zero, thread->error, !thread->accu};

    return truths[condition];
}

/* A parameter stands for an operand of the call, which may be a parameter in turn. */
static GwCode resolve(const GwPcd *pcd, GwCode operand)
{
    const GwCode invalid = {.medium = GW_MEDIUM_COUNT};

    for (unsigned depth = pcd->thread->depth; operand.medium == GW_MEDIUM_PARAMETER; depth--) {
        if (depth < 2 || operand.number >= gw_medium_counts[GW_MEDIUM_PARAMETER])
            return invalid;

        uint32_t caller = pcd->thread->frames[depth - 1].caller;
        for (unsigned i = 1; i <= operand.number; i++) {
            if (gw_pcd_code(&pcd->program, caller + i).opcode != GW_IL_OPERAND)
                return invalid;
        }
        operand = gw_pcd_code(&pcd->program, caller + operand.number);
    }
    return operand;
}

/* Returns the exception that it calls for, or 0. */
static GwXob take_operand(GwPcd *pcd, unsigned index, char letter)
{
    const GwOperandClass *class = &gw_operand_classes[letter == 'L' ? 'w' : (unsigned char)letter];
    GwCode operand =
        resolve(pcd, index ? gw_pcd_code(&pcd->program, pcd->line + index) : pcd->code);
    bool indexed = pcd->code.indexed && (gw_instructions[pcd->code.opcode].indexed >> index & 1) &&
                   operand.medium != GW_MEDIUM_K;
    uint32_t number = operand.number + (indexed ? pcd->thread->index : 0);
    int32_t value = class->low < 0 ? (int16_t)number : (int32_t)number;

    /* A text that is passed to an FB may be just a number. */
    if (operand.medium == GW_MEDIUM_K && letter == 'x')
        operand.medium = GW_MEDIUM_TEXT;
    /* And W 0 and W 1 are words as well as parts of a register. */
    if (operand.medium == GW_MEDIUM_PART && number >> 8 == GW_PART_WORD && letter != 'm') {
        operand.medium = GW_MEDIUM_K;
        value = (int32_t)(number &= UINT8_MAX);
    }
    if (!(class->media >> operand.medium & 1) ||
        (operand.medium == GW_MEDIUM_K && (value < class->low || value > class->high)))
        return GW_XOB_INVALID;
    pcd->operands[index] = (GwCode){.medium = operand.medium, .number = (uint16_t)number};
    return number < gw_medium_counts[operand.medium] ? 0 : GW_XOB_INDEX;
}

static void execute(GwPcd *pcd)
{
    const char *letters = gw_instructions[pcd->code.opcode].operands;
    GwXob problem = 0;

    if (*letters == '?' && !gw_pcd_holds(pcd, pcd->code.condition))
        return;
    letters += *letters == '?' || *letters == '!';
    for (unsigned i = 0; !problem && letters[i] && letters[i] != '*' && letters[i] != '>'; i++)
        problem = take_operand(pcd, i, letters[i]);
    if (problem)
        gw_pcd_raise(pcd, problem);
    else
        functions[pcd->code.opcode](pcd);
}

void gw_pcd_run(GwPcd *pcd, unsigned depth)
{
    GwPcdThread *thread = pcd->thread;

    while (thread->depth > depth && !pcd->yields && !pcd->block->out[GW_PCD_HALTED].i) {
        GwPcdFrame *frame = &thread->frames[thread->depth - 1];

        pcd->line = frame->next;
        pcd->code = gw_pcd_code(&pcd->program, pcd->line);
        if (pcd->budget <= 0) {
            gw_pcd_raise(pcd, GW_XOB_TOO_LONG);
            pcd->yields = true;
        } else if (pcd->line < frame->first || pcd->line >= frame->end ||
                   pcd->code.opcode == GW_IL_OPERAND || pcd->code.opcode >= GW_IL_COUNT) {
            gw_pcd_raise(pcd, GW_XOB_INVALID);
            thread->depth = 0;
        } else {
            pcd->budget--;
            while (++frame->next < frame->end &&
                   gw_pcd_code(&pcd->program, frame->next).opcode == GW_IL_OPERAND)
                pcd->budget -= frame->next - pcd->line > GW_COUNT(pcd->operands);
            execute(pcd);
        }
    }
}

bool gw_pcd_enter(GwPcd *pcd, GwPcdEntry block)
{
    GwPcdThread *thread = pcd->thread;

    if (thread->depth == GW_COUNT(thread->frames)) {
        gw_pcd_raise(pcd, GW_XOB_TOO_DEEP);
        return false;
    }
    thread->frames[thread->depth++] =
        (GwPcdFrame){block.first, block.end, block.first, pcd->line, thread->accu};
    thread->accu = true;
    thread->settled = false;
    return true;
}

static void note_exception(const GwPcd *pcd, GwXob xob)
{
    enum { NUMBER, LINE, INDEX, CALLERS };
    uint32_t *diagnosis = memset(pcd->state->diagnosis, 0, sizeof pcd->state->diagnosis);

    pcd->block->out[GW_PCD_EXCEPTION].u = diagnosis[NUMBER] = xob;
    pcd->block->out[GW_PCD_LINE].u = diagnosis[LINE] = pcd->line & INT32_MAX;
    diagnosis[INDEX] = pcd->thread->index;
    for (unsigned depth = 1; depth < pcd->thread->depth; depth++)
        diagnosis[CALLERS + depth - 1] = pcd->thread->frames[depth].caller;
}

/* An XOB has an ACCU, flags and an index of its own, and no exception interrupts it. What it runs
 * counts against the COB, or a loop of faults could take the square of the budget. */
void gw_pcd_raise(GwPcd *pcd, GwXob xob)
{
    GwPcd inner = {pcd->block,
                   pcd->program,
                   pcd->state,
                   pcd->memory,
                   &(GwPcdThread){.depth = 0},
                   .budget = GW_PCD_BUDGET,
                   .in_exception = true};
    GwPcdEntry block;

    if (xob != GW_XOB_START)
        note_exception(pcd, xob);
    if (!pcd->in_exception && gw_pcd_find(&pcd->program, GW_IL_XOB, xob, &block)) {
        gw_pcd_enter(&inner, block);
        gw_pcd_run(&inner, 0);
        pcd->budget -= GW_PCD_BUDGET - inner.budget;
    } else if (xob != GW_XOB_START) {
        gw_fault(pcd->block, xob == GW_XOB_TOO_LONG || xob == GW_XOB_TOO_DEEP ? GW_FAULT_OVERFLOW
                                                                              : GW_FAULT_RANGE);
    }
}

bool gw_pcd_fail(GwPcd *pcd)
{
    pcd->thread->error = true;
    gw_pcd_raise(pcd, GW_XOB_ERROR);
    return false;
}

bool gw_pcd_spans(GwPcd *pcd, GwCode first, uint32_t count)
{
    pcd->budget -= (int32_t)(count / 8);
    return first.number + count <= gw_medium_counts[first.medium] || gw_pcd_fail(pcd);
}

static uint32_t bounded(const GwPcd *pcd, unsigned word, uint32_t most)
{
    return gw_pcd_word(&pcd->program, word) < most ? gw_pcd_word(&pcd->program, word) : most;
}

GwPcd gw_pcd_open(const GwBlock *block, GwPcdProgram program)
{
    GwPcd pcd = {block, program, block->state, block->area};
    GwPcdState *state = pcd.state;

    if (!state->started) {
        memset(pcd.memory->counters, 0,
               bounded(&pcd, GW_PCD_TIMERS, GW_PCD_COUNTERS) * sizeof(uint32_t));
        for (unsigned flag = bounded(&pcd, GW_PCD_KEPT_FLAGS, GW_PCD_BITS); flag < GW_PCD_BITS;
             flag++)
            gw_set_bit(pcd.memory->flags, flag, false);
        state->ticked = gw_deadline(block, 0);
    }
    if (!state->started || state->checksum != gw_pcd_word(&program, GW_PCD_CHECKSUM)) {
        for (unsigned cob = 0; cob < GW_PCD_COBS; cob++)
            state->cobs[cob].depth = state->cobs[cob].start_line = 0;
        state->sequences = 0;
        gw_pcd_tidy_data(&pcd);
    }
    state->started = true;
    state->checksum = gw_pcd_word(&program, GW_PCD_CHECKSUM);
    return pcd;
}

static uint32_t less(uint32_t value, uint64_t ticks)
{
    return value > ticks ? value - (uint32_t)ticks : 0;
}

/* All timers tick together, at multiples of the time base. */
static void tick(GwPcd *pcd)
{
    GwPcdState *state = pcd->state;
    uint32_t base = gw_pcd_word(&pcd->program, GW_PCD_TIME_BASE);
    uint64_t ticks = base ? pcd->block->scan->now / base -
                                ((uint64_t)state->ticked.high << 32 | state->ticked.low) / base
                          : 0;

    state->ticked = gw_deadline(pcd->block, 0);
    for (uint32_t i = ticks ? bounded(pcd, GW_PCD_TIMERS, GW_PCD_COUNTERS) : 0; i-- > 0;)
        pcd->memory->counters[i] = less(pcd->memory->counters[i], ticks);
    for (GwPcdDelay *delay = state->delays; ticks && delay < state->delays + GW_PCD_DELAYS;
         delay++) {
        if (delay->ticks && !(delay->ticks = less(delay->ticks, ticks)))
            gw_pcd_put(pcd, delay->element, delay->level);
    }
}

/* One that has yielded goes on where it stood. */
static void run_cob(GwPcd *pcd, unsigned number)
{
    GwPcdThread *thread = pcd->thread = &pcd->state->cobs[number];
    GwPcdEntry block;

    pcd->budget = GW_PCD_BUDGET;
    pcd->yields = false;
    if (thread->held || !gw_pcd_find(&pcd->program, GW_IL_COB, number, &block))
        return;
    if (thread->depth == 0) {
        gw_pcd_enter(pcd, block);
        thread->frames[0].next += thread->start_line;
        thread->start_line = 0;
    }
    gw_pcd_run(pcd, 0);
}

void gw_pcd_scan(GwPcd *pcd, unsigned cobs)
{
    tick(pcd);
    if (!pcd->state->has_run) {
        pcd->state->has_run = true;
        gw_pcd_raise(pcd, GW_XOB_START);
    }
    for (unsigned i = 0; i < GW_PCD_CHANNELS; i++)
        gw_pcd_tend_channel(pcd, &pcd->state->channels[i]);
    for (unsigned cob = 0; cob < GW_PCD_COBS; cob++) {
        if (cobs >> cob & 1)
            run_cob(pcd, cob);
    }
}
