/* The type names and literals of IEC 61131-3. */
#pragma once

#include "library/common/iec-types.h"
#include "library/value.h"

#include <glib.h>

/* In any letter case; GW_IEC_NONE for any type that we lack. */
GwIecType gw_iec_type_by_name(const char *name);

static inline GwType gw_iec_our_type(GwIecType type)
{
    return type == GW_IEC_BOOL ? GW_BOOL : type == GW_IEC_REAL ? GW_REAL : GW_INT;
}

/* Such as TRUE, 16#FF, INT#-5, 1.0E3 or T#1m30s. A plain whole number has no type. */
bool gw_iec_literal_parse(const char *text, double *number, GwIecType *type);
/* Interned. */
const char *gw_iec_literal_format(double number, GwIecType type);

/* As a project has it, interned; NULL if it is no value of that type. */
const char *gw_iec_constant(double number, GwIecType type);

/* A task's interval, which may also be an XML duration such as PT0.02S. */
bool gw_iec_interval_parse(const char *text, gint64 *ms);
