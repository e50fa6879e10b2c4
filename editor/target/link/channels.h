/* Asks a station about its channels, and waits for it. */
#pragma once

#include "editor/target/link/client.h"

/* The channels that have any of the `wanted` GwChannelFlags, as GwChannelState; those that have any
 * of `detailed` come with their details. A station that cannot tell gives an empty array, and is
 * known by client->report.tells_quality. */
GArray *gw_client_channels(GwClient *client, unsigned wanted, unsigned detailed, GError **error);

/* All the channels with their details. With `known`, an earlier result for the same program, only
 * what changes travels. */
GArray *gw_client_refresh_channels(GwClient *client, const GArray *known, GError **error);

/* Gives the bad samples their reasons, and says who has forced the forced. What the
 * station fails to tell is left out. */
void gw_client_explain(GwClient *client, GwSample *samples, size_t count);

/* Makes the station stop sending safe values to former outputs that have not taken them. */
bool gw_client_give_up(GwClient *client, GError **error);

/* After a stop: waits until each safe value has been tried, or until none has been for ten seconds.
 * Gives those that have not arrived, with their details. */
GArray *gw_client_await_safe_values(GwClient *client, GError **error);
