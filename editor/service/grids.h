/* Variables arranged for editing: the settings that LATOKON's manual names, and indexed ones. */
#pragma once

#include "editor/service/variable.h"

/* Strings are interned; those for people are translated. */
typedef struct GwGrid {
    const char *name; /* "loops" or the like for a form; the first stem of an indexed table */
    const char *title, *note;
    GPtrArray *rows, *columns; /* their headings */
    GArray *cells;             /* of GwVariable, row by row */
    bool is_curve;             /* a row is a heating curve: its shift, then its slope */
} GwGrid;

/* An array of GwGrid: the forms for which there are labels, then the tables. */
GArray *gw_grids_find(const GwLabels *labels);

static inline const GwVariable *gw_grid_cell(const GwGrid *grid, unsigned row, unsigned column)
{
    return &g_array_index(grid->cells, GwVariable, row * grid->columns->len + column);
}

char *gw_grid_to_csv(const GwGrid *grid, const GwMemory *memory);

/* The flow temperature that a row's curve asks for. NAN while its settings are not known. */
double gw_grid_curve(const GwGrid *grid, unsigned row, const GwMemory *memory, double outdoor);
