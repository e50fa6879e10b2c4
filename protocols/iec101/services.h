/* What the parts of the slave share. */
#pragma once

#include "protocols/iec101/slave.h"

/* control.c */

/* Acts on an ASDU from the master. There must be room for a reply. */
void gw_iec_obey(GwIecSlave *slave, const uint8_t *asdu, size_t length);

/* monitor.c */

static inline bool gw_iec_is_full(const GwIecSlave *slave)
{
    return slave->replies.count == GW_IEC_REPLIES;
}

/* Queues a copy of the request with another cause. */
void gw_iec_reply(GwIecSlave *slave, const GwIecAsdu *request, unsigned cause);

bool gw_iec_has_class_1(const GwIecSlave *slave);

/* Each writes one ASDU, or nothing. */
void gw_iec_write_class_1(GwIecSlave *slave, GwWriter *out);
void gw_iec_write_class_2(GwIecSlave *slave, GwWriter *out);

/* Drops what the master is now known to have. */
void gw_iec_forget_sent(GwIecSlave *slave);
