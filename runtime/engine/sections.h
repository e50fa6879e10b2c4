/* The envelope of an image: its header and, from version 2 on, its named sections.
 *
 * A required section bears on what the program does. A runtime that does not know it refuses the
 * image, and its content counts in the checksum that says whether a drawing matches. Any other
 * section may be skipped or left out. docs/internals/image.md gives the bytes. */
#pragma once

#include "protocols/bytes.h"
#include "runtime/engine/status.h"

#define GW_IMAGE_MAGIC "GWIM"

/* The tags by which sections go. */
#define GW_TAG_PROGRAM "program"
#define GW_TAG_NAMES "names"
#define GW_TAG_BLOCKS "blocks"
/* A name follows each of these. */
#define GW_TAG_LANGUAGE "language/"
#define GW_TAG_FEATURE "feature/"
#define GW_TAG_ASSET "asset/"

/* Version 1 has no sections: whatever follows its steps is code in this language. */
#define GW_VERSION_1_LANGUAGE "saia"

enum {
    GW_IMAGE_VERSION = 2,       /* the newest */
    GW_IMAGE_CHECKED_FROM = 16, /* what follows the header of version 1 */
    GW_IMAGE_SECTIONS_FROM = 20,
    GW_SECTION_REQUIRED = 1 << 0,
};

/* Some of an image's bytes, as UTF-8. It is not terminated. */
typedef struct GwImageText {
    const char *bytes;
    size_t length;
} GwImageText;

static inline GwImageText gw_read_text(GwReader *reader, size_t length)
{
    const char *bytes = (const char *)gw_read_bytes(reader, length);

    return bytes ? (GwImageText){bytes, length} : (GwImageText){"", 0};
}

/* Takes the next bytes as a reader of their own, which is empty when there are too few. */
static inline GwReader gw_read_part(GwReader *reader, size_t length)
{
    const uint8_t *bytes = gw_read_bytes(reader, length);

    return gw_reader(bytes, bytes ? length : 0);
}

bool gw_text_is(GwImageText text, const char *string);

/* If the text begins with the prefix, takes that off. */
bool gw_text_strip(GwImageText *text, const char *prefix);

typedef struct GwImageSection {
    GwImageText name;
    bool required;
    GwReader content;
} GwImageSection;

typedef struct GwEnvelope {
    uint32_t version;
    /* These two say which program it is. They are the same in both versions, whatever optional
     * sections there are. */
    uint32_t checksum, program_length;
    GwReader body; /* the sections or, in version 1, the program and its code */
} GwEnvelope;

/* Checks that the image is whole and undamaged, but does not look into its sections. */
GwStatus gw_envelope_open(GwEnvelope *envelope, const void *bytes, size_t length);

/* False after the last section, and on nonsense, which fails the reader. */
bool gw_read_section(GwReader *sections, GwImageSection *section);

/* Whether version 1 has a place for this required section. */
bool gw_section_fits_version_1(GwImageText name);

/* Works out GwEnvelope's checksum and program length. False when the sections are nonsense. */
bool gw_sections_identify(GwReader sections, uint32_t *checksum, uint32_t *program_length);

/* The first section called PREFIX + NAME. Version 1 has none. */
bool gw_envelope_find(const GwEnvelope *envelope, const char *prefix, const char *name,
                      GwReader *content);
