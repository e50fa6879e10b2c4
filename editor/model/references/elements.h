/* Walks all the elements of a project, so that code which goes by the schema need not know where
 * each kind is kept. A project's modules are projects of their own, and are not entered. */
#pragma once

#include "editor/model/schema.h"

/* The pointers are good until the project is edited, and the indexes until an element is added or
 * removed. */
typedef struct GwElementPlace {
    GwElementKind kind;
    const void *element; /* what the offsets of its attributes count from */
    const void *parent;
    unsigned part;  /* the index of its sheet, recipe or scenario */
    unsigned index; /* in its array; for a block's setting, that of the block */
    unsigned setting;
} GwElementPlace;

/* An array of GwElementPlace, each before those that it holds. */
GArray *gw_project_elements(const GwProject *project);

static inline GwUid gw_element_uid(const void *element)
{
    return ((const GwOrigin *)element)->uid;
}

/* Whether it is a sheet or lies on one. */
bool gw_element_is_on_sheet(GwElementKind kind);

/* Changes the elements of a project that nobody else holds yet, copying what it shares. */
typedef struct GwElementEditor {
    GwProject *project;
    const GArray *copied; /* last, so that a run of changes to one array copies it once */
} GwElementEditor;

void *gw_element_edit(GwElementEditor *editor, const GwElementPlace *place);
