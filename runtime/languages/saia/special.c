/* The clock, the analogue modules and the diagnosis. */
#include "library/common/calendar.h"
#include "runtime/languages/saia/machine.h"

enum { DAY_S = 86400, CENTURY = 2000 };

static int32_t days_until(int32_t year, int32_t month, int32_t day)
{
    int32_t y = year - (month <= 2);

    return y * 365 + y / 4 - y / 100 + y / 400 + (153 * ((month + 9) % 12) + 2) / 5 + day - 719469;
}

/* A week belongs to the year of its Thursday. */
static uint32_t week_of(const GwCalendar *date)
{
    GwCalendar thursday = gw_calendar((int64_t)(date->days + 4 - date->weekday) * DAY_S * 1000);

    return (uint32_t)(thursday.days - days_until(thursday.year, 1, 1)) / 7 + 1;
}

void gw_pcd_time(const GwPcd *pcd, uint32_t digits[2])
{
    GwCalendar now =
        gw_calendar(pcd->block->scan->clock + (int64_t)pcd->memory->clock_offset.i * 1000);

    digits[0] = (now.hour * 100U + now.minute) * 100 + now.second;
    digits[1] =
        (((week_of(&now) * 10 + now.weekday) * 100 + (uint32_t)now.year % 100) * 100 + now.month) *
            100 +
        now.day;
}

void gw_il_read_time(GwPcd *pcd)
{
    if (gw_pcd_spans(pcd, pcd->operands[0], 2))
        gw_pcd_time(pcd, &pcd->memory->registers[pcd->operands[0].number]);
}

/* It moves the listings' own clock, and leaves the station's to its supervisor. */
void gw_il_write_time(GwPcd *pcd)
{
    if (!gw_pcd_spans(pcd, pcd->operands[0], 2))
        return;

    uint32_t time = gw_operand(pcd, 0);
    uint32_t date = gw_pcd_get(pcd, gw_code_plus(pcd->operands[0], 1)) % 1000000;
    int32_t month = (int32_t)(date / 100 % 100);
    int64_t seconds =
        (int64_t)days_until(CENTURY + (int32_t)(date / 10000), month, (int32_t)(date % 100)) *
            DAY_S +
        (int64_t)(time / 10000) * 3600 + (int64_t)(time / 100 % 100) * 60 + time % 100;
    int64_t offset = seconds - pcd->block->scan->clock / 1000;
    GwCalendar check = gw_calendar(seconds * 1000);

    if (check.month != month || check.day != date % 100 ||
        (check.hour * 100U + check.minute) * 100 + check.second != time ||
        offset != (int32_t)offset)
        gw_pcd_fail(pcd);
    else
        pcd->memory->clock_offset.i = (int32_t)offset;
}

void gw_il_analog(GwPcd *pcd)
{
    gw_pcd_result(pcd, 1, gw_operand(pcd, 0));
}

/* There is no such hardware to fail. */
void gw_il_test(GwPcd *pcd)
{
    pcd->thread->accu = true;
}

void gw_il_diagnose(GwPcd *pcd)
{
    if (gw_pcd_spans(pcd, pcd->operands[0], GW_COUNT(pcd->state->diagnosis)))
        memcpy(&pcd->memory->registers[pcd->operands[0].number], pcd->state->diagnosis,
               sizeof pcd->state->diagnosis);
}
