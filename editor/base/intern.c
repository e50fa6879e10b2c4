#include "editor/base/intern.h"

#include <glib.h>

const char *gw_intern(const char *text)
{
    static GMutex mutex;
    static GStringChunk *strings;

    if (!text)
        return NULL;
    g_mutex_lock(&mutex);
    if (!strings)
        strings = g_string_chunk_new(1 << 16);
    text = g_string_chunk_insert_const(strings, text);
    g_mutex_unlock(&mutex);
    return text;
}

const char *gw_intern_printf(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return gw_intern(text);
}
