#include "editor/target/link/transfer/fit.h"

#include "editor/compiler/envelope.h"
#include "editor/target/link/exchange.h"
#include "library/library.h"
#include "runtime/host/image-needs.h"

#include <glib/gi18n.h>

static GArray *needs_of(GBytes *image)
{
    return gw_image_needs(g_bytes_get_data(image, NULL), g_bytes_get_size(image));
}

/* Returns how many fit the payload. */
static unsigned write_needs(GwWriter *payload, const GArray *needs, unsigned first)
{
    unsigned count = 0;

    for (; first + count < needs->len; count++) {
        GwWriter trial = *payload;

        gw_write_need(&trial, &g_array_index(needs, GwNeed, first + count));
        if (trial.failed)
            break;
        *payload = trial;
    }
    return count;
}

/* Removes the needs that the station meets. It is asked even when there are none, since the answer
 * also tells that it reads sections. */
static bool drop_met(GwClient *client, GArray *needs, GError **error)
{
    unsigned next = 0;

    do {
        GW_PAYLOAD(payload);
        unsigned count = write_needs(&payload, needs, next);
        GwReader reply;

        if (!gw_exchange(client, GW_OP_NEEDS, &payload, &reply, error))
            return false;
        if (gw_reader_left(&reply) != count)
            return gw_exchange_garbled(client, error);
        next += count == 0; /* a name too long to be asked about is none that a station knows */
        while (count-- > 0) {
            if (gw_read_u8(&reply))
                g_array_remove_index(needs, next);
            else
                next++;
        }
    } while (next < needs->len);
    return true;
}

bool gw_client_ask_fit(GwClient *client, GBytes *image, GwFit *fit, GError **error)
{
    g_autoptr(GArray) needs = needs_of(image);
    g_autoptr(GError) problem = NULL;

    *fit = (GwFit){0};
    if (!drop_met(client, needs, &problem)) {
        if (client->refusal != GW_UNKNOWN_REQUEST) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return false;
        }
        fit->first_release = true;
        gw_needs_drop(needs, gw_need_is_released);
    }
    if (needs->len > 0) {
        g_autofree char *list = gw_needs_describe(needs);

        fit->lacks = gw_intern(list);
    }
    return true;
}

bool gw_fit_check(GwClient *client, const GwFit *fit, GError **error)
{
    if (!fit->lacks)
        return true;
    client->refusal = GW_IMAGE_UNSUPPORTED;
    return gw_fail(error,
                   fit->first_release
                       ? _("station %d is of the first release, which lacks: %s; update the "
                           "station, or do without that")
                       : _("station %d lacks: %s; install a build that has it, or do without it"),
                   client->settings.address, fit->lacks);
}

GBytes *gw_fit_image(const GwFit *fit, GBytes *image)
{
    return fit->first_release ? gw_image_reduce(image) : g_bytes_ref(image);
}

static bool needs_no_bus(const GwNeed *need)
{
    const GwBlockGroup *group;

    for (size_t i = 0; (group = gw_library_group(i)); i++) {
        for (size_t k = 0; group->bus && k < group->count; k++) {
            if (group->types[k]->object == need->object)
                return false;
        }
    }
    return true;
}

void gw_fit_blame_bus_blocks(GBytes *image, GError **error)
{
    g_autoptr(GArray) needs = needs_of(image);

    gw_needs_drop(needs, needs_no_bus);
    if (needs->len > 0) {
        g_autofree char *list = gw_needs_describe(needs);

        gw_error_add_detail(error, list);
    }
}
