/* LATOKON's two-state loop: limits, an n-out-of-m filter, a latch and a time limit. */
#pragma once

#include "library/common/panel/log.h"

/* The manual takes any time above a million seconds for none. */
#define GW_ALARM_NO_TIME 1e6F

enum { GW_TALLY_WORDS = 4 };

/* How long a condition has held lately. Each bit stands for one scan or, in a window of more scans
 * than there are bits, for several. */
typedef struct GwTally {
    uint32_t bits[GW_TALLY_WORDS]; /* the newest is the lowest of the first word */
    uint32_t phase;                /* scans since the newest bit */
    uint32_t surplus;              /* scans of the condition that no bit stands for yet */
    uint32_t left;                 /* scans until the last of them leaves the window */
    uint32_t held;                 /* the condition of the previous scan */
} GwTally;

/* The first member of an alarm block's state. It is retained, so it counts time and holds no
 * deadline. */
typedef struct GwAlarm {
    GwTally tally;
    uint32_t since;    /* as gw_log_second() gives it */
    uint32_t acted_ms; /* toward the time limit */
    uint32_t button;
    uint8_t beyond; /* the limits */
    uint8_t active, latched, acknowledged, reported;
    uint8_t latch_is_saved; /* the runtime has asked for that */
    uint8_t news;           /* a bit for each GwLogKind that is still to be journalled */
} GwAlarm;

typedef struct GwAlarmRules {
    float needed, window, limit; /* s */
    bool latches, reports;
} GwAlarmRules;

typedef struct GwAlarmLimits {
    float high, low, high_band, low_band;
} GwAlarmLimits;

/* True from above high + high_band until below low - low_band. */
bool gw_alarm_compare(const GwBlock *b, GwAlarm *alarm, float value, GwAlarmLimits limits);

/* Gives the block's output. */
bool gw_alarm_step(const GwBlock *b, GwAlarm *alarm, bool condition, bool acknowledge,
                   GwAlarmRules rules);

/* Releases the latch if the cause has gone, and otherwise only marks the alarm as seen. */
void gw_alarm_acknowledge(GwAlarm *alarm);

static inline bool gw_alarm_is_listed(const GwAlarm *alarm)
{
    return alarm->latched || (alarm->active && alarm->reported);
}

#define ALARM_SECONDS .unit = "s", .max = 1e9
#define ALARM_NEEDED_PIN(item, ...)                                                                \
    GW_PIN(item, "SHAM", GW_REAL, GW_MSG("Time needed"), ALARM_SECONDS, __VA_ARGS__,               \
           .help = GW_MSG("How much of the window the condition must fill; 0 for no filter."))
#define ALARM_WINDOW_PIN(item)                                                                     \
    GW_PIN(item, "N28M", GW_REAL, GW_MSG("Window"), ALARM_SECONDS, .initial = 10,                  \
           .help = GW_MSG("0, or more than a million, for no filter."))
#define ALARM_LIMIT_PIN(item)                                                                      \
    GW_PIN(item, "SHAH", GW_REAL, GW_MSG("Longest action"), ALARM_SECONDS,                         \
           .help = GW_MSG("0, or more than a million, for no limit."))
#define ALARM_BAND_PIN(item, name, title) GW_PIN(item, name, GW_REAL, title, .max = FLT_MAX)
