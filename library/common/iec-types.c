#include "library/common/iec-types.h"

#include <stddef.h>

const char *const gw_iec_type_names[] = {"",     "BOOL", "SINT",  "USINT", "BYTE", "INT", "UINT",
                                         "WORD", "DINT", "DWORD", "TIME",  "REAL", NULL};
