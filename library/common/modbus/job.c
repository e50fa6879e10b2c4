#include "library/common/modbus/job.h"

enum { CLAIM_MS = 3000, FINISH_MS = 60000 };

static bool is_possible(GwModbusOrder order)
{
    return order.unit > GW_MODBUS_BROADCAST && order.unit <= UINT8_MAX &&
           gw_modbus_limit((unsigned)order.function) > 0 && order.count > 0 && order.address >= 0 &&
           order.address <= GW_MODBUS_ADDRESSES - order.count;
}

void gw_modbus_job_post(const GwBlock *b, GwModbusOrder order)
{
    GwModbusJob *job = b->state;

    job->order = order;
    job->ticket++;
    job->phase = is_possible(order) ? GW_JOB_POSTED : GW_JOB_FAILED;
    job->claim_by = gw_deadline(b, CLAIM_MS);
    job->finish_by = gw_deadline(b, FINISH_MS);
    if (job->phase == GW_JOB_FAILED)
        gw_fault(b, GW_FAULT_RANGE);
}

bool gw_modbus_job_collect(const GwBlock *b, bool *failed)
{
    GwModbusJob *job = b->state;
    GwDeadline deadline = job->phase == GW_JOB_POSTED ? job->claim_by : job->finish_by;

    if (job->phase == GW_JOB_IDLE ||
        (gw_modbus_job_is_open(job) && !gw_deadline_reached(b, deadline)))
        return false;
    *failed = job->phase != GW_JOB_DONE;
    job->phase = GW_JOB_IDLE;
    return true;
}
