/* What people call a program's blocks and signals now, and the signals' units.
 *
 * A record has only its key, which is the name that it was first given. Names do not count in the
 * image's checksum, so two images with one checksum may differ in them. */
#pragma once

#include "runtime/engine/image.h"

/* The section's index has the place of every so many entries. */
enum { GW_NAMES_STRIDE = 16 };

/* These point into the image, and are not terminated. */
typedef struct GwName {
    const char *name, *unit;
    size_t name_length, unit_length;
} GwName;

/* The name and the unit from the image or, where it has none, the key and an empty unit. */
GwName gw_record_name(const GwImage *image, const GwRecord *record);

/* False when the image has no names, or nothing to add to this record's key: a block or signal
 * that was never renamed and has no unit is not listed. It takes logarithmic time. */
bool gw_image_name(const GwImage *image, unsigned object, unsigned instance, GwName *name);

/* Part of gw_image_verify(). */
bool gw_names_verify(GwReader section);
