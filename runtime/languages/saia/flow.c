/* Calls, jumps and the control of COBs. */
#include "runtime/languages/saia/machine.h"

void gw_il_nothing(GwPcd *pcd)
{
}

void gw_il_leave(GwPcd *pcd)
{
    GwPcdThread *thread = pcd->thread;

    /* That of a transition is its result. */
    thread->depth--;
    if (pcd->code.opcode != GW_IL_ETR)
        thread->accu = thread->frames[thread->depth].accu;
    thread->settled = false;
}

void gw_il_call(GwPcd *pcd)
{
    GwPcdEntry block;

    if (gw_pcd_find(&pcd->program, pcd->code.opcode == GW_IL_CPB ? GW_IL_PB : GW_IL_FB,
                    gw_operand(pcd, 0), &block))
        gw_pcd_enter(pcd, block);
    else
        gw_pcd_raise(pcd, GW_XOB_INVALID);
}

/* The machine refuses a line outside the block when it comes to it. */
void gw_il_jump(GwPcd *pcd)
{
    GwPcdFrame *frame = &pcd->thread->frames[pcd->thread->depth - 1];

    if (pcd->code.opcode == GW_IL_JR)
        frame->next = pcd->line + (uint32_t)(int16_t)pcd->operands[0].number;
    else
        frame->next = frame->first + (pcd->code.opcode == GW_IL_JPI ? (uint8_t)gw_operand(pcd, 0)
                                                                    : gw_operand(pcd, 0));
}

void gw_il_next_cob(GwPcd *pcd)
{
    pcd->yields = true;
}

void gw_il_restart_cob(GwPcd *pcd)
{
    GwPcdThread *cob = &pcd->state->cobs[gw_operand(pcd, 0)];

    cob->depth = 0;
    cob->held = false;
    cob->start_line = pcd->operands[1].number;
}

void gw_il_hold_cob(GwPcd *pcd)
{
    GwPcdThread *cob = &pcd->state->cobs[gw_operand(pcd, 0)];

    cob->held = pcd->code.opcode == GW_IL_SCOB;
    pcd->yields |= cob == pcd->thread && cob->held;
}

void gw_il_halt(GwPcd *pcd)
{
    pcd->block->out[GW_PCD_HALTED].i = true;
}

/* The ACCU says whether LOCK got it. */
void gw_il_lock(GwPcd *pcd)
{
    bool *semaphore = &pcd->state->semaphores[gw_operand(pcd, 0)];

    if (pcd->code.opcode == GW_IL_LOCK)
        pcd->thread->accu = !*semaphore;
    *semaphore = pcd->code.opcode == GW_IL_LOCK;
}
