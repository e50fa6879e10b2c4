#include "editor/compiler/envelope.h"

#include "protocols/crc32.h"

void gw_image_patch(GByteArray *out, unsigned at, uint32_t number, unsigned width)
{
    for (unsigned i = 0; i < width; i++)
        out->data[at + i] = (uint8_t)(number >> 8 * i);
}

unsigned gw_image_put(GByteArray *out, uint32_t number, unsigned width)
{
    unsigned at = out->len;

    g_byte_array_set_size(out, at + width);
    gw_image_patch(out, at, number, width);
    return at;
}

static void put_bytes(GByteArray *out, const void *bytes, size_t length)
{
    if (length > 0)
        g_byte_array_append(out, bytes, length);
}

void gw_image_put_section(GByteArray *sections, const char *prefix, const char *name, bool required,
                          const void *content, size_t length)
{
    g_assert(strlen(prefix) + strlen(name) <= UINT8_MAX);
    gw_image_put(sections, strlen(prefix) + strlen(name), 1);
    put_bytes(sections, prefix, strlen(prefix));
    put_bytes(sections, name, strlen(name));
    gw_image_put(sections, required ? GW_SECTION_REQUIRED : 0, 1);
    gw_image_put(sections, length, 4);
    put_bytes(sections, content, length);
}

static GBytes *wrap(uint32_t version, uint32_t checksum, const GByteArray *body)
{
    GByteArray *out = g_byte_array_new();

    put_bytes(out, GW_IMAGE_MAGIC, strlen(GW_IMAGE_MAGIC));
    gw_image_put(out, version, 4);

    unsigned length_at = gw_image_put(out, 0, 4);
    gw_image_put(out, checksum, 4);
    if (version > 1)
        gw_image_put(out, gw_crc32(0, body->data, body->len), 4);
    put_bytes(out, body->data, body->len);
    gw_image_patch(out, length_at, out->len, 4);
    return g_byte_array_free_to_bytes(out);
}

GBytes *gw_image_pack(const GByteArray *sections)
{
    uint32_t checksum;
    uint32_t length;

    gw_sections_identify(gw_reader(sections->data, sections->len), &checksum, &length);
    return wrap(2, checksum, sections);
}

bool gw_image_open(GBytes *image, GwEnvelope *envelope)
{
    return gw_envelope_open(envelope, g_bytes_get_data(image, NULL), g_bytes_get_size(image)) ==
           GW_OK;
}

GBytes *gw_image_reduce(GBytes *image)
{
    g_autoptr(GByteArray) sections = g_byte_array_new();
    g_autoptr(GByteArray) contents = g_byte_array_new();
    GwEnvelope envelope;
    GwImageSection section;
    bool fits = true;

    if (!gw_image_open(image, &envelope) || envelope.version == 1)
        return g_bytes_ref(image);
    for (size_t at = 0; gw_read_section(&envelope.body, &section); at = envelope.body.at) {
        if (section.required) {
            put_bytes(sections, envelope.body.data + at, envelope.body.at - at);
            put_bytes(contents, section.content.data, section.content.length);
            fits &= gw_section_fits_version_1(section.name);
        }
    }
    return fits ? wrap(1, envelope.checksum, contents) : wrap(2, envelope.checksum, sections);
}

bool gw_image_same_program(GBytes *a, GBytes *b)
{
    g_autoptr(GBytes) first = gw_image_reduce(a);
    g_autoptr(GBytes) second = gw_image_reduce(b);

    return g_bytes_equal(first, second);
}
