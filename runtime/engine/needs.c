#include "runtime/engine/needs.h"

#include "library/library.h"
#include "runtime/engine/signals.h"

GwRecords gw_envelope_records(const GwEnvelope *envelope)
{
    enum { LOOP_BYTES = 8, PREFIX_AND_ADDRESS_BYTES = 3 };
    GwRecords records = {envelope->version == 1 ? envelope->body : gw_reader("", 0)};

    gw_envelope_find(envelope, "", GW_TAG_PROGRAM, &records.reader);
    gw_read_bytes(&records.reader, (size_t)GW_LOOP_COUNT * LOOP_BYTES);
    records.left = gw_read_u32(&records.reader);
    gw_read_bytes(&records.reader, PREFIX_AND_ADDRESS_BYTES);
    return records;
}

bool gw_records_next(GwRecords *records, GwRecord *record)
{
    if (records->left == 0)
        return false;
    records->left--;
    return gw_read_record(&records->reader, record);
}

GwNeeds gw_needs(const GwEnvelope *envelope)
{
    GwNeeds needs = {.records = gw_envelope_records(envelope)};

    if (envelope->version > 1)
        needs.sections = envelope->body;
    gw_envelope_find(envelope, "", GW_TAG_BLOCKS, &needs.block_names);
    return needs;
}

static GwImageText name_of_block(GwReader names, unsigned object)
{
    while (!names.failed && gw_reader_left(&names) > 0) {
        unsigned listed = gw_read_u16(&names);
        GwImageText name = gw_read_text(&names, gw_read_u8(&names));

        if (listed == object)
            return name;
    }
    return (GwImageText){"", 0};
}

bool gw_needs_next(GwNeeds *needs)
{
    GwImageSection section;
    GwRecord record;

    while (gw_read_section(&needs->sections, &section)) {
        if (section.required && !gw_text_is(section.name, GW_TAG_PROGRAM)) {
            needs->need = (GwNeed){0, section.name};
            return true;
        }
    }
    while (gw_records_next(&needs->records, &record)) {
        if (record.object > needs->need.object && record.object != GW_OBJECT_SIGNAL) {
            needs->need = (GwNeed){record.object, name_of_block(needs->block_names, record.object)};
            return true;
        }
    }
    return false;
}

bool gw_need_is_met(const GwNeed *need)
{
    return need->object ? gw_library_by_object(need->object) != NULL
                        : gw_section_is_known(need->name);
}

void gw_write_need(GwWriter *writer, const GwNeed *need)
{
    gw_write_u16(writer, need->object);
    if (!need->object) {
        gw_write_u8(writer, (uint8_t)need->name.length);
        gw_write_bytes(writer, need->name.bytes, need->name.length);
    }
}

GwNeed gw_read_need(GwReader *reader)
{
    GwNeed need = {gw_read_u16(reader)};

    need.name = gw_read_text(reader, need.object ? 0 : gw_read_u8(reader));
    return need;
}
