/* Assembles a project's listings, which together are one SAIA program; docs/reference/saia.md.
 * Strings are interned. */
#pragma once

#include "editor/model/listing.h"
#include "runtime/languages/saia/code.h"

typedef struct GwChartNode {
    GwIl kind; /* IST, ST or TR */
    unsigned number, line;
    const char *comment;
    GArray *next; /* of unsigned: indexes of nodes, in the order of its list */
} GwChartNode;

/* An SB. */
typedef struct GwChart {
    unsigned number;
    GwListingPlace place;
    const char *comment;
    GArray *nodes; /* of GwChartNode */
} GwChart;

/* With errors, all but the code says as much as could be made out. */
typedef struct GwAssembly {
    GBytes *code;                 /* NULL when there are errors */
    GArray *problems;             /* of GwListingProblem */
    GArray *mentions;             /* of GwMention */
    GArray *elements;             /* of GwUsedSignal: the elements that the program reaches */
    GArray *charts;               /* of GwChart */
    GArray *places;               /* of GwListingPlace, for each word of the code up to the data */
    GPtrArray *analogs;           /* the signals of ALGI and ALGO, by their slots */
    uint16_t cobs[GW_LOOP_COUNT]; /* a bit for each */
    unsigned timers, errors;
    GHashTable *signals_by_alias, *aliases_by_signal; /* names of signals that were renamed */
} GwAssembly;

/* NULL for a project with no listing. */
GwAssembly *gw_assemble(const GwProject *project);
void gw_assembly_free(GwAssembly *assembly);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwAssembly, gw_assembly_free)

/* The element that a signal of this name is, whether or not the listings use it. */
bool gw_assembly_element(const GwAssembly *assembly, const char *signal, GwCode *element);

/* The name of the element's signal: the element's own, such as O7, unless that is an alias. */
const char *gw_assembly_signal(const GwAssembly *assembly, const char *element);

/* Whether some program could have an element of this name. */
bool gw_is_element_name(const char *name);

const char *gw_step_signal(unsigned step);
