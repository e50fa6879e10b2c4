#include "editor/target/link/commissioning/backup.h"

#include "editor/base/file.h"
#include "editor/target/link/exchange.h"

#include <glib/gi18n.h>

#define MAGIC "GWBK"

enum { HEAD_BYTES = 17, PART_COUNT = 3 };

static void clear_backup(gpointer data)
{
    GwBackup *backup = data;

    g_clear_pointer(&backup->options, g_bytes_unref);
    g_clear_pointer(&backup->values, g_bytes_unref);
    gw_package_clear(&backup->package);
}

GwBackup *gw_backup_ref(GwBackup *backup)
{
    return g_atomic_rc_box_acquire(backup);
}

void gw_backup_unref(GwBackup *backup)
{
    g_atomic_rc_box_release_full(backup, clear_backup);
}

/* The file */

static GwReader reader_of(GBytes *bytes)
{
    return gw_reader(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static GBytes *read_part(GwReader *reader)
{
    const uint32_t length = gw_read_u32(reader);
    const uint8_t *bytes = gw_read_bytes(reader, length);

    return g_bytes_new(bytes, bytes ? length : 0);
}

static void write_whole(GwWriter *writer, GBytes *bytes)
{
    if (g_bytes_get_size(bytes) > 0)
        gw_write_bytes(writer, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static bool is_whole(const GwReader *file)
{
    uint8_t digest[GW_SHA256_BYTES];

    if (file->length < HEAD_BYTES + sizeof digest)
        return false;
    gw_sha256(file->data, file->length - sizeof digest, digest);
    return memcmp(digest, file->data + file->length - sizeof digest, sizeof digest) == 0;
}

bool gw_backup_is_one(GBytes *bytes)
{
    return g_bytes_get_size(bytes) >= strlen(MAGIC) &&
           memcmp(g_bytes_get_data(bytes, NULL), MAGIC, strlen(MAGIC)) == 0;
}

static bool read_backup(GBytes *bytes, GwBackup *backup, GError **error)
{
    GwReader file = reader_of(bytes);
    gw_read_bytes(&file, strlen(MAGIC));
    const uint32_t format = gw_read_u32(&file);
    g_autoptr(GBytes) image = NULL;
    g_autoptr(GBytes) source = NULL;

    if (!gw_backup_is_one(bytes))
        return gw_fail(error, _("this is not a backup of a Gatewright station"));
    if (is_whole(&file) && format > GW_BACKUP_FORMAT)
        return gw_fail(error, _("it is from a newer Gatewright"));

    backup->clock = (int64_t)gw_read_u64(&file);
    backup->keyed = gw_read_u8(&file);
    backup->options = read_part(&file);
    backup->package = gw_package_from_bytes(read_part(&file));
    backup->values = read_part(&file);
    return (is_whole(&file) && !file.failed && gw_reader_left(&file) == GW_SHA256_BYTES &&
            gw_package_split(&backup->package, &image, &source)) ||
           gw_fail(error, _("the backup is damaged or cut off; use another copy"));
}

GwBackup *gw_backup_parse(GBytes *bytes, const char *name, GError **error)
{
    g_autoptr(GwBackup) backup = g_atomic_rc_box_new0(GwBackup);

    if (read_backup(bytes, backup, error))
        return g_steal_pointer(&backup);
    g_prefix_error(error, "%s: ", name);
    return NULL;
}

GwBackup *gw_backup_load(const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autoptr(GBytes) bytes = gw_file_read(path, error);

    return bytes ? gw_backup_parse(bytes, name, error) : NULL;
}

bool gw_backup_save(const GwBackup *backup, const char *path, GError **error)
{
    GBytes *const parts[PART_COUNT] = {backup->options, backup->package.bytes, backup->values};
    size_t size = HEAD_BYTES + GW_SHA256_BYTES;

    for (unsigned i = 0; i < PART_COUNT; i++)
        size += sizeof(uint32_t) + g_bytes_get_size(parts[i]);

    GwWriter file = gw_writer(g_malloc(size), size);
    gw_write_bytes(&file, MAGIC, strlen(MAGIC));
    gw_write_u32(&file, GW_BACKUP_FORMAT);
    gw_write_u64(&file, (uint64_t)backup->clock);
    gw_write_u8(&file, backup->keyed);
    for (unsigned i = 0; i < PART_COUNT; i++) {
        gw_write_u32(&file, (uint32_t)g_bytes_get_size(parts[i]));
        write_whole(&file, parts[i]);
    }
    gw_sha256(file.data, file.at, file.data + file.at);

    g_autoptr(GBytes) bytes = g_bytes_new_take(file.data, size);
    return gw_file_write_private(path, bytes, error);
}

/* The station */

/* Fills in the options, the values and the package's digest, all as of one instant. */
static bool take_snapshot(GwClient *client, bool with_values, GwBackup *backup, GError **error)
{
    g_auto(GwPackage) snapshot = {0};
    GW_PAYLOAD(payload);
    GwReader reply;

    gw_write_u8(&payload, with_values);
    if (!gw_exchange(client, GW_OP_SNAPSHOT, &payload, &reply, error))
        return gw_exchange_lacks(client, _("backup and restore"), error);
    if (!gw_package_read_name(client, &reply, &snapshot, error) ||
        !gw_package_fetch(client, &(GwPackage){0}, true, &snapshot, error))
        return false;

    GwReader reader = snapshot.bytes ? reader_of(snapshot.bytes) : (GwReader){0};
    const uint8_t *digest = gw_read_bytes(&reader, GW_SHA256_BYTES);
    backup->options = read_part(&reader);
    if (!digest || reader.failed)
        return gw_exchange_garbled(client, error);
    memcpy(backup->package.digest, digest, GW_SHA256_BYTES);
    backup->values = g_bytes_new(reader.data + reader.at, gw_reader_left(&reader));
    return true;
}

GBytes *gw_client_options(GwClient *client, GError **error)
{
    g_autoptr(GwBackup) backup = g_atomic_rc_box_new0(GwBackup);

    return take_snapshot(client, false, backup, error) ? g_bytes_ref(backup->options) : NULL;
}

GwBackup *gw_client_back_up(GwClient *client, GBytes *image, GBytes *source, GError **error)
{
    g_autoptr(GwBackup) backup = g_atomic_rc_box_new0(GwBackup);
    g_auto(GwPackage) guess = gw_package_new(image, source);
    g_auto(GwPackage) package = {0};

    if (!client->foreign && !gw_client_refresh(client, error))
        return NULL;
    backup->clock = client->report.clock;
    backup->keyed = client->report.flags & GW_REPORT_KEYED;
    if (!take_snapshot(client, true, backup, error) ||
        !gw_package_recover(client, &guess, true, &package, error))
        return NULL;
    if (!package.bytes || !gw_package_equal(&package, &backup->package)) {
        gw_exchange_refuse(client, package.bytes ? GW_OTHER_PROGRAM : GW_NO_PROGRAM, error);
        return NULL;
    }
    backup->package = package;
    package.bytes = NULL;
    return g_steal_pointer(&backup);
}

static GwPackage join(const GwBackup *backup)
{
    const size_t size = backup->package.length + g_bytes_get_size(backup->values);
    GwWriter whole = gw_writer(g_malloc(size), size);

    write_whole(&whole, backup->package.bytes);
    write_whole(&whole, backup->values);
    return gw_package_from_bytes(g_bytes_new_take(whole.data, size));
}

bool gw_client_restore(GwClient *client, const GwBackup *backup, GError **error)
{
    g_auto(GwPackage) whole = join(backup);
    g_auto(GwPackage) base = {0};
    GW_PAYLOAD(payload);

    if (!gw_package_recover(client, &backup->package, false, &base, error) ||
        !gw_package_send(client, &base, &whole, error))
        return false;
    gw_write_bytes(&payload, whole.digest, sizeof whole.digest);
    gw_write_u32(&payload, backup->package.length);
    return gw_package_commit(client, GW_OP_RESTORE, &payload, error) ||
           gw_exchange_lacks(client, _("backup and restore"), error);
}
