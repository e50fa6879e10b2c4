#include "editor/base/file.h"

#include "editor/base/bounds.h"
#include "editor/base/text.h"
#include "objects-resources.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Reads until the end or just past the limit. The size is not asked for, as a pipe has none. */
static int read_all(int fd, GByteArray *bytes)
{
    guint8 chunk[1 << 16];

    while (bytes->len <= GW_FILE_MAX_BYTES) {
        ssize_t count = read(fd, chunk, sizeof chunk);

        if (count == 0)
            break;
        if (count > 0)
            g_byte_array_append(bytes, chunk, count);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

GBytes *gw_file_read(const char *path, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autofree char *name = g_filename_display_name(path);
    int fd = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    int problem = fd < 0 ? errno : read_all(fd, bytes);

    if (fd >= 0)
        close(fd);
    if (problem)
        gw_fail(error, _("cannot read %s: %s"), name, g_strerror(problem));
    else if (bytes->len > GW_FILE_MAX_BYTES)
        gw_fail(error, _("cannot read %s: it has more than %d MiB"), name, GW_FILE_MAX_BYTES >> 20);
    else
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    return NULL;
}

char *gw_file_read_text(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = gw_file_read(path, error);

    return bytes ? gw_text_decode(bytes, path, error) : NULL;
}

GBytes *gw_resource(const char *name)
{
    g_autofree char *path = g_strconcat("/org/gatewright/", name, NULL);

    return g_resource_lookup_data(gw_objects_get_resource(), path, 0, NULL);
}

static bool replace(const char *path, GBytes *bytes, int mode, GError **error)
{
    GFileSetContentsFlags flags = G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE;
    g_autofree char *folder = g_path_get_dirname(path);
    gsize length;
    const char *data = g_bytes_get_data(bytes, &length);
    GStatBuf old;
    bool exists = g_stat(path, &old) == 0;

    /* Renaming would get round a file's write protection, and would replace a device. */
    if (exists && g_access(path, W_OK) != 0)
        return gw_fail(error, "%s", g_strerror(errno));
    if (exists && !S_ISREG(old.st_mode))
        return gw_fail(error, _("it is not an ordinary file"));
    if (g_access(folder, W_OK) != 0)
        return gw_fail(error, "%s", g_strerror(errno));
    if (!g_file_set_contents_full(path, data, (gssize)length, flags,
                                  exists ? (int)(old.st_mode & 0777) : mode, error))
        return false;
    if (exists)
        g_chmod(path, old.st_mode & 0777); /* undoes the umask */
    return true;
}

static bool write_file(const char *path, GBytes *bytes, int mode, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *behind_links = realpath(path, NULL);

    if (replace(behind_links ? behind_links : path, bytes, mode, error))
        return true;
    g_prefix_error(error, _("cannot write %s: "), name);
    return false;
}

bool gw_file_write(const char *path, GBytes *bytes, GError **error)
{
    return write_file(path, bytes, 0666, error);
}

bool gw_file_write_private(const char *path, GBytes *bytes, GError **error)
{
    return write_file(path, bytes, 0600, error);
}

bool gw_file_write_text(const char *path, char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));

    return gw_file_write(path, bytes, error);
}

bool gw_path_has_suffix(const char *path, const char *suffix)
{
    return strlen(path) >= strlen(suffix) &&
           g_ascii_strcasecmp(path + strlen(path) - strlen(suffix), suffix) == 0;
}

bool gw_file_is_same(const char *path, const char *other)
{
    GStatBuf a;
    GStatBuf b;

    return g_stat(path, &a) == 0 && g_stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}
