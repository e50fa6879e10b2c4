/* Reads and writes the elements of a PCD over S-Bus; editor/model/objects/sbus-items.h says which
 * items they are.
 */
#pragma once

#include "editor/target/link/client.h"

/* As gw_client_read_some() and gw_client_write(). */
size_t gw_sbus_read_some(GwClient *client, GwSample *samples, size_t count, GError **error);
bool gw_sbus_write_samples(GwClient *client, const GwSample *samples, size_t count, GError **error);

/* Whether the station gives any reply at all. */
bool gw_sbus_answers(GwClient *client, GError **error);
