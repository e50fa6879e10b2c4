/* Reads and verifies images; docs/internals/image.md gives the bytes.
 *
 * An image names items by address and holds no offset. The loader works out every offset from the
 * descriptors, so no image can point outside the engine's memory. */
#pragma once

#include "library/pins.h"
#include "protocols/bytes.h"
#include "runtime/engine/status.h"

#define GW_IMAGE_MAGIC "GWIM"

enum {
    GW_IMAGE_VERSION = 1,
    GW_IMAGE_CHECKED_FROM = 16, /* the checksum covers everything from here on */
    GW_KEY_MAX = 255,
    GW_PERIOD_MAX = 3600000,
    GW_DEFAULT_PREFIX = 0xE15C,
};

typedef struct GwAddress {
    uint16_t object, instance, item;
} GwAddress;

static inline bool gw_address_equal(GwAddress a, GwAddress b)
{
    return a.object == b.object && a.instance == b.instance && a.item == b.item;
}

static inline GwAddress gw_read_address(GwReader *reader)
{
    GwAddress address;

    address.object = gw_read_u16(reader);
    address.instance = gw_read_u16(reader);
    address.item = gw_read_u16(reader);
    return address;
}

/* A verified image, and what loading it takes. It points into the caller's bytes. */
typedef struct GwImage {
    const uint8_t *bytes;
    uint32_t length;
    uint32_t checksum;
    uint32_t periods[GW_LOOP_COUNT]; /* ms */
    uint32_t steps[GW_LOOP_COUNT];
    uint32_t instances;
    uint16_t prefix;
    uint8_t address; /* 0 when the project names none */

    uint32_t records_at, steps_at;
    uint32_t listing_at, listing_words; /* see saia/code.h */
    uint32_t frame_cells, constant_cells, fed_cells, inputs, moves;
    const GwArea *areas[GW_AREA_COUNT];
} GwImage;

enum {
    GW_RECORD_RETAINED = 1 << 0, /* a signal that survives a restart */
    GW_RECORD_DRIVEN = 1 << 1,   /* a signal that the program writes */
};

/* A block or signal. Records stand in the order of their addresses. */
typedef struct GwRecord {
    const GwBlockType *type; /* NULL for an unknown object */
    const char *key;         /* who it is from one program to the next; not terminated */
    GwReader entries;
    uint16_t object, instance;
    uint8_t size, loop, priority, flags, key_length;
} GwRecord;

typedef enum GwEntryKind {
    GW_ENTRY_NUMBER,
    GW_ENTRY_TEXT,
    GW_ENTRY_WIRE, /* an input that reads another item's cell */
    GW_ENTRY_FED,  /* an input with a cell of its own, or a parameter, which a move fills */
} GwEntryKind;

enum { GW_ENTRY_KIND_MASK = 3, GW_ENTRY_WRITABLE = 1 << 7 };

/* Entries of a signal that are not pins. */
enum {
    GW_ATTRIBUTE_SAFE = 0xFF00,
    GW_ATTRIBUTE_MODBUS,
    GW_ATTRIBUTE_CHANNEL, /* these are read by binding.h */
    GW_ATTRIBUTE_BINDING,
    GW_ATTRIBUTE_FILTER,
    GW_ATTRIBUTE_QUALITY,
    GW_ATTRIBUTE_SCALE,
    GW_ATTRIBUTE_LAST = GW_ATTRIBUTE_SCALE + 3,
    GW_ATTRIBUTE_POINT, /* these serve promos/base.h: a point's kind, shifted by 8, and number */
    GW_ATTRIBUTE_MEMORY,
    GW_ATTRIBUTE_POINTER,
    GW_ATTRIBUTE_RANGE,
    GW_ATTRIBUTE_IEC = GW_ATTRIBUTE_RANGE + 2, /* a GwIecType */
    GW_ATTRIBUTE_END,
};

/* What a record says about one item. Entries stand in the order of their items. */
typedef struct GwEntry {
    uint16_t item;
    GwEntryKind kind;
    bool writable; /* by protocols that have no authentication */
    GwAddress source;
    GwCell cells[GW_TEXT_CELLS];
} GwEntry;

typedef enum GwStepKind {
    GW_STEP_BLOCKS, /* runs instances of one object and size */
    GW_STEP_MOVES,  /* copies items, converting between one pair of types */
    GW_STEP_INVERTED_MOVES,
    GW_STEP_GUARD,   /* skips the following steps while an ENDS holds */
    GW_STEP_SETS,    /* moves to one parameter of like blocks, of values that it accepts */
    GW_STEP_LISTING, /* runs some COBs, on the signals that are elements */
} GwStepKind;

typedef struct GwImageStep {
    GwStepKind kind;
    uint32_t count;  /* of instances, of moves, or of steps to skip */
    uint16_t object; /* of blocks and guards; of a listing, a bit for each COB */
    GwReader list;   /* instance numbers, pairs of addresses, or links of elements */
} GwImageStep;

/* Checks all that can be checked without memory; gw_engine_load() checks the references. */
GwStatus gw_image_verify(GwImage *image, const void *bytes, size_t length);

static inline GwReader gw_image_reader(const GwImage *image, uint32_t at)
{
    return (GwReader){.data = image->bytes, .length = image->length, .at = at};
}

/* These return false at the end of the bytes or on nonsense. */
bool gw_read_record(GwReader *reader, GwRecord *record);
bool gw_read_entry(GwReader *reader, GwEntry *entry);
bool gw_read_step(GwReader *reader, GwImageStep *step);
bool gw_record_entry(const GwRecord *record, unsigned item, GwEntry *entry);

/* The value that the project gives a parameter, signal or unwired input. */
GwValue gw_record_initial(const GwRecord *record, const GwSlot *slot);
