/* A mimic's picture, which a project holds as the text of an SVG or as a PNG in Base64. */
#pragma once

#include "editor/draw/paint/pen.h"

enum { GW_PICTURE_MAX_BYTES = 2 << 20 };

/* The text for a file, once it has proved to be a picture. Interned. */
const char *gw_picture_load(const char *path, GError **error);
/* As large as fits. The picture may be NULL or unreadable, which leaves an empty frame. */
void gw_paint_picture(GwPen *pen, const char *picture, GwRect box);
