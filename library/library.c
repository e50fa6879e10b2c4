#include "library/library.h"

#include <string.h>

/* The firmware has no drivers, and so no field bus blocks. */
static const GwFamily *const families[] = {
    &gw_family_pl2,
    &gw_family_panel,
#ifndef GW_SMALL
    &gw_family_canopen,
    &gw_family_epsnet,
    &gw_family_iec101,
    &gw_family_mbus,
    &gw_family_modbus_pl2,
    &gw_family_modem,
    &gw_family_terminals,
#endif
    &gw_family_autograf,
#ifndef GW_SMALL
    &gw_family_modbus_autograf,
    &gw_family_autograf_modem,
#endif
    &gw_family_gate,
    &gw_family_two_state,
    &gw_family_iec,
    &gw_family_saia,
    &gw_family_plant,
};

void gw_run_nothing(const GwRun *run, GwScan *scan)
{
}

const GwFamily *gw_library_family(size_t index)
{
    return index < GW_COUNT(families) ? families[index] : NULL;
}

const GwBlockType *gw_library_type(size_t index)
{
    for (size_t i = 0; i < GW_COUNT(families); i++) {
        if (index < families[i]->count)
            return families[i]->types[index];
        index -= families[i]->count;
    }
    return NULL;
}

static const GwBlockType *search(const GwFamily *family, unsigned object)
{
    size_t low = 0;
    size_t high = family->count;

    while (low < high) {
        size_t middle = (low + high) / 2;

        if (family->types[middle]->object == object)
            return family->types[middle];
        if (family->types[middle]->object < object)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const GwBlockType *gw_library_by_object(unsigned object)
{
    const GwBlockType *type = NULL;

    for (size_t i = 0; !type && i < GW_COUNT(families); i++)
        type = search(families[i], object);
    return type;
}

const GwBlockType *gw_library_by_name(const char *name)
{
    const GwBlockType *type;

    for (size_t i = 0; (type = gw_library_type(i)); i++) {
        if (strcmp(type->name, name) == 0)
            break;
    }
    return type;
}
