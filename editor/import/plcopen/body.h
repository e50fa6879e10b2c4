/* The elements of one FBD body, between body.c, which orders them, and call.c. */
#pragma once

#include "editor/import/plcopen/plcopen.h"

typedef struct GwPlcElement {
    xmlNode *node;
    const char *kind;
    unsigned order; /* or 0 */
    double x, y;
    bool begun, done;

    /* Of a block. */
    const char *id;
    const GwBlockType *type; /* NULL for a placeholder, and until it is done */
    GwIecType iec;           /* what its `type` is */
    bool typeless;           /* it works on plain numbers alone */
    bool conditional;        /* a function with something on EN */
} GwPlcElement;

typedef struct GwPlcBody {
    GwPlcFrame *frame;
    GArray *elements;
    GHashTable *by_id, *by_name; /* connectors and instances go by name too */
    bool placed;                 /* the file has positions */
    unsigned depth;
} GwPlcBody;

GwPoint gw_plc_place(const GwPlcBody *body, const GwPlcElement *element);

/* Runs what feeds the connection point of an element or pin, if that is its turn. */
void gw_plc_pull(GwPlcBody *body, xmlNode *point);
/* What then arrives there, after any negation and edge. */
GwPlcValue gw_plc_arriving(GwPlcBody *body, xmlNode *point);
/* Applies the negation and the edge of a pin, whose attributes end in `side`. */
GwPlcValue gw_plc_modify(GwPlcBody *body, GwPlcValue value, xmlNode *pin, const char *side);
/* The variable at the other end, or NULL. */
GwPlcBinding *gw_plc_variable_at(GwPlcBody *body, xmlNode *point);

void gw_plc_call(GwPlcBody *body, GwPlcElement *block);
GwPlcValue gw_plc_output(GwPlcBody *body, const GwPlcElement *block, const char *formal);
