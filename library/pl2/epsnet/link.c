#include "library/pl2/epsnet/blocks.h"

GwEpsnetOrder gw_epsnet_order(const GwBlock *b, GwEpsnetService service, bool reals)
{
    int32_t length = b->param[LINK_LENGTH].i;

    return (GwEpsnetOrder){
        .service = service,
        .station = (uint8_t)b->param[LINK_STATION].i,
        .area = (uint8_t)b->param[LINK_AREA].i,
        .count = (uint8_t)(reals ? length - length % GW_EPSNET_VALUE_BYTES : length),
        .offset = b->param[LINK_OFFSET].u,
    };
}

GwEpsnetLink *gw_epsnet_place(const GwBlock *b, const GwEpsnetOrder *order, bool reals,
                              unsigned error_slot)
{
    GwEpsnetLink *link = b->state;

    if (memcmp(&link->order, order, sizeof *order) != 0)
        *link = (GwEpsnetLink){.order = *order, .reals = reals};
    link->scanned = true;
    link->period_ms = b->param[LINK_PERIOD].u;
    gw_out_bool(b, error_slot, gw_deadline_reached(b, link->good_until));
    return link;
}

void gw_epsnet_read_reals(const GwBlock *b, const GwEpsnetOrder *order, unsigned count)
{
    const GwEpsnetLink *link = gw_epsnet_place(b, order, true, count);
    GwReader data = gw_reader(link->data, order->count);

    for (unsigned i = 0; i < count; i++)
        gw_out_real(b, i, (GwCell){.u = gw_read_u32(&data)}.r);
}

void gw_epsnet_write_reals(const GwBlock *b, unsigned count)
{
    GwEpsnetOrder order = gw_epsnet_order(b, GW_EPSNET_WRITEN, true);
    GwWriter data = gw_writer(gw_epsnet_place(b, &order, true, 0)->data, GW_EPSNET_LINK_BYTES);

    for (unsigned i = 0; i < count; i++)
        gw_write_u32(&data, (GwCell){.r = gw_in_real(b, i)}.u);
}
