/* A target that stands still: every value of a program as another target gave it. Once it is
 * whole, any one thread may read it. */
#pragma once

#include "target/target.h"

#define GW_TYPE_STILL gw_still_get_type()
G_DECLARE_FINAL_TYPE(GwStill, gw_still, GW, STILL, GwTarget)

GwStill *gw_still_new(const GwProgram *program);

/* Takes what the source knows and has it fetch the rest. Call it after each of the source's updates
 * until the share that it returns is 1. */
double gw_still_collect(GwStill *self, GwTarget *source);
/* Lets the source stop fetching, before the still is whole. */
void gw_still_give_up(GwStill *self, GwTarget *source);
