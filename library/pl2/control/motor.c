#include "library/pl2/control/motor.h"
#include "library/pl2/control/regulator.h"
#include "library/pl2/family.h"

/* Strokes one way after which the valve is at its end, even if it is slower than we were told. */
enum { SURE_STROKES = 2 };

static Pl2Way opposite(Pl2Way way)
{
    return way == PL2_OPEN ? PL2_CLOSE : PL2_OPEN;
}

static double toward(Pl2Way way, double opening)
{
    return way == PL2_OPEN ? opening : -opening;
}

/* What must be owed for a pulse to begin. */
static double threshold(const GwBlock *b, const Pl2Motor *motor, const Pl2Drive *drive, Pl2Way way)
{
    uint32_t ms = drive->shortest + (motor->last_way == opposite(way) ? drive->hysteresis[way] : 0);

    return ms > b->scan->period ? ms : b->scan->period;
}

/* Running time beyond the end stop would have to be undone before the valve could come back. */
static double most_owed(const GwBlock *b, const Pl2Motor *motor, const Pl2Drive *drive, Pl2Way way)
{
    double left = (double)drive->stroke - motor->gone[way];
    double least = threshold(b, motor, drive, way);

    if (motor->gone[way] >= SURE_STROKES * drive->stroke)
        return 0;
    return left > least ? left : least;
}

static Pl2Way wanted_way(const GwBlock *b, const Pl2Motor *motor, const Pl2Drive *drive,
                         double owed)
{
    if (motor->way != PL2_REST) {
        bool paid = toward(motor->way, owed) < b->scan->period / 2.0;

        return paid && gw_deadline_reached(b, motor->due) ? PL2_REST : motor->way;
    }

    Pl2Way way = owed > 0 ? PL2_OPEN : PL2_CLOSE;
    return fabs(owed) >= threshold(b, motor, drive, way) ? way : PL2_REST;
}

static void switch_to(const GwBlock *b, Pl2Motor *motor, const Pl2Drive *drive, Pl2Way way)
{
    if (way == motor->way)
        return;
    if (motor->way != PL2_REST) {
        motor->way = PL2_REST;
        motor->due = gw_deadline(b, drive->pause);
    } else if (way == motor->last_way || gw_deadline_reached(b, motor->due)) {
        motor->way = motor->last_way = (uint8_t)way;
        motor->due = gw_deadline(b, drive->shortest);
    }
}

static void travel(Pl2Motor *motor, const Pl2Drive *drive, double ms)
{
    uint32_t *ahead = &motor->gone[motor->way];
    uint32_t *behind = &motor->gone[opposite(motor->way)];

    *ahead = (uint32_t)pl2_clamp(*ahead + ms, 0, SURE_STROKES * drive->stroke);
    *behind = (uint32_t)pl2_clamp(pl2_clamp(*behind, 0, drive->stroke) - ms, 0, drive->stroke);
}

Pl2Way pl2_motor_step(const GwBlock *b, Pl2Motor *motor, const Pl2Drive *drive, double move,
                      Pl2Way forced)
{
    double owed =
        pl2_clamp(gw_wide_value(motor->owed) + move * drive->stroke / PL2_STROKE,
                  -most_owed(b, motor, drive, PL2_CLOSE), most_owed(b, motor, drive, PL2_OPEN));

    switch_to(b, motor, drive, forced != PL2_REST ? forced : wanted_way(b, motor, drive, owed));
    if (motor->way != PL2_REST) {
        owed -= toward(motor->way, b->scan->period);
        travel(motor, drive, b->scan->period);
    }
    motor->owed = gw_wide(forced != PL2_REST ? 0 : owed);
    return motor->way;
}
