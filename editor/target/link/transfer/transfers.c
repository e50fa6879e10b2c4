/* A remote's inspection and download, as errands. */
#include "editor/target/link/client.h"

typedef struct Transfer {
    GBytes *image, *source;
    GwStationContents held;
} Transfer;

static GBytes *keep(GBytes *bytes)
{
    return bytes ? g_bytes_ref(bytes) : NULL;
}

static Transfer *transfer_new(GBytes *image, GBytes *source, const GwStationContents *held)
{
    Transfer transfer = {keep(image), keep(source)};

    if (held)
        transfer.held = (GwStationContents){keep(held->image), keep(held->source)};
    return g_memdup2(&transfer, sizeof transfer);
}

static void free_transfer(void *data)
{
    Transfer *transfer = data;

    g_bytes_unref(transfer->image);
    g_bytes_unref(transfer->source);
    g_bytes_unref(transfer->held.image);
    g_bytes_unref(transfer->held.source);
    g_free(transfer);
}

static void *inspect(GwClient *client, void *data, GError **error)
{
    const Transfer *transfer = data;

    return gw_client_inspect(client, transfer->image, transfer->source, error);
}

static void *download(GwClient *client, void *data, GError **error)
{
    const Transfer *transfer = data;

    return gw_client_download(client, transfer->image, transfer->source, &transfer->held, error)
               ? data
               : NULL;
}

void gw_remote_inspect_async(GwRemote *self, GBytes *image, GBytes *source,
                             GCancellable *cancellable, GAsyncReadyCallback callback, void *data)
{
    static const GwErrand errand = {inspect, free_transfer,
                                    (GDestroyNotify)gw_station_contents_free, .reports = true};

    gw_remote_run_async(self, &errand, transfer_new(image, source, NULL), cancellable, callback,
                        data);
}

GwStationContents *gw_remote_inspect_finish(GwRemote *self, GAsyncResult *result, GError **error)
{
    return gw_remote_run_finish(self, result, error);
}

void gw_remote_download_async(GwRemote *self, GBytes *image, GBytes *source,
                              const GwStationContents *held, GCancellable *cancellable,
                              GAsyncReadyCallback callback, void *data)
{
    static const GwErrand errand = {download, free_transfer, .reports = true, .commits = true};

    gw_remote_run_async(self, &errand, transfer_new(image, source, held), cancellable, callback,
                        data);
}

bool gw_remote_download_finish(GwRemote *self, GAsyncResult *result, GError **error)
{
    return gw_remote_run_finish(self, result, error) != NULL;
}
