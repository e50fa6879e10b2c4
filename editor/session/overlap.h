/* A station as far as it matches a drawing that it does not run exactly: a target that knows only
 * the blocks and signals which both have, by one name and at one address. */
#pragma once

#include "editor/model/edit/selection.h"
#include "editor/target/link/remote.h"

#define GW_TYPE_OVERLAP gw_overlap_get_type()
G_DECLARE_FINAL_TYPE(GwOverlap, gw_overlap, GW, OVERLAP, GwTarget)

/* It emits `updated` when it has learnt what the station has. */
GwOverlap *gw_overlap_new(GwRemote *remote);

/* Call it after each change of the drawing, and each update of the remote. True if the station has
 * enough in common with the drawing to be taken for another version of it. */
bool gw_overlap_update(GwOverlap *self, GwProgram *drawn);

bool gw_overlap_has(GwOverlap *self, GwAddress address);

/* Adds the elements that the station lacks, and those that it is known to have otherwise. */
void gw_overlap_mark(GwOverlap *self, GwSelection *added, GwSelection *altered);
