/* Reads the options that gwstation and gwctl have in common. Errors are G_OPTION_ERRORs. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { GW_SHORTEST_KEY = 16 };

/* Sets an error of usage, and returns false. */
bool gw_misuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The station key: the text of a file, without the white space round it. */
char *gw_key_file_read(const char *path, GError **error);

/* Four hexadecimal digits. */
bool gw_prefix_parse(const char *text, uint16_t *prefix, GError **error);

/* Leaves the number as it is when the option was not given. */
bool gw_option_number(const char *option, const char *text, int low, int high, int *number,
                      GError **error);

/* Checks the value of --name. */
bool gw_option_name(const char *name, int most_bytes, GError **error);
