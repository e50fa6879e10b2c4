/* The error domain of everything above the freestanding layers. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define GW_ERROR gw_error_quark()

typedef enum GwError {
    GW_ERROR_INVALID,     /* bad input, or a request that was refused */
    GW_ERROR_USAGE,       /* a wrong command line */
    GW_ERROR_LINK,        /* a port or a station that does not answer */
    GW_ERROR_UNDELIVERED, /* a safe value that is not known to have reached its device */
} GwError;

GQuark gw_error_quark(void);

/* Sets a GW_ERROR_INVALID and returns false. */
bool gw_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Ends the message of an error, if there is one, with a colon and this. */
void gw_error_add_detail(GError **error, const char *detail);
