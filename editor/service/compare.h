/* Compares two backups by label, and converts one to another firmware's labels. */
#pragma once

#include "editor/service/variable.h"

typedef struct GwFinding {
    unsigned address;
    char *name, *first, *second;
} GwFinding;

/* An array of GwFinding with both values, for each label or unlabelled run of bytes that differs.
 * What only one of the two knows is left out. The labels may be NULL. */
GArray *gw_memory_compare(const GwMemory *first, const GwMemory *second, const GwLabels *labels);

/* Copies each variable into `converted`, where the new labels have it with the same size. Returns
 * an array of GwFinding, with the old value and a translated reason, for all that did not carry
 * over and for all that is new. */
GArray *gw_memory_convert(const GwMemory *old, const GwLabels *old_labels,
                          const GwLabels *new_labels, GwMemory *converted);

/* The header names the last two columns. */
char *gw_findings_to_csv(const GArray *findings, const char *header);
