/* A client's requests and their replies: waiting, repeating and sessions. */
#pragma once

#include "editor/target/link/client.h"
#include "protocols/promos/qk.h"
#include "protocols/promos/qq.h"

static inline unsigned gw_attempts(const GwClient *client)
{
    return (unsigned)client->settings.retries + 1;
}

/* Declares a writer for a request's payload. */
#define GW_PAYLOAD(name) GwWriter name = gw_writer((uint8_t[GW_REQUEST_ROOM]){0}, GW_REQUEST_ROOM)

/* Sends one of our requests until it is answered. The payload and the reply may be NULL; the reply
 * is good until the next request. */
bool gw_exchange(GwClient *client, GwOpcode opcode, const GwWriter *payload, GwReader *reply,
                 GError **error);
bool gw_exchange_within(GwClient *client, unsigned attempts, GwOpcode opcode,
                        const GwWriter *payload, GwReader *reply, GError **error);

/* Sends a chain of reads or of writes. An error reply leaves its code in client->promos_error. */
bool gw_exchange_qq(GwClient *client, unsigned attempts, GwQqItem *items, size_t count,
                    GError **error);

/* Presses keys, or with none only fetches the display. */
bool gw_exchange_qk(GwClient *client, const uint8_t *keys, size_t count, GwQkAnswer *answer,
                    GError **error);

/* Leaves the reply in client->chain, whose last block is the answer, until the next request. */
bool gw_exchange_base(GwClient *client, const GwBaseMessage *request, GError **error);
/* Sends nothing, and gives the hooks what arrives. */
bool gw_exchange_listen(GwClient *client, gint64 duration_us, GError **error);

/* After a failure: if the station does not know the request, makes the error say that it lacks this
 * translated thing. Returns false. */
bool gw_exchange_lacks(const GwClient *client, const char *what, GError **error);

/* These set the error and return false. */
bool gw_exchange_refuse(GwClient *client, GwStatus status, GError **error);
bool gw_exchange_unanswered(GwClient *client, GError **error);
bool gw_exchange_garbled(const GwClient *client, GError **error);
