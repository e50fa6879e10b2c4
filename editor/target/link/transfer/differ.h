/* Makes the delta that turns a base into new bytes, a message at a time. */
#pragma once

#include "protocols/delta.h"

#include <glib.h>

typedef struct GwDiffer GwDiffer;

/* The base may be NULL. Both must outlive the differ. */
GwDiffer *gw_differ_new(GBytes *base, GBytes *bytes);
void gw_differ_free(GwDiffer *differ);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GwDiffer, gw_differ_free)

/* Describes the new bytes from `at` on, until the writer is full or `most` of them are covered.
 * Returns where it stopped. */
uint32_t gw_differ_write(GwDiffer *differ, uint32_t at, uint32_t most, GwWriter *writer);
