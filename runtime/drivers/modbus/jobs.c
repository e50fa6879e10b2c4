/* Does the transfers that the Modbus blocks ask for. */
#include "library/common/modbus/job.h"
#include "library/library.h"
#include "runtime/drivers/modbus/modbus.h"

/* A job as it was when it was taken, with room for its words. */
typedef struct Copy {
    GwModbusOrder order;
    uint32_t ticket;
    uint16_t words[GW_MODBUS_JOB_WORDS];
} Copy;

/* NULL unless the block waits for this port. A stopped program asks for nothing. */
static GwModbusJob *open_job(const GwModbusLine *line, const GwVisit *visit, GwAddress block)
{
    GwModbusJob *job = gw_visit_block(visit, block).state;

    return job && !visit->stopped && gw_modbus_job_is_open(job) &&
                   job->order.port == (int32_t)gw_port_settings(line->port)->number
               ? job
               : NULL;
}

static void claim_group(const GwModbusLine *line, const GwVisit *visit, const GwBlockGroup *group,
                        GArray *blocks)
{
    for (size_t i = 0; i < group->count; i++) {
        const GwBlockType *type = group->types[i];

        for (GwBlocks each = gw_visit_blocks(visit, type->object);
             type->state_size && gw_blocks_next(&each);) {
            GwAddress block = each.address;
            GwModbusJob *job = open_job(line, visit, block);

            if (job)
                job->phase = GW_JOB_CLAIMED;
            if (job && blocks)
                g_array_append_val(blocks, block);
        }
    }
}

static void claim(const GwModbusLine *line, GArray *blocks)
{
    const GwVisit *visit = gw_port_visit(line->port);
    const GwBlockGroup *group;

    if (!visit)
        return;
    for (size_t i = 0; (group = gw_library_bus_group("modbus", i)); i++)
        claim_group(line, visit, group, blocks);
    gw_port_leave(line->port);
}

void gw_modbus_claim_jobs(const GwModbusLine *line)
{
    claim(line, NULL);
}

static bool take(const GwModbusLine *line, GwAddress block, Copy *copy)
{
    const GwVisit *visit = gw_port_visit(line->port);

    if (!visit)
        return false;

    const GwModbusJob *job = open_job(line, visit, block);
    if (job) {
        *copy = (Copy){job->order, job->ticket};
        memcpy(copy->words, job->words, job->order.count * sizeof *job->words);
    }
    gw_port_leave(line->port);
    return job;
}

static void give_back(const GwModbusLine *line, GwAddress block, const Copy *copy, bool done)
{
    const GwVisit *visit = gw_port_visit(line->port);

    if (!visit)
        return;

    GwModbusJob *job = open_job(line, visit, block);
    if (job && job->ticket == copy->ticket) {
        memcpy(job->words, copy->words, job->order.count * sizeof *job->words);
        job->phase = done ? GW_JOB_DONE : GW_JOB_FAILED;
    }
    gw_port_leave(line->port);
}

static bool transfer(GwModbusLine *line, const GwModbusOrder *order, uint16_t *words)
{
    int32_t most = (int32_t)gw_modbus_line_limit(line, (unsigned)order->function);
    bool write = gw_modbus_is_write((unsigned)order->function);

    if (order->count > most && most > 1)
        most -= most % 2; /* keeps the two words of a value together */
    for (int32_t at = 0; at < order->count; at += most) {
        GwModbusMessage message = {.unit = (uint8_t)order->unit,
                                   .function = (uint8_t)order->function,
                                   .address = (uint16_t)(order->address + at),
                                   .count = (uint16_t)MIN(most, order->count - at)};

        for (unsigned i = 0; write && i < message.count; i++)
            gw_modbus_set(&message, i, words[at + i]);
        if (gw_modbus_ask(line, &message,
                          order->timeout_ms ? order->timeout_ms : line->timeout_ms) !=
            GW_MODBUS_DONE)
            return false;
        for (unsigned i = 0; !write && i < message.count; i++)
            words[at + i] = gw_modbus_get(&message, i);
    }
    return true;
}

void gw_modbus_serve_jobs(GwModbusLine *line)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(GwAddress));
    Copy copy;

    claim(line, blocks);
    for (unsigned i = 0; i < blocks->len; i++) {
        GwAddress block = g_array_index(blocks, GwAddress, i);

        if (take(line, block, &copy))
            give_back(line, block, &copy, transfer(line, &copy.order, copy.words));
        gw_modbus_claim_jobs(line);
    }
}
