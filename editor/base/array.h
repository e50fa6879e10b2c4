/* Typed short forms for GArray. */
#pragma once

#include <glib.h>

#define gw_array_new(Type) g_array_new(FALSE, TRUE, sizeof(Type))

/* Points `element` at each element in turn. The array must not grow meanwhile. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define GW_EACH(Type, element, array)                                                              \
    for (Type *element = (Type *)(void *)(array)->data;                                            \
         element && element < (Type *)(void *)(array)->data + (array)->len; element++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Appends a copy of the element and returns where it now lies. */
static inline void *gw_array_add(GArray *array, const void *element)
{
    g_array_append_vals(array, element, 1);
    return array->data + (gsize)(array->len - 1) * g_array_get_element_size(array);
}

/* The index of an element that lies in the array. */
static inline guint gw_array_index_of(const GArray *array, const void *element)
{
    return (guint)(((const char *)element - array->data) /
                   g_array_get_element_size((GArray *)array));
}
