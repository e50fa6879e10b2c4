/* Reads and writes by QQ, for a controller that knows nothing else. Types come from the probes. */
#pragma once

#include "editor/target/link/client.h"

/* As gw_client_read_some() and gw_client_write(). */
size_t gw_foreign_read_some(GwClient *client, GwSample *samples, size_t count, GError **error);
bool gw_foreign_write(GwClient *client, const GwSample *samples, size_t count, GError **error);

/* Whether QQ can name the item. */
bool gw_foreign_reaches(const GwProbe *probe);

/* Whether the controller gives any reply to a read of client->witness. */
bool gw_foreign_answers(GwClient *client, unsigned attempts, GError **error);
