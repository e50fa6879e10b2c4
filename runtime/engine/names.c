#include "runtime/engine/names.h"

#include "protocols/varint.h"

typedef struct Names {
    uint32_t count, groups;
    GwReader index, entries;
} Names;

static bool open_names(GwReader section, Names *names)
{
    names->count = gw_read_u32(&section);
    names->groups = names->count / GW_NAMES_STRIDE + (names->count % GW_NAMES_STRIDE != 0);
    names->index = gw_read_part(&section, (size_t)names->groups * sizeof(uint32_t));
    names->entries = gw_read_part(&section, gw_reader_left(&section));
    return !section.failed;
}

/* Gives the entry's object and instance as one number, by which the entries rise. */
static uint32_t read_name(GwReader *entries, GwName *name)
{
    uint32_t object = gw_read_u16(entries);
    uint32_t place = object << 16 | gw_read_u16(entries);
    GwImageText text = gw_read_text(entries, gw_read_u8(entries));
    GwImageText unit = gw_read_text(entries, gw_read_varint(entries));

    *name = (GwName){text.bytes, unit.bytes, text.length, unit.length};
    return place;
}

bool gw_names_verify(GwReader section)
{
    Names names;
    GwName name;
    uint32_t last = 0;

    if (!open_names(section, &names))
        return false;
    for (uint32_t i = 0; i < names.count; i++) {
        if (i % GW_NAMES_STRIDE == 0 && gw_read_u32(&names.index) != names.entries.at)
            return false;

        uint32_t place = read_name(&names.entries, &name);
        if (names.entries.failed || place <= last || name.name_length == 0)
            return false;
        last = place;
    }
    return gw_reader_left(&names.entries) == 0;
}

static GwReader group_at(const Names *names, uint32_t group)
{
    GwReader index = names->index;
    GwReader entries = names->entries;

    index.at = (size_t)group * sizeof(uint32_t);
    entries.at = gw_read_u32(&index);
    return entries;
}

bool gw_image_name(const GwImage *image, unsigned object, unsigned instance, GwName *name)
{
    const uint32_t wanted = (uint32_t)object << 16 | instance;
    uint32_t low = 0;
    Names names;
    GwName found;

    if (!open_names(gw_image_part(image, image->names), &names) || names.count == 0)
        return false;
    for (uint32_t high = names.groups; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        GwReader first = group_at(&names, middle);

        if (read_name(&first, &found) <= wanted)
            low = middle;
        else
            high = middle;
    }

    GwReader entries = group_at(&names, low);
    for (unsigned i = 0; i < GW_NAMES_STRIDE && gw_reader_left(&entries) > 0; i++) {
        if (read_name(&entries, &found) == wanted) {
            *name = found;
            return true;
        }
    }
    return false;
}

GwName gw_record_name(const GwImage *image, const GwRecord *record)
{
    GwName name = {record->key, "", record->key_length, 0};

    gw_image_name(image, record->object, record->instance, &name);
    return name;
}
