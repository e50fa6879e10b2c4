/* Whole files, read with a limit and replaced atomically. */
#pragma once

#include "model/error.h"

/* Refuses a file of more than 64 MiB. */
GBytes *gw_file_read(const char *path, GError **error);

/* After a failure, a crash or a power cut the file is either as it was or wholly new. */
bool gw_file_write(const char *path, GBytes *bytes, GError **error);

/* Whether both exist and are one file. */
bool gw_file_is_same(const char *path, const char *other);
