#include "library/pl2/control/regulator.h"
#include "library/common/lag.h"
#include "library/pl2/family.h"

/* The derivative time over the time constant of its filter: the most that noise is amplified. */
enum { DERIVATIVE_GAIN = 8 };

/* It acts on the measurement, so a new set point gives no kick. */
static double derivative(Pl2Regulator *regulator, const Pl2Tuning *tuning, float measured)
{
    float rising = tuning->rising_time;
    float falling = tuning->falling_time;
    float tau = (rising > falling ? rising : falling) / DERIVATIVE_GAIN;
    bool fresh = gw_rose(true, &regulator->started) || tau == 0;
    double before = fresh ? measured : gw_wide_value(regulator->smoothed);
    double change = (measured - before) * gw_lag_share((float)tuning->interval, tau);

    regulator->smoothed = gw_wide(before + change);
    return -change / tuning->interval * (change > 0 ? rising : falling);
}

/* The integral may go on until the output meets a limit, and is never pushed back by one. */
static double integrate(double integral, double step, double lowest, double highest)
{
    return pl2_clamp(integral + step, integral < lowest ? integral : lowest,
                     integral > highest ? integral : highest);
}

double pl2_regulator_step(Pl2Regulator *regulator, const Pl2Tuning *tuning, double error,
                          float measured)
{
    double before = gw_wide_value(regulator->output);
    double low = pl2_clamp(before - tuning->largest_move, 0, tuning->highest);
    double high = pl2_clamp(before + tuning->largest_move, 0, tuning->highest);
    double direct = tuning->gain * (error + derivative(regulator, tuning, measured));
    double integral = 0;
    double refused = 0;

    if (tuning->integral_time > 0) {
        double held = pl2_clamp(gw_wide_value(regulator->integral), 0, tuning->highest);
        double step = tuning->gain * error * tuning->interval / tuning->integral_time;

        integral = integrate(held, step, low - direct, high - direct);
        integral = pl2_clamp(integral, 0, tuning->highest);
        refused = held + step - integral;
    }

    double output = pl2_clamp(direct + integral, low, high);
    regulator->integral = gw_wide(integral);
    regulator->output = gw_wide(output);
    return pl2_clamp(output - before + refused, -tuning->largest_move, tuning->largest_move);
}

void pl2_regulator_track(Pl2Regulator *regulator, const Pl2Tuning *tuning, double error,
                         double output)
{
    *regulator = (Pl2Regulator){
        .output = gw_wide(output),
        .integral = gw_wide(pl2_clamp(output - tuning->gain * error, 0, tuning->highest)),
    };
}
