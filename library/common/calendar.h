/* The local date and time that a scan's clock stands for. */
#pragma once

#include <stdint.h>

enum { GW_MINUTES_A_DAY = 1440 };

typedef struct GwCalendar {
    int32_t days; /* since 1 January 1970 */
    int32_t year;
    uint8_t month, day; /* from 1 */
    uint8_t weekday;    /* 1 is Monday, 7 Sunday */
    uint8_t hour, minute, second;
} GwCalendar;

/* From ms since 1970; anything outside the years 1970 to 9999 counts as the nearer end. */
GwCalendar gw_calendar(int64_t clock);
