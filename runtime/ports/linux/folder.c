/* Regions are read from copies in memory rather than from mapped files, so that reading an image
 * under the scan lock never waits for the disk, and a failing disk cannot raise SIGBUS. */
#include "runtime/ports/linux/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

/* Address space only: pages are taken as they are written. */
enum { BANK_CAPACITY = 64 << 20, SLOT_CAPACITY = 128 << 20 };

static const char *const names[GW_REGION_MAX] = {
    "journal-a", "journal-b", "slot-a", "slot-b", "slot-c",
};

typedef struct File {
    int fd;
    uint8_t *bytes;
    uint32_t written, end; /* what lies between is not in the file yet */
} File;

struct GwFolder {
    GwMedium medium;
    char *path;
    int fd;
    File files[GW_REGION_MAX];
    int complaint; /* the errno reported last, so that a full disk does not fill the log */
};

static bool complain(GwFolder *folder, unsigned region)
{
    int code = errno;

    if (code != folder->complaint)
        g_printerr(_("gwstation: cannot write %s/%s: %s; changes are refused until it can\n"),
                   folder->path, names[region], g_strerror(code));
    folder->complaint = code;
    return false;
}

static bool erase_file(void *context, unsigned region, uint32_t length)
{
    GwFolder *folder = context;
    File *file = &folder->files[region];

    madvise(file->bytes, folder->medium.regions[region].capacity, MADV_DONTNEED);
    file->written = file->end = 0;
    return ftruncate(file->fd, 0) == 0 || complain(folder, region);
}

static bool program_file(void *context, unsigned region, uint32_t at, const void *bytes,
                         uint32_t length)
{
    File *file = &((GwFolder *)context)->files[region];

    memcpy(file->bytes + at, bytes, length);
    file->end = at + length;
    return true;
}

static bool sync_file(void *context, unsigned region)
{
    GwFolder *folder = context;
    File *file = &folder->files[region];

    while (file->written < file->end) {
        ssize_t count =
            pwrite(file->fd, file->bytes + file->written, file->end - file->written, file->written);

        if (count < 0 && errno != EINTR)
            return complain(folder, region);
        file->written += MAX(count, 0);
    }
    if (fdatasync(file->fd) != 0)
        return complain(folder, region);
    if (file->end > 0)
        folder->complaint = 0;
    return true;
}

static bool open_file(GwFolder *folder, unsigned region)
{
    File *file = &folder->files[region];
    uint32_t capacity = region < GW_BANK_COUNT ? BANK_CAPACITY : SLOT_CAPACITY;
    uint8_t *bytes = mmap(NULL, capacity, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

    if (bytes == MAP_FAILED)
        return false;
    folder->medium.regions[region] = (GwRegion){bytes, capacity};
    file->bytes = bytes;
    file->fd = openat(folder->fd, names[region], O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (file->fd < 0)
        return false;
    for (size_t at = 0;;) {
        ssize_t count = read(file->fd, bytes + at, capacity - at);

        if (count <= 0)
            return count == 0;
        at += count;
    }
}

/* The files are no more durable than their names, and those than the folder's. */
static bool sync_names(const GwFolder *folder)
{
    int parent = openat(folder->fd, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (parent >= 0) {
        fsync(parent);
        close(parent);
    }
    return fsync(folder->fd) == 0;
}

static bool open_all(GwFolder *folder)
{
    if (g_mkdir_with_parents(folder->path, 0700) != 0)
        return false;
    folder->fd = open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder->fd < 0 || flock(folder->fd, LOCK_EX | LOCK_NB) != 0)
        return false;
    for (unsigned region = 0; region < GW_REGION_MAX; region++) {
        if (!open_file(folder, region))
            return false;
    }
    return sync_names(folder);
}

GwFolder *gw_folder_open(const char *path, GError **error)
{
    g_autoptr(GwFolder) folder = g_new0(GwFolder, 1);

    folder->medium = (GwMedium){.slots = GW_SLOT_MAX,
                                .context = folder,
                                .erase = erase_file,
                                .program = program_file,
                                .sync = sync_file};
    folder->path = g_strdup(path);
    folder->fd = -1;
    if (open_all(folder))
        return g_steal_pointer(&folder);

    int code = errno;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code),
                _("cannot use the state folder %s: %s"), path,
                code == EWOULDBLOCK
                    ? _("another gwstation is using it; stop that one, or choose another folder")
                    : g_strerror(code));
    return NULL;
}

void gw_folder_free(GwFolder *folder)
{
    for (unsigned region = 0; region < GW_REGION_MAX && folder->files[region].bytes; region++) {
        munmap(folder->files[region].bytes, folder->medium.regions[region].capacity);
        if (folder->files[region].fd >= 0)
            close(folder->files[region].fd);
    }
    if (folder->fd >= 0)
        close(folder->fd);
    g_free(folder->path);
    g_free(folder);
}

const GwMedium *gw_folder_medium(const GwFolder *folder)
{
    return &folder->medium;
}
