#include "library/library.h"

#include "block-groups.h"

#include <string.h>

#define DECLARE_FAMILY(name) extern const GwFamily gw_family_##name;
#define DECLARE_GROUP(name) extern const GwBlockGroup gw_group_##name;
#define FAMILY(name) &gw_family_##name,
#define GROUP(name) &gw_group_##name,
#define OMISSION(family, parts) {family, parts},

GW_BLOCK_FAMILIES(DECLARE_FAMILY)
GW_BLOCK_GROUPS(DECLARE_GROUP)

/* Each has an end marker, as it may be empty. */
static const GwFamily *const families[] = {GW_BLOCK_FAMILIES(FAMILY) NULL};
static const GwBlockGroup *const groups[] = {GW_BLOCK_GROUPS(GROUP) NULL};
static const GwOmission omissions[] = {GW_BLOCKS_LEFT_OUT(OMISSION){NULL}};

void gw_run_nothing(const GwRun *run, GwScan *scan)
{
}

const GwFamily *gw_library_family(size_t index)
{
    return index < GW_COUNT(families) ? families[index] : NULL;
}

const GwBlockGroup *gw_library_group(size_t index)
{
    return index < GW_COUNT(groups) ? groups[index] : NULL;
}

const GwBlockGroup *gw_library_bus_group(const char *bus, size_t index)
{
    for (const GwBlockGroup *const *group = groups; *group; group++) {
        if ((*group)->bus && strcmp((*group)->bus, bus) == 0 && index-- == 0)
            return *group;
    }
    return NULL;
}

const GwBlockType *gw_library_type(size_t index)
{
    for (const GwBlockGroup *const *group = groups; *group; group++) {
        if (index < (*group)->count)
            return (*group)->types[index];
        index -= (*group)->count;
    }
    return NULL;
}

static const GwBlockType *search(const GwBlockGroup *group, unsigned object)
{
    size_t low = 0;
    size_t high = group->count;

    if (object < group->types[0]->object || object > group->types[high - 1]->object)
        return NULL;
    while (low < high) {
        size_t middle = (low + high) / 2;

        if (group->types[middle]->object == object)
            return group->types[middle];
        if (group->types[middle]->object < object)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

const GwBlockType *gw_library_by_object(unsigned object)
{
    const GwBlockType *type = NULL;

    for (const GwBlockGroup *const *group = groups; !type && *group; group++)
        type = search(*group, object);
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

const GwOmission *gw_library_omission(const char *name)
{
    for (const GwOmission *omission = omissions; omission->family; omission++) {
        size_t length = strlen(omission->family);

        if (strncmp(name, omission->family, length) == 0 && name[length] == '.')
            return omission;
    }
    return NULL;
}
