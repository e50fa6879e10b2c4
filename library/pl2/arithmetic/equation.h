/* Compute's equations: compiled once to postfix code, then run on a small stack. Neither step
 * recurses.
 *
 *     equation   = ["G" "="] comparison | nothing
 *     comparison = sum [("<" | "<=" | ">" | ">=") sum]
 *     sum        = product {("+" | "-") product}
 *     product    = factor {("*" | "/") factor}
 *     factor     = {"+" | "-"} (number | input | [function] "(" comparison ["," comparison] ")") */
#pragma once

#include "library/block.h"

/* Every operation takes at least one character, and an operator or comma lies between operands. */
enum { PL2_EQUATION_STEPS = GW_TEXT_BYTES, PL2_EQUATION_OPERANDS = (GW_TEXT_BYTES + 1) / 2 };

/* All zeros is the empty equation, which gives 0. */
typedef struct Pl2Equation {
    float numbers[PL2_EQUATION_OPERANDS]; /* in the order of their use */
    uint8_t code[PL2_EQUATION_STEPS];
    uint8_t length;
} Pl2Equation;

/* After a failure the equation must not be run. */
bool pl2_equation_compile(Pl2Equation *equation, const char *text, GwTextProblem *problem);

/* C, D, E and F are the block's first four inputs. Raises the block's faults. */
float pl2_equation_run(const GwBlock *b, const Pl2Equation *equation);
