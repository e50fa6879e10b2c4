#include "runtime/engine/sections.h"

#include "protocols/crc32.h"

bool gw_text_strip(GwImageText *text, const char *prefix)
{
    size_t length = strlen(prefix);

    if (text->length < length || memcmp(text->bytes, prefix, length) != 0)
        return false;
    *text = (GwImageText){text->bytes + length, text->length - length};
    return true;
}

bool gw_text_is(GwImageText text, const char *string)
{
    return gw_text_strip(&text, string) && text.length == 0;
}

bool gw_read_section(GwReader *sections, GwImageSection *section)
{
    if (gw_reader_left(sections) == 0)
        return false;
    section->name = gw_read_text(sections, gw_read_u8(sections));

    uint8_t flags = gw_read_u8(sections);
    section->required = flags & GW_SECTION_REQUIRED;
    section->content = gw_read_part(sections, gw_read_u32(sections));
    if (section->name.length == 0 || (flags & ~GW_SECTION_REQUIRED))
        sections->failed = true;
    return !sections->failed;
}

bool gw_section_fits_version_1(GwImageText name)
{
    return gw_text_is(name, GW_TAG_PROGRAM) ||
           gw_text_is(name, GW_TAG_LANGUAGE GW_VERSION_1_LANGUAGE);
}

bool gw_sections_identify(GwReader sections, uint32_t *checksum, uint32_t *program_length)
{
    *checksum = 0;
    *program_length = GW_IMAGE_CHECKED_FROM;
    for (GwImageSection section; gw_read_section(&sections, &section);) {
        if (section.required) {
            *checksum = gw_crc32(*checksum, section.content.data, section.content.length);
            *program_length += (uint32_t)section.content.length;
        }
    }
    return !sections.failed;
}

static GwStatus check_sections(GwEnvelope *envelope)
{
    uint32_t checksum;

    if (!gw_sections_identify(envelope->body, &checksum, &envelope->program_length))
        return GW_IMAGE_MALFORMED;
    return checksum == envelope->checksum ? GW_OK : GW_IMAGE_CHECKSUM;
}

GwStatus gw_envelope_open(GwEnvelope *envelope, const void *bytes, size_t length)
{
    GwReader reader = gw_reader(bytes, length);

    *envelope = (GwEnvelope){0};
    if (!gw_text_is(gw_read_text(&reader, strlen(GW_IMAGE_MAGIC)), GW_IMAGE_MAGIC))
        return GW_NOT_AN_IMAGE;
    envelope->version = gw_read_u32(&reader);
    if (envelope->version > GW_IMAGE_VERSION)
        return GW_IMAGE_TOO_NEW;

    uint32_t stated_length = gw_read_u32(&reader);
    envelope->checksum = gw_read_u32(&reader);

    uint32_t body_checksum = envelope->version > 1 ? gw_read_u32(&reader) : envelope->checksum;
    if (reader.failed || stated_length > length)
        return GW_IMAGE_CUT_OFF;
    if (envelope->version == 0 || stated_length != length)
        return GW_IMAGE_MALFORMED;
    envelope->body = gw_read_part(&reader, gw_reader_left(&reader));
    if (gw_crc32(0, envelope->body.data, envelope->body.length) != body_checksum)
        return GW_IMAGE_CHECKSUM;
    envelope->program_length = stated_length;
    return envelope->version > 1 ? check_sections(envelope) : GW_OK;
}

bool gw_envelope_find(const GwEnvelope *envelope, const char *prefix, const char *name,
                      GwReader *content)
{
    GwReader sections = envelope->body;
    GwImageSection section;

    while (envelope->version > 1 && gw_read_section(&sections, &section)) {
        if (gw_text_strip(&section.name, prefix) && gw_text_is(section.name, name)) {
            *content = section.content;
            return true;
        }
    }
    return false;
}
