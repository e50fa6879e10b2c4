/* Builds the descriptor of a browse-only object, from the catalogue or from a .PWI file. */
#pragma once

#include "editor/base/array.h"
#include "editor/base/error.h"
#include "library/pins.h"

typedef struct GwDescription {
    GwBlockType type;
    GArray *pins[3]; /* by role */
} GwDescription;

GwDescription *gw_description_new(unsigned object, const char *name);
void gw_description_free(GwDescription *description);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDescription, gw_description_free)

/* The datatype is one of the protocol's seven, or VARIANT, which is read as FLOAT. */
bool gw_description_add(GwDescription *description, unsigned item, const char *name,
                        const char *title, GwRole role, const char *datatype, GError **error);

/* Reads ProgWin's description of an object. Errors begin with "name:line:". */
GwDescription *gw_pwi_parse(GBytes *bytes, const char *name, GError **error);
