/* Label tables, which say where one firmware keeps its variables; docs/reference/service-rt.md. */
#pragma once

#include "editor/base/array.h"
#include "editor/service/memory.h"

/* Its size gives its type: a byte, a word, a 3BF number, or else text. Strings are interned. */
typedef struct GwVariable {
    const char *name, *comment;
    unsigned address, size; /* a size of 0 for no variable */
    int bias;               /* what is added to the stored number for people */
    bool is_signed, is_text;
} GwVariable;

static inline GwRange gw_variable_range(const GwVariable *variable)
{
    return (GwRange){variable->address, variable->address + variable->size};
}

typedef struct GwLabels {
    GArray *list; /* of GwVariable, by address */
    GHashTable *by_name;
} GwLabels;

/* A name that ends in .csv is a table, and anything else assembler source or a listing. Errors
 * begin with "name:line:". */
GwLabels *gw_labels_parse(GBytes *bytes, const char *name, GError **error);
GwLabels *gw_labels_load(const char *path, GError **error);
GwLabels *gw_labels_ref(GwLabels *labels);
void gw_labels_unref(GwLabels *labels);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwLabels, gw_labels_unref)

char *gw_labels_to_csv(const GwLabels *labels);

/* From here on the labels may be NULL. Letter case never counts. */

const GwVariable *gw_labels_find(const GwLabels *labels, const char *name);
/* The one that holds this address, or NULL. */
const GwVariable *gw_labels_at(const GwLabels *labels, unsigned address);
/* A label, perhaps with +OFFSET, or a hexadecimal address; then perhaps :byte, :word, :real or
 * :textN. */
bool gw_labels_resolve(const GwLabels *labels, const char *text, GwVariable *variable,
                       GError **error);

/* In labels-asm.c: adds the labels that lie in RAM, with a size of 0 where none is stated. */
bool gw_labels_scan_asm(const char *text, const char *name, GArray *variables, GError **error);
