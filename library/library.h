/* Every block that the runtime can execute.
 *
 * Object numbers: Line 2 keeps its own, below 256; 256 is the signals'; autograf. has 300 to
 * 399, plant. 400 to 449, gate. 450 to 499, iec. 500 to 599 and saia. 600 to 619. */
#pragma once

#include "library/block.h"

typedef struct GwFamily {
    const char *name;                /* the part of a block's name before the dot */
    const char *title;               /* NULL in a list that goes on from the one before it */
    const GwBlockType *const *types; /* by rising object number */
    size_t count;
} GwFamily;

extern const GwFamily gw_family_autograf;
extern const GwFamily gw_family_canopen;
extern const GwFamily gw_family_epsnet;
extern const GwFamily gw_family_gate;
extern const GwFamily gw_family_modbus_autograf, gw_family_modbus_pl2;
extern const GwFamily gw_family_mbus;
extern const GwFamily gw_family_iec, gw_family_iec101;
extern const GwFamily gw_family_modem, gw_family_autograf_modem;
extern const GwFamily gw_family_panel;
extern const GwFamily gw_family_pl2;
extern const GwFamily gw_family_plant;
extern const GwFamily gw_family_saia;
extern const GwFamily gw_family_terminals;
extern const GwFamily gw_family_two_state;

/* Each gives NULL when there is no such thing. */
const GwFamily *gw_library_family(size_t index);
const GwBlockType *gw_library_type(size_t index);
const GwBlockType *gw_library_by_object(unsigned object);
const GwBlockType *gw_library_by_name(const char *name);
