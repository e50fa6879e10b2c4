/* Adding, moving and deleting. Each function changes a project that nobody else holds yet. */
#pragma once

#include "editor/model/edit/selection.h"
#include "editor/model/references/uses.h"

GwUid gw_edit_add_block(GwProject *project, unsigned sheet, const GwBlockType *type, GwPoint at);

/* A flag or a note. */
GwUid gw_edit_add_node(GwProject *project, unsigned sheet, GwNodeKind kind, const char *name,
                       GwPoint at);

/* Takes a like name when that one is taken. */
const GwSignal *gw_edit_add_signal(GwProject *project, const char *name, GwType type);

/* Moves the selected nodes, and the hand-drawn routes between them. Stops at the sheet's edges. */
void gw_edit_move(GwProject *project, unsigned sheet, const GwSelection *selection, GwPoint by);

/* Deletes nodes, wires, signals, sheets and what is of the field, with all that hangs on them. */
void gw_edit_delete(GwProject *project, const GwSelection *selection);

/* Points `use->target` at the pin that takes over from its own. False if there is none. */
typedef bool GwHeir(GwUse *use, gpointer data);

/* After blocks have changed their pins, makes every use follow, and deletes the wires that cannot.
 * Adds their number to *dropped, which may be NULL. True if anything changed. */
bool gw_edit_follow_pins(GwProject *project, GwHeir *heir, gpointer data, unsigned *dropped);

void gw_edit_move_sheet(GwProject *project, unsigned from, unsigned to);

/* The numbers in a wire's `via`. Empty unless there is an odd count of them, all on the sheet. */
GArray *gw_via_parse(const char *via);
const char *gw_via_format(const GArray *numbers);

/* Shifts a hand-drawn route. */
const char *gw_via_shift(const char *via, GwPoint by);

/* The nodes that a sheet's wires are drawn between. */
typedef struct GwEnds GwEnds;

GwEnds *gw_ends_new(const GwSheet *sheet);
void gw_ends_free(GwEnds *ends);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwEnds, gw_ends_free)

/* 0 for an end that is not on the sheet. */
GwUid gw_ends_from(const GwEnds *ends, const GwWire *wire);
GwUid gw_ends_to(const GwEnds *ends, const GwWire *wire);
