/* How a block has the Modbus driver make a transfer. The block posts a job in its state; the driver
 * claims it, does it, and leaves the result there. A job that no driver claims fails by itself. */
#pragma once

#include "library/block.h"
#include "protocols/modbus/message.h"

enum { GW_MODBUS_JOB_WORDS = 253 };

typedef enum GwModbusPhase {
    GW_JOB_IDLE,
    GW_JOB_POSTED,
    GW_JOB_CLAIMED,
    GW_JOB_DONE,
    GW_JOB_FAILED,
} GwModbusPhase;

typedef struct GwModbusOrder {
    int32_t port, unit, function;
    int32_t address, count; /* the driver splits what is too long for one request */
    int32_t timeout_ms;     /* 0 for the port's */
} GwModbusOrder;

/* The state of every block that communicates begins with this. */
typedef struct GwModbusJob {
    GwModbusOrder order;
    uint32_t ticket; /* rises with each posting, so that no result goes to a later job */
    uint32_t phase;  /* GwModbusPhase */
    GwDeadline claim_by, finish_by;
    uint32_t memory;  /* the block's own */
    uint16_t words[]; /* a register or a bit each */
} GwModbusJob;

#define GW_MODBUS_JOB_SIZE(words) (sizeof(GwModbusJob) + ((size_t)(words) + 1) / 2 * sizeof(GwCell))

static inline bool gw_modbus_job_is_open(const GwModbusJob *job)
{
    return job->phase == GW_JOB_POSTED || job->phase == GW_JOB_CLAIMED;
}

/* An order that Modbus cannot carry fails at once, with a fault. */
void gw_modbus_job_post(const GwBlock *b, GwModbusOrder order);

/* True, once, when the job has ended. */
bool gw_modbus_job_collect(const GwBlock *b, bool *failed);
