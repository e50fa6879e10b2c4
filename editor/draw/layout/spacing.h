/* Keeps what a command places clear of everything else. Each function changes a project that nobody
 * else holds yet. */
#pragma once

#include "editor/draw/scene.h"

/* Moves the nodes together to the nearest place on the paper where they cover nothing, and where
 * the wires find their ways. `before` is the sheet without the change. */
void gw_settle(GwProject *project, const GwScene *before, const GwSelection *nodes);

/* Pushes the drawing apart where these nodes, or with NULL any, cover others. What was in line
 * stays so. */
void gw_make_room(GwProject *project, unsigned sheet, const GwSelection *nodes);
/* Whether the node covers another. */
bool gw_node_is_crowded(const GwProject *project, unsigned sheet, GwUid node);

/* Narrows the wide empty bands that run right across the sheet, or right down it. False if there is
 * none. */
bool gw_close_up(GwProject *project, unsigned sheet);

/* Gives the project and its modules those labels, and makes room for the blocks' new sizes. */
void gw_relabel(GwProject *project, GwLabelStyle labels);
/* Only the modules, which may have come from a project with the other labels. */
void gw_relabel_modules(GwProject *project);
