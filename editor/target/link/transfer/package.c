#include "editor/target/link/transfer/package.h"

static void append(GByteArray *array, GBytes *bytes)
{
    if (bytes && g_bytes_get_size(bytes) > 0)
        g_byte_array_append(array, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

GwPackage gw_package_from_bytes(GBytes *bytes)
{
    GwPackage package = {bytes, (uint32_t)g_bytes_get_size(bytes)};

    gw_sha256(g_bytes_get_data(bytes, NULL), package.length, package.digest);
    return package;
}

GwPackage gw_package_new(GBytes *image, GBytes *source)
{
    if (!image)
        return (GwPackage){0};

    GByteArray *array = g_byte_array_set_size(g_byte_array_new(), GW_PACKAGE_HEAD);
    GwWriter head = gw_writer(array->data, array->len);
    gw_write_u32(&head, (uint32_t)g_bytes_get_size(image));
    append(array, image);
    append(array, source);
    return gw_package_from_bytes(g_byte_array_free_to_bytes(array));
}

void gw_package_clear(GwPackage *package)
{
    g_clear_pointer(&package->bytes, g_bytes_unref);
}

bool gw_package_equal(const GwPackage *a, const GwPackage *b)
{
    return memcmp(a->digest, b->digest, sizeof a->digest) == 0;
}

bool gw_package_split(const GwPackage *package, GBytes **image, GBytes **source)
{
    GwReader reader = gw_reader(g_bytes_get_data(package->bytes, NULL), package->length);
    uint32_t length = gw_read_u32(&reader);

    if (!gw_read_bytes(&reader, length))
        return false;
    *image = g_bytes_new_from_bytes(package->bytes, GW_PACKAGE_HEAD, length);
    *source = g_bytes_new_from_bytes(package->bytes, reader.at, gw_reader_left(&reader));
    return true;
}

void gw_package_write_tag(GwWriter *writer, const GwPackage *package)
{
    gw_write_bytes(writer, package->digest, GW_PACKAGE_TAG);
}
