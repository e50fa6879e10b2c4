/* The station's place on an EPSNET-style line: frames, answering others, and the token. */
#pragma once

#include "runtime/drivers/epsnet/epsnet.h"

enum { GW_EPSNET_ADDRESSES = GW_EPSNET_LAST_ADDRESS + 1 };

typedef struct GwEpsnetPeer {
    bool in_step;    /* it owes no reply, which could be taken for that to the next request */
    gint64 retry_ms; /* 0 unless it is silent */
} GwEpsnetPeer;

typedef struct GwEpsnetLine {
    GwFieldPort *port;
    int gap_ms, delay_ms, timeout_ms, hold_ms, address, last_master; /* from PWPB_main */
    unsigned opening;
    GwEpsnetReceiver receiver;
    gint64 heard_ms; /* when the line was last busy */

    bool has_token;
    int successor, candidate; /* the successor is the station itself while it knows no other */
    gint64 search_ms;
    GwEpsnetPeer peers[GW_EPSNET_ADDRESSES];
} GwEpsnetLine;

/* Whether the station ever gets the token. */
bool gw_epsnet_is_master(const GwEpsnetLine *line);

/* Begins afresh: what arrived while the station was not listening is out of date. */
void gw_epsnet_join(GwEpsnetLine *line);

/* Answers others for a moment, and claims a token that has been lost. */
void gw_epsnet_wait_for_token(GwEpsnetLine *line);
void gw_epsnet_pass_token(GwEpsnetLine *line);

/* Carries out an order with the token in hand, writing `values` or reading into it. Gives
 * GW_QUALITY_UNTRIED when another master has interrupted. */
GwQuality gw_epsnet_carry_out(GwEpsnetLine *line, const GwEpsnetOrder *order, uint8_t *values);
