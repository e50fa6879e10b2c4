/* Turns moves of a three-point valve into pulses for its motor, for BSERVO and FastPID. */
#pragma once

#include "library/common/wide.h"

typedef enum Pl2Way { PL2_REST, PL2_CLOSE, PL2_OPEN, PL2_WAYS } Pl2Way;

/* All in ms. */
typedef struct Pl2Drive {
    uint32_t stroke;               /* from end to end */
    uint32_t shortest;             /* pulse */
    uint32_t pause;                /* before the motor reverses */
    uint32_t hysteresis[PL2_WAYS]; /* to be owed, beyond the shortest pulse, to turn that way */
} Pl2Drive;

typedef struct Pl2Motor {
    GwWide owed;             /* ms of running; positive opens */
    GwDeadline due;          /* the end of the shortest pulse or, at rest, of the pause */
    uint32_t gone[PL2_WAYS]; /* ms that the valve is known to have gone each way */
    uint8_t way, last_way;   /* Pl2Way */
} Pl2Motor;

/* Closing wins, as it is what makes a plant safe. */
static inline Pl2Way pl2_forced_way(bool open, bool close)
{
    if (close)
        return PL2_CLOSE;
    return open ? PL2_OPEN : PL2_REST;
}

/* Takes a move in percent of the stroke, positive to open, and returns the way to run in this scan.
 * A forced way other than PL2_REST replaces all moves. The motor rests for at least one scan
 * before it reverses. */
Pl2Way pl2_motor_step(const GwBlock *b, Pl2Motor *motor, const Pl2Drive *drive, double move,
                      Pl2Way forced);
