#include "runtime/drivers/modbus/jobs.h"

#include "library/library.h"

void gw_modbus_jobs_init(GwModbusJobs *jobs)
{
    *jobs = (GwModbusJobs){g_array_new(FALSE, FALSE, sizeof(GwAddress))};
}

void gw_modbus_jobs_clear(GwModbusJobs *jobs)
{
    g_clear_pointer(&jobs->queue, g_array_unref);
}

/* NULL unless the block waits for this port. A stopped program asks for nothing. */
static GwModbusJob *open_job(const GwFieldPort *port, const GwVisit *visit, GwAddress block)
{
    GwModbusJob *job = gw_visit_block(visit, block).state;

    return job && !visit->stopped && gw_modbus_job_is_open(job) &&
                   job->order.port == (int32_t)gw_port_settings(port)->number
               ? job
               : NULL;
}

/* Tells the blocks that wait that their turn will come, and adds them to the queue, if given. */
static void claim_group(const GwFieldPort *port, const GwVisit *visit, const GwBlockGroup *group,
                        GArray *queue)
{
    for (size_t i = 0; i < group->count; i++) {
        const GwBlockType *type = group->types[i];

        for (GwBlocks each = gw_visit_blocks(visit, type->object);
             type->state_size && gw_blocks_next(&each);) {
            GwModbusJob *job = open_job(port, visit, each.address);

            if (job)
                job->phase = GW_JOB_CLAIMED;
            if (job && queue)
                g_array_append_val(queue, each.address);
        }
    }
}

static void settle(const GwModbusJobs *jobs, GwModbusJob *job, GwModbusMaster *master)
{
    const GwModbusTransfer *transfer = &master->transfer;

    if (job && job->ticket == jobs->ticket) {
        if (transfer->phase == GW_JOB_POSTED)
            return;
        memcpy(job->words, transfer->words, job->order.count * sizeof *job->words);
        job->phase = transfer->phase;
    }
    gw_modbus_master_withdraw(master);
}

static void post_next(GwModbusJobs *jobs, const GwFieldPort *port, const GwVisit *visit,
                      GwModbusMaster *master)
{
    while (master->transfer.phase == GW_JOB_IDLE && jobs->queue->len > 0) {
        jobs->block = g_array_index(jobs->queue, GwAddress, 0);
        g_array_remove_index(jobs->queue, 0);

        const GwModbusJob *job = open_job(port, visit, jobs->block);
        if (job) {
            jobs->ticket = job->ticket;
            gw_modbus_master_post(master, &job->order, job->words);
        }
    }
}

void gw_modbus_jobs_tend(GwModbusJobs *jobs, GwFieldPort *port, GwModbusMaster *master,
                         bool may_post)
{
    const GwVisit *visit = gw_port_visit(port);
    const GwBlockGroup *group;

    /* In another program, the same address may be another block's. */
    if (!visit || jobs->generation != visit->generation) {
        if (gw_modbus_has_transfer(master, GW_MODBUS_OF_BLOCK))
            gw_modbus_master_withdraw(master);
        g_array_set_size(jobs->queue, 0);
    }
    if (!visit)
        return;
    jobs->generation = visit->generation;
    if (gw_modbus_has_transfer(master, GW_MODBUS_OF_BLOCK))
        settle(jobs, open_job(port, visit, jobs->block), master);

    bool is_new_round = master->transfer.phase == GW_JOB_IDLE && jobs->queue->len == 0;
    for (size_t i = 0; (group = gw_library_bus_group("modbus", i)); i++)
        claim_group(port, visit, group, is_new_round ? jobs->queue : NULL);
    if (may_post)
        post_next(jobs, port, visit, master);
    gw_port_leave(port);
}
