/* Packs sections into an image, and repacks an image for a station that takes less. */
#pragma once

#include "runtime/engine/sections.h"

#include <glib.h>

/* Appends a little-endian number of so many bytes. Returns where it lies, for gw_image_patch(). */
unsigned gw_image_put(GByteArray *out, uint32_t number, unsigned width);
void gw_image_patch(GByteArray *out, unsigned at, uint32_t number, unsigned width);

/* Appends a section called PREFIX + NAME, which together have at most 255 bytes. */
void gw_image_put_section(GByteArray *sections, const char *prefix, const char *name, bool required,
                          const void *content, size_t length);

/* The image of version 2 that has these sections. */
GBytes *gw_image_pack(const GByteArray *sections);

bool gw_image_open(GBytes *image, GwEnvelope *envelope);

/* Whether they differ at most in their versions, names and assets. */
bool gw_image_same_program(GBytes *a, GBytes *b);

/* The same program without its optional sections: in version 1, where that can hold it. An image
 * that is damaged, or of version 1, comes back as it is. */
GBytes *gw_image_reduce(GBytes *image);
