/* What the files of the driver for a listing's serial channel share. */
#pragma once

#include "runtime/drivers/driver.h"
#include "runtime/languages/saia/pcd.h"

#include <gio/gio.h>

typedef struct GwPcdPort {
    GwFieldPort *port;
    GwCaller master;      /* for a slave */
    const GwVisit *visit; /* while the channel is locked */
    GwPcdSettings settings;
    uint32_t definition;
    unsigned opening; /* of the line that has those settings */

    bool held_off, holds_off; /* by XOFF: we by the other end, and it by us */

    const char *udp; /* HOST:PORT for Ether-S-Bus, or NULL */
    GSocket *socket;
    GwSbusReceiver receiver;
    uint16_t sequence;
} GwPcdPort;

/* The channel that has this port, during a visit; NULL, with nothing to unlock, if there is none or
 * it has been given other settings. */
GwPcdChannel *gw_pcd_port_lock(GwPcdPort *pcd);

GwPcdVerdict gw_pcd_judge(const GwVisit *visit, const GwCaller *master, const GwSbusFrame *request);

void gw_pcd_port_master(GwPcdPort *pcd);
void gw_pcd_port_slave(GwPcdPort *pcd);
