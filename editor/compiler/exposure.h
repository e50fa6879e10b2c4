/* Warns where the project does not say what its terminals do when something fails. */
#pragma once

#include "editor/compiler/program.h"

/* Of each output without a `safe`, and of each input that drives an output and has neither a `safe`
 * nor a quality signal that the program reads; likewise of a block that reads a device. Part of
 * gw_program_review(). */
void gw_review_exposure(GwProgram *program);
