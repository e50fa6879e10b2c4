/* Whole files, read with a limit and replaced atomically. */
#pragma once

#include "editor/base/error.h"

/* Refuses a file of more than 64 MiB. */
GBytes *gw_file_read(const char *path, GError **error);

/* Decoded as gw_text_decode() does. */
char *gw_file_read_text(const char *path, GError **error);
/* One of the files that are built into the program. */
GBytes *gw_resource(const char *name);

/* After a failure, a crash or a power cut the file is either as it was or wholly new. */
bool gw_file_write(const char *path, GBytes *bytes, GError **error);

/* The same for a file that only its owner may read, unless it exists already. */
bool gw_file_write_private(const char *path, GBytes *bytes, GError **error);

/* The same for text, which it frees. */
bool gw_file_write_text(const char *path, char *text, GError **error);

/* In any letter case. */
bool gw_path_has_suffix(const char *path, const char *suffix);

/* Whether both exist and are one file. */
bool gw_file_is_same(const char *path, const char *other);
