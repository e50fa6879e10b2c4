/* Puts an S-Bus master's writes to the station's rules, before the listings carry them out. */
#include "runtime/drivers/pcd/pcd.h"
#include "runtime/languages/saia/link.h"
#include "runtime/languages/saia/machine.h"

/* Timers and counters are the same cells under two names, and are never negative. */
static bool is_count(unsigned medium)
{
    return medium == GW_MEDIUM_T || medium == GW_MEDIUM_C;
}

static bool is_written(const GwSbusTransfer *transfer, GwCode element)
{
    return (element.medium == transfer->medium ||
            (is_count(element.medium) && is_count(transfer->medium))) &&
           element.number >= transfer->address &&
           element.number - transfer->address < transfer->count;
}

static GwValue value_for(const GwSbusTransfer *transfer, const GwPcdLink *link)
{
    uint32_t raw = gw_sbus_get(transfer, link->element.number - transfer->address);
    GwCell cell = gw_pcd_to_signal(link, is_count(transfer->medium) && raw > INT32_MAX ? 0 : raw);

    return gw_value_load(link->type, &cell);
}

static void audit(const GwVisit *visit, const GwCaller *master, const GwSbusTransfer *transfer)
{
    for (GwLinks each = {visit, GW_PCD_LANGUAGE}; gw_links_next(&each);) {
        GwPcdLink link = gw_pcd_read_link(&each.link);

        if (is_written(transfer, link.element) && !gw_visit_is_driven_output(visit, link.instance))
            gw_visit_note_write(visit, master, gw_signal_address(link.instance),
                                value_for(transfer, &link).cell);
    }
}

GwPcdVerdict gw_pcd_judge(const GwVisit *visit, const GwCaller *master, const GwSbusFrame *request)
{
    uint8_t has_signal[sizeof(GwPcdVerdict){0}.overridden] = {0};
    GwPcdVerdict verdict = {0};
    GwSbusTransfer transfer;

    if (!gw_sbus_take_transfer(request, &transfer) || !transfer.write)
        return verdict;
    for (GwLinks each = {visit, GW_PCD_LANGUAGE}; gw_links_next(&each);) {
        GwPcdLink link = gw_pcd_read_link(&each.link);
        unsigned index = link.element.number - transfer.address;

        if (!is_written(&transfer, link.element))
            continue;
        gw_set_bit(has_signal, index, true);
        if (gw_visit_check_write(visit, master, link.instance, value_for(&transfer, &link)) !=
            GW_OK)
            verdict.refused = true;
        if (gw_visit_is_driven_output(visit, link.instance))
            gw_set_bit(verdict.overridden, index, true);
    }
    for (unsigned i = 0; i < transfer.count; i++)
        verdict.refused |= master->rights != GW_RIGHTS_ALL && !gw_bit(has_signal, i);
    if (!verdict.refused)
        audit(visit, master, &transfer);
    return verdict;
}
