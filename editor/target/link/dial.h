/* Makes and ends a call through a Hayes modem, on a transport that is open. */
#pragma once

#include "editor/target/link/transport.h"

bool gw_dial(GwTransport *transport, const GwLinkSettings *settings, GCancellable *cancellable,
             GError **error);
void gw_hang_up(GwTransport *transport);
