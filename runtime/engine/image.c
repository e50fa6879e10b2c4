#include "runtime/engine/image.h"

#include "library/library.h"
#include "protocols/crc32.h"
#include "runtime/engine/signals.h"
#include "runtime/languages/saia/listing.h"

/* Well above the largest project, and far below where a count could wrap. */
enum { CELL_LIMIT = 1 << 25 };

static GwReader sub_reader(GwReader *reader, size_t length)
{
    const uint8_t *bytes = gw_read_bytes(reader, length);

    return gw_reader(bytes, bytes ? length : 0);
}

bool gw_read_record(GwReader *reader, GwRecord *record)
{
    record->object = gw_read_u16(reader);
    record->instance = gw_read_u16(reader);
    record->size = gw_read_u8(reader);
    record->loop = gw_read_u8(reader);
    record->priority = gw_read_u8(reader);
    record->flags = gw_read_u8(reader);
    record->key_length = gw_read_u8(reader);
    record->key = (const char *)gw_read_bytes(reader, record->key_length);
    record->entries = sub_reader(reader, gw_read_u16(reader));
    record->type = record->object == GW_OBJECT_SIGNAL ? gw_signal_type(record->size)
                                                      : gw_library_by_object(record->object);
    return !reader->failed;
}

bool gw_read_entry(GwReader *reader, GwEntry *entry)
{
    if (gw_reader_left(reader) == 0)
        return false;
    entry->item = gw_read_u16(reader);

    uint8_t code = gw_read_u8(reader);
    entry->kind = code & GW_ENTRY_KIND_MASK;
    entry->writable = code & GW_ENTRY_WRITABLE;
    if (code & ~(GW_ENTRY_KIND_MASK | GW_ENTRY_WRITABLE))
        reader->failed = true;

    if (entry->kind == GW_ENTRY_NUMBER) {
        entry->cells[0].u = gw_read_u32(reader);
    } else if (entry->kind == GW_ENTRY_WIRE) {
        entry->source = gw_read_address(reader);
    } else if (entry->kind == GW_ENTRY_TEXT) {
        const uint8_t *text = gw_read_bytes(reader, GW_TEXT_BYTES);
        if (text)
            memcpy(entry->cells, text, GW_TEXT_BYTES);
    }
    return !reader->failed;
}

bool gw_read_step(GwReader *reader, GwImageStep *step)
{
    enum { INSTANCE_BYTES = 2, MOVE_BYTES = 12 };

    *step = (GwImageStep){.kind = gw_read_u8(reader)};
    switch (step->kind) {
    case GW_STEP_BLOCKS:
        step->object = gw_read_u16(reader);
        step->count = gw_read_u16(reader);
        step->list = sub_reader(reader, (size_t)step->count * INSTANCE_BYTES);
        break;
    case GW_STEP_MOVES:
    case GW_STEP_INVERTED_MOVES:
    case GW_STEP_SETS:
        step->count = gw_read_u16(reader);
        step->list = sub_reader(reader, (size_t)step->count * MOVE_BYTES);
        break;
    case GW_STEP_GUARD:
        step->object = gw_read_u16(reader);
        step->list = sub_reader(reader, INSTANCE_BYTES);
        step->count = gw_read_u32(reader);
        break;
    case GW_STEP_LISTING:
        step->object = gw_read_u16(reader);
        step->count = gw_read_u16(reader);
        step->list = sub_reader(reader, (size_t)step->count * GW_ELEMENT_LINK_BYTES);
        return !reader->failed;
    default:
        return false;
    }
    return !reader->failed && step->count > 0;
}

bool gw_record_entry(const GwRecord *record, unsigned item, GwEntry *entry)
{
    GwReader entries = record->entries;

    while (gw_read_entry(&entries, entry) && entry->item <= item) {
        if (entry->item == item)
            return true;
    }
    return false;
}

GwValue gw_record_initial(const GwRecord *record, const GwSlot *slot)
{
    GwEntry entry;

    if (gw_record_entry(record, slot->item, &entry) && entry.kind <= GW_ENTRY_TEXT)
        return gw_value_load(slot->pin->type, entry.cells);
    return gw_pin_initial(slot->pin);
}

static bool is_value_for(const GwEntry *entry, const GwPin *pin)
{
    if (entry->kind != (pin->type == GW_TEXT ? GW_ENTRY_TEXT : GW_ENTRY_NUMBER))
        return false;

    GwValue value = gw_value_load(pin->type, entry->cells);
    return !(pin->flags & GW_PIN_MONITOR) && gw_pin_accepts(pin, &value);
}

static bool verify_attribute(const GwRecord *record, const GwEntry *entry)
{
    unsigned item = entry->item;
    bool real = (item >= GW_ATTRIBUTE_SCALE && item <= GW_ATTRIBUTE_LAST) ||
                (item >= GW_ATTRIBUTE_RANGE && item < GW_ATTRIBUTE_IEC);

    if (item == GW_ATTRIBUTE_SAFE)
        return is_value_for(entry, &record->type->parameters.pins[0]);
    if (item == GW_ATTRIBUTE_CHANNEL)
        return entry->kind == GW_ENTRY_TEXT;
    return entry->kind == GW_ENTRY_NUMBER && item < GW_ATTRIBUTE_END &&
           (item != GW_ATTRIBUTE_MODBUS || entry->cells[0].u <= UINT16_MAX) &&
           (!real || fabsf(entry->cells[0].r) <= FLT_MAX);
}

static bool verify_entry(GwImage *image, const GwRecord *record, const GwEntry *entry)
{
    GwSlot slot;

    if (record->object == GW_OBJECT_SIGNAL && entry->item >= GW_ATTRIBUTE_SAFE)
        return verify_attribute(record, entry);
    if (!gw_slot_by_item(record->type, record->size, entry->item, &slot) ||
        slot.item != entry->item || gw_slot_is_common(&slot) || slot.role == GW_OUTPUT)
        return false;
    if (entry->kind <= GW_ENTRY_TEXT)
        return is_value_for(entry, slot.pin);
    if (slot.role != GW_INPUT)
        return entry->kind == GW_ENTRY_FED && record->object != GW_OBJECT_SIGNAL;

    image->constant_cells -= gw_type_cells(slot.pin->type);
    if (entry->kind == GW_ENTRY_FED)
        image->fed_cells += gw_type_cells(slot.pin->type);
    return true;
}

static GwStatus verify_record(GwImage *image, const GwRecord *record)
{
    if (!record->type)
        return GW_IMAGE_UNKNOWN_BLOCK;
    if (!gw_block_size_valid(record->type, record->size) || record->instance == 0 ||
        record->key_length == 0 || record->loop > GW_LOOP_COUNT ||
        (record->flags & ~(GW_RECORD_RETAINED | GW_RECORD_DRIVEN)))
        return GW_IMAGE_MALFORMED;

    GwShape shape = gw_block_shape(record->type, record->size);
    image->frame_cells += shape.cells;
    image->inputs += shape.inputs;
    for (GwSlots s = gw_slots(record->type, record->size); gw_slots_next(&s);) {
        if (s.slot.role == GW_INPUT)
            image->constant_cells += gw_type_cells(s.slot.pin->type);
    }
    if (record->type->area)
        image->areas[record->type->area->number] = record->type->area;

    GwReader entries = record->entries;
    GwEntry entry;
    for (unsigned last = 0; gw_read_entry(&entries, &entry); last = entry.item) {
        if (entry.item <= last || !verify_entry(image, record, &entry))
            return GW_IMAGE_MALFORMED;
    }
    if (entries.failed)
        return GW_IMAGE_MALFORMED;
    if (image->frame_cells + image->constant_cells + image->fed_cells + image->inputs > CELL_LIMIT)
        return GW_NO_MEMORY;
    return GW_OK;
}

static GwStatus verify_records(GwImage *image, GwReader *reader)
{
    uint32_t last = 0;

    for (uint32_t i = 0; i < image->instances; i++) {
        GwRecord record;

        if (!gw_read_record(reader, &record))
            return GW_IMAGE_MALFORMED;

        uint32_t place = (uint32_t)record.object << 16 | record.instance;
        GwStatus status = place > last ? verify_record(image, &record) : GW_IMAGE_MALFORMED;
        if (status != GW_OK)
            return status;
        last = place;
    }
    return GW_OK;
}

static bool verify_steps(GwImage *image, GwReader *reader)
{
    for (unsigned loop = 0; loop < GW_LOOP_COUNT; loop++) {
        for (uint32_t left = image->steps[loop]; left > 0; left--) {
            GwImageStep step;

            if (!gw_read_step(reader, &step) || (step.kind == GW_STEP_GUARD && step.count >= left))
                return false;
            if (step.kind != GW_STEP_BLOCKS && step.kind != GW_STEP_GUARD)
                image->moves += step.count;
        }
    }
    image->listing_at = (uint32_t)reader->at;
    image->listing_words = (uint32_t)gw_reader_left(reader) / 4;
    return gw_reader_left(reader) % 4 == 0 &&
           (image->listing_words == 0 || image->areas[GW_AREA_PCD]);
}

static GwStatus verify_envelope(GwImage *image, GwReader *reader)
{
    const uint8_t *magic = gw_read_bytes(reader, strlen(GW_IMAGE_MAGIC));

    if (!magic || memcmp(magic, GW_IMAGE_MAGIC, strlen(GW_IMAGE_MAGIC)) != 0)
        return GW_NOT_AN_IMAGE;

    uint32_t version = gw_read_u32(reader);
    image->length = gw_read_u32(reader);
    image->checksum = gw_read_u32(reader);
    if (version > GW_IMAGE_VERSION)
        return GW_IMAGE_TOO_NEW;
    if (reader->failed || image->length > reader->length)
        return GW_IMAGE_CUT_OFF;
    if (version == 0 || image->length != reader->length)
        return GW_IMAGE_MALFORMED;
    if (gw_crc32(0, image->bytes + reader->at, gw_reader_left(reader)) != image->checksum)
        return GW_IMAGE_CHECKSUM;
    return GW_OK;
}

GwStatus gw_image_verify(GwImage *image, const void *bytes, size_t length)
{
    GwReader reader = gw_reader(bytes, length);

    *image = (GwImage){.bytes = bytes};
    GwStatus status = verify_envelope(image, &reader);
    if (status != GW_OK)
        return status;

    for (unsigned loop = 0; loop < GW_LOOP_COUNT; loop++) {
        image->periods[loop] = gw_read_u32(&reader);
        image->steps[loop] = gw_read_u32(&reader);
        if (image->periods[loop] == 0 || image->periods[loop] > GW_PERIOD_MAX)
            return GW_IMAGE_MALFORMED;
    }
    image->instances = gw_read_u32(&reader);
    image->prefix = gw_read_u16(&reader);
    image->address = gw_read_u8(&reader);
    image->records_at = (uint32_t)reader.at;
    status = reader.failed ? GW_IMAGE_MALFORMED : verify_records(image, &reader);
    if (status != GW_OK)
        return status;
    image->steps_at = (uint32_t)reader.at;
    return verify_steps(image, &reader) ? GW_OK : GW_IMAGE_MALFORMED;
}
