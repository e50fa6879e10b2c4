/* Puts into words what a runtime lacks of an image's needs, and knows what the first release had.
 */
#pragma once

#include "runtime/engine/needs.h"

#include <glib.h>

/* Every GwNeed of an image, pointing into its bytes. None for a damaged one. */
GArray *gw_image_needs(const void *bytes, size_t length);

/* Whether gwstation of the first release meets it, given an image of version 1. */
bool gw_need_is_released(const GwNeed *need);

/* Removes the needs that pass the test. */
void gw_needs_drop(GArray *needs, bool (*is_met)(const GwNeed *need));

/* A translated list, such as "the language 'saia', the block 'iec.TON'". */
char *gw_needs_describe(const GArray *needs);

/* The status that an image gave, as a translated phrase that names whatever this build lacks. */
char *gw_image_problem(GwStatus status, const void *bytes, size_t length);
