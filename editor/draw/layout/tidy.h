/* Lays a drawing out afresh by data flow, in the shape of a page. */
#pragma once

#include "editor/draw/scene.h"

/* The selected blocks, or with none selected all, each with its flags and the notes beside it. They
 * stay in their frames. NULL when there is no such block. */
GwProject *gw_tidy(const GwScene *scene, const GwSelection *selection);
