/* A target whose values never change: every value of a program as another target gave it. Once it
 * is whole, any one thread may read it. */
#pragma once

#include "editor/target/target.h"

#define GW_TYPE_SNAPSHOT gw_snapshot_get_type()
G_DECLARE_FINAL_TYPE(GwSnapshot, gw_snapshot, GW, SNAPSHOT, GwTarget)

GwSnapshot *gw_snapshot_new(const GwProgram *program);

/* Takes what the source knows and has it fetch the rest. Call it after each of the source's updates
 * until the share that it returns is 1. */
double gw_snapshot_collect(GwSnapshot *self, GwTarget *source);
/* Lets the source stop fetching, before the snapshot is whole. */
void gw_snapshot_give_up(GwSnapshot *self, GwTarget *source);
