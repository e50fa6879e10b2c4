/* Sends a package as its difference from the one that the station holds, and has it take over. */
#include "editor/compiler/envelope.h"
#include "editor/target/link/exchange.h"
#include "editor/target/link/transfer/differ.h"
#include "editor/target/link/transfer/fit.h"
#include "editor/target/link/transfer/package.h"

#include <glib/gi18n.h>

/* Bounds the flash that one message makes a station program before it answers. */
enum { MOST_BYTES_A_MESSAGE = 32 << 10 };

/* Each of these replies says how many bytes the station has. */
static bool advance(GwClient *client, GwOpcode opcode, const GwWriter *payload, uint32_t *written,
                    GError **error)
{
    GwReader reply;

    if (!gw_exchange(client, opcode, payload, &reply, error))
        return false;
    *written = gw_read_u32(&reply);
    return !reply.failed || gw_exchange_garbled(client, error);
}

static bool begin(GwClient *client, const GwPackage *base, const GwPackage *package,
                  uint32_t *written, GError **error)
{
    GW_PAYLOAD(payload);

    gw_write_bytes(&payload, base->digest, sizeof base->digest);
    gw_write_u32(&payload, package->length);
    gw_write_bytes(&payload, package->digest, sizeof package->digest);
    return advance(client, GW_OP_BEGIN, &payload, written, error);
}

static bool send_data(GwClient *client, const GwPackage *base, const GwPackage *package,
                      uint32_t written, GError **error)
{
    g_autoptr(GwDiffer) differ = gw_differ_new(base->bytes, package->bytes);

    while (written < package->length) {
        uint32_t before = written;
        GW_PAYLOAD(payload);

        gw_package_write_tag(&payload, package);
        gw_write_u32(&payload, written);
        gw_differ_write(differ, written, MOST_BYTES_A_MESSAGE, &payload);
        if (!advance(client, GW_OP_DATA, &payload, &written, error))
            return false;
        if (written == before)
            return gw_exchange_garbled(client, error);
        if (client->hooks.progress)
            client->hooks.progress(client->hooks.data, MIN((double)written / package->length, 1));
    }
    return true;
}

bool gw_package_send(GwClient *client, const GwPackage *base, const GwPackage *package,
                     GError **error)
{
    uint32_t written;

    return begin(client, base, package, &written, error) &&
           send_data(client, base, package, written, error);
}

/* Once the request is out the station may obey it, so this cannot be cancelled. The status that
 * follows takes the client to the station's new address, if it has one. */
bool gw_package_commit(GwClient *client, GwOpcode opcode, const GwWriter *payload, GError **error)
{
    g_autoptr(GError) problem = NULL;

    if (g_cancellable_set_error_if_cancelled(client->cancellable, error))
        return false;

    GCancellable *cancellable = g_steal_pointer(&client->cancellable);

    bool done = gw_exchange(client, opcode, payload, NULL, &problem);
    if (done)
        client->report_is_old = !gw_client_refresh(client, NULL);
    else if (problem->code == GW_ERROR_LINK)
        g_propagate_prefixed_error(error, g_steal_pointer(&problem),
                                   _("the changeover was not acknowledged, so either program may "
                                     "be running: "));
    else
        g_propagate_error(error, g_steal_pointer(&problem));
    client->cancellable = cancellable;
    return done;
}

/* Sending the running program again would cost the station its previous one. */
static bool is_running(GwClient *client, const GwPackage *package, bool *running, GError **error)
{
    g_auto(GwPackage) held = {0};

    if (!gw_package_recover(client, &(GwPackage){0}, false, &held, error) ||
        !gw_client_refresh(client, error))
        return false;
    *running = gw_package_equal(&held, package) && (client->report.flags & GW_REPORT_LOADED);
    return true;
}

static bool send_package(GwClient *client, GBytes *image, GBytes *source,
                         const GwStationContents *held, GError **error)
{
    g_auto(GwPackage) package = gw_package_new(image, source);
    g_auto(GwPackage) base = held ? gw_package_new(held->image, held->source) : (GwPackage){0};
    bool running = false;
    GW_PAYLOAD(digest);

    if (!held && !gw_package_recover(client, &package, false, &base, error))
        return false;
    if (gw_package_equal(&base, &package) && !is_running(client, &package, &running, error))
        return false;
    gw_write_bytes(&digest, package.digest, sizeof package.digest);
    return running || (gw_package_send(client, &base, &package, error) &&
                       gw_package_commit(client, GW_OP_COMMIT, &digest, error));
}

bool gw_client_download(GwClient *client, GBytes *image, GBytes *source,
                        const GwStationContents *held, GError **error)
{
    GwFit fit;

    client->names_left_out = false;
    if (!gw_client_ask_fit(client, image, &fit, error) || !gw_fit_check(client, &fit, error))
        return false;

    g_autoptr(GBytes) offer = gw_fit_image(&fit, image);
    if (send_package(client, offer, source, held, error))
        return true;
    if (fit.first_release && client->refusal == GW_IMAGE_UNKNOWN_BLOCK)
        gw_fit_blame_bus_blocks(image, error);

    /* A small station goes without names and assets. */
    g_autoptr(GBytes) bare = gw_image_reduce(offer);
    if (client->refusal != GW_NO_ROOM || g_bytes_equal(bare, offer))
        return false;
    g_clear_error(error);
    return client->names_left_out = send_package(client, bare, source, held, error);
}
