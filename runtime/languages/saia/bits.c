/* The instructions on the ACCU and single bits. */
#include "runtime/languages/saia/machine.h"

static bool level(const GwPcd *pcd)
{
    GwIl opcode = pcd->code.opcode;

    return (gw_operand(pcd, 0) != 0) !=
           (opcode == GW_IL_STL || opcode == GW_IL_ANL || opcode == GW_IL_ORL);
}

static void begin_linkage(GwPcd *pcd, bool accu)
{
    pcd->thread->accu = accu;
    pcd->thread->settled = false;
}

void gw_il_start(GwPcd *pcd)
{
    begin_linkage(pcd, level(pcd));
}

void gw_il_and(GwPcd *pcd)
{
    pcd->thread->accu = pcd->thread->accu && (pcd->thread->settled || level(pcd));
}

void gw_il_or(GwPcd *pcd)
{
    pcd->thread->settled =
        pcd->thread->accu && (gw_pcd_word(&pcd->program, GW_PCD_OPTIONS) & GW_PCD_BRANCHES);
    pcd->thread->accu |= level(pcd);
}

void gw_il_xor(GwPcd *pcd)
{
    begin_linkage(pcd, pcd->thread->accu != level(pcd));
}

void gw_il_acc(GwPcd *pcd)
{
    enum { HIGH = 1, LOW = 2 };
    unsigned condition = pcd->code.condition;

    begin_linkage(pcd, condition == HIGH || (condition != LOW && gw_pcd_holds(pcd, condition)));
}

void gw_il_dyn(GwPcd *pcd)
{
    bool before = gw_operand(pcd, 0);

    gw_il_out(pcd);
    begin_linkage(pcd, pcd->thread->accu && !before);
}

void gw_il_out(GwPcd *pcd)
{
    gw_pcd_put(pcd, pcd->operands[0], pcd->thread->accu);
}

void gw_il_change(GwPcd *pcd)
{
    if (pcd->thread->accu)
        gw_pcd_put(pcd, pcd->operands[0],
                   pcd->code.opcode == GW_IL_COM ? !gw_operand(pcd, 0)
                                                 : pcd->code.opcode == GW_IL_SET);
}

/* The same delay again, while it runs, changes nothing. */
void gw_il_delay(GwPcd *pcd)
{
    GwPcdDelay wanted = {pcd->operands[0], gw_long_operand(pcd), pcd->code.opcode == GW_IL_SETD};
    GwPcdDelay *place = NULL;

    if (!pcd->thread->accu)
        return;
    for (GwPcdDelay *delay = pcd->state->delays; delay < pcd->state->delays + GW_PCD_DELAYS;
         delay++) {
        if (delay->ticks && delay->level == wanted.level &&
            gw_code_pack(delay->element) == gw_code_pack(wanted.element))
            return;
        place = delay->ticks ? place : delay;
    }
    if (wanted.ticks == 0)
        gw_pcd_put(pcd, wanted.element, wanted.level);
    else if (place)
        *place = wanted;
    else
        gw_pcd_fail(pcd);
}
