/* The PID law that PID and FastPID share. Its output is a valve's opening, in percent. */
#pragma once

#include "library/common/wide.h"

enum { PL2_STROKE = 100 };

typedef struct Pl2Tuning {
    double interval;                 /* s since the previous step; above 0 */
    float gain;                      /* percent for each unit of error */
    float integral_time;             /* s; 0 for no integral action */
    float rising_time, falling_time; /* s; the derivative time for each way the measurement goes */
    float highest;                   /* the output lies between 0 and this */
    double largest_move;             /* in one step */
} Pl2Tuning;

typedef struct Pl2Regulator {
    GwWide output, integral;
    GwWide smoothed; /* the measurement */
    uint32_t started;
} Pl2Regulator;

/* Returns the move for a valve that reports no position: the change of the output, plus the
 * integral action that a limit kept out of it. The output is only a guess at where such a valve
 * stands, so the valve is pushed on for as long as the error lasts. */
double pl2_regulator_step(Pl2Regulator *regulator, const Pl2Tuning *tuning, double error,
                          float measured);

/* In place of a step, while something else decides the output. Control resumes from there. */
void pl2_regulator_track(Pl2Regulator *regulator, const Pl2Tuning *tuning, double error,
                         double output);

static inline float pl2_regulator_output(const Pl2Regulator *regulator)
{
    return (float)gw_wide_value(regulator->output);
}
