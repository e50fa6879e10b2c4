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
    int fd; /* for writing, or -1 */
    uint8_t *bytes;
    uint32_t written, end; /* what lies between is not in the file yet */
    bool erased;           /* and the file not yet */
} File;

struct GwFolder {
    GwMedium medium;
    char *path;
    int fd;
    File files[GW_REGION_MAX];
    int complaint; /* the errno reported last, so that a full disk does not fill the log */
    int refusal;   /* the errno that kept a file from being opened for writing at the start */
    bool names_are_new;

    bool pretending;
    unsigned owed[GW_REGION_MAX]; /* the regions whose syncs were pretended, in that order */
    unsigned owed_count;
};

/* The file is opened afresh next time, as it may have been replaced or remounted by then. */
static bool complain(GwFolder *folder, unsigned region)
{
    File *file = &folder->files[region];
    int code = errno;

    if (code != folder->complaint)
        g_printerr(_("gwstation: cannot write %s/%s: %s; changes are refused until it can\n"),
                   folder->path, names[region], g_strerror(code));
    folder->complaint = code;
    if (file->fd >= 0)
        close(file->fd);
    file->fd = -1;
    return false;
}

/* The files are no more durable than their names, and those than the folder's. */
static bool sync_names(GwFolder *folder)
{
    if (!folder->names_are_new)
        return true;

    int parent = openat(folder->fd, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (parent >= 0) {
        fsync(parent);
        close(parent);
    }
    folder->names_are_new = fsync(folder->fd) != 0;
    return !folder->names_are_new;
}

static bool open_for_writing(GwFolder *folder, unsigned region)
{
    File *file = &folder->files[region];

    if (file->fd < 0) {
        file->fd = openat(folder->fd, names[region], O_RDWR | O_CREAT | O_CLOEXEC, 0600);
        folder->names_are_new |= file->fd >= 0;
    }
    return file->fd >= 0;
}

/* Brings a file up to date with its copy in memory, though not yet durably. */
static bool write_out(GwFolder *folder, unsigned region)
{
    File *file = &folder->files[region];

    if (!open_for_writing(folder, region) || (file->erased && ftruncate(file->fd, 0) != 0))
        return complain(folder, region);
    file->erased = false;
    while (file->written < file->end) {
        ssize_t count =
            pwrite(file->fd, file->bytes + file->written, file->end - file->written, file->written);

        if (count < 0 && errno != EINTR)
            return complain(folder, region);
        file->written += MAX(count, 0);
    }
    return true;
}

static bool make_durable(GwFolder *folder, unsigned region)
{
    const File *file = &folder->files[region];

    if (!write_out(folder, region))
        return false;
    if (fdatasync(file->fd) != 0 || !sync_names(folder))
        return complain(folder, region);
    if (file->end > 0 && folder->complaint) {
        g_printerr(_("gwstation: %s can be written again\n"), folder->path);
        folder->complaint = 0;
    }
    return true;
}

/* The store relies on the order of its syncs, so nothing else is written before these. */
static bool pay_owed_syncs(GwFolder *folder)
{
    while (folder->owed_count > 0) {
        if (!make_durable(folder, folder->owed[0]))
            return false;
        memmove(folder->owed, folder->owed + 1, --folder->owed_count * sizeof *folder->owed);
    }
    return true;
}

static void owe_sync(GwFolder *folder, unsigned region)
{
    unsigned kept = 0;

    for (unsigned i = 0; i < folder->owed_count; i++) {
        if (folder->owed[i] != region)
            folder->owed[kept++] = folder->owed[i];
    }
    folder->owed[kept] = region;
    folder->owed_count = kept + 1;
}

static bool erase_file(void *context, unsigned region, uint32_t length)
{
    GwFolder *folder = context;
    File *file = &folder->files[region];

    if (!folder->pretending && !pay_owed_syncs(folder))
        return false;
    madvise(file->bytes, folder->medium.regions[region].capacity, MADV_DONTNEED);
    file->written = file->end = 0;
    file->erased = true;
    return folder->pretending || write_out(folder, region);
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

    if (folder->pretending)
        owe_sync(folder, region);
    return folder->pretending || (pay_owed_syncs(folder) && make_durable(folder, region));
}

static bool read_file(int fd, uint8_t *bytes, uint32_t capacity)
{
    for (size_t at = 0;;) {
        ssize_t count = read(fd, bytes + at, capacity - at);

        if (count <= 0)
            return count == 0;
        at += count;
    }
}

/* A file that cannot be written will do, as will one that cannot be made. */
static bool open_file(GwFolder *folder, unsigned region)
{
    File *file = &folder->files[region];
    uint32_t capacity = region < GW_BANK_COUNT ? BANK_CAPACITY : SLOT_CAPACITY;
    uint8_t *bytes = mmap(NULL, capacity, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);

    if (bytes == MAP_FAILED)
        return false;
    folder->medium.regions[region] = (GwRegion){bytes, capacity};
    *file = (File){-1, bytes};
    if (open_for_writing(folder, region))
        return read_file(file->fd, bytes, capacity);
    folder->refusal = errno;

    int fd = openat(folder->fd, names[region], O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return errno == ENOENT;

    bool is_read = read_file(fd, bytes, capacity);
    int code = errno;
    close(fd);
    errno = code;
    return is_read;
}

static void refuse(const char *path, int code, GError **error)
{
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(code),
                _("cannot use the state folder %s: %s"), path,
                code == EWOULDBLOCK
                    ? _("another gwstation is using it; stop that one, or choose another folder")
                    : g_strerror(code));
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
    if (!sync_names(folder) && !folder->refusal)
        folder->refusal = errno;
    return true;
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
    refuse(path, errno, error);
    return NULL;
}

bool gw_folder_was_writable(const GwFolder *folder, GError **error)
{
    if (folder->refusal)
        refuse(folder->path, folder->refusal, error);
    return !folder->refusal;
}

void gw_folder_pretend(GwFolder *folder, bool pretending)
{
    folder->pretending = pretending;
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
