/* What the machine's own files share. */
#pragma once

#include "runtime/languages/saia/pcd.h"

/* By the time one runs, its operands are of their classes, indexed and within their ranges. */
#define GW_DECLARE_FUNCTION(opcode, name, operands, indexed, function)                             \
    void gw_il_##function(GwPcd *pcd);
GW_INSTRUCTIONS(GW_DECLARE_FUNCTION) /* NOLINT(readability-redundant-declaration) */

void gw_pcd_raise(GwPcd *pcd, GwXob xob);
/* Sets the error flag, which raises its exception. Returns false. */
bool gw_pcd_fail(GwPcd *pcd);
/* Whether so many elements from this one on exist; it fails otherwise. */
bool gw_pcd_spans(GwPcd *pcd, GwCode first, uint32_t count);
bool gw_pcd_holds(const GwPcd *pcd, unsigned condition);

bool gw_pcd_enter(GwPcd *pcd, GwPcdEntry block);
/* Runs until the thread is back at that depth, or yields. */
void gw_pcd_run(GwPcd *pcd, unsigned depth);

/* A text or DB, as it was written last. */
bool gw_pcd_read_data(const GwPcd *pcd, GwCode name, GwReader *data);
/* NULL when it does not exist or there is no room. */
uint8_t *gw_pcd_edit_data(GwPcd *pcd, GwCode name, size_t *length);
/* Forgets what was written to data that the program now lacks, or gives other contents. */
void gw_pcd_tidy_data(GwPcd *pcd);

void gw_pcd_tend_channel(GwPcd *pcd, GwPcdChannel *channel);
GwSbusFrame gw_pcd_serve(GwPcd *pcd, const GwPcdChannel *channel, uint8_t station);

/* As RTIME gives them: hhmmss, and the week, the weekday and yymmdd. */
void gw_pcd_time(const GwPcd *pcd, uint32_t digits[2]);

static inline GwCode gw_code_plus(GwCode element, uint32_t offset)
{
    element.number = (uint16_t)(element.number + offset);
    return element;
}

static inline bool gw_bit(const uint8_t *bits, unsigned index)
{
    return bits[index / 8] >> index % 8 & 1;
}

static inline void gw_set_bit(uint8_t *bits, unsigned index, bool value)
{
    bits[index / 8] =
        (uint8_t)((bits[index / 8] & ~(1U << index % 8)) | (unsigned)value << index % 8);
}

static inline uint32_t gw_operand(const GwPcd *pcd, unsigned index)
{
    return gw_pcd_get(pcd, pcd->operands[index]);
}

/* The 32 bits of an operand L, which is always the second. */
static inline uint32_t gw_long_operand(const GwPcd *pcd)
{
    return pcd->operands[1].number | (uint32_t)gw_pcd_code(&pcd->program, pcd->line + 2).number
                                         << 16;
}

static inline void gw_pcd_set_flags(GwPcd *pcd, double result)
{
    pcd->thread->zero = result == 0;
    pcd->thread->negative = result < 0;
    pcd->thread->error = false;
}

/* Stores a result in an operand, and sets the flags by it. */
static inline void gw_pcd_result(GwPcd *pcd, unsigned index, uint32_t value)
{
    gw_pcd_put(pcd, pcd->operands[index], value);
    gw_pcd_set_flags(pcd, (int32_t)value);
}
