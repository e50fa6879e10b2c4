/* A board to edit by replaying pointer events and commands. */
#pragma once

#include "editor/draw/commands.h"
#include "fixture.h"

typedef struct Desk {
    GwDocument *document;
    GwBoard *board;
    char *said;
} Desk;

/* Its project is empty, and has the vendors' labels. */
void set_up(Desk *desk, gconstpointer unused);
void tear_down(Desk *desk, gconstpointer unused);
GwUid place(Desk *desk, const char *type, int x, int y);
GwPointer pin(Desk *desk, GwUid node, const char *name);
void drag(Desk *desk, GwPointer from, GwPointer to);
const GwSheet *sheet_of(Desk *desk);
const GwWire *wire_at(Desk *desk, unsigned index);
void open_text(Desk *desk, const char *xml);
void open_example(Desk *desk, const char *name);
