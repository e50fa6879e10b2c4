/* The instructions that load, move and shift registers, and those on the index. */
#include "runtime/languages/saia/machine.h"

enum { LAST_INDEX = 8191, WIDTH = 32 };

/* Timers and counters change only while the ACCU is high. */
static bool may_change(const GwPcd *pcd)
{
    return pcd->operands[0].medium == GW_MEDIUM_R || pcd->thread->accu;
}

void gw_il_load(GwPcd *pcd)
{
    uint32_t value = pcd->code.opcode == GW_IL_LD ? gw_long_operand(pcd) : gw_operand(pcd, 1);

    if (may_change(pcd))
        gw_pcd_put(pcd, pcd->operands[0],
                   pcd->code.opcode == GW_IL_LDH ? value << 16 | (uint16_t)gw_operand(pcd, 0)
                                                 : value);
}

void gw_il_display(GwPcd *pcd)
{
    pcd->block->out[GW_PCD_DISPLAY].u = gw_operand(pcd, 0);
}

void gw_il_count(GwPcd *pcd)
{
    int64_t next = (int64_t)(int32_t)gw_operand(pcd, 0) + (pcd->code.opcode == GW_IL_INC ? 1 : -1);

    if (!may_change(pcd))
        return;
    if (next > INT32_MAX || next < INT32_MIN)
        gw_pcd_fail(pcd);
    else
        gw_pcd_result(pcd, 0,
                      next < 0 && pcd->operands[0].medium != GW_MEDIUM_R ? 0 : (uint32_t)next);
}

static void set_index(GwPcd *pcd, int64_t index)
{
    pcd->thread->index = (uint16_t)(index < 0 ? 0 : index > LAST_INDEX ? LAST_INDEX : index);
    if (index != pcd->thread->index)
        gw_pcd_raise(pcd, GW_XOB_INDEX);
}

void gw_il_set_index(GwPcd *pcd)
{
    set_index(pcd, (int32_t)gw_operand(pcd, 0));
}

void gw_il_step_index(GwPcd *pcd)
{
    int64_t way = pcd->code.opcode == GW_IL_INI ? 1 : -1;
    int64_t next = pcd->thread->index + way;
    bool steps = way * pcd->thread->index < way * (int32_t)gw_operand(pcd, 0);

    if (steps)
        set_index(pcd, next);
    pcd->thread->accu = steps && next == pcd->thread->index;
    pcd->thread->settled = false;
}

void gw_il_store_index(GwPcd *pcd)
{
    gw_pcd_put(pcd, pcd->operands[0], pcd->thread->index);
}

/* A part of a register is one digit of it in some base; a decimal one leaves the sign aside. */
typedef struct Digit {
    uint64_t base, weight;
} Digit;

static bool find_digit(GwCode part, Digit *digit)
{
    unsigned positions = gw_part_positions(part.number >> 8);

    if ((part.number & UINT8_MAX) >= positions)
        return false;
    *digit = (Digit){part.number >> 8 == GW_PART_DIGIT ? 10 : UINT64_C(1) << WIDTH / positions, 1};
    for (unsigned i = part.number & UINT8_MAX; i > 0; i--)
        digit->weight *= digit->base;
    return true;
}

static bool is_negative(Digit digit, uint32_t value)
{
    return digit.base == 10 && value > INT32_MAX;
}

void gw_il_move(GwPcd *pcd)
{
    uint32_t source = gw_operand(pcd, 0);
    uint32_t target = gw_operand(pcd, 2);
    Digit from;
    Digit to;

    if (!find_digit(pcd->operands[1], &from) || !find_digit(pcd->operands[3], &to)) {
        gw_pcd_fail(pcd);
        return;
    }

    uint64_t moved =
        (is_negative(from, source) ? 0 - source : source) / from.weight % from.base % to.base;
    uint64_t size = is_negative(to, target) ? 0 - target : target;

    size += (moved - size / to.weight % to.base) * to.weight;
    if (to.base == 10 && size > INT32_MAX)
        gw_pcd_fail(pcd);
    else
        gw_pcd_put(pcd, pcd->operands[2], (uint32_t)(is_negative(to, target) ? 0 - size : size));
}

/* Each register holds four bytes of the data, the first in its highest. */
static void get_data(GwPcd *pcd)
{
    GwReader data;

    if (!gw_pcd_read_data(pcd, pcd->operands[0], &data)) {
        gw_pcd_fail(pcd);
        return;
    }
    if (!gw_pcd_spans(pcd, pcd->operands[1], (uint32_t)(data.length + 3) / 4))
        return;
    for (size_t i = 0; i < data.length; i++) {
        GwCode target = gw_code_plus(pcd->operands[1], (uint32_t)i / 4);

        gw_pcd_put(pcd, target,
                   (i % 4 ? gw_pcd_get(pcd, target) : 0) | (uint32_t)data.data[i]
                                                               << (24 - i % 4 * 8));
    }
}

static void put_data(GwPcd *pcd)
{
    size_t length;
    uint8_t *data = gw_pcd_edit_data(pcd, pcd->operands[1], &length);

    if (!data) {
        gw_pcd_fail(pcd);
        return;
    }
    if (!gw_pcd_spans(pcd, pcd->operands[0], (uint32_t)(length + 3) / 4))
        return;
    for (size_t i = 0; i < length; i++)
        data[i] = (uint8_t)(gw_pcd_get(pcd, gw_code_plus(pcd->operands[0], (uint32_t)i / 4)) >>
                            (24 - i % 4 * 8));
}

void gw_il_copy(GwPcd *pcd)
{
    if (pcd->operands[0].medium > GW_MEDIUM_R)
        get_data(pcd);
    else if (pcd->operands[1].medium > GW_MEDIUM_R)
        put_data(pcd);
    else
        gw_pcd_result(pcd, 1, gw_operand(pcd, 0));
}

static bool is_reversed(const GwPcd *pcd)
{
    GwIl opcode = pcd->code.opcode;

    return opcode == GW_IL_BITIR || opcode == GW_IL_BITOR || opcode == GW_IL_DIGIR ||
           opcode == GW_IL_DIGOR;
}

/* From a run of bits, or from the lowest bits of a timer or counter. */
static bool gather(GwPcd *pcd, unsigned count, uint64_t *bits)
{
    GwCode source = pcd->operands[1];
    bool run = gw_medium_is_bit(source.medium);

    *bits = 0;
    for (unsigned i = 0; i < count; i++) {
        uint64_t bit =
            run ? gw_pcd_get(pcd, gw_code_plus(source, i)) : gw_pcd_get(pcd, source) >> i & 1;

        *bits |= bit << (is_reversed(pcd) ? count - 1 - i : i);
    }
    return !run || gw_pcd_spans(pcd, source, count);
}

static void scatter(GwPcd *pcd, unsigned count, uint64_t bits)
{
    GwCode target = pcd->operands[2];
    bool run = gw_medium_is_bit(target.medium);
    uint32_t word = 0;

    if (run && !gw_pcd_spans(pcd, target, count))
        return;
    for (unsigned i = 0; i < count; i++) {
        uint32_t bit = bits >> (is_reversed(pcd) ? count - 1 - i : i) & 1;

        word |= run ? 0 : bit << i;
        gw_pcd_put(pcd, gw_code_plus(target, run ? i : 0), run ? bit : word);
    }
}

void gw_il_bits_in(GwPcd *pcd)
{
    uint64_t bits;

    if (gather(pcd, gw_operand(pcd, 0), &bits))
        gw_pcd_result(pcd, 2, (uint32_t)bits);
}

void gw_il_bits_out(GwPcd *pcd)
{
    scatter(pcd, gw_operand(pcd, 0), gw_operand(pcd, 1));
}

void gw_il_digits_in(GwPcd *pcd)
{
    uint64_t number = 0;
    uint64_t bits;
    bool sound = true;

    if (!gather(pcd, 4 * gw_operand(pcd, 0), &bits))
        return;
    for (uint64_t weight = 1; bits; bits >>= 4, weight *= 10) {
        sound &= (bits & 15) < 10;
        number += (bits & 15) * weight;
    }
    if (sound && number <= INT32_MAX)
        gw_pcd_result(pcd, 2, (uint32_t)number);
    else
        gw_pcd_fail(pcd);
}

void gw_il_digits_out(GwPcd *pcd)
{
    uint32_t number = gw_operand(pcd, 1) > INT32_MAX ? 0 - gw_operand(pcd, 1) : gw_operand(pcd, 1);
    uint64_t bits = 0;

    for (unsigned place = 0; number; number /= 10, place += 4)
        bits |= (uint64_t)(number % 10) << place;
    scatter(pcd, 4 * gw_operand(pcd, 0), bits);
}

void gw_il_logic(GwPcd *pcd)
{
    uint32_t a = gw_operand(pcd, 0);
    uint32_t b = gw_operand(pcd, 1);
    GwIl opcode = pcd->code.opcode;

    if (opcode == GW_IL_NOT)
        gw_pcd_result(pcd, 1, ~a);
    else
        gw_pcd_result(pcd, 2, opcode == GW_IL_AND ? a & b : opcode == GW_IL_OR ? a | b : a ^ b);
}

void gw_il_shift_block(GwPcd *pcd)
{
    GwIl opcode = pcd->code.opcode;
    bool up = opcode == GW_IL_SHIU || opcode == GW_IL_ROTU;
    bool rotates = opcode >= GW_IL_ROTU;
    bool swapped = pcd->operands[0].number > pcd->operands[1].number;
    unsigned low = pcd->operands[swapped].number;
    unsigned high = pcd->operands[!swapped].number;
    uint32_t *registers = pcd->memory->registers;
    uint32_t leaving = registers[up ? high : low];

    if (!rotates && (up ? high + 1 == GW_PCD_REGISTERS : low == 0)) {
        gw_pcd_fail(pcd);
        return;
    }
    pcd->budget -= (int32_t)(high - low) / 64;
    memmove(&registers[low + up], &registers[low + !up], (high - low) * sizeof *registers);
    registers[up ? low : high] = rotates ? leaving : 0;
    if (!rotates)
        registers[up ? high + 1 : low - 1] = leaving;
}

void gw_il_shift(GwPcd *pcd)
{
    GwIl opcode = pcd->code.opcode;
    bool left = opcode == GW_IL_SHIL || opcode == GW_IL_ROTL;
    uint32_t value = gw_operand(pcd, 0);
    uint32_t leaving = 0;

    for (unsigned i = gw_operand(pcd, 1); i > 0; i--) {
        leaving = left ? value >> (WIDTH - 1) : value & 1;

        uint32_t entering = opcode >= GW_IL_ROTL ? leaving : pcd->thread->accu;
        value = left ? value << 1 | entering : value >> 1 | entering << (WIDTH - 1);
    }
    gw_pcd_put(pcd, pcd->operands[0], value);
    pcd->thread->accu = leaving;
    pcd->thread->settled = false;
}
