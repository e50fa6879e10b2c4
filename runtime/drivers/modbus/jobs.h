/* Hands the transfers that the Modbus blocks ask for to the master, one after another. */
#pragma once

#include "runtime/drivers/driver.h"
#include "runtime/drivers/modbus/master.h"

typedef struct GwModbusJobs {
    GArray *queue;   /* of GwAddress: the blocks that wait */
    GwAddress block; /* whose transfer the master has, unless that is idle */
    uint32_t ticket;
    unsigned generation;
} GwModbusJobs;

void gw_modbus_jobs_init(GwModbusJobs *jobs);
void gw_modbus_jobs_clear(GwModbusJobs *jobs);

/* Call it before every step. It gives back a transfer that has ended, withdraws one that is no
 * longer wanted, and posts the next if it may and the master is free. */
void gw_modbus_jobs_tend(GwModbusJobs *jobs, GwFieldPort *port, GwModbusMaster *master,
                         bool may_post);
