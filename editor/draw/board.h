/* The drawing board: the sheet on view, its selection and the gesture under way. It knows nothing
 * of the toolkit; a canvas feeds it pointer events in grid units and paints its scene.
 *
 *   changed ()                 the scene, the selection or a gesture's sketch is different
 *   selected ()                the sheet, the selection or the document is different
 *   message (const char *)     why something was refused */
#pragma once

#include "editor/draw/scene.h"
#include "editor/model/edit/document.h"
#include "editor/model/edit/selection.h"

#define GW_TYPE_BOARD gw_board_get_type()
G_DECLARE_FINAL_TYPE(GwBoard, gw_board, GW, BOARD, GObject)

typedef struct GwPointer {
    double x, y;
    bool extend; /* Shift or Ctrl: add to the selection */
    bool live;   /* values are shown, and can be hit */
} GwPointer;

/* What a gesture shows besides the scene. */
typedef struct GwSketch {
    GwRect band;     /* empty when there is none */
    bool has_thread; /* a wire that has not found its pin yet */
    GwPoint anchor;
    double x, y;
    const char *refusal; /* why the pin under it will not do; interned */
} GwSketch;

GwBoard *gw_board_new(GwDocument *document);
GwDocument *gw_board_document(GwBoard *self);
const GwProject *gw_board_project(GwBoard *self);
GwScene *gw_board_scene(GwBoard *self);
const GwSketch *gw_board_sketch(GwBoard *self);

unsigned gw_board_sheet(GwBoard *self);
void gw_board_show_sheet(GwBoard *self, unsigned sheet);

/* It may hold a signal, a sheet or one of the field's elements too, which only the inspector shows.
 */
GwSelection *gw_board_selection(GwBoard *self);

/* Selects one element alone, turning to its sheet; 0 selects nothing. */
void gw_board_select(GwBoard *self, GwUid uid);
void gw_board_select_many(GwBoard *self, GwSelection *selection);

/* Commits an edit as one undo step, and selects `uid` unless that is 0. */
void gw_board_commit(GwBoard *self, const GwProject *project, const char *label, GwUid uid);
void gw_board_say(GwBoard *self, const char *message);

/* A gesture ends in one undo step or in none. Release says whether it was only a click. */
void gw_board_press(GwBoard *self, GwPointer pointer);
void gw_board_drag(GwBoard *self, GwPointer pointer);
bool gw_board_release(GwBoard *self, GwPointer pointer);
void gw_board_cancel(GwBoard *self);
bool gw_board_is_busy(GwBoard *self);
