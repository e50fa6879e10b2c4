#include "editor/base/error.h"

G_DEFINE_QUARK(gw - error - quark, gw_error)

bool gw_fail(GError **error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(GW_ERROR, GW_ERROR_INVALID, format, arguments));
    va_end(arguments);
    return false;
}

void gw_error_add_detail(GError **error, const char *detail)
{
    if (error && *error) {
        g_autofree char *message = (*error)->message;

        (*error)->message = g_strconcat(message, ": ", detail, NULL);
    }
}
